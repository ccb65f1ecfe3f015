//! Workbooks of Excel 95 to 2003: xls.

use super::biff::{self, Layout};
use super::formulas::Stored;
use super::grid::{Area, Grid, Place, Value, place};
use super::{compound, unreadable};
use crate::io::DecimalMark;
use crate::io::container::{Contents, damaged};
use crate::{Error, Result};
use calamine::{Data, Reader, Xls, XlsError};
use std::cell::RefCell;
use std::io::Cursor;

const STREAMS: [&str; 2] = ["Workbook", "Book"];

/// Documents and slides may have a workbook embedded.
pub(in crate::io::container) fn detect(bytes: &[u8]) -> bool {
    let has = |name: &str| compound::mentions(bytes, name);
    STREAMS.into_iter().any(has) && !["WordDocument", "PowerPoint Document"].into_iter().any(has)
}

pub(in crate::io::container) fn open(
    bytes: &[u8],
    decimal: Option<DecimalMark>,
) -> Result<Contents<'_>> {
    let layouts = biff::survey(&compound::stream(bytes, &STREAMS)?)?;
    let workbook = Xls::new(Cursor::new(bytes)).map_err(|cause| match cause {
        XlsError::Password => biff::encrypted(),
        cause => unreadable(cause),
    })?;
    let (sheets, workbook) = (workbook.sheets_metadata().to_vec(), RefCell::new(workbook));
    // calamine keeps one sheet for each name.
    let mut names: Vec<&str> = sheets.iter().map(|sheet| sheet.name.as_str()).collect();
    names.sort_unstable();
    if let Some(twins) = names.windows(2).find(|pair| pair[0] == pair[1]) {
        return Err(Error::input(format!("two sheets are called {:?}; rename one", twins[0])));
    }
    Ok(super::contents("xls", sheets, move |number, name, _| {
        let mut grid = Grid::new(decimal);
        let layout = layouts.get(number).ok_or_else(damaged)?;
        read_cells(&mut workbook.borrow_mut(), name, layout, &mut grid).map(|()| grid)
    }))
}

fn read_cells(
    workbook: &mut Xls<Cursor<&[u8]>>,
    name: &str,
    layout: &Layout,
    grid: &mut Grid,
) -> Result<()> {
    let values = workbook.worksheet_range(name).map_err(unreadable)?;
    let formulas = workbook.worksheet_formula(name).map_err(unreadable)?;
    let (top, left) = place(values.start().unwrap_or_default());
    let mut has_results = false;
    for (row, column, value) in values.used_cells() {
        let at: Place = (top + row, left + column);
        let text = formulas.get_value((at.0 as u32, at.1 as u32)).filter(|it| !it.is_empty());
        let formula = layout.formulas.contains(&at).then(|| text.map_or("…", String::as_str));
        has_results |= formula.is_some() && *value != Data::String(String::new());
        grid.put(at, Value::from(value.clone()), formula)?;
    }
    // xlwt stores the empty text as the result of every formula.
    if !has_results {
        grid.formulas.iter_mut().for_each(|formula| formula.stored = Stored::Nothing);
    }
    grid.hidden_rows.clone_from(&layout.hidden_rows);
    let merged = workbook.merge_cells_by_sheet_name(name).map_err(unreadable)?;
    grid.merged = merged.iter().map(|area| Area(place(area.start), place(area.end))).collect();
    Ok(())
}
