//! `noncrossing draw`.

use super::{Exit, ThreadFlags, console, output};
use crate::render::{PictureFormat, draw, draw_regions};
use crate::{Result, files};
use std::path::PathBuf;

/// Draw a certificate; the picture of an invalid one marks every fault
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  noncrossing draw fences.json -o fences.svg
  noncrossing draw fences.json -o fences.html
  noncrossing draw fences.json --regions -o regions.geojson
  noncrossing draw route.json -o route.csv
  noncrossing draw fences.json --format wkt -o -")]
pub(super) struct Args {
    /// The certificate, or `-` for standard input
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// The picture: .svg, .png, .html, .geojson, .wkt or .csv, or `-` for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The format [default: from the picture's name, or for `-` SVG, or GeoJSON of --regions]
    #[arg(long, value_enum)]
    format: Option<PictureFormat>,
    /// Write one polygon with holes for each colour, as .geojson or .wkt
    #[arg(long)]
    regions: bool,
    /// Also print every violation, not only the first
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    threads: ThreadFlags,
}

pub(super) fn run(args: Args) -> Result<Exit> {
    let is_piped = args.regions && files::is_standard_stream(&args.output);
    let format = args.format.or(is_piped.then_some(PictureFormat::GeoJson));
    let format = format.map_or_else(|| PictureFormat::of_path(&args.output), Ok)?;
    files::prepare(&args.output, &[&args.certificate])?;
    let mut picture = args.threads.run(|| {
        let certificate = files::read(&args.certificate)?;
        let draw = if args.regions { draw_regions } else { draw };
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
