use super::Exit;
use crate::{Error, Result};

/// Find a short solution, and prove it
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: Args) -> Result<Exit> {
    Err(Error::input("this release has no such command"))
}
