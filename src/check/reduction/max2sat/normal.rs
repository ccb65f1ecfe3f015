//! The formula with two different variables in every clause, and no hard clause.

use crate::check::reduction::whole;
use crate::model::reduction::{Clause, Formula};
use crate::{Error, Result};
use num_bigint::BigInt;

/// A literal, by the row of its variable.
#[derive(Clone, Copy)]
pub(crate) struct Literal {
    pub row: usize,
    pub positive: bool,
}

/// A clause of the normal form; the first literal has the upper row.
pub(crate) struct Column {
    pub literals: [Literal; 2],
    pub weight: BigInt,
}

/// Every assignment leaves as much weight unsatisfied here as in the formula, where a hard clause
/// counts for more than all soft ones.
pub(crate) struct NormalForm {
    /// The variable of each row, in increasing order.
    pub rows: Vec<u64>,
    pub columns: Vec<Column>,
    /// The total weight of the formula's soft clauses.
    pub soft_weight: BigInt,
    /// Variables from this one on are not the formula's: they pad its short clauses.
    #[cfg(feature = "full")]
    pub padding: u64,
}

impl NormalForm {
    pub(crate) fn of(formula: &Formula) -> Result<Self> {
        let mut weights = Vec::new();
        for (number, clause) in (1..).zip(&formula.clauses) {
            let weight = admit(clause, formula.variables);
            weights.push(weight.map_err(|error| error.at(format!("clause {number}")))?);
        }
        let soft_weight: BigInt = weights.iter().flatten().sum();
        let literals = formula.clauses.iter().flat_map(|clause| &clause.literals);
        let z = literals.map(|literal| literal.abs()).max().unwrap_or(0) + 1;
        let mut clauses = Vec::new();
        for (clause, weight) in formula.clauses.iter().zip(weights) {
            let padded = match clause.distinct_literals()[..] {
                _ if clause.is_idle() => vec![],
                [] => vec![[z, z + 1], [z, -z - 1], [-z, z + 1], [-z, -z - 1]],
                [only] => vec![[only, z], [only, -z]],
                [first, second, ..] => vec![[first, second]],
            };
            let weight = weight.unwrap_or_else(|| &soft_weight + 1);
            clauses.extend(padded.into_iter().map(|literals| (literals, weight.clone())));
        }
        let used = clauses.iter().flat_map(|(literals, _)| literals.map(i64::unsigned_abs));
        let mut rows: Vec<u64> = used.collect();
        rows.sort_unstable();
        rows.dedup();
        let place = |literal: i64| Literal {
            row: rows.partition_point(|&variable| variable < literal.unsigned_abs()),
            positive: literal > 0,
        };
        let column = |(pair, weight): ([i64; 2], _)| Column { literals: pair.map(place), weight };
        let columns = clauses.into_iter().map(column).collect();
        Ok(Self {
            rows,
            columns,
            soft_weight,
            #[cfg(feature = "full")]
            padding: z.unsigned_abs(),
        })
    }
}

/// The weight of a well-formed clause of Max-2SAT, if it is soft.
pub(crate) fn admit(clause: &Clause, variables: u32) -> Result<Option<BigInt>> {
    let known = 1..=u64::from(variables);
    if let Some(literal) = clause.literals.iter().find(|it| !known.contains(&it.unsigned_abs())) {
        let message = format!("the literal {literal} is not among the {variables} variables");
        return Err(Error::input(message));
    }
    if clause.hard && clause.weight.is_some() {
        return Err(Error::input("it is hard and has a weight; give one of the two"));
    }
    let count = clause.distinct_literals().len();
    if count > 2 && !clause.is_idle() {
        return Err(Error::input(format!(
            "the clause has {count} variables, and Max-2SAT allows 2; rewrite the formula as \
             Max-2SAT first"
        )));
    }
    clause.soft_weight().map(|weight| whole(&weight, "the weight")).transpose()
}
