//! The forms of JSON that NetworkX writes: node-link, which is also D3's; adjacency; Cytoscape's;
//! and tree.

use super::attributes::{Attributed, Attributes, Link};
use super::listing::Listing;
use super::names::short;
use super::node_link::{self, Object};
use super::roles;
use crate::io::{Ledger, Part, ReadOptions, Source, json};
use crate::{Error, Result};
use serde::Deserialize;
use serde_json::value::RawValue;

pub(super) fn detect(source: &Source) -> bool {
    let text = source.text();
    let marks = ["\"nodes\"", "\"elements\"", "\"children\""];
    if !json::opens_object(text) || !marks.iter().any(|mark| text.contains(mark)) {
        return false;
    }
    let standard = json::standard(text);
    let Ok(file) = serde_json::from_str::<Object>(&standard) else {
        return text.contains(marks[0]) && !text.contains("\"Feature");
    };
    let has = |key| file.get(key).is_some();
    // Overpass has `elements` too.
    let has_elements = file.get("elements").is_some_and(|it| it.get().contains("\"data\""));
    let is_tree = has("children") && has("id") && !has("geometry");
    !has("features") && (has("nodes") || has_elements || is_tree)
}

pub(super) fn read(source: &Source, options: &ReadOptions, ledger: &mut Ledger) -> Result<Listing> {
    let text = json::standard(source.text());
    let mut file: Object = serde_json::from_str(&text)
        .map_err(|error| Error::input(format!("not node-link JSON: {error}")))?;
    if file.get("nodes").or(file.get("elements")).is_none() {
        ledger.set_format("tree JSON");
        return roles::listing(tree(file, text.len())?, options, ledger);
    }
    ledger.open(Part::Member, file.0.iter().map(|(key, _)| key));
    let directed = member(&mut file, "directed", ledger)?.unwrap_or(false);
    // Parallel edges are allowed anyway, and the others are about Cytoscape itself.
    let idle = ["multigraph", "format_version", "generated_by", "target_cytoscapejs_version"];
    ledger.settle(Part::Member, idle);
    let (nodes, links) = match member::<Vec<Object>>(&mut file, "nodes", ledger)? {
        Some(nodes) if file.get("adjacency").is_some() => {
            ledger.set_format("adjacency JSON");
            let lists = member(&mut file, "adjacency", ledger)?.unwrap_or_default();
            let links = adjacent(&nodes, lists)?;
            (nodes, links)
        }
        Some(nodes) => {
            ledger.set_format("node-link JSON");
            (nodes, node_link::links(edges(&mut file, ledger)?, directed, options, ledger)?)
        }
        None => {
            ledger.set_format("Cytoscape JSON");
            let (nodes, edges) = elements(&mut file, ledger)?;
            (nodes, node_link::links(edges, directed, options, ledger)?)
        }
    };
    let (mut graph, took_id) = node_link::join(nodes, links, options, ledger)?;
    for key in ["graph", "data"] {
        if let Some(attributes) = file.get(key).and_then(graph_attributes) {
            ledger.settle(Part::Member, [key]);
            graph.attributes.extend(attributes);
        }
    }
    let mut listing = roles::listing(graph, options, ledger)?;
    listing.took_id = took_id;
    Ok(listing)
}

/// Takes a member out, and settles it.
fn member<'a, T: Deserialize<'a>>(
    object: &mut Object<'a>,
    key: &str,
    ledger: &mut Ledger,
) -> Result<Option<T>> {
    ledger.settle(Part::Member, [key]);
    object.take(key)?.map(|value| parse(value, key)).transpose()
}

fn parse<'a, T: Deserialize<'a>>(value: &'a RawValue, key: &str) -> Result<T> {
    serde_json::from_str(value.get()).map_err(|error| {
        Error::input(format!("`{key}` is not as NetworkX writes it: {error} of that member"))
    })
}

