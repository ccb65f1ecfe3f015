//! The bounds against solutions and algorithms that share nothing with them.

mod columns;
mod flips;
mod instances;
mod layouts;
mod runs;
mod sparse;

use super::budget::ProofBudget;
use super::program::{Branching, raise_least};
use super::tree::Trees;
use crate::check::bound::setting::Setting;
use crate::check::bound::triangulation;
use crate::check::judge;
use crate::model::{Certificate, Claims, Geometric};
use crate::solve::{Clock, SolveOptions};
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
        let budget = &mut ProofBudget::new(1e7, Clock::default());
        let mut trees = Trees::new(&setting, 1e7, budget);
        trees.raise(60, 1e7, budget);
        assert!(
            setting.curve_by_curve(case, &trees.bounds(&setting)) as f64 <= most,
            "seed {seed}"
        );
        let budget = &mut ProofBudget::new(2e7, Clock::default());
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
fn whole_proofs_hold_with_colors_of_one_point_and_repeats() {
    let is_bounded = |&seed: &u64| {
        let mut tiny = Tiny::new(seed, 1, false);
        let repeat = tiny.terminals[0].points[0].clone();
        tiny.terminals[0].points.push(repeat);
        let (problem, curves) = (tiny.problem, tiny.solve().curves);
        let mut body = Geometric { terminals: tiny.terminals, curves, claims: Claims::default() };
        let options = SolveOptions { epsilon: Some(0.02), ..SolveOptions::default() };
        super::prove(problem, &mut body, super::Curves::Shortened, &options, &Clock::default());
        let verdict = judge(&Certificate::geometric(problem, body), None).unwrap();
        let length = verdict.length().unwrap_or_else(|| panic!("seed {seed}"));
        let is_close = |bound| (length / 1.02..=length).contains(&bound);
        assert!(verdict.lower_bound().map_or(length < 1e-3, is_close), "seed {seed}");
        verdict.lower_bound().is_some()
    };
    assert!((0..350).into_par_iter().filter(is_bounded).count() > 280);
}

/// The checker refutes a bound above the length, so each tight one would show a fault.
#[test]
fn bounds_on_many_curves_hold_and_are_often_tight() {
    let proof = |seed: u64| {
        let tiny = Tiny::of_many_curves(seed);
        let (problem, curves) = (tiny.problem, tiny.solve().curves);
        let mut body = Geometric { terminals: tiny.terminals, curves, claims: Claims::default() };
        let (options, clock) = (SolveOptions::default(), &Clock::default());
        super::prove(problem, &mut body, super::Curves::Kept, &options, clock);
        let has_parts = serde_json::to_string(&body.claims).unwrap().contains("parts");
        let verdict = judge(&Certificate::geometric(problem, body), None).unwrap();
        assert!(verdict.is_valid(), "seed {seed}: {verdict}");
        (verdict.gap().is_some_and(|gap| gap < 1e-3), has_parts)
    };
    let proofs: Vec<_> = (0..160).into_par_iter().map(proof).collect();
    let [alone, by_parts] =
        [false, true].map(|it| proofs.iter().filter(|&&proof| proof == (true, it)).count());
    assert!(alone > 45 && by_parts > 15, "{alone} and {by_parts} bounds are tight");
}
