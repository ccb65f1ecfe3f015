use super::Clock;
use crate::{Error, Result, model::*};

/// A terminal that a touching curve passes: its group, and its place in that group.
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
    _: Problem,
    _: &[TerminalGroup],
    _seed: u64,
    _effort: f64,
    _: &Clock,
) -> Result<Found> {
    Err(Error::input("no search"))
}

/// Shortens feasible curves as far as their homotopy allows, with no other search.
pub(crate) fn pull_taut(_: Problem, _: &[TerminalGroup], _: &[Curve]) -> Result<Found> {
    Err(Error::input("no search"))
}
