//! A certificate's graph is the one of a given instance: vertices are matched by name, and edges by
//! sorting.

use crate::check::{Checked, Stop, Violation};
use crate::exact::Number;
use crate::model::graph::{End, GraphInstance};
use std::collections::HashMap;

/// Demands the same named vertices, colours and weighted edges, listed in any order, and the same
/// rotation unless the given instance fixes none. Both graphs must be well formed.
pub(crate) fn same_graph(graph: &GraphInstance, given: &GraphInstance) -> Checked {
    let sizes =
        |it: &GraphInstance| format!("{} vertices and {} edges", it.vertices.len(), it.edges.len());
    if (graph.vertices.len(), graph.edges.len()) != (given.vertices.len(), given.edges.len()) {
        return Err(mismatch(format!("it has {}, the instance {}", sizes(graph), sizes(given))));
    }
    let vertices = match_vertices(graph, given)?;
    let mut image = vec![End(0); 2 * graph.edges.len()];
    let theirs = sorted_edges(given, |vertex| vertex);
    for ((key, end), (their_key, their_end)) in
        sorted_edges(graph, |vertex| vertices[vertex]).into_iter().zip(theirs)
    {
        if key != their_key {
            let (a, b, weight) = key.min(their_key);
            let (a, b) = (given.name(a), given.name(b));
            return Err(mismatch(format!("only one has an edge {a:?}–{b:?} of weight {weight}")));
        }
        image[end.0] = their_end;
        image[end.opposite().0] = their_end.opposite();
    }
    // Whoever gives a planar instance counts on a solution without crossings.
    if graph.is_abstract != given.is_abstract {
        return Err(mismatch("only one is `abstract`, which a planar instance never is".into()));
    }
    if given.embedding_chosen {
        return Ok(());
    }
    let (next, their_next) = (graph.next_in_face(), given.next_in_face());
    match (0..image.len()).find(|&dart| image[next[dart].0] != their_next[image[dart].0]) {
        Some(dart) => {
            let name = graph.name(graph.vertex_at(next[dart]));
            Err(mismatch(format!("the edges round vertex {name:?} are in another order")))
        }
        None => Ok(()),
    }
}

pub(crate) fn not_a_graph() -> Stop {
    Violation::new("instance-mismatch", "the given instance is not a graph").into()
}

fn mismatch(difference: String) -> Stop {
    let message = format!("the certificate's graph is not the instance: {difference}");
    Violation::new("instance-mismatch", message).into()
}

/// For each vertex, the given one of the same name.
fn match_vertices(graph: &GraphInstance, given: &GraphInstance) -> Checked<Vec<usize>> {
    let by_name: HashMap<_, _> = (0..given.vertices.len()).map(|v| (given.name(v), v)).collect();
    let matched = graph.vertices.iter().enumerate().map(|(index, vertex)| {
        let name = graph.name(index);
        let fault = |what: &str| Err(mismatch(format!("vertex {name:?} {what}")));
        let Some(&found) = by_name.get(&name) else { return fault("is not in the instance") };
        let theirs = &given.vertices[found];
        match (&vertex.position, &theirs.position) {
            _ if vertex.color != theirs.color => fault("has another colour"),
            (Some(a), Some(b)) if a != b => fault("has another position"),
            _ => Ok(found),
        }
    });
    matched.collect()
}

/// Each edge's renamed vertices and weight, with its end at the lesser vertex. Equal edges keep
/// the order in which they are listed.
fn sorted_edges(
    graph: &GraphInstance,
    rename: impl Fn(usize) -> usize,
) -> Vec<((usize, usize, &Number), End)> {
    let keyed = graph.edges.iter().enumerate().map(|(index, edge)| {
        let (tail, head) = (rename(edge.tail), rename(edge.head));
        let end = if tail <= head { End::tail(index) } else { End::head(index) };
        ((tail.min(head), tail.max(head), &edge.weight), end)
    });
    let mut edges: Vec<_> = keyed.collect();
    edges.sort_unstable();
    edges
}
