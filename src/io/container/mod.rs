//! Binary files that hold tables: workbooks, shapefiles, GeoPackage and Parquet.

mod archive;
mod choice;
mod crs;
mod cursor;
mod geopackage;
mod guard;
mod parquet;
mod records;
mod shapefile;
#[cfg(test)]
mod tests;
mod workbook;

pub(super) use archive::Archive;
pub(super) use workbook::uncalculated;

use super::table::Row;
use super::{Flag, Ledger, Part, ReadOptions, Source};
use crate::{Error, Result};
use choice::Judge;

/// One table of a container. A geometry is given as WKT.
pub(super) struct Sheet {
    pub rows: Vec<Row>,
    /// Whether the format has a schema: then the first row has the names, and each other one is a
    /// record, even if it is empty.
    pub has_schema: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Format {
    Xlsx,
    Xlsb,
    Xls,
    Ods,
    Shapefile,
    ZippedShapefile,
    Dbase,
    GeoPackage,
    Parquet,
}

/// What a file holds, before any table is read.
struct Contents<'a> {
    format: &'static str,
    /// What its tables are called; nothing if the format has room for one only.
    part: Option<Part>,
    entries: Vec<Entry<'a>>,
    /// The members of an archive that belong to no table.
    strays: Vec<String>,
}

impl<'a> Contents<'a> {
    fn of_several(format: &'static str, part: Part, entries: Vec<Entry<'a>>) -> Self {
        Self { format, part: Some(part), entries, strays: Vec::new() }
    }

    fn of_one(format: &'static str, read: impl Fn(usize) -> Result<Extract> + 'a) -> Self {
        Self { format, part: None, entries: vec![Entry::new("", false, read)], strays: Vec::new() }
    }
}

/// A sheet or a layer.
struct Entry<'a> {
    name: String,
    /// It is used only if it is asked for.
    is_hidden: bool,
    /// May stop after the given number of rows.
    read: Box<dyn Fn(usize) -> Result<Extract> + 'a>,
}

impl<'a> Entry<'a> {
    fn new(name: &str, is_hidden: bool, read: impl Fn(usize) -> Result<Extract> + 'a) -> Self {
        Self { name: name.into(), is_hidden, read: Box::new(read) }
    }
}

/// The rows of an entry, and what goes into the ledger if it is the one used.
#[derive(Default)]
struct Extract {
    rows: Vec<Row>,
    has_schema: bool,
    /// The column of a layer's geometry.
    geometry: Option<usize>,
    crs: Option<String>,
    /// The columns whose values fit no cell, such as lists.
    omitted: Vec<String>,
    notes: Vec<String>,
}

fn damaged() -> Error {
    Error::input("it is damaged or cut short; copy or export it again")
}

fn format_of(source: &Source) -> Option<Format> {
    let bytes = source.bytes();
    if let Some(archive) = Archive::open(bytes) {
        let has_layers = || shapefile::is_in(&archive).then_some(Format::ZippedShapefile);
        return workbook::format_in(&archive).or_else(has_layers);
    }
    match bytes {
        _ if workbook::xls::detect(bytes) => Some(Format::Xls),
        _ if shapefile::detect(source) => Some(Format::Shapefile),
        _ if shapefile::dbase::detect(bytes) => Some(Format::Dbase),
        _ if geopackage::detect(bytes) => Some(Format::GeoPackage),
        _ if parquet::detect(bytes) => Some(Format::Parquet),
        _ => None,
    }
}

pub(super) fn detect(source: &Source) -> bool {
    *source.is_container.get_or_init(|| format_of(source).is_some())
}

/// Whether the file is a container, and of a format that needs no code page.
pub(super) fn is_unicode(source: &Source) -> bool {
    let legacy = [Format::Shapefile, Format::ZippedShapefile, Format::Dbase];
    format_of(source).is_some_and(|format| !legacy.contains(&format))
}

fn contents<'a>(source: &'a Source, options: &ReadOptions) -> Result<Contents<'a>> {
    let (bytes, decimal) = (source.bytes(), options.decimal);
    match format_of(source).ok_or_else(damaged)? {
        Format::Xlsx => workbook::xlsx::open(bytes, decimal),
        Format::Xlsb => workbook::xlsb::open(bytes, decimal),
        Format::Xls => workbook::xls::open(bytes, decimal),
        Format::Ods => workbook::ods::open(bytes, decimal),
        Format::Shapefile => shapefile::open(source, decimal),
        Format::ZippedShapefile => shapefile::open_archive(source, decimal),
        Format::Dbase => shapefile::open_table(source, decimal),
        Format::GeoPackage => geopackage::open(source, decimal),
        Format::Parquet => parquet::open(bytes, decimal),
    }
}

/// The table that was asked for, or else the only one that could be meant.
pub(super) fn sheet(
    source: &Source,
    options: &ReadOptions,
    is_record: &dyn Fn(&Row) -> bool,
    is_header: &dyn Fn(&Row) -> bool,
    ledger: &mut Ledger,
) -> Result<Sheet> {
    let judge = Judge { options, is_record, is_header };
    let extract = guard::catching_panics(|| extract(contents(source, options)?, &judge, ledger))?;
    ledger.open(Part::Column, extract.omitted);
    ledger.notes(extract.notes);
    if extract.crs.is_some() {
        ledger.crs = extract.crs;
    }
    Ok(Sheet { rows: extract.rows, has_schema: extract.has_schema })
}

fn extract(contents: Contents, judge: &Judge, ledger: &mut Ledger) -> Result<Extract> {
    let Contents { format, part, entries, strays } = contents;
    ledger.set_format(format);
    ledger.open(Part::Member, strays);
    let first = entries.first().ok_or_else(damaged)?;
    let Some(part) = part else { return (first.read)(usize::MAX) };
    ledger.heed(Flag::Sheet);
    let Some(entry) = judge.choose(&entries, part, ledger)? else { return Ok(Extract::default()) };
    let title = format!("{} {:?}", choice::noun(part), entry.name);
    ledger.settle(part, [&entry.name]);
    ledger.set_format(format!("{format}, {title}"));
    (entry.read)(usize::MAX).map_err(|error| error.at(title))
}
