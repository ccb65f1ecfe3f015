use super::{figure::Figure, scene::Scene};
use crate::model::{patching::Patching, simplicity::RSimple};
use crate::{Error, Result, Violation};

pub(super) fn scene(_: &Patching, _: Option<&Violation>) -> Result<Scene> {
    Err(Error::input("this release cannot draw that"))
}

pub(super) fn r_simple_scene(
    figure: Figure,
    _: &RSimple,
    fault: Option<&Violation>,
) -> Result<Scene> {
    Ok(figure.scene(fault))
}

/// The patched curves, for GeoJSON and WKT.
pub(super) fn figure(_: &Patching) -> Option<Figure<'_>> {
    None
}
