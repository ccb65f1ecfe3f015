//! Walks and edges as lists, in JSON or as Python prints them.

use super::{Reader, WHOLE_GRAPH};
use crate::io::graph::node_link;
use crate::io::json;
use crate::{Error, Result};
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

impl Reader<'_> {
    /// Reads a list, or an object of one for each colour. Nothing if the text is neither.
    pub(super) fn lists(&mut self, text: &str) -> Option<Result<()>> {
        if json::opens_object(text) {
            return Some(self.lists_by_color(text));
        }
        let parsed = |text: &str| serde_json::from_str::<Box<RawValue>>(text).ok();
        let list =
            text.starts_with('[').then(|| parsed(text).or_else(|| parsed(&as_json(text))))??;
        self.ledger.set_format("JSON");
        Some(self.color(None).and_then(|color| self.json_list(color, &list)))
    }

    fn lists_by_color(&mut self, text: &str) -> Result<()> {
        self.ledger.set_format("JSON");
        let Entries(entries) = serde_json::from_str(&json::standard(text))
            .or_else(|error| serde_json::from_str(&as_json(text)).map_err(|_| error))
            .map_err(Error::input)?;
        if entries.iter().any(|(key, _)| key == "nodes" && self.find_color(key).is_none()) {
            return Err(Error::input(WHOLE_GRAPH));
        }
        entries.iter().try_for_each(|(color, list)| {
            self.json_list(self.color(Some(color))?, list).map_err(|error| error.at(color))
        })
    }

    /// A list of vertices, or of edges as NetworkX gives them, with anything after their ends.
    fn json_list(&mut self, color: usize, list: &RawValue) -> Result<()> {
        let items =
            |list| -> Option<Vec<&RawValue>> { serde_json::from_str(RawValue::get(list)).ok() };
        let expected = || Error::input("expected a list of vertices, or of edges such as [1, 2]");
        let all = items(list).ok_or_else(expected)?;
        let names: Vec<String> = all.iter().copied().map(node_link::name).collect();
        let is_vertex = |(item, name): (&&RawValue, &String)| {
            !item.get().starts_with('[') || self.find(name).is_some()
        };
        if all.iter().zip(&names).any(is_vertex) {
            return self.add(color, names.iter().map(String::as_str), false);
        }
        for edge in all {
            let parts: Vec<String> =
                items(edge).ok_or_else(expected)?.into_iter().map(node_link::name).collect();
            let is_edge = parts.len() == 2 || (parts.len() == 3 && self.find(&parts[2]).is_none());
            if !is_edge {
                return Err(expected());
            }
            self.add(color, parts[..2].iter().map(String::as_str), true)?;
        }
        Ok(())
    }
}

/// Python's tuples and single quotes as JSON has them.
fn as_json(text: &str) -> String {
    let mut quote = None;
    let translate = |letter| match (letter, quote) {
        ('\'' | '"', None) => {
            quote = Some(letter);
            '"'
        }
        _ if quote == Some(letter) => {
            quote = None;
            '"'
        }
        ('(', None) => '[',
        (')', None) => ']',
        _ => letter,
    };
    text.chars().map(translate).collect()
}

/// The entries of an object. A map would keep only the last of two with one key.
struct Entries(Vec<(String, Box<RawValue>)>);

impl<'de> Deserialize<'de> for Entries {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Entries {
    type Value = Self;

    fn expecting(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str("a walk or a list of edges for each colour")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}
