//! A table with a column of WKT, as GIS programs and databases export it.

use super::{Polyline, wkt};
use crate::Result;
use crate::io::table::numbers::is_missing;
use crate::io::table::{GEOMETRY_NAMES, Row, Table};
use crate::io::{ReadOptions, Source};

/// Nothing unless a header names the column.
pub(super) fn read(source: &Source) -> Result<Option<Vec<Polyline>>> {
    let is_record = |row: &Row| row.cells.iter().any(|cell| is_whole_geometry(cell));
    let is_header = |row: &Row| row.has(GEOMETRY_NAMES);
    let table = Table::of_records(
        source,
        &ReadOptions::default(),
        is_record,
        is_header,
        &mut Default::default(),
    )?;
    let Some(column) = table.column(GEOMETRY_NAMES) else { return Ok(None) };
    let mut lines = Vec::new();
    for row in table.rows.iter().filter(|row| !is_missing(row.cell(column))) {
        lines.extend(wkt::read(row.cell(column), row.line)?);
    }
    Ok(Some(lines))
}

/// The wrong delimiter cuts a geometry short, or leaves other cells attached to it.
fn is_whole_geometry(cell: &str) -> bool {
    cell.ends_with(')')
        && wkt::detect(cell)
        && cell.matches('(').count() == cell.matches(')').count()
}
