//! The solvers. Untrusted: whatever they return goes through the checker.

pub(crate) mod bound;
mod clock;
pub(crate) mod graph;
mod options;
pub(crate) mod paths;
pub(crate) mod scheme;
pub(crate) mod search;

pub(crate) mod api {
    pub use super::options::{Method, SolveOptions, Task};
}

pub(crate) use clock::Clock;
pub(crate) use options::{Method, SolveOptions, Task};

use crate::model::Certificate;

/// A solver's result, not yet checked.
pub(crate) struct Solved {
    pub certificate: Certificate,
    /// What the user should know of how it was found.
    pub notes: Vec<String>,
    /// The same for programs: it joins the JSON report and the certificate's `meta`.
    pub details: serde_json::Map<String, serde_json::Value>,
}
