//! Curves from other programs: WKT, GeoJSON, and lists of vertices or node numbers, read exactly.

mod geojson;
mod table;
mod tour;
mod vertices;
pub(super) mod wkt;

use super::container;
use super::{ReadOptions, Source, json};
use crate::exact::{Point, limit_exponents};
use crate::model::{Curve, TerminalGroup};
use crate::{Error, Result};
use std::rc::Rc;

const FORMATS: &str = "WKT, GeoJSON, a table of vertices or a TSPLIB tour";

/// A line or a ring, as the file has it.
#[derive(Debug)]
pub(crate) struct Polyline {
    pub points: Vec<Point>,
    /// The colour that the file gives it.
    pub label: Option<Rc<str>>,
    /// Whether it is an inner ring of a polygon.
    pub hole: bool,
}

impl Polyline {
    fn line(points: Vec<Point>) -> Self {
        Self { points, label: None, hole: false }
    }

    /// The curves of a certificate, but for any without a point.
    pub(crate) fn all_of(curves: Vec<Curve>) -> Vec<Self> {
        let line = |it: Curve| Self { label: it.color.map(Rc::from), ..Self::line(it.points) };
        curves.into_iter().filter(|curve| !curve.points.is_empty()).map(line).collect()
    }

    fn rings(polygon: Vec<Vec<Point>>) -> impl Iterator<Item = Self> {
        polygon.into_iter().enumerate().map(|(at, ring)| Self { hole: at > 0, ..Self::line(ring) })
    }
}

/// Every line and ring of the source, whose format is found from its content. Lone points are
/// passed over, since exports often list the terminals too. Node numbers refer to `terminals`.
pub(crate) fn read(source: &Source, terminals: &[TerminalGroup]) -> Result<Vec<Polyline>> {
    read_or_else(source, terminals, || wkt::read(source.text(), 1))
}

/// The same, or a table of vertices, whose reader may have to assume things and tell of them.
pub(crate) fn read_noting(
    source: &Source,
    terminals: &[TerminalGroup],
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Vec<Polyline>> {
    let mut ledger = super::Ledger::default();
    let lines = read_or_else(source, terminals, || vertices::read(source, options, &mut ledger));
    notes.extend(ledger.balance().notes);
    lines
}

fn read_or_else(
    source: &Source,
    terminals: &[TerminalGroup],
    read_table: impl FnOnce() -> Result<Vec<Polyline>>,
) -> Result<Vec<Polyline>> {
    let lines = if container::detect(source) {
        read_table()
    } else {
        any_text(source, terminals, read_table)
    };
    let mut lines = lines.map_err(|error| error.at(source.name()))?;
    lines.retain(|line| !line.points.is_empty());
    Ok(lines)
}

fn any_text(
    source: &Source,
    terminals: &[TerminalGroup],
    read_table: impl FnOnce() -> Result<Vec<Polyline>>,
) -> Result<Vec<Polyline>> {
    let text = source.text();
    limit_exponents(text)?;
    if text.trim().is_empty() {
        Err(Error::input(format!("the file is empty; give curves as {FORMATS}")))
    } else if json::opens_object(text) {
        geojson::read(text)
    } else if tour::detect(text) {
        tour::read(text, terminals)
    } else if wkt::detect(text) {
        wkt::read(text, 1)
    } else if let Some(lines) = table::read(source)? {
        Ok(lines)
    } else if vertices::detect(text) {
        read_table()
    } else {
        wkt::read(text, 1)
    }
}
