//! Curves as other programs read them, with each coordinate the nearest 64-bit float.

use crate::author::power_of_ten_below;
use crate::check::feasible;
use crate::exact::{Number, Point};
use crate::model::{Curve, Problem, TerminalGroup};
use num_traits::Float;
use rayon::prelude::*;

/// A short decimal just above the spacing of doubles at the largest of these points. Rounding
/// cannot close a gap this wide. None beyond the range of doubles.
pub(crate) fn least_gap<'a>(points: impl Iterator<Item = &'a Point>) -> Option<Number> {
    let largest = points.flat_map(|point| [point.x.abs(), point.y.abs()]).max()?.to_f64();
    // A corner may lie just beyond a power of two.
    let largest = largest * (1.0 + 1e-9);
    let gap = &exactly(largest.next_up() - largest)? * &Number::decimal(11, -1);
    Some(gap.ceil_to(&power_of_ten_below(&gap, -1)))
}

/// Whether the rounded curves solve the problem for the rounded terminals. Successive vertices may
/// become one.
pub(crate) fn hold_as_doubles(
    problem: Problem,
    terminals: &[TerminalGroup],
    curves: &[Curve],
) -> bool {
    let group = |it: &TerminalGroup| {
        Some(TerminalGroup { color: it.color.clone(), weight: None, points: rounded(&it.points)? })
    };
    let curve = |it: &Curve| {
        let mut points = rounded(&it.points)?;
        points.dedup();
        if points.len() > 1 && points.first() == points.last() {
            points.pop();
        }
        Some(Curve { color: it.color.clone(), points })
    };
    let terminals: Option<Vec<_>> = terminals.iter().map(group).collect();
    let curves: Option<Vec<_>> = curves.iter().map(curve).collect();
    terminals.zip(curves).is_some_and(|(all, curves)| feasible(problem, &all, &curves).is_ok())
}

fn rounded(points: &[Point]) -> Option<Vec<Point>> {
    let round = |it: &Point| Some(Point::new(exactly(it.x.to_f64())?, exactly(it.y.to_f64())?));
    points.par_iter().map(round).collect()
}

/// The value of a finite float.
pub(super) fn exactly(value: f64) -> Option<Number> {
    let (digits, exponent, sign) = value.is_finite().then(|| value.integer_decode())?;
    if digits == 0 {
        return Some(0.into());
    }
    let zeros = digits.trailing_zeros();
    let digits = i64::from(sign) * (digits >> zeros) as i64;
    Some(Number::dyadic(digits, i64::from(exponent) + i64::from(zeros)))
}
