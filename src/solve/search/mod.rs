//! Simulated annealing for short tours and fences. `docs/search.md` explains the method.

mod anneal;
mod budget;
mod exchange;
mod extend;
mod guided;
mod halving;
mod layouts;
mod multilevel;
mod repair;
mod resume;
mod ruin;
#[cfg(test)]
mod tests;
mod tsp;

pub(super) use extend::extended;
pub(super) use guided::{Guide, guided};
pub(super) use resume::improved;

use super::{Clock, WorkLimit};
use crate::model::{Curve, Problem, TerminalGroup};
use crate::planar::{EmbeddedCurves, Layout, Polygons, Sites, Spreader, TerminalId};
use crate::{Error, Result};
use fastrand::Rng;
use std::time::Duration;

/// The time kept back from a limit for each terminal, to pull the curves apart.
const FINISHING_TIME: Duration = Duration::from_micros(3);

/// The share of the work that goes to the choice among the layouts of many curves.
const LAYOUT_SHARE: f64 = 0.3;

pub(super) struct Found {
    /// Strictly disjoint polygons.
    pub curves: Vec<Curve>,
    /// The terminals at which each curve bends or is pinned, in order, before it is pulled apart.
    pub touched: Vec<Vec<TerminalId>>,
    /// The length of the touching curves.
    pub length: f64,
}

/// Searches for short tours or fences. An `effort` of 1 is the default amount of work.
pub(super) fn shortest(
    problem: Problem,
    terminals: &[TerminalGroup],
    seed: u64,
    effort: f64,
    clock: &Clock,
) -> Result<Found> {
    let (sites, colors) = (&Sites::for_closed_curves(problem, terminals)?, terminals.len());
    let rng = &mut Rng::with_seed(seed);
    let clock = &clock.ending_earlier(FINISHING_TIME * sites.all.len() as u32);
    let curves = match (problem, colors) {
        (_, 1) if sites.terminals().len() >= tsp::LEAST_POINTS => {
            tsp::search(sites, effort, clock, rng)
        }
        (Problem::Tours, 2..) => {
            let share = repair::LONE_EFFORT + repair::JOINING_EFFORT;
            let repaired = repair::search(sites, effort, &clock.share(share), rng);
            let effort = if repaired.is_some() { effort * (1.0 - share) } else { effort };
            let annealed = over_layouts(problem, sites, colors, effort, clock, rng)?;
            annealed.into_iter().chain(repaired).min_by(|a, b| a.length.total_cmp(&b.length))
        }
        _ => over_layouts(problem, sites, colors, effort, clock, rng)?,
    };
    finish(problem, terminals, curves.ok_or_else(no_solution)?)
}

/// Anneals one or two curves in all layouts, and more in the most promising ones.
fn over_layouts<'a>(
    problem: Problem,
    sites: &'a Sites,
    colors: usize,
    effort: f64,
    clock: &Clock,
    rng: &mut Rng,
) -> Result<Option<EmbeddedCurves<'a>>> {
    let layouts = match colors - usize::from(problem == Problem::Separation) {
        curves @ ..=2 => layouts::all(problem, curves),
        _ => {
            let work = LAYOUT_SHARE * halving::work(sites.all.len(), effort);
            let limit = WorkLimit::new(work.max(1.0), clock.share(LAYOUT_SHARE));
            layouts::promising(problem, sites, colors, &limit, rng)?
        }
    };
    Ok(halving::search(sites, &layouts, effort, clock, rng))
}

/// Searches for a short fence round the first of two colours.
pub(super) fn enclosing(
    terminals: &[TerminalGroup],
    seed: u64,
    effort: f64,
    clock: &Clock,
) -> Result<Found> {
    let problem = Problem::Separation;
    let (sites, layout) =
        (Sites::for_closed_curves(problem, terminals)?, Layout::new(problem, &[0], &[None]));
    let curves = halving::search(&sites, &[layout], effort, clock, &mut Rng::with_seed(seed));
    finish(problem, terminals, curves.ok_or_else(no_solution)?)
}

/// Shortens feasible curves as far as their homotopy allows, with no other search.
pub(super) fn pull_taut(
    problem: Problem,
    terminals: &[TerminalGroup],
    curves: &[Curve],
) -> Result<Found> {
    let polygons = Polygons::of(problem, terminals, curves)?;
    let taut = polygons.tightened().ok_or_else(|| Error::internal("a curve shrank to a point"))?;
    finish(problem, terminals, taut)
}

fn no_solution() -> Error {
    Error::internal("no first solution was found")
}

fn finish(problem: Problem, terminals: &[TerminalGroup], curves: EmbeddedCurves) -> Result<Found> {
    let sites = curves.mesh.sites;
    let terminal = |segment| sites.all[curves.start(segment)].terminal;
    let touched = |cycle: Vec<_>| cycle.into_iter().map(terminal).collect();
    let touched = curves.cycles().into_iter().map(touched).collect();
    let length = curves.length * sites.scale.to_f64();
    let spreader = Spreader::new(curves).ok_or_else(|| Error::internal("a face has no area"))?;
    Ok(Found { curves: spreader.pulled_apart(problem, terminals)?, touched, length })
}
