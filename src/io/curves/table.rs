//! A table with a column of geometries, as GIS programs and databases export it.

use super::{Drawing, Polyline};
use crate::Result;
use crate::io::table::numbers::is_missing;
use crate::io::table::{Columns, Extent, Row, Table};
use crate::io::{Ledger, Part, ReadOptions, Role, Source};
use std::cell::Cell;
use std::rc::Rc;

/// Nothing unless a column has lines or areas.
pub(super) fn read(
    source: &Source,
    sheet: &Option<String>,
    ledger: &mut Ledger,
) -> Result<Option<Drawing>> {
    let options = ReadOptions { sheet: sheet.clone(), ..ReadOptions::default() };
    let (mut own, has_found) = (ledger.clone(), Cell::new(false));
    let is_record = |row: &Row| {
        let is_record = row.has_geometry_of(Extent::Lines);
        has_found.set(has_found.get() || is_record);
        is_record
    };
    let table = match Table::of_positions(source, &options, is_record, &mut own) {
        Err(_) if !has_found.get() => return Ok(None),
        table => table?,
    };
    let columns = Columns::new(&table, &options);
    let has_lines =
        |&column: &usize| table.rows.iter().any(|row| row.has_geometry_in(column, Extent::Lines));
    let Some(column) = columns.geometries().into_iter().find(has_lines) else { return Ok(None) };
    *ledger = own;
    table.limit_exponents([column].into_iter())?;
    columns.assign(Role::Geometry, column, ledger);
    let color = columns.named_color(ledger);
    let mut drawing = Drawing::default();
    for row in &table.rows {
        if is_missing(row.cell(column)) {
            ledger.open(Part::Line, [row.line.to_string()]);
            continue;
        }
        let shapes = row.shapes(column)?;
        shapes.enter(ledger).map_err(|error| error.at_line(row.line))?;
        let label = color.map(|column| Rc::from(row.cell(column)));
        drawing
            .lines
            .extend(shapes.lines.into_iter().map(|it| Polyline { label: label.clone(), ..it }));
        drawing.lone_points += shapes.points.len();
    }
    Ok(Some(drawing))
}
