//! The bounds against solutions and algorithms that share nothing with them.

mod instances;
mod layouts;
mod rejections;
mod runs;

use super::budget::Budget;
use super::program::{Branching, raise_least};
use super::tree::Trees;
use crate::check::Stop;
use crate::check::bound::grid::{Segment, separation};
use crate::check::bound::one_tree::held_karp;
use crate::check::bound::setting::Setting;
use crate::check::bound::triangulation;
use crate::check::geometric::verify;
use crate::model::{Claims, Geometric};
use crate::solve::{Clock, SolveOptions};
use fastrand::Rng;
use instances::Tiny;
use rayon::prelude::*;
use std::ops::Range;

const UNIT: i16 = -22;

/// Bounds the case of each instance's solution by every method. Returns how many bounds are tight.
fn bound_cases(seeds: Range<u64>) -> usize {
    let is_tight = |&seed: &u64| {
        let tiny = Tiny::new(seed, 2, false);
        let found = tiny.solve();
        let (case, length) = (tiny.case_of(&found), found.length * f64::from(1 << -UNIT));
        // The search measures slightly perturbed points.
        let most = length * (1.0 + 1e-7);
        let setting = Setting::new(tiny.problem, &tiny.terminals, UNIT).ok().unwrap();
        let budget = &mut Budget::new(1e7, Clock::default());
        let mut trees = Trees::new(&setting, 1e7, budget);
        trees.raise(60, 1e7, budget);
        assert!(setting.curve_by_curve(case, trees.bounds()) as f64 <= most, "seed {seed}");
        let budget = &mut Budget::new(2e7, Clock::default());
        let mut branching = Branching::new(&setting, case, &tiny.all(), length).unwrap();
        while !budget.is_spent() && raise_least(vec![(0, &mut branching)], 1.001 * length, budget) {
        }
        let bound = branching.bound();
        assert!(bound as f64 <= most, "seed {seed}: {bound} is above {length}");
        let checked = triangulation::bound(&setting, case, &branching.into_proof(&setting), &mut 0);
        assert_eq!(checked.ok(), Some(bound), "seed {seed}");
        bound as f64 > 0.999 * length
    };
    seeds.into_par_iter().filter(is_tight).count()
}

#[test]
fn no_bound_exceeds_a_solution_of_its_case() {
    let tight = bound_cases(0..2100);
    assert!(tight > 1100, "only {tight} bounds are tight enough to show a fault");
}

#[test]
#[ignore = "takes minutes"]
fn no_bound_exceeds_a_solution_on_many_more_instances() {
    assert!(bound_cases(2100..32_100) > 16_000);
}

#[test]
fn whole_proofs_hold_with_colours_of_one_point_and_repeats() {
    let is_bounded = |&seed: &u64| {
        let mut tiny = Tiny::new(seed, 1, false);
        let repeat = tiny.terminals[0].points[0].clone();
        tiny.terminals[0].points.push(repeat);
        let (problem, curves) = (tiny.problem, tiny.solve().curves);
        let mut body = Geometric { terminals: tiny.terminals, curves, claims: Claims::default() };
        let options = SolveOptions { epsilon: Some(0.02), ..SolveOptions::default() };
        super::prove(problem, &mut body, &options, &Clock::default());
        let proved = verify(problem, &body, None).ok().unwrap_or_else(|| panic!("seed {seed}"));
        let length = proved.length.unwrap();
        let is_close = |bound| (length / 1.02..=length).contains(&bound);
        assert!(proved.lower_bound.map_or(length < 1e-3, is_close), "seed {seed}");
        proved.lower_bound.is_some()
    };
    assert!((0..350).into_par_iter().filter(is_bounded).count() > 280);
}

/// The bound of Held and Karp, by Prim's algorithm on the full matrix.
fn dense_bound(stops: &[Segment], penalties: &[i64]) -> i128 {
    let weight = |a: usize, b: usize| separation(stops[a], stops[b]) + penalties[a] + penalties[b];
    let mut open: Vec<_> = (1..stops.len()).map(|at| (weight(0, at), at)).collect();
    open.sort_unstable();
    let mut total = open[0].0 + open[1].0;
    open.iter_mut().for_each(|entry| entry.0 = i64::MAX);
    let mut last = open.pop().unwrap().1;
    while !open.is_empty() {
        open.iter_mut().for_each(|(least, at)| *least = weight(last, *at).min(*least));
        let (least, at) = open.swap_remove((0..open.len()).min_by_key(|&at| open[at]).unwrap());
        (total, last) = (total + least, at);
    }
    (total - penalties.iter().map(|penalty| 2 * penalty + 2).sum::<i64>()).into()
}

#[test]
fn the_indexed_tree_is_the_least_over_all_pairs() {
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let [extent, reach, spread] =
            [[5, 1000, 1 << 40], [0, 3, 500], [0, 4, 3000]].map(|all| all[rng.usize(..3)]);
        let mut stop = |_| {
            let start = [0; 2].map(|_| rng.i64(0..extent));
            [start, start.map(|at| at + rng.i64(-reach..=reach))]
        };
        let stops: Vec<_> = (0..3 + seed % 150).map(&mut stop).collect();
        let penalties: Vec<_> = stops.iter().map(|_| rng.i64(-spread..=spread)).collect();
        let bound = held_karp(&stops, &penalties).ok().unwrap().bound;
        assert_eq!(bound, dense_bound(&stops, &penalties), "seed {seed}");
    }
}

#[test]
fn the_separation_of_segments_is_their_distance_rounded_down() {
    const SAMPLES: i32 = 100;
    let rng = &mut Rng::with_seed(1);
    for _ in 0..500 {
        let pair: [Segment; 2] =
            [(); 2].map(|()| [(); 2].map(|()| [(); 2].map(|()| 100 * rng.i64(0..5))));
        let [one, other] = pair.map(|[a, b]| {
            let at = |step| {
                [0, 1].map(|k| {
                    a[k] as f64 + (b[k] - a[k]) as f64 * f64::from(step) / f64::from(SAMPLES)
                })
            };
            (0..=SAMPLES).map(at).collect::<Vec<_>>()
        });
        let distances =
            one.iter().flat_map(|p| other.iter().map(|q| (p[0] - q[0]).hypot(p[1] - q[1])));
        let (sampled, claimed) =
            (distances.fold(f64::MAX, f64::min), separation(pair[0], pair[1]) as f64);
        assert!(claimed <= sampled + 1e-9 && sampled < claimed + 8.0, "{pair:?}");
    }
}

#[test]
fn stops_that_defeat_the_index_are_refused() {
    let stops: Vec<_> =
        (0..6000).map(|at| at % 2 * 100).map(|x| [[x, 0], [x + 999, 999]]).collect();
    assert!(matches!(held_karp(&stops, &vec![0; stops.len()]), Err(Stop::Refused(_))));
}
