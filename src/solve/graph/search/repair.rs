//! The repair of a solution with parts missing: the shortest-path heuristic connects each colour,
//! and a greedy matching makes the degrees of tours even.

use super::half_edges::{EmbeddedSolution, Id};
use super::router::Router;
use super::window::Window;
use crate::model::graph::Shape;
use fastrand::Rng;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const NO_PIECE: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Repairer {
    pub router: Router,
    /// What it seems to cost a tour to branch where it has no loose end.
    pub branch_penalty: f32,
    /// The half-edges of each connected piece. A terminal without a segment is a piece too, and has
    /// its sentinel.
    members: Vec<Vec<Id>>,
    colors: Vec<u8>,
    piece_of: Vec<u32>,
    /// How many pieces each colour has.
    counts: [usize; 2],
    waiting: BinaryHeap<Reverse<(usize, u32, u32)>>,
    scratch: Vec<Id>,
    parents: Vec<Id>,
}

impl Repairer {
    /// Finds the pieces of the chosen colours. `extra` is a terminal that the window does not list.
    pub(super) fn find_pieces(
        &mut self,
        solution: &EmbeddedSolution,
        window: &Window,
        chosen: [bool; 2],
        extra: Option<u32>,
    ) {
        self.piece_of.resize(solution.halves.len(), NO_PIECE);
        self.colors.clear();
        self.counts = [0; 2];
        for &segment in &window.segments {
            self.piece_of[segment as usize..][..2].fill(NO_PIECE);
        }
        for &terminal in window.terminals.iter().chain(&extra) {
            let disc = solution.discs[terminal as usize];
            self.piece_of[disc.sentinel as usize] = NO_PIECE;
            if chosen[usize::from(disc.needs)] && disc.load[usize::from(disc.needs)] == 0 {
                let piece = self.new_piece(disc.needs);
                self.add(piece, disc.sentinel);
            }
        }
        for &segment in &window.segments {
            let color = solution.half(segment).color;
            if chosen.get(usize::from(color)) == Some(&true)
                && self.piece_of[segment as usize] == NO_PIECE
            {
                let piece = self.new_piece(color);
                let (members, mut at) = (&mut self.members[piece as usize], 0);
                members.extend([segment, segment ^ 1]);
                self.piece_of[segment as usize..][..2].fill(piece);
                while let Some(&half) = members.get(at) {
                    let mate = solution.half(half).mate;
                    if self.piece_of[mate as usize] == NO_PIECE {
                        self.piece_of[mate as usize & !1..][..2].fill(piece);
                        members.extend([mate, mate ^ 1]);
                    }
                    at += 1;
                }
            }
        }
        self.router.work += (window.segments.len() + window.terminals.len() / 2) as u64;
    }

    fn new_piece(&mut self, color: u8) -> u32 {
        let piece = self.colors.len();
        self.members.resize_with(self.members.len().max(piece + 1), Vec::new);
        self.members[piece].clear();
        self.colors.push(color);
        self.counts[usize::from(color)] += 1;
        piece as u32
    }

    fn add(&mut self, piece: u32, half: Id) {
        self.piece_of[half as usize] = piece;
        self.members[piece as usize].push(half);
    }

    fn merge(&mut self, a: u32, b: u32) -> u32 {
        if a == b || b == NO_PIECE {
            return a;
        }
        let size = |piece: u32| self.members[piece as usize].len();
        let (small, large) = if size(a) < size(b) { (a, b) } else { (b, a) };
        while let Some(half) = self.members[small as usize].pop() {
            if self.piece_of[half as usize] == small {
                self.add(large, half);
            }
        }
        self.counts[usize::from(self.colors[a as usize])] -= 1;
        large
    }

    /// Joins each piece to its nearest, the small ones first, by paths within `limit`. If it
    /// `insists`, it gives up at the first that cannot be joined. Tells whether all are connected.
    pub(super) fn connect(
        &mut self,
        solution: &mut EmbeddedSolution,
        limit: impl Fn(&EmbeddedSolution) -> f32,
        insists: bool,
        rng: &mut Rng,
    ) -> bool {
        self.waiting.clear();
        for (piece, members) in (0..).zip(&self.members[..self.colors.len()]) {
            self.waiting.push(Reverse((members.len(), rng.u32(..), piece)));
        }
        while let Some(Reverse((size, _, piece))) = self.waiting.pop() {
            let color = self.colors[piece as usize];
            if size == 0
                || size != self.members[piece as usize].len()
                || self.counts[usize::from(color)] == 1
            {
                continue;
            }
            match self.nearest_piece(solution, piece, limit(solution)) {
                Some(end) => {
                    let union = self.join(solution, piece, end);
                    self.waiting.push(Reverse((
                        self.members[union as usize].len(),
                        rng.u32(..),
                        union,
                    )));
                }
                None if insists => return false,
                None => {}
            }
        }
        self.counts.iter().all(|&count| count <= 1)
    }

