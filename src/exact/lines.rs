//! Coordinates by axis, and the edges of polygons.

use super::{Number, Point};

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

/// The edges of a polygon.
pub(crate) fn edges(points: &[Point]) -> impl Iterator<Item = [&Point; 2]> {
    points.iter().zip(points.iter().cycle().skip(1)).map(|(a, b)| [a, b])
}
