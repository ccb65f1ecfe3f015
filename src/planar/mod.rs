//! Weakly simple closed curves on a triangulation of the terminals. `docs/planar.md` has a picture.
//!
//! Shortest noncrossing curves touch, and bend only at terminals. So they are kept as ordered
//! *segments* along the edges of a triangulation, which is flipped to follow them.
//!
//! ```text
//!                       c
//!                      ╱ ╲
//!                     ╱   ╲               the face of the half-edge h, from a to b
//!                    ╱     ╲
//!        ╭──────────────────────────▶     segment 1 = outer_segment(h)
//!        │  ╭───────────────────────◀     segment 2 = outer_segment(h.twin())
//!        │  │       a ─────── b           the edge; its bundle is 1, 2
//!        ▲  ▼        ╲     ╱
//!                     ╲   ╱               the face of h.twin()
//!                      ╲ ╱
//!                       d
//! ```
//!
//! Where a curve passes a vertex it makes a *visit*, which either *wraps* the terminal, and has it
//! on one side, or is *pinned* to it. The order within each bundle and the sides of the visits fix
//! the topology, and no edit can make curves cross. The curves and the regions between them form a
//! tree, the [`Nesting`]. The only geometric decision is the exact orientation of three [`Sites`].

mod companions;
mod constrained;
mod construction;
mod curves;
pub(crate) mod doubles;
mod edits;
mod flat;
pub(crate) mod floats;
mod ids;
mod insertion;
#[cfg(test)]
mod invariants;
mod nesting;
mod order;
mod parallel;
mod polygons;
mod polylines;
mod removal;
mod segment;
mod sites;
mod spacing;
mod spread;
#[cfg(test)]
mod tests;
pub(crate) mod thick;
mod tours;
mod triangulation;
pub(crate) mod window;
pub(crate) mod wraps;

pub(crate) use constrained::sides;
pub(crate) use curves::EmbeddedCurves;
pub(crate) use ids::{CurveId, HalfEdgeId, SegmentId, VertexId};
pub(crate) use insertion::Inserter;
pub(crate) use nesting::Layout;
pub(crate) use order::{ANCHORS, insertion_order};
pub(crate) use polygons::Polygons;
pub(crate) use polylines::Polylines;
pub(crate) use segment::Side;
pub(crate) use sites::{Site, Sites, TerminalId};
pub(crate) use spread::{Allowance, Spreader};
pub(crate) use triangulation::{Discounts, Triangulation};
