//! A share of a run, measured in work and, under a time limit, in time as well.

use super::Clock;
use std::time::{Duration, Instant};

/// A guess at the work that one thread of the search for points does in a second.
const USUAL_SPEED: f64 = 2e7;

/// It ends when its work is done or its clock expires, whichever comes first.
pub(super) struct WorkLimit {
    pub work: f64,
    pub clock: Clock,
    started: Instant,
}

impl WorkLimit {
    pub(super) fn new(work: f64, clock: Clock) -> Self {
        Self { work, clock, started: Instant::now() }
    }

    /// The same work limit, for a job that has waited for a thread until now.
    pub(super) fn restarted(&self) -> Self {
        Self::new(self.work, self.clock.clone())
    }

    pub(super) fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    /// The work that it will come to, by a guess at the speed if there is a time limit.
    pub(super) fn expected_work(&self) -> f64 {
        let speed = USUAL_SPEED * rayon::current_num_threads() as f64;
        self.clock.remaining().map_or(self.work, |time| self.work.min(speed * time.as_secs_f64()))
    }

    /// The share that is used up after this much work: 1 or more when it is time to stop.
    pub(super) fn progress(&self, work: u64) -> f64 {
        if self.clock.expired() {
            return 1.0;
        }
        let by_time = self
            .clock
            .deadline
            .map_or(0.0, |deadline| self.elapsed().div_duration_f64(deadline - self.started));
        by_time.max(work as f64 / self.work)
    }
}
