//! Which named attributes of nodes and edges hold the position, the colour and the weight.

use super::listing::Listing;
use super::node_link;
use crate::exact::{Number, Point};
use crate::io::ReadOptions;
use crate::io::table::numbers::is_missing;
use crate::model::graph::Vertex;
use crate::{Error, Result};
use serde_json::value::RawValue;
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
        let name = name?;
        let (_, value) = self.0.iter().find(|(key, _)| key == name)?;
        Some(value.as_ref()).filter(|value| !is_missing(value))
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
        notes: &mut Vec<String>,
    ) -> Result<Listing> {
        let mut listing = self.vertices(options)?;
        let mut index = HashMap::new();
        if let Some((_, (id, _))) = self
            .nodes
            .iter()
            .enumerate()
            .find(|(at, (id, _))| index.insert(id.as_str(), *at).is_some())
        {
            return Err(Error::input(format!("two nodes have the id {id:?}")));
        }
        let names = Names::of(self.links.iter().map(|link| &link.attributes));
        let weight = names.choose("--weight", &options.weight, &["weight", "length", "cost"])?;
        let geometry =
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
                let bends = attributes.get(geometry).and_then(|line| bends(line, positions));
                listing.add(ends, weight.unwrap_or(1.into()), bends.unwrap_or_default(), *directed)
            };
            add().map_err(|error| error.at(format!("edge {:?}–{:?}", ids[0], ids[1])))?;
        }
        match weight {
            Some(name) if unweighted > 0 => {
                notes.push(format!("{unweighted} edges have no `{name}`, and weigh 1"))
            }
            _ if options.weight.is_some() || self.links.is_empty() => {}
            Some("weight") => {}
            Some(name) => notes.push(format!("the weight of an edge is its `{name}`")),
            None => notes.push("every edge weighs 1; --weight names an attribute to use".into()),
        }
        listing.clockwise = if following.is_empty() {
            self.rotations(&index)
        } else {
            Some(clockwise(following, self.nodes.len()))
        };
        Ok(listing)
    }

    /// The clockwise neighbours, if the nodes list them counterclockwise as their `rotation`.
    /// Drawing programs use that name for an angle, which names no neighbours.
    fn rotations(&self, index: &HashMap<&str, usize>) -> Option<Vec<Vec<usize>>> {
        let neighbours = |attributes: &Attributes| {
            let text = attributes.get(Some("rotation")).unwrap_or_default();
            let ids: Vec<String> = match serde_json::from_str::<Vec<&RawValue>>(text) {
                Ok(list) => list.into_iter().map(node_link::name).collect(),
                Err(_) => text.split_whitespace().map(str::to_owned).collect(),
            };
            ids.iter().rev().map(|id| index.get(id.as_str()).copied()).collect()
        };
        let lists: Vec<Vec<usize>> =
            self.nodes.iter().map(|(_, it)| neighbours(it)).collect::<Option<_>>()?;
        lists.iter().any(|list| list.len() > 1).then_some(lists)
    }

    fn vertices(&self, options: &ReadOptions) -> Result<Listing> {
        let names = Names::of(self.nodes.iter().map(|(_, attributes)| attributes));
        let usual = AXES.iter().find(|axes| axes.iter().all(|axis| names.find(axis).is_some()));
        let [x, y] = *usual.unwrap_or(&AXES[0]);
        let axes = [names.choose("--x", &options.x, &[x])?, names.choose("--y", &options.y, &[y])?];
        let pair = ["pos", "position"].iter().find_map(|name| names.find(name));
        let color = names.choose("--color", &options.color, &["color", "colour"])?;
        let mut listing = Listing::default();
        listing.colored = color.is_some();
        for (id, attributes) in &self.nodes {
            let position = || match axes {
                _ if options.ignore_coordinates => Ok(None),
                [Some(_), Some(_)] => {
                    let (x, y) = (attributes.number(axes[0])?, attributes.number(axes[1])?);
                    Ok(x.zip(y).map(|(x, y)| Point { x, y }))
                }
                _ => attributes.get(pair).map(point).transpose(),
            };
            listing.vertices.push(Vertex {
                id: Some(id.clone()),
                color: attributes.get(color).map(str::to_owned),
                position: position().map_err(|error| error.at(format!("node {id:?}")))?,
                rotation: Vec::new(),
            });
        }
        Ok(listing)
    }
}

/// The first two numbers of a list such as `[1, 2]`, `(1, 2)` or `1 2`.
fn point(text: &str) -> Result<Point> {
    let separates = |letter: char| letter.is_whitespace() || "[](),!".contains(letter);
    let mut numbers = text.split(separates).filter(|word| !word.is_empty());
    let mut next =
        || numbers.next().ok_or_else(|| Error::input("a position needs two numbers"))?.parse();
    Ok(Point { x: next()?, y: next()? })
}

/// The inner corners of a WKT line, if it joins the two positions in either direction.
fn bends(line: &str, [tail, head]: [Option<&Point>; 2]) -> Option<Vec<Point>> {
    let (_, list) = line.strip_prefix("LINESTRING")?.split_once('(')?;
    let mut points: Vec<Point> = list.split(',').map(|it| point(it).ok()).collect::<Option<_>>()?;
    points.dedup();
    // Programs print the line's ends with fewer digits than the nodes.
    let apart = |a: &Point, b: &Point| {
        let ([ax, ay], [bx, by]) = (a.to_f64(), b.to_f64());
        (ax - bx).hypot(ay - by) / (ax.abs() + ay.abs()).max(f64::MIN_POSITIVE)
    };
    let (first, last) = (points.first()?, points.last()?);
    let forwards = apart(first, tail?).max(apart(last, head?));
    let backwards = apart(first, head?).max(apart(last, tail?));
    if backwards < forwards {
        points.reverse();
    }
    points
        .get(1..points.len() - 1)
        .filter(|_| forwards.min(backwards) < 1e-6)
        .map(<[Point]>::to_vec)
}

/// Follows the `cw` attributes of a NetworkX `PlanarEmbedding` round each vertex.
fn clockwise(mut following: HashMap<[usize; 2], usize>, count: usize) -> Vec<Vec<usize>> {
    let mut lists = vec![Vec::new(); count];
    let mut arcs: Vec<_> = following.keys().copied().collect();
    arcs.sort_unstable();
    arcs.dedup_by_key(|arc| arc[0]);
    for [from, mut to] in arcs {
        while let Some(next) = following.remove(&[from, to]) {
            lists[from].push(to);
            to = next;
        }
    }
    lists
}
