//! Coloured points, curves, and the certificate that holds both.

use super::{bound::BoundProof, simplicity::RSimple};
use crate::exact::{Number, Point};
use serde::{Deserialize, Serialize};

/// What the curves have to do for the terminals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Problem {
    Tours,
    Separation,
    Paths,
}

/// The terminals of one colour.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct TerminalGroup {
    pub color: String,
    /// The whole factor on this pair's length; for paths only.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub weight: Option<Number>,
    #[serde(deserialize_with = "super::point_list::read")]
    pub points: Vec<Point>,
}

impl TerminalGroup {
    /// The colour of the points of a file that gives none.
    pub(crate) const UNCOLORED: &str = "points";
}

/// A polygon that does not repeat its first point or, for paths, a polyline.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Curve {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub color: Option<String>,
    #[serde(deserialize_with = "super::point_list::read")]
    pub points: Vec<Point>,
}

/// What is asserted beyond feasibility.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Claims {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub length_at_most: Option<Number>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub optimum_at_least: Option<Number>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub optimum_proof: Option<BoundProof>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub r_simple: Option<RSimple>,
    /// The least distance from a curve to another curve, or to a terminal that it need not visit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub clearance_at_least: Option<Number>,
}

/// The body of a certificate of tours, a separation or paths.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Geometric {
    pub terminals: Vec<TerminalGroup>,
    pub curves: Vec<Curve>,
    #[serde(default)]
    pub claims: Claims,
}
