//! Flip cuts as rows of the dense program, and the constrained Delaunay triangulation that they
//! are about.

use super::instances::Tiny;
use super::layouts::{Edges, strands};
use crate::check::bound::setting::Setting;
use crate::check::bound::sparse::plane::Plane;
use crate::check::bound::triangulation::cuts::Row;
use crate::check::bound::triangulation::program::{Cell, Program};
use crate::exact::{Number, Point};
use fastrand::Rng;
use rayon::prelude::*;

/// The apex of a triangle at an edge, if it is one, and whether it lies on the right.
fn apex(program: &Program, cell: &Cell, [low, high]: [usize; 2]) -> Option<(usize, bool)> {
    let corners = <[usize; 3]>::try_from(cell.corners()).ok()?;
    let is_at_edge = corners.contains(&low) && corners.contains(&high);
    let apex = corners.into_iter().find(|&at| is_at_edge && at != low && at != high)?;
    (apex < program.infinity()).then(|| (apex, !program.order.left(low, high).contains(apex)))
}

/// The flip cut on the slot with these layers, which counts no apex but those that are wanted.
pub(super) fn flip_row(
    program: &Program,
    plane: &Plane,
    ends: [usize; 2],
    layers: [usize; 2],
    threshold: i32,
    is_wanted: impl Fn(usize) -> bool,
) -> Row {
    let mut terms = Vec::new();
    for cell in &program.cells {
        let is_counted = apex(program, cell, ends).is_some_and(|(apex, is_right)| {
            let most = if is_right { -threshold } else { threshold };
            is_wanted(apex) && plane.cotangent_above(apex, ends[0], ends[1]) <= most.into()
        });
        if is_counted || cell.corners() == ends {
            let corners = ends.map(|end| cell.corners().iter().position(|&at| at == end).unwrap());
            for (column, state) in program.states(cell) {
                let outermost = 0..=state.strands();
                let outermost = outermost.filter(|&piece| piece == 0 || piece == state.strands());
                let in_slot =
                    outermost.filter(|&it| corners.map(|at| state.walks[at][it]) == layers);
                terms.push((column as u32, -cell.sign() * in_slot.count() as i32));
            }
        }
    }
    Row { terms, at_least: 0 }
}

/// The apexes of the triangles of a triangulation at one of its edges.
pub(super) fn apexes(program: &Program, edges: &Edges, ends: [usize; 2]) -> Vec<usize> {
    let is_joined = |apex: usize, end: usize| edges.contains_key(&[apex.min(end), apex.max(end)]);
    let all = program.cells.iter().filter_map(|cell| Some(apex(program, cell, ends)?.0));
    all.filter(|&apex| ends.iter().all(|&end| is_joined(apex, end))).collect()
}

/// Lawson's flips in exact arithmetic, on the edges with no strand. No three points are in line.
pub(super) fn make_delaunay(program: &Program, points: &[&Point], edges: &mut Edges) {
    let cotangent = |apex: usize, ends: [usize; 2]| {
        let from_apex =
            |at: usize| [&points[at].x - &points[apex].x, &points[at].y - &points[apex].y];
        let [[a, b], [c, d]] = ends.map(from_apex);
        &(&(&a * &c) + &(&b * &d)) / &(&(&a * &d) - &(&b * &c)).abs()
    };
    loop {
        let mut free = edges.iter().filter(|edge| *edge.1 == 0 && edge.0[1] < program.infinity());
        let illegal = free.find_map(|(&ends, _)| {
            let [a, b] = <[usize; 2]>::try_from(apexes(program, edges, ends)).ok()?;
            let sum = &cotangent(a, ends) + &cotangent(b, ends);
            sum.sign().is_lt().then_some([ends, [a.min(b), a.max(b)]])
        });
        let Some([old, new]) = illegal else { return };
        edges.remove(&old);
        edges.insert(new, 0);
    }
}

/// The layouts test all rows in general position. This tests lattices, lines and circles: the
/// solution is that of slightly moved points, and the cuts are those of the points themselves.
#[test]
fn no_cut_counts_both_triangles_at_a_free_edge_of_degenerate_points() {
    let close_calls = |seed: u64| {
        let (tiny, rng) = (Tiny::new(seed, 2, false), &mut Rng::with_seed(seed));
        let mut moved = Tiny::new(seed, 2, false);
        let mut nudged = |value: &Number| value + &Number::dyadic(rng.i64(-999_999..999_999), -60);
        for point in moved.terminals.iter_mut().flat_map(|group| &mut group.points) {
            *point = Point { x: nudged(&point.x), y: nudged(&point.y) };
        }
        let (found, setting) =
            (moved.solve(), Setting::new(moved.problem, &moved.terminals, 0).unwrap());
        let program = Program::new(&setting, moved.case_of(&found), &moved.all()).unwrap();
        let edges = strands(&moved, &found, &program);
        let mut close_calls = 0;
        for unit in [-22, -3, 0, 2] {
            let setting = Setting::new(tiny.problem, &tiny.terminals, unit).unwrap();
            let plane = Plane::new(&setting, &tiny.all()).unwrap();
            for (&[a, b], _) in edges.iter().filter(|edge| *edge.1 == 0 && edge.0[1] < plane.len())
            {
                if let [left, right] = apexes(&program, &edges, [a, b])[..] {
                    let cotangents = [left, right].map(|apex| plane.cotangent_above(apex, a, b));
                    let sum: i128 = cotangents.into_iter().map(i128::from).sum();
                    assert!(sum > 0, "seed {seed}");
                    close_calls += usize::from(sum <= 2);
                }
            }
        }
        close_calls
    };
    assert!((0..2400).into_par_iter().map(close_calls).sum::<usize>() > 100);
}
