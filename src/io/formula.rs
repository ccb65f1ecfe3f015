use super::Source;
use crate::{Error, Result, model::reduction::Formula};

pub(super) fn detect(_: &Source) -> bool {
    false
}

pub(super) fn read(_: &Source) -> Result<Formula> {
    Err(Error::input("this release cannot read formulas"))
}
