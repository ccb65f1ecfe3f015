//! The claim `optimum_at_least`. See `proofs/bounds.md`.

pub(crate) mod grid;
pub(crate) mod many;
pub(crate) mod one_tree;
pub(crate) mod setting;
pub(crate) mod sparse;
pub(crate) mod triangulation;

use super::{Checked, Proved, Stop, Violation};
use crate::Error;
use crate::exact::{Number, RootSum};
use crate::model::bound::{BoundProof, CaseProof, CurveProof, Cut, SparseProof, TreeProof};
use crate::model::{Geometric, Problem, TerminalGroup};
use setting::{Case, Setting};

/// Verifies `optimum_at_least` and `optimum_proof`. The curves must be known to be feasible.
pub(crate) fn verify(problem: Problem, body: &Geometric, proved: &mut Proved) -> Checked {
    let (Some(claim), Some(proof)) = (&body.claims.optimum_at_least, &body.claims.optimum_proof)
    else {
        let message = "`optimum_at_least` and `optimum_proof` go together; give both or neither";
        return Err(Error::input(message).into());
    };
    let shown = match (proof, problem) {
        (BoundProof::StraightLines, Problem::Paths) => straight_lines(&body.terminals),
        (BoundProof::ClosedCurves(proof), Problem::Tours | Problem::Separation) => {
            let units = closed_curves(problem, &body.terminals, proof)?;
            let mut sum = RootSum::default();
            sum.add(&Number::dyadic(units, proof.unit_exponent.into()));
            sum
        }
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

/// A net under every method, for graphs too: the certificate's own solution refutes a higher bound.
pub(super) fn at_most_the_length(claim: &Number, is_above: bool) -> Checked {
    if is_above {
        return Err(flaw(format!("the bound {claim} is above the length of this very solution")));
    }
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

/// The steps that the dense and the sparse programs of a certificate have taken.
#[derive(Default)]
struct ProgramWork {
    dense: u64,
    sparse: u64,
}

/// The value of a proof, in its units.
fn closed_curves(
    problem: Problem,
    terminals: &[TerminalGroup],
    proof: &CurveProof,
) -> Checked<i128> {
    let CurveProof { unit_exponent, trees, cases, sparse, parts, splits } = proof;
    let setting = Setting::new(problem, terminals, *unit_exponent)?;
    if setting.has_many_curves() {
        return many::bound(&setting, proof);
    }
    if !parts.is_empty() || !splits.is_empty() {
        return Err(flaw("`parts` and `splits` are for more than two curves"));
    }
    let bounds = case_bounds(&setting, trees, cases, sparse, &mut ProgramWork::default())?;
    Ok(bounds.into_iter().map(|(_, bound)| bound).min().unwrap_or(0))
}

/// The best bound on each case of one or two curves.
fn case_bounds(
    setting: &Setting,
    trees: &[TreeProof],
    dense: &[CaseProof],
    sparse: &[SparseProof],
    work: &mut ProgramWork,
) -> Checked<Vec<(Case, i128)>> {
    let (trees, mut open) = (tree_bounds(setting, trees)?, setting.cases());
    let mut bounds: Vec<_> =
        open.iter().map(|&case| (case, setting.curve_by_curve(case, &trees))).collect();
    let mut raise = |case: Case, bound: i128| {
        for (_, best) in bounds.iter_mut().filter(|pair| pair.0 == case) {
            *best = bound.max(*best);
        }
    };
    for listed in dense {
        let case = setting.take_case(&mut open, &listed.ring, &listed.outside)?;
        raise(case, triangulation::bound(setting, case, listed, &mut work.dense)?);
    }
    sparse::bounds(setting, sparse, &mut work.sparse, raise)?;
    Ok(bounds)
}

/// The Held-Karp bound on the curve of each colour; 0 where the proof has none.
fn tree_bounds(setting: &Setting, trees: &[TreeProof]) -> Checked<Vec<i128>> {
    let mut bounds = vec![None; setting.colors.len()];
    for tree in trees {
        let color = setting.color(&tree.color)?;
        if bounds[color].is_some() {
            return Err(flaw(format!("the colour {:?} has two trees", tree.color)));
        }
        let stops = setting.stops(color, &tree.gates)?;
        let stops: Vec<_> =
            stops.into_iter().step_by((tree.skip as usize).saturating_add(1)).collect();
        bounds[color] = Some(one_tree::held_karp(&stops, &tree.penalties)?.bound);
    }
    Ok(bounds.into_iter().map(Option::unwrap_or_default).collect())
}

fn not_negative(multiplier: i64) -> Checked {
    if multiplier < 0 {
        return Err(flaw(format!("an inequality has the negative multiplier {multiplier}")));
    }
    Ok(())
}

fn no_rule(cut: &Cut) -> Stop {
    flaw(format!("no rule allows the cut {cut:?}"))
}

/// A proof that does not show its claim.
fn flaw(message: impl Into<String>) -> Stop {
    Violation::new("lower-bound", message).into()
}
