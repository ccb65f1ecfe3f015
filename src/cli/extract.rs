//! `noncrossing export` and `decode`, which lead from a reduction to other solvers and back.

use super::reduce::placed;
use super::{Exit, console};
use crate::{Error, ExportFormat, Extracted, Result, Source, files};
use clap::ValueEnum;
use std::path::{Path, PathBuf};

/// Read the assignment or the Steiner tree out of a solution of a reduction's instance
///
/// A feasible solution that misses the threshold is decoded too, and the exit code is 1.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  noncrossing decode hard.json
  noncrossing decode hard.json paths.wkt -o model.txt")]
pub(super) struct DecodeArgs {
    /// What `reduce` wrote; `-` is standard input
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// A paths or graph-trees certificate, or paths in WKT or GeoJSON [default: CERT's witness]
    solution: Option<PathBuf>,
    /// Write the `v` line or the PACE solution here
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
}

pub(super) fn decode(args: DecodeArgs) -> Result<Exit> {
    let inputs = args.solution.iter().chain([&args.certificate]);
    let inputs: Vec<&Path> = inputs.map(PathBuf::as_path).collect();
    files::ensure_read_once(&inputs)?;
    files::prepare(&args.output, &inputs)?;
    let solution = args.solution.map(Source::open).transpose()?;
    let decoded = crate::decode(&files::read(&args.certificate)?, solution.as_ref());
    deliver(
        decoded.map_err(|error| placed(error, &args.certificate, solution.as_ref()))?,
        &args.output,
    )
}

/// Write a reduction's instance for `solve` or another solver
#[derive(clap::Args)]
#[command(after_help = "Examples:
  noncrossing export hard.json -o pairs.csv
  noncrossing export hard.json -o graph.graphml")]
pub(super) struct ExportArgs {
    /// What `reduce` wrote; `-` is standard input
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// Pairs as .csv or .geojson, a graph as .graphml or .json
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    /// The format [default: from the file's name, or else CSV or GraphML]
    #[arg(long, value_enum)]
    format: Option<ExportFormat>,
}

pub(super) fn export(args: ExportArgs) -> Result<Exit> {
    let format = match (args.format, args.output.extension()) {
        (None, Some(end)) => {
            Some(ExportFormat::from_str(&end.to_string_lossy(), true).map_err(|_| {
                let message = "end the name in .csv, .geojson, .graphml or .json, or give --format";
                Error::input(message).at(args.output.display())
            })?)
        }
        (format, _) => format,
    };
    files::prepare(&args.output, &[&args.certificate])?;
    let exported = crate::export(&files::read(&args.certificate)?, format);
    deliver(exported.map_err(|error| placed(error, &args.certificate, None))?, &args.output)
}

fn deliver(extracted: Extracted, output: &Path) -> Result<Exit> {
    extracted.notes.iter().for_each(console::note);
    if let Some(bytes) = &extracted.bytes {
        files::write(output, bytes)?;
    }
    console::aside(&extracted.verdict.to_string());
    Ok(Exit::of(extracted.verdict.is_valid()))
}
