//! The float filter: the only floats on which a verdict depends.
//!
//! Points are scaled into the square [-1, 1]², so every error bound is a constant and nothing
//! overflows. `proofs/filter.gappa` proves the constants of this file.

use super::point::{big_orientation, small_orientation};
use super::{Number, Point};
use num_traits::ToPrimitive;
use std::cmp::Ordering;

const fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// A computed difference of two coordinates that is larger than this has the right sign.
const DIFFERENCE_ERROR: f64 = power_of_two(-49);
/// A computed determinant that is larger than this has the right sign.
const DETERMINANT_ERROR: f64 = power_of_two(-46);

/// For each axis, an `e` such that all coordinates of some points lie within ±2^e.
#[derive(Clone, Copy)]
pub(crate) struct Frame([i64; 2]);

/// A point of a frame, with floats that are within 2^-51 of its scaled coordinates.
#[derive(Clone, Copy)]
pub(crate) struct Site<'a> {
    near: [f64; 2],
    pub point: &'a Point,
}

impl Frame {
    /// The grid of [`Frame::snap`] has 2^51 steps from the centre to the rim.
    const GRID_BITS: i64 = 51;

    pub(crate) fn around<'a>(points: impl Iterator<Item = &'a Point>) -> Self {
        let widen = |exponent: i64, number: &Number| match number.bits() {
            [0, _] => exponent,
            [top, bottom] => exponent.max(top - bottom + 1),
        };
        Self(points.fold([-900; 2], |[x, y], point| [widen(x, &point.x), widen(y, &point.y)]))
    }

    /// The point must be one of those that the frame was made around.
    pub(crate) fn site(self, point: &Point) -> Site<'_> {
        Site { near: [scaled(&point.x, self.0[0]), scaled(&point.y, self.0[1])], point }
    }

    /// The `e` for which a step of the grid is 2^e.
    pub(crate) fn grid_exponent(self) -> i64 {
        self.0[0].max(self.0[1]) - Self::GRID_BITS
    }

    /// A point of the frame in grid steps, each coordinate wrong by at most two steps.
    pub(crate) fn snap(self, point: &Point) -> [i64; 2] {
        let exponent = self.grid_exponent() + Self::GRID_BITS;
        [&point.x, &point.y].map(|x| (scaled(x, exponent) * power_of_two(Self::GRID_BITS)) as i64)
    }
}

/// Within 2^-51 of `number · 2^-exponent`, which lies in [-1, 1].
fn scaled(number: &Number, exponent: i64) -> f64 {
    match number.small_parts() {
        Some((top, bottom)) if exponent <= 900 => {
            nearest(top) / nearest(bottom) * power_of_two(-exponent)
        }
        _ => {
            let steps = number.floor_scaled(60 - exponent).to_i64();
            steps.map_or(f64::NAN, |steps| steps as f64) * power_of_two(-60)
        }
    }
}

/// Processors convert 64 bits at once, but not 128.
fn nearest(value: i128) -> f64 {
    #[inline(never)]
    fn wide(value: i128) -> f64 {
        value as f64
    }
    i64::try_from(value).map_or_else(|_| wide(value), |value| value as f64)
}

/// The sign of a computed value, unless its error could have changed it.
fn sure_sign(value: f64, error: f64) -> Option<Ordering> {
    (value.abs() > error).then_some(if value > 0.0 { Ordering::Greater } else { Ordering::Less })
}

impl Site<'_> {
    /// The order of the points: by x, then y.
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        let quick = |axis: usize| sure_sign(self.near[axis] - other.near[axis], DIFFERENCE_ERROR);
        let by_x = quick(0).unwrap_or_else(|| self.point.x.cmp(&other.point.x));
        by_x.then_with(|| quick(1).unwrap_or_else(|| self.point.y.cmp(&other.point.y)))
    }

    /// Where two sites' bands on an axis differ by more than 1, their coordinates are in that order.
    pub(crate) fn band(&self, axis: usize) -> u32 {
        ((self.near[axis] * power_of_two(30)) as i64 + (1 << 31)) as u32
    }

    /// `Greater` if this site lies left of the line from `a` to `b`, `Equal` if on it.
    /// Adds the cost of any exact arithmetic to `work`.
    pub(crate) fn side_counting(&self, a: &Self, b: &Self, work: &mut u64) -> Ordering {
        let ([ax, ay], [bx, by], [cx, cy]) = (a.near, b.near, self.near);
        let determinant = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
        sure_sign(determinant, DETERMINANT_ERROR).unwrap_or_else(|| {
            let [a, b, c] = [a.point, b.point, self.point];
            small_orientation(a, b, c).unwrap_or_else(|| {
                *work += a.cost().max(b.cost()).max(c.cost());
                big_orientation(a, b, c)
            })
        })
    }
}
