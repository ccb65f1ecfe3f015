//! Takes strands out of overloaded passages by ruin and recreate. An overload has a price that
//! rises while it lasts, as in Morris's breakout method, so the cheapest detour is found first.

use crate::planar::thick::{Overload, Widths};
use crate::planar::{EmbeddedCurves, Inserter, VertexId};
use fastrand::Rng;
use rayon::prelude::*;
use typed_index_collections::TiVec;

/// The factor on the price at a terminal, after each round that leaves it an overload.
const INFLATION: f64 = 1.5;

/// The moves in a round for each such terminal, and afterwards for each one that they have reached.
const MOVES: usize = 8;
const POLISHING_MOVES: usize = 3;

/// It gives up after so many rounds in which a tenth of the overloads has not gone, or after more
/// if there are few.
const PATIENCE: usize = 12;
const PATIENCE_FOR_ONE: usize = 300;

/// The most rounds of looking at all terminals again, since a move sees only its neighbourhood.
const SURVEYS: usize = 12;

/// An overload counts as so many widths, besides what it lacks.
const FINE: f64 = 0.5;

const LARGEST_RUIN: usize = 6;

/// The chances that a strand is overlooked, and that a terminal drags strands over itself though it
/// is where it belongs.
const BLINK: f32 = 0.2;
const DETOUR: f32 = 0.4;

pub(super) fn overloads(curves: &EmbeddedCurves, widths: &Widths) -> Vec<Overload> {
    curves.mesh.present().into_par_iter().flat_map_iter(|at| widths.overloads(curves, at)).collect()
}

/// Reroutes closed curves, given their overloads. Returns those that are left.
pub(super) fn relieve(
    curves: &mut EmbeddedCurves,
    widths: &mut Widths,
    mut left: Vec<Overload>,
    seed: u64,
) -> Vec<Overload> {
    let count = curves.mesh.vertices.len();
    let mut router = Router {
        inserter: Inserter::default(),
        rng: Rng::with_seed(seed),
        excess: vec![0.0; count].into(),
        prices: vec![1.0; count].into(),
        changed: Vec::new(),
    };
    for _ in 0..SURVEYS {
        if left.is_empty() {
            break;
        }
        router.excess.raw.fill(0.0);
        left.iter().for_each(|it| router.excess[it.ends[0]] += excess(it, widths));
        let is_relieved =
            router.relieve(curves, widths, left.iter().map(|it| it.ends[0]).collect());
        widths.measure_reach(curves);
        left = overloads(curves, widths);
        if !is_relieved {
            break;
        }
    }
    left
}

fn excess(overload: &Overload, widths: &Widths) -> f64 {
    FINE * widths.width + overload.demand - overload.room
}

struct Router {
    inserter: Inserter,
    rng: Rng,
    /// Of the cuts from each terminal, when they were last seen.
    excess: TiVec<VertexId, f64>,
    prices: TiVec<VertexId, f64>,
    /// The terminals near the moves that were made.
    changed: Vec<VertexId>,
}

impl Router {
    fn relieve(
        &mut self,
        curves: &mut EmbeddedCurves,
        widths: &Widths,
        mut hot: Vec<VertexId>,
    ) -> bool {
        let (mut fewest, mut stalled, mut reached) = (usize::MAX, 0, Vec::new());
        loop {
            reached.extend_from_slice(&self.changed);
            hot.append(&mut self.changed);
            hot.sort_unstable();
            hot.dedup();
            hot.retain(|&at| self.excess[at] > 0.0);
            if hot.is_empty() {
                break;
            }
            stalled += 1;
            if hot.len() < fewest - fewest / 10 {
                (fewest, stalled) = (hot.len(), 0);
            } else if stalled > PATIENCE + PATIENCE_FOR_ONE / fewest.max(hot.len() / 4) {
                return false;
            }
            for &terminal in &hot {
                self.relieve_one(curves, widths, terminal);
            }
        }
        reached.sort_unstable();
        reached.dedup();
        for &terminal in reached.iter().cycle().take(POLISHING_MOVES * reached.len()) {
            self.attempt(curves, widths, terminal, 0.0);
        }
        self.changed.clear();
        true
    }

