//! The proof that goes with the claim `optimum_at_least`. `docs/bounds.md` describes it.
//!
//! Terminals are numbered from 0 in the order of `terminals`, across the colours. Within a case,
//! a *vertex* is a position in its `core`, and the number after the last stands for infinity.

use serde::{Deserialize, Serialize};

/// Why no solution is shorter than the claim.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum BoundProof {
    /// For paths: none is shorter than the distance between its ends.
    StraightLines,
    /// For tours and separations.
    ClosedCurves(CurveProof),
}

/// Bounds on single curves, and on the whole solution case by case.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct CurveProof {
    /// Penalties and multipliers count units of length of 2 to this power.
    pub unit_exponent: i16,
    /// At most one for each colour.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub trees: Vec<TreeProof>,
    /// At most one for each case. A case that is not listed rests on hulls and trees alone.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cases: Vec<CaseProof>,
    /// Bounds from the sparse form of the program. Each case is named at most once in all of them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sparse: Vec<SparseProof>,
    /// For more than two curves: bounds on one or two of them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub parts: Vec<Part>,
    /// For more than two fences: at most one for each colour.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub splits: Vec<Splits>,
}

/// A bound on the instance that is left if some colours are merged, and the others dropped.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Part {
    /// For tours, one or two classes of one colour each. For fences, the colours inside a fence
    /// and those outside it. In the fields below, a class has the name of its first colour.
    pub classes: Vec<Vec<String>>,
    /// At most one for each class.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub trees: Vec<TreeProof>,
    /// At most one for each case.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cases: Vec<CaseProof>,
    /// Each case is named at most once in all of them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sparse: Vec<SparseProof>,
}

/// A case distinction on which colours lie within the outer fence of a colour's region.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Splits {
    /// The colour.
    pub color: String,
    /// A binary tree in preorder: a split, the steps for "outside", the steps for "inside".
    pub steps: Vec<SideStep>,
}

/// A node of the splits of a colour.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum SideStep {
    /// This other colour is outside the fence, or inside it.
    Split(String),
    /// The hull and the parts bound the fence under the answers above.
    Leaf,
}

/// A Held-Karp bound on the tour through a colour, or on the fence round it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct TreeProof {
    /// The colour.
    pub color: String,
    /// For a fence: segments from a terminal of this colour to a terminal of another.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub gates: Vec<[usize; 2]>,
    /// So many stops are left out after each one that is kept. The stops are the gates or, for a
    /// tour, the grid cells that hold a terminal, by x then y.
    #[serde(default)]
    pub skip: u32,
    /// One for each stop that is kept.
    pub penalties: Vec<i64>,
}

/// A bound on the solutions of one case, by the triangulation program of some terminals.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct CaseProof {
    /// The colour whose region touches every fence; absent for tours.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ring: Option<String>,
    /// The colour whose region is unbounded; absent for tours that do not nest.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub outside: Option<String>,
    /// The terminals that are kept.
    pub core: Vec<usize>,
    /// A binary tree in preorder: a split, the steps for its "no", the steps for its "yes".
    pub steps: Vec<Step>,
}

/// A node of the tree of a case.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Step {
    /// Both answers to a question follow.
    Split(Question),
    /// A bound that holds under the answers above it.
    Leaf(Leaf),
}

/// Do at least so many strands pass this vertex, or run along this edge?
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Question {
    /// One vertex, or two in ascending order.
    pub at: Vec<usize>,
    /// The number of strands.
    pub strands: usize,
}

/// A multiplier for each row of the program.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Leaf {
    /// One for each equation.
    pub equations: Vec<i64>,
    /// One for each answer above this leaf, from the root down; none is negative.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub answers: Vec<i64>,
    /// Cuts, each with a multiplier that is not negative.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cuts: Vec<(Cut, i64)>,
}

/// An inequality that the checker derives.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Cut {
    /// The region of the first vertex's colour has no needless hole among these vertices.
    Euler(Vec<usize>),
    /// The tour or the region of the first vertex's colour leaves these vertices.
    Connection(Vec<usize>),
    /// What lies beyond a strand needs that strand.
    Wrap(Sight),
    /// A strand has something beyond it in this direction or in the opposite one.
    Taut(Sight),
}

/// A look from a vertex across one of its strands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Sight {
    /// The vertex.
    pub from: usize,
    /// The strand, from 1.
    pub strand: usize,
    /// The direction is just anticlockwise of this vertex.
    pub past: usize,
}

/// Bounds on some cases by the triangulation program of a core, with most edges left unlisted.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct SparseProof {
    /// The terminals that are kept.
    pub core: Vec<usize>,
    /// At least one.
    pub duals: Vec<Dual>,
}

/// Multipliers that bound one or more cases. The checker derives those of the unlisted edges.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Dual {
    /// At least one. With two curves, all have the same ring.
    pub cases: Vec<CaseName>,
    /// For the Euler characteristic of each region: the colours, then the ring of tours.
    pub regions: Vec<i64>,
    /// For each vertex, one for the ends of each of its strands.
    pub strands: Vec<Vec<i64>>,
    /// Cuts, each with a multiplier that is not negative. No set holds infinity.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cuts: Vec<(Cut, i64)>,
    /// The listed edges, each at most once.
    pub edges: Vec<ListedEdge>,
}

/// How the regions lie.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct CaseName {
    /// The colour whose region touches every fence; absent for tours.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ring: Option<String>,
    /// The colour whose region is unbounded; absent for tours that do not nest.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub outside: Option<String>,
}

/// The multipliers of an edge.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct ListedEdge {
    /// Two vertices in ascending order.
    pub ends: [usize; 2],
    /// For its left and its right side, one for each slot.
    pub sides: [Vec<i64>; 2],
    /// Flip cuts: a slot, a threshold in 1024ths, and a multiplier that is not negative.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub flips: Vec<(usize, i32, i64)>,
}
