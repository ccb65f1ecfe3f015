//! The records of an xls workbook (BIFF), far enough to know that calamine may be given them.
//!
//! It lays each sheet out as a dense range, and takes a stream that ends early for a whole one.

use super::grid::Place;
use crate::io::container::cursor::{Cursor, ensure};
use crate::{Error, Result};
use std::collections::HashSet;

const FORMULA: usize = 0x0006;
const END: usize = 0x000a;
const PASSWORD: usize = 0x002f;
const SHEET: usize = 0x0085;
const NUMBERS: usize = 0x00bd;
const DIMENSIONS: usize = 0x0200;
const ROW: usize = 0x0208;
const BEGINNING: usize = 0x0809;
/// The other records that begin with a cell's row and column.
const CELLS: [usize; 6] = [0x00d6, 0x00fd, 0x0203, 0x0204, 0x0205, 0x027e];
const ROWS: usize = 1 << 16;
const COLUMNS: usize = 1 << 8;

pub(super) fn encrypted() -> Error {
    Error::input("it is an encrypted workbook; save it without a password")
}

/// What calamine does not tell of a sheet.
#[derive(Default)]
pub(super) struct Layout {
    pub hidden_rows: Vec<usize>,
    /// It passes over those that several cells share.
    pub formulas: HashSet<Place>,
}

/// Checks the sheets, and gives the layout of each.
pub(super) fn survey(stream: &[u8]) -> Result<Vec<Layout>> {
    let mut starts = Vec::new();
    substream(Cursor(stream), |kind, mut data| match kind {
        PASSWORD => Err(encrypted()),
        SHEET => data.little(4).map(|start| starts.push(start)),
        _ => Ok(()),
    })?;
    let (mut sheets, mut cells, mut bytes) = (Vec::new(), 0, 0);
    for start in starts {
        let (mut layout, mut height, mut width) = (Layout::default(), 0, 0);
        bytes += substream(Cursor::at(stream, start)?, |kind, mut data| {
            if kind == DIMENSIONS {
                let size = if data.0.len() == 10 { 2 } else { 4 };
                let [top, bottom] = [data.little(size)?, data.little(size)?];
                let [left, right] = [data.little(2)?, data.little(2)?];
                let is_empty = bottom == 0 || right == 0;
                let is_ordered = top <= bottom && (left <= right || right <= COLUMNS);
                ensure(is_empty || (is_ordered && bottom <= ROWS && right <= COLUMNS + 1))?;
            } else if kind == ROW && Cursor::at(data.0, 12)?.byte()? & 0x20 != 0 {
                layout.hidden_rows.push(data.little(2)?);
            } else if kind == FORMULA || kind == NUMBERS || CELLS.contains(&kind) {
                let count = if kind == NUMBERS { data.0.len().saturating_sub(6) / 6 } else { 1 };
                let (row, column) = (data.little(2)?, data.little(2)?);
                (height, width) = (height.max(row + 1), width.max(column + count));
                layout.formulas.extend((kind == FORMULA).then_some((row, column)));
            }
            Ok(())
        })?;
        // Sheets do not share their records.
        ensure(width <= COLUMNS && bytes <= stream.len())?;
        cells += height * width;
        if cells > (ROWS * COLUMNS / 4).max(stream.len()) {
            return Err(Error::limit("its sheets have cells far from the rest; save it as xlsx"));
        }
        sheets.push(layout);
    }
    Ok(sheets)
}

/// Shows each record up to the end mark, but for those of embedded charts. Gives the length.
fn substream(start: Cursor, mut visit: impl FnMut(usize, Cursor) -> Result<()>) -> Result<usize> {
    let (mut rest, mut depth) = (start, 0);
    loop {
        let (kind, length) = (rest.little(2)?, rest.little(2)?);
        let data = Cursor(rest.take(length)?);
        match (kind, depth) {
            (BEGINNING, _) => depth += 1,
            (_, 0) => ensure(false)?,
            (END, 1) => return Ok(start.0.len() - rest.0.len()),
            (END, _) => depth -= 1,
            (_, 1) => visit(kind, data)?,
            _ => {}
        }
    }
}
