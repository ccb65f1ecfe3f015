//! A rotation system with whole weights: Dijkstra's algorithm on it, and the changes to it that
//! never raise the optimum.

use crate::check::DisjointSets;
use crate::exact::Number;
use crate::model::graph::{End, GraphInstance, Shape};
use crate::{Error, Result};
use num_integer::Integer;
use num_traits::ToPrimitive;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Heavier edges count as this many units. With [`MOST_VERTICES`], no distance overflows.
pub(crate) const HEAVIEST: u64 = 1 << 40;
const MOST_VERTICES: usize = 1 << 22;

/// The distance of a vertex that was not reached.
pub(crate) const FAR: u64 = u64::MAX;

#[derive(Clone, Debug)]
pub(crate) struct RotationSystem {
    /// An edge that has been left out is in no rotation.
    pub rotation: Vec<Vec<End>>,
    /// The vertex of each end.
    pub at: Vec<usize>,
    pub weights: Vec<u64>,
    /// The terminals of each colour that has more than one. The other colours cost nothing.
    pub terminals: Vec<Vec<usize>>,
    /// If not, the rotations are arbitrary, and there is at most one colour.
    pub is_plane: bool,
}

impl RotationSystem {
    /// The graph with its weights rounded down to whole units.
    pub(crate) fn of(graph: &GraphInstance, unit: &Number) -> Result<Self> {
        let (top, bottom) = unit.parts();
        if unit.sign().is_le() || top.bits().max(bottom.bits()) > 4096 {
            return Err(Error::input(
                "the `unit` must be positive, with parts of at most 4096 bits",
            ));
        }
        if graph.vertices.len() > MOST_VERTICES {
            return Err(Error::limit(format!("the graph has over {MOST_VERTICES} vertices")));
        }
        let units = |weight: &Number| {
            let (above, below) = weight.parts();
            (above * &bottom / (below * &top)).to_u64().map_or(HEAVIEST, |it| it.min(HEAVIEST))
        };
        Ok(Self {
            rotation: graph.vertices.iter().map(|vertex| vertex.rotation.clone()).collect(),
            at: graph.edges.iter().flat_map(|edge| [edge.tail, edge.head]).collect(),
            weights: graph.edges.iter().map(|edge| units(&edge.weight)).collect(),
            terminals: graph.terminals().into_values().filter(|all| all.len() > 1).collect(),
            is_plane: !graph.is_abstract,
        })
    }

    /// The vertex to which a dart leads.
    pub(crate) fn target(&self, dart: End) -> usize {
        self.at[dart.opposite().0]
    }

    pub(crate) fn weight(&self, dart: End) -> u64 {
        self.weights[dart.edge()]
    }

    /// For each vertex, the least of start plus distance over the sources, and the number of a source
    /// that gives it. Vertices are settled in that order for as long as `go_on` holds.
    pub(crate) fn nearest(
        &self,
        sources: impl Iterator<Item = (usize, u64)>,
        cost: impl Fn(End) -> u64,
        mut go_on: impl FnMut(usize, u64) -> bool,
    ) -> Vec<(u64, usize)> {
        let mut best = vec![(FAR, 0); self.rotation.len()];
        let mut starts = Vec::new();
        for (source, (vertex, start)) in sources.enumerate() {
            best[vertex] = best[vertex].min((start, source));
            starts.push(Reverse((start, vertex)));
        }
        starts.sort_unstable();
        let mut queue = BinaryHeap::new();
        while let Some(Reverse((distance, vertex))) =
            if starts.last() > queue.peek() { starts.pop() } else { queue.pop() }
        {
            if distance > best[vertex].0 {
                continue;
            }
            if !go_on(vertex, distance) {
                break;
            }
            for &dart in &self.rotation[vertex] {
                let (further, next) = (distance + cost(dart), self.target(dart));
                if further < best[next].0 {
                    best[next] = (further, best[vertex].1);
                    queue.push(Reverse((further, next)));
                }
            }
        }
        best
    }

    /// A positive number that divides the length of each colour in every solution.
    pub(crate) fn step(&self, shape: Shape) -> u64 {
        let common = self.weights.iter().fold(0, |common, weight| weight.gcd(&common)).max(1);
        // Copy 2v + p of a vertex is reached by walks of parity p.
        let mut parities = DisjointSets::new(2 * self.rotation.len());
        for (ends, weight) in self.at.chunks(2).zip(&self.weights) {
            let odd = usize::from((weight / common).is_odd());
            parities.unite(2 * ends[0], 2 * ends[1] + odd);
            parities.unite(2 * ends[0] + 1, 2 * ends[1] + 1 - odd);
        }
        let is_even = |vertex: usize| parities.find(2 * vertex) != parities.find(2 * vertex + 1);
        if shape == Shape::Tours && (0..self.rotation.len()).all(is_even) {
            2 * common
        } else {
            common
        }
    }

