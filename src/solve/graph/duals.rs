//! The bound for each colour alone: dual ascent for a tree, Held–Karp for a tour.

use super::{dual_ascent, subgradient::Multipliers};
use crate::check::graph::bound::rotation_system::RotationSystem;
use crate::exact::Number;
use crate::model::graph::{GraphProof, Moats, Shape};
use crate::solve::{Clock, WorkLimit};
use fastrand::Rng;
use rayon::prelude::*;
use std::collections::BTreeMap;

/// The darts that dual ascent may scan at the default effort, and the most roots that it tries.
const ASCENT_WORK: f64 = 2e7;
const ROOTS: f64 = 300.0;

enum Dual {
    /// `cost` is the work of one ascent.
    Tree {
        bound: u64,
        moats: Moats,
        rng: Rng,
        cost: u64,
    },
    Tour(Multipliers),
}

pub(super) struct Duals<'a> {
    system: &'a RotationSystem,
    step: u64,
    colors: Vec<Dual>,
}

impl<'a> Duals<'a> {
    pub(super) fn new(shape: Shape, system: &'a RotationSystem, seed: u64, clock: &Clock) -> Self {
        let first = |terminals: &Vec<usize>| match shape {
            Shape::Tours => Dual::Tour(Multipliers::new(system, terminals)),
            Shape::Trees => {
                let mut rng = Rng::with_seed(seed);
                let dual_ascent::Ascent { bound, moats, work } =
                    dual_ascent::ascend(system, terminals, &mut rng, clock);
                Dual::Tree { bound, moats, rng, cost: work as u64 }
            }
        };
        Self {
            system,
            step: system.step(shape),
            colors: system.terminals.par_iter().map(first).collect(),
        }
    }

    pub(super) fn bound(&self) -> u64 {
        let bounds = self.colors.iter().map(|dual| match dual {
            Dual::Tree { bound, .. } => *bound,
            Dual::Tour(multipliers) => multipliers.bound,
        });
        bounds.map(|bound| bound.next_multiple_of(self.step)).sum()
    }

    /// Those of the first colour.
    pub(super) fn moats(&self) -> Option<&Moats> {
        match self.colors.first()? {
            Dual::Tree { moats, .. } => Some(moats),
            Dual::Tour(_) => None,
        }
    }

    /// Raises the bound, which cannot pass `length`.
    pub(super) fn improve(&mut self, effort: f64, clock: &Clock, length: u64) {
        let (system, count) = (self.system, self.colors.len());
        for (color, (dual, terminals)) in self.colors.iter_mut().zip(&system.terminals).enumerate()
        {
            let clock = clock.share(1.0 / (count - color) as f64);
            match dual {
                Dual::Tour(multipliers) => multipliers.improve(system, terminals, effort, clock),
                Dual::Tree { bound, moats, rng, cost } => {
                    let (work_limit, mut work) = (WorkLimit::new(ASCENT_WORK * effort, clock), 0);
                    for _ in 0..(ROOTS * effort.min(10.0)) as usize {
                        if work_limit.progress(work + *cost) >= 1.0 || *bound >= length {
                            break;
                        }
                        let next = dual_ascent::ascend(system, terminals, rng, &work_limit.clock);
                        work += next.work as u64;
                        if next.bound > *bound {
                            (*bound, *moats) = (next.bound, next.moats);
                        }
                    }
                }
            }
        }
    }

    pub(super) fn proof<'n>(
        &self,
        unit: Number,
        colors: impl Iterator<Item = &'n str>,
    ) -> GraphProof {
        let mut proof = GraphProof {
            unit,
            moats: BTreeMap::new(),
            multipliers: BTreeMap::new(),
            program: None,
        };
        for (color, dual) in colors.zip(&self.colors) {
            match dual {
                Dual::Tree { moats, .. } => drop(proof.moats.insert(color.into(), moats.clone())),
                Dual::Tour(it) => drop(proof.multipliers.insert(color.into(), it.best.clone())),
            }
        }
        proof
    }
}
