//! Points from the rows of a table.

use super::{PLANE_NOTE, Record};
use crate::exact::Point;
use crate::io::container;
use crate::io::table::{Columns, Row, Table, numbers};
use crate::io::{Ledger, ReadOptions, Source};
use crate::{Error, Result};

pub(super) fn read(
    source: &Source,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<Vec<Record>> {
    let table = Table::of_points(source, options, ledger)?;
    let Some(first) = table.rows.first() else { return Ok(Vec::new()) };
    let has_numbers = table.rows.iter().flat_map(|row| &row.cells).any(|c| numbers::is_number(c));
    if table.width() < 2 || (!has_numbers && table.header.is_none()) {
        let expected = "expected a row of x, y and a colour; if the file is a table, give its \
                        --delimiter, and if not, its --input-format";
        return Err(Error::input(expected).at_line(first.line));
    }
    let columns = Columns::new(&table, options);
    let (ends, color) = match columns.pair_axes() {
        Some(ends) => (ends.to_vec(), columns.pair_name()?),
        None => {
            let axes = columns.axes(ledger)?;
            (vec![axes], columns.color(&axes, ledger)?)
        }
    };
    let weight = columns.weight()?;
    ledger.notes(columns.are_geographic(ends[0]).then(|| PLANE_NOTE.to_owned()));

    let axes = ends.as_flattened();
    let cells = table.rows.iter().flat_map(|row| axes.iter().map(|&at| (row.line, row.cell(at))));
    let mark = options.decimal.map_or_else(|| numbers::find_mark(cells.clone()), Ok)?;
    if options.decimal.is_none() && !container::detect(source) && source.text().contains(';') {
        let weights = table.rows.iter().filter_map(|row| Some((row.line, row.cell(weight?))));
        ledger.notes(thousands_note(cells.clone().chain(weights)));
    }
    // The coordinates settle whether a weight of `2.000` is two or two thousand.
    let shown =
        numbers::shown_mark(cells.map(|(_, cell)| cell)).filter(|_| options.decimal.is_none());
    let settled = |cell: &str| {
        let mark = shown.filter(|_| numbers::is_doubtful(cell));
        let number = mark.and_then(|mark| numbers::parse(cell, mark).ok());
        number.map_or_else(|| cell.into(), |number| number.to_string().into())
    };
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
                weight: weight.map(|column| settled(row.cell(column))),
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
