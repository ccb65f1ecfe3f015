//! A bounding volume hierarchy of oriented rectangles over segments on a grid of integers.
//!
//! Floats choose the rectangles' directions and the splits. Any choice is sound.

use crate::check::drawing::Id;
use crate::parallel::both;

/// A point of the grid. No coordinate is larger than 2^52.
pub(super) type Spot = [i64; 2];

/// An axis is a vector whose length is at most 2 to this power, and nearly that.
const AXIS_BITS: u32 = 60;

const LEAF_SIZE: usize = 6;

#[derive(Clone, Copy)]
pub(super) struct Segment {
    pub ends: [Spot; 2],
    pub id: Id,
    pub curve: u32,
}

impl Segment {
    fn vector(&self) -> [f64; 2] {
        [0, 1].map(|axis| (self.ends[1][axis] - self.ends[0][axis]) as f64)
    }

    fn squared_length(&self) -> f64 {
        self.vector().iter().map(|part| part * part).sum()
    }

    fn axis(&self) -> Axis {
        let scale = (1u64 << AXIS_BITS) as f64 * (1.0 - 1e-15) / self.squared_length().sqrt();
        let axis = self.vector().map(|part| (part * scale) as i64);
        let is_short = (1..=1 << (2 * AXIS_BITS)).contains(&square(axis));
        Axis(if is_short { axis } else { [1 << AXIS_BITS, 0] })
    }
}

fn square([x, y]: [i64; 2]) -> u128 {
    u128::from(x.unsigned_abs()).pow(2) + u128::from(y.unsigned_abs()).pow(2)
}

#[derive(Clone, Copy)]
struct Axis([i64; 2]);

impl Axis {
    /// The coordinates along the axis and across it, rounded down. Before the rounding, this map
    /// makes no distance longer.
    fn project(self, spot: Spot) -> [i64; 2] {
        let ([u, v], [x, y]) = (self.0.map(i128::from), spot.map(i128::from));
        [u * x + v * y, u * y - v * x].map(|product| (product >> AXIS_BITS) as i64)
    }
}

/// The least box round the projections of some segments' ends.
struct Rectangle {
    axis: Axis,
    low: [i64; 2],
    high: [i64; 2],
}

impl Rectangle {
    fn around(segments: &[Segment], axis: Axis) -> Self {
        let (mut low, mut high) = ([i64::MAX; 2], [i64::MIN; 2]);
        for segment in segments {
            for [along, across] in segment.ends.map(|end| axis.project(end)) {
                low = [low[0].min(along), low[1].min(across)];
                high = [high[0].max(along), high[1].max(across)];
            }
        }
        Self { axis, low, high }
    }

    fn squared_distance(&self, spot: Spot) -> u128 {
        let at = self.axis.project(spot);
        square([0, 1].map(|side| at[side] - at[side].clamp(self.low[side], self.high[side])))
    }
}

pub(super) struct Node<'a> {
    /// Each holds all its segments. Two directions fit a fan closely.
    bounds: [Rectangle; 2],
    /// The curve of all its segments, if they have only one.
    curve: Option<u32>,
    content: Content<'a>,
}

enum Content<'a> {
    Segments(&'a [Segment]),
    Halves(Box<[Node<'a>; 2]>),
}

/// A search for the segments of other curves that may be nearer to a point than `reach`.
pub(super) struct Query {
    pub spot: Spot,
    pub curve: Option<u32>,
    pub reach: i64,
}

impl<'a> Node<'a> {
    /// There must be a segment. The splits suit queries of this reach.
    pub(super) fn over(segments: &'a mut [Segment], reach: i64) -> Self {
        let first = segments[0].curve;
        let curve = segments.iter().all(|segment| segment.curve == first).then_some(first);
        let (axis, flanks) = directions(segments);
        let bounds = flanks.map(|axis| Rectangle::around(segments, axis));
        let count = segments.len();
        if count <= LEAF_SIZE {
            return Self { bounds, curve, content: Content::Segments(segments) };
        }
        let side = side_to_split(segments, axis, reach);
        segments.select_nth_unstable_by_key(count / 2, |segment| middle(segment, axis)[side]);
        let (low, high) = segments.split_at_mut(count / 2);
        // Threads for the small nodes of a large tree would be too many.
        let halves = both(count / 16, || Self::over(low, reach), || Self::over(high, reach));
        Self { bounds, curve, content: Content::Halves(Box::new(halves.into())) }
    }

    /// Adds each segment that is not ruled out, with about the square of its distance. Returns the
    /// number of nodes and segments that it has tested.
    pub(super) fn search(&self, query: &Query, found: &mut Vec<(u128, Id)>) -> u64 {
        let limit = square([query.reach, 0]);
        let is_own = self.curve.is_some() && self.curve == query.curve;
        if is_own || self.bounds.iter().any(|it| it.squared_distance(query.spot) >= limit) {
            return 1;
        }
        match &self.content {
            Content::Halves(halves) => {
                1 + halves[0].search(query, found) + halves[1].search(query, found)
            }
            Content::Segments(segments) => {
                for segment in segments.iter().filter(|it| Some(it.curve) != query.curve) {
                    let bound = Rectangle::around(&[*segment], segment.axis());
                    let rough = bound.squared_distance(query.spot);
                    found.extend((rough < limit).then_some((rough, segment.id)));
                }
                1 + segments.len() as u64
            }
        }
    }
}

/// Twice the segment's midpoint, projected.
fn middle(segment: &Segment, axis: Axis) -> [i64; 2] {
    let [a, b] = segment.ends;
    axis.project([a[0] + b[0], a[1] + b[1]])
}

/// The direction of the longest segment, and those of the long ones furthest to its two sides.
fn directions(segments: &[Segment]) -> (Axis, [Axis; 2]) {
    let by_length = |a: &&Segment, b: &&Segment| a.squared_length().total_cmp(&b.squared_length());
    let longest = segments.iter().max_by(by_length).unwrap_or(&segments[0]);
    let (axis, least) = (longest.axis(), longest.squared_length() / 4.0);
    let mut flanks = [(middle(longest, axis)[1], longest); 2];
    for segment in segments.iter().filter(|segment| segment.squared_length() >= least) {
        let across = middle(segment, axis)[1];
        if across < flanks[0].0 {
            flanks[0] = (across, segment);
        } else if across > flanks[1].0 {
            flanks[1] = (across, segment);
        }
    }
    (axis, flanks.map(|(_, segment)| segment.axis()))
}

/// Along the axis (0) or across it (1): where the midpoints spread most beside the segments' own
/// extent. So long parallel segments are split into layers.
fn side_to_split(segments: &[Segment], axis: Axis, reach: i64) -> usize {
    let (mut low, mut high, mut extent) = ([i64::MAX; 2], [i64::MIN; 2], [0.0; 2]);
    for segment in segments {
        let [a, b] = segment.ends.map(|end| axis.project(end));
        for side in 0..2 {
            low[side] = low[side].min(a[side] + b[side]);
            high[side] = high[side].max(a[side] + b[side]);
            extent[side] += (a[side] - b[side]).abs() as f64;
        }
    }
    let gain = |side: usize| {
        (high[side] - low[side]) as f64 / (extent[side] / segments.len() as f64 + reach as f64)
    };
    usize::from(gain(1) > gain(0))
}
