//! Exchanges: two strands of one curve are drawn together, cut and joined the other way.
//!
//! In a *double* exchange a neck of the other curve lies between them and is cut as well. An
//! exchange alone splits its curves; `pairing` finds a second one that mends them.

use super::board::Board;
use super::mesh::NONE;
use std::ops::Range;

/// A way across the curves that meets the lanes of an exchange.
#[derive(Clone)]
pub(super) struct Exchange {
    /// Its half-edges in [`Exchanges::steps`]. Each is crossed towards its own face.
    pub steps: Range<usize>,
    /// The place of its first lane in the bundle of the first half-edge.
    pub depth: usize,
    /// How much longer it makes the curves.
    pub cost: f64,
    pub unit: f64,
    /// Whether the cost counts on local moves that follow it.
    pub is_polished: bool,
}

#[derive(Default)]
pub(super) struct Exchanges {
    pub all: Vec<Exchange>,
    pub steps: Vec<u32>,
}

/// The lanes that a way has met, in order.
#[derive(Clone, Copy, Default)]
pub(super) struct Word {
    lanes: [u32; 4],
    curves: [u8; 4],
    len: usize,
}

#[derive(PartialEq)]
pub(super) enum Reading {
    Open,
    Complete,
    Hopeless,
}

impl Word {
    /// Reads lanes from `lane` on towards the face of `edge`, until the curves spell XX or XYYX.
    pub(super) fn read(&mut self, board: &Board, mut lane: u32, edge: u32) -> Reading {
        while lane != NONE {
            (self.lanes[self.len], self.curves[self.len]) = (lane, board.lane(lane).curve);
            self.len += 1;
            match self.curves[..self.len] {
                [a, b] | [a, _, _, b] if a == b => return Reading::Complete,
                [_, b, c] if b != c => return Reading::Hopeless,
                [_, _, _, _] => return Reading::Hopeless,
                _ => lane = board.lane(lane).towards(edge),
            }
        }
        Reading::Open
    }

    /// Reads the lanes along a way, if the mesh still has that way and it ends an exchange.
    pub(super) fn along(board: &Board, steps: &[u32], depth: usize) -> Option<Self> {
        let mut word = Self::default();
        let mut reading = word.read(board, board.bundle(steps[0]).nth(depth)?, steps[0]);
        for pair in steps.windows(2) {
            let (edge, exit) = (pair[0], pair[1] ^ 1);
            let has_face = board.mesh.next(edge) != NONE;
            if reading != Reading::Open
                || !has_face
                || !board.mesh.other_sides(edge).contains(&exit)
            {
                return None;
            }
            reading = word.read(board, board.mesh.outer_lane(exit), exit ^ 1);
        }
        (reading == Reading::Complete).then_some(word)
    }

    /// The place of the first lane in the bundle of its half-edge.
    pub(super) fn depth(&self, board: &Board, edge: u32) -> usize {
        board.bundle(edge).take_while(|&lane| lane != self.lanes[0]).count()
    }

    pub(super) fn lanes(&self) -> &[u32] {
        &self.lanes[..self.len]
    }

    /// The pairs of lanes to cut, the inner pair first.
    pub(super) fn pairs(&self) -> impl Iterator<Item = [u32; 2]> + Clone + use<> {
        let Self { lanes, len, .. } = *self;
        (0..len / 2).rev().map(move |i| [lanes[i], lanes[len - 1 - i]])
    }
}

impl Board<'_> {
    /// Carries out an exchange, and leaves its visits to be tightened.
    pub(super) fn exchange(&mut self, steps: &[u32], depth: usize) -> Option<()> {
        let (&last, before) = steps.split_last()?;
        let first = if let [start, between @ ..] = before {
            for _ in 0..=depth {
                self.slide(*start)?;
            }
            between.iter().try_for_each(|&edge| self.slide_all(edge))?;
            self.mesh.outer_lane(last ^ 1)
        } else {
            self.bundle(last).nth(depth)?
        };
        let mut word = Word::default();
        word.read(self, first, last);
        for [one, other] in word.pairs() {
            if self.are_consecutive(one, other) {
                return None;
            }
            self.cut(one, other, self.lane(one).side_of(last))?;
        }
        Some(())
    }

    pub(super) fn are_consecutive(&self, one: u32, other: u32) -> bool {
        self.lane(one).next == other || self.lane(other).next == one
    }
}
