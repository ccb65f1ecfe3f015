//! Points from the rows of a table.

use super::columns::{Columns, is_header};
use super::{PLANE_NOTE, Record, listed};
use crate::exact::Point;
use crate::io::table::{Row, Table, numbers};
use crate::io::{ReadOptions, Source};
use crate::{Error, Result};

pub(super) fn read(
    source: &Source,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Vec<Record>> {
    let table = Table::read_with_header(source, options, |cells| is_header(cells, options))?;
    if table.rows.is_empty() {
        return Ok(Vec::new());
    }
    if table.width() < 2
        || table.rows.iter().flat_map(|row| &row.cells).all(|c| !numbers::is_number(c))
    {
        return Err(Error::input(format!(
            "line {}: expected a row of x, y and a colour; if the file is a table, give its \
             --delimiter, and if not, its --input-format",
            table.rows[0].line
        )));
    }
    if !table.skipped.is_empty() {
        let lines = listed(table.skipped.iter().map(usize::to_string));
        notes.push(format!("passed over the titles or units on line {lines}"));
    }
    let columns = Columns::new(&table, options);
    let axes = columns.axes(notes)?;
    let (color, weight) = (columns.color(&axes, notes)?, columns.weight()?);
    notes.extend(columns.are_geographic(axes).then(|| PLANE_NOTE.to_owned()));

    let cells = table.rows.iter().flat_map(|row| axes.map(|axis| (row.line, row.cell(axis))));
    let mark = options.decimal.map_or_else(|| numbers::find_mark(cells), Ok)?;
    let coordinate = |row: &Row, column: usize| match row.cell(column) {
        cell if numbers::is_missing(cell) => Ok(None),
        cell => numbers::parse(cell, mark).map(Some).map_err(|error| {
            error.at(format!("line {}, column {}", row.line, columns.title(column)))
        }),
    };
    let record = |row: &Row| {
        let [x, y] = axes.map(|axis| coordinate(row, axis));
        Ok(Record {
            number: row.line,
            point: x?.zip(y?).map(|(x, y)| Point { x, y }),
            color: color.map(|column| row.cell(column).into()),
            weight: weight.map(|column| row.cell(column).into()),
        })
    };
    table.rows.iter().map(record).collect()
}
