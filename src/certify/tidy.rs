//! From the conventions of map formats to a certificate's, without changing what is drawn.

use crate::exact::Point;
use crate::io::curves::Polyline;
use crate::model::Problem;
use std::collections::BTreeSet;

pub(super) fn tidy(
    problem: Problem,
    colors: usize,
    mut lines: Vec<Polyline>,
    notes: &mut Vec<String>,
) -> Vec<Polyline> {
    let listed = lines.len();
    if listed + usize::from(problem == Problem::Separation) > colors {
        lines = super::legs::join(lines);
        if lines.len() < listed {
            let curves = crate::text::count(lines.len(), "curve");
            notes.push(format!("lines that meet end to end are joined: {listed} make {curves}"));
        }
    }
    let repeats: usize = lines.iter_mut().map(|line| drop_repeats(problem, &mut line.points)).sum();
    if repeats > 0 {
        notes.push(format!("vertices left out because they repeat the one before: {repeats}"));
    }
    if problem == Problem::Separation {
        let listed = lines.len();
        lines = without_filled_holes(lines);
        if lines.len() < listed {
            notes.push("a hole that another polygon fills exactly counts as one fence".into());
        }
    }
    lines
}

/// Leaves out a ring's last vertex if it is the first, and counts the other repeats left out.
pub(super) fn drop_repeats(problem: Problem, points: &mut Vec<Point>) -> usize {
    let listed = points.len();
    points.dedup();
    let repeats = listed - points.len();
    if problem != Problem::Paths && points.len() > 1 && points.first() == points.last() {
        points.pop();
    }
    repeats
}

/// Regions drawn as polygons show a nested fence twice: as a hole, and as an outer ring.
fn without_filled_holes(lines: Vec<Polyline>) -> Vec<Polyline> {
    let outer = lines.iter().filter(|line| !line.hole);
    let mut fillings: BTreeSet<_> = outer.map(|line| canonical(&line.points)).collect();
    let filled = lines.iter().map(|s| s.hole && fillings.remove(&canonical(&s.points)));
    let filled: Vec<_> = filled.collect();
    lines.into_iter().zip(filled).filter(|(_, filled)| !filled).map(|(s, _)| s).collect()
}

/// A ring from its least vertex on, in the direction of that vertex's lesser neighbour.
fn canonical(ring: &[Point]) -> Vec<&Point> {
    let mut ring: Vec<_> = ring.iter().collect();
    let least = (0..ring.len()).min_by_key(|&at| ring[at]).unwrap_or(0);
    ring.rotate_left(least);
    if ring.get(1) > ring.last() {
        ring[1..].reverse();
    }
    ring
}
