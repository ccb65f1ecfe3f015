use super::Exit;
use crate::{Error, Result};

/// Reroute curves so that they cross a segment or a grid seldom
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: Args) -> Result<Exit> {
    Err(Error::input("this release has no such command"))
}