    fn nearest_piece(&mut self, solution: &EmbeddedSolution, piece: u32, limit: f32) -> Option<Id> {
        let (color, branch_penalty) = (self.colors[piece as usize], self.branch_penalty);
        let penalty = |half: Id| {
            if branch_penalty == 0.0 || solution.is_odd(half) { 0.0 } else { branch_penalty }
        };
        let is_alone = |gap: Id| solution.disc(gap).load[usize::from(color)] == 0;
        self.router.begin(solution, color);
        for &half in self.members[piece as usize].iter().filter(|&&half| solution.is_inside(half)) {
            if solution.is_segment(half) {
                self.router.add_source(solution, half, penalty(half));
            } else if is_alone(half) {
                solution.round(half).for_each(|gap| self.router.add_source(solution, gap, 0.0));
            }
        }
        let piece_of = &self.piece_of;
        self.router.search(solution, limit + 2.0 * branch_penalty, |sector| {
            if is_alone(sector) {
                return (piece_of[solution.disc(sector).sentinel as usize] != piece).then_some(0.0);
            }
            let own = solution.sector(sector, color).filter(|&id| solution.half(id).color == color);
            own.filter(|&id| piece_of[id as usize] != piece).map(penalty).reduce(f32::min)
        })
    }

    /// Lays the path that has been found, and returns the piece that results.
    fn join(&mut self, solution: &mut EmbeddedSolution, mut piece: u32, end: Id) -> u32 {
        let old = solution.laid.len();
        self.router.lay(solution, end);
        self.piece_of.resize(solution.halves.len(), NO_PIECE);
        for &segment in &solution.laid[old..] {
            self.add(piece, segment);
            self.add(piece, segment ^ 1);
        }
        for index in 0..self.router.merged.len() {
            let half = self.router.merged[index];
            piece = self.merge(piece, self.piece_of[half as usize]);
            if solution.disc(half).needs == solution.half(half).color {
                // Once a terminal has a segment, its other sectors do not belong to its piece.
                let sentinel = solution.disc(half).sentinel as usize;
                let alone = std::mem::replace(&mut self.piece_of[sentinel], NO_PIECE);
                piece = self.merge(piece, alone);
            }
        }
        piece
    }

    /// Pairs the odd blocks among the changed ones by paths within `limit`, as [`Self::connect`]
    /// joins pieces. Tells whether all blocks are even.
    pub(super) fn fix_parity(
        &mut self,
        solution: &mut EmbeddedSolution,
        limit: impl Fn(&EmbeddedSolution) -> f32,
        insists: bool,
        rng: &mut Rng,
    ) -> bool {
        let is_odd = |solution: &EmbeddedSolution, half: Id| {
            solution.is_segment(half) && solution.is_inside(half) && solution.is_odd(half)
        };
        self.scratch.clear();
        self.scratch.extend(
            solution.journal.iter().map(|&(half, _)| half).filter(|&half| is_odd(solution, half)),
        );
        self.scratch.sort_unstable();
        self.scratch.dedup();
        rng.shuffle(&mut self.scratch);
        let mut all_even = true;
        for &half in &self.scratch {
            let color = solution.half(half).color;
            if is_odd(solution, half) {
                self.router.merge_blocks(solution, half, color);
            }
            if !is_odd(solution, half) {
                continue;
            }
            self.router.begin(solution, color);
            self.router.add_source(solution, half, 0.0);
            let ends_here = |sector| {
                let own =
                    solution.sector(sector, color).filter(|&id| solution.half(id).color == color);
                let parity = own
                    .map(|id| (id != half).then(|| solution.half(id).strands % 2))
                    .sum::<Option<u8>>();
                parity.is_some_and(|odd| odd % 2 == 1).then_some(0.0)
            };
            match self.router.search(solution, limit(solution), ends_here) {
                Some(end) => self.router.lay(solution, end),
                None if insists => return false,
                None => all_even = false,
            }
        }
        all_even
    }

    /// Removes the heaviest segments that close cycles, where a tour's stay even, and the dead ends
    /// that this leaves.
    pub(super) fn break_cycles(&mut self, solution: &mut EmbeddedSolution, window: &Window) {
        let segments = window
            .segments
            .iter()
            .chain(&solution.laid)
            .copied()
            .filter(|&segment| solution.is_segment(segment));
        let spared = if solution.shape == Shape::Tours { 2 } else { 1 };
        let can_go =
            |segment: Id| solution.half(segment).strands == spared && solution.is_movable(segment);
        self.scratch.clear();
        self.scratch.extend(segments.clone().filter(|&segment| can_go(segment)));
        if self.scratch.is_empty() {
            return;
        }
        self.router.work += 2 * window.segments.len() as u64;
        let parents = &mut self.parents;
        parents.resize(solution.halves.len(), 0);
        for segment in segments.clone() {
            parents[segment as usize] = segment;
            parents[segment as usize + 1] = segment + Id::from(can_go(segment));
        }
        segments
            .flat_map(|segment| [segment, segment ^ 1])
            .for_each(|half| _ = unite(parents, half, solution.half(half).mate));
        self.scratch.sort_unstable_by_key(|&segment| {
            (solution.weight(segment), self.router.scrambled(segment))
        });
        self.scratch.retain(|&segment| !unite(parents, segment, segment ^ 1));
        let changed = solution.journal.len();
        self.scratch.iter().for_each(|&segment| _ = solution.remove(segment));
        (changed..solution.journal.len()).for_each(|at| solution.prune(solution.journal[at].0));
    }
}

/// Union-find on part of an array, which a window can set up in its own time.
fn unite(parents: &mut [Id], a: Id, b: Id) -> bool {
    let [a, b] = [a, b].map(|mut id| {
        while parents[id as usize] != id {
            parents[id as usize] = parents[parents[id as usize] as usize];
            id = parents[id as usize];
        }
        id
    });
    parents[a.max(b) as usize] = a.min(b);
    a != b
}
