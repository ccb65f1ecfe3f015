//! A proof in progress, as the rounds of bounding and searching see it.

use super::budget::ProofBudget;
use crate::model::bound::CurveProof;
use crate::solve::search::Guide;

/// The length of the solution, and the bound that is enough, in units.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub length: f64,
    pub bound: f64,
}

impl Goal {
    pub(super) fn new(length: f64, gap: f64) -> Self {
        // The margin covers the rounding of the claim.
        Self { length, bound: length / (1.0 + gap) * (1.0 + 1e-10) }
    }

    pub(super) fn gap(self) -> f64 {
        self.length / self.bound - 1.0
    }
}

pub(super) trait Proving<'a> {
    fn budget(&self) -> &ProofBudget;

    fn budget_mut(&mut self) -> &mut ProofBudget;

    /// The share of the work that is spent.
    fn done(&self) -> f64;

    fn bound(&self) -> i128;

    /// Raises the bound towards the goal, with about so much work.
    fn advance(&mut self, goal: Goal, work: f64);

    /// Whether a method is still at work.
    fn is_rising(&self, goal: Goal) -> bool;

    /// The bound, and its proof without the parts that it does not need.
    fn finish(self: Box<Self>, unit_exponent: i16) -> (i128, CurveProof);

    fn has_sparse_program(&self) -> bool {
        false
    }

    /// The fractional solution of the sparse program, once it is of use.
    fn guide(&self) -> Option<Guide<'a>> {
        None
    }

    /// Works a little more for a better guide.
    fn sharpen(&mut self, _goal: Goal) {}

    fn is_proved(&self, goal: Goal) -> bool {
        self.bound() as f64 >= goal.bound
    }

    fn is_done(&self, goal: Goal) -> bool {
        self.is_proved(goal) || self.budget().is_spent()
    }

    fn report(&self, goal: Goal) {
        let gap = 100.0 * (goal.length / self.bound().max(1) as f64 - 1.0);
        self.budget().clock.report(&format!("proving, within {gap:.3}%"), self.done(), None);
    }
}
