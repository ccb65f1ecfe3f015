//! Local search for short tours and fences. `docs/search.md` explains the method.

mod anneal;
mod apart;
mod board;
mod budget;
mod deform;
mod exchange;
mod flat;
mod guided;
mod insert;
mod lane;
mod layout;
mod load;
mod mesh;
mod order;
mod pairing;
mod plane;
mod prune;
mod race;
mod resume;
mod ruin;
mod samples;
mod scout;
mod single;
mod sites;
mod solo;
mod start;
mod taut;
#[cfg(test)]
mod tests;
mod window;

pub(super) use guided::{Guide, guided};
pub(super) use plane::Plane;
pub(super) use resume::improved;

use super::Clock;
use super::wraps::pulled_apart;
use crate::model::{Curve, Problem, TerminalGroup};
use crate::{Error, Result};
use apart::Spreader;
use board::Board;
use fastrand::Rng;
use lane::Side;
use layout::Layout;
use sites::Sites;
use std::time::Duration;

/// The time kept back from a limit for each terminal, to pull the curves apart.
const FINISHING_TIME: Duration = Duration::from_micros(3);

/// A terminal: its group, and its place in that group.
pub(super) type TerminalId = (usize, usize);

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
    let sites = Sites::framed(sites::with_companions(terminals, least_points(problem))?);
    let rng = &mut Rng::with_seed(seed);
    let clock = &clock.ending_earlier(FINISHING_TIME * sites.all.len() as u32);
    let layouts = Layout::all(problem, terminals.len());
    let board = match (problem, terminals.len()) {
        (_, 1) if sites.terminals().len() >= single::LEAST_POINTS => {
            single::search(&sites, effort, clock, rng)
        }
        (Problem::Tours, 2) => {
            let share = solo::LONE_EFFORT + solo::JOINING_EFFORT;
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
pub(super) fn pull_taut(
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
    let spreader = Spreader::new(board).ok_or_else(|| Error::internal("a face has no area"))?;
    let curves = pulled_apart(problem, terminals, &spreader.gap(), |gap| {
        let curve = |(points, color)| Curve { color, points };
        spreader.polygons(gap).into_iter().zip(colours.clone()).map(curve).collect()
    })?;
    Ok(Found { curves, touched, length })
}
