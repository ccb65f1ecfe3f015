//! The node-link JSON of NetworkX and D3.

use super::attributes::{Attributed, Attributes, Link};
use super::listing::Listing;
use crate::io::{Ledger, ReadOptions, Source, json};
use crate::{Error, Result};
use serde::Deserialize;
use serde_json::value::RawValue;
use std::collections::BTreeMap;

type Object<'a> = BTreeMap<String, &'a RawValue>;

#[derive(Deserialize)]
struct File<'a> {
    #[serde(default)]
    directed: bool,
    #[serde(borrow)]
    nodes: Vec<Object<'a>>,
    #[serde(borrow, alias = "links")]
    edges: Vec<Object<'a>>,
}

pub(super) fn detect(source: &Source) -> bool {
    let text = source.text();
    if !json::opens_object(text) || !text.contains("\"nodes\"") {
        return false;
    }
    match serde_json::from_str::<Object>(text) {
        Ok(object) => object.contains_key("nodes") && !object.contains_key("features"),
        Err(_) => !text.contains("\"Feature"),
    }
}

pub(super) fn read(source: &Source, options: &ReadOptions, ledger: &mut Ledger) -> Result<Listing> {
    let text = json::standard(source.text());
    let file: File = serde_json::from_str(&text)
        .map_err(|error| Error::input(format!("not node-link JSON: {error}")))?;
    let mut attributed = Attributed::default();
    for (index, mut node) in file.nodes.into_iter().enumerate() {
        let id = node.remove("id").map_or_else(|| index.to_string(), name);
        attributed.nodes.push((id, attributes(node)));
    }
    for (index, mut link) in file.edges.into_iter().enumerate() {
        let mut end = |key| {
            let lacking = || Error::input(format!("edge number {} has no `{key}`", index + 1));
            link.remove(key).map(name).ok_or_else(lacking)
        };
        let ends = [end("source")?, end("target")?];
        attributed.links.push(Link { ends, directed: file.directed, attributes: attributes(link) });
    }
    attributed.into_listing(options, ledger)
}

/// The name of a node. A tuple has one name however it is spaced.
pub(super) fn name(value: &RawValue) -> String {
    serde_json::from_str(value.get()).unwrap_or_else(|_| value.get().split_whitespace().collect())
}

fn attributes(object: Object<'_>) -> Attributes<'_> {
    Attributes(object.into_iter().map(|(key, value)| (key.into(), json::text(value))).collect())
}
