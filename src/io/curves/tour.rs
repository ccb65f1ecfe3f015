//! Tours as lists of nodes: TSPLIB's `.tour`, Concorde's `.sol`, linkern's edges, and bare lists.

use super::Polyline;
use super::nodes::{Nodes, Word};
use crate::io::{Ledger, Part};
use crate::{Error, Result};

const SECTION: &str = "TOUR_SECTION";
/// These say nothing of the tour itself.
const REMARKS: [&str; 4] = ["NAME", "COMMENT", "TYPE", "DIMENSION"];

/// Nothing unless the text is such a list.
pub(super) fn read(
    text: &str,
    nodes: &Nodes,
    ledger: &mut Ledger,
) -> Result<Option<Vec<Polyline>>> {
    let (tours, first) = if words(text).any(|(_, word)| word.eq_ignore_ascii_case(SECTION)) {
        (tsplib(text, ledger), Some(1))
    } else {
        let plain = |line: &&str| !line.trim_start().starts_with(['#', '%']);
        let lines = (1..).zip(text.lines()).filter(|(_, line)| plain(line));
        let Some((tour, first)) = untitled(lines, nodes, ledger) else { return Ok(None) };
        (vec![tour], first)
    };
    let (count, colors) = (tours.len(), nodes.color_count());
    if colors > 1 && count != colors {
        return Err(Error::input(format!(
            "a list of nodes needs an instance of one colour, or a {SECTION} with one tour for \
             each; or give the curves as WKT or GeoJSON"
        )));
    } else if count > colors {
        return Err(Error::input(format!("it holds {count} tours; give a file of one tour")));
    }
    Ok(Some(nodes.follow(&tours, first, ledger)?.into_iter().map(Polyline::line).collect()))
}

/// Each word with the number of its line.
fn words(text: &str) -> impl Iterator<Item = Word<'_>> {
    (1..).zip(text.lines()).flat_map(|(number, line)| {
        let words = line.split(|letter: char| letter.is_whitespace() || letter == ':');
        words.filter(|word| !word.is_empty()).map(move |word| (number, word))
    })
}

/// Each tour ends in -1.
fn tsplib<'a>(text: &'a str, ledger: &mut Ledger) -> Vec<Vec<Word<'a>>> {
    let all: Vec<Word> = words(text).collect();
    let at = |name: &str| all.iter().position(|(_, word)| word.eq_ignore_ascii_case(name));
    let start = at(SECTION).unwrap_or(0);
    let body = &all[start + 1..];
    let end = body.iter().position(|(_, word)| word.eq_ignore_ascii_case("EOF"));
    let (body, after) = body.split_at(end.unwrap_or(body.len()));
    let keywords = all[..start].chunk_by(|a, b| a.0 == b.0).map(|line| line[0].1.to_uppercase());
    ledger.open(Part::Keyword, keywords);
    ledger.settle(Part::Keyword, REMARKS);
    ledger.open(Part::Line, after.iter().skip(1).map(|(line, _)| line.to_string()));
    body.split(|(_, word)| *word == "-1").filter(|tour| !tour.is_empty()).map(Vec::from).collect()
}

/// A list without keywords, and the number of the first node if its format fixes that.
fn untitled<'a>(
    lines: impl Iterator<Item = (usize, &'a str)>,
    nodes: &Nodes,
    ledger: &mut Ledger,
) -> Option<(Vec<Word<'a>>, Option<usize>)> {
    let cells = |(number, line): (usize, &'a str)| {
        let whole = line.trim().trim_matches('"');
        let is_gap = |it: char| it.is_whitespace() || ",;[]()>\"'".contains(it);
        let words = line.split(is_gap).filter(|word| !["", "-"].contains(word));
        if nodes.has_id(whole) {
            vec![(number, whole)]
        } else {
            words.map(|it| (number, it)).collect()
        }
    };
    let mut rows: Vec<Vec<Word>> = Vec::new();
    let is_node = |(_, word): &Word| super::nodes::whole(word).is_some() || nodes.has_id(word);
    let mut title = None;
    for row in lines.map(cells).filter(|row| !row.is_empty()) {
        match row[..] {
            _ if row.iter().all(is_node) => rows.push(row),
            [(_, "-1" | "EOF")] if !rows.is_empty() => {}
            [(line, _)] if rows.is_empty() && title.is_none() => title = Some(line),
            _ => return None,
        }
    }
    let value = |(_, word): &Word| word.parse::<usize>().ok();
    // Even rows of two or three numbers are vertices, whatever the first is.
    let are_even = |rows: &[Vec<Word>], width| rows.iter().all(|row| row.len() == width);
    let (head, below) = rows.split_first()?;
    if !below.is_empty() && (are_even(&rows, 2) || are_even(&rows, 3)) {
        return None;
    }
    let is_chain = |edges: &[Vec<Word>]| edges.windows(2).all(|pair| pair[0][1].1 == pair[1][0].1);
    if head.len() == 2
        && value(&head[1]) == Some(below.len())
        && are_even(below, 3)
        && is_chain(below)
    {
        let last = below.last()?[1];
        return Some((below.iter().map(|edge| edge[0]).chain([last]).collect(), Some(0)));
    }
    let all = rows.concat();
    // Concorde begins with the number of nodes, which a list of every node has no room for.
    let is_counted = value(&all[0]) == Some(all.len() - 1);
    if is_counted && title.is_none() && all.len() != nodes.len() {
        return Some((all[1..].to_vec(), Some(0)));
    }
    // A list that is far too short is more likely a table of vertices, which is wide.
    let is_list = rows.len() == 1 || are_even(&rows, 1) || all.len().abs_diff(nodes.len()) <= 1;
    if !is_list || all.len() < 3.min(nodes.len()) || (all.len() == 2 && nodes.len() == 1) {
        return None;
    }
    ledger.open(Part::Line, title.map(|line| line.to_string()));
    Some((all, None))
}
