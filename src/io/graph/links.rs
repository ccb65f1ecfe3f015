//! Which attributes of edges hold the weight and the course.

use super::attributes::{Attributed, Field, Fields, Link};
use super::geometry;
use super::listing::Listing;
use super::names::{Index, counted, quoted};
use super::nodes::Layout;
use crate::exact::{Number, Point};
use crate::io::table::GEOMETRY_NAMES;
use crate::io::{Flag, Ledger, Overpasses, ReadOptions, Role};
use crate::{Error, Result};
use std::collections::HashMap;

const WEIGHTS: &[&str] = &["weight", "length", "cost"];
const OFF_GROUND: [&str; 2] = ["bridge", "tunnel"];

/// The two vertices of each edge.
pub(super) fn ends(graph: &Attributed, index: &Index) -> Result<Vec<[usize; 2]>> {
    let both = |link: &Link| Ok([index.vertex(&link.ends[0])?, index.vertex(&link.ends[1])?]);
    graph.links.iter().map(|link| both(link).map_err(|error| at_edge(error, link))).collect()
}

pub(super) fn at_edge(error: Error, link: &Link) -> Error {
    error.at(name(link))
}

fn name(Link { ends: [tail, head], .. }: &Link) -> String {
    format!("edge {}–{}", quoted(tail), quoted(head))
}

pub(super) struct Edges<'a> {
    pub graph: &'a Attributed<'a>,
    pub fields: &'a Fields<'a>,
    pub ends: &'a [[usize; 2]],
    /// An embedding lists each edge from both ends, even in a file that calls itself undirected.
    pub has_half_edges: bool,
}

impl<'a> Edges<'a> {
    pub(super) fn add_to(
        &self,
        listing: &mut Listing,
        layout: Option<Layout>,
        options: &ReadOptions,
        ledger: &mut Ledger,
    ) -> Result<()> {
        let weights = self.weights(options, ledger)?;
        let courses = self.courses(listing, layout, options, ledger)?;
        let edges = self.graph.links.iter().zip(self.ends).zip(weights).zip(courses);
        for (((link, &ends), weight), bends) in edges {
            let directed = link.directed || self.has_half_edges;
            let added = listing.add(ends, weight.unwrap_or(1.into()), bends, directed);
            added.map_err(|error| at_edge(error, link))?;
        }
        if options.overpasses == Some(Overpasses::Drop) {
            listing.off_ground = self.off_ground(ledger);
        }
        Ok(())
    }

    /// Which edges OpenStreetMap's tags call a bridge or a tunnel.
    fn off_ground(&self, ledger: &mut Ledger) -> Vec<bool> {
        let tags: Vec<_> = OFF_GROUND.iter().filter_map(|name| self.fields.find(name)).collect();
        tags.iter().for_each(|tag| tag.settle(ledger));
        let denies =
            |value: &str| ["no", "false", "0"].iter().any(|no| value.eq_ignore_ascii_case(no));
        let is_tagged = |link: &'a Link| {
            tags.iter().filter_map(|tag| tag.text(&link.attributes)).any(|value| !denies(value))
        };
        self.graph.links.iter().map(is_tagged).collect()
    }

    fn weights(&self, options: &ReadOptions, ledger: &mut Ledger) -> Result<Vec<Option<Number>>> {
        let links = &self.graph.links;
        let given = self.graph.weight.as_deref().or(options.weight.as_deref());
        let field = self.fields.choose(Flag::Weight, given, WEIGHTS)?;
        if field.or(self.fields.first(WEIGHTS)).is_some() {
            ledger.heed(Flag::Weight);
        }
        let Some(field) = field else {
            if options.weight.is_none() && !links.is_empty() {
                ledger.note("every edge weighs 1; --weight names an attribute to use");
            }
            return Ok(vec![None; links.len()]);
        };
        field.assign(Role::Weight, ledger)?;
        let weight = |link: &'a Link| field.number(&link.attributes).map_err(|e| at_edge(e, link));
        let mut weights: Vec<_> = links.iter().map(weight).collect::<Result<_>>()?;
        if self.has_half_edges {
            let known: HashMap<_, _> = self.ends.iter().copied().zip(weights.clone()).collect();
            for (weight, &[tail, head]) in weights.iter_mut().zip(self.ends) {
                *weight = weight.take().or_else(|| known.get(&[head, tail])?.clone());
            }
        }
        let is_column = field.name.parse::<usize>().is_ok();
        let name = format!("{}`{}`", if is_column { "column " } else { "" }, field.name);
        if options.weight.is_none() && !field.name.eq_ignore_ascii_case("weight") {
            ledger.note(format!("the weight of an edge is its {name}; --weight chooses another"));
        }
        match weights.iter().filter(|weight| weight.is_none()).count() {
            0 => {}
            1 => ledger.note(format!("1 edge has no {name}, and weighs 1")),
            count => ledger.note(format!("{count} edges have no {name}, and weigh 1")),
        }
        Ok(weights)
    }

    /// The bends of each edge.
    fn courses(
        &self,
        listing: &Listing,
        layout: Option<Layout>,
        options: &ReadOptions,
        ledger: &mut Ledger,
    ) -> Result<Vec<Vec<Point>>> {
        let mut courses = vec![Vec::new(); self.ends.len()];
        let is_drawn = layout == Some(Layout::DrawingProgram);
        let drawn = self.fields.find(geometry::DRAWN_BENDS).filter(|_| is_drawn);
        let Some(field) = drawn.or(self.fields.first(GEOMETRY_NAMES)) else { return Ok(courses) };
        if layout.is_none() {
            if listing.clockwise.is_none() && !options.ignore_coordinates {
                let name = field.name;
                ledger.note(format!("the edges' `{name}` is not used: no vertex has a position"));
            }
            return Ok(courses);
        }
        self.assign_course(field, ledger)?;
        let mut strays = Vec::new();
        for ((link, ends), course) in self.graph.links.iter().zip(self.ends).zip(&mut courses) {
            let Some(text) = field.text(&link.attributes) else { continue };
            let [Some(tail), Some(head)] = ends.map(|end| listing.vertices[end].position.as_ref())
            else {
                continue;
            };
            let read = if drawn.is_some() { geometry::drawn_bends } else { geometry::bends };
            match read(text, [tail, head]) {
                Some(bends) => *course = bends,
                None => strays.push(link),
            }
        }
        if let Some(first) = strays.first() {
            ledger.note(format!(
                "took {} as straight, whose `{}` is no line between the two ends; the first is {}",
                counted(strays.len(), "edge"),
                field.name,
                name(first)
            ));
        }
        Ok(courses)
    }

    /// Where the nodes have a geometry too, the summary names that one.
    fn assign_course(&self, field: Field, ledger: &mut Ledger) -> Result<()> {
        let of_nodes = ledger.roles.remove(&Role::Geometry);
        field.assign(Role::Geometry, ledger)?;
        ledger.roles.extend(of_nodes.map(|name| (Role::Geometry, name)));
        Ok(())
    }
}
