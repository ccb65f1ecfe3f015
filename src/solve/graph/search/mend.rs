//! Makes a solution of a board with parts missing: connects each colour, then evens out the tours.

use super::board::{Board, Id};
use super::router::Router;
use super::window::Window;
use crate::model::graph::Shape;
use fastrand::Rng;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const NO_PIECE: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Mender {
    pub router: Router,
    /// What it seems to cost a tour to branch where it has no loose end.
    pub branch_toll: f32,
    /// The tips of each connected piece. A terminal without a lane is a piece too, and has its wall.
    members: Vec<Vec<Id>>,
    colors: Vec<u8>,
    piece_of: Vec<u32>,
    /// How many pieces each colour has.
    counts: [usize; 2],
    waiting: BinaryHeap<Reverse<(usize, u32, u32)>>,
    scratch: Vec<Id>,
    parents: Vec<Id>,
}

impl Mender {
    /// Finds the pieces of the chosen colours. `extra` is a terminal that the window does not list.
    pub(super) fn survey(
        &mut self,
        board: &Board,
        window: &Window,
        chosen: [bool; 2],
        extra: Option<u32>,
    ) {
        self.piece_of.resize(board.tips.len(), NO_PIECE);
        self.colors.clear();
        self.counts = [0; 2];
        for &lane in &window.lanes {
            self.piece_of[lane as usize..][..2].fill(NO_PIECE);
        }
        for &terminal in window.terminals.iter().chain(&extra) {
            let disc = board.discs[terminal as usize];
            self.piece_of[disc.wall as usize] = NO_PIECE;
            if chosen[usize::from(disc.needs)] && disc.load[usize::from(disc.needs)] == 0 {
                let piece = self.new_piece(disc.needs);
                self.add(piece, disc.wall);
            }
        }
        for &lane in &window.lanes {
            let color = board.tip(lane).color;
            if chosen.get(usize::from(color)) == Some(&true)
                && self.piece_of[lane as usize] == NO_PIECE
            {
                let piece = self.new_piece(color);
                let (members, mut at) = (&mut self.members[piece as usize], 0);
                members.extend([lane, lane ^ 1]);
                self.piece_of[lane as usize..][..2].fill(piece);
                while let Some(&tip) = members.get(at) {
                    let mate = board.tip(tip).mate;
                    if self.piece_of[mate as usize] == NO_PIECE {
                        self.piece_of[mate as usize & !1..][..2].fill(piece);
                        members.extend([mate, mate ^ 1]);
                    }
                    at += 1;
                }
            }
        }
        self.router.work += (window.lanes.len() + window.terminals.len() / 2) as u64;
    }

    fn new_piece(&mut self, color: u8) -> u32 {
        let piece = self.colors.len();
        self.members.resize_with(self.members.len().max(piece + 1), Vec::new);
        self.members[piece].clear();
        self.colors.push(color);
        self.counts[usize::from(color)] += 1;
        piece as u32
    }

    fn add(&mut self, piece: u32, tip: Id) {
        self.piece_of[tip as usize] = piece;
        self.members[piece as usize].push(tip);
    }

    fn merge(&mut self, a: u32, b: u32) -> u32 {
        if a == b || b == NO_PIECE {
            return a;
        }
        let size = |piece: u32| self.members[piece as usize].len();
        let (small, large) = if size(a) < size(b) { (a, b) } else { (b, a) };
        while let Some(tip) = self.members[small as usize].pop() {
            if self.piece_of[tip as usize] == small {
                self.add(large, tip);
            }
        }
        self.counts[usize::from(self.colors[a as usize])] -= 1;
        large
    }

