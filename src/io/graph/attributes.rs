//! A graph whose nodes and edges have named attributes, and the search for one by its name.

use super::names::{quoted, short};
use crate::exact::Number;
use crate::io::table::numbers::is_missing;
use crate::io::{Flag, Ledger, Part, Role, listed};
use crate::{Error, Result};
use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

/// Names and values.
pub(super) type Attributes<'a> = Vec<(Cow<'a, str>, Cow<'a, str>)>;

/// What the ends of an edge are called, best first.
pub(super) const END_NAMES: [[&str; 2]; 11] = [
    ["source", "target"],
    ["u", "v"],
    ["from", "to"],
    ["src", "dst"],
    ["tail", "head"],
    ["node1", "node2"],
    ["vertex1", "vertex2"],
    ["fromnode", "tonode"],
    ["fromid", "toid"],
    ["sourceid", "targetid"],
    ["source", "destination"],
];

pub(super) struct Link<'a> {
    pub ends: [String; 2],
    pub directed: bool,
    pub attributes: Attributes<'a>,
}

#[derive(Default)]
pub(super) struct Attributed<'a> {
    pub nodes: Vec<(String, Attributes<'a>)>,
    pub links: Vec<Link<'a>>,
    /// Those of the whole graph.
    pub attributes: Attributes<'a>,
    pub node_defaults: Attributes<'a>,
    pub edge_defaults: Attributes<'a>,
    /// The nodes that hold other nodes.
    pub groups: HashSet<String>,
    /// The attribute of the weights, where the format has its own way to find it.
    pub weight: Option<String>,
}

impl Attributed<'_> {
    /// Adds the nodes that only edges name, in the order in which they do.
    pub(super) fn add_ends(&mut self) {
        let mut known: HashSet<&str> = self.nodes.iter().map(|(id, _)| id.as_str()).collect();
        let ends = self.links.iter().flat_map(|link| &link.ends).filter(|id| known.insert(id));
        let added: Vec<_> = ends.map(|id| (id.clone(), Vec::new())).collect();
        self.nodes.extend(added);
    }
}

/// The attributes that occur on any node, or on any edge, in the order of the file.
pub(super) struct Fields<'a>(Vec<Field<'a>>);

#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    pub name: &'a str,
    part: Part,
    default: Option<&'a str>,
    /// Whether one node or edge has two values of it.
    is_contradictory: bool,
}

impl<'a> Fields<'a> {
    /// Opens each of them in the ledger.
    pub(super) fn open(
        part: Part,
        all: impl Iterator<Item = &'a Attributes<'a>>,
        defaults: &'a Attributes<'a>,
        ledger: &mut Ledger,
    ) -> Self {
        let mut fields = Vec::<Field>::new();
        // For each name its place, and the last owner that had it with that value.
        let mut seen = HashMap::<&str, (usize, usize, &str)>::new();
        for (owner, attributes) in std::iter::once(defaults).chain(all).enumerate() {
            for (name, value) in attributes {
                let last = seen.entry(name).or_insert_with(|| {
                    let default = (owner == 0).then_some(value.as_ref());
                    fields.push(Field { name, part, default, is_contradictory: false });
                    (fields.len() - 1, owner, value)
                });
                fields[last.0].is_contradictory |= owner > 0 && last.1 == owner && last.2 != value;
                (last.1, last.2) = (owner, value);
            }
        }
        ledger.open(part, fields.iter().map(|field| field.name));
        Self(fields)
    }

    pub(super) fn find(&self, name: &str) -> Option<Field<'a>> {
        let alike = || self.0.iter().find(|it| it.name.eq_ignore_ascii_case(name));
        self.0.iter().find(|it| it.name == name).or_else(alike).copied()
    }

    /// The first of these names that occurs.
    pub(super) fn first(&self, names: &[&str]) -> Option<Field<'a>> {
        names.iter().find_map(|name| self.find(name))
    }

    /// The one that a flag names, or else the first of the usual ones.
    pub(super) fn choose(
        &self,
        flag: Flag,
        given: Option<&str>,
        usual: &[&str],
    ) -> Result<Option<Field<'a>>> {
        let Some(given) = given else { return Ok(self.first(usual)) };
        if self.find(given).is_none() && given != "none" {
            let known = listed(self.0.iter().map(|it| quoted(it.name)));
            let known = if known.is_empty() { "nor any other" } else { &format!("only {known}") };
            return Err(Error::input(format!("{flag}: there is no attribute {given:?}, {known}")));
        }
        Ok(self.find(given))
    }
}

impl<'a> Field<'a> {
    /// Enters its use in the ledger.
    pub(super) fn assign(self, role: Role, ledger: &mut Ledger) -> Result<()> {
        if self.is_contradictory {
            let owner = if self.part == Part::NodeAttribute { "a node" } else { "an edge" };
            let name = quoted(self.name);
            return Err(Error::input(format!("{owner} has two values of {name}; remove one")));
        }
        self.default.map(short).transpose()?;
        ledger.assign(role, self.part, self.name);
        Ok(())
    }

    /// It is used along with another, or has a note of its own.
    pub(super) fn settle(self, ledger: &mut Ledger) {
        ledger.settle(self.part, [self.name]);
    }

    pub(super) fn as_written(self, attributes: &'a Attributes<'a>) -> Option<&'a str> {
        let given = attributes.iter().find(|(name, _)| name == self.name);
        given.map(|(_, value)| value.as_ref()).or(self.default)
    }

    pub(super) fn text(self, attributes: &'a Attributes<'a>) -> Option<&'a str> {
        self.as_written(attributes).filter(|value| !is_missing(value))
    }

    pub(super) fn number(self, attributes: &'a Attributes<'a>) -> Result<Option<Number>> {
        let number = self.text(attributes).map(str::parse).transpose();
        number.map_err(|error: Error| error.at(format!("`{:.60}`", self.name)))
    }
}
