//! `noncrossing inspect`.

use super::{Exit, InputFlags, console};
use crate::{Result, files};
use serde_json::json;
use std::path::PathBuf;

/// Show how a file is read: its format, columns and colours, the first rows, and every assumption
#[derive(clap::Args)]
#[command(after_help = "Examples:
  noncrossing inspect trees.csv
  noncrossing inspect plots.xlsx --sheet 2021 --color species --json")]
pub(super) struct Args {
    /// Points, a graph or a formula; `-` is standard input
    file: PathBuf,
    /// Report as one line of JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: InputFlags,
}

pub(super) fn run(args: Args) -> Result<Exit> {
    files::ensure_read_once(args.reading.along_with(&[&args.file]))?;
    let reading = args.reading.read_quietly(&args.file, false)?.reading;
    console::print(&if args.json {
        json!({"input": reading, "first_rows": reading.first_rows()}).to_string()
    } else {
        format!("{reading:#}")
    })?;
    Ok(Exit::Done)
}
