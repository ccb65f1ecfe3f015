//! GEXF, the format of Gephi.

use super::attributes::{Attributed, Attributes, Link};
use super::choice::chosen;
use super::listing::Listing;
use super::records::as_announced;
use super::roles;
use super::xml::{self, Element, children, required, tag};
use crate::Result;
use crate::io::{Ledger, ReadOptions, Source};
use std::collections::HashMap;

/// The parts of a node or an edge that are read, or that only say how it looks.
const PARTS: [&str; 8] =
    ["attvalues", "position", "color", "size", "shape", "thickness", "nodes", "edges"];

pub(super) fn detect(source: &Source) -> bool {
    source.text().trim_start().starts_with('<') && source.text().contains("<gexf")
}

pub(super) fn read(source: &Source, options: &ReadOptions, ledger: &mut Ledger) -> Result<Listing> {
    ledger.set_format("GEXF");
    let document = xml::parse(source.text(), "GEXF")?;
    let root = document.root_element();
    xml::open_children(root, &["meta", "graph"], ledger);
    let graphs = || children(root, "graph");
    let graph = chosen(graphs().count(), |index| graphs().nth(index), options, ledger)?;
    xml::open_children(graph, &["attributes", "nodes", "edges"], ledger);
    if graph.attribute("mode") == Some("dynamic") {
        ledger.note("the graph changes with time; all its nodes and edges are taken together");
    }
    let [of_nodes, of_edges] = ["node", "edge"].map(|class| Titles::new(graph, class));
    let mut attributes = xml::further_attributes(graph, &["defaultedgetype", "mode"]);
    attributes.retain(|(_, value)| !value.is_empty());
    let mut attributed = Attributed { attributes, ..Attributed::default() };
    let mut pending = std::collections::VecDeque::from([graph]);
    while let Some(parent) = pending.pop_front() {
        for node in members(parent, "nodes", "node", ledger)? {
            let id = required(node, "id")?;
            if children(node, "nodes").chain(children(node, "edges")).next().is_some() {
                attributed.groups.insert(id.clone());
                pending.push_back(node);
            }
            attributed.groups.extend(node.attribute("pid").map(str::to_owned));
            let mut attributes = of_nodes.attributes(node, &["id", "pid"], ledger);
            attributes.retain(|(name, value)| name != "label" || *value != id);
            attributed.nodes.push((id, attributes));
        }
        for edge in members(parent, "edges", "edge", ledger)? {
            let kind = edge.attribute("type").or(graph.attribute("defaultedgetype"));
            attributed.links.push(Link {
                ends: [required(edge, "source")?, required(edge, "target")?],
                directed: kind == Some("directed"),
                attributes: of_edges.attributes(edge, &["id", "source", "target", "type"], ledger),
            });
        }
    }
    (attributed.node_defaults, attributed.edge_defaults) = (of_nodes.defaults, of_edges.defaults);
    roles::listing(attributed, options, ledger)
}

/// The nodes or the edges directly within a graph or a node.
fn members<'a>(
    parent: Element<'a>,
    plural: &'static str,
    name: &'static str,
    ledger: &mut Ledger,
) -> Result<Vec<Element<'a>>> {
    let mut members = Vec::new();
    for list in children(parent, plural) {
        xml::open_children(list, &[name], ledger);
        let announced = list.attribute("count").and_then(|count| count.parse().ok());
        as_announced(plural, announced, children(list, name).count())?;
        members.extend(children(list, name));
    }
    Ok(members)
}

/// The attributes that the file declares for nodes or for edges.
struct Titles<'a> {
    by_id: HashMap<&'a str, &'a str>,
    defaults: Attributes<'a>,
}

impl<'a> Titles<'a> {
    fn new(graph: Element<'a>, class: &str) -> Self {
        let mut titles = Self { by_id: HashMap::new(), defaults: Vec::new() };
        let lists = children(graph, "attributes").filter(|it| it.attribute("class") == Some(class));
        for attribute in lists.flat_map(|list| children(list, "attribute")) {
            let Some(id) = attribute.attribute("id") else { continue };
            let title = attribute.attribute("title").unwrap_or(id);
            titles.by_id.insert(id, title);
            let default = children(attribute, "default").next();
            titles.defaults.extend(default.map(|value| (title.into(), xml::text(value))));
        }
        titles
    }

    fn attributes(
        &self,
        element: Element<'a>,
        known: &[&str],
        ledger: &mut Ledger,
    ) -> Attributes<'a> {
        let is_node = tag(element) == "node";
        xml::open_children(element, if is_node { &PARTS } else { &PARTS[..6] }, ledger);
        let mut attributes = xml::further_attributes(element, known);
        for list in children(element, "attvalues") {
            xml::open_children(list, &["attvalue"], ledger);
            for value in children(list, "attvalue") {
                let id = value.attribute("for").or(value.attribute("id")).unwrap_or("attvalue");
                let title = self.by_id.get(id).copied().unwrap_or(id);
                attributes
                    .push((title.into(), value.attribute("value").unwrap_or("").trim().into()));
            }
        }
        for position in children(element, "position") {
            let axes = [("viz.x", "x"), ("viz.y", "y"), ("viz.z", "z")].into_iter();
            let given = axes.filter_map(|(name, axis)| Some((name, position.attribute(axis)?)));
            attributes.extend(given.map(|(name, value)| (name.into(), value.into())));
        }
        for color in children(element, "color") {
            let channel = |name| color.attribute(name).and_then(|it| it.parse::<u8>().ok());
            let [r, g, b] = ["r", "g", "b"].map(|name| channel(name).unwrap_or(0));
            let hex = color.attribute("hex").map(str::to_owned);
            let hex = hex.unwrap_or_else(|| format!("#{r:02x}{g:02x}{b:02x}"));
            attributes.push(("viz.color".into(), hex.into()));
        }
        attributes
    }
}
