//! Exact geometry that the checker has no use for.

use crate::check::bound::setting::{Setting, Terminal};
use crate::check::patching::Rectangle;
use crate::exact::{Number, Point, Site, coordinate, line_at};
use std::cmp::Ordering;

impl Site<'_> {
    /// `Greater` if this site lies left of the line from `a` to `b`, `Equal` if on it.
    pub(crate) fn side(&self, a: &Self, b: &Self) -> Ordering {
        self.side_counting(a, b, &mut 0)
    }
}

impl Point {
    /// The point that a pair of finite floats displays as.
    pub(crate) fn displayed(at: [f64; 2]) -> Self {
        at.map(|value| Number::displayed(value).unwrap_or_default()).into()
    }

    /// The larger of the differences in x and in y.
    pub(crate) fn span(&self, other: &Self) -> Number {
        (&self.x - &other.x).abs().max((&self.y - &other.y).abs())
    }
}

impl Rectangle {
    /// The least one that holds the points, if there are any.
    pub(crate) fn around<'a>(points: impl Iterator<Item = &'a Point> + Clone) -> Option<Self> {
        let (xs, ys) = (points.clone().map(|point| &point.x), points.map(|point| &point.y));
        let low = Point::new(xs.clone().min()?.clone(), ys.clone().min()?.clone());
        Some(Self { low, high: Point::new(xs.max()?.clone(), ys.max()?.clone()) })
    }

    /// The longer side of the least one that holds the points.
    pub(crate) fn span_of<'a>(points: impl Iterator<Item = &'a Point> + Clone) -> Number {
        Self::around(points).map_or_else(Number::default, |it| it.low.span(&it.high))
    }

    /// The ends of the part of an edge that lies in the rectangle, in the edge's direction.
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

impl<'a> Setting<'a> {
    /// The terminals that are not left out, with their numbers.
    pub(crate) fn numbered(&self) -> impl Iterator<Item = (usize, Terminal<'a>)> + Clone {
        (0..).zip(&self.terminals).filter_map(|(number, terminal)| Some((number, (*terminal)?)))
    }
}
