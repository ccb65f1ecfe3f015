//! `noncrossing solve`.

use super::{Exit, InputFlags, OutputFlags, console};
use crate::certify::read_start;
use crate::render::Subject;
use crate::solve::scheme::{self, SchemeOptions};
use crate::solve::{Listener, Method, SolveOptions, Task, solve_reporting};
use crate::{Error, Result, files};
use clap::ValueEnum;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

const EXAMPLES: &str = "\
Examples:
  noncrossing solve separate penguins.csv -o fences.json --picture fences.svg
  noncrossing solve separate penguins.csv --clearance 0.02 -o thick.json
  noncrossing solve tours cities.csv --time-limit 30 --json
  noncrossing solve tours cities.csv --epsilon 0.05 -o tours.json
  noncrossing solve tours cities.csv --start tours.json --time-limit 60 -o shorter.json
  noncrossing solve trees streets.graphml -o trees.json

Ctrl-C writes the best solution so far; a second Ctrl-C stops at once.";

/// Find a short solution, and prove it
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(super) struct Args {
    problem: TaskWord,
    /// The points or the graph; `-` is standard input
    input: PathBuf,
    #[command(flatten)]
    output: OutputFlags,
    /// The algorithm
    #[arg(long, default_value = "search")]
    method: MethodWord,
    /// Work until the certificate proves length <= (1 + E) * optimum; exit 3 if it does not
    #[arg(long, value_name = "E")]
    epsilon: Option<f64>,
    /// The time for the whole run; without it the work is fixed and the result reproducible
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Begin at this solution: a certificate, or what `certify` reads; the result is no longer
    #[arg(long, value_name = "CERT|CURVES")]
    start: Option<PathBuf>,
    /// Keep each curve this far from the other curves, and from the points that it need not visit
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    clearance: Option<String>,
    /// The seed of all random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    #[command(flatten)]
    scheme: SchemeOptions,
    /// Also write the portal-respecting solution of the snapped points, with its r-simplicity claim
    #[arg(long, value_name = "CERT", help_heading = scheme::HELP_HEADING)]
    snapped: Option<PathBuf>,
    #[command(flatten)]
    reading: InputFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum TaskWord {
    /// One closed curve through each colour; in a plane graph, of 1 or 2 colours
    Tours,
    /// Closed fences that give each colour its own region
    Separate,
    /// One path for each pair of points of one colour
    Paths,
    /// One tree for each of 1 or 2 colours of a plane graph
    Trees,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodWord {
    /// Local search, for any size
    Search,
    /// The paper's approximation scheme, at a budget that can run
    Scheme,
    /// A proven optimum, for small instances
    Exact,
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("give a number of seconds, such as 30 or 0.5")
}

pub(super) fn run(args: Args) -> Result<Exit> {
    let started = Instant::now();
    let mut inputs = args.reading.along_with(&[&args.input]);
    inputs.extend(args.start.as_deref());
    args.output.prepare(&inputs)?;
    if let Some(snapped) = &args.snapped {
        if !matches!(args.method, MethodWord::Scheme) {
            return Err(Error::input(scheme::NOT_SNAPPED));
        }
        args.output.prepare_further(snapped, &inputs)?;
    }
    let needs_graph = matches!(args.problem, TaskWord::Trees);
    let (instance, mut details) = args.reading.read(&args.input, needs_graph, args.output.json)?;
    args.output.admit(Subject::solution_of(&instance))?;
    let task = match args.problem {
        TaskWord::Tours => Task::Tours,
        TaskWord::Separate => Task::Separate,
        TaskWord::Paths => Task::Paths,
        TaskWord::Trees => Task::Trees,
    };
    let start = args.start.as_deref().map(|path| {
        let (source, reading) = (args.reading.open(path)?, args.reading.naming());
        read_start(task, &instance, &source, reading, args.threads)
    });
    let start = start.transpose()?;
    let options = SolveOptions {
        method: match args.method {
            MethodWord::Search => Method::Search,
            MethodWord::Scheme => Method::Scheme,
            MethodWord::Exact => Method::Exact,
        },
        epsilon: args.epsilon,
        time_limit: args.time_limit.map(|limit| limit.saturating_sub(started.elapsed())),
        clearance: args.clearance,
        seed: args.seed,
        threads: args.threads,
        interrupt: catch_interrupt(),
        scheme: args.scheme,
    };
    let solution = solve_reporting(task, &instance, start, &options, progress_bar())
        .map_err(|error| error.at(files::name(&args.input)))?;
    solution.notes().iter().for_each(console::note);
    if options.interrupt.load(Ordering::Relaxed) {
        console::note("interrupted; this is the best solution so far");
    }
    details.extend(solution.details.clone());
    let exit = args.output.emit(solution.certificate(), solution.verdict(), &details)?;
    if let Some(path) = &args.snapped {
        files::write(path, &solution.snapped_certificate()?)?;
    }
    match options.target() {
        Some(target) if !solution.meets_epsilon() => {
            let thinner = options.clearance.as_ref().map_or("", |_| ", or a smaller --clearance");
            let advice = format!("allow a longer --time-limit or a larger --epsilon{thinner}");
            Ok(unproved(target, &advice))
        }
        _ => Ok(exit),
    }
}

pub(super) fn unproved(gap: f64, advice: &str) -> Exit {
    console::note(format!("the solution is valid, but a gap of {gap} is not proved; {advice}"));
    Exit::Unproved
}

/// A flag that the first Ctrl-C sets. The second ends the process, as shells expect.
pub(super) fn catch_interrupt() -> Arc<AtomicBool> {
    let interrupt = Arc::new(AtomicBool::new(false));
    let flag = interrupt.clone();
    let handler = move || {
        if flag.swap(true, Ordering::Relaxed) {
            std::process::exit(130);
        }
    };
    if ctrlc::set_handler(handler).is_err() {
        console::note("Ctrl-C cannot be caught here, so it will stop the run with no solution");
    }
    interrupt
}

/// A bar on standard error, if that is a terminal. It is cleared when the listener is dropped.
pub(super) fn progress_bar() -> Option<Listener> {
    const STEPS: f64 = 1000.0;
    let style = ProgressStyle::with_template("{prefix:>10} [{bar:30}] {elapsed:>3} {msg}").ok()?;
    let bar = ProgressBar::new(STEPS as u64).with_style(style.progress_chars("=> "));
    let bar = Some(bar.with_finish(ProgressFinish::AndClear)).filter(|bar| !bar.is_hidden())?;
    bar.enable_steady_tick(Duration::from_millis(250));
    Some(Arc::new(move |stage, done, length| {
        bar.set_prefix(stage.to_owned());
        bar.set_position((done * STEPS) as u64);
        if let Some(length) = length {
            let decimals = (6.0 - length.log10().floor()).clamp(0.0, 12.0) as usize;
            bar.set_message(format!("length {length:.decimals$}"));
        }
    }))
}
