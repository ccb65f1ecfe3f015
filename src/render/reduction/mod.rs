//! Pictures of the two reductions.

mod gadgets;
mod rings;

pub(super) use gadgets::scene as max2sat_scene;
pub(super) use rings::scene as steiner_scene;

use super::figure::Figure;
use crate::model::Problem;
use crate::model::reduction::Max2SatReduction;

/// The pairs and their paths, for GeoJSON and WKT.
pub(super) fn max2sat_figure(body: &Max2SatReduction) -> Figure<'_> {
    let curves = body.curves.as_deref().unwrap_or_default();
    Figure { problem: Problem::Paths, terminals: &body.terminals, curves }
}
