//! Local search for short tours and fences. `docs/search.md` explains the method.

mod anneal;
mod apart;
mod board;
mod deform;
mod exchange;
mod insert;
mod layout;
mod levels;
mod load;
mod mesh;
mod pairing;
pub(crate) mod plane;
mod race;
mod ruin;
mod scout;
mod single;
mod sites;
mod solo;
mod start;
pub(crate) mod stint;
mod taut;
#[cfg(test)]
mod tests;
mod window;

use super::Clock;
use crate::check::{self, Stop};
use crate::exact::Number;
use crate::model::{Curve, Problem, TerminalGroup};
use crate::{Error, Result};
use apart::Spreader;
use board::{Board, Side};
use fastrand::Rng;
use layout::Layout;
use sites::Sites;
use std::time::Duration;

/// The time kept back from a limit for each terminal, to pull the curves apart.
const FINISHING_TIME: Duration = Duration::from_micros(3);

/// A terminal: its group, and its place in that group.
pub(crate) type TerminalId = (usize, usize);

pub(crate) struct Found {
    /// Strictly disjoint polygons.
    pub curves: Vec<Curve>,
    /// The terminals at which each curve bends or is pinned, in order, before it is pulled apart.
    pub touched: Vec<Vec<TerminalId>>,
    /// The length of the touching curves.
    pub length: f64,
}

/// Searches for short tours or fences. An `effort` of 1 is the default amount of work.
pub(crate) fn shortest(
    problem: Problem,
    terminals: &[TerminalGroup],
    seed: u64,
    effort: f64,
    clock: &Clock,
) -> Result<Found> {
    let sites = Sites::framed(sites::with_companions(terminals, least_points(problem))?);
    let rng = &mut Rng::with_seed(seed);
    let clock = &clock.ending_earlier(FINISHING_TIME * sites.all.len() as u32);
    let layouts = Layout::all(problem, terminals.len());
    let board = match (problem, terminals.len()) {
        (_, 1) if sites.terminals().len() >= single::LEAST_POINTS => {
            single::search(&sites, effort, clock, rng)
        }
        (Problem::Tours, 2) => {
            let share: f64 = solo::EFFORT.iter().sum();
            let apart = solo::search(&sites, effort, &clock.share(share), rng);
            let effort = if apart.is_some() { effort * (1.0 - share) } else { effort };
            let raced = race::search(&sites, &layouts, effort, clock, rng);
            raced.into_iter().chain(apart).min_by(|a, b| a.length.total_cmp(&b.length))
        }
        _ => race::search(&sites, &layouts, effort, clock, rng),
    };
    finish(problem, terminals, board.ok_or_else(|| Error::internal("no first solution was found"))?)
}

/// Shortens feasible curves as far as their homotopy allows, with no other search.
pub(crate) fn pull_taut(
    problem: Problem,
    terminals: &[TerminalGroup],
    curves: &[Curve],
) -> Result<Found> {
    let outline = taut::Outline::of(problem, terminals, curves)?;
    let board = outline.tightened().ok_or_else(|| Error::internal("a curve shrank to a point"))?;
    finish(problem, terminals, board)
}

/// The fewest points that a polygon can pass through, or that keep a fence from being a point.
fn least_points(problem: Problem) -> usize {
    if problem == Problem::Tours { 3 } else { 2 }
}

fn finish(problem: Problem, terminals: &[TerminalGroup], board: Board) -> Result<Found> {
    let sites = board.mesh.sites;
    let (mut touched, mut colours) = (Vec::new(), Vec::new());
    for lanes in board.curves() {
        let pin = lanes.iter().find(|&&lane| board.lane(lane).terminal == Side::On);
        colours.push(pin.map(|&lane| terminals[sites.colour(board.start(lane))].color.clone()));
        let terminal = |&lane: &u32| sites.all[board.start(lane) as usize].terminal;
        touched.push(lanes.iter().map(terminal).collect());
    }
    let length = board.length * sites.scale.to_f64();
    let stuck = || Error::internal("the curves could not be pulled apart");
    let spreader = Spreader::new(board).ok_or_else(stuck)?;
    let widest = spreader.gap();
    // Any gap that is small enough works, and the first is meant to be.
    for places in [0, 3, 10, 30, 100] {
        let polygons = spreader.polygons(&(&widest * &Number::decimal(1, -places)));
        let curve = |(points, color)| Curve { color, points };
        let curves: Vec<Curve> = polygons.into_iter().zip(colours.clone()).map(curve).collect();
        match check::feasible(problem, terminals, &curves) {
            Ok(()) => return Ok(Found { curves, touched, length }),
            Err(Stop::Refused(error)) => return Err(error),
            Err(Stop::Violated(_)) => {}
        }
    }
    Err(stuck())
}
