//! From named attributes to a listing, the same way for every format that has them.

use super::attributes::{Attributed, Fields};
use super::listing::Listing;
use super::names::{Index, quoted};
use super::{links, neighbours, nodes};
use crate::Result;
use crate::io::{Ledger, Part, ReadOptions, listed};
use std::collections::HashSet;

pub(super) fn listing(
    mut graph: Attributed,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<Listing> {
    flatten(&mut graph, ledger);
    let graph = &graph;
    take_crs(graph, ledger);
    let of_nodes = graph.nodes.iter().map(|(_, attributes)| attributes);
    let of_edges = graph.links.iter().map(|link| &link.attributes);
    let node_fields = Fields::open(Part::NodeAttribute, of_nodes, &graph.node_defaults, ledger);
    let edge_fields = Fields::open(Part::EdgeAttribute, of_edges, &graph.edge_defaults, ledger);

    let index = Index::new(graph.nodes.iter().map(|(id, _)| id.as_str()))?;
    let ends = links::ends(graph, &index)?;
    let successors = neighbours::from_successors(graph, &edge_fields, &ends, &index, ledger)?;
    let has_half_edges = successors.is_some();
    let clockwise = match successors {
        None => neighbours::from_rotations(graph, &node_fields, &ends, &index, ledger)?,
        some => some,
    };
    let mut listing = nodes::vertices(graph, &node_fields, options, ledger)?;
    let layout = match clockwise {
        None => nodes::place(&mut listing, graph, &node_fields, options, ledger)?,
        Some(_) => None,
    };
    listing.clockwise = clockwise;
    let edges = links::Edges { graph, fields: &edge_fields, ends: &ends, has_half_edges };
    edges.add_to(&mut listing, layout, options, ledger)?;
    Ok(listing)
}

/// A node that only frames others is no vertex, unless an edge ends at it.
fn flatten(graph: &mut Attributed, ledger: &mut Ledger) {
    if graph.groups.is_empty() {
        return;
    }
    let joined: HashSet<&String> = graph.links.iter().flat_map(|link| &link.ends).collect();
    let is_frame = |id: &String| graph.groups.contains(id) && !joined.contains(id);
    let frames: Vec<_> = graph.nodes.extract_if(.., |(id, _)| is_frame(id)).collect();
    let left_out = match listed(frames.iter().map(|(id, _)| quoted(id))) {
        names if names.is_empty() => names,
        names => format!(", and the groups that have no edge are left out: {names}"),
    };
    ledger.note(format!("nested graphs are read as one{left_out}"));
}

/// OSMnx names the coordinate reference system, as `epsg:4326`.
fn take_crs(graph: &Attributed, ledger: &mut Ledger) {
    let fields = Fields::open(Part::GraphAttribute, std::iter::empty(), &graph.attributes, ledger);
    let Some(field) = fields.find("crs") else { return };
    if let Some(name) = field.text(&graph.attributes) {
        ledger.crs = Some(crate::io::crs::normalized(name));
        field.settle(ledger);
    }
}
