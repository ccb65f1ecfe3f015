//! The triangulation program of a large core, by row and column generation on a list of edges.
//!
//! Cases that differ only in the outside region start as one relaxation, whose multipliers bound
//! them all. It is split only if it falls short of the goal.

mod audit;
mod cutting;
mod geometry;
mod listing;
mod master;
mod matrix;
mod multiplier;
mod pdhg;
mod pool;
mod pricing;
mod relaxation;
mod sets;

use super::budget::ProofBudget;
use crate::check::bound::setting::{Case, Setting};
use crate::model::bound::{CaseName, Dual, SparseProof};
use crate::solve::search::Guide;
use audit::MOST_FACES;
use geometry::Geometry;
use listing::Edge;
use rayon::prelude::*;
use relaxation::{Relaxation, check_work};
use std::sync::Arc;

/// So many relaxations are worked on at once, whatever the number of threads.
const AT_ONCE: usize = 2;
/// The rounds after which the bound is likely to beat the trees, and those that it may ever need.
const USEFUL_ROUNDS: f64 = 14.0;
const ALL_ROUNDS: f64 = 250.0;
/// The rounds after which the fractional solution is worth following.
const GUIDING_ROUNDS: usize = 20;
/// A relaxation is split, or given up, when the last third of its rounds gained under this share of
/// what it lacks.
const SLOW: f64 = 0.3;
const STALLED: f64 = 0.04;

/// Multipliers that have been completed in full, with the bound that they give each case.
pub(super) struct Certified {
    core: Vec<usize>,
    dual: Dual,
    pub bounds: Vec<(Case, i128)>,
}

pub(super) struct SparseProgram<'a> {
    core: Geometry<'a>,
    relaxations: Vec<Relaxation>,
}

/// About the work that a core of this size takes: for a first useful bound, and at most.
pub(super) fn forecast(is_tours: bool, colors: usize, count: usize) -> [f64; 2] {
    // For each terminal in a round, among a thousand random ones. Three colours have three rings.
    let each = match (is_tours, colors) {
        (true, 2) => 1.0e6,
        (false, 3) => 3.0 * 1.0e6,
        _ => 0.4e6,
    };
    let round = each * count as f64 * (count as f64 / 1000.0).min(1.0).powf(0.35);
    [USEFUL_ROUNDS, ALL_ROUNDS]
        .map(|rounds| rounds * round + (5.0 + rounds / 3.0) * check_work(count))
}

impl<'a> SparseProgram<'a> {
    /// `None` if the checker would not take this core, or its first list is too large.
    pub(super) fn new(
        setting: &Setting<'a>,
        members: &[usize],
        mut cases: Vec<Case>,
        budget: &mut ProofBudget,
    ) -> Option<Self> {
        budget.spend(2.0 * check_work(members.len()));
        let core = Geometry::new(setting, members)?;
        let faces: usize = core.first_edges.iter().map(|&number| core.faces(number)).sum();
        let mut relaxations = Vec::new();
        while let Some(&first) = cases.first().filter(|_| faces < MOST_FACES * members.len()) {
            let alike;
            (alike, cases) = cases.into_iter().partition(|case| case.has_layers_of(first));
            relaxations.push(Relaxation::new(&core, alike));
        }
        (!relaxations.is_empty()).then_some(Self { core, relaxations })
    }

    /// About the work of checking its proof.
    pub(super) fn check_work(&self) -> f64 {
        let cases: usize = self.relaxations.iter().map(|it| it.cases.len()).sum();
        (1 + cases) as f64 * check_work(self.core.members.len())
    }

    /// The relaxation with the least proved bound; of several, the one with the least work done.
    fn least(&self, proved: &impl Fn(Case) -> i128) -> Option<&Relaxation> {
        self.relaxations.iter().min_by_key(|it| (least_of(it, proved), it.rounds))
    }

    /// False once the least relaxation has stalled, or reached the goal.
    pub(super) fn can_rise(&self, proved: impl Fn(Case) -> i128, goal: f64) -> bool {
        let least = self.least(&proved).filter(|it| (least_of(it, &proved) as f64) < goal);
        least.is_some_and(|it| !it.has_slowed(goal, STALLED))
    }

    /// A round of the least relaxations. Returns the proofs that it gave.
    pub(super) fn raise(
        &mut self,
        proved: impl Fn(Case) -> i128,
        goal: f64,
        budget: &mut ProofBudget,
    ) -> Vec<Arc<Certified>> {
        let (core, left, clock) = (&self.core, budget.left(), &budget.clock);
        self.relaxations.sort_by_key(|it| (least_of(it, &proved), it.rounds));
        let is_open = |it: &&Relaxation| (least_of(it, &proved) as f64) < goal;
        let open = self.relaxations.iter().take_while(is_open).count();
        let round = |relaxation: &mut Relaxation| relaxation.round(core, left / open as f64, clock);
        let (works, proofs): (Vec<_>, Vec<_>) =
            self.relaxations[..open.min(AT_ONCE)].par_iter_mut().map(round).unzip();
        // Alone, a relaxation leaves the second core idle for a part of its round.
        budget.spend(works.iter().sum::<f64>() * if works.len() == 1 { 1.25 } else { 1.0 });
        let split = |it: Relaxation| match it.cases.len() > 1 && it.has_slowed(goal, SLOW) {
            true => it.cases.iter().map(|&case| it.only(core, case)).collect(),
            false => vec![it],
        };
        self.relaxations = self.relaxations.drain(..).flat_map(split).collect();
        proofs.into_iter().flatten().map(Arc::new).collect()
    }

    /// The fractional solution of the least relaxation, once it means much.
    pub(super) fn guide(
        &self,
        setting: &Setting<'a>,
        proved: impl Fn(Case) -> i128,
    ) -> Option<Guide<'a>> {
        let least = self.least(&proved).filter(|it| it.rounds >= GUIDING_ROUNDS)?;
        let point = |vertex: usize| Some(setting.terminals[self.core.members[vertex]]?.point);
        let strands = |edge: &Edge| {
            let values = &least.listing.values[edge.columns.clone()];
            let states = least.tables.edge(edge.ends).iter().zip(values);
            let sum: f32 = states.map(|(state, value)| value * f32::from(state.strands)).sum();
            (sum > 0.0).then_some(([point(edge.ends[0])?, point(edge.ends[1])?], sum))
        };
        Some(least.listing.edges.iter().filter_map(strands).collect())
    }
}

fn least_of(relaxation: &Relaxation, proved: &impl Fn(Case) -> i128) -> i128 {
    relaxation.cases.iter().map(|&case| proved(case)).min().unwrap_or(i128::MAX)
}

/// The proofs of these cases, in which each core and each dual stands once.
pub(super) fn proofs(
    setting: &Setting,
    mut cases: Vec<(Case, Arc<Certified>)>,
) -> Vec<SparseProof> {
    let mut proofs: Vec<SparseProof> = Vec::new();
    while let Some((_, first)) = cases.first().cloned() {
        let served;
        (served, cases) = cases.into_iter().partition::<Vec<_>, _>(|it| Arc::ptr_eq(&it.1, &first));
        let name = |(case, _)| {
            let [ring, outside] = setting.names(case).map(|name| name.map(String::from));
            CaseName { ring, outside }
        };
        let dual = Dual { cases: served.into_iter().map(name).collect(), ..first.dual.clone() };
        match proofs.iter_mut().find(|proof| proof.core == first.core) {
            Some(proof) => proof.duals.push(dual),
            None => proofs.push(SparseProof { core: first.core.clone(), duals: vec![dual] }),
        }
    }
    proofs
}
