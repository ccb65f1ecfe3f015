//! What to solve, and how.

use super::scheme::SchemeOptions;
use crate::{Error, Result};
use std::sync::{Arc, atomic::AtomicBool};
use std::time::Duration;

/// The problem to solve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Task {
    /// One closed curve through each colour; the instance is points or a plane graph.
    Tours,
    /// Closed fences that give each colour its own region.
    Separate,
    /// One path for each pair of points.
    Paths,
    /// One tree for each colour of a plane graph.
    Trees,
}

/// The algorithm.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Local search, for any size.
    #[default]
    Search,
    /// The paper's approximation scheme, at a budget that can run.
    Scheme,
    /// A proven optimum, for small instances.
    Exact,
}

/// The settings of [`solve`](crate::solve()).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SolveOptions {
    /// The algorithm.
    pub method: Method,
    /// Work until the certificate proves length ≤ (1 + epsilon) · optimum.
    pub epsilon: Option<f64>,
    /// The time for the whole run. With none, the work is fixed and the result reproducible.
    pub time_limit: Option<Duration>,
    /// The distance that each curve keeps from the other curves, and from the terminals that it does
    /// not have to visit. It is an exact number in text, such as `"0.05"`; for points only.
    pub clearance: Option<String>,
    /// The seed of all random choices.
    pub seed: u64,
    /// The number of threads; by default, one a core.
    pub threads: Option<usize>,
    /// Set this from another thread to get the best solution so far.
    pub interrupt: Arc<AtomicBool>,
    /// The budget of [`Method::Scheme`] for points.
    pub scheme: SchemeOptions,
}

/// The gap at which a solution counts as exact. The infimum itself is in general not attained.
const EXACT_GAP: f64 = 1e-6;

const MOST_THREADS: usize = 1024;

impl SolveOptions {
    pub(crate) fn validate(&self) -> Result<()> {
        if self.epsilon.is_some_and(|epsilon| !(epsilon >= 0.0 && epsilon.is_finite())) {
            return Err(Error::input("--epsilon must be a number from 0 up, such as 0.05 for 5%"));
        }
        if self.threads.is_some_and(|threads| !(1..=MOST_THREADS).contains(&threads)) {
            return Err(Error::input(format!("--threads must be from 1 to {MOST_THREADS}")));
        }
        Ok(())
    }

    /// The gap that the certificate has to prove.
    pub(crate) fn target(&self) -> Option<f64> {
        self.epsilon.or((self.method == Method::Exact).then_some(EXACT_GAP))
    }
}
