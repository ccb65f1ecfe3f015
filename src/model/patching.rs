//! The certificate of a patch: a solution before and after it is rewired along a segment.

use super::{Curve, Problem, TerminalGroup};
use crate::exact::{Number, Point};
use serde::{Deserialize, Serialize};

/// Two solutions that differ only in a rectangle round a segment. Every distance in it is a
/// multiple of the segment's length.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Patching {
    /// `tours` or `separation`.
    pub problem: Problem,
    pub segment: [Point; 2],
    /// How far the rectangle reaches to either side of the segment.
    pub half_height: Number,
    /// How far the rectangle reaches beyond either end of the segment.
    #[serde(default)]
    pub margin: Number,
    #[serde(default)]
    pub claims: PatchClaims,
    pub terminals: Vec<TerminalGroup>,
    /// The curves before the patch, in the order of `curves`.
    pub before: Vec<Curve>,
    /// The curves after the patch.
    pub curves: Vec<Curve>,
}

/// What is asserted of the curves after the patch.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct PatchClaims {
    /// A bound on the number of their common points with the closed segment.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub crossings_at_most: Option<Number>,
    /// A disc that holds all those points.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub portal: Option<Portal>,
    /// A bound on the growth in length, as a multiple of the segment's length.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub added_length_at_most: Option<Number>,
    /// A bound on their total length, in the units of the coordinates.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub length_at_most: Option<Number>,
}

/// A closed disc.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Portal {
    pub point: Point,
    /// A multiple of the segment's length.
    pub radius: Number,
}
