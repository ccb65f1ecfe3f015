//! The sparse form against the search's solutions, and against the columns of the dense program.

use super::columns::sum_over_columns;
use super::instances::Tiny;
use crate::check::bound::setting::{Case, Setting};
use crate::check::bound::sparse::bounds;
use crate::model::bound::SparseProof;
use crate::solve::Clock;
use crate::solve::bound::budget::ProofBudget;
use crate::solve::bound::sparse::{SparseProgram, proofs};
use fastrand::Rng;
use rayon::prelude::*;
use std::ops::Range;

/// The best proof for a case, alone or with those that share its layers, and its bound.
fn solved(setting: &Setting, case: Case, is_alone: bool, goal: f64) -> Option<(i128, SparseProof)> {
    let cases = setting.cases().into_iter();
    let cases = cases.filter(|&it| it == case || (!is_alone && it.has_layers_of(case))).collect();
    let (budget, mut best) = (&mut ProofBudget::new(2e7, Clock::default()), None);
    let core: Vec<_> = (0..setting.terminals.len()).collect();
    let mut program = SparseProgram::new(setting, &core, cases, budget)?;
    let mut bound = i128::MIN;
    while !budget.is_spent() && (bound as f64) < goal {
        for proof in program.raise(|_| bound, goal, budget) {
            if let Some(own) = proof.bounds.iter().find(|it| it.0 == case && it.1 > bound) {
                (bound, best) = (own.1, Some(proof.clone()));
            }
        }
    }
    Some((bound, proofs(setting, vec![(case, best?)]).remove(0)))
}

fn checked(setting: &Setting, proof: &SparseProof) -> i128 {
    let mut found = Vec::new();
    bounds(setting, std::slice::from_ref(proof), &mut 0, |_, bound| found.push(bound)).unwrap();
    found[0]
}

/// Returns how many bounds are tight with the whole list, and with at most a third of it.
fn bound_cases(seeds: Range<u64>) -> [usize; 2] {
    let tight = |seed: u64| {
        let (tiny, rng) = (Tiny::new(seed, 2, false), &mut Rng::with_seed(seed));
        let found = tiny.solve();
        // On the coarse grids, spots are in line or coincide where the terminals do not.
        let unit = [-22, -22, -22, -2, 2][rng.usize(..5)];
        let (case, length) = (tiny.case_of(&found), found.length * 0.5f64.powi(unit.into()));
        let setting = Setting::new(tiny.problem, &tiny.terminals, unit).ok().unwrap();
        let Some((bound, mut proof)) = solved(&setting, case, rng.bool(), 0.999 * length) else {
            return [0, 0];
        };
        assert_eq!(checked(&setting, &proof), bound, "seed {seed}");
        let edges = proof.duals[0].edges.len();
        rng.shuffle(&mut proof.duals[0].edges);
        let [whole, few, _] = [edges, edges / 3, 0].map(|kept| {
            proof.duals[0].edges.truncate(kept);
            let bound = checked(&setting, &proof);
            // The search measures slightly perturbed points.
            assert!(
                bound as f64 <= length * (1.0 + 1e-7),
                "seed {seed}: {bound} is above {length}"
            );
            assert_eq!(sum_over_columns(&setting, case, &proof), bound, "seed {seed}");
            bound as f64 / length
        });
        [usize::from(whole > 0.99), usize::from(few > 0.9)]
    };
    seeds.into_par_iter().map(tight).reduce(|| [0; 2], |a, b| [a[0] + b[0], a[1] + b[1]])
}

#[test]
fn no_bound_exceeds_a_solution_or_differs_from_the_sum_over_all_columns() {
    let tight = bound_cases(0..2400);
    assert!(tight[0] > 1200 && tight[1] > 150, "only {tight:?} are tight enough to show a fault");
}

#[test]
#[ignore = "takes minutes"]
fn no_bound_exceeds_a_solution_on_many_more_instances() {
    assert!(bound_cases(2400..32_400)[0] > 10_000);
}
