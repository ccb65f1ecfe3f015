//! Steiner trees as files: PACE solutions, and certificates of one tree.

use crate::Error;
use crate::check::reduction::steiner::prepared::Prepared;
use crate::check::{Checked, DisjointSets, Violation, judge};
use crate::exact::Number;
use crate::io::{Source, json};
use crate::model::Certificate;
use crate::model::graph::{Edge, GraphSolution};
use std::collections::HashMap;

/// The kept edges that the file names. They are known to form a Steiner tree.
pub(super) fn read(source: &Source, prepared: &Prepared) -> Checked<Vec<usize>> {
    let text = source.text();
    let named = if json::opens_object(text) { certified(source)? } else { listed(text)? };
    let graph = prepared.source;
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
    prepared.tree_weight(&edges)?;
    Ok(edges)
}

/// The `VALUE` line is passed over: the weight that counts is that of the edges.
fn listed(text: &str) -> crate::Result<Vec<[String; 2]>> {
    if text.trim().is_empty() {
        return Err(Error::input("the file is empty"));
    }
    let mut edges = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        let words: Vec<&str> = if line.contains('\t') {
            line.split('\t').map(str::trim).filter(|word| !word.is_empty()).collect()
        } else {
            line.split_whitespace().collect()
        };
        match words[..] {
            [] => {}
            [first, ..] if first.starts_with('#') || first.eq_ignore_ascii_case("VALUE") => {}
            [a, b] | ["E", a, b] | ["E", a, b, _] => edges.push([a.into(), b.into()]),
            ["c", ..] => {}
            _ => {
                let expected = "expected `VALUE WEIGHT`, or the two vertices of an edge";
                return Err(Error::input(expected).at_line(number));
            }
        }
    }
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
