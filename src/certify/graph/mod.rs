//! Strands and blocks for the walks or the edges that another program found in a plane graph.

mod blocks;
mod discs;

use super::strands::{Crossing, Strands, Walk};
use super::{Draft, given_certificate};
use crate::check::graph::{admissible, length, same_graph};
use crate::check::{Checked, Stop, Violation};
use crate::io::graph::solution::{self, Route};
use crate::io::{Ledger, Source, admitted};
use crate::model::Certificate;
use crate::model::graph::{End, GraphClaims, GraphInstance, GraphSolution, Shape, Thickened};
use crate::solve::graph::{Drawing, Segment, thickened};
use crate::{Error, Result};
use std::collections::HashMap;

/// The strands of all colours. Strand `s` has the end `2s` at the tail of its edge.
struct Fabric<'a> {
    graph: &'a GraphInstance,
    names: Vec<&'a str>,
    edges: Vec<usize>,
    colors: Vec<usize>,
}

/// An order of the strands on each edge, and the block of each of their ends.
struct Layout {
    lanes: Vec<Vec<usize>>,
    blocks: Vec<usize>,
}

pub(super) fn draft(shape: Shape, graph: &GraphInstance, source: &Source) -> Result<Draft> {
    let mut notes = Vec::new();
    if let Some(certificate) = given_certificate(source, shape_kind(shape), &mut notes)?
        && let Certificate::GraphTours(body) | Certificate::GraphTrees(body) = certificate
    {
        let is_same = admissible(&body.graph).and_then(|()| same_graph(&body.graph, graph));
        admitted(is_same).map_err(|error| error.at(source.name()))?;
        return Ok(Draft::new(claimed(shape, body.graph, body.solution)?, notes));
    }
    let mut ledger = Ledger::default();
    let routes = solution::read(source, graph, shape, &mut ledger)
        .and_then(|mut routes| routes.unknown_vertex.take().map_or(Ok(routes), Err))
        .map_err(|error| error.at(source.name()))?;
    let names = graph.terminals().into_keys().collect();
    let mut fabric = Fabric { graph, names, edges: Vec::new(), colors: Vec::new() };
    let mut hint = None;
    let (layout, fault) = match fabric.lay_out(shape, &routes.all, &mut notes, &mut hint) {
        Ok(layout) => (layout, None),
        Err(Stop::Violated(fault)) => (blocks::plain(&fabric), Some(*fault)),
        Err(Stop::Refused(error)) => return Err(error.at(source.name())),
    };
    let solution = fabric.thickened(if fault.is_some() { Shape::Trees } else { shape }, layout);
    let weight = length(graph, &solution)?;
    ledger.notes(routes.wrong_value(&weight).filter(|_| fault.is_none()));
    notes.splice(..0, ledger.into_notes(source.name()));
    let is_crossing = fault.as_ref().is_some_and(|fault| fault.code == "intersection");
    if is_crossing && graph.embedding_chosen && hint.is_none() {
        let advice = "give the graph the coordinates or the rotation that the solver used";
        hint = Some(format!("the graph fixes no embedding, and another may do; {advice}"));
    }
    Ok(Draft { fault, hint, ..Draft::new(claimed(shape, graph.clone(), solution)?, notes) })
}

fn shape_kind(shape: Shape) -> &'static str {
    if shape == Shape::Tours { "graph-tours" } else { "graph-trees" }
}

fn claimed(shape: Shape, graph: GraphInstance, solution: Thickened) -> Result<Certificate> {
    let length_at_most = Some(length(&graph, &solution)?);
    let claims = GraphClaims { length_at_most, ..GraphClaims::default() };
    Ok(Certificate::graph(shape, GraphSolution { graph, solution, claims }))
}

