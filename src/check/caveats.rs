//! Warnings that several kinds share: the claims are true, but of less than a reader may think.

use super::Proved;
use crate::model::Certificate;

/// Whether the file has no curve, or no block of a graph.
pub(super) fn draws_nothing(certificate: &Certificate) -> bool {
    match certificate {
        Certificate::Tours(body) | Certificate::Separation(body) | Certificate::Paths(body) => {
            body.curves.is_empty()
        }
        Certificate::Patching(body) => body.curves.is_empty(),
        Certificate::GraphTours(body) | Certificate::GraphTrees(body) => {
            body.solution.blocks.iter().all(Vec::is_empty)
        }
        Certificate::Max2SatReduction(body) => body.curves.as_ref().is_none_or(Vec::is_empty),
        Certificate::SteinerReduction(body) => body.solution.is_none(),
    }
}

pub(super) fn add(certificate: &Certificate, proved: &mut Proved) {
    let mut warn = |warning: &str| proved.warnings.push(warning.into());
    let Some(length) = &proved.length else {
        warn("the file holds an instance and no solution of it");
        return proved.conditions.push("without a witness".into());
    };
    if draws_nothing(certificate) {
        warn(match certificate {
            Certificate::Separation(_) => {
                "there is one colour and no fence, so nothing is separated"
            }
            _ => "nothing is drawn, because the instance asks for nothing",
        });
        proved.conditions.push("with nothing drawn".into());
    }
    let is_zero = length.bounds[1].is_zero();
    if proved.exact_bound.as_ref().is_some_and(|bound| bound.sign().is_le() && !is_zero) {
        warn("the lower bound is not positive, so it says nothing");
    }
    if !length.figure.survives_a_float() {
        warn("the length is beyond the range of floats, so `length` in JSON does not hold it");
        proved.details.insert("length_decimal".into(), length.figure.to_string().into());
    }
}
