//! Nodes and edges as JSON objects, and what the ends of the edges refer to.

use super::attributes::{Attributed, Attributes, END_NAMES, Link};
use super::names::{Index, quoted, short};
use crate::io::{Flag, Ledger, Part, ReadOptions, Role, json};
use crate::{Error, Result};
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::collections::HashSet;
use std::fmt;

/// The members in which Cytoscape, graphology and others keep the attributes.
const WRAPPERS: [&str; 5] = ["data", "attributes", "properties", "metadata", "attrs"];
/// What edges may name a node by, where that is not its `id`.
const KEYS: [&str; 4] = ["name", "key", "label", "value"];

/// The members of an object in their order, with any that are repeated.
#[derive(Default)]
pub(super) struct Object<'a>(pub Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Object<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Object<'de> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

impl<'a> Object<'a> {
    pub(super) fn get(&self, key: &str) -> Option<&'a RawValue> {
        self.0.iter().find(|(name, _)| name == key).map(|&(_, value)| value)
    }

    pub(super) fn take(&mut self, key: &str) -> Result<Option<&'a RawValue>> {
        let mut values = self.0.extract_if(.., |(name, _)| name == key).map(|(_, value)| value);
        let first = values.next();
        match values.all(|value| Some(value.get()) == first.map(RawValue::get)) {
            true => Ok(first),
            false => Err(Error::input(format!("an object has two members `{key}`; remove one"))),
        }
    }

    /// With the members of its wrappers as its own. One whose name is taken is `data.name`.
    pub(super) fn unwrapped(mut self) -> Self {
        let is_wrapper = |(key, value): &mut (String, &RawValue)| {
            WRAPPERS.contains(&key.as_str()) && value.get().starts_with('{')
        };
        let wrappers: Vec<_> = self.0.extract_if(.., is_wrapper).collect();
        if wrappers.is_empty() {
            return self;
        }
        let taken: HashSet<String> = self.0.iter().map(|(key, _)| key.clone()).collect();
        for (wrapper, value) in wrappers {
            let Ok(Object(inner)) = serde_json::from_str(value.get()) else {
                self.0.push((wrapper, value));
                continue;
            };
            let name = |key| if taken.contains(&key) { format!("{wrapper}.{key}") } else { key };
            self.0.extend(inner.into_iter().map(|(key, value)| (name(key), value)));
        }
        self
    }

    pub(super) fn into_attributes(self) -> Attributes<'a> {
        self.0.into_iter().map(|(key, value)| (key.into(), json::text(value))).collect()
    }
}

/// The name of a node. A tuple has one name however it is spaced.
pub(super) fn name(value: &RawValue) -> String {
    serde_json::from_str(value.get()).unwrap_or_else(|_| value.get().split_whitespace().collect())
}

/// Edges that name both their ends.
pub(super) fn links<'a>(
    edges: Vec<Object<'a>>,
    directed: bool,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<Vec<Link<'a>>> {
    let edges: Vec<_> = edges.into_iter().map(Object::unwrapped).collect();
    let Some(first) = edges.first() else { return Ok(Vec::new()) };
    let usual = END_NAMES.into_iter().find(|keys| keys.iter().all(|it| first.get(it).is_some()));
    let [source, target] = usual.unwrap_or(END_NAMES[0]);
    let keys = [(&options.source, source), (&options.target, target)];
    let keys = keys.map(|(given, usual)| given.as_deref().unwrap_or(usual));
    if keys[0] == keys[1] {
        return Err(Error::input("--source and --target must name two different members"));
    }
    [Flag::Source, Flag::Target].into_iter().for_each(|flag| ledger.heed(flag));
    let link = |(number, mut edge): (usize, Object<'a>)| {
        let mut end = |key| {
            let advice = "--source and --target name other members";
            let lacking = || Error::input(format!("edge number {number} has no `{key}`; {advice}"));
            edge.take(key)?.map(name).ok_or_else(lacking)
        };
        let ends = [end(keys[0])?, end(keys[1])?];
        Ok(Link { ends, directed, attributes: edge.into_attributes() })
    };
    (1..).zip(edges).map(link).collect()
}

/// The graph, and whether `--id` decided how its edges name their ends. They do so by a node's
/// `id`, by another member, or by its place in the list, as D3 and early NetworkX have it.
pub(super) fn join<'a>(
    nodes: Vec<Object<'a>>,
    mut links: Vec<Link<'a>>,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<(Attributed<'a>, bool)> {
    let mut nodes: Vec<_> = nodes.into_iter().map(Object::unwrapped).collect();
    let has_ids = nodes.iter().any(|node| node.get("id").is_some());
    let id = |(at, node): (usize, &mut Object)| Ok(node.take("id")?.map_or(at.to_string(), name));
    let mut ids: Vec<String> = nodes.iter_mut().enumerate().map(id).collect::<Result<_>>()?;
    let ends: Vec<&String> = links.iter().flat_map(|link| &link.ends).collect();
    let find_all = |names: &[String]| {
        let index = Index::new(names.iter().map(String::as_str)).ok()?;
        ends.iter().map(|end| index.find(end)).collect::<Option<Vec<_>>>()
    };
    let by_member = |key: &str| {
        let names: Vec<_> = nodes.iter().map(|it| it.get(key).map(name)).collect::<Option<_>>()?;
        Some((key.to_owned(), find_all(&names)?, names))
    };
    let place = |end: &&String| end.parse().ok().filter(|&at: &usize| at < nodes.len());
    let by_place: Option<Vec<usize>> = ends.iter().map(place).collect();
    let given = options.id.as_deref().filter(|&key| key != "id");
    let wants_places = given == Some("none") && by_place.is_some();
    let mut member = given.and_then(by_member);
    let took_id = wants_places || member.is_some();
    let by_id = find_all(&ids);
    if !took_id && (by_id.is_none() || !has_ids) {
        member = KEYS.into_iter().find_map(by_member);
        if let Some((key, found, _)) = &member
            && by_place.as_ref().is_some_and(|places| places != found)
        {
            return Err(Error::input(format!(
                "the edges may name nodes by their `{key}` or by their places in the list; give \
                 --id {key} or --id none"
            )));
        }
        member = member.filter(|_| by_id.is_none());
    }
    let found = match (member, by_place) {
        (Some((key, found, names)), _) => {
            ledger.assign(Role::Id, Part::NodeAttribute, &key);
            ids = if has_ids { ids } else { names };
            found
        }
        (None, Some(places)) if wants_places => places,
        (None, Some(places)) if by_id.is_none() => {
            let index = Index::new(ids.iter().map(String::as_str))?;
            let (known, unknown): (Vec<&String>, Vec<_>) =
                ends.iter().partition(|end| index.find(end).is_some());
            if let ([_, ..], [end, ..]) = (&known[..], &unknown[..]) {
                return Err(Error::input(format!(
                    "there is no node {}; if the edges count the nodes from 0, give --id none",
                    quoted(end)
                )));
            }
            ledger.note("the edges name no ids, so they are taken to count the nodes from 0");
            places
        }
        _ => Vec::new(),
    };
    if took_id && (!wants_places || !has_ids || by_id.as_ref() != Some(&found)) {
        ledger.heed(Flag::Id);
    }
    for (end, vertex) in links.iter_mut().flat_map(|link| &mut link.ends).zip(found) {
        *end = short(&ids[vertex])?.to_owned();
    }
    let nodes = ids.into_iter().zip(nodes.into_iter().map(Object::into_attributes)).collect();
    Ok((Attributed { nodes, links, ..Attributed::default() }, took_id))
}
