//! Tours and trees in a plane graph. The arguments are in `proofs/graphs.md`.

pub(crate) mod bound;
mod drawing;
mod embedding;
mod identity;

pub(crate) use drawing::{feasible, length};
pub(crate) use embedding::plane;
pub(crate) use identity::same_graph;

use crate::check::{Checked, Proved, Violation};
use crate::model::graph::{GraphSolution, Shape};
use crate::model::{Content, Instance};

pub(crate) fn verify_tours(body: &GraphSolution, instance: Option<&Instance>) -> Checked<Proved> {
    verify(Shape::Tours, body, instance)
}

pub(crate) fn verify_trees(body: &GraphSolution, instance: Option<&Instance>) -> Checked<Proved> {
    verify(Shape::Trees, body, instance)
}

fn verify(shape: Shape, body: &GraphSolution, instance: Option<&Instance>) -> Checked<Proved> {
    let GraphSolution { graph, solution, claims } = body;
    let mut proved = Proved::default();
    plane(graph)?;
    let (vertices, edges) = (graph.vertices.len(), graph.edges.len());
    proved.statements.push(format!("the graph of {vertices} vertices and {edges} edges is plane"));
    match instance {
        None => {}
        Some(Instance(Content::Graph(given))) => same_graph(graph, given)?,
        Some(_) => Err(Violation::new("instance-mismatch", "the given instance is not a graph"))?,
    }
    feasible(shape, graph, solution)?;
    let each = if shape == Shape::Tours { "one closed curve" } else { "one tree" };
    proved
        .statements
        .push(format!("each colour forms {each} through all its terminals, and nothing crosses"));

    let length = length(graph, solution)?;
    proved.length = Some(length.to_length());
    if let Some(claim) = &claims.length_at_most {
        if length > *claim {
            let message = format!("the length is {length}, above the claimed {claim}");
            return Err(Violation::new("length", message).into());
        }
        proved.statements.push(format!("the length is at most {claim}"));
    }
    bound::verify(shape, graph, claims, &mut proved)?;
    Ok(proved)
}
