//! Graph files, and the plane graph that each one means.

mod attributes;
mod colors;
mod dimacs;
mod drawn;
mod geometry;
mod graphml;
mod listing;
mod neighbours;
mod node_link;
mod planarity;
mod plantri;
mod records;
pub(crate) mod solution;
mod steiner;

use super::{Ledger, ReadOptions, Source};
use crate::model::graph::GraphInstance;
use crate::{Error, Result};
use listing::Listing;

type Detector = fn(&Source) -> bool;
type Reader = fn(&Source, &ReadOptions, &mut Ledger) -> Result<Listing>;

fn reader(source: &Source) -> Option<Reader> {
    let formats: [(Detector, Reader); 5] = [
        (plantri::detect, plantri::read),
        (graphml::detect, graphml::read),
        (node_link::detect, node_link::read),
        (steiner::detect, steiner::read),
        (dimacs::detect, dimacs::read),
    ];
    formats.into_iter().find(|(detect, _)| detect(source)).map(|(_, read)| read)
}

pub(super) fn detect(source: &Source, _: &ReadOptions) -> bool {
    reader(source).is_some()
}

pub(super) fn read(
    source: &Source,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<GraphInstance> {
    let known = "GraphML, node-link JSON, STP, PACE, DIMACS or a format of plantri";
    let read =
        reader(source).ok_or_else(|| Error::input(format!("it is not a graph in {known}")))?;
    let mut listing = read(source, options, ledger)?;
    if listing.vertices.is_empty() {
        return Err(Error::input("the graph has no vertices"));
    }
    colors::settle(&mut listing, options, ledger)?;
    listing.into_plane_graph(options, ledger)
}

/// The graph that is meant in a file that holds `count`. `graph` finds one by its index.
fn chosen<T>(
    count: usize,
    graph: impl FnOnce(usize) -> Option<T>,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<T> {
    if count > 1 && options.graph.is_none() {
        ledger.note(format!("this is the first of {count} graphs; --graph N takes another"));
    }
    let wanted = options.graph.unwrap_or(1);
    wanted.checked_sub(1).and_then(graph).ok_or_else(|| {
        Error::input(format!(
            "there is no graph {wanted}: the file holds {count}, and --graph counts from 1"
        ))
    })
}
