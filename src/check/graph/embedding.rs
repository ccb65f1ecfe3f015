//! The rotation system is well formed, and lies in the plane by Euler's formula.

use crate::check::{Checked, DisjointSets, Violation};
use crate::exact::Number;
use crate::model::graph::{End, GraphInstance};
use crate::{Error, Result};
use std::collections::HashSet;

/// Demands a plane graph, or a well-formed abstract one of at most one colour.
pub(crate) fn admissible(graph: &GraphInstance) -> Checked {
    if graph.is_abstract && graph.terminals().len() <= 1 {
        Ok(well_formed(graph)?)
    } else {
        plane(graph)
    }
}

/// Demands a well-formed graph in which each component with an edge has V − E + F = 2.
pub(crate) fn plane(graph: &GraphInstance) -> Checked {
    well_formed(graph)?;
    if graph.is_abstract {
        let message =
            "the graph is `abstract`, but several colours and reductions need a plane one";
        return Err(Violation::new("not-plane", message).into());
    }
    let mut components = DisjointSets::new(graph.vertices.len());
    for edge in &graph.edges {
        components.unite(edge.tail, edge.head);
    }
    let mut euler = vec![0_i64; graph.vertices.len()];
    for vertex in 0..graph.vertices.len() {
        euler[components.find(vertex)] += 1;
    }
    for edge in &graph.edges {
        euler[components.find(edge.tail)] -= 1;
    }
    for face in graph.faces() {
        euler[components.find(graph.vertex_at(face[0]))] += 1;
    }
    for edge in &graph.edges {
        let found = euler[components.find(edge.tail)];
        if found != 2 {
            let message = format!(
                "the rotation is not plane: the component of vertex {:?} has V − E + F = {found}, not 2",
                graph.name(edge.tail)
            );
            return Err(Violation::new("not-plane", message).into());
        }
    }
    Ok(())
}

/// Names are distinct, weights are not negative, and each end is listed once, at its own vertex.
fn well_formed(graph: &GraphInstance) -> Result<()> {
    let count = graph.vertices.len();
    let mut names = HashSet::new();
    if let Some(vertex) = (0..count).find(|&vertex| !names.insert(graph.name(vertex))) {
        return Err(Error::input(format!("two vertices are named {:?}", graph.name(vertex))));
    }
    for (index, edge) in graph.edges.iter().enumerate() {
        if edge.tail.max(edge.head) >= count {
            return Err(Error::input(format!("edge {index} ends beyond the {count} vertices")));
        }
        if edge.weight < Number::default() {
            return Err(Error::input(format!("edge {index} has a negative weight")));
        }
    }
    let mut listed = vec![false; 2 * graph.edges.len()];
    for (index, vertex) in graph.vertices.iter().enumerate() {
        for &end in &vertex.rotation {
            let fault = if end.0 >= listed.len() || graph.vertex_at(end) != index {
                "which does not lie there"
            } else if std::mem::replace(&mut listed[end.0], true) {
                "twice"
            } else {
                continue;
            };
            let (name, end) = (graph.name(index), end.0);
            return Err(Error::input(format!("vertex {name:?} lists edge end {end} {fault}")));
        }
    }
    listed.iter().position(|&seen| !seen).map_or(Ok(()), |end| {
        let name = graph.name(graph.vertex_at(End(end)));
        Err(Error::input(format!("the rotation of vertex {name:?} lacks edge end {end}")))
    })
}
