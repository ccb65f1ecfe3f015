//! `noncrossing certify`.

use super::solve::{catch_interrupt, progress_bar, seconds, unproved};
use super::threads::ThreadFlags;
use super::{Exit, InputFlags, OutputFlags, console};
use crate::certify::certify_reporting;
use crate::render::Subject;
use crate::{CertifyOptions, Result, Task};
use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

/// Make a certificate of someone else's solution, or name its fault
///
/// The solution is read exactly, and only --snap and --touching move a point. A ring may repeat its
/// first point.
#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "Examples:
  noncrossing certify tours berlin52.tsp berlin52.opt.tour -o tour.json
  noncrossing certify separate points.csv fences.geojson --picture fences.svg
  noncrossing certify tours points.csv vertices.csv --snap 1e-9 --touching --bound
  noncrossing certify paths pairs.csv paths.wkt --json
  noncrossing certify trees instance.gr solution.txt"
)]
pub(super) struct Args {
    /// The problem that is solved
    #[arg(value_enum)]
    problem: Problem,
    /// The coloured points or the graph; `-` is standard input
    #[arg(value_name = "INPUT")]
    instance: PathBuf,
    /// Curves as WKT, GeoJSON, rows of `x,y,color` or a list of nodes; in a graph, walks or edges
    solution: PathBuf,
    /// The sheet or layer that has the curves (name, or number from 1)
    #[arg(long, value_name = "NAME")]
    solution_sheet: Option<String>,
    /// A vertex within this distance of a terminal is that terminal
    #[arg(long, value_name = "D")]
    snap: Option<f64>,
    /// Curves may touch; they are pulled apart, which adds at most 1e-7 of the length
    #[arg(long)]
    touching: bool,
    /// Also prove a lower bound, which tells how far from optimal the solution can be
    #[arg(long)]
    bound: bool,
    /// Work on the bound until length <= (1 + E) * optimum is proved; exit 3 if it is not
    #[arg(long, value_name = "E")]
    epsilon: Option<f64>,
    /// Prove a bound, and end that work after this time for the whole run
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// List every violation, up to 1,000
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    threads: ThreadFlags,
    #[command(flatten)]
    input: InputFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Problem {
    /// One closed curve through each colour, in the plane or in a plane graph
    Tours,
    /// Closed fences that give each colour its own region
    #[value(alias = "separation")]
    Separate,
    /// One path for each pair of points
    Paths,
    /// One tree for each colour of a plane graph
    Trees,
}

pub(super) fn run(args: Args) -> Result<Exit> {
    args.threads.run(|| certify(&args))
}

fn certify(args: &Args) -> Result<Exit> {
    let started = Instant::now();
    args.output.prepare(&args.input.along_with(&[&args.instance, &args.solution]))?;
    let task = match args.problem {
        Problem::Tours => Task::Tours,
        Problem::Separate => Task::Separate,
        Problem::Paths => Task::Paths,
        Problem::Trees => Task::Trees,
    };
    let (instance, mut details) =
        args.input.read(&args.instance, task == Task::Trees, args.output.json)?;
    args.output.admit(Subject::solution_of(&instance))?;
    let solution = args.input.open(&args.solution)?;
    let Args { snap, touching, bound, epsilon, all, .. } = *args;
    let mut options = CertifyOptions {
        snap,
        touching,
        bound,
        epsilon,
        time_limit: args.time_limit.map(|limit| limit.saturating_sub(started.elapsed())),
        all,
        threads: args.threads.threads,
        reading: args.input.naming(),
        solution_sheet: args.solution_sheet.clone(),
        ..CertifyOptions::default()
    };
    let mut listener = None;
    if options.wants_bound() {
        (options.interrupt, listener) = (catch_interrupt(), progress_bar());
    }
    let certified = certify_reporting(task, &instance, &solution, &options, listener)?;
    certified.notes.iter().for_each(console::note);
    if options.interrupt.load(Ordering::Relaxed) {
        console::note("interrupted; this is the best bound so far");
    }
    details.extend(snap.map(|_| ("snapped".into(), certified.snapped.into())));
    details.extend(certified.hint.as_deref().map(|hint| ("hint".into(), hint.into())));
    let exit = args.output.emit(&certified.certificate, &certified.verdict, &details)?;
    certified.hint.iter().for_each(console::note);
    let advice =
        "`solve --start` may shorten it, or allow a longer --time-limit or a larger --epsilon";
    let missed = epsilon.filter(|_| certified.verdict.is_valid() && !certified.meets_epsilon);
    Ok(missed.map_or(exit, |gap| unproved(gap, advice)))
}
