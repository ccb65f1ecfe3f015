//! NetworkX's adjacency lists: a line for each node with its neighbours, or in the multiline form
//! a line with their number and then one for each.

use super::attributes::{Attributed, Link};
use super::listing::Listing;
use super::literal::{self, statements, words};
use super::names::{quoted, short};
use super::roles;
use crate::io::{Ledger, ReadOptions, Source};
use crate::{Error, Result};
use std::collections::HashSet;

pub(super) fn detect(source: &Source) -> bool {
    is_signed(source) || source.extension().ends_with("adjlist")
}

/// NetworkX begins with three comments: the command, the time and the graph's name.
fn is_signed(source: &Source) -> bool {
    let mut lines = source.text().lines().take_while(|line| line.starts_with('#'));
    let is_time = |line: &str| line.starts_with("# GMT ") && words(line).len() == 7;
    lines.nth(1).is_some_and(is_time)
}

/// Whether lines without a signature can be nothing else: each node begins one, and some node
/// after the first has no further neighbours.
pub(super) fn is_evident(text: &str) -> bool {
    statements(text).skip(1).any(|(_, line)| names(line).len() == 1)
        && single_lines(text).is_ok_and(|it| !it.links.is_empty() && unlisted(&it).is_none())
}

pub(super) fn read(source: &Source, options: &ReadOptions, ledger: &mut Ledger) -> Result<Listing> {
    let text = source.text();
    let is_multiline = source.extension().starts_with("multiline")
        || statements(text).any(|(_, line)| line.trim_end().ends_with('}'));
    ledger.set_format(if is_multiline { "multiline adjacency list" } else { "adjacency list" });
    let mut graph = if is_multiline { multiple_lines(text)? } else { single_lines(text)? };
    if let Some(name) = unlisted(&graph).filter(|_| is_signed(source)) {
        return Err(Error::input(format!(
            "node {} has no line of its own: the file is cut short, or names hold blanks, which \
             nx.write_graphml keeps",
            quoted(name)
        )));
    }
    graph.add_ends();
    roles::listing(graph, options, ledger)
}

/// A neighbour that begins no line.
fn unlisted<'a>(graph: &'a Attributed) -> Option<&'a String> {
    let listed: HashSet<&String> = graph.nodes.iter().map(|(id, _)| id).collect();
    graph.links.iter().map(|link| &link.ends[1]).find(|id| !listed.contains(id))
}

fn link<'a>(tail: &str, head: &str) -> Link<'a> {
    Link { ends: [tail.into(), head.into()], directed: false, attributes: Vec::new() }
}

fn separates(letter: char) -> bool {
    letter.is_whitespace() || letter == ','
}

fn names(line: &str) -> Vec<&str> {
    literal::split(line, separates).into_iter().filter(|name| !name.is_empty()).collect()
}

fn single_lines(text: &str) -> Result<Attributed<'_>> {
    let (mut graph, mut seen) = (Attributed::default(), HashSet::new());
    for (number, line) in statements(text) {
        let mut names = names(line).into_iter();
        let Some(node) = names.next() else { continue };
        let node = short(node.trim_end_matches(':'))?;
        if !seen.insert(node) {
            let advice = "if names hold blanks, write the graph with nx.write_graphml";
            let fault = format!("node {} begins a second line; {advice}", quoted(node));
            return Err(Error::input(fault).at_line(number));
        }
        graph.nodes.push((node.into(), Vec::new()));
        graph.links.extend(names.map(|neighbour| link(node, neighbour)));
    }
    Ok(graph)
}

fn multiple_lines(text: &str) -> Result<Attributed<'_>> {
    let mut graph = Attributed::default();
    let mut lines = statements(text).map(|(number, line)| (number, line.trim()));
    while let Some((number, line)) = lines.next() {
        let fault = |what| Error::input(what).at_line(number);
        let split = line.rsplit_once(separates);
        let (node, degree) = split
            .and_then(|(node, degree)| Some((node.trim_end(), degree.parse::<usize>().ok()?)))
            .ok_or_else(|| fault("expected a node and the number of its neighbours"))?;
        graph.nodes.push((short(node)?.into(), Vec::new()));
        for _ in 0..degree {
            let lacking = || fault("the file ends before all neighbours of this node are listed");
            let (number, line) = lines.next().ok_or_else(lacking)?;
            let (neighbour, data) = line.split_at(line.find('{').unwrap_or(line.len()));
            let mut link = link(node, neighbour.trim_end_matches(separates));
            if !data.is_empty() {
                link.attributes = literal::dictionary(data).map_err(|it| it.at_line(number))?;
            }
            graph.links.push(link);
        }
    }
    Ok(graph)
}
