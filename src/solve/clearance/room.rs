//! The closest pair of two colours, found among the edges of Delaunay's triangulation. It caps the
//! clearance of every solution.

use crate::check::clearance::shortfall;
use crate::check::terminal_name;
use crate::exact::{Number, Point, squared_distance};
use crate::model::{Problem, TerminalGroup};
use crate::planar::{Sites, Triangulation, VertexId};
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
    Ok(mixed_edges(&sites).first().map(|&[a, b]| ClosestPair {
        square: squared_distance(sites.point(a), [sites.point(b); 2]),
        terminals: [a.min(b), a.max(b)].map(|site| (sites.color(site), sites.point(site).clone())),
    }))
}

/// The edges between two colours, from the shortest up.
pub(super) fn mixed_edges(sites: &Sites) -> Vec<[VertexId; 2]> {
    let mesh = Triangulation::delaunay(sites, &mut Rng::with_seed(0));
    let edges = mesh.first_halves().map(|edge| [mesh.origin(edge), mesh.target(edge)]);
    let edges = edges.filter(|[a, b]| !a.is_frame() && !b.is_frame());
    let mut edges: Vec<_> = edges.filter(|&[a, b]| sites.color(a) != sites.color(b)).collect();
    // Positive floats are in the order of their bits.
    edges.sort_by_cached_key(|&[a, b]| sites.distance(a, b).to_bits());
    edges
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
