//! Exchanges: two strands of one curve are drawn together, cut and joined the other way.
//!
//! In a *double* exchange a neck of the other curve lies between them and is cut as well. An
//! exchange alone splits its curves; `pairing` finds a second one that mends them.

use super::board::Board;
use super::mesh::NONE;
use super::sites::determinant;
use super::tuning::P;
use fastrand::Rng;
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
enum Reading {
    Open,
    Complete,
    Hopeless,
}

impl Word {
    /// Reads lanes from `lane` on towards the face of `edge`, until the curves spell XX or XYYX.
    fn read(&mut self, board: &Board, mut lane: u32, edge: u32) -> Reading {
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
            if reading != Reading::Open || !has_face || !board.mesh.other_sides(edge).contains(&exit) {
                return None;
            }
            reading = word.read(board, board.mesh.outer_lane(exit), exit ^ 1);
        }
        (reading == Reading::Complete).then_some(word)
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

    fn are_consecutive(&self, one: u32, other: u32) -> bool {
        self.lane(one).next == other || self.lane(other).next == one
    }
}

/// Finds the exchanges on a board, and prices each by trying it.
pub(super) struct Scout<'b, 'a> {
    board: &'b mut Board<'a>,
    found: Exchanges,
    way: Vec<u32>,
    depth: usize,
}

impl<'b, 'a> Scout<'b, 'a> {
    /// All exchanges over a few faces, and some along random rays of any length.
    pub(super) fn survey(board: &'b mut Board<'a>, rng: &mut Rng) -> Exchanges {
        let mut scout = Self { board, found: Exchanges::default(), way: Vec::new(), depth: 0 };
        for edge in 0..scout.board.mesh.edges.len() as u32 {
            // No more than four lanes of an edge can take part from one start.
            for depth in 0.. {
                let Some(lane) = scout.board.bundle(edge).nth(depth) else { break };
                (scout.depth, scout.board.work) = (depth, scout.board.work + 1);
                let mut word = Word::default();
                let reading = word.read(scout.board, lane, edge);
                scout.way.clear();
                scout.way.push(edge);
                if reading == Reading::Open && rng.f64() < P.rays {
                    scout.follow_ray(word, rng);
                    scout.way.truncate(1);
                }
                scout.branch(word, reading);
            }
        }
        scout.found
    }

    fn branch(&mut self, word: Word, reading: Reading) {
        let (first, edge) = (self.way[0], self.way[self.way.len() - 1]);
        // Each exchange is found from both its ends.
        if reading == Reading::Complete && first < edge ^ 1 {
            self.price(word);
        }
        let can_go_on = self.way.len() <= P.faces as usize && self.board.mesh.next(edge) != NONE;
        if reading == Reading::Open && can_go_on {
            for exit in self.board.mesh.other_sides(edge) {
                if exit / 2 != first / 2 {
                    let mut word = word;
                    let reading = self.step(&mut word, exit);
                    self.branch(word, reading);
                    self.way.pop();
                }
            }
        }
    }

    fn step(&mut self, word: &mut Word, exit: u32) -> Reading {
        self.way.push(exit ^ 1);
        self.board.work += 1;
        word.read(self.board, self.board.mesh.outer_lane(exit), exit ^ 1)
    }

    fn follow_ray(&mut self, mut word: Word, rng: &mut Rng) {
        let (first, mesh) = (self.way[0], &self.board.mesh);
        let (a, b) = (mesh.vertex(mesh.origin(first)).xy, mesh.vertex(mesh.target(first)).xy);
        let (dx, dy) = (b[0] - a[0], b[1] - a[1]);
        let (along, angle) = (rng.f64(), rng.f64() * std::f64::consts::PI);
        let from = [a[0] + along * dx, a[1] + along * dy];
        let (sin, cos) = angle.sin_cos();
        let to = [from[0] + cos * dx - sin * dy, from[1] + sin * dx + cos * dy];
        let is_left = |xy| determinant(from, to, xy) > 0.0;
        // The way keeps between the vertices on the left and the others, so it cannot meet itself.
        if !is_left(a) || is_left(b) {
            return;
        }
        let mut edge = first;
        while self.board.mesh.next(edge) != NONE {
            let mesh = &self.board.mesh;
            let [right, left] = mesh.other_sides(edge);
            let exit = if is_left(mesh.vertex(mesh.origin(left)).xy) { right } else { left };
            edge = exit ^ 1;
            if edge == first {
                return;
            }
            match self.step(&mut word, exit) {
                Reading::Open => {}
                Reading::Complete if self.way.len() > P.faces as usize + 1 => return self.price(word),
                _ => return,
            }
        }
    }

    fn price(&mut self, word: Word) {
        let board = &mut *self.board;
        if word.pairs().any(|[one, other]| board.are_consecutive(one, other)) {
            return;
        }
        let unit = f64::from(board.mesh.vertex(board.mesh.origin(self.way[0])).unit);
        if board.exchange(&self.way, self.depth).and_then(|()| board.tighten()).is_some() {
            let start = self.found.steps.len();
            self.found.steps.extend(&self.way);
            let steps = start..self.found.steps.len();
            self.found.all.push(Exchange { steps, depth: self.depth, cost: board.growth(), unit });
        }
        board.roll_back();
    }
}
