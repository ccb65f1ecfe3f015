//! A cell that holds a geometry, as GIS programs and databases export it: WKT, or WKB.

use super::Row;
use crate::Result;
use crate::exact::limit_exponents;
use crate::io::curves::wkt::{self, Shapes};
use crate::io::wkb;

/// The wrong delimiter cuts a geometry short, or leaves other cells attached to it.
pub(super) fn is_geometry(cell: &str) -> bool {
    let is_closed = cell.ends_with(')') && cell.matches('(').count() == cell.matches(')').count();
    ((is_closed || cell.ends_with("EMPTY")) && wkt::detect(cell)) || is_binary(cell)
}

pub(super) fn is_binary(cell: &str) -> bool {
    wkb::from_cell(cell).is_some_and(|text| text.is_ok())
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::io) enum Extent {
    Points,
    /// Lines or areas.
    Lines,
}

impl Row {
    /// A geometry that cannot be read may be of either extent.
    pub(in crate::io) fn has_geometry_in(&self, column: usize, extent: Extent) -> bool {
        let fits = |shapes: Shapes| shapes.has_lines == (extent == Extent::Lines);
        let cell = self.cell(column);
        let admitted = || if is_binary(cell) { Ok(()) } else { limit_exponents(cell) };
        is_geometry(cell) && admitted().and_then(|()| self.shapes(column)).map_or(true, fits)
    }

    pub(in crate::io) fn has_geometry_of(&self, extent: Extent) -> bool {
        (0..self.cells.len()).any(|column| self.has_geometry_in(column, extent))
    }

    /// What the cell's geometry consists of.
    pub(in crate::io) fn shapes(&self, column: usize) -> Result<Shapes> {
        let decoded = wkb::from_cell(self.cell(column)).transpose();
        let decoded = decoded.map_err(|error| error.at_line(self.line))?;
        wkt::shapes(decoded.as_deref().unwrap_or(self.cell(column)), self.line)
    }
}
