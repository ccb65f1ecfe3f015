//! Draws a rewiring inside a thin strip, with pieces along and across it only.
//!
//! A point (t, h) lies t along the strip and h above its middle line.

use super::rings::{Gap, Rings};
use super::sweep::{MOST_STRANDS, is_reduced, rewire};
use crate::exact::{Number, Point, line_at};

/// A curve's way from one long side of the strip to the other.
pub(super) struct Pass {
    /// Where it meets the top and the bottom side.
    pub ends: [Number; 2],
    pub downward: bool,
    pub gap: Gap,
}

/// Where the strands are to cross the middle line: from `first` on, `step` apart.
pub(super) struct Slots {
    pub first: Number,
    pub step: Number,
}

pub(super) struct Strip<'a> {
    pub half_height: Number,
    /// Turns (t, h) into the coordinates of the rings.
    pub place: &'a dyn Fn(&Number, &Number) -> Point,
}

/// The greatest power of ten that is at most half of a positive number.
pub(super) fn power_of_ten_within_half(bound: &Number) -> Number {
    crate::author::power_of_ten_below(&(bound / &2.into()), 0)
}

/// The least of `cap` and the heights, other than 0, of the points between `from` and `to` and
/// of the edges at those two places. A lower strip holds no point that is off its middle line,
/// and only an edge along that line can meet its short sides.
pub(super) fn clearance<'a>(
    edges: impl Iterator<Item = (&'a Point, &'a Point)>,
    terminals: &[Point],
    [from, to]: [&Number; 2],
    cap: &Number,
) -> Number {
    let mut least = cap.clone();
    let mut lower = |point: &Point| {
        if !point.y.is_zero() && point.y.abs() < least && (from..=to).contains(&&point.x) {
            least = point.y.abs();
        }
    };
    terminals.iter().for_each(&mut lower);
    let floor = -cap;
    for (a, b) in edges.filter(|(a, b)| (&a.y).min(&b.y) < cap && (&a.y).max(&b.y) > &floor) {
        lower(a);
        lower(b);
        for side in [from, to].into_iter().filter(|&side| (&a.x < side) != (&b.x < side)) {
            lower(&line_at(a, b, 0, side));
        }
    }
    least
}

impl Strip<'_> {
    /// Reconnects the passes, which are in order and belong to at most two curves.
    pub(super) fn redraw(&self, rings: &mut Rings, passes: &[Pass], slots: Option<&Slots>) {
        let curves: Vec<usize> = passes.iter().map(|pass| rings.curve[pass.gap.entry]).collect();
        let outside = if is_reduced(&curves) { Vec::new() } else { outside(rings, passes) };
        let before = |pass: &Pass| slots.is_none_or(|slots| pass.ends[0] < slots.first);
        let rewiring = rewire(&curves, outside, passes.partition_point(before));
        let along = |end: usize| &passes[end / 2].ends[end % 2];
        let mut join = |[a, b]: [usize; 2], mut path: Vec<Point>| {
            let forward = passes[a / 2].downward == (a % 2 == 0);
            let (from, to) = if forward { (a, b) } else { (b, a) };
            if !forward {
                path.reverse();
            }
            rings.link(passes[from / 2].gap.entry, path, passes[to / 2].gap.exit);
        };
        // A cap is a bracket in the outer half of its side: the wider, the deeper.
        let levels = 10i64.pow((2 * passes.len()).max(1).ilog10() + 1);
        for [a, b] in rewiring.caps {
            let level = levels - (b / 2 - a / 2) as i64;
            let level = if a % 2 == 0 { level } else { -level };
            let height = &self.half_height * &Number::ratio(level, levels);
            join([a, b], [a, b].map(|end| (self.place)(along(end), &height)).into());
        }
        for (rank, [top, bottom]) in rewiring.strands.into_iter().enumerate() {
            let slot = slots.map(|slots| &slots.first + &(&slots.step * &(rank as i64).into()));
            let slot = slot.as_ref().unwrap_or(along(top));
            let mut path = self.step_aside(along(top), slot, rank, 1);
            path.extend(self.step_aside(along(bottom), slot, rank, -1).into_iter().rev());
            join([top, bottom], path);
        }
    }

    /// The two corners that take a strand from its end to its slot, in the inner half of a side.
    /// Of strands that move the same way, the one in front keeps further from the middle line.
    fn step_aside(&self, end: &Number, slot: &Number, rank: usize, side: i64) -> Vec<Point> {
        if end == slot {
            return Vec::new();
        }
        let level = if end < slot { rank + 1 } else { MOST_STRANDS - rank };
        let height = &self.half_height * &Number::ratio(side * level as i64, 20);
        vec![(self.place)(end, &height), (self.place)(slot, &height)]
    }
}

/// The matching of the ends by the curves outside the strip.
fn outside(rings: &Rings, passes: &[Pass]) -> Vec<usize> {
    let gaps: Vec<Gap> = passes.iter().map(|pass| pass.gap).collect();
    let entry = |index: usize| 2 * index + usize::from(!passes[index].downward);
    let mut outside = vec![0; 2 * passes.len()];
    for (index, successor) in rings.successors(&gaps).into_iter().enumerate() {
        let (from, to) = (entry(index) ^ 1, entry(successor));
        (outside[from], outside[to]) = (to, from);
    }
    outside
}
