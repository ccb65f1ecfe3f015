//! GraphML.

use super::attributes::{Attributed, Attributes, Link};
use super::listing::Listing;
use crate::io::{Ledger, ReadOptions, Source};
use crate::{Error, Result};
use roxmltree::{Document, Node, ParsingOptions};
use std::collections::HashMap;

/// The XML parser recurses, so it must not meet elements that are nested deeper.
const MOST_DEPTH: usize = 500;

pub(super) fn detect(source: &Source) -> bool {
    source.text().trim_start().starts_with('<') && source.text().contains("graphml")
}

pub(super) fn read(source: &Source, options: &ReadOptions, ledger: &mut Ledger) -> Result<Listing> {
    let text = source.text().trim_start();
    if depth(text) > MOST_DEPTH {
        return Err(Error::limit(format!("elements are nested more than {MOST_DEPTH} deep")));
    }
    let parsing = ParsingOptions { allow_dtd: !text.contains("<!ENTITY"), ..Default::default() };
    let document = Document::parse_with_options(text, parsing)
        .map_err(|error| Error::input(format!("not GraphML: {error}")))?;
    let root = document.root_element();
    let graphs = || children(root, "graph");
    let graph = super::chosen(graphs().count(), |index| graphs().nth(index), options, ledger)?;
    let (node_keys, edge_keys) = (Keys::new(root, "node"), Keys::new(root, "edge"));
    let arcs = graph.attribute("edgedefault") == Some("directed");
    let mut attributed = Attributed::default();
    for element in graph.descendants() {
        let fault = |what: &str| {
            let line = document.text_pos_at(element.range().start).row;
            Error::input(format!("the <{}> {what}", element.tag_name().name()))
                .at_line(line as usize)
        };
        let required = |name| {
            let value = element.attribute(name).map(str::to_owned);
            value.ok_or_else(|| fault(&format!("has no `{name}`")))
        };
        let in_graph = element.parent().is_some_and(|it| it.tag_name().name() == "graph");
        match element.tag_name().name() {
            _ if !in_graph => {}
            "node" => attributed.nodes.push((required("id")?, node_keys.attributes(element))),
            "edge" => attributed.links.push(Link {
                ends: [required("source")?, required("target")?],
                directed: element.attribute("directed").map_or(arcs, |it| it == "true"),
                attributes: edge_keys.attributes(element),
            }),
            "hyperedge" => return Err(fault("is not supported; use plain edges")),
            _ => {}
        }
    }
    attributed.into_listing(options, ledger)
}

fn children<'a>(parent: Node<'a, 'a>, name: &'static str) -> impl Iterator<Item = Node<'a, 'a>> {
    parent.children().filter(move |child| child.tag_name().name() == name)
}

/// How deep the elements are nested.
fn depth(mut text: &str) -> usize {
    let (mut depth, mut deepest) = (0_usize, 0);
    while let Some((_, tag)) = text.split_once('<') {
        let skipped = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>"), ("!", ">")];
        if let Some((_, end)) = skipped.iter().find(|(start, _)| tag.starts_with(start)) {
            text = tag.split_once(end).map_or("", |(_, rest)| rest);
            continue;
        }
        let mut quote = None;
        let end = tag.find(|letter| {
            match quote {
                None if letter == '"' || letter == '\'' => quote = Some(letter),
                Some(open) if open == letter => quote = None,
                _ => {}
            }
            quote.is_none() && letter == '>'
        });
        let (inside, rest) = tag.split_at(end.unwrap_or(tag.len()));
        if inside.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !inside.ends_with('/') {
            depth += 1;
        }
        (deepest, text) = (deepest.max(depth), rest);
    }
    deepest
}

/// The attributes that the file declares for nodes or for edges.
struct Keys<'a> {
    names: HashMap<&'a str, &'a str>,
    defaults: Vec<(&'a str, &'a str)>,
}

impl<'a> Keys<'a> {
    /// Each element carries a copy of the defaults, so their number is bounded.
    const MOST_DEFAULTS: usize = 64;

    fn new(root: Node<'a, 'a>, domain: &str) -> Self {
        let mut keys = Self { names: HashMap::new(), defaults: Vec::new() };
        let applies =
            |key: &Node| key.attribute("for").is_none_or(|it| it == domain || it == "all");
        for key in children(root, "key").filter(applies) {
            let Some(id) = key.attribute("id") else { continue };
            let name = key.attribute("attr.name").unwrap_or(id);
            keys.names.insert(id, name);
            let default = children(key, "default").find_map(|default| default.text());
            keys.defaults.extend(default.map(|value| (name, value.trim())));
        }
        keys.defaults.truncate(Self::MOST_DEFAULTS);
        keys
    }

    fn attributes(&self, element: Node<'a, 'a>) -> Attributes<'a> {
        let given = children(element, "data").filter_map(|data| {
            let key = data.attribute("key")?;
            Some((*self.names.get(key).unwrap_or(&key), data.text().unwrap_or_default().trim()))
        });
        let all = given.chain(self.defaults.iter().copied());
        Attributes(all.map(|(name, value)| (name.into(), value.into())).collect())
    }
}
