//! A share of a run: a fixed amount of work, or a stretch of time where there is a deadline.

use crate::solve::Clock;
use std::time::Duration;

pub(super) struct Stint {
    work: f64,
    pub clock: Clock,
    span: Option<Duration>,
}

impl Stint {
    pub(super) fn new(work: f64, clock: Clock) -> Self {
        Self { work, span: clock.remaining(), clock }
    }

    /// The share that is over once this much work is done; 1 or more at the end.
    pub(super) fn progress(&self, work: f64) -> f64 {
        match self.span.zip(self.clock.remaining()) {
            _ if self.clock.expired() => 1.0,
            Some((span, left)) => 1.0 - left.div_duration_f64(span),
            None => work / self.work,
        }
    }
}
