//! The rows of a sheet of an xlsx workbook.

use crate::io::table::{CellBudget, Row};
use crate::io::{DecimalMark, ReadOptions, Source};
use crate::{Error, Result};
use calamine::{Data, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use std::collections::BTreeMap;
use std::io::Cursor;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(in crate::io) fn detect(source: &Source) -> bool {
    source.bytes().starts_with(b"PK\x03\x04")
}

/// The sheet that was asked for, or else the only one that could be meant.
pub(super) fn rows(
    source: &Source,
    options: &ReadOptions,
    is_record: impl Fn(&Row) -> bool,
    is_header: impl Fn(&Row) -> bool,
) -> Result<Vec<Row>> {
    let mut workbook = Xlsx::new(Cursor::new(source.bytes())).map_err(unreadable)?;
    let mut budget = CellBudget::default();
    let mut sheets = Vec::new();
    for name in candidates(&workbook, options.sheet.as_deref())? {
        let rows = sheet(&mut workbook, &name, options.decimal, &mut budget)?;
        sheets.push((name, rows));
    }
    let merit =
        |rows: &[Row]| (rows.iter().any(&is_record), rows.iter().any(&is_header), !rows.is_empty());
    let best = sheets.iter().map(|(_, rows)| merit(rows)).max();
    sheets.retain(|(_, rows)| Some(merit(rows)) == best);
    if sheets.len() > 1 && !sheets[0].1.is_empty() {
        let names: Vec<_> = sheets.into_iter().map(|(name, _)| name).collect();
        return Err(Error::input(format!(
            "the sheets {names:?} hold tables; choose one with --sheet"
        )));
    }
    Ok(sheets.pop().unwrap_or_default().1)
}

fn candidates(workbook: &Workbook, wanted: Option<&str>) -> Result<Vec<String>> {
    let Some(wanted) = wanted else {
        let sheets = workbook.sheets_metadata().iter();
        let shown =
            sheets.filter(|s| s.visible == SheetVisible::Visible && s.typ == SheetType::WorkSheet);
        return Ok(shown.map(|sheet| sheet.name.clone()).collect());
    };
    let names = workbook.sheet_names();
    let by_number = || names.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
    match names.iter().find(|name| name.eq_ignore_ascii_case(wanted)).or_else(by_number) {
        Some(name) => Ok(vec![name.clone()]),
        None => Err(Error::input(format!("--sheet {wanted}: the sheets are {names:?}"))),
    }
}

/// Cells are streamed, since one stray cell far away would make a dense range huge.
fn sheet(
    workbook: &mut Workbook,
    name: &str,
    decimal: Option<DecimalMark>,
    budget: &mut CellBudget,
) -> Result<Vec<Row>> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(unreadable)?;
    let mut rows = BTreeMap::<usize, Vec<String>>::new();
    while let Some(cell) = reader.next_cell().map_err(unreadable)? {
        let text = match Data::from(cell.get_value().clone()) {
            Data::Empty => continue,
            // The shortest decimal that gives the stored float is the one that was typed.
            Data::Float(value) if decimal == Some(DecimalMark::Comma) => {
                value.to_string().replace('.', ",")
            }
            // A spreadsheet turns 3.5 into a date in May, which must not pass for a number.
            Data::DateTime(date) => format!("date {date}"),
            value => value.to_string(),
        };
        let (line, column) = (cell.get_position().0 as usize + 1, cell.get_position().1 as usize);
        budget.put(rows.entry(line).or_default(), column, text)?;
    }
    let rows = rows.into_iter().map(|(line, cells)| Row::new(line, cells));
    Ok(rows.filter(|row| !row.cells.is_empty()).collect())
}

fn unreadable(cause: XlsxError) -> Error {
    Error::input(format!(
        "it is a zip archive but no xlsx workbook ({cause}); save it as xlsx or CSV"
    ))
}
