//! Points from the rows of a table.

use super::columns::{Columns, is_header};
use super::{PLANE_NOTE, Record, listed};
use crate::exact::Point;
use crate::io::table::{Row, Table, numbers, workbook};
use crate::io::{ReadOptions, Source};
use crate::{Error, Result};

pub(super) fn read(
    source: &Source,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Vec<Record>> {
    let table = Table::read(source, options, |cells| is_header(cells, options))?;
    let Some(first) = table.rows.first() else { return Ok(Vec::new()) };
    let has_numbers = table.rows.iter().flat_map(|row| &row.cells).any(|c| numbers::is_number(c));
    if table.width() < 2 || (!has_numbers && table.header.is_none()) {
        return Err(Error::input(format!(
            "line {}: expected a row of x, y and a colour; if the file is a table, give its \
             --delimiter, and if not, its --input-format",
            first.line
        )));
    }
    if !table.skipped.is_empty() {
        let lines = listed(table.skipped.iter().map(usize::to_string));
        notes.push(format!("passed over the titles, units, totals or footnotes on line {lines}"));
    }
    let columns = Columns::new(&table, options);
    let (ends, color) = match columns.pair_axes() {
        Some(ends) => (ends.to_vec(), columns.pair_name()?),
        None => {
            let axes = columns.axes(notes)?;
            (vec![axes], columns.color(&axes, notes)?)
        }
    };
    let weight = columns.weight()?;
    notes.extend(columns.are_geographic(ends[0]).then(|| PLANE_NOTE.to_owned()));

    let axes = ends.as_flattened();
    let cells = table.rows.iter().flat_map(|row| axes.iter().map(|&at| (row.line, row.cell(at))));
    let mark = options.decimal.map_or_else(|| numbers::find_mark(cells.clone()), Ok)?;
    if options.decimal.is_none() && !workbook::detect(source) && source.text().contains(';') {
        notes.extend(thousands_note(cells));
    }
    let coordinate = |row: &Row, column: usize| match row.cell(column) {
        cell if numbers::is_missing(cell) => Ok(None),
        cell => numbers::parse(cell, mark).map(Some).map_err(|error| {
            error.at(format!("line {}, column {}", row.line, columns.title(column)))
        }),
    };
    let mut records = Vec::new();
    for (count, row) in (1..).zip(&table.rows) {
        let numbered = || (ends.len() == 2).then(|| format!("pair {count}").into());
        let color = color.map(|column| row.cell(column).into()).or_else(numbered);
        for &[x, y] in &ends {
            records.push(Record {
                number: row.line,
                point: coordinate(row, x)?.zip(coordinate(row, y)?).map(|(x, y)| Point { x, y }),
                color: color.clone(),
                weight: weight.map(|column| row.cell(column).into()),
            });
        }
    }
    Ok(records)
}

/// Those who separate cells with semicolons also group thousands with points.
fn thousands_note<'a>(cells: impl Iterator<Item = (usize, &'a str)> + Clone) -> Option<String> {
    let marked = cells.filter(|(_, cell)| cell.contains(['.', ',']));
    let (line, cell) = marked.clone().next()?;
    marked.map(|(_, cell)| cell).all(numbers::is_doubtful).then(|| {
        format!(
            "line {line}: {cell} is read as a decimal; if points group thousands, give \
             --decimal comma"
        )
    })
}
