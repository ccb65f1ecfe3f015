//! Distances and directions between positions.

use super::scene::Xy;

pub(super) fn distance(a: Xy, b: Xy) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The angle of the way from one position to another.
pub(super) fn direction(from: Xy, to: Xy) -> f64 {
    (to[1] - from[1]).atan2(to[0] - from[0])
}

pub(super) fn moved(from: Xy, direction: f64, by: f64) -> Xy {
    [from[0] + by * direction.cos(), from[1] + by * direction.sin()]
}

pub(super) fn between(a: Xy, b: Xy, share: f64) -> Xy {
    [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis]))
}
