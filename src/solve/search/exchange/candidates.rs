//! Finds candidates for exchanges by ray shooting, and prices each by trying it.

use super::word::{Exchange, Exchanges, Reading, Word, are_consecutive, exchange};
use crate::planar::floats::determinant;
use crate::planar::{EmbeddedCurves, HalfEdgeId, SegmentId};
use crate::solve::search::ruin::RuinAndRecreate;
use fastrand::Rng;
use rustc_hash::FxHashSet;

/// An exchange between segments this few steps apart does no more than a local move.
const NEAR: usize = 6;

/// The cost in local spacings below which an exchange is priced with local moves: if it cuts one
/// curve, and for each curve if it cuts more.
const PROMISING_ALONE: f64 = 1.0;
const PROMISING_EACH: f64 = 2.0;

/// The number of those moves.
const POLISH: usize = 4;

/// Most rays give up after this many faces, and this share of them never does.
const REACH: usize = 10;
const FAR_RAYS: f64 = 0.1;

/// Every ray may cut so many curves.
const FREE_CURVES: usize = 2;

struct Survey<'b, 'a> {
    curves: &'b mut EmbeddedCurves<'a>,
    rng: &'b mut Rng,
    local_moves: RuinAndRecreate,
    found: Exchanges,
    /// The costs found so far. Many ways lead to the same exchange.
    seen: FxHashSet<u32>,
}

/// The exchanges along a random ray to each side of each segment.
pub(in crate::solve::search) fn survey(curves: &mut EmbeddedCurves, rng: &mut Rng) -> Exchanges {
    let (local_moves, found, seen) = Default::default();
    let mut survey = Survey { curves, rng, local_moves, found, seen };
    let mut way = Vec::new();
    for segment in survey.curves.live_segments().collect::<Vec<_>>() {
        for is_right in [false, true] {
            let edge = survey.curves[segment].edge.twin_if(is_right);
            if let Some(word) = survey.shoot(segment, edge, &mut way) {
                survey.price(&way, &word);
            }
        }
    }
    survey.found
}

impl Survey<'_, '_> {
    fn price(&mut self, way: &[HalfEdgeId], word: &Word) {
        let curves = &mut *self.curves;
        let spacing = f64::from(curves.mesh.spacings[curves.mesh.origin(way[0])]);
        let depth = word.depth(curves, way[0]);
        let is_local =
            word.pairs().any(|[a, b]| is_soon_after(curves, a, b) || is_soon_after(curves, b, a));
        let is_done = exchange(curves, way, depth).and_then(|()| curves.tighten()).is_some();
        if is_done && self.seen.insert((curves.growth() as f32).to_bits()) {
            // Local moves take back much of what an exchange costs, most of all through a neck.
            let limit = match word.segments().len() / 2 {
                1 => PROMISING_ALONE,
                cut => PROMISING_EACH * cut as f64,
            };
            let is_polished = !is_local && curves.growth() < limit * spacing;
            if is_polished {
                self.local_moves.polish(curves, POLISH, self.rng);
            }
            let start = self.found.steps.len();
            self.found.steps.extend(way);
            let (steps, cost) = (start..self.found.steps.len(), curves.growth());
            self.found.all.push(Exchange { steps, depth, cost, spacing, is_polished });
        }
        curves.roll_back();
    }

    /// The most curves that a ray may cut. Each segment of a thick bundle sees an exchange, so only
    /// the last one always looks: the work would grow with the square of the thickness.
    fn most_curves(&mut self, segment: SegmentId, first: HalfEdgeId) -> usize {
        let all = self.curves.nesting.len();
        if all <= FREE_CURVES || self.curves[segment].towards(first.twin()).is_none() {
            return all;
        }
        (FREE_CURVES as f64 / self.rng.f64()) as usize
    }

    /// Follows a random ray from a segment into the face of `first`, a half of its edge. If the
    /// segments on the way make an exchange, returns them, and leaves the half-edges crossed in `way`.
    fn shoot(
        &mut self,
        segment: SegmentId,
        first: HalfEdgeId,
        way: &mut Vec<HalfEdgeId>,
    ) -> Option<Word> {
        let mut word = Word::new(self.most_curves(segment, first));
        let (curves, mesh) = (&*self.curves, &self.curves.mesh);
        let mut reading = word.read(curves, segment, first);
        way.clear();
        way.push(first);
        let (a, b) = (mesh[mesh.origin(first)].xy, mesh[mesh.target(first)].xy);
        let (dx, dy) = (b[0] - a[0], b[1] - a[1]);
        let (along, slant) = (self.rng.f64(), 2.0 * self.rng.f64() - 1.0);
        let (from, rise) = ([a[0] + along * dx, a[1] + along * dy], 1.0 - slant.abs());
        let to = [from[0] + slant * dx - rise * dy, from[1] + rise * dx + slant * dy];
        // The way keeps between the vertices on the left and the others, so it cannot meet itself.
        let is_left = |xy| determinant(from, to, xy) > 0.0;
        // Good exchanges are nearly all close by, but between clusters none is.
        let reach = if !is_left(a) || is_left(b) {
            0
        } else if self.rng.f64() < FAR_RAYS {
            usize::MAX
        } else {
            REACH
        };
        let mut edge = first;
        while reading == Reading::Open && way.len() <= reach && mesh.has_face(edge) {
            let [right, left] = mesh.other_sides(edge);
            let exit = if is_left(mesh[mesh.origin(left)].xy) { right } else { left };
            edge = exit.twin();
            if edge == first {
                return None;
            }
            way.push(edge);
            reading = word.read(curves, mesh.outer_segment(exit), edge);
        }
        let is_exchange =
            reading == Reading::Complete && !word.pairs().any(|it| are_consecutive(curves, it));
        self.curves.work += 2 + way.len() as u64;
        is_exchange.then_some(word)
    }
}

fn is_soon_after(curves: &EmbeddedCurves, from: SegmentId, to: SegmentId) -> bool {
    std::iter::successors(Some(from), |&at| curves[at].next.get()).take(NEAR).any(|at| at == to)
}
