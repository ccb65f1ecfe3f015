//! Whether the first row of an edge table is an edge, where no usual name shows that it is not.

use super::edge_rows::EdgeRows;
use super::names::quoted;
use crate::io::table::Row;
use crate::io::table::numbers::{is_missing, is_number};
use crate::io::{Flag, Ledger, ReadOptions};
use crate::{Error, Result};
use std::collections::HashSet;

pub(super) fn settle(
    table: &mut EdgeRows,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<()> {
    if table.header.is_none() {
        match (first_row(table), options.header) {
            (Ok(FirstRow::Edge), _) => {}
            (_, Some(false)) => ledger.heed(Flag::NoHeader),
            (Ok(FirstRow::Names), _) => {
                let line = table.rows[0].line;
                ledger
                    .note(format!("line {line} is read as a header; --no-header makes it an edge"));
                table.take_header();
            }
            (Ok(FirstRow::Counter), _) => ledger.note(format!(
                "line {} is read as an edge; if it is pandas' header, give --header",
                table.rows[0].line
            )),
            (Err(error), _) => return Err(error),
        }
    }
    let Some(header) = &mut table.header else { return Ok(()) };
    // Files that were joined end to end repeat their header.
    table.rows.retain(|row| row.cells != header.cells);
    // Counts above a list are no names of columns.
    let are_counts = header.cells.iter().all(|cell| is_number(cell));
    // R and pandas print a column of row numbers that the header leaves out.
    let number = |row: &Row| row.cell(0).parse::<u64>().ok();
    let is_numbered =
        |row: &Row| row.cells.len() == header.cells.len() + 1 && number(row).is_some();
    if !are_counts
        && table.rows.len() > 1
        && table.rows.iter().all(is_numbered)
        && table.rows.is_sorted_by(|a, b| number(a) < number(b))
    {
        header.cells.insert(0, String::new());
        ledger.note("the header is one name short, so column 1 is taken to number the rows");
    }
    let width = header.cells.len();
    match table.rows.iter().find(|row| row.cells.len() > width) {
        Some(_) if are_counts => table.header = None,
        Some(row) if table.by_blanks => {
            return Err(Error::input(format!(
                "it has {} cells, but the header {width}; if names hold blanks, separate the cells \
                 with tabs or commas",
                row.cells.len()
            ))
            .at_line(row.line));
        }
        _ => {}
    }
    Ok(())
}

enum FirstRow {
    Edge,
    Names,
    /// `0,1`: the first edge of many graphs, and what pandas calls columns without names.
    Counter,
}

/// An error where two readings are likely.
fn first_row(table: &EdgeRows) -> Result<FirstRow> {
    let [first, others @ ..] = &table.rows[..] else { return Ok(FirstRow::Edge) };
    if others.is_empty() {
        return Ok(FirstRow::Edge);
    }
    let vertices: HashSet<&str> = others.iter().flat_map(|it| [it.cell(0), it.cell(1)]).collect();
    let is_apart = (0..2).all(|at| !vertices.contains(first.cell(at)));
    let tops_numbers = |at: usize| {
        let mut below =
            others.iter().map(|row| row.cell(at)).filter(|it| !is_missing(it)).peekable();
        !is_number(first.cell(at)) && below.peek().is_some() && below.all(is_number)
    };
    let is_heading = |at: usize| tops_numbers(at) && !is_missing(first.cell(at));
    let is_indexed = first.cell(0).is_empty() && others.iter().all(|it| !it.cell(0).is_empty());
    let counts = first.cells.iter().enumerate().all(|(at, cell)| *cell == at.to_string());
    let ask = |what: String| {
        Err(Error::input(format!("{what}; give --header or --no-header")).at_line(first.line))
    };
    if is_indexed || (is_apart && (0..first.cells.len().min(4)).any(is_heading)) {
        Ok(FirstRow::Names)
    } else if announces(first, others, vertices.len()) {
        ask("this may be an edge, or the numbers of the vertices and the edges".into())
    } else if is_apart && others.len() > 1 && !(0..2).all(|at| is_number(first.cell(at))) {
        let [u, v] = [0, 1].map(|at| quoted(first.cell(at)));
        ask(format!("{u} and {v} occur in no other row, so they may name the columns"))
    } else if counts && !table.by_blanks {
        Ok(if vertices.iter().any(|it| is_number(it)) {
            FirstRow::Counter
        } else {
            FirstRow::Names
        })
    } else {
        Ok(FirstRow::Edge)
    }
}

/// Many lists begin with `n m`, or with `n` alone.
fn announces(first: &Row, others: &[Row], vertex_count: usize) -> bool {
    let counts: Vec<_> = first.cells.iter().map(|cell| cell.parse::<usize>()).collect();
    match counts[..] {
        [Ok(_)] => true,
        [Ok(vertices), Ok(edges)] | [Ok(vertices), Ok(_), Ok(edges)] => {
            edges == others.len() && (vertex_count..=2 * vertex_count).contains(&vertices)
        }
        _ => false,
    }
}
