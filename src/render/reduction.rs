use super::{figure::Figure, scene::Scene};
use crate::model::reduction::{Max2SatReduction, SteinerReduction};
use crate::{Error, Result, Violation};

pub(super) fn max2sat_scene(_: &Max2SatReduction, _: Option<&Violation>) -> Result<Scene> {
    Err(Error::input("this release cannot draw that"))
}

pub(super) fn steiner_scene(_: &SteinerReduction, _: Option<&Violation>) -> Result<Scene> {
    Err(Error::input("this release cannot draw that"))
}

/// The pairs and their paths, for GeoJSON and WKT.
pub(super) fn max2sat_figure(_: &Max2SatReduction) -> Option<Figure<'_>> {
    None
}
