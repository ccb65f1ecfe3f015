//! Tours and trees in a plane graph. The arguments are in `proofs/graphs.md`.

pub(crate) mod bound;
mod drawing;
mod embedding;
mod identity;

pub(crate) use drawing::length;
pub(super) use drawing::list_infeasibilities;
pub(crate) use embedding::{admissible, plane};
pub(crate) use identity::{not_a_graph, same_graph};

use crate::check::bound::at_most_the_length;
use crate::check::figures::Measure;
use crate::check::{Checked, Faults, Proved, Violation};
use crate::model::graph::{GraphInstance, GraphSolution, Shape};
use crate::model::{Content, Instance};

pub(super) fn verify(
    shape: Shape,
    body: &GraphSolution,
    instance: Option<&Instance>,
    faults: &mut Faults,
) -> Checked<Proved> {
    let GraphSolution { graph, solution, claims } = body;
    let mut proved = Proved::default();
    admissible(graph)?;
    let (vertices, edges) = (graph.vertices.len(), graph.edges.len());
    let is_plane = if graph.is_abstract { "is not claimed to be planar" } else { "is plane" };
    proved
        .statements
        .push(format!("the graph of {vertices} vertices and {edges} edges {is_plane}"));
    faults.note(match instance {
        None => Ok(()),
        Some(Instance(Content::Graph(given), _)) => same_graph(graph, given),
        Some(_) => Err(not_a_graph()),
    })?;
    state_embedding(graph, instance, &mut proved);
    let is_feasible =
        faults.holds(|faults| list_infeasibilities(shape, graph, solution, faults))?;
    let each = if shape == Shape::Tours { "one closed curve" } else { "one tree" };
    let crossings = if graph.is_abstract { "but may cross itself" } else { "and nothing crosses" };
    proved
        .statements
        .push(format!("each colour forms {each} through all its terminals, {crossings}"));

    let length = length(graph, solution)?;
    proved.length = Some(Measure::exactly(&length));
    if let Some(claim) = &claims.length_at_most {
        if length > *claim {
            let message = format!("the length is {length}, above the claimed {claim}");
            faults.add(Violation::new("length", message))?;
        }
        proved.statements.push(format!("the length is at most {claim}"));
    }
    if !is_feasible {
        return Ok(proved);
    }
    faults.note(bound::verify(shape, graph, claims, &mut proved))?;
    if let Some(claim) = &claims.optimum_at_least {
        faults.note(at_most_the_length(claim, length < *claim))?;
    }
    Ok(proved)
}

/// With two colours the optimum depends on the embedding, so the verdict says whose that is.
fn state_embedding(graph: &GraphInstance, instance: Option<&Instance>, proved: &mut Proved) {
    if graph.is_abstract {
        proved.details.insert("embedding".into(), "none".into());
        return proved.conditions.push("with no claim of planarity or of noncrossing".into());
    }
    let is_given = instance.is_some() && without_embedding(instance).is_none();
    let whose = if is_given { "instance" } else { "certificate" };
    proved.details.insert("embedding".into(), whose.into());
    if !is_given && graph.terminals().len() > 1 {
        proved.conditions.push("in the embedding that the certificate holds".into());
        proved.warnings.extend(instance.map(|_| {
            "the instance fixes no embedding, and another one may allow a shorter solution".into()
        }));
    }
}

/// The given graph, if its file fixes no embedding.
fn without_embedding(instance: Option<&Instance>) -> Option<&GraphInstance> {
    match instance? {
        Instance(Content::Graph(given), _) if given.embedding_chosen => Some(given),
        _ => None,
    }
}

/// Whether the bound may have been raised by the choice of an embedding. Only the dynamic program
/// sees the embedding, and the one that the instance's reader takes is not the author's choice.
pub(super) fn bound_rests_on_authors_embedding(
    GraphSolution { graph, claims, .. }: &GraphSolution,
    instance: Option<&Instance>,
) -> bool {
    let runs_program = claims.optimum_proof.as_ref().is_some_and(|proof| proof.program.is_some());
    let at_stake = runs_program && graph.terminals().len() > 1;
    let Some(given) = without_embedding(instance).filter(|_| at_stake) else { return false };
    let mut read = GraphInstance { embedding_chosen: false, ..given.clone() };
    let differs = same_graph(graph, &read).is_err();
    // A mirror image has the same solutions.
    read.vertices.iter_mut().for_each(|vertex| vertex.rotation.reverse());
    differs && same_graph(graph, &read).is_err()
}
