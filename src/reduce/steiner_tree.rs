//! Steiner trees: from a solver's edges or a certificate of one tree, and as a PACE solution.

use crate::Error;
use crate::check::reduction::steiner::prepared::Prepared;
use crate::check::{Checked, DisjointSets, Violation, judge};
use crate::exact::Number;
use crate::io::graph::solution::{self, Route, Routes};
use crate::io::{Ledger, Source, json};
use crate::model::Certificate;
use crate::model::graph::{Edge, GraphSolution, Shape};
use std::collections::HashMap;

/// The kept edges that the file names. They are known to form a Steiner tree.
pub(super) fn read(
    source: &Source,
    prepared: &Prepared,
    ledger: &mut Ledger,
) -> Checked<Vec<usize>> {
    let graph = prepared.source;
    let (mut routes, mut named) = (Routes::default(), Vec::new());
    if json::is_certificate(source.text()) {
        named = certified(source)?;
    } else {
        routes = solution::read(source, graph, Shape::Trees, ledger)?;
    }
    if let Some(error) = &routes.unknown_vertex {
        return Err(Violation::new("not-a-tree", format!("{}: {error}", source.name())).into());
    }
    for Route { vertices, is_edge, .. } in &routes.all {
        let steps = vertices.windows(2).filter(|step| *is_edge || step[0] != step[1]);
        named.extend(steps.map(|step| [graph.name(step[0]), graph.name(step[1])]));
    }
    let mut kept = HashMap::new();
    for &edge in &prepared.edges {
        let (tail, head) = (graph.name(graph.edges[edge].tail), graph.name(graph.edges[edge].head));
        kept.extend([([tail.clone(), head.clone()], edge), ([head, tail], edge)]);
    }
    let find = |ends: &[String; 2]| {
        kept.get(ends).copied().ok_or_else(|| {
            let [a, b] = ends;
            let message =
                format!("the tree has an edge {a:?}–{b:?}, but the terminals' component has none");
            Violation::new("not-a-tree", message).into()
        })
    };
    let edges = named.iter().map(find).collect::<Checked<Vec<_>>>()?;
    ledger.notes(routes.wrong_value(&prepared.tree_weight(&edges)?));
    Ok(edges)
}

/// A tree in the thickened graph may pass a vertex or an edge twice, so cycles are left out.
fn certified(source: &Source) -> Checked<Vec<[String; 2]>> {
    let certificate = Certificate::from_json(source.bytes())?;
    let Certificate::GraphTrees(GraphSolution { graph, solution, .. }) = &certificate else {
        let message = format!("expected a graph-trees certificate, not {}", certificate.kind());
        return Err(Error::input(message).into());
    };
    judge(&certificate, None)?.outcome?;
    if graph.terminals().len() > 1 {
        return Err(Error::input("a Steiner tree has one colour, but this has more").into());
    }
    let mut parts = DisjointSets::new(graph.vertices.len());
    let used = graph.edges.iter().zip(&solution.strands);
    let used = used.filter(|(edge, lanes)| !lanes.is_empty() && parts.unite(edge.tail, edge.head));
    Ok(used.map(|(edge, _)| [graph.name(edge.tail), graph.name(edge.head)]).collect())
}

/// A PACE solution. A tab parts two names that hold blanks.
pub(super) fn write(prepared: &Prepared, tree: &[usize], weight: &Number) -> String {
    let graph = prepared.source;
    let line = |&edge: &usize| {
        let Edge { tail, head, .. } = graph.edges[edge];
        let names = [graph.name(tail), graph.name(head)];
        names.join(if names.iter().any(|name| name.contains(' ')) { "\t" } else { " " }) + "\n"
    };
    format!("VALUE {weight}\n{}", tree.iter().map(line).collect::<String>())
}
