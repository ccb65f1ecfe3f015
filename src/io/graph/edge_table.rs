//! Edge lists, as NetworkX and igraph write them, and edge tables, as pandas and Gephi do.

use super::attributes::{Attributed, Link};
use super::edge_rows::{EdgeRows, names_ends};
use super::listing::Listing;
use super::literal::{self, is_dictionary};
use super::names::{quoted, whole_number};
use super::{adjacency_list, edge_columns, edge_header, roles, unread};
use crate::io::table::Row;
use crate::io::table::numbers::{self, is_missing};
use crate::io::{Flag, Ledger, ReadOptions, Source, container, listed};
use crate::{Error, Result};
use std::collections::BTreeSet;

pub(super) fn read(source: &Source, options: &ReadOptions, ledger: &mut Ledger) -> Result<Listing> {
    if !container::detect(source) {
        unread::refuse_lookalikes(source.text())?;
        if options.source.is_none() && adjacency_list::is_evident(source.text()) {
            ledger.note("some lines have one node alone, so it is read as an adjacency list");
            return adjacency_list::read(source, options, ledger);
        }
    }
    let mut table = EdgeRows::read(source, options, |row| names_ends(row, options), ledger)?;
    edge_header::settle(&mut table, options, ledger)?;
    let ends = edge_columns::ends(&table, options, ledger)?;
    drop_incomplete(&mut table, ends, options, ledger)?;
    respell_vertices(&mut table, ends, ledger);
    let weight = edge_columns::weight(&table, ends, options, ledger)?;
    weight.map(|column| respell_weights(&mut table, column, options, ledger)).transpose()?;

    let names: Vec<String> = (0..table.width()).map(|column| table.name(column)).collect();
    let first = usize::from(table.has_index());
    let is_further = |at: usize| at >= first && !ends.contains(&at);
    let mut graph = Attributed::default();
    for row in &table.rows {
        let mut attributes = Vec::new();
        for (at, cell) in row.cells.iter().enumerate().filter(|&(at, _)| is_further(at)) {
            if cell.starts_with('{') && (table.header.is_none() || is_dictionary(cell)) {
                attributes.extend(literal::dictionary(cell).map_err(|it| it.at_line(row.line))?);
            } else if !cell.is_empty() {
                attributes.push((names[at].as_str().into(), cell.as_str().into()));
            }
        }
        let ends = ends.map(|end| row.cell(end).to_owned());
        graph.links.push(Link { ends, directed: false, attributes });
    }
    graph.weight = weight.map(|column| names[column].clone());
    graph.add_ends();
    let mut listing = roles::listing(graph, options, ledger)?;
    listing.is_table = true;
    Ok(listing)
}

fn drop_incomplete(
    table: &mut EdgeRows,
    ends: [usize; 2],
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<()> {
    let lacks_end = |row: &mut Row| ends.iter().any(|&end| row.cell(end).is_empty());
    let lines: Vec<usize> = table.rows.extract_if(.., lacks_end).map(|row| row.line).collect();
    let Some(&first) = lines.first() else { return Ok(()) };
    if !options.skip_incomplete {
        let fault = "expected the two ends of an edge; --skip-incomplete leaves such rows out";
        return Err(Error::input(fault).at_line(first));
    }
    ledger.heed(Flag::SkipIncomplete);
    let lines = listed(lines.iter().map(usize::to_string));
    ledger.note(format!("left out the rows that lack an end, on line {lines}"));
    Ok(())
}

/// Any word in an end's column makes a vertex, so those that seem to be slips get a note. NumPy and
/// pandas write the vertex 3 as `3.0` once it has stood beside a weight.
fn respell_vertices(table: &mut EdgeRows, ends: [usize; 2], ledger: &mut Ledger) {
    let cells = table.rows.iter().flat_map(|row| ends.map(|end| row.cell(end)));
    let names: BTreeSet<&str> = cells.collect();
    let (whole, words): (Vec<&str>, Vec<&str>) =
        names.iter().partition(|name| whole_number(name).is_some());
    let are_numbered = whole.len() > 3 * words.len();
    let odd = words.iter().filter(|word| are_numbered || is_missing(word));
    let odd = listed(odd.map(|word| quoted(word)));
    if !odd.is_empty() {
        ledger.note(format!("read {odd} among the names of vertices; mend any gap or slip"));
    }
    let numbers: BTreeSet<_> = whole.iter().map(|name| whole_number(name)).collect();
    if numbers.len() < whole.len() {
        ledger.note("a number that is written in two ways, such as 1 and 01, is one vertex");
    } else if !words.is_empty() || !whole.iter().any(|name| name.contains(['.', '+'])) {
        return;
    }
    for row in &mut table.rows {
        for end in ends {
            if let Some(number) = whole_number(&row.cells[end]) {
                row.cells[end] = number;
            }
        }
    }
}

/// Writes the weights with a decimal point.
fn respell_weights(
    table: &mut EdgeRows,
    column: usize,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<()> {
    let cells = table.rows.iter().map(|row| (row.line, row.cell(column)));
    let mark = options.decimal.map_or_else(|| numbers::find_mark(cells.clone()), Ok)?;
    if cells.clone().any(|(_, cell)| cell.contains(['.', ','])) {
        ledger.heed(Flag::Decimal);
    }
    for row in table.rows.iter_mut().filter(|row| !is_missing(row.cell(column))) {
        let number = numbers::parse(row.cell(column), mark).map_err(|it| it.at_line(row.line))?;
        row.cells[column] = number.to_string();
    }
    Ok(())
}