    fn relieve_one(&mut self, curves: &mut EmbeddedCurves, widths: &Widths, terminal: VertexId) {
        for _ in 0..MOVES {
            let overloads = widths.overloads(curves, terminal);
            self.excess[terminal] = overloads.iter().map(|it| excess(it, widths)).sum();
            let Some(Overload { ends, .. }) = self.rng.choice(overloads) else { return };
            let allowance = ends.iter().map(|&at| self.prices[at] * self.excess[at]).sum();
            let center = ends[usize::from(self.rng.bool())];
            self.attempt(curves, widths, center, allowance);
        }
        // The cap keeps lengths visible beside the prices.
        self.prices[terminal] = (self.prices[terminal] * INFLATION).min(1e12);
    }

    /// Tries a move that adds at most `allowance` to the length, and keeps it if it pays. With no
    /// allowance it must add no overload either.
    fn attempt(
        &mut self,
        curves: &mut EmbeddedCurves,
        widths: &Widths,
        center: VertexId,
        allowance: f64,
    ) {
        let mut ruined = vec![center];
        for _ in 0..self.rng.usize(..LARGEST_RUIN) {
            let from = ruined[self.rng.usize(..ruined.len())];
            let near = curves.mesh.spokes(from).map(|spoke| curves.mesh.target(spoke));
            let near: Vec<_> =
                near.filter(|at| curves.is_movable(*at) && !ruined.contains(at)).collect();
            let two = [self.rng.choice(&near), self.rng.choice(&near)].into_iter().flatten();
            let apart = |at: &&VertexId| curves.mesh.distance(center, **at);
            ruined.extend(two.min_by(|a, b| apart(a).total_cmp(&apart(b))));
        }
        self.rng.shuffle(&mut ruined);
        let is_done = self.recreate(curves, &ruined, allowance).is_some();
        ruined.iter().for_each(|&at| curves.mesh[at].loose = false);
        match is_done.then(|| self.appraise(curves, widths, ruined, allowance > 0.0)).flatten() {
            Some(seen) => {
                curves.commit();
                seen.iter().for_each(|&(at, excess)| self.excess[at] = excess);
                self.changed.extend(seen.into_iter().map(|(at, _)| at));
            }
            None => curves.roll_back(),
        }
    }

    fn recreate(
        &mut self,
        curves: &mut EmbeddedCurves,
        ruined: &[VertexId],
        allowance: f64,
    ) -> Option<()> {
        ruined.iter().for_each(|&at| curves.loosen(at));
        curves.tighten()?;
        for &at in ruined {
            let left = Some(allowance - curves.growth()).filter(|&left| left >= 0.0)?;
            if allowance > 0.0 && self.rng.f32() < DETOUR {
                self.inserter.detour(curves, at, left, BLINK, &mut self.rng)?;
            }
            self.inserter.insert(curves, at, left, BLINK, &mut self.rng)?;
        }
        Some(())
    }

    /// The new excess of the terminals round an uncommitted move, if the move pays.
    fn appraise(
        &self,
        curves: &EmbeddedCurves,
        widths: &Widths,
        mut near: Vec<VertexId>,
        may_overload: bool,
    ) -> Option<Vec<(VertexId, f64)>> {
        let mesh = &curves.mesh;
        let laid = curves.laid().iter().filter_map(|&segment| curves[segment].edge.get());
        for edge in laid.chain(curves.vacated_edges().iter().copied()) {
            let halves = [edge, edge.twin()].into_iter().filter(|&half| mesh.has_face(half));
            near.extend(halves.flat_map(|half| mesh.other_sides(half)).map(|it| mesh.origin(it)));
        }
        near.sort_unstable();
        near.dedup();
        near.retain(|at| !at.is_frame());
        let before: f64 = near.iter().map(|&at| self.prices[at] * self.excess[at]).sum();
        let mut gain = before * (1.0 - 1e-9) - curves.growth() - 1e-12 * curves.length;
        let weigh = |at: VertexId| {
            let overloads = (gain > 0.0).then(|| widths.overloads(curves, at))?;
            let after: f64 = overloads.iter().map(|it| excess(it, widths)).sum();
            gain -= self.prices[at] * after;
            (gain > 0.0 && (may_overload || after == 0.0)).then_some((at, after))
        };
        near.into_iter().map(weigh).collect()
    }
}
