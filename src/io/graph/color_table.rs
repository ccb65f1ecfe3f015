//! The table of `--vertex-colors`: rows of `vertex,color`, or a list of terminals.

use super::listing::Listing;
use super::names::{Index, quoted};
use crate::io::table::numbers::{is_missing, is_number};
use crate::io::table::{CLASS_NAMES, Columns, Row, Table};
use crate::io::{Flag, Ledger, Part, ReadOptions, Role, Source, colors, listed};
use crate::{Error, Result};
use std::collections::HashSet;

/// The colour of terminals that have none of their own.
pub(super) const ONE_COLOR: &str = "terminal";

/// What the column of vertices is called, best first.
pub(super) const VERTEX_NAMES: &[&str] = &["vertex", "node", "id", "osmid", "name"];
/// The same, for a list of terminals.
const LIST_NAMES: &[&str] = &["vertices", "nodes", "nodeid", "vertexid", "terminal", "terminals"];
/// What pandas calls the numbers of its rows.
const INDEX_NAMES: &[&str] = &["", "index", "unnamed0"];

/// Replaces the colours of all vertices. `ledger` is the table's own account.
pub(super) fn apply(
    listing: &mut Listing,
    source: &Source,
    options: &ReadOptions,
    ledger: &mut Ledger,
    of_graph: &mut Ledger,
) -> Result<()> {
    let ids = Index::new(listing.vertices.iter().map(|it| it.id.as_deref().unwrap_or_default()))?;
    let labels = listing.labels.as_ref().and_then(|(name, labels)| {
        Some((name, Index::new(labels.iter().map(String::as_str)).ok()?))
    });
    let is_vertex = |cell: &str| ids.find(cell).or_else(|| labels.as_ref()?.1.find(cell)).is_some();
    let table = table(source, listing, options, &is_vertex, ledger)?;
    let vertex_column = vertex_column(&table, listing, options, &is_vertex, ledger)?;
    let color_column = color_column(&table, vertex_column, options, ledger)?;
    let knows_all =
        |it: &Index| table.rows.iter().all(|r| it.find(r.cell(vertex_column)).is_some());
    let index = match &labels {
        Some((name, labels)) if !knows_all(&ids) && knows_all(labels) => {
            of_graph.assign(Role::Id, Part::NodeAttribute, name);
            ledger.note(format!("its vertices go by the nodes' `{name}`, not by their ids"));
            labels
        }
        _ => &ids,
    };
    let mut colors = vec![None::<&str>; listing.vertices.len()];
    for row in &table.rows {
        let (id, color) =
            (row.cell(vertex_column), color_column.map_or(ONE_COLOR, |at| row.cell(at)));
        let fault = |what| Error::input(format!("vertex {} {what}", quoted(id))).at_line(row.line);
        let unknown = "is not in the graph; rows are `vertex,color`, or --id names their column";
        let vertex = index.find(id).ok_or_else(|| fault(unknown))?;
        match colors[vertex].filter(|old| !is_missing(old)) {
            None => colors[vertex] = Some(color),
            Some(old) if old == color || is_missing(color) => {}
            Some(_) => return Err(fault("already has another colour")),
        }
    }
    for (vertex, color) in listing.vertices.iter_mut().zip(colors) {
        vertex.color = color.map(str::to_owned);
    }
    listing.color_name = color_column.map(|column| heading(&table, column));
    Ok(())
}

fn table(
    source: &Source,
    listing: &Listing,
    options: &ReadOptions,
    is_vertex: &impl Fn(&str) -> bool,
    ledger: &mut Ledger,
) -> Result<Table> {
    let is_record = |row: &Row| row.cells.iter().any(|cell| is_vertex(cell));
    let is_header = |row: &Row| {
        let is_given = |cell| !is_number(cell) && options.id.as_deref() == Some(cell);
        let names_vertices = row.has(VERTEX_NAMES) || row.cells.iter().any(|it| is_given(it));
        let named = [names_vertices, row.has(colors::HEADINGS) || row.has(CLASS_NAMES)];
        named == [true; 2] || ((named.contains(&true) || row.has(LIST_NAMES)) && !is_record(row))
    };
    let layout = if listing.is_table { &ReadOptions::default() } else { options };
    let mut table = Table::of_records(source, layout, is_record, is_header, ledger)?;
    let flag = if listing.is_table { "" } else { "give --header, or " };
    if table.header.is_none()
        && layout.header != Some(false)
        && let [first, others @ ..] = &table.rows[..]
    {
        let is_indexed = first.cell(0).is_empty() && others.iter().all(|it| !it.cell(0).is_empty());
        // pandas names columns 0, 1, 2. Above colours that are words, 1 is no colour.
        let counts = first.cells.iter().enumerate().all(|(at, cell)| *cell == at.to_string());
        let last = first.cells.len().saturating_sub(1);
        let is_unlike = last > 0 && others.iter().all(|row| !is_number(row.cell(last)));
        if !others.is_empty() && (is_indexed || (counts && is_unlike)) {
            ledger.note(format!("line {} is read as the names of the columns", first.line));
            take_header(&mut table, ledger);
        } else if counts {
            ledger.note(format!(
                "line {} is read as a vertex; if it is pandas' header, {flag}call the first column \
                 `vertex`",
                first.line
            ));
        }
    }
    if table.rows.is_empty() {
        return Err(Error::input("it has no `vertex,color` rows"));
    }
    Ok(table)
}

