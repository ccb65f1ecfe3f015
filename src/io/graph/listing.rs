//! A graph as a file lists it, and how it gets its embedding.

use super::{drawn, planarity};
use crate::check;
use crate::exact::{Number, Point};
use crate::io::{Ledger, ReadOptions, admitted};
use crate::model::graph::{Edge, End, GraphInstance, Vertex};
use crate::{Error, Result};
use std::collections::HashMap;

/// The most vertices of a file that only states their number.
const MOST_VERTICES: usize = 4_000_000;

#[derive(Default)]
pub(super) struct Listing {
    /// Without their rotations.
    pub vertices: Vec<Vertex>,
    /// Each edge, and whether it is directed.
    edges: Vec<(Edge, bool)>,
    /// The neighbours of each vertex in clockwise order, where the file gives them.
    pub clockwise: Option<Vec<Vec<usize>>>,
    /// Whether the file says which vertices are terminals, even if it says that none is.
    pub colored: bool,
}

impl Listing {
    /// Vertices that are named 1 to `count`.
    pub(super) fn numbered(count: usize) -> Result<Self> {
        if count > MOST_VERTICES {
            return Err(Error::limit(format!(
                "{count} vertices are over the {MOST_VERTICES} allowed"
            )));
        }
        let vertex = |number: usize| Vertex { id: Some(number.to_string()), ..Vertex::default() };
        Ok(Self { vertices: (1..=count).map(vertex).collect(), ..Self::default() })
    }

    pub(super) fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub(super) fn add(
        &mut self,
        [tail, head]: [usize; 2],
        weight: Number,
        bends: Vec<Point>,
        directed: bool,
    ) -> Result<()> {
        if weight.sign().is_lt() {
            return Err(Error::input(format!("the weight {weight} is negative; give 0 or more")));
        }
        self.edges.push((Edge { tail, head, weight, bends }, directed));
        Ok(())
    }

    pub(super) fn into_plane_graph(
        self,
        options: &ReadOptions,
        ledger: &mut Ledger,
    ) -> Result<GraphInstance> {
        let edges = undirected(self.edges, ledger);
        let mut graph = GraphInstance { vertices: self.vertices, edges, embedding_chosen: false };
        let placed = |vertex: &Vertex| vertex.position.is_some();
        let is_drawn = !options.ignore_coordinates && graph.vertices.iter().any(placed);
        if !is_drawn || self.clockwise.is_some() {
            graph.vertices.iter_mut().for_each(|vertex| vertex.position = None);
            graph.edges.iter_mut().for_each(|edge| edge.bends.clear());
        }
        let rotations = match &self.clockwise {
            Some(clockwise) => listed_rotations(&graph, clockwise)?,
            None if is_drawn => drawn_rotations(&mut graph, ledger)?,
            None => {
                let rotations = planarity::embed(&graph).ok_or_else(|| Error::input(NOT_PLANAR))?;
                graph.embedding_chosen = true;
                ledger.note(CHOSEN);
                rotations
            }
        };
        for (vertex, rotation) in graph.vertices.iter_mut().zip(rotations) {
            vertex.rotation = rotation;
        }
        admitted(check::graph::plane(&graph))?;
        Ok(graph)
    }
}

const NOT_PLANAR: &str = "the graph is not planar, so it has no drawing without crossings";
const CHOSEN: &str = "no embedding is given, so a planar one was chosen; \
                      with two colours, another may have a different optimum";

/// Makes one edge of two opposite arcs that take the same course.
fn undirected(listed: Vec<(Edge, bool)>, ledger: &mut Ledger) -> Vec<Edge> {
    let mut edges: Vec<Edge> = Vec::with_capacity(listed.len());
    let mut unpaired = HashMap::<_, Vec<usize>>::new();
    let mut unequal = 0;
    for (edge, directed) in listed {
        if directed {
            let backwards = (edge.head, edge.tail, edge.bends.iter().rev().cloned().collect());
            if let Some(waiting) = unpaired.get_mut(&backwards).filter(|it| !it.is_empty()) {
                let same = waiting.iter().take(8).position(|&it| edges[it].weight == edge.weight);
                let first = &mut edges[waiting.swap_remove(same.unwrap_or(0))];
                // The two directions of a street are often summed to different last digits.
                let ratio = edge.weight.to_f64() / first.weight.to_f64();
                unequal += usize::from((ratio - 1.0).abs() > 1e-9);
                first.weight = edge.weight.min(first.weight.clone());
                continue;
            }
            let forwards: (_, _, Vec<_>) = (edge.tail, edge.head, edge.bends.clone());
            unpaired.entry(forwards).or_default().push(edges.len());
        }
        edges.push(edge);
    }
    if unequal > 0 {
        ledger
            .note(format!("opposite arcs differ in weight on {unequal} edges; the lesser counts"));
    }
    edges
}

fn listed_rotations(graph: &GraphInstance, clockwise: &[Vec<usize>]) -> Result<Vec<Vec<End>>> {
    let mut ends = HashMap::new();
    for end in (0..2 * graph.edges.len()).map(End) {
        let (from, to) = (graph.vertex_at(end), graph.vertex_at(end.opposite()));
        if ends.insert((from, to), end).is_some() {
            return Err(Error::input(format!(
                "vertex {:?} has a loop or parallel edges, which lists of neighbours do not \
                 place; put a vertex on each of them",
                graph.name(from)
            )));
        }
    }
    let mut rotations = vec![Vec::new(); clockwise.len()];
    for (vertex, neighbours) in clockwise.iter().enumerate() {
        let listed = neighbours.iter().rev().filter_map(|&to| ends.remove(&(vertex, to)));
        rotations[vertex].extend(listed);
    }
    match ends.into_keys().min() {
        None => Ok(rotations),
        Some((from, to)) => {
            let (from, to) = (graph.name(from), graph.name(to));
            Err(Error::input(format!("vertex {from:?} does not list its neighbour {to:?}")))
        }
    }
}

/// The rotations of the drawing: with its bends if that has no crossing, or else without them.
fn drawn_rotations(graph: &mut GraphInstance, ledger: &mut Ledger) -> Result<Vec<Vec<End>>> {
    let mut found = drawn::rotations(graph);
    if found.is_err() && graph.edges.iter().any(|edge| !edge.bends.is_empty()) {
        graph.edges.iter_mut().for_each(|edge| edge.bends.clear());
        if let (Err(fault), Ok(rotations)) = (&found, drawn::rotations(graph)) {
            ledger.note(format!("{fault}, so all edges are taken as straight"));
            found = Ok(rotations);
        }
    }
    found.map_err(|fault| match planarity::embed(graph) {
        Some(_) => Error::input(format!(
            "{fault}; mend the drawing, or let --ignore-coordinates choose a planar embedding"
        )),
        None => Error::input(format!("{fault}; {NOT_PLANAR}")),
    })
}
