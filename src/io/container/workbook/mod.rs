//! Workbooks: xlsx, xlsb, xls and ODS.

mod biff;
mod compound;
mod formulas;
mod grid;
pub(super) mod ods;
mod package;
pub(super) mod xls;
pub(super) mod xlsb;
pub(super) mod xlsx;
mod xml;

pub(in crate::io) use formulas::uncalculated;

use super::{Archive, Contents, Entry, Format};
use crate::io::Part;
use crate::{Error, Result};
use calamine::{Data, Sheet, SheetType, SheetVisible};
use grid::{Grid, Value};
use std::fmt::Display;
use std::rc::Rc;

/// The kind of workbook that an archive is, if it is one.
pub(super) fn format_in(archive: &Archive) -> Option<Format> {
    let is_package = archive.has("_rels/.rels") || archive.has("[Content_Types].xml");
    let is_part = |name: &String| {
        let name = name.to_lowercase();
        (name.starts_with("xl/") || name.contains("workbook")) && name.ends_with(".xml")
    };
    if archive.has("xl/workbook.bin") {
        Some(Format::Xlsb)
    } else if archive.has("xl/workbook.xml") || (is_package && archive.names().iter().any(is_part))
    {
        Some(Format::Xlsx)
    } else {
        ods::detect(archive).then_some(Format::Ods)
    }
}

/// The sheets that calamine found. `read` takes a sheet's number, its name and the rows wanted.
fn contents<'a>(
    format: &'static str,
    sheets: Vec<Sheet>,
    read: impl Fn(usize, &str, usize) -> Result<Grid> + 'a,
) -> Contents<'a> {
    let read = Rc::new(read);
    let entry = |(number, sheet): (usize, Sheet)| {
        let (read, name) = (read.clone(), sheet.name.clone());
        Entry::new(&sheet.name, sheet.visible != SheetVisible::Visible, move |limit| {
            match sheet.typ {
                SheetType::WorkSheet => read(number, &name, limit)?.finish(),
                _ => Ok(Default::default()),
            }
        })
    };
    Contents::of_several(format, Part::Sheet, sheets.into_iter().enumerate().map(entry).collect())
}

impl From<Data> for Value {
    fn from(data: Data) -> Self {
        match data {
            Data::Empty => Self::Empty,
            Data::Float(value) => Self::Number(value),
            Data::Int(value) => Self::Number(value as f64),
            Data::String(text) => Self::Text(text),
            // A spreadsheet turns 3.5 into a date in May, which must not pass for a number.
            Data::DateTime(date) => Self::Text(format!("date {date}")),
            Data::Error(calamine::CellErrorType::GettingData) => Self::Text("#N/A".into()),
            other => Self::Text(other.to_string()),
        }
    }
}

fn unreadable(cause: impl Display) -> Error {
    // The cause may quote what it could not parse.
    let letters = cause.to_string().replace(|it: char| it != ' ' && !it.is_ascii_graphic(), "");
    Error::input(format!("the workbook cannot be read ({letters:.120}); save it as xlsx or CSV"))
}