    /// Keeps only these edges, and of them only those that are connected to a terminal.
    pub(crate) fn keep(&mut self, wanted: impl Fn(usize) -> bool) {
        self.rotation.iter_mut().for_each(|ends| ends.retain(|end| wanted(end.edge())));
        let sources = self.terminals.iter().flatten().map(|&terminal| (terminal, 0));
        let reached = self.nearest(sources, |_| 0, |_, _| true);
        for (ends, _) in self.rotation.iter_mut().zip(reached).filter(|(_, it)| it.0 == FAR) {
            ends.clear();
        }
    }

    /// Adds an edge of weight 0, whose ends still have to be placed.
    fn add_free_edge(&mut self) -> usize {
        self.weights.push(0);
        self.at.extend([0, 0]);
        self.weights.len() - 1
    }

    fn add_vertex(&mut self, ends: Vec<End>) {
        ends.iter().for_each(|end| self.at[end.0] = self.rotation.len());
        self.rotation.push(ends);
    }

    /// Moves consecutive ends of a vertex to a new one, and returns the end that takes their place.
    fn split_off(&mut self, vertex: usize, mut ends: Vec<End>) -> End {
        let link = self.add_free_edge();
        ends.push(End::head(link));
        self.add_vertex(ends);
        self.at[End::tail(link).0] = vertex;
        End::tail(link)
    }

    /// The same thickened graph with no loop and no degree above `most`, which is at least 3. The
    /// new edges weigh nothing, and they and the new vertices come after the old ones.
    pub(crate) fn split(mut self, most: usize) -> Self {
        for vertex in 0..self.rotation.len() {
            let mut ends = std::mem::take(&mut self.rotation[vertex]);
            for end in &mut ends {
                if end.is_head() && self.target(*end) == vertex {
                    *end = self.split_off(vertex, vec![*end]);
                }
            }
            while ends.len() > most {
                let moved = ends.split_off(ends.len() + 1 - most);
                ends.push(self.split_off(vertex, moved));
            }
            self.rotation[vertex] = ends;
        }
        self
    }

    /// Cuts disjoint cycles lengthwise into two weightless copies with one link, and splits to
    /// degree 3. An edge becomes its right copy; the left copies are the first new edges, in order.
    pub(crate) fn slit(mut self, edges: &[usize]) -> Result<Self> {
        if !self.is_plane && !edges.is_empty() {
            return Err(Error::input(
                "`slit` edges need a plane graph, but this one is `abstract`",
            ));
        }
        let fault = || Error::input("the `slit` edges must form disjoint cycles");
        let mut left = vec![None; self.weights.len()];
        let mut cycles = DisjointSets::new(self.rotation.len());
        for &edge in edges {
            let is_kept = |tail: End| self.rotation[self.at[tail.0]].contains(&tail);
            if left.get(edge) != Some(&None) || !is_kept(End::tail(edge)) {
                return Err(fault());
            }
            left[edge] = Some(self.add_free_edge());
            cycles.unite(self.at[End::tail(edge).0], self.at[End::head(edge).0]);
            self.weights[edge] = 0;
        }
        // The copies of an end that come first and second in counterclockwise order.
        let copies = |end: End| {
            let copy = left[end.edge()]?;
            Some(if end.is_head() { [End::head(copy), end] } else { [end, End::tail(copy)] })
        };
        for vertex in 0..self.rotation.len() {
            let ends = self.rotation[vertex].clone();
            let slit = ends.iter().enumerate().filter_map(|(at, &end)| Some((at, copies(end)?)));
            let [(i, first), (j, second)] = match slit.collect::<Vec<_>>()[..] {
                [] => continue,
                [first, second] => [first, second],
                _ => return Err(fault()),
            };
            let mut near = [&[first[1]], &ends[i + 1..j], &[second[0]]].concat();
            let mut far = [&[second[1]], &ends[j + 1..], &ends[..i], &[first[0]]].concat();
            if cycles.find(vertex) == vertex {
                let link = self.add_free_edge();
                near.push(End::tail(link));
                far.push(End::head(link));
            }
            near.iter().for_each(|end| self.at[end.0] = vertex);
            self.rotation[vertex] = near;
            self.add_vertex(far);
        }
        Ok(self.split(3))
    }
}
