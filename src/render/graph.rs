use super::scene::Scene;
use crate::model::graph::GraphSolution;
use crate::{Error, Result, Violation};

pub(super) fn tours_scene(_: &GraphSolution, _: Option<&Violation>) -> Result<Scene> {
    Err(Error::input("this release cannot draw that"))
}

pub(super) fn trees_scene(_: &GraphSolution, _: Option<&Violation>) -> Result<Scene> {
    Err(Error::input("this release cannot draw that"))
}
