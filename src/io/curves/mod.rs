//! Curves from other programs: WKT, GeoJSON and lists of node numbers, all read exactly.

mod geojson;
mod table;
mod tour;
pub(super) mod wkt;

use super::table::workbook;
use super::{Source, json};
use crate::exact::{Point, limit_exponents};
use crate::model::TerminalGroup;
use crate::{Error, Result};
use std::rc::Rc;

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

    fn rings(polygon: Vec<Vec<Point>>) -> impl Iterator<Item = Self> {
        polygon.into_iter().enumerate().map(|(at, ring)| Self { hole: at > 0, ..Self::line(ring) })
    }
}

/// Every line and ring of the source, whose format is found from its content. Lone points are
/// passed over, since exports often list the terminals too. Node numbers refer to `terminals`.
pub(crate) fn read(source: &Source, terminals: &[TerminalGroup]) -> Result<Vec<Polyline>> {
    let mut lines = any_format(source, terminals).map_err(|error| error.at(source.name()))?;
    lines.retain(|line| !line.points.is_empty());
    Ok(lines)
}

fn any_format(source: &Source, terminals: &[TerminalGroup]) -> Result<Vec<Polyline>> {
    let text = source.text();
    limit_exponents(text)?;
    if text.trim().is_empty() {
        Err(Error::input("the file is empty; give curves as WKT, GeoJSON or a TSPLIB tour"))
    } else if json::opens_object(text) {
        geojson::read(text)
    } else if tour::detect(text) {
        tour::read(text, terminals)
    } else if !wkt::detect(text)
        && !workbook::detect(source)
        && let Some(lines) = table::read(source)?
    {
        Ok(lines)
    } else {
        wkt::read(text, 1)
    }
}
