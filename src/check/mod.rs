//! The checker. Trusted: it uses only `exact` and `model`.

pub(crate) mod bound;
mod drawing;
mod feasible;
pub(crate) mod geometric;
pub(crate) mod graph;
mod instance;
pub(crate) mod length;
mod order;
pub(crate) mod patching;
pub(crate) mod reduction;
mod report;
mod sets;
pub(crate) mod simplicity;
mod status;
mod sweep;
#[cfg(test)]
mod tests;
mod verdict;
mod work;

pub(crate) mod api {
    pub use super::check;
    pub use super::verdict::{Verdict, Violation};
}

pub(crate) use drawing::curve_name;
pub(crate) use feasible::feasible;
pub(crate) use instance::same_terminals;
pub(crate) use length::Length;
pub(crate) use sets::DisjointSets;
#[cfg(feature = "full")]
pub(crate) use sweep::Arrangement;
pub(crate) use sweep::{Place, arrange};
pub(crate) use verdict::{Checked, Proved, Stop, Verdict, Violation};

use crate::Result;
use crate::model::{Certificate, Instance, Problem};

/// Checks a certificate and, if an instance is given, that the certificate is about it.
///
/// A false claim gives an invalid [`Verdict`]. A file that cannot be understood in full, or that
/// passes a stated limit, gives an error.
///
/// ```
/// let certificate = br#"{
///     "format": "noncrossing-certificate", "version": 1, "kind": "tours",
///     "terminals": [{"color": "red", "points": [[0, 0], [4, 0], [0, 3]]}],
///     "curves": [{"color": "red", "points": [[0, 0], [4, 0], [0, 3]]}],
///     "claims": {"length_at_most": "12"}
/// }"#;
/// let verdict = noncrossing::check(certificate, None)?;
/// assert!(verdict.is_valid());
/// assert_eq!(verdict.length(), Some(12.0));
/// # Ok::<(), noncrossing::Error>(())
/// ```
pub fn check(certificate: &[u8], instance: Option<&Instance>) -> Result<Verdict> {
    judge(&Certificate::from_json(certificate)?, instance)
}

/// [`check`] for a certificate that has been read.
pub(crate) fn judge(certificate: &Certificate, instance: Option<&Instance>) -> Result<Verdict> {
    let checked = match certificate {
        Certificate::Tours(body) => geometric::verify(Problem::Tours, body, instance),
        Certificate::Separation(body) => geometric::verify(Problem::Separation, body, instance),
        Certificate::Paths(body) => geometric::verify(Problem::Paths, body, instance),
        Certificate::Patching(body) => patching::verify(body, instance),
        Certificate::GraphTours(body) => graph::verify_tours(body, instance),
        Certificate::GraphTrees(body) => graph::verify_trees(body, instance),
        Certificate::Max2SatReduction(body) => reduction::verify_max2sat(body, instance),
        Certificate::SteinerReduction(body) => reduction::verify_steiner(body, instance),
    };
    let outcome = match checked {
        Ok(mut proved) => {
            proved.statements.extend(instance.map(|_| "the instance is the one given".into()));
            Ok(proved)
        }
        Err(Stop::Violated(violation)) => Err(*violation),
        Err(Stop::Refused(error)) => return Err(error),
    };
    Ok(Verdict { kind: certificate.kind(), outcome })
}
