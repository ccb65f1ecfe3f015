use super::Exit;
use crate::{Error, Result};

/// Write an instance
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: Args) -> Result<Exit> {
    Err(Error::input("this release has no such command"))
}
