//! The work of a whole search, dealt out in work limits.

use crate::solve::{Clock, WorkLimit};

/// Under a time limit, it has no more work left than the time seems to allow.
pub(super) struct WorkBudget {
    whole: WorkLimit,
    spent: f64,
}

impl WorkBudget {
    pub(super) fn new(work: f64, clock: &Clock) -> Self {
        Self { whole: WorkLimit::new(work, clock.clone()), spent: 0.0 }
    }

    pub(super) fn spend(&mut self, work: u64) {
        self.spent += work as f64;
    }

    pub(super) fn left(&self) -> f64 {
        let in_time = match self.whole.clock.remaining() {
            Some(time) if self.spent > 0.0 => {
                self.spent * time.div_duration_f64(self.whole.elapsed())
            }
            _ => self.whole.expected_work(),
        };
        in_time.min(self.whole.work - self.spent).max(1.0)
    }

    /// The work limit of each of some jobs that together get this share of what is left.
    pub(super) fn work_limit(&self, share: f64, jobs: usize) -> WorkLimit {
        // Jobs that run side by side to the very end can go by the clock alone.
        let is_timed = share >= 1.0 && jobs <= rayon::current_num_threads();
        let left = if is_timed { (self.whole.work - self.spent).max(1.0) } else { self.left() };
        WorkLimit::new(left * share / jobs as f64, self.whole.clock.share((2.0 * share).min(1.0)))
    }
}
