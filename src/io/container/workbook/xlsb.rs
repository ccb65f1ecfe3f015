//! Excel's binary workbooks: xlsb.

use super::grid::{Grid, place};
use super::unreadable;
use crate::Result;
use crate::io::DecimalMark;
use crate::io::container::cursor::ensure;
use crate::io::container::{Archive, Contents, damaged};
use calamine::{Data, Reader, Xlsb};
use std::cell::RefCell;
use std::io::Cursor;

const COLUMNS: u32 = 1 << 14;

/// Formulas are not looked at: this format is written by Excel, which calculates them.
pub(in crate::io::container) fn open(
    bytes: &[u8],
    decimal: Option<DecimalMark>,
) -> Result<Contents<'_>> {
    Archive::open(bytes).ok_or_else(damaged)?.verify()?;
    let workbook = Xlsb::new(Cursor::new(bytes)).map_err(unreadable)?;
    let (sheets, workbook) = (workbook.sheets_metadata().to_vec(), RefCell::new(workbook));
    Ok(super::contents("xlsb", sheets, move |_, name, limit| {
        let (mut workbook, mut grid) = (workbook.borrow_mut(), Grid::new(decimal));
        let mut reader = workbook.worksheet_cells_reader(name).map_err(unreadable)?;
        while grid.rows.len() <= limit
            && let Some(cell) = reader.next_cell().map_err(unreadable)?
        {
            ensure(cell.get_position().1 < COLUMNS)?;
            let value = Data::from(cell.get_value().clone());
            grid.put(place(cell.get_position()), value.into(), None)?;
        }
        Ok(grid)
    }))
}
