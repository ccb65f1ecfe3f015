//! An export as a map program sees it, whose numbers are 64-bit floats.

use crate::check::{Checked, Stop, feasible};
use crate::exact::{Number, Point};
use crate::model::{Curve, Problem, TerminalGroup};
use crate::plane::Xy;
use crate::{Error, Result};

/// The exact value of the floats that the written digits are read as.
fn as_read(points: &[Point]) -> Result<Vec<Point>> {
    let read = |number: &Number| Number::of_float(number.to_decimal().text.parse().ok()?);
    let point = |point: &Point| {
        let floats = read(&point.x).zip(read(&point.y)).map(|(x, y)| Point { x, y });
        floats.ok_or_else(|| Error::limit("a coordinate is too large for one"))
    };
    points.iter().map(point).collect()
}

/// The same for a curve. Map programs take no offence at a vertex that repeats the one before.
pub(super) fn curve_as_read(Curve { color, points }: &Curve, closed: bool) -> Result<Curve> {
    let mut points = as_read(points)?;
    points.dedup();
    if closed && points.len() > 1 && points.first() == points.last() {
        points.pop();
    }
    Ok(Curve { color: color.clone(), points })
}

/// Has the checker judge curves that are floats already, for terminals that are yet to be read.
pub(super) fn check(problem: Problem, terminals: &[TerminalGroup], curves: &[Curve]) -> Checked {
    let group = |it: &TerminalGroup| {
        Ok(TerminalGroup { color: it.color.clone(), weight: None, points: as_read(&it.points)? })
    };
    feasible(problem, &terminals.iter().map(group).collect::<Result<Vec<_>>>()?, curves)
}

/// How a surface speaks of its faults.
pub(super) struct Wording {
    pub place: fn(Xy) -> String,
    /// A clearance that floats can hold.
    pub clearance: String,
    /// The way out where a curve misses a terminal.
    pub if_missed: &'static str,
}

pub(super) fn note(fault: &Stop, Wording { place, clearance, if_missed }: Wording) -> String {
    let apart = format!(
        "`solve --clearance D` keeps curves and points apart, with a D such as {clearance}"
    );
    let (what, point, way_out) = match fault {
        Stop::Refused(error) => (error.to_string(), None, "move or scale the points"),
        Stop::Violated(violation) => {
            let (what, way_out) = match violation.code {
                "not-separated" => ("a point is on a fence or on its wrong side", &*apart),
                "uncovered" => ("a curve just misses its point", if_missed),
                _ => ("curves meet or collapse", &*apart),
            };
            (what.to_owned(), violation.point.as_ref(), way_out)
        }
    };
    let at = point.map(|point| format!(" at {}", place(point.to_f64()))).unwrap_or_default();
    format!(
        "read as 64-bit floats, as map programs do, the export is not valid: {what}{at}; {way_out}"
    )
}
