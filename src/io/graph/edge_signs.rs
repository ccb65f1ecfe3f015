//! Tells a list or a table of edges from a table of points.

use super::edge_header;
use super::edge_rows::{EdgeRows, names_ends};
use super::literal::is_dictionary;
use super::records::first_record;
use crate::io::table::numbers::{is_missing, is_number};
use crate::io::table::{GEOMETRY_NAMES, Row};
use crate::io::{InputFormat, Ledger, ReadOptions, Source, container, json};
use petgraph::unionfind::UnionFind;
use std::collections::{HashMap, HashSet};

/// How much of a text is looked at.
const HEAD_BYTES: usize = 1 << 15;
/// A binary table can only be read whole, so a larger one is not read just to see its header.
const PROBED_BYTES: usize = 1 << 19;

const EXTENSIONS: [&str; 5] = ["edgelist", "weighted_edgelist", "edges", "el", "ncol"];

/// Words in the names of coordinates.
const AXIS_WORDS: [&[&str]; 2] = [
    &["x", "x1", "xcoord", "xpos", "px", "lon", "lng", "long", "longitude", "east", "easting"],
    &["y", "y1", "ycoord", "ypos", "py", "lat", "latitude", "north", "northing"],
];

pub(super) fn detect(source: &Source, options: &ReadOptions) -> bool {
    let is_binary = container::detect(source);
    if !is_binary && is_another_format(source) {
        return false;
    }
    if options.format == Some(InputFormat::Graph) || EXTENSIONS.contains(&&*source.extension()) {
        return true;
    }
    let is_asked = options.needs_graph
        || options.vertex_colors.is_some()
        || options.graph.is_some()
        || options.source.is_some()
        || options.target.is_some();
    if is_binary && !is_asked && source.bytes().len() > PROBED_BYTES {
        return false;
    }
    let head = (!is_binary).then(|| Source::new(source.name(), head(source.text())));
    // Where a workbook has points and edges, only a flag or the job makes it a graph.
    let is_header = |row: &Row| names_ends(row, options) || names_points(row, options);
    let read = |is_header: &dyn Fn(&Row) -> bool| {
        EdgeRows::read(head.as_ref().unwrap_or(source), options, is_header, &mut Ledger::default())
    };
    let table = read(&is_header).or_else(|error| match is_binary && is_asked {
        true => read(&|row| names_ends(row, options)),
        false => Err(error),
    });
    let Ok(mut table) = table else { return is_binary && is_asked };
    // A doubt about the header is raised when the whole file is read.
    edge_header::settle(&mut table, options, &mut Ledger::default()).ok();
    holds_edges(&table, is_asked, options)
}

fn head(text: &str) -> &str {
    let is_end = |&at: &usize| text.as_bytes()[at] == b'\n';
    let end = (text.len() > HEAD_BYTES).then(|| (0..HEAD_BYTES).rfind(is_end).unwrap_or(0));
    &text[..end.unwrap_or(text.len())]
}

fn is_another_format(source: &Source) -> bool {
    let text = head(source.text()).trim_start();
    let is_list = text.strip_prefix('[').is_some_and(|it| it.trim_start().starts_with(['[', '{']));
    is_list
        || json::opens_object(source.text())
        || source.text().trim_start().starts_with('<')
        || ["_SECTION", "POINT (", "POINT("].iter().any(|mark| text.contains(mark))
        || first_record(text).starts_with("p cnf")
        || first_record(text).starts_with("p wcnf")
        || matches!(source.extension().as_str(), "cnf" | "wcnf" | "tsp")
}

fn names_points(row: &Row, options: &ReadOptions) -> bool {
    let mentions = |words: &[&str], given: &Option<String>| {
        let parts = row.cells.iter().flat_map(|it| it.split(|c: char| !c.is_alphanumeric()));
        parts.map(str::to_lowercase).any(|part| words.contains(&&*part))
            || given.as_ref().is_some_and(|it| !is_number(it) && row.cells.contains(it))
    };
    mentions(AXIS_WORDS[0], &options.x) && mentions(AXIS_WORDS[1], &options.y)
}

