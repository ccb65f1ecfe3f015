//! How much may be spent on a bound.
//!
//! Work is counted, so that results do not depend on the machine. A unit is worth about a
//! nanosecond of one core.

use crate::solve::Clock;
use std::time::Duration;

/// The work that two cores do in a second.
pub(super) const SECOND: f64 = 2e9;

#[derive(Clone)]
pub(super) struct ProofBudget {
    left: f64,
    pub clock: Clock,
}

impl ProofBudget {
    /// So much work or, if the clock has a deadline, whatever can be done before it.
    pub(super) fn new(work: f64, clock: Clock) -> Self {
        Self { left: if clock.deadline.is_some() { f64::INFINITY } else { work }, clock }
    }

    /// The work that is left; under a deadline, an estimate.
    pub(super) fn left(&self) -> f64 {
        let timed = self.clock.remaining().map(|time| time.as_secs_f64() * SECOND);
        self.left.min(timed.unwrap_or(f64::INFINITY)).max(0.0)
    }

    pub(super) fn spend(&mut self, work: f64) {
        self.left -= work;
    }

    pub(super) fn grant(&mut self, work: f64) {
        self.left += work;
    }

    /// Keeps back the time of so much work on one core, but no more than a third of all.
    pub(super) fn reserve(&mut self, work: f64) {
        let time = Duration::from_nanos(work as u64);
        let reserve = self.clock.remaining().map(|left| time.min(left / 3));
        self.clock = self.clock.ending_earlier(reserve.unwrap_or_default());
    }

    /// The checker needs its time too: a share for the programs, and this much work for the trees.
    pub(super) fn keep_time_to_check(&mut self, trees: f64) {
        self.clock = self.clock.share(0.9);
        self.reserve(trees);
    }

    /// Pays for a search of this size with about so much work, and returns its effort.
    pub(super) fn effort(&mut self, size: usize, work: f64) -> Option<f64> {
        // A search that would leave too little for a longer one takes it all.
        let work = if 3.0 * work > self.left() { self.left() } else { work };
        let effort = Some(work / search_work(size)).filter(|&effort| effort >= 0.5)?;
        self.spend(work);
        Some(effort)
    }

    pub(super) fn is_spent(&self) -> bool {
        self.left <= 0.0 || self.clock.expired()
    }
}

/// The work for a bound that nobody asked for: a fraction of what the search takes.
pub(super) fn allowance(size: usize) -> f64 {
    const SECONDS: [(f64, f64); 5] =
        [(50.0, 0.12), (1e3, 0.55), (1e4, 1.6), (4e4, 6.0), (1e6, 26.0)];
    let size = (size as f64).max(SECONDS[0].0);
    let upper = SECONDS[1..].iter().position(|knot| size <= knot.0).map_or(4, |at| at + 1);
    let ((from, low), (to, high)) = (SECONDS[upper - 1], SECONDS[upper]);
    SECOND * (low + (high - low) * (size.sqrt() - from.sqrt()) / (to.sqrt() - from.sqrt()))
}

/// About the work of a search of effort 1.
pub(super) fn search_work(size: usize) -> f64 {
    5.0 * allowance(size)
}
