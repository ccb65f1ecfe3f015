use super::{Clock, SolveOptions, Solved};
use crate::{Error, Result, model::*};
#[derive(Clone, Debug, Default, clap::Args)]
pub(crate) struct SchemeOptions {}
pub(crate) fn solve(
    _: Problem,
    _: &[TerminalGroup],
    _: &SolveOptions,
    _: &Clock,
) -> Result<Solved> {
    Err(Error::input("this release has no such solver"))
}
