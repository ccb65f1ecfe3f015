//! `noncrossing schema`.

use super::{Exit, console};
use crate::{Result, certificate_schema};

/// Print the JSON Schema of certificates
#[derive(clap::Args)]
#[command(after_help = "Examples:
  noncrossing schema > certificate.schema.json")]
pub(super) struct Args {}

pub(super) fn run(_: Args) -> Result<Exit> {
    console::print(&certificate_schema())?;
    Ok(Exit::Done)
}
