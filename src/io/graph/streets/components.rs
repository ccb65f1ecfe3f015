//! The connected components of a graph, by union-find, and subgraphs.

use crate::check::DisjointSets;
use crate::model::graph::{End, GraphInstance};

/// For each vertex, the least one of its component in these edges.
pub(super) fn components(vertices: usize, edges: impl Iterator<Item = [usize; 2]>) -> Vec<usize> {
    let mut sets = DisjointSets::new(vertices);
    edges.for_each(|[a, b]| _ = sets.unite(a, b));
    (0..vertices).map(|vertex| sets.find(vertex)).collect()
}

/// Keeps the wanted items of a list.
pub(super) fn retain<T>(items: &mut Vec<T>, wanted: &[bool]) {
    let mut wanted = wanted.iter();
    items.retain(|_| wanted.next() == Some(&true));
}

/// Keeps the wanted vertices and edges, with their names and the rotations that they have. The
/// vertices of a wanted edge must be wanted.
pub(super) fn restrict(graph: &mut GraphInstance, vertices: &[bool], edges: &[bool]) {
    let renumbering = |wanted: &[bool]| -> Vec<usize> {
        let number = |next: &mut usize, &is| Some(std::mem::replace(next, *next + usize::from(is)));
        wanted.iter().scan(0, number).collect()
    };
    let (new_vertex, new_edge) = (renumbering(vertices), renumbering(edges));
    for (index, vertex) in graph.vertices.iter_mut().enumerate() {
        vertex.id.get_or_insert_with(|| index.to_string());
        vertex.rotation.retain(|end| edges[end.edge()]);
        for end in &mut vertex.rotation {
            *end = End(2 * new_edge[end.edge()] + usize::from(end.is_head()));
        }
    }
    for edge in &mut graph.edges {
        (edge.tail, edge.head) = (new_vertex[edge.tail], new_vertex[edge.head]);
    }
    retain(&mut graph.vertices, vertices);
    retain(&mut graph.edges, edges);
}
