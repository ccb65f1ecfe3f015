//! A share of a run, measured in work and, under a time limit, in time as well.

use crate::solve::Clock;
use std::time::Instant;

#[derive(Clone)]
pub(crate) struct Stint {
    pub work: f64,
    pub clock: Clock,
    started: Instant,
}

impl Stint {
    pub(crate) fn new(work: f64, clock: Clock) -> Self {
        Self { work, clock, started: Instant::now() }
    }

    /// The same stint, for a job that has waited for a thread until now.
    pub(super) fn restarted(&self) -> Self {
        Self::new(self.work, self.clock.clone())
    }

    /// The work that it will come to, by a guess at the speed if there is a time limit.
    pub(super) fn expected_work(&self) -> f64 {
        let speed = USUAL_SPEED * rayon::current_num_threads() as f64;
        self.clock.remaining().map_or(self.work, |time| self.work.min(speed * time.as_secs_f64()))
    }

    /// The share that is used up after this much work: 1 or more when it is time to stop.
    pub(crate) fn progress(&self, work: u64) -> f64 {
        if self.clock.expired() {
            return 1.0;
        }
        let by_time = self.clock.deadline.map_or(0.0, |deadline| {
            self.started.elapsed().div_duration_f64(deadline - self.started)
        });
        by_time.max(work as f64 / self.work)
    }
}

/// The work of a whole search. Under a time limit, no more than the time seems to allow.
pub(super) struct Budget {
    whole: Stint,
    spent: f64,
}

/// A guess at one thread's work in a second, until some has been timed.
const USUAL_SPEED: f64 = 2e7;

impl Budget {
    pub(super) fn new(work: f64, clock: &Clock) -> Self {
        Self { whole: Stint::new(work, clock.clone()), spent: 0.0 }
    }

    pub(super) fn spend(&mut self, work: u64) {
        self.spent += work as f64;
    }

    pub(super) fn left(&self) -> f64 {
        let in_time = match self.whole.clock.remaining() {
            Some(time) if self.spent > 0.0 => {
                self.spent * time.div_duration_f64(self.whole.started.elapsed())
            }
            _ => self.whole.expected_work(),
        };
        in_time.min(self.whole.work - self.spent).max(1.0)
    }

    /// The stint of each of some jobs that together get this share of what is left.
    pub(super) fn stint(&self, share: f64, jobs: usize) -> Stint {
        // Jobs that run side by side to the very end can go by the clock alone.
        let is_timed = share >= 1.0 && jobs <= rayon::current_num_threads();
        let left = if is_timed { (self.whole.work - self.spent).max(1.0) } else { self.left() };
        Stint::new(left * share / jobs as f64, self.whole.clock.share((2.0 * share).min(1.0)))
    }
}
