use super::Exit;
use crate::{Error, Result};

/// Verify certificates in exact arithmetic
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: Args) -> Result<Exit> {
    Err(Error::input("this release has no such command"))
}

/// The verdict as text, or as one line of JSON that also holds `details`; no line end.
pub(super) fn report(
    verdict: &crate::Verdict,
    _details: &serde_json::Map<String, serde_json::Value>,
    _json: bool,
) -> String {
    format!("{verdict:?}")
}
