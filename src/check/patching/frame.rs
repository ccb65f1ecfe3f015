//! Coordinates in which a segment runs from (0, 0) to (1, 0), and the rectangle round it.

use crate::exact::{Number, Point};
use crate::{Error, Result};

/// The similarity that takes A + t·(B−A) + h·(B−A)^⊥ to (t, h). It is rational both ways, and
/// divides every length by |AB|.
pub(crate) struct Frame {
    start: Point,
    direction: Point,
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

    #[cfg(feature = "full")]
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

/// A point's coordinate on an axis: 0 is x, 1 is y.
pub(crate) fn coordinate(point: &Point, axis: usize) -> &Number {
    if axis == 0 { &point.x } else { &point.y }
}

/// The point with this coordinate on the axis, and `other` on the other axis.
pub(crate) fn on_axis(axis: usize, value: Number, other: Number) -> Point {
    if axis == 0 { Point { x: value, y: other } } else { Point { x: other, y: value } }
}

/// The point of the line through `a` and `b` that has this coordinate on the axis, on which
/// `a` and `b` have to differ.
pub(crate) fn line_at(a: &Point, b: &Point, axis: usize, value: &Number) -> Point {
    let (from, to) = (coordinate(a, 1 - axis), coordinate(b, 1 - axis));
    let other = if from == to {
        from.clone()
    } else {
        let (start, end) = (coordinate(a, axis), coordinate(b, axis));
        from + &(&(&(to - from) * &(value - start)) / &(end - start))
    };
    on_axis(axis, value.clone(), other)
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

    /// The least one that holds the points, if there are any.
    #[cfg(feature = "full")]
    pub(crate) fn around<'a>(points: impl Iterator<Item = &'a Point> + Clone) -> Option<Self> {
        let (xs, ys) = (points.clone().map(|point| &point.x), points.map(|point| &point.y));
        let low = Point::new(xs.clone().min()?.clone(), ys.clone().min()?.clone());
        Some(Self { low, high: Point::new(xs.max()?.clone(), ys.max()?.clone()) })
    }

    pub(crate) fn holds(&self, point: &Point) -> bool {
        (&self.low.y..=&self.high.y).contains(&&point.y)
            && (&self.low.x..=&self.high.x).contains(&&point.x)
    }

    /// The ends of the part of an edge that lies in the rectangle, in the edge's direction.
    #[cfg(feature = "full")]
    pub(crate) fn clip(&self, a: &Point, b: &Point) -> Option<[Point; 2]> {
        let mut ends = [a.clone(), b.clone()];
        for axis in [1, 0] {
            let (low, high) = (coordinate(&self.low, axis), coordinate(&self.high, axis));
            let [first, second] = [0, 1].map(|end| coordinate(&ends[end], axis));
            if first.max(second) < low || first.min(second) > high {
                return None;
            }
            for end in &mut ends {
                let nearest = coordinate(end, axis).clamp(low, high);
                if nearest != coordinate(end, axis) {
                    *end = line_at(a, b, axis, nearest);
                }
            }
        }
        Some(ends)
    }
}
