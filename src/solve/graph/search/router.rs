//! Dijkstra's algorithm on sectors: shortest paths for one colour that go round the other.

use super::half_edges::{EmbeddedSolution, Id};
use super::stamped_set::StampedSet;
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
    reached: StampedSet,
    settled: StampedSet,
    /// The bits of a cost, which sort as it does, above a sector.
    queue: BinaryHeap<Reverse<u64>>,
    color: u8,
    /// Edges seem heavier by a share of up to `noise`, which `salt` picks.
    pub noise: f32,
    pub salt: u32,
    /// The half-edges in the sectors of the last path that was laid.
    pub merged: Vec<Id>,
    path: Vec<Id>,
    pub work: u64,
}

impl Router {
    pub(super) fn begin(&mut self, solution: &EmbeddedSolution, color: u8) {
        self.labels.resize(solution.halves.len().max(self.labels.len()), Label::default());
        self.reached.clear(solution.halves.len());
        self.settled.clear(solution.halves.len());
        self.queue.clear();
        self.color = color;
    }

    /// Lets a path start in the sector of this gap.
    pub(super) fn add_source(&mut self, solution: &EmbeddedSolution, gap: Id, cost: f32) {
        self.reach(solution, gap, Label { cost, from: None });
    }

    #[inline]
    fn reach(&mut self, solution: &EmbeddedSolution, gap: Id, label: Label) {
        let disc = solution.disc(gap);
        let sector = if disc.load[usize::from(1 - self.color)] == 0 { disc.sentinel } else { gap };
        if self.reached.insert(sector) || label.cost < self.labels[sector as usize].cost {
            self.labels[sector as usize] = label;
            self.queue.push(Reverse(u64::from(label.cost.to_bits()) << 32 | u64::from(sector)));
        }
    }

    /// The sector in which a path ends most cheaply, below a limit. `penalty` says what it costs to
    /// end in a sector, if a path may.
    pub(super) fn search(
        &mut self,
        solution: &EmbeddedSolution,
        mut limit: f32,
        penalty: impl Fn(Id) -> Option<f32>,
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
            let disc = solution.disc(sector);
            if (disc.load[usize::from(color)] > 0 || disc.needs == color)
                && let Some(penalty) = penalty(sector).filter(|penalty| cost + penalty < limit)
            {
                (limit, best) = (cost + penalty, Some(sector));
                if penalty == 0.0 {
                    break;
                }
            }
            for gap in solution.sector(sector, color) {
                self.settled.insert(gap);
                self.work += 2;
                let half = solution.half(gap);
                if half.color == color || !solution.is_inside(half.dart ^ 1) {
                    continue;
                }
                // A third strand cancels two, so it is at least free.
                let next = solution.half(half.next);
                let is_free = next.color == color && next.strands == 2;
                let further =
                    cost + if is_free { 0.0 } else { self.perturbed_weight(solution, gap) };
                let beyond = solution.across(gap);
                if further < limit && !self.settled.contains(beyond) {
                    self.reach(
                        solution,
                        beyond,
                        Label { cost: further, from: Some((sector, gap)) },
                    );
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
    fn perturbed_weight(&self, solution: &EmbeddedSolution, gap: Id) -> f32 {
        let mixed = self.scrambled(solution.half(gap).dart / 2);
        let share = ((mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b) >> 16) as f32 / 65536.0;
        (solution.weight(gap) as i64 as f32).max(LEAST_WEIGHT) * (1.0 + self.noise * share)
    }

    /// Adds a strand along the path to a sector, and makes one block in each sector on the way.
    pub(super) fn lay(&mut self, solution: &mut EmbeddedSolution, end: Id) {
        self.path.clear();
        self.path.push(end);
        let mut sector = end;
        while let Some((before, gap)) = self.labels[sector as usize].from {
            match solution.beside(gap, self.color) {
                Some(segment) if solution.shape == Shape::Tours => {
                    solution.set_strands(segment, 3 - solution.half(segment).strands)
                }
                Some(_) => {}
                None => _ = solution.lay(gap, self.color),
            }
            self.path.push(before);
            sector = before;
        }
        self.merged.clear();
        for index in 0..self.path.len() {
            self.merge_blocks(solution, self.path[index], self.color);
        }
    }

    /// Makes one block of all half-edges of a colour in a sector.
    pub(super) fn merge_blocks(&mut self, solution: &mut EmbeddedSolution, sector: Id, color: u8) {
        let first = self.merged.len();
        self.merged
            .extend(solution.sector(sector, color).filter(|&id| solution.half(id).color == color));
        solution.link(&self.merged[first..]);
    }
}
