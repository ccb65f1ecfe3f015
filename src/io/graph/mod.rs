//! Graph files, and the graph that each one means.
//!
//! A format's reader gives a `Listing`. Those with named attributes get there through
//! `Attributed`, so that one set of rules finds positions, colours and weights in all of them.

mod adjacency_list;
mod attributes;
mod choice;
mod color_table;
mod colors;
mod courses;
mod dimacs;
mod drawn;
mod edge_columns;
mod edge_header;
mod edge_rows;
mod edge_signs;
mod edge_table;
mod embedding;
mod geometry;
mod gexf;
mod gml;
mod gml_syntax;
mod graph6;
mod graphml;
mod json_forms;
mod links;
mod listing;
mod literal;
mod names;
mod neighbours;
mod node_link;
mod nodes;
mod planarity;
mod plantri;
mod records;
mod roles;
pub(crate) mod solution;
mod steiner;
mod streets;
mod unread;
mod xml;
mod yed;

pub(super) use streets::Changes;

use super::{Flag, InputFormat, Ledger, ReadOptions, Source, container};
use crate::model::graph::GraphInstance;
use crate::{Error, Result};
use listing::Listing;

type Detector = fn(&Source) -> bool;
type Reader = fn(&Source, &ReadOptions, &mut Ledger) -> Result<Listing>;

/// The formats that a file shows by itself, whatever the flags are.
const FORMATS: [(Detector, Reader); 10] = [
    (plantri::detect, plantri::read),
    (graph6::detect, graph6::read),
    (gexf::detect, gexf::read),
    (graphml::detect, graphml::read),
    (json_forms::detect, json_forms::read),
    (steiner::detect, steiner::read),
    (dimacs::detect, dimacs::read),
    (gml::detect, gml::read),
    (unread::detect, unread::refuse),
    (adjacency_list::detect, adjacency_list::read),
];

fn reader(source: &Source, options: &ReadOptions) -> Option<Reader> {
    let formats = if container::detect(source) { &[][..] } else { &FORMATS };
    let shown = formats.iter().find(|(detect, _)| detect(source)).map(|&(_, read)| read);
    shown.or_else(|| {
        if edge_signs::detect(source, options) {
            return Some(edge_table::read as Reader);
        }
        let is_forced = options.format == Some(InputFormat::Graph);
        (is_forced || (options.needs_graph && unread::may_hold_graph(source)))
            .then_some(unread::refuse as Reader)
    })
}

/// Whether the file is to be read as a graph.
pub(super) fn detect(source: &Source, options: &ReadOptions) -> bool {
    reader(source, options).is_some()
}

/// A warning for a table that is read as points, if it looks much like a list of edges.
pub(super) fn doubt(source: &Source) -> Option<String> {
    (!container::detect(source) && edge_signs::resembles_edges(source.text())).then(|| {
        "the rows could be the edges of a graph as well as points; --input-format graph or \
         --input-format table says which"
            .to_owned()
    })
}

pub(super) fn read(
    source: &Source,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<GraphInstance> {
    let mut listing = reader(source, options).unwrap_or(unread::refuse)(source, options, ledger)?;
    if listing.vertices.is_empty() {
        return Err(Error::input("the graph has no vertices"));
    }
    if listing.dropped_weights {
        ledger.heed(Flag::Weight);
    }
    colors::settle(&mut listing, options, ledger)?;
    embedding::embedded(listing, options, ledger)
}
