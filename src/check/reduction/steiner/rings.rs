//! The two-coloured graph: the subdivided source, and a ring on spokes inside each of its faces.

use super::Prepared;
use crate::check::DisjointSets;
use crate::model::graph::{Edge, End, GraphInstance, Thickened, Vertex};
use num_traits::ToPrimitive;
use std::ops::Range;

pub(crate) const BLUE: &str = "blue";
pub(crate) const RED: &str = "red";

/// The vertices are the kept ones of the source, those inside its edges, and a copy for each dart
/// of the subdivided graph. The edges are the halves, then a spoke for each dart, then a ring edge
/// for each dart.
pub(crate) struct Rings {
    pub graph: GraphInstance,
    /// For each edge of the source, its halves of unit edges from tail to head; none if dropped.
    pub halves: Vec<Range<usize>>,
    /// The number of vertices that are no copies.
    pub originals: usize,
    pub darts: usize,
}

impl Rings {
    /// The caller has made sure that the size is one that can be built.
    pub(crate) fn of(prepared: &Prepared) -> Self {
        let (graph, halves) = subdivide(prepared);
        let next = graph.next_in_face();
        let mut rings = Self { originals: graph.vertices.len(), darts: next.len(), graph, halves };
        let mut previous = next.clone();
        for dart in (0..next.len()).map(End) {
            previous[next[dart.0].0] = dart;
            rings.graph.edges.push(unit_edge(rings.graph.vertex_at(dart), rings.copy(dart)));
        }
        for vertex in 0..rings.originals {
            let darts = rings.graph.vertices[vertex].rotation.iter();
            let rotation = darts.flat_map(|&dart| [dart, End::tail(rings.spoke(dart))]).collect();
            rings.graph.vertices[vertex].rotation = rotation;
        }
        for dart in (0..next.len()).map(End) {
            rings.graph.edges.push(unit_edge(rings.copy(dart), rings.copy(next[dart.0])));
            let (onwards, back) = (rings.ring(dart), rings.ring(previous[dart.0]));
            let rotation = vec![End::head(rings.spoke(dart)), End::tail(onwards), End::head(back)];
            rings.graph.vertices.push(vertex(RED, rotation));
        }
        rings
    }

    /// The copy of a dart's origin in the face on its left.
    pub(crate) fn copy(&self, dart: End) -> usize {
        self.originals + dart.0
    }

    pub(crate) fn spoke(&self, dart: End) -> usize {
        self.darts / 2 + dart.0
    }

    /// The ring edge that runs beside a dart.
    pub(crate) fn ring(&self, dart: End) -> usize {
        self.darts / 2 + self.darts + dart.0
    }

    /// A Steiner tree of the source, from the edges on which the blue tree of a solution runs.
    pub(crate) fn decode(&self, prepared: &Prepared, solution: &Thickened) -> Vec<usize> {
        let is_blue = |edge: usize| solution.strands[edge].iter().any(|color| color == BLUE);
        let is_covered = |half: usize| {
            [half, self.ring(End::tail(half)), self.ring(End::head(half))].into_iter().any(is_blue)
        };
        let edges = &prepared.source.edges;
        let mut parts = DisjointSets::new(prepared.source.vertices.len());
        let mut tree = prepared.edges.clone();
        tree.retain(|&edge| {
            self.halves[edge].clone().all(is_covered)
                && parts.unite(edges[edge].tail, edges[edge].head)
        });
        let home = parts.find(prepared.terminals[0]);
        tree.retain(|&edge| parts.find(edges[edge].tail) == home);
        tree
    }
}

/// The kept part of the source, where an edge of weight w is a path of 2w edges.
fn subdivide(prepared: &Prepared) -> (GraphInstance, Vec<Range<usize>>) {
    let source = prepared.source;
    let mut graph = GraphInstance::default();
    for &kept in &prepared.vertices {
        let color = if source.vertices[kept].color.is_some() { BLUE } else { RED };
        graph.vertices.push(vertex(color, Vec::new()));
    }
    let renumbered = |vertex| prepared.vertices.partition_point(|&kept| kept < vertex);
    let mut halves = vec![0..0; source.edges.len()];
    for &kept in &prepared.edges {
        let Edge { tail, head, weight, .. } = &source.edges[kept];
        let first = graph.edges.len();
        halves[kept] = first..first + 2 * weight.floor().to_usize().unwrap_or(0);
        let mut last = renumbered(*tail);
        for half in first..halves[kept].end - 1 {
            graph.edges.push(unit_edge(last, graph.vertices.len()));
            last = graph.vertices.len();
            graph.vertices.push(vertex(RED, vec![End::head(half), End::tail(half + 1)]));
        }
        graph.edges.push(unit_edge(last, renumbered(*head)));
    }
    let outer_half = |end: &End| {
        let mut halves = halves[end.edge()].clone();
        if end.is_head() { halves.next_back().map(End::head) } else { halves.next().map(End::tail) }
    };
    for (vertex, &kept) in graph.vertices.iter_mut().zip(&prepared.vertices) {
        vertex.rotation = source.vertices[kept].rotation.iter().filter_map(outer_half).collect();
    }
    (graph, halves)
}

fn vertex(color: &str, rotation: Vec<End>) -> Vertex {
    Vertex { color: Some(color.into()), rotation, ..Vertex::default() }
}

fn unit_edge(tail: usize, head: usize) -> Edge {
    Edge { tail, head, weight: 1.into(), ..Edge::default() }
}
