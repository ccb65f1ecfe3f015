//! The checker. Trusted: it uses only `exact` and `model`.

pub(crate) mod bound;
mod caveats;
pub(crate) mod clearance;
mod contacts;
mod demands;
mod drawing;
mod faults;
mod feasible;
mod figures;
pub(crate) mod geometric;
pub(crate) mod graph;
mod instance;
pub(crate) mod length;
mod naming;
mod options;
mod order;
mod passes;
pub(crate) mod patching;
pub(crate) mod reduction;
mod report;
mod sets;
pub(crate) mod simplicity;
pub(crate) mod status;
mod sweep;
#[cfg(test)]
mod tests;
mod verdict;
mod work;

pub(crate) mod api {
    pub use super::options::CheckOptions;
    pub use super::verdict::{Contact, Verdict, Violation};
    pub use super::{check, check_with};
}

pub(crate) use demands::Demands;
pub(crate) use drawing::curve_name;
pub(crate) use faults::Faults;
#[cfg(feature = "full")]
pub(crate) use feasible::{feasible, terminal_name};
pub(crate) use length::Length;
pub(crate) use options::CheckOptions;
pub(crate) use sets::DisjointSets;
#[cfg(feature = "full")]
pub(crate) use sweep::Arrangement;
pub(crate) use sweep::{Place, arrange};
pub(crate) use verdict::{Checked, Contact, Proved, Stop, Verdict, Violation};

use crate::model::graph::Shape;
use crate::model::{Certificate, Instance, Problem};
use crate::{Result, parallel};
use faults::MOST_VIOLATIONS;
use feasible::list_infeasibilities;
use instance::same_terminals;
use verdict::Listing;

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

/// [`check()`] with the caller's own demands, or for a list of all violations.
///
/// ```
/// use noncrossing::{CheckOptions, check_with};
///
/// let certificate = br#"{
///     "format": "noncrossing-certificate", "version": 1, "kind": "tours",
///     "terminals": [{"color": "red", "points": [[0, 0], [4, 0], [0, 3]]}],
///     "curves": [{"color": "red", "points": [[0, 0], [4, 0], [0, 3]]}]
/// }"#;
/// let mut options = CheckOptions::default();
/// options.all = true;
/// options.length_at_most = Some("11.99".into());
/// options.gap_at_most = Some("0.05".into());
/// let verdict = check_with(certificate, None, &options)?;
/// let codes: Vec<_> = verdict.violations().iter().map(|violation| violation.code()).collect();
/// assert_eq!(codes, ["length", "gap"]);
/// # Ok::<(), noncrossing::Error>(())
/// ```
pub fn check_with(
    certificate: &[u8],
    instance: Option<&Instance>,
    options: &CheckOptions,
) -> Result<Verdict> {
    let demands = Demands::new(options)?;
    parallel::limited(options.threads, || {
        judge_with(&Certificate::from_json(certificate)?, instance, &demands, options.all)
    })
}

/// [`check`] for a certificate that has been read.
pub(crate) fn judge(certificate: &Certificate, instance: Option<&Instance>) -> Result<Verdict> {
    judge_with(certificate, instance, &Demands::default(), false)
}

/// The same with demands, and with a list of the violations if `all`.
pub(crate) fn judge_with(
    certificate: &Certificate,
    instance: Option<&Instance>,
    demands: &Demands,
    all: bool,
) -> Result<Verdict> {
    let mut faults = if all { Faults::listing() } else { Faults::default() };
    let checked = verify(certificate, instance, &mut faults).and_then(|mut proved| {
        proved.statements.extend(instance.map(|_| "the instance is the one given".into()));
        proved.exact_bound = proved.lower_bound.and(certificate.claimed_bound()).cloned();
        caveats::add(certificate, &mut proved);
        demands.verify(certificate, instance, &mut proved, &mut faults)?;
        Ok(proved)
    });
    let (mut violations, mut cut_short) = (faults.found, None);
    let outcome = match (checked, violations.first().cloned()) {
        (Ok(proved), None) => Ok(proved),
        (Ok(_), Some(first)) => Err(first),
        (Err(Stop::Refused(error)), None) => return Err(error),
        (Err(Stop::Refused(error)), Some(first)) => {
            cut_short = Some(error.to_string());
            Err(first)
        }
        (Err(Stop::Violated(last)), first) => {
            if violations.len() < MOST_VIOLATIONS {
                violations.push((*last).clone());
            } else {
                cut_short = Some(format!("there are more than {MOST_VIOLATIONS}"));
            }
            Err(first.unwrap_or(*last))
        }
    };
    let listing = all.then_some(Listing { violations, cut_short });
    let mut verdict = Verdict { kind: certificate.kind(), outcome, listing };
    instance.inspect(|instance| verdict.name_terminals(instance));
    Ok(verdict)
}

fn verify(
    certificate: &Certificate,
    instance: Option<&Instance>,
    faults: &mut Faults,
) -> Checked<Proved> {
    match certificate {
        Certificate::Tours(body) => geometric::verify(Problem::Tours, body, instance, faults),
        Certificate::Separation(body) => {
            geometric::verify(Problem::Separation, body, instance, faults)
        }
        Certificate::Paths(body) => geometric::verify(Problem::Paths, body, instance, faults),
        Certificate::Patching(body) => patching::verify(body, instance, faults),
        Certificate::GraphTours(body) => graph::verify(Shape::Tours, body, instance, faults),
        Certificate::GraphTrees(body) => graph::verify(Shape::Trees, body, instance, faults),
        Certificate::Max2SatReduction(body) => reduction::verify_max2sat(body, instance, faults),
        Certificate::SteinerReduction(body) => reduction::verify_steiner(body, instance, faults),
    }
}
