//! The order of the strands on each edge at which walks in a plane graph do not cross.
//!
//! This is the cluster and pipe expansion of Cortese, Di Battista, Patrignani and Pizzonia, in the
//! O(n log n) form of Akitaya, Fulek and Tóth. The expansions decide whether there is an order, and
//! undoing them finds it.

mod contraction;
mod expansion;
#[cfg(test)]
mod tests;

use crate::model::graph::End;
use expansion::Pipes;

pub(super) const NONE: usize = usize::MAX;

/// A walk may turn back along its edge, and may have no step at all.
pub(super) struct Walk {
    pub darts: Vec<End>,
    pub closed: bool,
}

/// The steps of all walks, numbered in order. Strand `s` has the end `2s` at the tail of its edge,
/// and `2s + 1` at the head.
pub(super) struct Strands {
    pub darts: Vec<End>,
    /// The end at which the walk goes on from each end, or `NONE`.
    pub mates: Vec<usize>,
    /// The first strand of each walk, and then the number of strands.
    firsts: Vec<usize>,
}

/// Two strands of one edge or one vertex, whose walks cross in every order.
pub(super) struct Crossing {
    pub strands: [usize; 2],
    /// An end of an edge at a vertex that both strands have.
    pub place: End,
}

impl Strands {
    pub(super) fn of(walks: Vec<Walk>) -> Self {
        let mut all = Self { darts: Vec::new(), mates: Vec::new(), firsts: vec![0] };
        for Walk { darts, closed } in walks {
            let first = all.darts.len();
            all.darts.extend(darts);
            let end = all.darts.len();
            all.firsts.push(end);
            all.mates.resize(2 * end, NONE);
            for strand in (first..end).filter(|&strand| closed || strand > first) {
                let before = if strand > first { strand } else { end } - 1;
                let (arrival, departure) = (all.departure(before) ^ 1, all.departure(strand));
                (all.mates[arrival], all.mates[departure]) = (departure, arrival);
            }
        }
        all
    }

    /// The end at which the walk enters a strand.
    pub(super) fn departure(&self, strand: usize) -> usize {
        2 * strand + usize::from(self.darts[strand].is_head())
    }

    /// The end of the edge at which an end of a strand lies.
    pub(super) fn edge_end(&self, end: usize) -> End {
        End(2 * self.darts[end / 2].edge() + end % 2)
    }

    pub(super) fn walk(&self, strand: usize) -> usize {
        self.firsts.partition_point(|&first| first <= strand) - 1
    }

    pub(super) fn steps(&self, walk: usize) -> std::ops::Range<usize> {
        self.firsts[walk]..self.firsts[walk + 1]
    }

    /// For each edge, its strands from right to left as seen from its tail. The rotations list the
    /// ends of all edges, counterclockwise round each vertex.
    pub(super) fn lanes<'a>(
        &self,
        edges: usize,
        rotations: impl Iterator<Item = &'a [End]>,
    ) -> Result<Vec<Vec<usize>>, Crossing> {
        let crossing = |ends: [usize; 2]| Crossing {
            strands: ends.map(|end| end / 2),
            place: self.edge_end(ends[0]),
        };
        let mut pipes = Pipes::new(edges, self);
        for rotation in rotations {
            pipes.expand_cluster(rotation).map_err(crossing)?;
        }
        pipes.expand_pipes().map_err(crossing)?;
        contraction::lanes(pipes, edges).map_err(crossing)
    }
}

/// The ends of the strands at a vertex, counterclockwise.
pub(super) fn ends_round(rotation: &[End], lanes: &[Vec<usize>]) -> Vec<usize> {
    let mut ends = Vec::new();
    for end in rotation {
        let first = ends.len();
        ends.extend(lanes[end.edge()].iter().map(|strand| 2 * strand + end.0 % 2));
        if end.is_head() {
            ends[first..].reverse();
        }
    }
    ends
}
