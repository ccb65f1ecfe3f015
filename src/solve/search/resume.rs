//! Goes on with the search from given curves.

use super::board::Board;
use super::budget::Budget;
use super::mesh::Mesh;
use super::sites::{FRAME, Sites, with_companions};
use super::{FINISHING_TIME, Found, finish, least_points, race, single, taut};
use crate::model::{Curve, Problem, TerminalGroup};
use crate::solve::{Clock, count_points};
use crate::{Error, Result};
use fastrand::Rng;
use std::collections::HashMap;

/// The usual temperature melts good curves, so a second board is annealed at this share of it.
const GENTLE_HEAT: f32 = 0.25;

/// Pulls feasible curves taut, and shortens them with the work of [`shortest`](super::shortest).
pub(in crate::solve) fn improved(
    problem: Problem,
    terminals: &[TerminalGroup],
    curves: &[Curve],
    seed: u64,
    effort: f64,
    clock: &Clock,
) -> Result<Found> {
    let clock = &clock.ending_earlier(FINISHING_TIME * count_points(terminals) as u32);
    let rng = &mut Rng::with_seed(seed);
    let lost = || Error::internal("the given curves were lost");
    let outline = taut::Outline::of(problem, terminals, curves)?;
    let mut board = outline.tightened().ok_or_else(lost)?;
    if terminals.len() == 1 {
        let sites = Sites::framed(with_companions(terminals, least_points(problem))?);
        if sites.terminals().len() >= single::LEAST_KICKED {
            let mesh = Mesh::whole(&sites, rng);
            let tour = single::improve(&mesh, visits(&board, &sites), effort, clock, rng);
            return finish(problem, terminals, single::laid(mesh, tour).ok_or_else(lost)?);
        }
    }
    board.remove_free_sites().ok_or_else(lost)?;
    board.measure_units();
    let mut gentle = board.clone();
    gentle.mesh.vertices.iter_mut().for_each(|vertex| vertex.unit *= GENTLE_HEAT);
    let stint = Budget::new(race::work(board.size(), effort), clock).stint(1.0, 2);
    let scale = board.mesh.sites.scale.to_f64();
    let report = |done: f64, length: f64| clock.report("improving", done, Some(length * scale));
    let mut field = vec![gentle, board];
    race::run_heat(&mut field, &stint, rng, report);
    finish(problem, terminals, field.swap_remove(0))
}

/// The terminals in the order in which the one curve first passes them, as numbers of other sites.
fn visits(board: &Board, sites: &Sites) -> Vec<u32> {
    let mut numbers: HashMap<_, _> =
        sites.all.iter().zip(0..).skip(FRAME as usize).map(|(it, at)| (it.terminal, at)).collect();
    let terminal = |lane| board.mesh.sites.all[board.start(lane) as usize].terminal;
    board.curves().concat().into_iter().filter_map(|lane| numbers.remove(&terminal(lane))).collect()
}
