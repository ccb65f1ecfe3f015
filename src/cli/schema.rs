//! `noncrossing schema`.

use super::{Exit, console};
use crate::{Result, certificate_schema};

/// Print the JSON Schema of certificates
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: Args) -> Result<Exit> {
    console::print(&certificate_schema())?;
    Ok(Exit::Done)
}
