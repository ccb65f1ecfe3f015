use super::Exit;
use crate::{Error, Result};

/// Make a certificate of someone else's solution
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: Args) -> Result<Exit> {
    Err(Error::input("this release has no such command"))
}
