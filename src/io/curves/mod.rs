//! Curves from other programs: WKT, GeoJSON and lists of node numbers, all read exactly.

mod geojson;
mod tour;
mod wkt;

use super::Source;
use crate::exact::{Point, limit_exponents};
use crate::model::TerminalGroup;
use crate::{Error, Result};
use std::rc::Rc;

/// A line or a ring, as the file has it.
#[derive(Debug)]
pub(crate) struct Stroke {
    pub points: Vec<Point>,
    /// The colour that the file gives it.
    pub label: Option<Rc<str>>,
    /// Whether it is an inner ring of a polygon.
    pub hole: bool,
}

impl Stroke {
    fn line(points: Vec<Point>) -> Self {
        Self { points, label: None, hole: false }
    }

    fn rings(polygon: Vec<Vec<Point>>) -> impl Iterator<Item = Self> {
        polygon.into_iter().enumerate().map(|(at, ring)| Self { hole: at > 0, ..Self::line(ring) })
    }
}

/// Every line and ring of the source, whose format is found from its content. Lone points are
/// passed over, since exports often list the terminals too. Node numbers refer to `terminals`.
pub(crate) fn read(source: &Source, terminals: &[TerminalGroup]) -> Result<Vec<Stroke>> {
    let text = source.text();
    limit_exponents(text).map_err(|error| error.at(source.name()))?;
    let strokes = if text.trim().is_empty() {
        Err(Error::input("the file is empty; give curves as WKT, GeoJSON or a TSPLIB tour"))
    } else if text.trim_start().starts_with('{') {
        geojson::read(text)
    } else if tour::detect(text) {
        tour::read(text, terminals)
    } else {
        wkt::column(text).and_then(|column| wkt::read(column.as_deref().unwrap_or(text)))
    };
    let mut strokes = strokes.map_err(|error| error.at(source.name()))?;
    strokes.retain(|stroke| !stroke.points.is_empty());
    Ok(strokes)
}
