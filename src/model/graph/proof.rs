//! Why no solution in a graph is shorter than claimed.

use crate::exact::Number;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Bounds for single colours, which add up, and perhaps one for all. The greater counts.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct GraphProof {
    /// Weights are rounded down to multiples of this, and all lengths below are counted in it.
    pub unit: Number,
    /// For trees, by colour.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub moats: BTreeMap<String, Moats>,
    /// For tours, by colour: a Held–Karp multiplier for each terminal, in the order of the vertices.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub multipliers: BTreeMap<String, Vec<u64>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub program: Option<Program>,
}

/// A dual solution of the directed cut relaxation.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Moats {
    /// A terminal, from which the tree is directed.
    pub root: usize,
    /// Each is a list of `[vertex, height]` that starts with a terminal and leaves out the root.
    /// Vertices that are not listed have height 0.
    pub hills: Vec<Vec<(usize, u64)>>,
}

/// How the checker is to run the dynamic program.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Program {
    /// Only solutions shorter than this are looked for.
    pub ceiling: u64,
    /// Disjoint cycles that are slit and weigh nothing, as edges of the graph split to degree 3.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub slit: Vec<usize>,
    /// Each joins two sets into the next. The first sets are the vertices of the final graph.
    pub joins: Vec<[usize; 2]>,
}
