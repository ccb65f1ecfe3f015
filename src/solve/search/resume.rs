//! Goes on with the search from given curves.

use super::budget::WorkBudget;
use super::{FINISHING_TIME, Found, finish, halving, tsp};
use crate::model::{Curve, Problem, TerminalGroup};
use crate::planar::{EmbeddedCurves, Polygons, Sites, Triangulation, VertexId};
use crate::solve::{Clock, count_points};
use crate::{Error, Result};
use fastrand::Rng;
use std::collections::HashMap;

/// The usual temperature melts good curves, so a second copy is annealed at this share of it.
const GENTLE_TEMPERATURE: f32 = 0.25;

/// Pulls feasible curves taut, and shortens them with the work of [`shortest`](super::shortest).
pub(in crate::solve) fn improved(
    problem: Problem,
    terminals: &[TerminalGroup],
    given: &[Curve],
    seed: u64,
    effort: f64,
    clock: &Clock,
) -> Result<Found> {
    let clock = &clock.ending_earlier(FINISHING_TIME * count_points(terminals) as u32);
    let rng = &mut Rng::with_seed(seed);
    let lost = || Error::internal("the given curves were lost");
    let polygons = Polygons::of(problem, terminals, given)?;
    let mut curves = polygons.tightened().ok_or_else(lost)?;
    if terminals.len() == 1 {
        let sites = Sites::for_closed_curves(problem, terminals)?;
        if sites.terminals().len() >= tsp::LEAST_KICKED {
            let mesh = Triangulation::delaunay(&sites, rng);
            let tour = tsp::improve(&mesh, visits(&curves, &sites), effort, clock, rng);
            return finish(
                problem,
                terminals,
                EmbeddedCurves::lone_tour(mesh, tour).ok_or_else(lost)?,
            );
        }
    }
    curves.remove_free_sites().ok_or_else(lost)?;
    curves.mesh.measure_spacings();
    let mut gentle = curves.clone();
    gentle.mesh.scale_spacings(GENTLE_TEMPERATURE);
    let work_limit = WorkBudget::new(halving::work_on(&curves, effort), clock).work_limit(1.0, 2);
    let scale = curves.mesh.sites.scale.to_f64();
    let report = |done: f64, length: f64| clock.report("improving", done, Some(length * scale));
    let mut population = vec![gentle, curves];
    halving::run_stage(&mut population, &work_limit, rng, report);
    finish(problem, terminals, population.swap_remove(0))
}

/// The terminals in the order in which the one curve first passes them, as numbers of other sites.
fn visits(curves: &EmbeddedCurves, sites: &Sites) -> Vec<VertexId> {
    let mut numbers: HashMap<_, _> =
        sites.terminals().map(|at| (sites.all[at].terminal, at)).collect();
    let terminal = |segment| curves.mesh.sites.all[curves.start(segment)].terminal;
    curves
        .cycles()
        .concat()
        .into_iter()
        .filter_map(|segment| numbers.remove(&terminal(segment)))
        .collect()
}
