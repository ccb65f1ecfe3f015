//! When a run has to stop, and how it reports its progress.

use super::SolveOptions;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Hears of the stage of a run, the share of it that is done, and the best length so far.
pub(crate) type Listener = Arc<dyn Fn(&str, f64, Option<f64>) + Send + Sync>;

#[derive(Clone, Default)]
pub(super) struct Clock {
    /// With no deadline a run does a fixed amount of work, and must not consult the time.
    pub deadline: Option<Instant>,
    pub interrupt: Arc<AtomicBool>,
    pub listener: Option<Listener>,
}

impl Clock {
    pub(super) fn start(options: &SolveOptions, listener: Option<Listener>) -> Self {
        const YEAR: Duration = Duration::from_secs(365 * 24 * 3600);
        let deadline = options.time_limit.map(|limit| Instant::now() + limit.min(YEAR));
        Self { deadline, interrupt: options.interrupt.clone(), listener }
    }

    /// A clock that keeps some time back.
    pub(super) fn ending_earlier(&self, reserve: Duration) -> Self {
        let deadline = self.remaining().map(|left| Instant::now() + left.saturating_sub(reserve));
        Self { deadline, ..self.clone() }
    }

    /// Whether to stop now with the best result so far.
    pub(super) fn expired(&self) -> bool {
        self.interrupt.load(Ordering::Relaxed) || self.remaining() == Some(Duration::ZERO)
    }

    pub(super) fn remaining(&self) -> Option<Duration> {
        Some(self.deadline?.saturating_duration_since(Instant::now()))
    }

    /// A clock that expires after this share of the remaining time.
    pub(super) fn share(&self, share: f64) -> Self {
        let deadline = self.remaining().map(|left| Instant::now() + left.mul_f64(share));
        Self { deadline, ..self.clone() }
    }

    /// The same clock for a side job, whose progress is not that of the run.
    pub(super) fn muted(self) -> Self {
        Self { listener: None, ..self }
    }

    pub(super) fn report(&self, stage: &str, done: f64, length: Option<f64>) {
        if let Some(listener) = &self.listener {
            listener(stage, done, length);
        }
    }
}
