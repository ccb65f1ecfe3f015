//! One reader for each input format.

pub(crate) mod assignment;
mod colors;
mod container;
pub(crate) mod crs;
pub(crate) mod curves;
pub(crate) mod foreign;
mod formula;
mod geojson;
pub(crate) mod graph;
pub(crate) mod json;
mod ledger;
mod options;
mod points;
mod reading;
mod source;
mod table;
mod wkb;

pub(crate) mod api {
    pub use super::options::{
        Coincident, DecimalMark, Dialect, InputFormat, Overpasses, ReadOptions,
    };
    pub use super::reading::Reading;
    pub use super::source::Source;
    pub use super::{Input, read_instance};
}

pub(crate) use ledger::{Ledger, Part, Role};
pub(crate) use options::{
    Coincident, DecimalMark, Dialect, Flag, InputFormat, Overpasses, ReadOptions,
};
pub(crate) use reading::Reading;
pub(crate) use source::Source;

use crate::check::{Checked, Stop};
use crate::exact::limit_exponents;
use crate::model::{Content, Coordinates, Origin};
use crate::{Error, Instance, Result};
use table::{GEOGRAPHIC_NAMES, is_one_of};

/// An instance, and what the user should know of how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// The points, graph or formula.
    pub instance: Instance,
    /// One sentence for each thing that the reader assumed or left out.
    pub notes: Vec<String>,
    /// The format, the columns and the colours that were found.
    pub reading: Reading,
}

/// Reads coloured points, a graph or a formula, whichever the source holds.
///
/// ```
/// use noncrossing::{ReadOptions, Source, read_instance};
///
/// let table = Source::new("trees.csv", "Lon;Lat;Species\n8,5;47,4;oak\n8,6;47,3;birch\n");
/// let input = read_instance(&table, &ReadOptions::default())?;
/// assert_eq!(input.notes, ["longitude and latitude are treated as plane coordinates"]);
/// assert_eq!(
///     input.reading.to_string(),
///     "read trees.csv as CSV split at ';'; x = \"Lon\", y = \"Lat\", colour = \"Species\"; \
///      2 points of 2 colours: \"oak\" 1, \"birch\" 1"
/// );
/// # Ok::<(), noncrossing::Error>(())
/// ```
pub fn read_instance(source: &Source, options: &ReadOptions) -> Result<Input> {
    let mut ledger = Ledger::new(options);
    let mut instance = instance(source, options, &mut ledger).map_err(|it| it.at(source.name()))?;
    if source.overrules_encoding() {
        ledger.note("--encoding has no effect on this file, which has a byte-order mark");
    }
    if source.encoding.is_some() && container::is_unicode(source) {
        ledger.note("--encoding has no effect on this file");
    }
    if instance.1.coordinates.projection.is_none() {
        instance.1.coordinates.crs.clone_from(&ledger.crs);
        instance.1.coordinates.axes = ledger.axes();
    }
    let reading = Reading::new(source.name(), &instance, ledger);
    Ok(Input { instance, notes: reading.notes().to_vec(), reading })
}

fn instance(source: &Source, options: &ReadOptions, ledger: &mut Ledger) -> Result<Instance> {
    foreign::refuse(source)?;
    let format = options.format.map_or_else(|| detect(source, options), Ok)?;
    // The readers of points count only the exponents of what they read as numbers.
    if matches!(format, InputFormat::Graph | InputFormat::Formula) && !container::detect(source) {
        limit_exponents(source.text())?;
    }
    let content = match format {
        InputFormat::Graph => {
            if options.project.is_some() {
                ledger.heed(Flag::Project);
                ledger.note("--project has no effect on a graph, whose lengths are its weights");
            }
            Content::Graph(graph::read(source, options, ledger)?)
        }
        InputFormat::Formula => Content::Formula(formula::read(source, options, ledger)?),
        format => return points::read(format, source, options, ledger),
    };
    let is_named = |axes: [String; 2]| (0..2).all(|at| is_one_of(&axes[at], GEOGRAPHIC_NAMES[at]));
    let coordinates =
        Coordinates { degrees: ledger.axes().is_some_and(is_named), ..Default::default() };
    Ok(Instance(content, Origin { coordinates, ..Origin::default() }))
}

fn detect(source: &Source, options: &ReadOptions) -> Result<InputFormat> {
    if container::detect(source) {
        let is_graph = graph::detect(source, options);
        return Ok(if is_graph { InputFormat::Graph } else { InputFormat::Table });
    }
    let text = source.text().trim_start();
    if text.is_empty() {
        Err(Error::input("the file is empty"))
    } else if json::is_certificate(text) {
        Err(Error::input("it is a certificate, where an instance is expected"))
    } else if graph::detect(source, options) {
        Ok(InputFormat::Graph)
    } else if json::opens_object(text) {
        Ok(InputFormat::GeoJson)
    } else if formula::detect(source) {
        Ok(InputFormat::Formula)
    } else if text.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['[', '{'])) {
        Err(Error::input(
            "it is a JSON list; give the points as a table, such as pandas' `to_csv` writes, or as GeoJSON",
        ))
    } else if ["<?xml", "<kml", "<gpx"].iter().any(|start| text.starts_with(start)) {
        Err(Error::input("it is XML but not GraphML; export the points as GeoJSON or CSV"))
    } else if points::tsplib::detect(source) {
        Ok(InputFormat::Tsplib)
    } else if options.dialect.is_some() && text.trim_end().ends_with(" 0") {
        Ok(InputFormat::Formula)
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
