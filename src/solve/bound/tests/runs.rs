//! Whole runs: what they prove, and when they stop.

use crate::exact::{Number, Point};
use crate::model::bound::BoundProof;
use crate::model::{Claims, Geometric, Problem, TerminalGroup};
use crate::solve::bound::{Curves, prove};
use crate::solve::search::shortest;
use crate::solve::{Clock, SolveOptions};
use fastrand::Rng;
use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex};

fn groups(
    colors: usize,
    count: usize,
    mut place: impl FnMut(usize) -> Point,
) -> Vec<TerminalGroup> {
    let group = |color| {
        let points = (0..count).map(|_| place(color)).collect();
        TerminalGroup { color: format!("c{color}"), weight: None, points }
    };
    (0..colors).map(group).collect()
}

/// Squares of side 1,000,000, each so far right of the last.
fn squares(colors: usize, count: usize, shift: i64) -> Vec<TerminalGroup> {
    let mut rng = Rng::with_seed(7);
    groups(colors, count, |at| {
        Point::new(rng.i64(0..1_000_000) + shift * at as i64, rng.i64(0..1_000_000))
    })
}

fn solved(problem: Problem, terminals: Vec<TerminalGroup>, effort: f64) -> Geometric {
    let curves = shortest(problem, &terminals, 0, effort, &Clock::default()).unwrap().curves;
    Geometric { terminals, curves, claims: Claims::default() }
}

/// The gap that the checker accepts after a run.
fn gap(problem: Problem, body: &mut Geometric, epsilon: Option<f64>, clock: &Clock) -> f64 {
    prove(
        problem,
        body,
        Curves::Shortened,
        &SolveOptions { epsilon, ..SolveOptions::default() },
        clock,
    );
    let certificate = crate::model::Certificate::geometric(problem, body.clone());
    crate::check::judge(&certificate, None).unwrap().gap().unwrap()
}

#[test]
fn a_poor_solution_is_improved_until_it_is_proved_optimal() {
    let body = &mut solved(Problem::Tours, squares(2, 7, 0), 1e-6);
    assert!((0.0..=1e-6).contains(&gap(Problem::Tours, body, Some(1e-6), &Clock::default())));
}

#[test]
fn a_core_bounds_overlapping_classes_of_many_points() {
    let body = &mut solved(Problem::Separation, squares(2, 300, 960_000), 0.1);
    assert!((0.0..=1e-3).contains(&gap(Problem::Separation, body, Some(1e-3), &Clock::default())));
    assert!(serde_json::to_string(&body.claims).unwrap().contains("core"));
}

#[test]
fn trees_bound_islands_and_mixed_classes() {
    let mut rng = Rng::with_seed(1);
    let islands = groups(1, 300, |_| {
        Point::new(
            100_000 * rng.i64(0..3) + rng.i64(0..3000),
            70_000 * rng.i64(0..2) + rng.i64(0..3000),
        )
    });
    for (problem, terminals, most) in [
        (Problem::Tours, islands, 0.01),
        (Problem::Tours, squares(2, 200, 0), 0.25),
        (Problem::Separation, squares(3, 150, 0), 0.8),
    ] {
        let gap = gap(problem, &mut solved(problem, terminals, 0.05), None, &Clock::default());
        assert!((0.0..most).contains(&gap), "{gap} is not below {most}");
    }
}

#[test]
fn the_scale_and_the_origin_do_not_matter() {
    for exponent in [-200, 0, 200] {
        let mut terminals = squares(2, 4, 0);
        for point in terminals.iter_mut().flat_map(|group| &mut group.points) {
            let moved =
                |value: &Number| &(value + &Number::decimal(1, 30)) * &Number::decimal(1, exponent);
            *point = Point::new(moved(&point.x), moved(&point.y));
        }
        let body = &mut solved(Problem::Tours, terminals, 0.05);
        assert!((0.0..=1e-5).contains(&gap(Problem::Tours, body, Some(1e-5), &Clock::default())));
    }
}

