//! Points of the plane and the exact predicates on them.

use super::number::{common_denominator, compare_products};
use super::{Number, Rounded};
use num_bigint::BigInt;
use serde::{Deserialize, Serialize};
use std::{cmp::Ordering, fmt};

/// A point, `[x, y]` in JSON. Points are ordered by x, then y.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(from = "[Number; 2]", into = "[Number; 2]")]
pub(crate) struct Point {
    pub x: Number,
    pub y: Number,
}

impl Point {
    pub(crate) fn new(x: impl Into<Number>, y: impl Into<Number>) -> Self {
        Self { x: x.into(), y: y.into() }
    }

    pub(crate) fn to_f64(&self) -> [f64; 2] {
        [self.x.to_f64(), self.y.to_f64()]
    }

    /// About the work of multiplying by the point: the square of its length in machine words.
    pub(crate) fn cost(&self) -> u64 {
        let bits: i64 = self.x.bits().into_iter().chain(self.y.bits()).sum();
        (bits as u64 / 64).max(16).pow(2)
    }

    /// The point at the share `t` of the way from this one to `end`.
    pub(crate) fn towards(&self, end: &Self, t: &Number) -> Self {
        let along = |from: &Number, to: &Number| from + &(t * &(to - from));
        Self { x: along(&self.x, &end.x), y: along(&self.y, &end.y) }
    }
}

impl From<[Number; 2]> for Point {
    fn from([x, y]: [Number; 2]) -> Self {
        Self { x, y }
    }
}

impl From<Point> for [Number; 2] {
    fn from(point: Point) -> Self {
        [point.x, point.y]
    }
}

/// Exact, and then in decimals if a coordinate is a fraction.
impl fmt::Display for Point {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let exact = format!("({}, {})", self.x, self.y);
        if !exact.contains('/') {
            return out.write_str(&exact);
        }
        write!(out, "{exact} ≈ ({}, {})", Rounded::short(&self.x), Rounded::short(&self.y))
    }
}

/// `Greater` if `c` lies left of the line from `a` to `b`, `Equal` if on it.
pub(crate) fn orientation(a: &Point, b: &Point, c: &Point) -> Ordering {
    small_orientation(a, b, c).unwrap_or_else(|| big_orientation(a, b, c))
}

/// Stretching an axis keeps orientations, so each axis may drop its own common denominator.
pub(super) fn small_orientation(a: &Point, b: &Point, c: &Point) -> Option<Ordering> {
    let offsets = |numbers| {
        let ([a, b, c], _) = common_denominator(numbers)?;
        Some([b.checked_sub(a)?, c.checked_sub(a)?])
    };
    let ([bx, cx], [by, cy]) = (offsets([&a.x, &b.x, &c.x])?, offsets([&a.y, &b.y, &c.y])?);
    Some(compare_products([bx, cy], [by, cx]))
}

pub(super) fn big_orientation(a: &Point, b: &Point, c: &Point) -> Ordering {
    let offsets = |numbers: [&Number; 3]| -> [BigInt; 2] {
        let [(a, p), (b, q), (c, r)] = numbers.map(Number::parts);
        if p == q && q == r {
            return [b - &a, c - a];
        }
        [(b * &p - &a * &q) * &r, (c * p - a * r) * q]
    };
    let ([bx, cx], [by, cy]) = (offsets([&a.x, &b.x, &c.x]), offsets([&a.y, &b.y, &c.y]));
    (bx * cy).cmp(&(by * cx))
}

/// Whether the closed segment holds the point.
pub(crate) fn on_segment(point: &Point, [a, b]: [&Point; 2]) -> bool {
    a.min(b) <= point && point <= a.max(b) && orientation(a, b, point).is_eq()
}

/// A common point of two closed segments, if they have one. Proved in `proofs/contact.smt2`.
pub(crate) fn contact([a, b]: [&Point; 2], [c, d]: [&Point; 2]) -> Option<Point> {
    let straddles =
        |[a, b]: [&Point; 2], c, d| orientation(a, b, c) as i8 * orientation(a, b, d) as i8 == -1;
    if straddles([a, b], c, d) && straddles([c, d], a, b) {
        let area =
            |p: &Point| &(&(&d.x - &c.x) * &(&p.y - &c.y)) - &(&(&d.y - &c.y) * &(&p.x - &c.x));
        return Some(a.towards(b, &(&area(a) / &(&area(a) - &area(b)))));
    }
    let ends = [(c, [a, b]), (d, [a, b]), (a, [c, d]), (b, [c, d])];
    ends.into_iter().find(|&(end, other)| on_segment(end, other)).map(|(end, _)| end.clone())
}
