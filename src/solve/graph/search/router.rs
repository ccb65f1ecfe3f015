//! Shortest paths for one colour that go round the other.

use super::board::{Board, Id};
use super::marks::Marks;
use crate::model::graph::Shape;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// No edge seems free. A path could otherwise come back to its own piece before that is seen as a
/// source, and close a cycle that shuts the other colour in.
const LEAST_WEIGHT: f32 = 1e-6;

/// How a sector was reached. A sector goes by any of its gaps.
#[derive(Clone, Copy, Default)]
struct Label {
    cost: f32,
    /// The sector before it, and the gap by which that was left.
    from: Option<(Id, Id)>,
}

#[derive(Default)]
pub(super) struct Router {
    labels: Vec<Label>,
    reached: Marks,
    settled: Marks,
    /// The bits of a cost, which sort as it does, above a sector.
    queue: BinaryHeap<Reverse<u64>>,
    color: u8,
    /// Edges seem heavier by a share of up to `noise`, which `salt` picks.
    pub noise: f32,
    pub salt: u32,
    /// The tips in the sectors of the last path that was laid.
    pub welded: Vec<Id>,
    path: Vec<Id>,
    pub work: u64,
}

impl Router {
    pub(super) fn begin(&mut self, board: &Board, color: u8) {
        self.labels.resize(board.tips.len().max(self.labels.len()), Label::default());
        self.reached.clear(board.tips.len());
        self.settled.clear(board.tips.len());
        self.queue.clear();
        self.color = color;
    }

    /// Lets a path start in the sector of this gap.
    pub(super) fn add_source(&mut self, board: &Board, gap: Id, cost: f32) {
        self.reach(board, gap, Label { cost, from: None });
    }

    #[inline]
    fn reach(&mut self, board: &Board, gap: Id, label: Label) {
        let disc = board.disc(gap);
        let sector = if disc.load[usize::from(1 - self.color)] == 0 { disc.wall } else { gap };
        if self.reached.insert(sector) || label.cost < self.labels[sector as usize].cost {
            self.labels[sector as usize] = label;
            self.queue.push(Reverse(u64::from(label.cost.to_bits()) << 32 | u64::from(sector)));
        }
    }

    /// The sector in which a path ends most cheaply, below a limit. `toll` says what it costs to
    /// end in a sector, if a path may.
    pub(super) fn search(
        &mut self,
        board: &Board,
        mut limit: f32,
        toll: impl Fn(Id) -> Option<f32>,
    ) -> Option<Id> {
        let (color, mut best) = (self.color, None);
        while let Some(Reverse(entry)) = self.queue.pop() {
            let (cost, sector) = (f32::from_bits((entry >> 32) as u32), entry as Id);
            if cost >= limit {
                break;
            }
            if self.settled.contains(sector) {
                continue;
            }
            let disc = board.disc(sector);
            if (disc.load[usize::from(color)] > 0 || disc.needs == color)
                && let Some(toll) = toll(sector).filter(|toll| cost + toll < limit)
            {
                (limit, best) = (cost + toll, Some(sector));
                if toll == 0.0 {
                    break;
                }
            }
            for gap in board.sector(sector, color) {
                self.settled.insert(gap);
                self.work += 2;
                let tip = board.tip(gap);
                if tip.color == color || !board.is_inside(tip.dart ^ 1) {
                    continue;
                }
                // A third strand cancels two, so it is at least free.
                let next = board.tip(tip.next);
                let is_free = next.color == color && next.strands == 2;
                let further = cost + if is_free { 0.0 } else { self.seeming_weight(board, gap) };
                let beyond = board.across(gap);
                if further < limit && !self.settled.contains(beyond) {
                    self.reach(board, beyond, Label { cost: further, from: Some((sector, gap)) });
                }
            }
        }
        best
    }

    /// A hash of a number and the salt.
    #[inline]
    pub(super) fn scrambled(&self, number: u32) -> u32 {
        (number ^ self.salt).wrapping_mul(0x9e37_79b1)
    }

    #[inline]
    fn seeming_weight(&self, board: &Board, gap: Id) -> f32 {
        let mixed = self.scrambled(board.tip(gap).dart / 2);
        let share = ((mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b) >> 16) as f32 / 65536.0;
        (board.weight(gap) as i64 as f32).max(LEAST_WEIGHT) * (1.0 + self.noise * share)
    }

    /// Adds a strand along the path to a sector, and makes one block in each sector on the way.
    pub(super) fn lay(&mut self, board: &mut Board, end: Id) {
        self.path.clear();
        self.path.push(end);
        let mut sector = end;
        while let Some((before, gap)) = self.labels[sector as usize].from {
            match board.beside(gap, self.color) {
                Some(lane) if board.shape == Shape::Tours => {
                    board.set_strands(lane, 3 - board.tip(lane).strands)
                }
                Some(_) => {}
                None => _ = board.lay(gap, self.color),
            }
            self.path.push(before);
            sector = before;
        }
        self.welded.clear();
        for index in 0..self.path.len() {
            self.weld(board, self.path[index], self.color);
        }
    }

    /// Makes one block of all tips of a colour in a sector.
    pub(super) fn weld(&mut self, board: &mut Board, sector: Id, color: u8) {
        let first = self.welded.len();
        self.welded.extend(board.sector(sector, color).filter(|&id| board.tip(id).color == color));
        board.link(&self.welded[first..]);
    }
}
