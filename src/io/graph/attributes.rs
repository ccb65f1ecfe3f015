//! Which named attributes of nodes and edges hold the position, the colour and the weight.

use super::listing::Listing;
use super::{geometry, neighbours};
use crate::exact::{Number, Point};
use crate::io::table::numbers::is_missing;
use crate::io::{Ledger, ReadOptions, colors};
use crate::model::graph::Vertex;
use crate::{Error, Result};
use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};

const AXES: [[&str; 2]; 4] =
    [["x", "y"], ["lon", "lat"], ["lng", "lat"], ["longitude", "latitude"]];

/// Names and values; of two with one name, the first counts.
pub(super) struct Attributes<'a>(pub Vec<(Cow<'a, str>, Cow<'a, str>)>);

pub(super) struct Link<'a> {
    pub ends: [String; 2],
    pub directed: bool,
    pub attributes: Attributes<'a>,
}

#[derive(Default)]
pub(super) struct Attributed<'a> {
    pub nodes: Vec<(String, Attributes<'a>)>,
    pub links: Vec<Link<'a>>,
}

impl Attributes<'_> {
    fn get(&self, name: Option<&str>) -> Option<&str> {
        self.as_written(name).filter(|value| !is_missing(value))
    }

    fn as_written(&self, name: Option<&str>) -> Option<&str> {
        self.0.iter().find(|(key, _)| Some(key.as_ref()) == name).map(|(_, value)| value.as_ref())
    }

    fn number(&self, name: Option<&str>) -> Result<Option<Number>> {
        let number = self.get(name).map(str::parse).transpose();
        number.map_err(|error: Error| error.at(format!("`{}`", name.unwrap_or_default())))
    }
}

/// The names that occur on any node, or on any edge.
struct Names<'a>(BTreeSet<&'a str>);

impl<'a> Names<'a> {
    fn of(all: impl Iterator<Item = &'a Attributes<'a>>) -> Self {
        let mut names = BTreeSet::new();
        names.extend(all.flat_map(|it| &it.0).map(|(name, _)| name.as_ref()));
        Self(names)
    }

    fn find(&self, name: &str) -> Option<&'a str> {
        self.0.get(name).or_else(|| self.0.iter().find(|it| it.eq_ignore_ascii_case(name))).copied()
    }

    /// The name that a flag gives, or else the first of the usual ones that occurs.
    fn choose(
        &self,
        flag: &str,
        given: &Option<String>,
        usual: &[&str],
    ) -> Result<Option<&'a str>> {
        let Some(given) = given else { return Ok(usual.iter().find_map(|name| self.find(name))) };
        if self.find(given).is_none() && given != "none" {
            let known: Vec<_> = self.0.iter().take(30).collect();
            return Err(Error::input(format!(
                "{flag}: there is no attribute {given:?}, only {known:?}"
            )));
        }
        Ok(self.find(given))
    }
}

impl Attributed<'_> {
    pub(super) fn into_listing(
        self,
        options: &ReadOptions,
        ledger: &mut Ledger,
    ) -> Result<Listing> {
        let mut listing = self.vertices(options)?;
        let mut index = HashMap::new();
        for (at, (id, _)) in self.nodes.iter().enumerate() {
            if index.insert(id.as_str(), at).is_some() {
                return Err(Error::input(format!("two nodes have the id {id:?}")));
            }
        }
        let names = Names::of(self.links.iter().map(|link| &link.attributes));
        let weight = names.choose("--weight", &options.weight, &["weight", "length", "cost"])?;
        let course =
            names.find("geometry").filter(|_| options.x.is_none() && !options.ignore_coordinates);
        let mut unweighted = 0;
        let mut following = HashMap::new();
        for Link { ends: ids, directed, attributes } in &self.links {
            let vertex = |id: &str| {
                index
                    .get(id)
                    .copied()
                    .ok_or_else(|| Error::input(format!("there is no node {id:?}")))
            };
            let mut add = || {
                let ends = [vertex(&ids[0])?, vertex(&ids[1])?];
                let weight = attributes.number(weight)?;
                unweighted += usize::from(weight.is_none());
                if let Some(next) = attributes.get(Some("cw")).filter(|_| *directed) {
                    following.insert(ends, vertex(next)?);
                }
                let positions = ends.map(|end| listing.vertices[end].position.as_ref());
                let bends =
                    attributes.get(course).and_then(|line| geometry::bends(line, positions));
                listing.add(ends, weight.unwrap_or(1.into()), bends.unwrap_or_default(), *directed)
            };
            add().map_err(|error| error.at(format!("edge {:?}–{:?}", ids[0], ids[1])))?;
        }
        match weight {
            Some(name) if unweighted > 0 => {
                ledger.note(format!("{unweighted} edges have no `{name}`, and weigh 1"))
            }
            _ if options.weight.is_some() || self.links.is_empty() => {}
            Some("weight") => {}
            Some(name) => ledger.note(format!("the weight of an edge is its `{name}`")),
            None => ledger.note("every edge weighs 1; --weight names an attribute to use"),
        }
        listing.clockwise = if following.is_empty() {
            let rotations = self.nodes.iter().map(|(_, it)| it.get(Some("rotation")));
            neighbours::from_rotations(rotations.map(Option::unwrap_or_default), &index)
        } else {
            Some(neighbours::from_successors(following, self.nodes.len()))
        };
        Ok(listing)
    }

    fn vertices(&self, options: &ReadOptions) -> Result<Listing> {
        let names = Names::of(self.nodes.iter().map(|(_, attributes)| attributes));
        let usual = AXES.iter().find(|axes| axes.iter().all(|axis| names.find(axis).is_some()));
        let [x, y] = *usual.unwrap_or(&AXES[0]);
        let axes = [names.choose("--x", &options.x, &[x])?, names.choose("--y", &options.y, &[y])?];
        let pair = ["pos", "position"].iter().find_map(|name| names.find(name));
        // With a table of colours, `--color` names one of its columns.
        let color = match options.vertex_colors {
            Some(_) => None,
            None => names.choose("--color", &options.color, colors::HEADINGS)?,
        };
        let mut listing = Listing::default();
        listing.colored = color.is_some();
        for (id, attributes) in &self.nodes {
            let position = || match axes {
                _ if options.ignore_coordinates => Ok(None),
                [Some(_), Some(_)] => {
                    let (x, y) = (attributes.number(axes[0])?, attributes.number(axes[1])?);
                    Ok(x.zip(y).map(|(x, y)| Point { x, y }))
                }
                _ => attributes.get(pair).map(geometry::point).transpose(),
            };
            listing.vertices.push(Vertex {
                id: Some(id.clone()),
                color: attributes.as_written(color).map(str::to_owned),
                position: position().map_err(|error| error.at(format!("node {id:?}")))?,
                rotation: Vec::new(),
            });
        }
        Ok(listing)
    }
}
