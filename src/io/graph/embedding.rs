//! How a graph gets its embedding: from lists of neighbours, from its drawing, or by choice. A
//! graph of one colour that is not planar does without.

use super::courses::{Courses, Rotations, set_rotations};
use super::listing::Listing;
use super::streets::Repair;
use super::{drawn, planarity};
use crate::check;
use crate::io::{Flag, Ledger, ReadOptions, admitted};
use crate::model::graph::{End, GraphInstance};
use crate::{Error, Result};
use std::collections::HashMap;

const NOT_PLANAR: &str = "the graph is not planar, so it has no drawing without crossings";
const CHOSEN: &str = "no embedding is given, so a planar one was chosen; \
                      with two colours, another may have a different optimum";
const OVERPASSES: &str = "--overpasses drop leaves out an edge of each crossing, and --overpasses \
                          join makes it a vertex";

pub(super) fn embedded(
    mut listing: Listing,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<GraphInstance> {
    let (edges, off_ground) = listing.undirected(ledger);
    let mut graph = GraphInstance { vertices: listing.vertices, edges, ..GraphInstance::default() };
    let is_drawn = graph.vertices.iter().any(|vertex| vertex.position.is_some());
    if is_drawn && options.ignore_coordinates {
        ledger.heed(Flag::IgnoreCoordinates);
    }
    if let Some(clockwise) = &listing.clockwise {
        let rotations = listed(&graph, clockwise, ledger)?;
        set_rotations(&mut graph, rotations);
    }
    let mut repair = Repair::new(options, off_ground);
    repair.drop_stray_pieces(&mut graph, ledger)?;
    match listing.clockwise {
        Some(_) => {}
        None if is_drawn && !options.ignore_coordinates => {
            by_drawing(&mut graph, &mut repair, ledger)?
        }
        None => without_drawing(&mut graph, ledger)?,
    }
    repair.report(ledger);
    admitted(check::graph::admissible(&graph))?;
    Ok(graph)
}

fn without_drawing(graph: &mut GraphInstance, ledger: &mut Ledger) -> Result<()> {
    forget_drawing(graph);
    match planarity::embed(graph) {
        Some(rotations) => {
            ledger.note(CHOSEN);
            choose(graph, rotations);
        }
        None if graph.terminals().len() > 1 => {
            return Err(Error::input(format!(
                "{NOT_PLANAR}, which two colours need; where its coordinates are used, {OVERPASSES}"
            )));
        }
        None => make_abstract(graph, ledger),
    }
    Ok(())
}

fn by_drawing(graph: &mut GraphInstance, repair: &mut Repair, ledger: &mut Ledger) -> Result<()> {
    let fault = match drawn::rotations(graph) {
        Ok(rotations) => {
            set_rotations(graph, rotations);
            return Ok(());
        }
        Err(fault) => fault,
    };
    if repair.make_plane(graph, ledger)? {
        return Ok(());
    }
    if let Some(straight) = straightened(graph) {
        ledger.note(format!("{fault}, so all edges are taken as straight"));
        *graph = straight;
        return Ok(());
    }
    let is_placed = graph.vertices.iter().all(|vertex| vertex.position.is_some());
    let remedy = if is_placed { OVERPASSES } else { "mend the drawing" };
    match (planarity::embed(graph), graph.terminals().len() > 1) {
        (None, true) => return Err(Error::input(format!("{fault}; {NOT_PLANAR}; {remedy}"))),
        (Some(_), true) => {
            return Err(Error::input(format!(
                "{fault}; {remedy}, or let --ignore-coordinates choose a planar embedding"
            )));
        }
        (None, false) => make_abstract(graph, ledger),
        (Some(rotations), false) => {
            ledger.note(format!(
                "{fault}; with one colour the drawing does not matter, so a planar embedding was \
                 chosen, as by --ignore-coordinates"
            ));
            // A mere drawing would show another embedding, but routes on a map need their places.
            match ledger.crs {
                Some(_) => {
                    ledger.note("the positions are kept, so on the map a route may cross itself")
                }
                None => forget_drawing(graph),
            }
            choose(graph, rotations);
        }
    }
    Ok(())
}

/// The graph without its bends, if it has some and is plane without them.
fn straightened(graph: &GraphInstance) -> Option<GraphInstance> {
    let is_bent = graph.edges.iter().any(|edge| !edge.bends.is_empty());
    let mut straight = is_bent.then(|| graph.clone())?;
    straight.edges.iter_mut().for_each(|edge| edge.bends.clear());
    let rotations = drawn::rotations(&straight).ok()?;
    set_rotations(&mut straight, rotations);
    Some(straight)
}

fn forget_drawing(graph: &mut GraphInstance) {
    graph.vertices.iter_mut().for_each(|vertex| vertex.position = None);
    graph.edges.iter_mut().for_each(|edge| edge.bends.clear());
}

fn choose(graph: &mut GraphInstance, rotations: Rotations) {
    graph.embedding_chosen = true;
    set_rotations(graph, rotations);
}

/// Any order of the ends will do, and that of the drawing makes the best picture.
fn make_abstract(graph: &mut GraphInstance, ledger: &mut Ledger) {
    let rotations = Courses::of(graph).map(|courses| courses.rotations()).unwrap_or_else(|_| {
        let mut rotations = vec![Vec::new(); graph.vertices.len()];
        (0..2 * graph.edges.len())
            .map(End)
            .for_each(|end| rotations[graph.vertex_at(end)].push(end));
        rotations
    });
    choose(graph, rotations);
    graph.is_abstract = true;
    ledger.note(
        "the graph is not planar; with one colour it is taken as it is, and a solution may cross \
         itself",
    );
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
