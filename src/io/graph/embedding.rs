//! How a graph gets its embedding: from lists of neighbours, from its drawing, or by choice.

use super::listing::Listing;
use super::{drawn, planarity};
use crate::check;
use crate::io::{Flag, Ledger, ReadOptions, admitted};
use crate::model::graph::{End, GraphInstance};
use crate::{Error, Result};
use std::collections::HashMap;

pub(super) const NOT_PLANAR: &str =
    "the graph is not planar, so it has no drawing without crossings";
const CHOSEN: &str = "no embedding is given, so a planar one was chosen; \
                      with two colours, another may have a different optimum";

type Rotations = Vec<Vec<End>>;

pub(super) fn plane_graph(
    mut listing: Listing,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<GraphInstance> {
    let edges = listing.undirected(ledger);
    let mut graph = GraphInstance { vertices: listing.vertices, edges, embedding_chosen: false };
    let is_drawn = graph.vertices.iter().any(|vertex| vertex.position.is_some());
    if is_drawn && options.ignore_coordinates {
        ledger.heed(Flag::IgnoreCoordinates);
    }
    let rotations = match &listing.clockwise {
        Some(clockwise) => listed(&graph, clockwise, ledger)?,
        None if is_drawn && !options.ignore_coordinates => of_drawing(&mut graph, ledger)?,
        None => {
            ledger.note(CHOSEN);
            choose(&mut graph).ok_or_else(|| Error::input(NOT_PLANAR))?
        }
    };
    for (vertex, rotation) in graph.vertices.iter_mut().zip(rotations) {
        vertex.rotation = rotation;
    }
    admitted(check::graph::plane(&graph))?;
    Ok(graph)
}

/// Any planar embedding. The drawing goes, since it would show another.
fn choose(graph: &mut GraphInstance) -> Option<Rotations> {
    graph.vertices.iter_mut().for_each(|vertex| vertex.position = None);
    graph.edges.iter_mut().for_each(|edge| edge.bends.clear());
    graph.embedding_chosen = true;
    planarity::embed(graph)
}

fn listed(
    graph: &GraphInstance,
    clockwise: &[Vec<usize>],
    ledger: &mut Ledger,
) -> Result<Rotations> {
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
    let mut stray = None;
    for (from, neighbours) in clockwise.iter().enumerate() {
        for &to in neighbours.iter().rev() {
            match ends.remove(&(from, to)) {
                Some(end) => rotations[from].push(end),
                None => stray = stray.or(Some((from, to))),
            }
        }
    }
    let names = |(from, to)| (graph.name(from), graph.name(to));
    if let Some((from, to)) = ends.into_keys().min().map(names) {
        return Err(Error::input(format!(
            "vertex {from:?} does not list its neighbour {to:?}; an embedding has each edge at \
             both its ends"
        )));
    }
    if let Some((from, to)) = stray.map(names) {
        ledger.note(format!(
            "passed over neighbours that are listed twice or have no edge, such as {to:?} at \
             vertex {from:?}"
        ));
    }
    Ok(rotations)
}

/// The rotations of the drawing: with its bends if that has no crossing, or else without them.
fn of_drawing(graph: &mut GraphInstance, ledger: &mut Ledger) -> Result<Rotations> {
    let fault = match drawn::rotations(graph) {
        Ok(rotations) => return Ok(rotations),
        Err(fault) => fault,
    };
    if graph.edges.iter().any(|edge| !edge.bends.is_empty()) {
        graph.edges.iter_mut().for_each(|edge| edge.bends.clear());
        if let Ok(rotations) = drawn::rotations(graph) {
            ledger.note(format!("{fault}, so all edges are taken as straight"));
            return Ok(rotations);
        }
    }
    let rotations = choose(graph).ok_or_else(|| Error::input(format!("{fault}; {NOT_PLANAR}")))?;
    if graph.terminals().len() > 1 {
        return Err(Error::input(format!(
            "{fault}; mend the drawing, or let --ignore-coordinates choose a planar embedding"
        )));
    }
    ledger.note(format!(
        "{fault}; with one colour the drawing does not matter, so a planar embedding was chosen, \
         as by --ignore-coordinates"
    ));
    Ok(rotations)
}
