//! The closest pair of two colours, found among the edges of Delaunay's triangulation. It caps the
//! clearance of every solution.

use crate::check::clearance::shortfall;
use crate::check::terminal_name;
use crate::exact::{Number, Point, squared_distance};
use crate::model::{Problem, TerminalGroup};
use crate::planar::{Sites, Triangulation};
use crate::{Error, Result};
use fastrand::Rng;

pub(super) struct ClosestPair {
    /// The square of its distance.
    square: Number,
    /// Each with its group.
    terminals: [(usize, Point); 2],
}

/// None for one colour.
pub(super) fn closest_pair(terminals: &[TerminalGroup]) -> Result<Option<ClosestPair>> {
    if terminals.iter().filter(|group| !group.points.is_empty()).count() < 2 {
        return Ok(None);
    }
    let sites = Sites::of(terminals)?;
    let mesh = Triangulation::delaunay(&sites, &mut Rng::with_seed(0));
    let pairs = mesh.first_halves().map(|edge| [mesh.origin(edge), mesh.target(edge)]);
    let pairs = pairs.filter(|[a, b]| !a.is_frame() && !b.is_frame());
    let pairs = pairs.filter(|&[a, b]| sites.color(a) != sites.color(b));
    let closest = pairs.map(|[a, b]| (sites.distance(a, b), [a.min(b), a.max(b)]));
    Ok(closest.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, [a, b])| ClosestPair {
        square: squared_distance(sites.point(a), [sites.point(b); 2]),
        terminals: [a, b].map(|site| (sites.color(site), sites.point(site).clone())),
    }))
}

/// How far apart two colours have to be. A fence runs between them, and a tour through one.
fn distance_needed(problem: Problem, clearance: &Number) -> Number {
    clearance * &(1 + i64::from(problem == Problem::Separation)).into()
}

impl ClosestPair {
    pub(super) fn has_room(&self, problem: Problem, clearance: &Number) -> bool {
        let needed = distance_needed(problem, clearance);
        self.square >= &needed * &needed
    }

    pub(super) fn refusal(
        &self,
        problem: Problem,
        terminals: &[TerminalGroup],
        clearance: &Number,
    ) -> Error {
        let [one, other] =
            self.terminals.each_ref().map(|(group, at)| terminal_name(terminals, (*group, at)));
        let most = if problem == Problem::Separation { "half of that" } else { "that" };
        Error::infeasible(format!(
            "no solution has a clearance of {clearance}: the distance from {one} to {other} is {}; \
             give a --clearance of at most {most} distance",
            shortfall(&self.square, &distance_needed(problem, clearance))
        ))
    }
}
