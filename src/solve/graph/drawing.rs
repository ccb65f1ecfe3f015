//! A solution as all solvers here hand it over, and how it is carried to a coarser graph.
//!
//! Each colour is connected and nothing crosses. It may hold cycles, and a block of a tour may have
//! any even number of ends: a tree or a tour that is at most as long can be read off.

use crate::check::DisjointSets;
use crate::check::graph::bound::rotation_system::RotationSystem;
use crate::model::graph::{End, GraphInstance, Shape};

/// One strand, or two of a tour side by side.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    pub color: usize,
    pub strands: u64,
    /// The blocks at its tail and at its head.
    pub blocks: [usize; 2],
}

#[derive(Clone, Debug)]
pub(crate) struct Drawing {
    /// For each edge, from right to left.
    pub segments: Vec<Vec<Segment>>,
    /// All blocks have numbers below this.
    pub blocks: usize,
}

impl Drawing {
    pub(super) fn length(&self, system: &RotationSystem) -> u64 {
        let strands = self
            .segments
            .iter()
            .map(|segments| segments.iter().map(|segment| segment.strands).sum::<u64>());
        strands.zip(&system.weights).map(|(strands, weight)| strands * weight).sum()
    }

    /// The places in its edge of the segments at an end, counterclockwise.
    pub(super) fn places(&self, end: End) -> impl Iterator<Item = usize> + use<> {
        Self::places_among(self.segments[end.edge()].len(), end)
    }

    pub(super) fn places_among(count: usize, end: End) -> impl Iterator<Item = usize> {
        (0..count).map(move |at| if end.is_head() { count - 1 - at } else { at })
    }

    /// Shrinks all edges but the first ones to points.
    pub(super) fn contracted(mut self, edges: usize) -> Self {
        let mut united = DisjointSets::new(self.blocks);
        for segment in self.segments.drain(edges..).flatten() {
            united.unite(segment.blocks[0], segment.blocks[1]);
        }
        self.renamed(&mut united)
    }

    fn renamed(mut self, united: &mut DisjointSets) -> Self {
        for segment in self.segments.iter_mut().flatten() {
            segment.blocks = segment.blocks.map(|block| united.find(block));
        }
        self
    }

    /// Lays the two copies of each slit edge side by side, in a graph of this many edges.
    pub(super) fn closed_up(mut self, slit: &[usize], edges: usize) -> Self {
        for (index, &edge) in slit.iter().enumerate() {
            let left = std::mem::take(&mut self.segments[edges + index]);
            self.segments[edge].extend(left);
        }
        self.contracted(edges)
    }

    /// Rewires the segments of each edge until at most three are left. No other edge changes.
    pub(super) fn patched(mut self, shape: Shape) -> Self {
        let mut united = DisjointSets::new(self.blocks);
        for edge in 0..self.segments.len() {
            loop {
                self.segments[edge].dedup_by(|segment, before| {
                    let alike = segment.color == before.color;
                    if alike {
                        (0..2).for_each(|end| {
                            _ = united.unite(segment.blocks[end], before.blocks[end])
                        });
                        let is_double = shape == Shape::Tours && segment.strands == before.strands;
                        before.strands = 1 + u64::from(is_double);
                    }
                    alike
                });
                if self.segments[edge].len() <= 3 {
                    break;
                }
                self.drop_two(edge, &mut united);
            }
        }
        self.renamed(&mut united)
    }

    /// Of four segments of alternating colours, drops the middle two. Each is tied to its like at
    /// one end, and one of the two ways to do so keeps both colours connected.
    fn drop_two(&mut self, edge: usize, united: &mut DisjointSets) {
        let [a, b, c, d] = [0, 1, 2, 3].map(|at| self.segments[edge][at].blocks);
        self.segments[edge].drain(1..3);
        let tie = |sets: &mut DisjointSets, end: usize| {
            sets.unite(a[end], c[end]);
            sets.unite(b[1 - end], d[1 - end]);
        };
        let mut connected = united.clone();
        tie(&mut connected, 0);
        for segment in self.segments.iter().flatten() {
            connected.unite(segment.blocks[0], segment.blocks[1]);
        }
        let holds = [b, c].iter().all(|ends| connected.find(ends[0]) == connected.find(ends[1]));
        tie(united, usize::from(!holds));
    }
}

/// The names of the colours in the order of a rotation system, which leaves out those with one
/// terminal.
pub(super) fn system_colors(graph: &GraphInstance) -> impl Iterator<Item = &str> {
    graph.terminals().into_iter().filter(|(_, all)| all.len() > 1).map(|(color, _)| color)
}
