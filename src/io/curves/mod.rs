//! Curves from other programs: WKT, GeoJSON, and lists of vertices or node numbers, read exactly.

mod geojson;
mod nodes;
mod table;
mod tour;
mod vertices;
pub(super) mod wkt;

pub(crate) use nodes::Nodes;

use super::{Ledger, ReadOptions, Source, container, crs, foreign, json};
use crate::exact::{Point, limit_exponents};
use crate::model::Curve;
use crate::text::count;
use crate::{Error, Result};
use std::rc::Rc;

const FORMATS: &str = "WKT, GeoJSON, a table of vertices or a list of nodes";

/// A line or a ring, as the file has it.
#[derive(Clone, Debug)]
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

/// What a file of geometries holds.
#[derive(Default)]
struct Drawing {
    lines: Vec<Polyline>,
    /// Exports often list the terminals too.
    lone_points: usize,
}

/// Every line and ring of the source, whose format is found from its content.
pub(crate) fn read(
    source: &Source,
    nodes: &Nodes,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Vec<Polyline>> {
    let mut ledger = Ledger::default();
    let found = drawing(source, nodes, options, &mut ledger);
    let Drawing { mut lines, lone_points } =
        found.map_err(|error| error.reworded(for_solution).at(source.name()))?;
    if options.sheet.is_some() && !container::detect(source) {
        ledger.note("--solution-sheet has no effect on this file");
    }
    lines.retain(|line| !line.points.is_empty());
    if lone_points > 0 {
        ledger.note(format!("passed over {} beside the curves", count(lone_points, "point")));
    }
    if let (Some(theirs), Some(ours)) = (ledger.crs.clone(), &nodes.coordinates().crs)
        && !crs::are_same(&theirs, ours)
        && !(nodes.coordinates().projection.is_some() && crs::may_be_geographic(&theirs))
    {
        ledger.note(format!(
            "its crs is {theirs:.40} and the instance's is {ours:.40}, but nothing is projected"
        ));
    }
    notes.extend(ledger.into_notes(source.name()).iter().map(|note| for_solution(note)));
    Ok(lines)
}

/// The flags for a table's layout are about the instance, so they are no advice here.
fn for_solution(message: &str) -> String {
    let flags = ["; --header", "; --no-header", "; --footer", "; --exact-colors"];
    let end = flags.iter().filter_map(|flag| message.rfind(flag)).min();
    message[..end.unwrap_or(message.len())].replace("--sheet", "--solution-sheet")
}

fn drawing(
    source: &Source,
    nodes: &Nodes,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<Drawing> {
    foreign::refuse(source)?;
    let of_lines = |lines| Drawing { lines, lone_points: 0 };
    if container::detect(source) {
        let found = table::read(source, &options.sheet, ledger)?;
        return found.map_or_else(|| vertices::read(source, options, ledger).map(of_lines), Ok);
    }
    let text = source.text();
    if text.trim().is_empty() {
        return Err(Error::input(format!("the file is empty; give curves as {FORMATS}")));
    }
    if json::opens_object(text) {
        return geojson::read(text, ledger);
    }
    let is_wkt = wkt::detect(text);
    if !is_wkt {
        if let Some(tours) = tour::read(text, nodes, ledger)? {
            return Ok(of_lines(tours));
        } else if let Some(drawing) = table::read(source, &options.sheet, ledger)? {
            return Ok(drawing);
        } else if vertices::detect(text) {
            return vertices::read(source, options, ledger).map(of_lines);
        }
    }
    limit_exponents(text)?;
    let advice = if is_wkt { String::new() } else { format!("; give {FORMATS}") };
    let shapes =
        wkt::shapes(text, 1).map_err(|it| it.reworded(|fault| format!("{fault}{advice}")))?;
    shapes.enter(ledger)?;
    Ok(Drawing { lone_points: shapes.points.len(), lines: shapes.lines })
}
