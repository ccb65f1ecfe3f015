//! Held-Karp bounds on single curves: penalties for the terminals of a tour or the gates of a fence.

mod ascent;
mod clusters;
mod gates;
mod graph;

use super::budget::Budget;
use crate::check::bound::setting::{Region, Setting};
use crate::model::bound::TreeProof;
use ascent::Ascent;
use rayon::prelude::*;

/// The work for each stop: of a step of the ascent, and of the checker's tree over all pairs.
const STEP_WORK: f64 = 110.0;
pub(super) const CHECK_WORK: f64 = 3000.0;
/// With less work than this for each stop, a part of the stops gives the better bound.
const LEAST_WORK: f64 = 5.0 * CHECK_WORK;

/// The best known bound on the curve of each colour.
pub(super) struct Trees {
    ascents: Vec<Tree>,
}

struct Tree {
    colour: Region,
    gates: Vec<[usize; 2]>,
    skip: usize,
    ascent: Ascent,
}

impl Trees {
    /// Chooses as many stops as this much work can serve.
    pub(super) fn new(setting: &Setting, work: f64) -> Self {
        let colours = setting.colours.len();
        let terminals: usize = setting.colours.iter().map(|colour| colour.spots.len()).sum();
        let work = if colours == 1 { work / 2.0 } else { work };
        let skip = (LEAST_WORK * terminals as f64 / work).min(terminals as f64) as usize;
        // Both colours of a single fence have the same gates.
        let curves = if setting.tours || colours == 3 { colours } else { colours / 2 };
        let tree = |colour| {
            let gates = if setting.tours { Vec::new() } else { gates::choose(setting, colour, skip) };
            let skip = if setting.tours { skip } else { 0 };
            let stops: Vec<_> = setting.stops(colour, &gates).ok()?;
            let stops: Vec<_> = stops.into_iter().step_by(skip + 1).collect();
            Some(Tree { colour, gates, skip, ascent: Ascent::new(stops)? })
        };
        Self { ascents: (0..curves).into_par_iter().filter_map(tree).collect() }
    }

    pub(super) fn stops(&self) -> usize {
        self.ascents.iter().map(|tree| tree.ascent.len()).sum()
    }

    /// Raises the bounds with at most so many steps and about so much work.
    pub(super) fn raise(&mut self, steps: usize, work: f64, budget: &mut Budget) {
        let largest = self.ascents.iter().map(|tree| tree.ascent.len()).max().unwrap_or(0);
        // A tree keeps one core busy, so the largest may set the time.
        let load = self.stops().max(2 * largest).max(1) as f64;
        let affordable = (work / load - ascent::CHECKS as f64 * CHECK_WORK) / STEP_WORK;
        let steps = steps.min(affordable.max(work / load / STEP_WORK / 2.0) as usize);
        let clock = budget.clock.share((work / budget.left()).min(1.0));
        // With more trees than threads, those that wait need their part of the time.
        let turns = self.ascents.len().div_ceil(rayon::current_num_threads()).max(1);
        for (turn, trees) in self.ascents.chunks_mut(rayon::current_num_threads()).enumerate() {
            let clock = clock.share(1.0 / (turns - turn) as f64);
            trees.par_iter_mut().for_each(|tree| tree.ascent.climb(steps, &clock));
        }
        budget.spend(load * (steps as f64 * STEP_WORK + ascent::checks(steps) as f64 * CHECK_WORK));
    }

    /// The bound on the curve of each colour.
    pub(super) fn bounds(&self) -> [i128; 3] {
        let mut bounds = [0; 3];
        self.ascents.iter().for_each(|tree| bounds[tree.colour] = tree.ascent.bound());
        bounds
    }

    /// The proofs for these colours.
    pub(super) fn proofs(self, setting: &Setting, wanted: [bool; 3]) -> Vec<TreeProof> {
        let proof = |Tree { colour, gates, skip, ascent }| {
            let color = setting.colours[colour].name.to_owned();
            TreeProof { color, gates, skip: skip as u32, penalties: ascent.into_penalties() }
        };
        self.ascents.into_iter().filter(|tree| wanted[tree.colour]).map(proof).collect()
    }
}
