//! Assignments as SAT and MaxSAT solvers print them.

use crate::check::reduction::max2sat::{decode::Assignment, normal::NormalForm};
use crate::model::reduction::Formula;
use crate::{Error, Result};
use std::collections::{BTreeMap, BTreeSet};

/// A formula that declares more variables gets only those of its clauses written.
const MOST_LISTED_VARIABLES: u32 = 1 << 24;

/// The last model in a solver's output. It must set every variable that has a row.
pub(super) fn read(text: &str, normal: &NormalForm) -> Result<Assignment> {
    let lines = last_model(text)?;
    let values = if is_bit_string(&lines) { bits(&lines, normal) } else { literals(&lines)? };
    let mut needed = normal.rows.iter().filter(|&&variable| variable < normal.padding);
    if let Some(variable) = needed.find(|variable| !values.contains_key(variable)) {
        return Err(Error::input(format!(
            "variable {variable} has no value; give `v` lines of literals (v 1 -2 3) or of bits (v 101)"
        )));
    }
    let set_true =
        values.into_iter().filter(|&(variable, value)| value && variable < normal.padding);
    Ok(Assignment(set_true.map(|(variable, _)| variable).collect()))
}

/// The numbered lines of values, without their `v`. Solvers that improve a model print several.
fn last_model(text: &str) -> Result<Vec<(usize, &str)>> {
    let has_v_lines = text.lines().any(|line| line.split_whitespace().next() == Some("v"));
    let (mut model, mut is_over) = (Vec::new(), false);
    for (number, line) in (1..).zip(text.lines().map(str::trim)) {
        let values = match line.split_whitespace().next() {
            Some("v") => &line[1..],
            _ if matches!(line, "s UNSATISFIABLE" | "UNSAT") && model.is_empty() => {
                return Err(Error::input("the solver found no assignment").at_line(number));
            }
            Some("o" | "s") => {
                is_over = true;
                continue;
            }
            _ if !has_v_lines && line.starts_with(|it: char| it == '-' || it.is_ascii_digit()) => {
                line
            }
            _ => continue,
        };
        if std::mem::take(&mut is_over) {
            model.clear();
        }
        model.push((number, values.trim()));
    }
    Ok(model)
}

/// Nothing but one word of zeros and ones on each line.
fn is_bit_string(lines: &[(usize, &str)]) -> bool {
    let is_closed_literal = matches!(lines, [(_, "1"), (_, "0")]);
    !is_closed_literal
        && lines.iter().all(|(_, line)| line.bytes().all(|bit| matches!(bit, b'0' | b'1')))
}

/// A line that sets all variables stands alone; shorter ones continue one another.
fn bits(lines: &[(usize, &str)], normal: &NormalForm) -> BTreeMap<u64, bool> {
    let is_whole = |(_, line): &(usize, &str)| line.len() as u64 + 1 >= normal.padding;
    let first = if lines.iter().all(is_whole) { lines.len().saturating_sub(1) } else { 0 };
    (1..)
        .zip(lines[first..].iter().flat_map(|(_, line)| line.bytes()).map(|bit| bit == b'1'))
        .collect()
}

fn literals(lines: &[(usize, &str)]) -> Result<BTreeMap<u64, bool>> {
    let mut values = BTreeMap::new();
    for (number, line) in lines {
        let fault = |what: String| Err(Error::input(what).at_line(*number));
        for word in line.split_whitespace() {
            // Pseudo-Boolean solvers write `-x2`.
            let Ok(literal) = word.replacen('x', "", 1).parse::<i64>() else {
                return fault(format!("{word:.40} is not a literal"));
            };
            let (variable, value) = (literal.unsigned_abs(), literal > 0);
            if literal != 0 && values.insert(variable, value) == Some(!value) {
                return fault(format!("variable {variable} is both true and false"));
            }
        }
    }
    Ok(values)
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