/// An object, or a list of names with their values.
fn graph_attributes(value: &RawValue) -> Option<Attributes<'_>> {
    let pairs = || serde_json::from_str(value.get()).map(Object);
    serde_json::from_str(value.get()).or_else(|_| pairs()).ok().map(Object::into_attributes)
}

fn edges<'a>(file: &mut Object<'a>, ledger: &mut Ledger) -> Result<Vec<Object<'a>>> {
    let edges: Option<Vec<Object>> = member(file, "edges", ledger)?;
    match (edges, member::<Vec<Object>>(file, "links", ledger)?) {
        (Some(edges), Some(links)) if !edges.is_empty() && !links.is_empty() => {
            Err(Error::input("it has both `edges` and `links`; remove one"))
        }
        (None, None) => Err(Error::input("it has `nodes`, but no `edges`, `links` or `adjacency`")),
        (edges, links) => Ok(edges.into_iter().chain(links).flatten().collect()),
    }
}

/// Each node has a list of its neighbours. An undirected edge is in two of them, like two arcs.
fn adjacent<'a>(nodes: &[Object], lists: Vec<Vec<Object<'a>>>) -> Result<Vec<Link<'a>>> {
    if lists.len() != nodes.len() {
        let (lists, nodes) = (lists.len(), nodes.len());
        return Err(Error::input(format!("`adjacency` has {lists} lists for {nodes} nodes")));
    }
    let mut links = Vec::new();
    for (number, (node, list)) in (1..).zip(nodes.iter().zip(lists)) {
        let lacking = || Error::input(format!("node number {number} or a neighbour has no `id`"));
        for mut neighbour in list {
            let ends = [node.get("id"), neighbour.take("id")?].map(|it| it.map(node_link::name));
            let [Some(tail), Some(head)] = ends else { return Err(lacking()) };
            short(&tail)?;
            let attributes = neighbour.into_attributes();
            links.push(Link { ends: [tail, head], directed: true, attributes });
        }
    }
    Ok(links)
}

/// Cytoscape's nodes and edges: in two lists, or in one.
fn elements<'a>(
    file: &mut Object<'a>,
    ledger: &mut Ledger,
) -> Result<(Vec<Object<'a>>, Vec<Object<'a>>)> {
    if file.get("elements").is_some_and(|it| it.get().starts_with('[')) {
        let all: Vec<Object> = member(file, "elements", ledger)?.unwrap_or_default();
        let is_node = |it: &Object| it.get("source").and(it.get("target")).is_none();
        return Ok(all.into_iter().map(Object::unwrapped).partition(is_node));
    }
    let mut lists: Object = member(file, "elements", ledger)?.unwrap_or_default();
    ledger.open(Part::Member, lists.0.iter().map(|(key, _)| key));
    let mut list = |key| member(&mut lists, key, ledger).map(Option::unwrap_or_default);
    Ok((list("nodes")?, list("edges")?))
}

/// Each node holds its `children`.
fn tree(root: Object<'_>, size: usize) -> Result<Attributed<'_>> {
    // The text of a node is scanned once for each node above it.
    let mut allowance = size.saturating_mul(32).saturating_add(1 << 28);
    let mut graph = Attributed::default();
    let mut pending = vec![(None::<String>, root)];
    while let Some((parent, mut node)) = pending.pop() {
        let id = node.take("id")?.map(node_link::name);
        let id = id.ok_or_else(|| Error::input("a node of the tree has no `id`"))?;
        if let Some(children) = node.take("children")? {
            short(&id)?;
            let too_deep = || Error::limit("the tree is too deep; write it as node-link JSON");
            allowance = allowance.checked_sub(children.get().len()).ok_or_else(too_deep)?;
            let children: Option<Vec<Object>> = parse(children, "children")?;
            pending.extend(children.into_iter().flatten().rev().map(|it| (Some(id.clone()), it)));
        }
        let link =
            |parent| Link { ends: [parent, id.clone()], directed: false, attributes: vec![] };
        graph.links.extend(parent.map(link));
        graph.nodes.push((id, node.unwrapped().into_attributes()));
    }
    Ok(graph)
}
