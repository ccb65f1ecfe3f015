//! Limits on arithmetic with long numbers, so that a small file cannot demand a large computation.
//!
//! Work is counted in the unit of [`Point::cost`].

use crate::exact::Point;
use crate::{Error, Result};

/// A sweep may do this much work in any case,
pub(super) const FREE_SWEEP: u64 = 1 << 30;
/// and this many tests for each site, at the site's own cost.
const TESTS_PER_SITE: u64 = 128;
/// What a change of coordinates may cost beyond that of the points themselves. It reduces
/// fractions, which is dearer than a test.
const FREE_TRANSFORM: u64 = 1 << 22;

pub(super) fn sweep_allowance<'a>(sites: impl Iterator<Item = &'a Point>) -> u64 {
    FREE_SWEEP + TESTS_PER_SITE * sites.map(Point::cost).sum::<u64>()
}

pub(super) fn within(work: u64, allowance: u64) -> Result<()> {
    if work <= allowance { Ok(()) } else { Err(too_much()) }
}

/// Refuses to combine every one of many points with a parameter that is far longer.
pub(super) fn afford_transform<'a>(
    parameters: &[&Point],
    points: impl Iterator<Item = &'a Point>,
) -> Result<()> {
    let longest = parameters.iter().map(|point| point.cost()).max().unwrap_or(0);
    let excess: u64 = points.map(|point| longest.saturating_sub(16 * point.cost())).sum();
    within(excess, FREE_TRANSFORM)
}

pub(super) fn too_much() -> Error {
    Error::limit(
        "combining many points with a few far longer numbers passes the limit on work; use fewer \
         digits",
    )
}
