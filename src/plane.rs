//! Plane geometry in floats.

use std::ops::{Add, Mul, Sub};

/// A position, with y upwards.
pub(crate) type Xy = [f64; 2];

pub(crate) fn distance(a: Xy, b: Xy) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The angle of the way from one position to another.
pub(crate) fn direction(from: Xy, to: Xy) -> f64 {
    (to[1] - from[1]).atan2(to[0] - from[0])
}

pub(crate) fn moved(from: Xy, direction: f64, by: f64) -> Xy {
    [from[0] + by * direction.cos(), from[1] + by * direction.sin()]
}

pub(crate) fn between(a: Xy, b: Xy, share: f64) -> Xy {
    [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis]))
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Vector {
    pub x: f64,
    pub y: f64,
}

impl Vector {
    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub(crate) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The same direction with length 1; zero stays zero.
    pub(crate) fn unit(self) -> Self {
        self * (1.0 / self.length().max(f64::MIN_POSITIVE))
    }

    pub(crate) fn at_most(self, length: f64) -> Self {
        self.unit() * self.length().min(length)
    }

    /// Turned a quarter to the left.
    pub(crate) fn left(self) -> Self {
        Self { x: -self.y, y: self.x }
    }

    pub(crate) fn towards(self, end: Self, share: f64) -> Self {
        self + (end - self) * share
    }

    /// How far along the segment, from 0 to 1, its point nearest to this one is.
    pub(crate) fn foot(self, [a, b]: [Self; 2]) -> f64 {
        ((self - a).dot(b - a) / (b - a).dot(b - a).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0)
    }

    /// The way from the nearest point of the segment to this one.
    pub(crate) fn offset(self, [a, b]: [Self; 2]) -> Self {
        self - a.towards(b, self.foot([a, b]))
    }

    /// Whether this point is in the triangle, and the triangle has an area.
    pub(crate) fn is_in(self, [a, b, c]: [Self; 3]) -> bool {
        let area = turn(a, b, c);
        area != 0.0 && [[a, b], [b, c], [c, a]].iter().all(|&[p, q]| turn(p, q, self) * area >= 0.0)
    }
}

/// A box with sides along the axes.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extent {
    pub low: Vector,
    pub high: Vector,
}

impl Extent {
    pub(crate) fn of(points: impl IntoIterator<Item = Vector>) -> Self {
        let join = |a: Self, b: Self| Self {
            low: Vector { x: a.low.x.min(b.low.x), y: a.low.y.min(b.low.y) },
            high: Vector { x: a.high.x.max(b.high.x), y: a.high.y.max(b.high.y) },
        };
        points.into_iter().map(|at| Self { low: at, high: at }).reduce(join).unwrap_or_default()
    }

    pub(crate) fn meets(self, other: Self) -> bool {
        let reaches = |a: Self, b: Self| (a.low.x <= b.high.x) & (a.low.y <= b.high.y);
        reaches(self, other) & reaches(other, self)
    }
}

/// Positive if `c` is left of the line from `a` to `b`.
fn turn(a: Vector, b: Vector, c: Vector) -> f64 {
    (b - a).left().dot(c - a)
}

/// Whether two segments cross at a point inside both.
pub(crate) fn cross([a, b]: [Vector; 2], [c, d]: [Vector; 2]) -> bool {
    turn(a, b, c) * turn(a, b, d) < 0.0 && turn(c, d, a) * turn(c, d, b) < 0.0
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}

impl From<Xy> for Vector {
    fn from([x, y]: Xy) -> Self {
        Self { x, y }
    }
}

impl From<Vector> for Xy {
    fn from(Vector { x, y }: Vector) -> Self {
        [x, y]
    }
}
