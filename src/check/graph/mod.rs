use crate::check::Checked;
use crate::check::Proved;
use crate::model::{Instance, graph::GraphSolution};
pub(crate) fn verify_tours(_: &GraphSolution, _: Option<&Instance>) -> Checked<Proved> {
    Err(crate::Error::input("this release cannot check that").into())
}
pub(crate) fn verify_trees(_: &GraphSolution, _: Option<&Instance>) -> Checked<Proved> {
    Err(crate::Error::input("this release cannot check that").into())
}