fn take_header(table: &mut Table, ledger: &mut Ledger) {
    let width = table.width();
    ledger.settle(Part::Column, (0..width).map(|column| table.name(column)));
    let mut names = table.rows.remove(0).cells;
    names.resize(width, String::new());
    table.header = Some(names);
    ledger.open(Part::Column, (0..width).map(|column| table.name(column)));
}

/// What the header calls a column, or else its number.
fn heading(table: &Table, column: usize) -> String {
    let name = table.header.as_ref().and_then(|header| header.get(column));
    name.filter(|name| !name.is_empty()).cloned().unwrap_or_else(|| (column + 1).to_string())
}

fn has_index(table: &Table) -> bool {
    table.width() > 1 && table.column(INDEX_NAMES) == Some(0)
}

fn vertex_column(
    table: &Table,
    listing: &Listing,
    options: &ReadOptions,
    is_vertex: &impl Fn(&str) -> bool,
    ledger: &mut Ledger,
) -> Result<usize> {
    let names = || (0..table.width()).map(|column| heading(table, column));
    let given = options.id.as_deref().and_then(|wanted| {
        let named = names().position(|name| name.eq_ignore_ascii_case(wanted));
        named.or_else(|| {
            wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < table.width())
        })
    });
    let named = VERTEX_NAMES.iter().find_map(|name| table.column(&[name]));
    let column = match (given, &options.id) {
        (Some(column), _) => {
            ledger.heed(Flag::Id);
            column
        }
        (None, Some(wanted)) if wanted != "none" && !listing.took_id => {
            let known = listed(names().map(|name| quoted(&name)));
            return Err(Error::input(format!("--id {wanted}: it is none of the columns {known}")));
        }
        _ if named.is_none() && follows_row_numbers(table, is_vertex) => {
            ledger.note("column 1 numbers the rows, and 2 has the vertices; --id chooses another");
            1
        }
        _ => named.unwrap_or(0),
    };
    ledger.assign(Role::Id, Part::Column, &table.name(column));
    Ok(column)
}

/// The index of a pandas table holds either the vertices or just the numbers of its rows. In the
/// second case, the next column has a different vertex in each row.
fn follows_row_numbers(table: &Table, is_vertex: &impl Fn(&str) -> bool) -> bool {
    let mut seen = HashSet::new();
    let is_color = [colors::HEADINGS, CLASS_NAMES].iter().any(|it| table.column(it) == Some(1));
    let lists_vertex = |row: &Row| is_vertex(row.cell(1)) && seen.insert(row.cell(1).to_owned());
    has_index(table)
        && !is_color
        && table.rows.iter().all(|row| is_number(row.cell(0)))
        && table.rows.iter().all(lists_vertex)
}

/// A table without a column of colours lists terminals of one.
fn color_column(
    table: &Table,
    vertex_column: usize,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<Option<usize>> {
    let taken = [vertex_column, if has_index(table) { 0 } else { vertex_column }];
    // An index of words, such as the keys of a dictionary, may be the colours.
    let is_numbered = table.rows.iter().all(|row| is_number(row.cell(0)));
    let taken = &taken[..if is_numbered { 2 } else { 1 }];
    ledger.settle(Part::Column, taken.iter().map(|&column| table.name(column)));
    let free: Vec<_> = (0..table.width()).filter(|column| !taken.contains(column)).collect();
    let column = match (&free[..], &options.color) {
        ([], None) => None,
        (&[only], None) => {
            let is_usual = [colors::HEADINGS, CLASS_NAMES].map(|it| table.column(it));
            let name = heading(table, only);
            if !is_number(&name) && !is_usual.contains(&Some(only)) {
                let name = quoted(&name);
                ledger.note(format!("the colour is column {name}; --color none gives all one"));
            }
            Some(only)
        }
        // The other flags are about the graph.
        (_, color) => {
            let options = ReadOptions { color: color.clone(), ..ReadOptions::default() };
            Columns::new(table, &options).color(taken, ledger)?
        }
    };
    if !free.is_empty() {
        ledger.heed(Flag::Color);
    }
    column.inspect(|&column| ledger.assign(Role::Color, Part::Column, &table.name(column)));
    Ok(column)
}
