//! Geometry in floats, for estimates and as a filter before exact tests.

pub(super) type Xy = [f64; 2];

/// A determinant beyond this has the true sign, if all coordinates lie within ±3.
pub(super) const CERTAIN_DETERMINANT: f64 = 1e-12;

/// Twice the area of a triangle, positive for a left turn.
#[inline]
pub(super) fn determinant(a: Xy, b: Xy, c: Xy) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

#[inline]
pub(super) fn distance(a: Xy, b: Xy) -> f64 {
    let (dx, dy) = (a[0] - b[0], a[1] - b[1]);
    (dx * dx + dy * dy).sqrt()
}
