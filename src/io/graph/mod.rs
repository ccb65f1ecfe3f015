use super::{ReadOptions, Source};
use crate::{Error, Result, model::graph::GraphInstance};

pub(super) fn detect(_: &Source) -> bool {
    false
}

pub(super) fn read(_: &Source, _: &ReadOptions, _notes: &mut Vec<String>) -> Result<GraphInstance> {
    Err(Error::input("this release cannot read graphs"))
}