#[test]
fn an_interrupted_run_keeps_the_bound_of_the_hulls() {
    let clock = Clock::default();
    clock.interrupt.store(true, Ordering::Relaxed);
    let body = &mut solved(Problem::Tours, squares(2, 40, 0), 0.01);
    assert!((0.1..2.0).contains(&gap(Problem::Tours, body, Some(1e-6), &clock)));
}

#[test]
fn the_proof_is_the_same_on_any_number_of_threads() {
    for (count, form) in [(9, "equations"), (40, "duals")] {
        let body = solved(Problem::Tours, squares(2, count, 0), 0.05);
        let [one, three] = [1, 3].map(|threads| {
            let (pool, mut body) = (
                rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap(),
                body.clone(),
            );
            pool.install(|| gap(Problem::Tours, &mut body, None, &Clock::default()));
            serde_json::to_string(&body.claims).unwrap()
        });
        assert!(one == three && one.contains(form));
    }
}

fn is_sparse(body: &Geometric) -> bool {
    serde_json::to_string(&body.claims).unwrap().contains("duals")
}

#[test]
fn the_sparse_program_bounds_mixed_classes_and_shortens_poor_curves() {
    for (problem, colors) in [(Problem::Tours, 2), (Problem::Separation, 3)] {
        let body = &mut solved(problem, squares(colors, 72 / colors, 0), 1e-6);
        assert!((0.0..=0.02).contains(&gap(problem, body, Some(0.02), &Clock::default())));
        assert!(is_sparse(body));
    }
}

#[test]
fn the_sparse_program_bounds_a_lattice() {
    let mut places: Vec<_> = (0..72).map(|at| Point::new(at % 9, at / 9)).collect();
    Rng::with_seed(3).shuffle(&mut places);
    let body = &mut solved(Problem::Separation, groups(2, 36, |_| places.pop().unwrap()), 0.1);
    assert!((0.0..=0.03).contains(&gap(Problem::Separation, body, Some(0.03), &Clock::default())));
    assert!(is_sparse(body));
}

#[test]
fn a_ragged_border_gets_a_sparse_core() {
    let body = &mut solved(Problem::Separation, squares(2, 2500, 970_000), 0.1);
    assert!((0.0..=0.02).contains(&gap(Problem::Separation, body, Some(0.02), &Clock::default())));
    let Some(BoundProof::ClosedCurves(proof)) = &body.claims.optimum_proof else { panic!() };
    assert!((48..1000).contains(&proof.sparse[0].core.len()));
}

#[test]
fn an_interrupt_keeps_the_bound_that_was_last_reported() {
    let (mut clock, gaps) = (Clock::default(), Arc::new(Mutex::new(Vec::new())));
    let (interrupt, heard) = (clock.interrupt.clone(), gaps.clone());
    clock.listener = Some(Arc::new(move |stage, _, _| {
        let percent = stage.strip_prefix("proving, within ").and_then(|it| it.strip_suffix('%'));
        if let Some(percent) = percent.map(|percent| percent.parse::<f64>().unwrap()) {
            heard.lock().unwrap().push(percent);
            interrupt.fetch_or(percent < 5.0, Ordering::Relaxed);
        }
    }));
    let body = &mut solved(Problem::Tours, squares(2, 40, 0), 0.1);
    let (gap, gaps) = (gap(Problem::Tours, body, Some(0.0), &clock), gaps.lock().unwrap());
    assert!(gaps.is_sorted_by(|a, b| a >= b) && gaps[0] > 10.0 && is_sparse(body));
    assert!((100.0 * gap - gaps[gaps.len() - 1]).abs() < 0.001 && gap < 0.05);
}

#[test]
fn a_large_gap_comes_with_advice() {
    let notes = |count, effort| {
        let body = &mut solved(Problem::Tours, squares(2, count, 0), effort);
        prove(Problem::Tours, body, Curves::Kept, &SolveOptions::default(), &Clock::default())
            .concat()
    };
    assert_eq!(notes(5, 0.1), "");
    assert!(notes(500, 0.01).contains("can tighten it"));
    assert!(notes(2100, 0.01).contains("too large"));
}
