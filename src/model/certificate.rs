//! The certificate file: a header, and a body that depends on the kind.

use super::Geometric;
use super::graph::GraphSolution;
use super::patching::Patching;
use super::reduction::{Max2SatReduction, SteinerReduction};
use crate::exact::Number;
use serde::Serialize;

pub(crate) const FORMAT: &str = "noncrossing-certificate";
pub(crate) const VERSION: u32 = 1;
/// Every value of the `kind` field.
pub(crate) const KINDS: [&str; 8] = [
    "tours",
    "separation",
    "paths",
    "patching",
    "graph-tours",
    "graph-trees",
    "max2sat-reduction",
    "steiner-reduction",
];

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(crate) enum Certificate {
    Tours(Geometric),
    Separation(Geometric),
    Paths(Geometric),
    Patching(Patching),
    GraphTours(GraphSolution),
    GraphTrees(GraphSolution),
    #[serde(rename = "max2sat-reduction")]
    Max2SatReduction(Max2SatReduction),
    SteinerReduction(SteinerReduction),
}

impl Certificate {
    /// The value of the `kind` field.
    pub(crate) fn kind(&self) -> &'static str {
        match self {
            Self::Tours(_) => "tours",
            Self::Separation(_) => "separation",
            Self::Paths(_) => "paths",
            Self::Patching(_) => "patching",
            Self::GraphTours(_) => "graph-tours",
            Self::GraphTrees(_) => "graph-trees",
            Self::Max2SatReduction(_) => "max2sat-reduction",
            Self::SteinerReduction(_) => "steiner-reduction",
        }
    }

    /// The claim `optimum_at_least`.
    pub(crate) fn claimed_bound(&self) -> Option<&Number> {
        match self {
            Self::Tours(body) | Self::Separation(body) | Self::Paths(body) => {
                body.claims.optimum_at_least.as_ref()
            }
            Self::GraphTours(body) | Self::GraphTrees(body) => {
                body.claims.optimum_at_least.as_ref()
            }
            _ => None,
        }
    }
}
