use super::{Clock, SolveOptions, Solved};
use crate::{Error, Result, model::*};
pub(crate) fn solve(_: &[TerminalGroup], _: &SolveOptions, _: &Clock) -> Result<Solved> {
    Err(Error::input("this release has no such solver"))
}
