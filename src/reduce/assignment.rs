//! Assignments of a formula, from a solver's model and as `o` and `v` lines.

use crate::check::reduction::max2sat::{decode::Assignment, normal::NormalForm};
use crate::io::assignment::{self, EXPECTED, Model};
use crate::io::{Ledger, Source};
use crate::model::reduction::Formula;
use crate::{Error, Result};
use std::collections::BTreeSet;

/// A formula that declares more variables gets only those of its clauses written.
const MOST_LISTED_VARIABLES: u32 = 1 << 24;

/// The last model in a solver's output. It must set every variable that has a row.
pub(super) fn read(
    source: &Source,
    formula: &Formula,
    normal: &NormalForm,
    ledger: &mut Ledger,
) -> Result<Assignment> {
    let Model { values, line, cost: claim, .. } = assignment::read(source, formula, ledger)?;
    let mut needed = normal.rows.iter().filter(|&&variable| variable < normal.padding);
    if let Some(variable) = needed.find(|variable| !values.contains_key(variable)) {
        return Err(Error::input(format!(
            "variable {variable} has no value in the model from line {line}; if that is not cut \
             short, {EXPECTED}"
        )));
    }
    let set_true =
        values.into_iter().filter(|&(variable, value)| value && variable < normal.padding);
    let assignment = Assignment(set_true.map(|(variable, _)| variable).collect());
    if let Some((line, claim)) = claim {
        let cost = assignment.cost(formula);
        if cost.hard_clauses > 0 || cost.soft_weight != super::whole(claim) {
            ledger.note(format!(
                "line {line} says `o {claim}`, but the model leaves {cost} unsatisfied"
            ));
        }
    }
    Ok(assignment)
}

/// The unsatisfied weight and the literals, in the form of the MaxSAT Evaluations.
pub(super) fn write(assignment: &Assignment, formula: &Formula) -> String {
    let literals = formula.clauses.iter().flat_map(|clause| &clause.literals);
    let mut variables: BTreeSet<u64> = literals.map(|literal| literal.unsigned_abs()).collect();
    let last_occurring = variables.last().copied().unwrap_or(0);
    if formula.variables <= MOST_LISTED_VARIABLES {
        variables.extend(1..=u64::from(formula.variables));
    }
    let literal = |variable| {
        let is_true = variable <= last_occurring && assignment.0.contains(&variable);
        format!("{}{variable} ", if is_true { "" } else { "-" })
    };
    let values: String = variables.into_iter().map(literal).collect();
    format!("o {}\nv {values}0\n", assignment.cost(formula).soft_weight)
}
