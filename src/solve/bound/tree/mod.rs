//! Held-Karp bounds on single curves: penalties for the stops of a tour or a fence.

mod ascent;
mod clusters;
mod gates;
mod graph;

use super::budget::ProofBudget;
use crate::check::bound::setting::{Region, Setting};
use crate::model::bound::TreeProof;
use ascent::{Ascent, BETWEEN_CHECKS};
use rayon::prelude::*;

/// The work for each stop: of a step of the ascent, and of the checker's tree over all pairs.
const STEP_WORK: f64 = 140.0;
pub(super) const CHECK_WORK: f64 = 3000.0;
/// The steps of the first ascent. Later ones have more.
pub(super) const FIRST_STEPS: usize = 600;
/// The work for each candidate for a gate.
const GATE_WORK: f64 = 2000.0;
/// With less work than this for each stop, a part of the stops gives the better bound.
const LEAST_WORK: f64 = 6.0 * CHECK_WORK;

/// The best known bound on the curve of each colour.
pub(super) struct Trees {
    ascents: Vec<Tree>,
}

struct Tree {
    color: Region,
    gates: Vec<[usize; 2]>,
    skip: usize,
    ascent: Ascent,
}

impl Trees {
    /// Chooses as many stops as this much work can serve.
    pub(super) fn new(setting: &Setting, work: f64, budget: &mut ProofBudget) -> Self {
        let colors = setting.colors.len();
        let sizes = setting.colors.iter().map(|color| color.spots.len());
        let load = load(sizes);
        let skip = (LEAST_WORK * load / work).min(load) as usize;
        let candidates = if setting.tours { Vec::new() } else { gates::candidates(setting, skip) };
        budget.spend(GATE_WORK * candidates.len() as f64);
        // Both colours of a single fence have the same gates.
        let curves = if setting.tours || colors == 3 { colors } else { 1 };
        let tree = |color| {
            let gates = gates::choose(setting, color, &candidates);
            let skip = if setting.tours { skip } else { 0 };
            let stops: Vec<_> = setting.stops(color, &gates).ok()?;
            let stops: Vec<_> = stops.into_iter().step_by(skip + 1).collect();
            Some(Tree { color, gates, skip, ascent: Ascent::new(stops)? })
        };
        let trees = Self { ascents: (0..curves).into_par_iter().filter_map(tree).collect() };
        // The first tree, and the graph for the ascent.
        budget.spend(2.0 * CHECK_WORK * trees.load());
        trees
    }

    fn load(&self) -> f64 {
        load(self.ascents.iter().map(|tree| tree.ascent.len()))
    }

    pub(super) fn stops(&self) -> usize {
        self.ascents.iter().map(|tree| tree.ascent.len()).sum()
    }

    /// Raises the bounds with at most so many steps and about so much work.
    pub(super) fn raise(&mut self, steps: usize, work: f64, budget: &mut ProofBudget) {
        let (load, checked_step) = (self.load(), STEP_WORK + CHECK_WORK / BETWEEN_CHECKS as f64);
        let steps = steps.min((work / load / checked_step) as usize);
        let clock = budget.clock.share((work / budget.left()).min(1.0));
        // With more trees than threads, those that wait need their part of the time.
        let turns = self.ascents.len().div_ceil(rayon::current_num_threads()).max(1);
        for (turn, trees) in self.ascents.chunks_mut(rayon::current_num_threads()).enumerate() {
            let clock = clock.share(1.0 / (turns - turn) as f64);
            trees.par_iter_mut().for_each(|tree| tree.ascent.climb(steps, &clock));
        }
        budget.spend(load * steps as f64 * checked_step);
    }

    /// The bound on the curve of each colour.
    pub(super) fn bounds(&self, setting: &Setting) -> Vec<i128> {
        let mut bounds = vec![0; setting.colors.len()];
        self.ascents.iter().for_each(|tree| bounds[tree.color] = tree.ascent.bound());
        bounds
    }

    pub(super) fn proofs(self, setting: &Setting) -> Vec<TreeProof> {
        let proof = |Tree { color, gates, skip, ascent }| {
            let color = setting.colors[color].name.to_owned();
            TreeProof { color, gates, skip: skip as u32, penalties: ascent.into_penalties() }
        };
        self.ascents.into_iter().map(proof).collect()
    }
}

/// The stops that these curves are charged for. Each keeps one core busy, so the largest may set
/// the time.
fn load(sizes: impl Iterator<Item = usize> + Clone) -> f64 {
    sizes.clone().sum::<usize>().max(2 * sizes.max().unwrap_or(1)) as f64
}
