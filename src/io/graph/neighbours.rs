//! The clockwise neighbours of each vertex, from attributes that give an embedding.

use super::attributes::{Attributed, Field, Fields};
use super::links::at_edge;
use super::literal;
use super::names::{Index, quoted};
use crate::io::{Ledger, Role};
use crate::{Error, Result};
use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

type Neighbours = Vec<Vec<usize>>;

/// Reads each node's `rotation`, which lists its neighbours counterclockwise. Drawing programs use
/// that name for an angle, which names no neighbours.
pub(super) fn from_rotations<'a>(
    graph: &'a Attributed<'a>,
    fields: &Fields<'a>,
    ends: &[[usize; 2]],
    index: &Index,
    ledger: &mut Ledger,
) -> Result<Option<Neighbours>> {
    let Some(field) = fields.find("rotation") else { return Ok(None) };
    let texts = graph.nodes.iter().map(|(_, it)| field.text(it).unwrap_or_default());
    let lists: Vec<_> = texts.map(|text| names(text, index)).collect();
    if lists.iter().all(|list| list.len() < 2) {
        return Ok(None);
    }
    let arcs: HashSet<_> = ends.iter().flat_map(|&[a, b]| [(a, b), (b, a)]).collect();
    let names_a_neighbour = |(from, list): (usize, &Vec<Cow<str>>)| {
        list.iter().filter_map(|id| index.find(id)).any(|to| arcs.contains(&(from, to)))
    };
    if !lists.iter().enumerate().any(names_a_neighbour) {
        ledger.note(format!("the nodes' `{}` names no neighbours, and is not used", field.name));
        return Ok(None);
    }
    field.assign(Role::Embedding, ledger)?;
    let clockwise = lists.iter().zip(&graph.nodes).map(|(list, (id, _))| {
        let vertices: Result<_> = list.iter().rev().map(|id| index.vertex(id)).collect();
        vertices.map_err(|error| error.at(format!("the `rotation` of node {}", quoted(id))))
    });
    clockwise.collect::<Result<_>>().map(Some)
}

/// The names in a list of JSON or Python, or in one with only blanks or commas between them.
fn names<'a>(text: &'a str, index: &Index) -> Vec<Cow<'a, str>> {
    if let Ok(strings) = serde_json::from_str::<Vec<String>>(text) {
        return strings.into_iter().map(Cow::Owned).collect();
    }
    let is_known = |name: &str| index.find(name).is_some();
    if is_known(text) {
        vec![text.into()]
    } else if text.split_whitespace().all(is_known) {
        text.split_whitespace().map(Cow::Borrowed).collect()
    } else {
        literal::items(text)
    }
}

/// Follows the `cw` or `ccw` attributes of a NetworkX `PlanarEmbedding` round each vertex.
pub(super) fn from_successors<'a>(
    graph: &'a Attributed<'a>,
    fields: &Fields<'a>,
    ends: &[[usize; 2]],
    index: &Index,
    ledger: &mut Ledger,
) -> Result<Option<Neighbours>> {
    let (cw, ccw) = (fields.find("cw"), fields.find("ccw"));
    let Some(field) = cw.or(ccw) else { return Ok(None) };
    let given = |field: Field<'a>| {
        let links = graph.links.iter().zip(ends);
        links.filter_map(move |(link, ends)| Some((link, *ends, field.text(&link.attributes)?)))
    };
    // Alone on plain edges, such a short name may mean anything.
    let is_sure = cw.and(ccw).is_some() || given(field).any(|(link, ..)| link.directed);
    let known = given(field).filter(|(.., next)| index.find(next).is_some()).count();
    if known == 0 || (!is_sure && 2 * known < ends.len()) {
        return Ok(None);
    }
    field.assign(Role::Embedding, ledger)?;
    let mut following = HashMap::new();
    for (field, forwards) in [(cw, true), (ccw, false)] {
        for (link, [from, to], next) in field.into_iter().flat_map(given) {
            let next = index.vertex(next).map_err(|error| at_edge(error, link))?;
            let (first, second) = if forwards { (to, next) } else { (next, to) };
            if following.insert([from, first], second).is_some_and(|other| other != second) {
                let fault = "its `cw` and `ccw` contradict those of another edge at its source";
                return Err(at_edge(Error::input(fault), link));
            }
        }
        field.inspect(|field| field.settle(ledger));
    }
    Ok(Some(cycles(following, graph.nodes.len())))
}

fn cycles(mut following: HashMap<[usize; 2], usize>, count: usize) -> Neighbours {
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
