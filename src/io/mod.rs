//! One reader for each input format.

mod colors;
pub(crate) mod curves;
mod formula;
mod geojson;
pub(crate) mod graph;
pub(crate) mod json;
mod options;
mod points;
mod source;
mod table;

pub(crate) mod api {
    pub use super::options::{Coincident, DecimalMark, InputFormat, ReadOptions};
    pub use super::source::Source;
    pub use super::{Input, read_instance};
}

pub(crate) use options::{Coincident, DecimalMark, InputFormat, ReadOptions};
pub(crate) use source::Source;

use crate::check::{Checked, Stop};
use crate::exact::limit_exponents;
use crate::model::Content;
use crate::{Error, Instance, Result};

/// An instance, and what the user should know of how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// The points, graph or formula.
    pub instance: Instance,
    /// One sentence for each thing that the reader assumed or left out.
    pub notes: Vec<String>,
}

/// Reads coloured points, a graph or a formula, whichever the source holds.
///
/// ```
/// use noncrossing::{ReadOptions, Source, read_instance};
///
/// let table = Source::new("trees.csv", "Lon;Lat;Species\n8,5;47,4;oak\n8,6;47,3;birch\n");
/// let input = read_instance(&table, &ReadOptions::default())?;
/// assert_eq!(input.notes, ["longitude and latitude are treated as plane coordinates"]);
/// # Ok::<(), noncrossing::Error>(())
/// ```
pub fn read_instance(source: &Source, options: &ReadOptions) -> Result<Input> {
    let mut notes = Vec::new();
    let content = content(source, options, &mut notes).map_err(|error| error.at(source.name()))?;
    Ok(Input { instance: Instance(content), notes })
}

fn content(source: &Source, options: &ReadOptions, notes: &mut Vec<String>) -> Result<Content> {
    let foreign = FOREIGN.iter().find(|(start, _)| source.bytes().starts_with(start));
    if let Some((_, advice)) = foreign.filter(|_| options.format != Some(InputFormat::Table)) {
        return Err(Error::input(advice));
    }
    if !table::workbook::detect(source) {
        limit_exponents(source.text())?;
    }
    Ok(match options.format.map_or_else(|| detect(source), Ok)? {
        InputFormat::Graph => Content::Graph(graph::read(source, options, notes)?),
        InputFormat::Formula => Content::Formula(formula::read(source)?),
        format => Content::Points(points::read(format, source, options, notes)?),
    })
}

/// How the files begin that are often given by mistake, and what to do with them.
const FOREIGN: [(&[u8], &str); 7] = [
    (b"\x1f\x8b", "it is compressed with gzip; unpack it first"),
    (b"\xfd7zXZ", "it is compressed with xz; unpack it first"),
    (b"BZh91AY", "it is compressed with bzip2; unpack it first"),
    (b"\xd0\xcf\x11\xe0", "it is an xls or an encrypted workbook; save it as xlsx or CSV"),
    (b"\0\0\x27\x0a", "it is a shapefile; export it as GeoJSON or CSV"),
    (b"SQLite format", "it is a database or a GeoPackage; export it as GeoJSON or CSV"),
    (b"PAR1", "it is a Parquet file; export it as CSV"),
];

fn detect(source: &Source) -> Result<InputFormat> {
    if table::workbook::detect(source) {
        return Ok(InputFormat::Table);
    }
    let text = source.text().trim_start();
    if text.is_empty() {
        Err(Error::input("the file is empty"))
    } else if json::is_certificate(text) {
        Err(Error::input("it is a certificate, where an instance is expected"))
    } else if graph::detect(source) {
        Ok(InputFormat::Graph)
    } else if formula::detect(source) {
        Ok(InputFormat::Formula)
    } else if json::opens_object(text) {
        Ok(InputFormat::GeoJson)
    } else if text.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['[', '{'])) {
        Err(Error::input("it is a JSON list; give the points as a table or as GeoJSON"))
    } else if ["<?xml", "<kml", "<gpx"].iter().any(|start| text.starts_with(start)) {
        Err(Error::input("it is XML but not GraphML; export the points as GeoJSON or CSV"))
    } else if points::tsplib::detect(source) {
        Ok(InputFormat::Tsplib)
    } else {
        Ok(InputFormat::Table)
    }
}

/// Applies a rule of the checker to an input, where breaking it is an error and no verdict.
pub(crate) fn admitted<T>(outcome: Checked<T>) -> Result<T> {
    outcome.map_err(|stop| match stop {
        Stop::Refused(error) => error,
        Stop::Violated(violation) => Error::input(violation.message),
    })
}

/// The first few items, and how many more there are.
fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let shown = items.by_ref().take(12).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
