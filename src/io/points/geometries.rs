//! Points from a column of WKT, as GIS programs and databases export them.

use super::Record;
use crate::Result;
use crate::io::container;
use crate::io::curves::wkt;
use crate::io::table::numbers::is_missing;
use crate::io::table::{Columns, GEOMETRY_NAMES, Row, Table};
use crate::io::{Ledger, ReadOptions, Source};

/// Nothing unless the table has such a column, and no columns of coordinates.
pub(super) fn read(
    source: &Source,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<Option<Vec<Record>>> {
    let has_points = ["POINT", "Point (", "Point("].iter().any(|it| source.text().contains(it));
    if !has_points || container::detect(source) || options.x.is_some() || options.y.is_some() {
        return Ok(None);
    }
    let is_record = |row: &Row| row.cells.iter().any(|cell| wkt::is_point(cell));
    let Ok(table) =
        Table::of_records(source, options, is_record, |row| row.has(GEOMETRY_NAMES), ledger)
    else {
        return Ok(None);
    };
    let column = table.column(GEOMETRY_NAMES).or((table.width() == 1).then_some(0));
    let has_a_point = |&at: &usize| table.rows.iter().any(|row| wkt::is_point(row.cell(at)));
    let Some(column) = column.filter(has_a_point) else { return Ok(None) };
    let columns = Columns::new(&table, options);
    if columns.pair_axes().is_some() || columns.axes(&mut Ledger::default()).is_ok() {
        return Ok(None);
    }
    let (color, weight) = (columns.color(&[column], ledger)?, columns.weight()?);
    let record = |row: &Row| {
        let point = match row.cell(column) {
            cell if is_missing(cell) => None,
            cell => wkt::point(cell).map_err(|error| error.at_line(row.line))?,
        };
        let [color, weight] = [color, weight].map(|column| column.map(|at| row.cell(at).into()));
        Ok(Record { number: row.line, point, color, weight })
    };
    table.rows.iter().map(record).collect::<Result<_>>().map(Some)
}
