//! The polygon that stands for the unit disc. It holds the disc, and is at most 1.1% wider.

use crate::planar::floats::{Xy, cross};

pub(super) const CORNER_COUNT: usize = 24;

/// Counterclockwise from the x axis. The sides across the axes touch the disc, so that lattices
/// have no room to spare and need none.
const CORNERS: [Xy; CORNER_COUNT] = {
    let octant = [[1.0, 0.132], [0.932, 0.387], [0.801, 0.614]];
    let mut corners = [[0.0; 2]; CORNER_COUNT];
    let mut at = 0;
    while at < CORNER_COUNT {
        corners[at] = match at {
            0..3 => octant[at],
            3..6 => [octant[5 - at][1], octant[5 - at][0]],
            _ => [-corners[at - 6][1], corners[at - 6][0]],
        };
        at += 1;
    }
    corners
};

/// No corner is further from the centre.
pub(super) const RADIUS: f64 = 1.011;

pub(super) fn corner(index: usize) -> Xy {
    CORNERS[index % CORNER_COUNT]
}

/// The side from a corner to the next.
fn side(index: usize) -> Xy {
    let (from, to) = (corner(index), corner(index + 1));
    [to[0] - from[0], to[1] - from[1]]
}

/// The first corner in or counterclockwise of a direction.
pub(super) fn corner_after([x, y]: Xy) -> usize {
    let is_low = y < 0.0;
    let upper = if is_low { [-x, -y] } else { [x, y] };
    let passed = CORNERS[..CORNER_COUNT / 2].partition_point(|&at| cross(at, upper) > 0.0);
    (passed + usize::from(is_low) * CORNER_COUNT / 2) % CORNER_COUNT
}

/// The corner that is furthest in a direction.
pub(super) fn furthest([x, y]: Xy) -> usize {
    let after = corner_after([x, y]) + CORNER_COUNT;
    let height = |index: usize| corner(index)[0] * x + corner(index)[1] * y;
    (if height(after - 1) > height(after) { after - 1 } else { after }) % CORNER_COUNT
}

/// The counterclockwise steps from one corner to another, for an angle of at most a half turn. A
/// larger count comes from rounding an angle near zero.
pub(super) fn steps(from: usize, to: usize) -> usize {
    Some((to + CORNER_COUNT - from) % CORNER_COUNT).filter(|&it| it <= 13).unwrap_or(0)
}

/// The factor on the polygon that brings its rim to a point.
pub(super) fn gauge(point: Xy) -> f64 {
    let index = corner_after(point) + CORNER_COUNT - 1;
    cross(point, side(index)) / cross(corner(index), side(index))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_polygon_lies_between_two_circles() {
        for step in 0..3600 {
            let (sin, cos) = (f64::from(step) / 3600.0 * std::f64::consts::TAU).sin_cos();
            assert!((1.0 / RADIUS..=1.0 + 1e-15).contains(&gauge([cos, sin])), "{step}");
            let height = |at: Xy| at[0] * cos + at[1] * sin;
            let best = height(corner(furthest([cos, sin])));
            assert!(CORNERS.iter().all(|&at| height(at) <= best), "{step}");
        }
    }
}
