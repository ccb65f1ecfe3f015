//! The node-link JSON of NetworkX and D3.

use super::attributes::{Attributed, Attributes, Link};
use super::listing::Listing;
use crate::io::{ReadOptions, Source};
use crate::{Error, Result};
use serde::Deserialize;
use serde_json::value::RawValue;
use std::borrow::Cow;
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
    if !text.trim_start().starts_with('{') || !text.contains("\"nodes\"") {
        return false;
    }
    match serde_json::from_str::<Object>(text) {
        Ok(object) => object.contains_key("nodes") && !object.contains_key("features"),
        Err(_) => !text.contains("\"Feature"),
    }
}

pub(super) fn read(
    source: &Source,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Listing> {
    let text = without_nan(source.text());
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
    attributed.into_listing(options, notes)
}

/// Python writes a missing number as `NaN`, which is not JSON.
fn without_nan(text: &str) -> Cow<'_, str> {
    if !text.contains("NaN") {
        return text.into();
    }
    let (mut quoted, mut escaped) = (false, false);
    let mut mended = String::new();
    for part in text.split_inclusive("NaN") {
        for letter in part.bytes() {
            quoted ^= letter == b'"' && !escaped;
            escaped = letter == b'\\' && !escaped;
        }
        match part.strip_suffix("NaN").filter(|_| !quoted) {
            Some(before) => mended.extend([before, "null"]),
            None => mended.push_str(part),
        }
    }
    mended.into()
}

/// The name of a node. A tuple has one name however it is spaced.
pub(super) fn name(value: &RawValue) -> String {
    serde_json::from_str(value.get()).unwrap_or_else(|_| value.get().split_whitespace().collect())
}

fn attributes(object: Object<'_>) -> Attributes<'_> {
    let entries = object.into_iter().map(|(key, value)| {
        let is_plain = !value.get().starts_with('"');
        (key.into(), if is_plain { value.get().into() } else { name(value).into() })
    });
    Attributes(entries.collect())
}