    /// Joins each piece to its nearest, the small ones first, by paths within `limit`. If it
    /// `insists`, it gives up at the first that cannot be joined. Tells whether all are connected.
    pub(super) fn connect(
        &mut self,
        board: &mut Board,
        limit: impl Fn(&Board) -> f32,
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
            match self.nearest_piece(board, piece, limit(board)) {
                Some(end) => {
                    let union = self.join(board, piece, end);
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

    fn nearest_piece(&mut self, board: &Board, piece: u32, limit: f32) -> Option<Id> {
        let (color, branch_toll) = (self.colors[piece as usize], self.branch_toll);
        let toll =
            |tip: Id| if branch_toll == 0.0 || board.is_odd(tip) { 0.0 } else { branch_toll };
        let is_alone = |gap: Id| board.disc(gap).load[usize::from(color)] == 0;
        self.router.begin(board, color);
        for &tip in self.members[piece as usize].iter().filter(|&&tip| board.is_inside(tip)) {
            if board.is_lane(tip) {
                self.router.add_source(board, tip, toll(tip));
            } else if is_alone(tip) {
                board.round(tip).for_each(|gap| self.router.add_source(board, gap, 0.0));
            }
        }
        let piece_of = &self.piece_of;
        self.router.search(board, limit + 2.0 * branch_toll, |sector| {
            if is_alone(sector) {
                return (piece_of[board.disc(sector).wall as usize] != piece).then_some(0.0);
            }
            let own = board.sector(sector, color).filter(|&id| board.tip(id).color == color);
            own.filter(|&id| piece_of[id as usize] != piece).map(toll).reduce(f32::min)
        })
    }

    /// Lays the path that has been found, and returns the piece that results.
    fn join(&mut self, board: &mut Board, mut piece: u32, end: Id) -> u32 {
        let old = board.laid.len();
        self.router.lay(board, end);
        self.piece_of.resize(board.tips.len(), NO_PIECE);
        for &lane in &board.laid[old..] {
            self.add(piece, lane);
            self.add(piece, lane ^ 1);
        }
        for index in 0..self.router.welded.len() {
            let tip = self.router.welded[index];
            piece = self.merge(piece, self.piece_of[tip as usize]);
            if board.disc(tip).needs == board.tip(tip).color {
                // Once a terminal has a lane, its other sectors do not belong to its piece.
                let wall = board.disc(tip).wall as usize;
                let alone = std::mem::replace(&mut self.piece_of[wall], NO_PIECE);
                piece = self.merge(piece, alone);
            }
        }
        piece
    }

    /// Pairs the odd blocks among the changed ones by paths within `limit`, as [`Self::connect`]
    /// joins pieces. Tells whether all blocks are even.
    pub(super) fn even_out(
        &mut self,
        board: &mut Board,
        limit: impl Fn(&Board) -> f32,
        insists: bool,
        rng: &mut Rng,
    ) -> bool {
        let is_odd = |board: &Board, tip: Id| {
            board.is_lane(tip) && board.is_inside(tip) && board.is_odd(tip)
        };
        self.scratch.clear();
        self.scratch
            .extend(board.journal.iter().map(|&(tip, _)| tip).filter(|&tip| is_odd(board, tip)));
        self.scratch.sort_unstable();
        self.scratch.dedup();
        rng.shuffle(&mut self.scratch);
        let mut all_even = true;
        for &tip in &self.scratch {
            let color = board.tip(tip).color;
            if is_odd(board, tip) {
                self.router.weld(board, tip, color);
            }
            if !is_odd(board, tip) {
                continue;
            }
            self.router.begin(board, color);
            self.router.add_source(board, tip, 0.0);
            let ends_here = |sector| {
                let own = board.sector(sector, color).filter(|&id| board.tip(id).color == color);
                let parity = own
                    .map(|id| (id != tip).then(|| board.tip(id).strands % 2))
                    .sum::<Option<u8>>();
                parity.is_some_and(|odd| odd % 2 == 1).then_some(0.0)
            };
            match self.router.search(board, limit(board), ends_here) {
                Some(end) => self.router.lay(board, end),
                None if insists => return false,
                None => all_even = false,
            }
        }
        all_even
    }

    /// Removes the heaviest lanes that close cycles, where a tour's stay even, and the dead ends
    /// that this leaves.
    pub(super) fn thin_out(&mut self, board: &mut Board, window: &Window) {
        let lanes =
            window.lanes.iter().chain(&board.laid).copied().filter(|&lane| board.is_lane(lane));
        let spared = if board.shape == Shape::Tours { 2 } else { 1 };
        let can_go = |lane: Id| board.tip(lane).strands == spared && board.is_movable(lane);
        self.scratch.clear();
        self.scratch.extend(lanes.clone().filter(|&lane| can_go(lane)));
        if self.scratch.is_empty() {
            return;
        }
        self.router.work += 2 * window.lanes.len() as u64;
        let parents = &mut self.parents;
        parents.resize(board.tips.len(), 0);
        for lane in lanes.clone() {
            parents[lane as usize] = lane;
            parents[lane as usize + 1] = lane + Id::from(can_go(lane));
        }
        lanes
            .flat_map(|lane| [lane, lane ^ 1])
            .for_each(|tip| _ = unite(parents, tip, board.tip(tip).mate));
        self.scratch
            .sort_unstable_by_key(|&lane| (board.weight(lane), self.router.scrambled(lane)));
        self.scratch.retain(|&lane| !unite(parents, lane, lane ^ 1));
        let changed = board.journal.len();
        self.scratch.iter().for_each(|&lane| _ = board.remove(lane));
        (changed..board.journal.len()).for_each(|at| board.prune(board.journal[at].0));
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
