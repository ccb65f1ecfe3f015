//! `noncrossing certify`.

use super::{Exit, InputFlags, OutputFlags, console};
use crate::{Result, Task, certify};
use std::path::PathBuf;

/// Make a certificate of someone else's solution, or name its fault
///
/// The curves are read exactly, and no point is moved. A ring may repeat its first point.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  noncrossing certify tours berlin52.tsp berlin52.opt.tour -o tour.json
  noncrossing certify separate points.csv fences.geojson --picture fences.svg
  noncrossing certify paths pairs.csv paths.wkt --json")]
pub(super) struct Args {
    /// The problem that the curves solve
    #[arg(value_enum)]
    problem: Problem,
    /// The coloured points; `-` is standard input
    #[arg(value_name = "INPUT")]
    instance: PathBuf,
    /// The solution: WKT, GeoJSON, a TSPLIB .tour or a Concorde .sol
    curves: PathBuf,
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    input: InputFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Problem {
    /// One closed curve through each colour
    Tours,
    /// Closed fences that give each colour its own region
    #[value(alias = "separation")]
    Separate,
    /// One path for each pair of points
    Paths,
}

pub(super) fn run(args: Args) -> Result<Exit> {
    args.output.prepare(&args.input.along_with(&[&args.instance, &args.curves]))?;
    let task = match args.problem {
        Problem::Tours => Task::Tours,
        Problem::Separate => Task::Separate,
        Problem::Paths => Task::Paths,
    };
    let instance = args.input.read(&args.instance)?;
    let certified = certify(task, &instance, &args.input.open(&args.curves)?)?;
    certified.notes.iter().for_each(console::note);
    args.output.emit(&certified.certificate, &certified.verdict, &serde_json::Map::new())
}
