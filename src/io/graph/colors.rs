//! The colours of a graph's vertices: from a table, from the file, or one for all.

use super::listing::Listing;
use crate::exact::Number;
use crate::io::table::numbers::is_missing;
use crate::io::table::{CLASS_NAMES, Columns, Row, Table};
use crate::io::{Ledger, ReadOptions, Source, colors, listed};
use crate::model::graph::Vertex;
use crate::{Error, Result};
use std::collections::{BTreeSet, HashMap, HashSet};

/// The colour of terminals that have none of their own.
pub(super) const ONE_COLOR: &str = "terminal";

/// What the column of vertices is called, best first.
pub(super) const VERTEX_NAMES: &[&str] = &["vertex", "node", "id", "osmid", "name"];

pub(super) fn settle(
    listing: &mut Listing,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<()> {
    let vertices = &mut listing.vertices;
    if let Some(table) = &options.vertex_colors {
        let colors = from_table(vertices, table, options, ledger);
        let colors = colors.map_err(|error| error.at(table.name()))?;
        vertices.iter_mut().zip(colors).for_each(|(vertex, color)| vertex.color = color);
    } else if !listing.colored {
        vertices.iter_mut().for_each(|vertex| vertex.color = Some(ONE_COLOR.into()));
        if options.color.as_deref() != Some("none") {
            let advice = "--vertex-colors TABLE or --color ATTRIBUTE gives others";
            ledger.note(format!("the file has no colours, so all vertices have one; {advice}"));
        }
    }
    drop_missing(vertices, ledger);
    if !options.exact_colors {
        merge_spellings(vertices, ledger);
    }
    Ok(())
}

/// Some words for a missing value could also be meant as names, so they get a note.
fn drop_missing(vertices: &mut [Vertex], ledger: &mut Ledger) {
    let dropped =
        vertices.iter_mut().filter_map(|vertex| vertex.color.take_if(|it| is_missing(it)));
    let doubtful: BTreeSet<String> = dropped.filter(|word| (1..=2).contains(&word.len())).collect();
    if !doubtful.is_empty() {
        let words = listed(doubtful.iter().map(|word| format!("{word:?}")));
        ledger.note(format!("the vertices marked {words} have no colour, and are no terminals"));
    }
}

/// Gives the vertices of `Red` and `red` the spelling that comes first.
fn merge_spellings(vertices: &mut [Vertex], ledger: &mut Ledger) {
    let mut seen = HashSet::new();
    let names = vertices.iter().filter_map(|vertex| vertex.color.as_deref());
    let names: Vec<&str> = names.filter(|&name| seen.insert(name)).collect();
    let targets = names.iter().zip(colors::merge_spellings(&names, ledger));
    let merged: HashMap<_, _> =
        targets.map(|(&name, target)| (name.to_owned(), names[target].to_owned())).collect();
    for color in vertices.iter_mut().filter_map(|vertex| vertex.color.as_mut()) {
        color.clone_from(&merged[color]);
    }
}

/// The colour of each vertex. A table without a column of colours lists terminals of one.
fn from_table(
    vertices: &[Vertex],
    source: &Source,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<Vec<Option<String>>> {
    let ids = vertices.iter().map(|vertex| vertex.id.as_deref().unwrap_or_default());
    let index: HashMap<&str, usize> = ids.zip(0..).collect();
    let is_record = |row: &Row| row.cells.iter().any(|cell| find(&index, cell).is_some());
    let is_header = |row: &Row| {
        let named = [row.has(VERTEX_NAMES), row.has(colors::HEADINGS) || row.has(CLASS_NAMES)];
        named == [true; 2] || (named.contains(&true) && !is_record(row))
    };
    let table = Table::of_records(source, options, is_record, is_header, ledger)?;
    if table.rows.is_empty() {
        return Err(Error::input("it has no `vertex,color` rows"));
    }
    let vertex_column = VERTEX_NAMES.iter().find_map(|name| table.column(&[name])).unwrap_or(0);
    let color_column = color_column(&table, vertex_column, options, ledger)?;
    let mut colors = vec![None::<String>; vertices.len()];
    for row in &table.rows {
        let (id, color) =
            (row.cell(vertex_column), color_column.map_or(ONE_COLOR, |at| row.cell(at)));
        let fault = |what: &str| Error::input(format!("vertex {id:?} {what}")).at_line(row.line);
        let vertex = find(&index, id)
            .ok_or_else(|| fault("is not in the graph; rows are `vertex,color`"))?;
        match colors[vertex].as_deref().filter(|old| !is_missing(old)) {
            None => colors[vertex] = Some(color.to_owned()),
            Some(old) if old == color || is_missing(color) => {}
            Some(_) => return Err(fault("already has another colour")),
        }
    }
    Ok(colors)
}

/// A table may space a tuple in another way than the graph does, or write `1` as `1.0`.
fn find(index: &HashMap<&str, usize>, id: &str) -> Option<usize> {
    let tight = || index.get(&*id.split_whitespace().collect::<String>());
    let plain = || index.get(&*id.parse::<Number>().ok()?.to_string());
    index.get(id).or_else(tight).or_else(plain).copied()
}

fn color_column(
    table: &Table,
    vertex_column: usize,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<Option<usize>> {
    if table.width() == 2 && options.color.is_none() {
        return Ok(Some(1 - vertex_column));
    }
    // The other flags are about the graph.
    let options = ReadOptions { color: options.color.clone(), ..ReadOptions::default() };
    Columns::new(table, &options).color(&[vertex_column], ledger)
}
