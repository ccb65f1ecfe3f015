//! A share of a run, measured in work and, under a time limit, in time as well.

use crate::solve::Clock;
use std::time::Instant;

#[derive(Clone)]
pub(super) struct Stint {
    pub work: f64,
    pub clock: Clock,
    started: Instant,
}

impl Stint {
    pub(super) fn new(work: f64, clock: Clock) -> Self {
        Self { work, clock, started: Instant::now() }
    }

    /// A stint that starts now, with this share of the work and of the time that is left.
    pub(super) fn share(&self, of_work: f64, of_time: f64) -> Self {
        Self::new(self.work * of_work, self.clock.share(of_time.min(1.0)))
    }

    /// The share that is used up after this much work: 1 or more when it is time to stop.
    pub(super) fn progress(&self, work: u64) -> f64 {
        if self.clock.expired() {
            return 1.0;
        }
        let by_time = self.clock.deadline.map_or(0.0, |deadline| {
            self.started.elapsed().div_duration_f64(deadline - self.started)
        });
        by_time.max(work as f64 / self.work)
    }
}
