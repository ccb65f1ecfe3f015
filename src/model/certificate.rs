//! The certificate file: a header, and a body that depends on the kind.

use super::graph::GraphSolution;
use super::patching::Patching;
use super::reduction::{Max2SatReduction, SteinerReduction};
use super::{Geometric, Problem};
use crate::{Error, Result};
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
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
    pub(crate) fn geometric(problem: Problem, body: Geometric) -> Self {
        match problem {
            Problem::Tours => Self::Tours(body),
            Problem::Separation => Self::Separation(body),
            Problem::Paths => Self::Paths(body),
        }
    }

    pub(crate) fn from_json(_bytes: &[u8]) -> Result<Self> {
        Err(Error::input("no certificate reader"))
    }

    /// The file's bytes; `meta` becomes its free top-level object.
    pub(crate) fn to_json(&self, _meta: Option<&serde_json::Value>) -> Vec<u8> {
        Vec::new()
    }
}
