//! Curves and trees in the thickened graph, where each vertex is a disc and each edge a band.

use super::{GraphInstance, GraphProof};
use crate::exact::Number;
use serde::{Deserialize, Serialize};

/// One connected piece of a colour within the disc of a vertex.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Block {
    pub color: String,
    /// The strand ends that it joins, by their places round the vertex. Places count from 0 along
    /// the rotation, through an edge's strands forwards at its tail and backwards at its head.
    pub ends: Vec<usize>,
    /// Whether this is the piece that passes through the terminal.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub marked: bool,
}

/// A drawing in the thickened graph.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Thickened {
    /// For each edge, the colours of the runs along it, from right to left as seen from its tail.
    pub strands: Vec<Vec<String>>,
    /// For each vertex, the pieces in its disc.
    pub blocks: Vec<Vec<Block>>,
}

/// One run along an edge: `strands[edge][lane]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Strand {
    pub edge: usize,
    pub lane: usize,
}

impl Thickened {
    /// The strands that end at a vertex, in the order of the places that [`Block::ends`] names.
    pub(crate) fn strands_round(&self, graph: &GraphInstance, vertex: usize) -> Vec<Strand> {
        let mut round = Vec::new();
        for end in &graph.vertices[vertex].rotation {
            let (edge, first) = (end.edge(), round.len());
            round.extend((0..self.strands[edge].len()).map(|lane| Strand { edge, lane }));
            if end.is_head() {
                round[first..].reverse();
            }
        }
        round
    }
}

/// What is asserted beyond feasibility.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct GraphClaims {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub length_at_most: Option<Number>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub optimum_at_least: Option<Number>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub optimum_proof: Option<GraphProof>,
}

/// The body of a certificate of tours or trees in a plane graph.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct GraphSolution {
    pub graph: GraphInstance,
    pub solution: Thickened,
    #[serde(default)]
    pub claims: GraphClaims,
}
