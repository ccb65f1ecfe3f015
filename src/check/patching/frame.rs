//! Coordinates in which a segment runs from (0, 0) to (1, 0), and the rectangle round it.

use crate::exact::{Number, Point};
use crate::{Error, Result};

/// The similarity that takes A + t·(B−A) + h·(B−A)^⊥ to (t, h). It is rational both ways, and
/// divides every length by |AB|.
pub(crate) struct Frame {
    pub start: Point,
    pub direction: Point,
    square: Number,
}

impl Frame {
    pub(crate) fn new([start, end]: &[Point; 2]) -> Result<Self> {
        if start == end {
            return Err(Error::input(format!("both ends of the segment are {start}")));
        }
        let direction = Point { x: &end.x - &start.x, y: &end.y - &start.y };
        Ok(Self { start: start.clone(), direction, square: square_distance(start, end) })
    }

    pub(crate) fn local(&self, point: &Point) -> Point {
        let (x, y) = (&point.x - &self.start.x, &point.y - &self.start.y);
        let Point { x: dx, y: dy } = &self.direction;
        let (along, across) = (&(&x * dx) + &(&y * dy), &(&y * dx) - &(&x * dy));
        Point { x: &along / &self.square, y: &across / &self.square }
    }

    /// The point with these local coordinates.
    pub(crate) fn world(&self, t: &Number, h: &Number) -> Point {
        let Point { x: dx, y: dy } = &self.direction;
        Point {
            x: &(&self.start.x + &(t * dx)) - &(h * dy),
            y: &(&self.start.y + &(t * dy)) + &(h * dx),
        }
    }
}

pub(super) fn square_distance(a: &Point, b: &Point) -> Number {
    let (x, y) = (&b.x - &a.x, &b.y - &a.y);
    &(&x * &x) + &(&y * &y)
}

/// A closed axis-parallel rectangle, which may have no height.
pub(crate) struct Rectangle {
    pub low: Point,
    pub high: Point,
}

impl Rectangle {
    /// The rectangle round the segment from (0, 0) to (1, 0).
    pub(crate) fn round_segment(margin: &Number, half_height: &Number) -> Self {
        let low = Point { x: -margin, y: -half_height };
        Self { low, high: Point { x: &Number::from(1) + margin, y: half_height.clone() } }
    }

    pub(crate) fn holds(&self, point: &Point) -> bool {
        (&self.low.y..=&self.high.y).contains(&&point.y)
            && (&self.low.x..=&self.high.x).contains(&&point.x)
    }
}
