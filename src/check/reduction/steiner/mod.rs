//! Planar Steiner tree as two noncrossing spanning trees: Theorem 1.4 of the paper.

pub(crate) mod prepared;
pub(crate) mod rings;

use prepared::Prepared;
use rings::Rings;

use super::{not_the_image, same_threshold};
use crate::check::figures::Measure;
use crate::check::graph::{length, list_infeasibilities, not_a_graph, plane, same_graph};
use crate::check::{Checked, Faults, Proved, Violation};
use crate::exact::Number;
use crate::model::graph::{GraphInstance, Shape};
use crate::model::reduction::SteinerReduction;
use crate::model::{Content, Instance};
use serde_json::json;

/// Rebuilds the graph and the threshold; checks the two trees, and the tree that they stand for.
pub(crate) fn verify(
    body: &SteinerReduction,
    instance: Option<&Instance>,
    faults: &mut Faults,
) -> Checked<Proved> {
    let SteinerReduction { source, budget, threshold, graph, solution } = body;
    let prepared = Prepared::of(source)?;
    let built = prepared.threshold(budget)?;
    let rings = same_image(&prepared, graph)?;
    faults.note(same_threshold(threshold, &built))?;
    plane(graph)?;
    faults.note(match instance {
        None => Ok(()),
        Some(Instance(Content::Graph(given), _)) if given.terminals().len() == 2 => {
            same_graph(graph, given)
        }
        Some(Instance(Content::Graph(given), _)) => same_graph(source, given),
        Some(_) => Err(not_a_graph()),
    })?;

    let mut proved = Proved::default();
    let (vertices, edges) = (graph.vertices.len(), graph.edges.len());
    proved.statements.push(format!(
        "the two-coloured plane graph of {vertices} vertices and {edges} edges and the threshold \
         {threshold} are the image of the Steiner instance, for a budget of {budget}"
    ));
    let mut detail = |key: &str, value| proved.details.insert(key.into(), value);
    detail("vertices", json!(vertices));
    detail("edges", json!(edges));
    detail("threshold", json!(threshold));
    detail("witness", json!(solution.is_some()));
    let Some(solution) = solution else {
        let open = "not established: whether trees within the threshold exist; the file holds none";
        proved.statements.push(open.into());
        return Ok(proved);
    };

    let is_feasible =
        faults.holds(|faults| list_infeasibilities(Shape::Trees, graph, solution, faults))?;
    let length = length(graph, solution)?;
    proved.length = Some(Measure::exactly(&length));
    if !is_feasible {
        return Ok(proved);
    }
    let tree = rings.decode(&prepared, solution);
    let weight = prepared.tree_weight(&tree)?;
    if length > *threshold {
        let message = format!(
            "the two trees have length {length}, above the threshold {threshold}; their Steiner \
             tree weighs {weight}, where {budget} is allowed"
        );
        faults.add(Violation::new("length", message))?;
        return Ok(proved);
    }
    faults.note(within_budget(&weight, budget))?;
    proved.details.insert("tree_weight".into(), json!(weight));
    proved.statements.extend([
        format!("two noncrossing trees of length {length} span the two colours"),
        format!("they decode to a Steiner tree of weight {weight}"),
        "not established: that no Steiner tree is lighter".into(),
    ]);
    Ok(proved)
}

/// By the theorem this follows from the length. It is checked so that no verdict rests on that.
fn within_budget(weight: &Number, budget: &Number) -> Checked {
    if weight <= budget {
        return Ok(());
    }
    let message = format!("the trees decode to a Steiner tree of weight {weight}, above {budget}");
    Err(Violation::new("decoding", message).into())
}

/// The size comes first, so that a small file cannot ask for a large construction.
fn same_image(prepared: &Prepared, graph: &GraphInstance) -> Checked<Rings> {
    let (listed, needed) = ([graph.vertices.len(), graph.edges.len()], prepared.image_size());
    if listed.map(num_bigint::BigInt::from) != needed {
        return Err(not_the_image(format!(
            "the graph has {} vertices and {} edges; the source gives {} and {}",
            listed[0], listed[1], needed[0], needed[1]
        )));
    }
    let rings = Rings::of(prepared);
    same_items("vertex", &graph.vertices, &rings.graph.vertices)?;
    same_items("edge", &graph.edges, &rings.graph.edges)?;
    Ok(rings)
}

fn same_items<T: PartialEq + serde::Serialize>(what: &str, listed: &[T], built: &[T]) -> Checked {
    match listed.iter().zip(built).position(|(listed, built)| listed != built) {
        Some(at) => Err(not_the_image(format!("{what} {at} should be {}", json!(built[at])))),
        None => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_decoded_tree_has_to_meet_the_budget() {
        let meets = |weight: i64| super::within_budget(&weight.into(), &2.into()).is_ok();
        assert_eq!([meets(2), meets(3)], [true, false]);
    }
}
