//! The claim `optimum_at_least`. See `proofs/bounds.md`.

use super::{Checked, Proved, Stop, Violation};
use crate::Error;
use crate::exact::{Number, RootSum};
use crate::model::bound::BoundProof;
use crate::model::{Geometric, Problem, TerminalGroup};

/// Verifies `optimum_at_least` and `optimum_proof`. The curves must be known to be feasible.
pub(crate) fn verify(problem: Problem, body: &Geometric, proved: &mut Proved) -> Checked {
    let (Some(claim), Some(proof)) = (&body.claims.optimum_at_least, &body.claims.optimum_proof)
    else {
        let message = "`optimum_at_least` and `optimum_proof` go together; give both or neither";
        return Err(Error::input(message).into());
    };
    let shown = match (proof, problem) {
        (BoundProof::StraightLines, Problem::Paths) => straight_lines(&body.terminals),
        _ => return Err(Error::input("this `optimum_proof` is for another kind").into()),
    };
    let [about, _] = shown.enclose(64);
    if shown.compare(claim)?.is_lt() {
        return Err(flaw(format!("the proof shows only about {}, not {claim}", about.to_f64())));
    }
    proved.lower_bound = Some(claim.to_f64());
    proved.statements.push(format!("no solution is shorter than {claim}"));
    Ok(())
}

/// The weighted sum of the distances between the two terminals of each pair.
pub(crate) fn straight_lines(pairs: &[TerminalGroup]) -> RootSum {
    let (mut sum, one) = (RootSum::default(), Number::from(1));
    for pair in pairs {
        if let (Some(start), Some(end)) = (pair.points.iter().min(), pair.points.iter().max()) {
            sum.add_segment(pair.weight.as_ref().unwrap_or(&one), start, end);
        }
    }
    sum
}

/// A proof that does not show its claim.
fn flaw(message: impl Into<String>) -> Stop {
    Violation::new("lower-bound", message).into()
}
