use super::Exit;
use crate::{Error, Result};

/// Build an NP-hardness instance
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: Args) -> Result<Exit> {
    Err(Error::input("this release has no such command"))
}

/// Read the witness out of a reduction's solution
#[derive(clap::Args)]
pub(super) struct DecodeArgs {}

pub(super) fn decode(_: DecodeArgs) -> Result<Exit> {
    Err(Error::input("this release has no such command"))
}

/// Write a reduction's instance for another solver
#[derive(clap::Args)]
pub(super) struct ExportArgs {}

pub(super) fn export(_: ExportArgs) -> Result<Exit> {
    Err(Error::input("this release has no such command"))
}
