//! A plane graph as a rotation system.

use crate::exact::{Number, Point};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// One end of an edge: `2e` is the tail of edge `e`, and `2e + 1` its head.
/// It also stands for the dart that leaves along the edge from that end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(transparent)]
pub(crate) struct End(pub usize);

impl End {
    pub(crate) fn tail(edge: usize) -> Self {
        Self(2 * edge)
    }

    pub(crate) fn head(edge: usize) -> Self {
        Self(2 * edge + 1)
    }

    pub(crate) fn edge(self) -> usize {
        self.0 / 2
    }

    pub(crate) fn is_head(self) -> bool {
        self.0 % 2 == 1
    }

    /// The other end of the same edge.
    pub(crate) fn opposite(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A vertex; one that has a colour is a terminal.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Vertex {
    /// Its name in the input; by default its index.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub color: Option<String>,
    /// For pictures only: no claim depends on it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub position: Option<Point>,
    /// The edge ends at this vertex, counterclockwise.
    pub rotation: Vec<End>,
}

/// An undirected edge between two vertex indices. Tail and head only name its ends.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Edge {
    pub tail: usize,
    pub head: usize,
    pub weight: Number,
    /// Its corners from tail to head, for pictures only.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub bends: Vec<Point>,
}

/// A weighted plane graph with some coloured vertices. Loops and parallel edges are allowed.
///
/// The methods expect a graph that `check::graph::admissible` has passed.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "full", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct GraphInstance {
    /// The graph has no embedding and need not be planar: its rotations only number the ends, and
    /// nothing is claimed about crossings. It may have only one colour.
    #[serde(rename = "abstract", default, skip_serializing_if = "std::ops::Not::not")]
    pub is_abstract: bool,
    pub vertices: Vec<Vertex>,
    pub edges: Vec<Edge>,
    /// The input fixed no embedding, so its reader chose this one. Never part of a certificate.
    #[serde(skip)]
    pub embedding_chosen: bool,
}

impl GraphInstance {
    /// The vertex at which this end lies.
    pub(crate) fn vertex_at(&self, end: End) -> usize {
        let edge = &self.edges[end.edge()];
        if end.is_head() { edge.head } else { edge.tail }
    }

    /// What to call a vertex.
    pub(crate) fn name(&self, vertex: usize) -> String {
        self.vertices[vertex].id.clone().unwrap_or_else(|| vertex.to_string())
    }

    /// The vertices of each colour, in increasing order.
    pub(crate) fn terminals(&self) -> BTreeMap<&str, Vec<usize>> {
        let mut terminals = BTreeMap::<_, Vec<_>>::new();
        for (index, vertex) in self.vertices.iter().enumerate() {
            if let Some(color) = &vertex.color {
                terminals.entry(color.as_str()).or_default().push(index);
            }
        }
        terminals
    }

    /// For each dart, the one that follows it round the face on its left.
    pub(crate) fn next_in_face(&self) -> Vec<End> {
        let mut next = vec![End(0); 2 * self.edges.len()];
        for Vertex { rotation, .. } in &self.vertices {
            for (&before, end) in rotation.iter().zip(rotation.iter().cycle().skip(1)) {
                next[end.opposite().0] = before;
            }
        }
        next
    }

    /// Each face, as the cycle of the darts that have it on their left.
    pub(crate) fn faces(&self) -> Vec<Vec<End>> {
        let next = self.next_in_face();
        let mut seen = vec![false; next.len()];
        let mut faces = Vec::new();
        for start in 0..next.len() {
            let (mut face, mut dart) = (Vec::new(), End(start));
            while !std::mem::replace(&mut seen[dart.0], true) {
                face.push(dart);
                dart = next[dart.0];
            }
            if !face.is_empty() {
                faces.push(face);
            }
        }
        faces
    }
}
