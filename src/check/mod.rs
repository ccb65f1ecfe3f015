//! The checker. Trusted: it uses only `exact` and `model`.

pub(crate) mod bound;
pub(crate) mod graph;
pub(crate) mod patching;
pub(crate) mod reduction;
pub(crate) mod simplicity;
mod verdict;

pub(crate) mod api {
    pub use super::check;
    pub use super::verdict::{Verdict, Violation};
}

pub(crate) use verdict::{Checked, Proved, Stop, Verdict, Violation};

use crate::exact::Number;
use crate::model::{Certificate, Curve, Instance, Problem, TerminalGroup};
use crate::{Error, Result};

/// Checks a certificate and, if an instance is given, that the certificate is about it.
pub fn check(certificate: &[u8], _instance: Option<&Instance>) -> Result<Verdict> {
    Certificate::from_json(certificate)?;
    Err(Error::input("no checker"))
}

/// The curves are simple and disjoint, and solve the problem for these terminals.
pub(crate) fn feasible(
    _problem: Problem,
    _terminals: &[TerminalGroup],
    _curves: &[Curve],
) -> Checked {
    Err(Error::input("no checker").into())
}

/// A short decimal just above the curves' weighted length, fit for `length_at_most`.
pub(crate) fn length_claim(
    _problem: Problem,
    _terminals: &[TerminalGroup],
    _curves: &[Curve],
) -> Number {
    Number::default()
}
