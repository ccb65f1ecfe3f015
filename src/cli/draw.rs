//! `noncrossing draw`.

use super::{Exit, ThreadFlags, console, output};
use crate::render::{PictureFormat, draw};
use crate::{Result, files};
use std::path::PathBuf;

/// Draw a certificate; the picture of an invalid one marks every fault
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  noncrossing draw fences.json -o fences.svg
  noncrossing draw fences.json -o fences.html
  noncrossing draw fences.json --format wkt -o -")]
pub(super) struct Args {
    /// The certificate, or `-` for standard input
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// The picture: .svg, .png, .html, .geojson or .wkt, or `-` for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The format [default: from the picture's name, or SVG for `-`]
    #[arg(long, value_enum)]
    format: Option<PictureFormat>,
    /// Also print every violation, not only the first
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    threads: ThreadFlags,
}

pub(super) fn run(args: Args) -> Result<Exit> {
    let format = args.format.map_or_else(|| PictureFormat::of_path(&args.output), Ok)?;
    files::prepare(&args.output, &[&args.certificate])?;
    let mut picture = args.threads.run(|| {
        let certificate = files::read(&args.certificate)?;
        draw(&certificate, format).map_err(|error| error.at(files::name(&args.certificate)))
    })?;
    output::write_picture(&args.output, &picture)?;
    let verdict = &mut picture.verdict;
    if verdict.is_valid() {
        verdict
            .warnings()
            .iter()
            .for_each(|warning| console::aside(&format!("warning: {warning}")));
        return Ok(Exit::Done);
    }
    if !args.all {
        verdict
            .tally()
            .inspect(|tally| console::note(format!("there are {tally}; --all lists them")));
        verdict.listing = None;
    }
    console::aside(&verdict.to_string());
    Ok(Exit::False)
}
