//! Geometry on the integer grid of a proof. Every length is rounded down.

/// A grid point, with coordinates of at most [`REACH`] in size.
pub(crate) type Spot = [i64; 2];
/// A segment, which may be a single point.
pub(crate) type Segment = [Spot; 2];

/// No product of two differences of coordinates, nor a sum of two such, overflows 128 bits.
pub(crate) const REACH: i64 = 1 << 58;
/// Moving two points to the corners of their grid cells adds less than this to their distance.
pub(crate) const SNAP: i64 = 2;

fn vector(from: Spot, to: Spot) -> [i128; 2] {
    [(to[0] - from[0]).into(), (to[1] - from[1]).into()]
}

/// Positive if `c` lies left of the line from `a` to `b`.
pub(crate) fn cross(a: Spot, b: Spot, c: Spot) -> i128 {
    let ([ux, uy], [vx, vy]) = (vector(a, b), vector(a, c));
    ux * vy - uy * vx
}

/// The scalar product of `b - a` and `c - a`.
pub(super) fn dot(a: Spot, b: Spot, c: Spot) -> i128 {
    let ([ux, uy], [vx, vy]) = (vector(a, b), vector(a, c));
    ux * vx + uy * vy
}

pub(crate) fn distance(a: Spot, b: Spot) -> i64 {
    dot(a, b, b).isqrt() as i64
}

/// At most the distance between any two points in the cells of these spots.
pub(crate) fn least_distance(a: Spot, b: Spot) -> i64 {
    (distance(a, b) - SNAP).max(0)
}

/// The lowest and the highest corner of the box round a segment.
#[inline]
pub(super) fn bounding_box([a, b]: Segment) -> [Spot; 2] {
    [[a[0].min(b[0]), a[1].min(b[1])], [a[0].max(b[0]), a[1].max(b[1])]]
}

/// The square of the distance between two boxes.
#[inline]
pub(super) fn squared_gap([low, high]: [Spot; 2], other: [Spot; 2]) -> i128 {
    let gap = |k: usize| i128::from((low[k] - other[1][k]).max(other[0][k] - high[k]).max(0));
    gap(0) * gap(0) + gap(1) * gap(1)
}

/// At most the distance between two segments, and at least that between their boxes.
pub(crate) fn separation(one: Segment, other: Segment) -> i64 {
    let boxes = squared_gap(bounding_box(one), bounding_box(other)).isqrt() as i64;
    let straddles =
        |[a, b]: Segment, [c, d]: Segment| cross(a, b, c).signum() * cross(a, b, d).signum() < 0;
    let points = one[0] == one[1] && other[0] == other[1];
    if points || (straddles(one, other) && straddles(other, one)) {
        return boxes;
    }
    let nearest = |[a, b]: Segment, to: Segment| to_segment(a, to).min(to_segment(b, to));
    boxes.max(nearest(one, other).min(nearest(other, one)))
}

fn to_segment(spot: Spot, [a, b]: Segment) -> i64 {
    if dot(a, b, spot) <= 0 {
        distance(spot, a)
    } else if dot(b, a, spot) <= 0 {
        distance(spot, b)
    } else {
        (cross(a, b, spot).abs() / i128::from(distance(a, b) + 1)) as i64
    }
}

/// The corners of the convex hull of sorted, distinct spots, in order round it.
pub(crate) fn hull(sorted: &[Spot]) -> Vec<Spot> {
    let mut corners = chain(sorted.iter());
    corners.extend(chain(sorted.iter().rev()));
    corners.dedup();
    corners
}

/// One half of the hull, with both its ends.
fn chain<'a>(spots: impl Iterator<Item = &'a Spot>) -> Vec<Spot> {
    let mut chain = Vec::new();
    for &spot in spots {
        while matches!(chain[..], [.., a, b] if cross(a, b, spot) <= 0) {
            chain.pop();
        }
        chain.push(spot);
    }
    chain
}

/// At most the perimeter of the convex hull of any points in the cells of these spots.
pub(crate) fn perimeter(mut spots: Vec<Spot>) -> i128 {
    const CELL_PERIMETER: i128 = 4;
    spots.sort_unstable();
    spots.dedup();
    let sides: i128 = hull(&spots).windows(2).map(|w| i128::from(distance(w[0], w[1]))).sum();
    (sides - CELL_PERIMETER).max(0)
}
