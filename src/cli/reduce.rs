//! `noncrossing reduce`, and `export` and `decode`, which lead to other solvers and back.

use super::{Exit, InputFlags, OutputFlags, console};
use crate::io::{InputFormat, ReadOptions, Source, read_instance};
use crate::{Error, ExportFormat, Extracted, Result, files, reduce_max2sat, reduce_steiner};
use clap::ValueEnum;
use std::path::{Path, PathBuf};

/// Build an NP-hardness instance from a formula or a Steiner instance
#[derive(clap::Args)]
#[command(after_help = "Examples:
  noncrossing reduce max2sat formula.cnf --unsatisfied 2 -o hard.json
  noncrossing reduce steiner lin01.stp --budget 503 -o hard.json")]
pub(super) struct Args {
    #[command(subcommand)]
    reduction: Reduction,
}

#[derive(clap::Subcommand)]
enum Reduction {
    /// Max-2SAT to weighted noncrossing paths (Theorem 1.6)
    #[command(name = "max2sat", allow_negative_numbers = true)]
    #[command(after_help = "Examples:
  noncrossing reduce max2sat formula.cnf --unsatisfied 2 -o hard.json
  noncrossing reduce max2sat formula.wcnf --unsatisfied 50 --assignment solver.out -o hard.json")]
    Max2Sat {
        /// DIMACS CNF or WCNF; `-` is standard input
        formula: PathBuf,
        /// The most weight that an assignment may leave unsatisfied
        #[arg(long, value_name = "U", value_parser = whole_number)]
        unsatisfied: u128,
        /// A solver's `v` lines; the certificate then holds their paths
        #[arg(long, value_name = "FILE")]
        assignment: Option<PathBuf>,
        #[command(flatten)]
        output: OutputFlags,
    },
    /// Planar Steiner tree to two noncrossing spanning trees (Theorem 1.4)
    #[command(allow_negative_numbers = true)]
    #[command(after_help = "Examples:
  noncrossing reduce steiner lin01.stp --budget 503 -o hard.json
  noncrossing reduce steiner lin01.stp --budget 503 --tree lin01.ost -o hard.json")]
    Steiner {
        /// A planar graph with whole weights and terminals of one colour; `-` is standard input
        #[arg(value_name = "GRAPH")]
        input: PathBuf,
        /// The most that a Steiner tree may weigh
        #[arg(long, value_name = "K", value_parser = whole_number)]
        budget: u128,
        /// A PACE solution or a graph-trees certificate; the certificate then holds two trees
        #[arg(long, value_name = "FILE")]
        tree: Option<PathBuf>,
        #[command(flatten)]
        output: OutputFlags,
        #[command(flatten)]
        reading: Box<InputFlags>,
    },
}

fn whole_number(text: &str) -> Result<u128, &'static str> {
    text.parse().map_err(|_| "give a whole number from 0 up")
}

pub(super) fn run(args: Args) -> Result<Exit> {
    let (Reduction::Max2Sat { formula: input, assignment: witness, output, .. }
    | Reduction::Steiner { input, tree: witness, output, .. }) = &args.reduction;
    keep_inputs(input, witness.as_deref(), output.output.as_deref())?;
    output.prepare(&[input])?;
    let witness = witness.as_ref().map(Source::open).transpose()?;
    let reduced = match &args.reduction {
        Reduction::Max2Sat { unsatisfied, .. } => {
            let options = ReadOptions { format: Some(InputFormat::Formula), ..Default::default() };
            let formula = read_instance(&Source::open(input)?, &options)?.instance;
            reduce_max2sat(&formula, *unsatisfied, witness.as_ref())
        }
        Reduction::Steiner { budget, reading, .. } => {
            reduce_steiner(&reading.read(input)?, *budget, witness.as_ref())
        }
    };
    let reduced = reduced.map_err(|error| placed(error, input, witness.as_ref()))?;
    output.emit(&reduced.certificate, &reduced.verdict, &Default::default())
}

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
    keep_inputs(&args.certificate, args.solution.as_deref(), Some(&args.output))?;
    files::ensure_writable(&args.output)?;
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
    keep_inputs(&args.certificate, None, Some(&args.output))?;
    files::ensure_writable(&args.output)?;
    let exported = crate::export(&files::read(&args.certificate)?, format);
    deliver(exported.map_err(|error| placed(error, &args.certificate, None))?, &args.output)
}

/// Refuses to read standard input twice, or to write over an input.
fn keep_inputs(first: &Path, second: Option<&Path>, output: Option<&Path>) -> Result<()> {
    if files::is_standard_stream(first) && second.is_some_and(files::is_standard_stream) {
        return Err(Error::input("standard input can be read only once; give `-` for one file"));
    }
    let mut inputs = second.into_iter().chain([first]);
    output
        .map_or(Ok(()), |output| inputs.try_for_each(|input| files::ensure_distinct(input, output)))
}

/// Names the first input in an error, unless the error names the second.
fn placed(error: Error, first: &Path, second: Option<&Source>) -> Error {
    match second {
        Some(source) if error.to_string().starts_with(&format!("{}: ", source.name())) => error,
        _ => error.at(files::name(first)),
    }
}

fn deliver(extracted: Extracted, output: &Path) -> Result<Exit> {
    if let Some(bytes) = &extracted.bytes {
        files::write(output, bytes)?;
    }
    console::aside(&extracted.verdict.to_string());
    Ok(if extracted.verdict.is_valid() { Exit::Done } else { Exit::False })
}
