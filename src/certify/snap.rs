//! The terminal nearest to a vertex, by a k-d tree. It compares exact numbers, since the distances in
//! question are those that floats lose.

use crate::check::patching::Rectangle;
use crate::exact::{Number, Point, coordinate};
use crate::model::{Curve, TerminalGroup};
use rayon::prelude::*;

/// The terminals, with each median between the two halves that it parts, and the axis of that cut.
pub(super) struct Terminals<'a>(Vec<(&'a Point, usize)>);

/// The nearest terminal so far.
struct Nearest<'a, 'b> {
    vertex: &'b Point,
    terminal: Option<&'a Point>,
    squared: Number,
    /// On each axis, a range outside of which no terminal is nearer.
    ranges: [[Number; 2]; 2],
}

impl<'a> Terminals<'a> {
    pub(super) fn new(groups: &'a [TerminalGroup]) -> Self {
        let mut points: Vec<_> =
            groups.iter().flat_map(|group| &group.points).map(|it| (it, 0)).collect();
        points.par_sort_unstable();
        points.dedup();
        arrange(&mut points, 0);
        Self(points)
    }

    /// The nearest one within a distance, and the square of its own distance.
    pub(super) fn nearest(&self, vertex: &Point, within: &Number) -> Option<(&'a Point, Number)> {
        let ranges = ranges(vertex, within);
        let mut nearest = Nearest { vertex, terminal: None, squared: within * within, ranges };
        nearest.search(&self.0);
        Some((nearest.terminal?, nearest.squared))
    }

    /// Moves each vertex to the nearest terminal within a distance, and counts those that moved.
    pub(super) fn snap(&self, curves: &mut [Curve], within: &Number) -> usize {
        let snap = |vertex: &mut Point| {
            let (terminal, _) = self.nearest(vertex, within).filter(|(_, far)| !far.is_zero())?;
            vertex.clone_from(terminal);
            Some(())
        };
        curves.par_iter_mut().flat_map(|curve| &mut curve.points).filter_map(snap).count()
    }
}

/// The larger of the terminals' width and height.
pub(super) fn extent(groups: &[TerminalGroup]) -> Number {
    let around = Rectangle::around(groups.iter().flat_map(|group| &group.points));
    around.map_or(0.into(), |Rectangle { low, high }| (&high.x - &low.x).max(&high.y - &low.y))
}

/// The axes take turns, unless the points lie on one line across the axis.
fn arrange(points: &mut [(&Point, usize)], axis: usize) {
    if let [(first, _), _, ..] = *points {
        let is_flat = points.iter().all(|it| coordinate(it.0, axis) == coordinate(first, axis));
        let axis = axis ^ usize::from(is_flat);
        let (low, median, high) =
            points.select_nth_unstable_by(points.len() / 2, |a, b| compare(a.0, b.0, axis));
        median.1 = axis;
        rayon::join(|| arrange(low, 1 - axis), || arrange(high, 1 - axis));
    }
}

/// The other axis breaks ties, so that a search goes first to the half that holds its vertex.
fn compare(a: &Point, b: &Point, axis: usize) -> std::cmp::Ordering {
    let along = |axis| coordinate(a, axis).cmp(coordinate(b, axis));
    along(axis).then_with(|| along(1 - axis))
}

fn ranges(point: &Point, reach: &Number) -> [[Number; 2]; 2] {
    [&point.x, &point.y].map(|middle| [middle - reach, middle + reach])
}

impl<'a> Nearest<'a, '_> {
    fn search(&mut self, points: &[(&'a Point, usize)]) {
        let (low, rest) = points.split_at(points.len() / 2);
        let Some((&(median, axis), high)) = rest.split_first() else { return };
        let is_low = compare(self.vertex, median, axis).is_lt();
        let (near, far) = if is_low { (low, high) } else { (high, low) };
        self.search(near);
        if !self.reaches(median, axis) {
            return;
        }
        if self.reaches(median, 1 - axis) {
            self.consider(median);
        }
        self.search(far);
    }

    fn reaches(&self, point: &Point, axis: usize) -> bool {
        let [least, most] = &self.ranges[axis];
        (least..=most).contains(&coordinate(point, axis))
    }

    fn consider(&mut self, terminal: &'a Point) {
        let (dx, dy) = (&terminal.x - &self.vertex.x, &terminal.y - &self.vertex.y);
        let squared = &(&dx * &dx) + &(&dy * &dy);
        if squared < self.squared || (squared == self.squared && self.terminal.is_none()) {
            self.ranges = ranges(self.vertex, &(&dx.abs() + &dy.abs()));
            (self.terminal, self.squared) = (Some(terminal), squared);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_terminal_is_that_of_a_full_search() {
        let mut rng = fastrand::Rng::with_seed(1);
        for height in [1, 3, 40] {
            let mut point = || Point::new(rng.i64(0..40), rng.i64(0..height));
            let points: Vec<_> = (0..25).map(|_| point()).collect();
            let groups = [TerminalGroup { color: String::new(), weight: None, points }];
            let tree = Terminals::new(&groups);
            for within in (0..300).map(|round| f64::from(round % 6)) {
                let vertex = point();
                let [x, y] = vertex.to_f64();
                let all = groups[0].points.iter().map(Point::to_f64);
                let least = all.map(|[a, b]| (a - x).powi(2) + (b - y).powi(2)).fold(1e9, f64::min);
                let found = tree.nearest(&vertex, &(within as i64).into()).map(|it| it.1.to_f64());
                assert_eq!(found, (least <= within * within).then_some(least));
            }
        }
    }
}
