//! What may be done to a solution, and what is to be proved of it.

use crate::io::ReadOptions;
use crate::solve::SolveOptions;
use crate::{Error, Result};
use std::sync::{Arc, atomic::AtomicBool};
use std::time::Duration;

/// The settings of [`certify_with`](crate::certify_with()).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CertifyOptions {
    /// A vertex within this distance of a terminal is that terminal, or the nearest of several. The
    /// distance means exactly what it displays as.
    pub snap: Option<f64>,
    /// The curves may touch each other, themselves and terminals. They are pulled apart, which adds
    /// at most 1e-7 of their length.
    pub touching: bool,
    /// Also prove a lower bound on the optimum. The solution stays as it is.
    pub bound: bool,
    /// Work on the bound until the certificate proves length ≤ (1 + epsilon) · optimum.
    pub epsilon: Option<f64>,
    /// The time for the whole run. It asks for a bound too, which is all that can be cut short.
    pub time_limit: Option<Duration>,
    /// List every violation, and not only the first.
    pub all: bool,
    /// The number of threads; by default, one a core.
    pub threads: Option<usize>,
    /// Set this from another thread to get the best bound so far.
    pub interrupt: Arc<AtomicBool>,
    /// How the instance was read. A table of vertices may have the same names for its columns.
    pub reading: ReadOptions,
    /// The sheet or layer that has the curves (name, or number from 1).
    pub solution_sheet: Option<String>,
}

impl CertifyOptions {
    pub(super) fn validate(&self) -> Result<()> {
        if self.snap.is_some_and(|distance| !(distance >= 0.0 && distance.is_finite())) {
            return Err(Error::input("--snap must be a distance from 0 up, such as 1e-9"));
        }
        self.for_bound().validate()
    }

    pub(crate) fn wants_bound(&self) -> bool {
        self.bound || self.epsilon.is_some() || self.time_limit.is_some()
    }

    pub(super) fn for_bound(&self) -> SolveOptions {
        let Self { epsilon, time_limit, threads, ref interrupt, .. } = *self;
        let interrupt = interrupt.clone();
        SolveOptions { epsilon, time_limit, threads, interrupt, ..SolveOptions::default() }
    }
}
