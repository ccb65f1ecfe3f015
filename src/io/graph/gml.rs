//! GML, as NetworkX, igraph, yEd and OGDF write it.

use super::attributes::{Attributed, Attributes, Link};
use super::choice::chosen;
use super::geometry::DRAWN_BENDS;
use super::gml_syntax::{self, Entry, Tokens, Value};
use super::listing::Listing;
use super::names::{Index, quoted, short};
use super::roles;
use crate::io::{Ledger, Part, ReadOptions, Role, Source};
use crate::{Error, Result};
use std::borrow::Cow;
use std::collections::HashMap;

/// NetworkX puts this before the only item of a list.
const LIST_START: &str = "_networkx_list_start";

pub(super) fn detect(source: &Source) -> bool {
    let tokens: Vec<_> = Tokens::new(source.text()).take(24).collect();
    let mut pairs = tokens.chunks_exact(2).take_while(|pair| gml_syntax::is_key(pair[0]));
    // In DOT, `graph [` follows a brace.
    pairs.any(|pair| pair == ["graph", "["]) && !tokens.iter().any(|it| it.ends_with('{'))
}

pub(super) fn read(source: &Source, options: &ReadOptions, ledger: &mut Ledger) -> Result<Listing> {
    ledger.set_format("GML");
    let mut graphs = Vec::new();
    for Entry { key, value, .. } in gml_syntax::parse(source.text())? {
        match (key, value) {
            ("graph", Value::List(entries)) => graphs.push(entries),
            ("Creator" | "Version", _) => {}
            _ => ledger.open(Part::Keyword, [key]),
        }
    }
    let entries = chosen(graphs.len(), |index| graphs.into_iter().nth(index), options, ledger)?;
    let (mut graph, mut others) = (Attributed::default(), Vec::new());
    for Entry { key, value, line } in entries {
        match (key, value) {
            ("node", Value::List(list)) => {
                let mut attributes = attributes(list);
                let id = required(&mut attributes, "node", "id", line)?;
                // yEd's groups.
                if take(&mut attributes, "isGroup").is_some_and(|it| it != "0") {
                    graph.groups.insert(id.clone());
                }
                graph.nodes.push((id, attributes));
            }
            ("edge", Value::List(list)) => {
                let mut attributes = attributes(list);
                let mut end = |name| required(&mut attributes, "edge", name, line);
                let ends = [end("source")?, end("target")?];
                graph.links.push(Link { ends, directed: false, attributes });
            }
            (_, value) => others.push(Entry { key, value, line }),
        }
    }
    graph.attributes = attributes(others);
    let directed = take(&mut graph.attributes, "directed").is_some_and(|it| it != "0");
    graph.links.iter_mut().for_each(|link| link.directed = directed);
    if take(&mut graph.attributes, "multigraph").is_some() {
        graph.links.iter_mut().for_each(|link| drop(take(&mut link.attributes, "key")));
    }
    rename(&mut graph, ledger)?;
    roles::listing(graph, options, ledger)
}

/// A node's `id` only ties edges to it. Its name is its `label`, or for igraph its `name`.
fn rename(graph: &mut Attributed, ledger: &mut Ledger) -> Result<()> {
    let values = |key: &'static str| {
        let value =
            |attributes: &Attributes| Some(tuple(&attributes.iter().find(|it| it.0 == key)?.1));
        let names: Vec<String> =
            graph.nodes.iter().map(|it| value(&it.1)).collect::<Option<_>>()?;
        let are_distinct = Index::new(names.iter().map(String::as_str)).is_ok();
        are_distinct.then_some((key, names))
    };
    let Some((key, names)) = values("label").or_else(|| values("name")) else { return Ok(()) };
    let ids = Index::new(graph.nodes.iter().map(|(id, _)| id.as_str()))?;
    for end in graph.links.iter_mut().flat_map(|link| &mut link.ends) {
        let unknown =
            || Error::input(format!("an edge ends at {}, the id of no node", quoted(end)));
        *end = short(&names[ids.find(end).ok_or_else(unknown)?])?.to_owned();
    }
    graph.groups =
        graph.groups.iter().filter_map(|id| Some(names[ids.find(id)?].clone())).collect();
    graph.nodes.iter_mut().zip(names).for_each(|(node, name)| node.0 = name);
    ledger.assign(Role::Id, Part::NodeAttribute, key);
    Ok(())
}

/// NetworkX writes the node `(0, 1)` without its blank in this format alone.
fn tuple(name: &str) -> String {
    let is_tight = name.starts_with('(') && name.ends_with(')') && !name.contains(' ');
    if is_tight { name.replace(',', ", ") } else { name.to_owned() }
}

fn take<'a>(attributes: &mut Attributes<'a>, name: &str) -> Option<Cow<'a, str>> {
    let at = attributes.iter().position(|(key, _)| key == name)?;
    Some(attributes.remove(at).1)
}

fn required(attributes: &mut Attributes, owner: &str, name: &str, line: usize) -> Result<String> {
    let lacking = || Error::input(format!("the {owner} has no `{name}`")).at_line(line);
    take(attributes, name).map(Cow::into_owned).ok_or_else(lacking)
}

/// The keys within a list are named `outer.inner`, and the values of a repeated key become a list.
fn attributes(entries: Vec<Entry<'_>>) -> Attributes<'_> {
    let mut flat = Vec::new();
    flatten(entries, "", &mut flat);
    let (mut places, mut lists) = (HashMap::new(), Vec::<(Cow<str>, Vec<Cow<str>>)>::new());
    for (name, value) in flat {
        let place: usize = *places.entry(name.clone()).or_insert(lists.len());
        if place == lists.len() {
            lists.push((name, Vec::new()));
        }
        lists[place].1.push(value);
    }
    lists.into_iter().map(|(name, values)| (name, joined(values))).collect()
}

fn joined(mut values: Vec<Cow<'_, str>>) -> Cow<'_, str> {
    if values.len() == 1 {
        return values.remove(0);
    }
    let item = |value: &Cow<str>| match value.parse::<f64>() {
        Ok(_) => value.to_string(),
        Err(_) => serde_json::Value::from(value.as_ref()).to_string(),
    };
    let items: Vec<_> = values.iter().filter(|it| *it != LIST_START).map(item).collect();
    format!("[{}]", items.join(", ")).into()
}

fn flatten<'a>(entries: Vec<Entry<'a>>, outer: &str, flat: &mut Attributes<'a>) {
    for Entry { key, value, .. } in entries {
        // Each inner key repeats the outer one, so that is kept short.
        let name: Cow<str> =
            if outer.is_empty() { key.into() } else { format!("{outer:.60}.{key}").into() };
        match value {
            Value::Text(text) => flat.push((name, text)),
            Value::List(points) if name == "graphics.Line" && !points.is_empty() => {
                let points: Vec<_> = points.into_iter().map(|it| point(it.value)).collect();
                flat.push((DRAWN_BENDS.into(), points.join(",").into()));
            }
            Value::List(list) => flatten(list, &name, flat),
        }
    }
}

/// `point [ x 1 y 2 ]` as `1 2`.
fn point(value: Value) -> String {
    let Value::List(entries) = value else { return String::new() };
    let mut axes = attributes(entries);
    ["x", "y"].map(|axis| take(&mut axes, axis).unwrap_or_default()).join(" ")
}
