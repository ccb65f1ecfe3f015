//! Points of the plane and their orientation.

use super::Number;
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

impl fmt::Display for Point {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "({}, {})", self.x, self.y)
    }
}

/// `Greater` if `c` lies left of the line from `a` to `b`, `Equal` if on it.
pub(crate) fn orientation(a: &Point, b: &Point, c: &Point) -> Ordering {
    (&(&b.x - &a.x) * &(&c.y - &a.y)).cmp(&(&(&b.y - &a.y) * &(&c.x - &a.x)))
}
