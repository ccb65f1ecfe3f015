//! From the conventions of map formats to a certificate's, without changing what is drawn.

use crate::exact::Point;
use crate::io::curves::Polyline;
use crate::model::Problem;
use std::collections::BTreeMap;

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
    let listed = lines.len();
    if problem == Problem::Paths || (problem == Problem::Tours && listed <= colors) {
        return lines;
    }
    let mut lines = without_filled_holes(lines);
    let shared = listed - lines.len();
    if shared > 0 {
        let curve = if problem == Problem::Tours { "tour" } else { "fence" };
        notes.push(format!("a hole that another polygon fills exactly counts as one {curve}"));
    }
    if problem == Problem::Separation && shared + 1 == colors && lines.len() == colors && shared > 0
    {
        lines.retain(|(_, is_shared)| *is_shared);
        notes.push(
            "the polygons are regions; only the fences between them are checked, and not their \
             names or the ring round them all"
                .into(),
        );
    }
    lines.into_iter().map(|(line, _)| line).collect()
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

/// Regions drawn as polygons show a nested curve twice: as a hole, and as an outer ring. Each line
/// that is left comes with whether it fills a hole.
fn without_filled_holes(lines: Vec<Polyline>) -> Vec<(Polyline, bool)> {
    let outer = lines.iter().enumerate().filter(|(_, line)| !line.hole);
    let mut fillings: BTreeMap<_, _> =
        outer.map(|(at, line)| (canonical(&line.points), at)).collect();
    let mut is_shared = vec![false; lines.len()];
    for (at, hole) in lines.iter().enumerate().filter(|(_, line)| line.hole) {
        if let Some(filling) = fillings.remove(&canonical(&hole.points)) {
            (is_shared[at], is_shared[filling]) = (true, true);
        }
    }
    lines
        .into_iter()
        .zip(is_shared)
        .filter(|(line, is_shared)| !(line.hole && *is_shared))
        .collect()
}

/// A ring from its least vertex on, in the direction of that vertex's lesser neighbour.
pub(super) fn canonical(ring: &[Point]) -> Vec<&Point> {
    let mut ring: Vec<_> = ring.iter().collect();
    let least = (0..ring.len()).min_by_key(|&at| ring[at]).unwrap_or(0);
    ring.rotate_left(least);
    if ring.get(1) > ring.last() {
        ring[1..].reverse();
    }
    ring
}