fn holds_edges(table: &EdgeRows, is_asked: bool, options: &ReadOptions) -> bool {
    let is_fraction = |cell: &str| is_number(cell) && !is_whole(cell);
    let has_fractions = |ends: [usize; 2]| {
        table.rows.iter().any(|row| ends.iter().any(|&end| is_fraction(row.cell(end))))
    };
    if let Some(header) = &table.header {
        let geometry = table.column(GEOMETRY_NAMES).zip(table.rows.first());
        let has_points = names_points(header, options)
            || geometry.is_some_and(|(at, row)| row.cell(at).to_uppercase().contains("POINT"));
        let ends_are_given = options.source.is_some() || options.target.is_some();
        if has_points || (options.x.is_some() && !is_asked) {
            return names_ends(header, options) && (options.needs_graph || ends_are_given);
        }
        // `u` and `v` are names of coordinates too.
        if let Some((u, v)) = table.column(&["u"]).zip(table.column(&["v"])) {
            let has_names = table.rows.iter().any(|row| is_name(row.cell(u)));
            let is_weighted = header.has(&["key", "weight", "length", "cost"]);
            let is_plain = is_weighted && !header.has(&["color", "colour", "pair"]);
            return !has_fractions([u, v]) && (is_asked || is_plain || has_names);
        } else if names_ends(header, options) {
            return true;
        }
    }
    let Some(last) = table.rows.last() else { return false };
    let has_tuples = table.rows.iter().all(|row| (0..2).all(|at| row.cell(at).starts_with('(')));
    let has_data = last.cells.len() == 3 && is_dictionary(last.cell(2));
    if has_data || (has_tuples && last.cells.len() <= 3 && !is_name(last.cell(2))) {
        return true;
    }
    if !is_asked {
        let is_named = |row: &Row| {
            (0..2).all(|at| is_name(row.cell(at))) && row.cells.len() <= 3 && !is_name(row.cell(2))
        };
        let ends = table.rows.iter().map(|row| Some([row.cell(0), row.cell(1)]));
        return table.rows.iter().all(is_named) && forms_graph(ends);
    }
    let start = usize::from(table.has_index() || table.rows[0].cell(0).is_empty());
    let has_colors = is_number(last.cell(start)) && is_name(last.cell(start + 2));
    let is_points = has_fractions([start, start + 1]) || (has_colors && options.source.is_none());
    !is_points || table.has_zero_diagonal() || last.cells.iter().any(|it| is_dictionary(it))
}

fn is_name(cell: &str) -> bool {
    !is_missing(cell) && !is_number(cell)
}

fn is_whole(cell: &str) -> bool {
    cell.parse::<f64>().is_ok_and(|number| number.fract() == 0.0)
}

/// Whether a text is rows of two whole numbers, and perhaps a third number, that form a graph.
pub(super) fn resembles_edges(text: &str) -> bool {
    let lines =
        text.lines().map(str::trim).filter(|it| !it.is_empty() && !it.starts_with(['#', '%']));
    let mut rows = lines
        .map(|line| {
            let cells = line.split([' ', '\t', ',', ';']).filter(|cell| !cell.is_empty());
            cells.take(4).collect::<Vec<_>>()
        })
        .peekable();
    rows.next_if(|first| matches!(first[..], ["u", "v", ..] | ["U", "V", ..]));
    let is_vertex = |cell: &str| cell.bytes().all(|letter| letter.is_ascii_digit());
    forms_graph(rows.map(|cells| match cells[..] {
        [u, v] if is_vertex(u) && is_vertex(v) => Some([u, v]),
        [u, v, weight] if is_vertex(u) && is_vertex(v) && is_number(weight) => Some([u, v]),
        _ => None,
    }))
}

/// Whether the pairs make a connected graph without loops that is sparse enough to be planar.
/// Coordinates seldom do, unless they are few; then the numbers must also have no gaps.
fn forms_graph<'a>(pairs: impl Iterator<Item = Option<[&'a str; 2]>>) -> bool {
    const FEW: usize = 8;
    let (mut vertices, mut edges) = (HashMap::new(), Vec::new());
    for pair in pairs {
        let Some(pair) = pair.filter(|[u, v]| u != v) else { return false };
        edges.push(pair.map(|name| {
            let next = vertices.len();
            *vertices.entry(name).or_insert(next)
        }));
    }
    let count = vertices.len();
    if edges.len() < 3 || edges.len() > 6 * count {
        return false;
    }
    if edges.len() < FEW {
        let distinct: HashSet<_> = edges.iter().map(|&[u, v]| [u.min(v), u.max(v)]).collect();
        let is_beyond = |name: &&str| name.parse::<f64>().is_ok_and(|it| it > count as f64);
        if distinct.len() < edges.len() || vertices.keys().any(is_beyond) {
            return false;
        }
    }
    let mut components = UnionFind::new(count);
    edges.iter().filter(|&&[u, v]| components.union(u, v)).count() + 1 == count
}
