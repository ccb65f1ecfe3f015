//! An exchange as a way across the curves, on which they spell a palindrome: XX, XYYX and so on.

use crate::planar::{CurveId, EmbeddedCurves, HalfEdgeId, SegmentId};
use smallvec::SmallVec;
use std::ops::Range;

#[derive(Clone)]
pub(super) struct Exchange {
    /// Its half-edges in [`Exchanges::steps`]. Each is crossed towards its own face.
    pub steps: Range<usize>,
    /// The place of its first segment in the bundle of the first half-edge.
    pub depth: usize,
    /// How much longer it makes the curves.
    pub cost: f64,
    pub spacing: f64,
    /// Whether the cost counts on local moves that follow it.
    pub is_polished: bool,
}

#[derive(Default)]
pub(in crate::solve::search) struct Exchanges {
    pub(super) all: Vec<Exchange>,
    pub(super) steps: Vec<HalfEdgeId>,
}

impl Exchanges {
    /// Adds those of a window, given the number in the whole of each of its half-edges.
    pub(in crate::solve::search) fn absorb(
        &mut self,
        other: Self,
        whole_edge: impl Fn(HalfEdgeId) -> HalfEdgeId,
    ) {
        let shift = self.steps.len();
        self.steps.extend(other.steps.into_iter().map(whole_edge));
        self.all.extend(other.all.into_iter().map(|exchange| Exchange {
            steps: exchange.steps.start + shift..exchange.steps.end + shift,
            ..exchange
        }));
    }
}

/// The segments that a way has met, in order.
pub(super) struct Word {
    segments: SmallVec<[SegmentId; 4]>,
    /// The number of different curves, once the word has turned back; 0 before.
    half: usize,
    most_curves: usize,
}

#[derive(PartialEq)]
pub(super) enum Reading {
    Open,
    Complete,
    Hopeless,
}

impl Word {
    pub(super) fn new(most_curves: usize) -> Self {
        Self { segments: SmallVec::new(), half: 0, most_curves }
    }

    /// Reads from `segment` on towards the face of `edge`, until the curves spell a palindrome.
    pub(super) fn read(
        &mut self,
        curves: &EmbeddedCurves,
        mut segment: SegmentId,
        edge: HalfEdgeId,
    ) -> Reading {
        while !segment.is_none() {
            let (len, curve) = (self.segments.len(), curves[segment].curve);
            let repeats = |place: usize| curves[self.segments[place]].curve == curve;
            if self.half == 0 && len > 0 && repeats(len - 1) {
                self.half = len;
            }
            let fits = match self.half {
                0 => len < self.most_curves,
                half => repeats(2 * half - 1 - len),
            };
            if !fits {
                return Reading::Hopeless;
            }
            self.segments.push(segment);
            if len + 1 == 2 * self.half {
                return Reading::Complete;
            }
            segment = curves[segment].towards(edge);
        }
        Reading::Open
    }

    /// Reads the segments along a way, if the triangulation still has it and it ends an exchange.
    pub(super) fn along(
        curves: &EmbeddedCurves,
        steps: &[HalfEdgeId],
        depth: usize,
    ) -> Option<Self> {
        let (mut word, mesh) = (Self::new(usize::MAX), &curves.mesh);
        let mut reading = word.read(curves, curves.bundle(steps[0]).nth(depth)?, steps[0]);
        for pair in steps.windows(2) {
            let (edge, exit) = (pair[0], pair[1].twin());
            let is_way = mesh.has_face(edge) && mesh.other_sides(edge).contains(&exit);
            if reading != Reading::Open || !is_way {
                return None;
            }
            reading = word.read(curves, mesh.outer_segment(exit), exit.twin());
        }
        (reading == Reading::Complete).then_some(word)
    }

    /// The place of the first segment in the bundle of its half-edge.
    pub(super) fn depth(&self, curves: &EmbeddedCurves, edge: HalfEdgeId) -> usize {
        curves.bundle(edge).take_while(|&segment| segment != self.segments[0]).count()
    }

    pub(super) fn segments(&self) -> &[SegmentId] {
        &self.segments
    }

    /// The pairs of segments to cut, the inner pair first.
    pub(super) fn pairs(&self) -> impl DoubleEndedIterator<Item = [SegmentId; 2]> {
        let (before, after) = self.segments.split_at(self.segments.len() / 2);
        before.iter().rev().zip(after).map(|(&one, &other)| [one, other])
    }

    /// The outermost curve and the innermost. The others lie between them in the nesting tree.
    pub(super) fn end_curves(&self, curves: &EmbeddedCurves) -> [CurveId; 2] {
        [0, self.half].map(|place| curves[self.segments[place]].curve)
    }
}

/// Carries out an exchange, and leaves its visits to be tightened.
pub(super) fn exchange(
    curves: &mut EmbeddedCurves,
    steps: &[HalfEdgeId],
    depth: usize,
) -> Option<()> {
    let (&last, before) = steps.split_last()?;
    let first = if let [start, between @ ..] = before {
        for _ in 0..=depth {
            curves.slide(*start)?;
        }
        between.iter().try_for_each(|&edge| curves.slide_all(edge))?;
        curves.mesh.outer_segment(last.twin())
    } else {
        curves.bundle(last).nth(depth)?
    };
    let mut word = Word::new(usize::MAX);
    word.read(curves, first, last);
    for [one, other] in word.pairs() {
        if are_consecutive(curves, [one, other]) {
            return None;
        }
        curves.cut(one, other, curves[one].side_of(last))?;
    }
    Some(())
}

pub(super) fn are_consecutive(curves: &EmbeddedCurves, [one, other]: [SegmentId; 2]) -> bool {
    curves[one].next == other || curves[other].next == one
}
