//! GraphML.

use super::attributes::{Attributed, Attributes, Link};
use super::choice::chosen;
use super::listing::Listing;
use super::xml::{self, Element, children, required, tag};
use super::{roles, yed};
use crate::Result;
use crate::io::{Ledger, ReadOptions, Source};
use std::collections::HashMap;

/// The XML attributes that are read, or that only help a parser.
#[rustfmt::skip]
const STRUCTURAL: [&str; 14] = [
    "id", "source", "target", "directed", "edgedefault", "yfiles.foldertype", "parse.nodeids",
    "parse.edgeids", "parse.order", "parse.nodes", "parse.edges", "parse.indegree",
    "parse.outdegree", "parse.maxindegree",
];

pub(super) fn detect(source: &Source) -> bool {
    source.text().trim_start().starts_with('<') && source.text().contains("graphml")
}

pub(super) fn read(source: &Source, options: &ReadOptions, ledger: &mut Ledger) -> Result<Listing> {
    ledger.set_format("GraphML");
    let document = xml::parse(source.text(), "GraphML")?;
    let root = document.root_element();
    xml::open_children(root, &["key", "graph", "data", "desc"], ledger);
    let graphs = || children(root, "graph");
    let graph = chosen(graphs().count(), |index| graphs().nth(index), options, ledger)?;
    let [of_file, of_graphs, of_nodes, of_edges] =
        ["graphml", "graph", "node", "edge"].map(|domain| Keys::new(root, domain));
    let mut attributed =
        Attributed { attributes: of_file.data(root, ledger)?, ..Attributed::default() };
    // Graphs may lie within nodes and edges. They are read in the order of the file.
    let mut pending = vec![(graph, false)];
    while let Some((element, mut has_arcs)) = pending.pop() {
        let mut known = &["data", "desc", "graph"][..];
        match tag(element) {
            "graph" => {
                has_arcs = element.attribute("edgedefault").map_or(has_arcs, |it| it == "directed");
                attributed.attributes.extend(of_graphs.attributes(element, ledger)?);
                known = &["data", "desc", "node", "edge"];
            }
            "node" => {
                let id = required(element, "id")?;
                attributed.groups.extend(children(element, "graph").next().map(|_| id.clone()));
                attributed.nodes.push((id, of_nodes.attributes(element, ledger)?));
            }
            "edge" => attributed.links.push(Link {
                ends: [required(element, "source")?, required(element, "target")?],
                directed: element.attribute("directed").map_or(has_arcs, |it| it == "true"),
                attributes: of_edges.attributes(element, ledger)?,
            }),
            _ => return Err(xml::fault(element, "is not supported; use plain edges")),
        }
        xml::open_children(element, known, ledger);
        let is_part = |name| known[2..].contains(&name) || name == "hyperedge";
        let parts = element.children().rev().filter(|&child| is_part(tag(child)));
        pending.extend(parts.map(|part| (part, has_arcs)));
    }
    let listed = [("parse.nodes", attributed.nodes.len()), ("parse.edges", attributed.links.len())];
    for (name, count) in listed.into_iter().filter(|_| attributed.groups.is_empty()) {
        if graph.attribute(name).is_some_and(|announced| announced.parse() != Ok(count)) {
            ledger.note(format!("the graph's `{name}` is not the {count} that are listed"));
        }
    }
    (attributed.node_defaults, attributed.edge_defaults) = (of_nodes.defaults, of_edges.defaults);
    roles::listing(attributed, options, ledger)
}

/// The attributes that the file declares for one kind of element.
struct Keys<'a> {
    declared: HashMap<&'a str, Element<'a>>,
    defaults: Attributes<'a>,
}

impl<'a> Keys<'a> {
    fn new(root: Element<'a>, domain: &str) -> Self {
        let mut keys = Self { declared: HashMap::new(), defaults: Vec::new() };
        let applies =
            |key: &Element| key.attribute("for").is_none_or(|it| it == domain || it == "all");
        for key in children(root, "key").filter(applies) {
            let Some(id) = key.attribute("id") else { continue };
            keys.declared.insert(id, key);
            let default = children(key, "default").map(xml::text).find(|text| !text.is_empty());
            let name = key.attribute("attr.name").unwrap_or(id);
            keys.defaults.extend(default.map(|value| (name.into(), value)));
        }
        keys
    }

    /// What the `<data>` in an element say.
    fn data(&self, element: Element<'a>, ledger: &mut Ledger) -> Result<Attributes<'a>> {
        let mut attributes = Vec::new();
        for data in children(element, "data") {
            let id = data.attribute("key").unwrap_or("data");
            let declared = |name| self.declared.get(id).and_then(|key| key.attribute(name));
            match declared("yfiles.type") {
                Some("nodegraphics") => attributes.extend(yed::node(data)?),
                Some("edgegraphics") => attributes.extend(yed::edge(data, ledger)),
                // The images that nodes show.
                Some("resources") => {}
                _ => attributes.push((declared("attr.name").unwrap_or(id).into(), xml::text(data))),
            }
        }
        Ok(attributes)
    }

    /// Files that are written by hand also have attributes such as `<edge weight="2">`.
    fn attributes(&self, element: Element<'a>, ledger: &mut Ledger) -> Result<Attributes<'a>> {
        let mut attributes = self.data(element, ledger)?;
        attributes.extend(xml::further_attributes(element, &STRUCTURAL));
        Ok(attributes)
    }
}