impl Fabric<'_> {
    fn lay_out(
        &mut self,
        shape: Shape,
        routes: &[Route],
        notes: &mut Vec<String>,
        hint: &mut Option<String>,
    ) -> Checked<Layout> {
        let walks = self.follow(shape, routes, notes)?;
        if shape == Shape::Trees || routes.iter().any(|route| route.is_edge) {
            return blocks::search(shape, self, notes);
        }
        let strands = Strands::of(walks);
        let rotations = self.graph.vertices.iter().map(|vertex| &vertex.rotation[..]);
        let lanes = match self.graph.is_abstract {
            true => Ok(blocks::plain(self).lanes),
            false => strands.lanes(self.graph.edges.len(), rotations),
        };
        match lanes {
            Ok(lanes) => {
                let blocks = strands.mates.iter().enumerate().map(|(end, &mate)| end.min(mate));
                Ok(Layout { lanes, blocks: blocks.collect() })
            }
            // The author never saw this embedding, and one colour has the same tours in any.
            Err(_) if self.graph.embedding_chosen && self.names.len() == 1 => {
                notes.push(
                    "the walk crosses itself in the chosen embedding, so its edges are joined anew"
                        .into(),
                );
                blocks::search(shape, self, notes)
            }
            Err(Crossing { strands, place }) => {
                if blocks::search(shape, self, &mut Vec::new()).is_ok() {
                    let advice = "give them as a list of edges";
                    *hint =
                        Some(format!("other walks along the same edges do not cross; {advice}"));
                }
                let [a, b] = strands.map(|strand| self.names[self.colors[strand]]);
                let other = if a == b { "itself".into() } else { format!("the {b:?} walk") };
                let what = format!(
                    "the {a:?} walk crosses {other}, there or on the stretch that they share, in \
                     any order of the strands"
                );
                Err(self.fault("intersection", self.graph.vertex_at(place), &what))
            }
        }
    }

    /// Makes a strand of each step.
    fn follow(
        &mut self,
        shape: Shape,
        routes: &[Route],
        notes: &mut Vec<String>,
    ) -> Checked<Vec<Walk>> {
        let graph = self.graph;
        let mut darts = HashMap::<_, Vec<End>>::new();
        for dart in (0..2 * graph.edges.len()).map(End) {
            let ends = [dart, dart.opposite()].map(|end| graph.vertex_at(end));
            if ends[0] != ends[1] || !dart.is_head() {
                darts.entry(ends).or_default().push(dart);
            }
        }
        let (mut walks, mut has_choice) = (Vec::new(), false);
        for Route { color, vertices, is_edge } in routes {
            let (closed, name) = (shape == Shape::Tours && !is_edge, self.names[*color]);
            let is_open = closed && vertices.first() != vertices.last();
            let way: Vec<_> = vertices.iter().chain(vertices.first().filter(|_| is_open)).collect();
            let mut walk = Walk { darts: Vec::new(), closed };
            for ends in way.windows(2).map(|step| [*step[0], *step[1]]) {
                let parallel = darts.get(&ends).map_or(&[][..], Vec::as_slice);
                has_choice |= parallel.len() > 1;
                match parallel.iter().min_by_key(|dart| &graph.edges[dart.edge()].weight) {
                    Some(&dart) => walk.darts.push(dart),
                    None if ends[0] == ends[1] && !is_edge => {}
                    None => {
                        let code = if shape == Shape::Tours { "not-a-tour" } else { "not-a-tree" };
                        let next = graph.name(ends[1]);
                        let what = format!("{name:?} goes on to {next:?}, but no edge leads there");
                        return Err(self.fault(code, ends[0], &what));
                    }
                }
            }
            if let Some(&vertex) = vertices.first().filter(|_| walk.darts.is_empty())
                && graph.vertices[vertex].color.as_deref() != Some(name)
            {
                let what = format!("the {name:?} walk has no edge, and reaches no terminal");
                return Err(self.fault("disconnected", vertex, &what));
            }
            self.edges.extend(walk.darts.iter().map(|dart| dart.edge()));
            self.colors.resize(self.edges.len(), *color);
            walks.push(walk);
        }
        notes.extend(has_choice.then(|| "of parallel edges, the lightest is taken".into()));
        Ok(walks)
    }

    fn vertex(&self, end: usize) -> usize {
        self.graph.vertex_at(End(2 * self.edges[end / 2] + end % 2))
    }

    fn fault(&self, code: &'static str, vertex: usize, what: &str) -> Stop {
        let message = format!("at vertex {:?}, {what}", self.graph.name(vertex));
        let mut violation = Violation::new(code, message);
        violation.vertex = Some(vertex);
        violation.point.clone_from(&self.graph.vertices[vertex].position);
        violation.into()
    }

    fn thickened(&self, shape: Shape, Layout { lanes, blocks }: Layout) -> Thickened {
        let segment = |&strand: &usize| Segment {
            color: self.colors[strand],
            strands: 1,
            blocks: [blocks[2 * strand], blocks[2 * strand + 1]],
        };
        let segments = lanes.iter().map(|strands| strands.iter().map(segment).collect()).collect();
        let drawing = Drawing { segments, blocks: blocks.len() };
        let mut solution = thickened(shape, self.graph, &self.names, &drawing);
        // A terminal that its colour misses is left bare, for the checker to call it uncovered.
        let terminals = self.graph.terminals();
        for disc in &mut solution.blocks {
            disc.retain(|block| !block.ends.is_empty() || terminals[&*block.color].len() == 1);
        }
        solution
    }
}

fn too_entangled(graph: &GraphInstance, vertex: usize) -> Stop {
    Error::limit(format!(
        "the colours share so many edges round vertex {:?} that the search for the strands' order \
         passed its limit on work; give tours as walks, or write a certificate",
        graph.name(vertex)
    ))
    .into()
}
