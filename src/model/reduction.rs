//! Formulas, and the certificates of the two hardness reductions.

use super::graph::{GraphInstance, Thickened};
use super::{Curve, TerminalGroup};
use crate::exact::Number;
use serde::{Deserialize, Serialize};

/// A weighted formula in conjunctive normal form, as its file has it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Formula {
    /// The variables are numbered from 1 to this.
    pub variables: u32,
    pub clauses: Vec<Clause>,
}

/// A disjunction of literals.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Clause {
    /// A variable's number, or its negative for the negation.
    pub literals: Vec<i64>,
    /// The whole cost of leaving it unsatisfied; by default 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub weight: Option<Number>,
    /// A hard clause has to be satisfied, and has no weight.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub hard: bool,
}

impl Clause {
    /// The weight of a soft clause.
    pub(crate) fn soft_weight(&self) -> Option<Number> {
        (!self.hard).then(|| self.weight.clone().unwrap_or(1.into()))
    }

    /// Each literal once, in the order of the variables.
    pub(crate) fn distinct_literals(&self) -> Vec<i64> {
        let mut literals = self.literals.clone();
        literals.sort_unstable_by_key(|&literal| (literal.unsigned_abs(), literal));
        literals.dedup();
        literals
    }

    /// Whether no assignment pays for it: it is a tautology, or weighs nothing.
    pub(crate) fn is_idle(&self) -> bool {
        let opposite = |pair: &[i64]| pair[0].unsigned_abs() == pair[1].unsigned_abs();
        self.weight.as_ref().is_some_and(Number::is_zero)
            || self.distinct_literals().windows(2).any(opposite)
    }
}

/// Max-2SAT as weighted noncrossing paths.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Max2SatReduction {
    pub formula: Formula,
    /// The most weight that an assignment may leave unsatisfied.
    pub unsatisfied: Number,
    /// The most that the weighted length of the paths may be.
    pub threshold: Number,
    /// The pairs, in the order of the construction.
    pub terminals: Vec<TerminalGroup>,
    /// The witness: one path for each pair.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub curves: Option<Vec<Curve>>,
}

/// Planar Steiner tree as two noncrossing trees that span a two-coloured plane graph.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct SteinerReduction {
    /// The Steiner instance; its terminals are its coloured vertices.
    pub source: GraphInstance,
    /// The most that a Steiner tree may weigh.
    pub budget: Number,
    /// The most that the length of the two trees may be.
    pub threshold: Number,
    /// The two-coloured graph, in the order of the construction.
    pub graph: GraphInstance,
    /// The witness: the two trees.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub solution: Option<Thickened>,
}
