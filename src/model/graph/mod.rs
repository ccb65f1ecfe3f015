//! Plane graphs, and tours and trees in their thickening.

mod instance;
mod proof;
mod solution;

pub(crate) use instance::{Edge, End, GraphInstance, Vertex};
pub(crate) use proof::{GraphProof, Moats, Program};
pub(crate) use solution::{Block, GraphClaims, GraphSolution, Strand, Thickened};

/// What each colour has to form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Tours,
    Trees,
}
