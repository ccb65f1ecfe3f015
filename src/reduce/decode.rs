//! From a solution of the image back to a witness of the source.

use super::{Extracted, assignment, not_a_reduction, steiner_tree};
use crate::check::reduction::max2sat::{decode::Assignment, gadgets::Gadgets};
use crate::check::reduction::steiner::prepared::Prepared;
use crate::check::reduction::steiner::rings::Rings;
use crate::check::{Verdict, judge};
use crate::io::curves::{self, Nodes, Polyline};
use crate::io::{ReadOptions, Source, admitted, json};
use crate::model::graph::{GraphInstance, GraphSolution, Thickened};
use crate::model::reduction::{Max2SatReduction, SteinerReduction};
use crate::model::{Certificate, Content, Curve, Instance, Origin, TerminalGroup};
use crate::{Error, Result};
use std::collections::{BTreeMap, HashMap};

/// Reads the assignment (as `o` and `v` lines) or the Steiner tree (as a PACE solution) out of a
/// solution of a reduction's instance.
///
/// Without a `solution`, it is the certificate's own witness. Paths come as a certificate, WKT or
/// GeoJSON, and trees as a `graph-trees` certificate. A feasible solution that passes the threshold
/// is decoded too, and its verdict is the violation `length`.
pub fn decode(certificate: &[u8], solution: Option<&Source>) -> Result<Extracted> {
    let mut certificate = Certificate::from_json(certificate)?;
    if !matches!(certificate, Certificate::Max2SatReduction(_) | Certificate::SteinerReduction(_)) {
        return Err(not_a_reduction(&certificate));
    }
    let mut notes = Vec::new();
    if let Some(source) = solution
        && let Some(verdict) = adopt(&mut certificate, source, &mut notes)?
    {
        return Ok(Extracted { bytes: None, verdict, notes });
    }
    let verdict = judge(&certificate, None)?;
    if !is_feasible(&verdict) {
        return Ok(Extracted { bytes: None, verdict, notes });
    }
    let text = match &certificate {
        Certificate::Max2SatReduction(Max2SatReduction {
            formula, curves: Some(curves), ..
        }) => assignment::write(&Assignment::of_paths(&Gadgets::of(formula)?, curves), formula),
        Certificate::SteinerReduction(SteinerReduction {
            source, solution: Some(trees), ..
        }) => {
            let prepared = admitted(Prepared::of(source))?;
            let tree = Rings::of(&prepared).decode(&prepared, trees);
            let weight = admitted(prepared.tree_weight(&tree))?;
            steiner_tree::write(&prepared, &tree, &weight)
        }
        _ => return Err(Error::input("it holds no witness; name a solution's file after it")),
    };
    Ok(Extracted { bytes: Some(text.into()), verdict, notes })
}

fn is_feasible(verdict: &Verdict) -> bool {
    verdict.violation().is_none_or(|violation| violation.code == "length")
}

/// Makes the solution the certificate's witness, or returns the verdict that stands in the way.
fn adopt(
    certificate: &mut Certificate,
    source: &Source,
    notes: &mut Vec<String>,
) -> Result<Option<Verdict>> {
    let other = json::is_certificate(source.text());
    let other = other.then(|| Certificate::from_json(source.bytes())).transpose();
    match (&mut *certificate, other.map_err(|error| error.at(source.name()))?) {
        (Certificate::Max2SatReduction(body), Some(Certificate::Paths(paths))) => {
            body.curves = Some(paths.curves);
        }
        (Certificate::Max2SatReduction(body), None) => {
            body.curves = Some(lines(&body.terminals, source, notes)?)
        }
        (Certificate::SteinerReduction(body), Some(Certificate::GraphTrees(trees))) => {
            body.solution = None;
            return adopt_trees(certificate, trees);
        }
        (Certificate::Max2SatReduction(_), _) => {
            let message = "expected paths as a `paths` certificate, WKT or GeoJSON";
            return Err(Error::input(message).at(source.name()));
        }
        _ => return Err(Error::input("expected a graph-trees certificate").at(source.name())),
    }
    Ok(None)
}

/// Lines in WKT or GeoJSON, each with the colour of the terminal at which it starts.
fn lines(pairs: &[TerminalGroup], source: &Source, notes: &mut Vec<String>) -> Result<Vec<Curve>> {
    let terminals = pairs.iter().flat_map(|pair| pair.points.iter().map(|it| (it, &pair.color)));
    let colors: BTreeMap<_, _> = terminals.collect();
    let curve = |Polyline { mut points, .. }| {
        points.dedup();
        let color = points.first().and_then(|start| colors.get(start));
        Curve { color: Some(color.map_or_else(String::new, |&it| it.clone())), points }
    };
    let origin = Origin::default();
    let lines = curves::read(source, &Nodes::new(pairs, &origin), &ReadOptions::default(), notes)?;
    Ok(lines.into_iter().map(curve).collect())
}

/// Both files are checked first, since the other may list the same graph in another order.
fn adopt_trees(certificate: &mut Certificate, mut trees: GraphSolution) -> Result<Option<Verdict>> {
    let verdict = judge(certificate, None)?;
    let (true, Certificate::SteinerReduction(body)) = (verdict.is_valid(), certificate) else {
        return Ok(Some(verdict));
    };
    trees.claims = Default::default();
    let image = Instance(Content::Graph(body.graph.clone()), Origin::default());
    let verdict = judge(&Certificate::GraphTrees(trees.clone()), Some(&image))?;
    if !verdict.is_valid() {
        return Ok(Some(verdict));
    }
    body.solution = renumber(&trees, &body.graph);
    Ok(None)
}

/// The same drawing in the numbering of `graph`, which is simple and names its vertices by index.
fn renumber(other: &GraphSolution, graph: &GraphInstance) -> Option<Thickened> {
    let names = (0..other.graph.vertices.len()).map(|vertex| other.graph.name(vertex).parse().ok());
    let vertices: Vec<usize> = names.collect::<Option<_>>()?;
    let by_ends =
        graph.edges.iter().enumerate().map(|(index, edge)| ((edge.tail, edge.head), index));
    let by_ends: HashMap<_, _> = by_ends.collect();
    let mut drawing = Thickened {
        strands: vec![vec![]; graph.edges.len()],
        blocks: vec![vec![]; vertices.len()],
    };
    let mut edges = Vec::new();
    for (edge, lanes) in other.graph.edges.iter().zip(&other.solution.strands) {
        let (tail, head) = (vertices[edge.tail], vertices[edge.head]);
        let index = *by_ends.get(&(tail, head)).or(by_ends.get(&(head, tail)))?;
        drawing.strands[index] = lanes.clone();
        if graph.edges[index].tail != tail {
            drawing.strands[index].reverse();
        }
        edges.push(index);
    }
    for (theirs, &ours) in vertices.iter().enumerate() {
        // The rotations agree but for where they start.
        let round = drawing.strands_round(graph, ours);
        let first =
            other.solution.strands_round(&other.graph, theirs).first().map(|it| edges[it.edge]);
        let shift = round.iter().position(|strand| Some(strand.edge) == first).unwrap_or(0);
        drawing.blocks[ours] = other.solution.blocks[theirs].clone();
        let places = drawing.blocks[ours].iter_mut().flat_map(|block| &mut block.ends);
        places.for_each(|place| *place = (*place + shift) % round.len());
    }
    Some(drawing)
}
