//! From the conventions of map formats to a certificate's, without changing what is drawn.

use crate::exact::Point;
use crate::io::curves::Stroke;
use crate::model::Problem;
use std::collections::BTreeSet;

pub(super) fn tidy(
    problem: Problem,
    mut strokes: Vec<Stroke>,
    notes: &mut Vec<String>,
) -> Vec<Stroke> {
    let mut repeats = 0;
    for Stroke { points, .. } in &mut strokes {
        let listed = points.len();
        points.dedup();
        repeats += listed - points.len();
        if problem != Problem::Paths && points.len() > 1 && points.first() == points.last() {
            points.pop();
        }
    }
    if repeats > 0 {
        notes.push(format!("vertices left out because they repeat the one before: {repeats}"));
    }
    if problem == Problem::Separation {
        let listed = strokes.len();
        strokes = without_filled_holes(strokes);
        if strokes.len() < listed {
            notes.push("a hole that another polygon fills exactly counts as one fence".into());
        }
    }
    strokes
}

/// Regions drawn as polygons show a nested fence twice: as a hole, and as an outer ring.
fn without_filled_holes(strokes: Vec<Stroke>) -> Vec<Stroke> {
    let outer = strokes.iter().filter(|stroke| !stroke.hole);
    let mut fillings: BTreeSet<_> = outer.map(|stroke| canonical(&stroke.points)).collect();
    let filled = strokes.iter().map(|s| s.hole && fillings.remove(&canonical(&s.points)));
    let filled: Vec<_> = filled.collect();
    strokes.into_iter().zip(filled).filter(|(_, filled)| !filled).map(|(s, _)| s).collect()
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
