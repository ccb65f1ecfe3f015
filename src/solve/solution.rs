//! A solver's result, before and after the checker has seen it.

use super::SolveOptions;
use crate::author::{length_claim, meta};
use crate::check::{Verdict, check};
use crate::model::{Certificate, Claims, Coordinates, Curve, Geometric, Problem, TerminalGroup};
use crate::{Error, Result};
use serde_json::{Map, Value, json};

/// A solver's result, not yet checked.
pub(super) struct Solved {
    pub certificate: Certificate,
    /// What the user should know of how it was found.
    pub notes: Vec<String>,
    /// The same for programs: it joins the JSON report and the certificate's `meta`.
    pub details: Map<String, Value>,
    /// For the scheme on points, the solution of the snapped instance that this one comes from.
    pub snapped: Option<Certificate>,
}

impl Solved {
    pub(super) fn new(certificate: Certificate) -> Self {
        Self { certificate, notes: Vec::new(), details: Map::new(), snapped: None }
    }
}

/// A solution whose only claim is its length.
pub(super) fn with_length(
    problem: Problem,
    terminals: Vec<TerminalGroup>,
    curves: Vec<Curve>,
) -> Geometric {
    let length_at_most = Some(length_claim(problem, &terminals, &curves));
    Geometric { terminals, curves, claims: Claims { length_at_most, ..Claims::default() } }
}

/// The one that claims the lesser length, and the start if they are equal.
pub(super) fn shorter(start: Option<&Geometric>, found: Geometric) -> Geometric {
    let start = start.filter(|start| start.claims.length_at_most <= found.claims.length_at_most);
    start.cloned().unwrap_or(found)
}

/// A certificate that the checker has accepted.
#[derive(Clone, Debug)]
pub struct Solution {
    certificate: Vec<u8>,
    verdict: Verdict,
    notes: Vec<String>,
    meets_epsilon: bool,
    snapped: Option<Certificate>,
    pub(crate) details: Map<String, Value>,
}

impl Solution {
    pub(super) fn checked(
        solved: Solved,
        coordinates: &Coordinates,
        options: &SolveOptions,
    ) -> Result<Self> {
        let Solved { certificate, notes, details, snapped } = solved;
        let members = details.clone().into_iter().chain([("seed".into(), json!(options.seed))]);
        let bytes = certificate.to_json(meta(coordinates, members).as_ref());
        drop(certificate);
        let verdict = check(&bytes, None)?;
        if let Some(violation) = verdict.violation() {
            return Err(Error::internal(format!(
                "the solution is not valid: {}",
                violation.message
            )));
        }
        let gap = verdict.gap();
        // `--method exact` alone is also met by a search that has tried everything.
        let is_exhaustive = details.get("exhaustive") == Some(&Value::Bool(true));
        let target = if is_exhaustive { options.epsilon } else { options.target() };
        let meets_epsilon = target.is_none_or(|most| gap.is_some_and(|gap| gap <= most));
        Ok(Self { certificate: bytes, verdict, notes, meets_epsilon, snapped, details })
    }

    /// The bytes of the certificate file.
    pub fn certificate(&self) -> &[u8] {
        &self.certificate
    }

    /// For the scheme on points, the checked certificate of what its tables found: curves for the
    /// snapped terminals that cross the quadtree only in portals, and are claimed r-simple.
    pub fn snapped_certificate(&self) -> Result<Vec<u8>> {
        let snapped =
            self.snapped.as_ref().ok_or_else(|| Error::input(super::scheme::NOT_SNAPPED))?;
        let bytes = snapped.to_json(None);
        match check(&bytes, None)?.violation() {
            Some(fault) => {
                Err(Error::internal(format!("the snapped solution is not valid: {fault}")))
            }
            None => Ok(bytes),
        }
    }

    /// What the checker found in those bytes, with the length and the proven gap.
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// Remarks for the user on how the solution was found.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Whether the certificate proves the gap that the options asked for, if they asked for one.
    pub fn meets_epsilon(&self) -> bool {
        self.meets_epsilon
    }
}
