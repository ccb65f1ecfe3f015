//! Office Open XML workbooks: xlsx and xlsm.

use super::formulas::shortened;
use super::grid::{Grid, place};
use super::package::Package;
use super::unreadable;
use crate::Result;
use crate::io::DecimalMark;
use crate::io::container::{Archive, Contents, damaged};
use calamine::{Data, Reader, Xlsx, XlsxError, XlsxFormulaMetadata, expand_shared_formula};
use std::cell::RefCell;
use std::collections::HashMap;
use std::io::Cursor;

pub(in crate::io::container) fn open(
    bytes: &[u8],
    decimal: Option<DecimalMark>,
) -> Result<Contents<'_>> {
    let archive = Archive::open(bytes).ok_or_else(damaged)?;
    archive.verify()?;
    let package = Package::new(archive)?;
    let workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let (sheets, workbook) = (workbook.sheets_metadata().to_vec(), RefCell::new(workbook));
    Ok(super::contents("xlsx", sheets, move |_, name, limit| {
        let mut grid = Grid::new(decimal);
        grid.zero_is_placeholder = !package.is_calculated();
        read_cells(&mut workbook.borrow_mut(), name, limit, &mut grid)?;
        if grid.rows.len() <= limit {
            package.add_layout(name, &mut grid)?;
        }
        Ok(grid)
    }))
}

fn read_cells(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    name: &str,
    limit: usize,
    grid: &mut Grid,
) -> Result<()> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(unreadable)?;
    // calamine would keep these in a list as long as the largest index.
    let mut shared = HashMap::new();
    while grid.rows.len() <= limit {
        let cell = match reader.next_cell_with_formula_metadata() {
            Ok(Some(cell)) => cell,
            Ok(None) => break,
            // An error of a newer kind, such as `#SPILL!`, leaves its cell empty.
            Err(XlsxError::CellError(_)) => continue,
            Err(cause) => return Err(unreadable(cause)),
        };
        let formula = cell.formula.map(|formula| match formula {
            XlsxFormulaMetadata::Normal { formula } => formula,
            XlsxFormulaMetadata::Shared { shared_index, formula, .. } => {
                shared.insert(shared_index, (shortened(&formula), cell.pos));
                formula
            }
            derived => {
                let first = derived.shared_index().and_then(|index| shared.get(&index));
                let moved = first.map(|(text, at)| expand_shared_formula(text, *at, cell.pos));
                moved.and_then(Result::ok).unwrap_or_default()
            }
        });
        grid.put(place(cell.pos), Data::from(cell.value).into(), formula.as_deref())?;
    }
    Ok(())
}
