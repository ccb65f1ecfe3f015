//! Geometry in floats, for estimates and as a filter before exact tests.

pub(crate) type Xy = [f64; 2];

/// A determinant beyond this has the true sign, if all coordinates lie within ±3.
pub(crate) const CERTAIN_DETERMINANT: f64 = 1e-12;

/// Twice the area of a triangle, positive for a left turn.
#[inline]
pub(crate) fn determinant(a: Xy, b: Xy, c: Xy) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

#[inline]
pub(crate) fn cross(a: Xy, b: Xy) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

#[inline]
pub(crate) fn dot(a: Xy, b: Xy) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

/// The corners of the convex hull, counterclockwise, by Andrew's monotone chain.
pub(crate) fn convex_hull(mut points: Vec<Xy>) -> Vec<Xy> {
    points.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    let mut hull = Vec::new();
    for _ in 0..2 {
        let start = hull.len();
        for &point in &points {
            while matches!(hull[start..], [.., a, b] if determinant(a, b, point) <= 0.0) {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        points.reverse();
    }
    hull
}

#[inline]
pub(crate) fn distance(a: Xy, b: Xy) -> f64 {
    let (dx, dy) = (a[0] - b[0], a[1] - b[1]);
    (dx * dx + dy * dy).sqrt()
}
