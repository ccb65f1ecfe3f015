//! How curves that touch at terminals become strictly disjoint.
//!
//! A curve that wraps a terminal, with `k - 1` other wraps between them, follows the square of
//! radius `k · gap` round the terminal.

use crate::check::{Stop, feasible};
use crate::exact::{Number, Point};
use crate::model::{Curve, Problem, TerminalGroup};
use crate::{Error, Result};
use std::cmp::Ordering::{Equal, Greater, Less};

/// Pulling apart adds at most the length divided by this.
pub(crate) const LENGTH_PER_ALLOWANCE: i64 = 20_000_000;

/// A wrap of depth k adds less than k times so many gaps.
pub(crate) const GAPS_PER_DEPTH: i64 = 7;

/// The gaps that are tried are so many decimal places below the widest.
const NARROWINGS: [i32; 8] = [0, 3, 10, 30, 100, 300, 1000, 3000];

/// The corner of a square that touches a line on its left, for each quadrant of its direction.
pub(crate) const CORNERS: [[i64; 2]; 4] = [[1, -1], [1, 1], [-1, 1], [-1, -1]];

/// The factors on the widest gap that are tried, from 1 down.
pub(crate) fn narrowings() -> impl Iterator<Item = Number> {
    NARROWINGS.into_iter().map(|places| Number::decimal(1, -places))
}

/// The curves that `draw` gives for the first gap at which they are feasible. Any gap that is small
/// enough works, and on most inputs the widest is. The test is needed here, since bounds and seeds
/// are built on these curves before any certificate is checked.
pub(crate) fn pulled_apart(
    problem: Problem,
    terminals: &[TerminalGroup],
    widest: &Number,
    draw: impl Fn(&Number) -> Vec<Curve>,
) -> Result<Vec<Curve>> {
    for narrowing in narrowings() {
        let curves = draw(&(widest * &narrowing));
        match feasible(problem, terminals, &curves) {
            Ok(()) => return Ok(curves),
            Err(Stop::Refused(error)) => return Err(error),
            Err(Stop::Violated(_)) => {}
        }
    }
    Err(Error::internal("the curves could not be pulled apart"))
}

/// The way round the middle one of three points, `radius` gaps from it. The point stays on the
/// left for a positive radius, and on the right for a negative one.
pub(crate) fn wrap_corners(
    [before, terminal, after]: [&Point; 3],
    radius: i64,
    gap: &Number,
) -> impl Iterator<Item = Point> {
    let (arriving, leaving) = (quadrant(before, terminal), quadrant(terminal, after));
    let (turns, step) = match radius.cmp(&0) {
        Greater => ((4 + leaving - arriving) % 4, 1),
        Less => ((4 + arriving - leaving) % 4, 3),
        Equal => (0, 0),
    };
    // A terminal that a segment only came close to may be passed with a slight turn the other way.
    let is_slack = turns == 3 && runs_on([before, terminal, after]);
    (0..=if is_slack { 0 } else { turns }).map(move |turn| {
        let [x, y] =
            CORNERS[(arriving + step * turn) % 4].map(|unit| gap * &(unit * radius).into());
        Point::new(&terminal.x + &x, &terminal.y + &y)
    })
}

/// Whether a way turns by less than a right angle.
fn runs_on([a, b, c]: [&Point; 3]) -> bool {
    &(&b.x - &a.x) * &(&c.x - &b.x) > &(&a.y - &b.y) * &(&c.y - &b.y)
}

/// The quadrants are half open, which settles directions along an axis.
fn quadrant(from: &Point, to: &Point) -> usize {
    match (to.x.cmp(&from.x), to.y.cmp(&from.y)) {
        (Greater, Greater | Equal) => 0,
        (_, Greater) => 1,
        (Less, _) => 2,
        _ => 3,
    }
}
