//! `noncrossing reduce`.

use super::input::announce;
use super::{Exit, InputFlags, OutputFlags, console};
use crate::io::{Dialect, InputFormat, ReadOptions, Source, read_instance};
use crate::render::Subject;
use crate::{Error, Result, files, reduce_max2sat, reduce_steiner};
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
        /// A solver's output or a list of literals; the certificate then holds its paths
        #[arg(long, value_name = "FILE")]
        assignment: Option<PathBuf>,
        /// Whether the clauses begin with a weight [default: found from the content]
        #[arg(long, value_enum)]
        dialect: Option<Dialect>,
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
        /// A PACE solution, edge list or graph-trees certificate; the result then holds two trees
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
    let mut inputs: Vec<&Path> = witness.iter().chain([input]).map(PathBuf::as_path).collect();
    if let Reduction::Steiner { reading, .. } = &args.reduction {
        inputs = reading.along_with(&inputs);
    }
    output.prepare(&inputs)?;
    let is_steiner = matches!(args.reduction, Reduction::Steiner { .. });
    output.admit(if is_steiner { Subject::Graphs } else { Subject::Curves })?;
    let witness = witness.as_ref().map(Source::open).transpose()?;
    let (reduced, details) = match &args.reduction {
        Reduction::Max2Sat { unsatisfied, dialect, .. } => {
            let format = Some(InputFormat::Formula);
            let options = ReadOptions { format, dialect: *dialect, ..Default::default() };
            let formula = read_instance(&Source::open(input)?, &options)?;
            let (formula, details) = announce(formula, output.json);
            (reduce_max2sat(&formula, *unsatisfied, witness.as_ref()), details)
        }
        Reduction::Steiner { budget, reading, .. } => {
            let (graph, details) = reading.read(input, true, output.json)?;
            (reduce_steiner(&graph, *budget, witness.as_ref()), details)
        }
    };
    let reduced = reduced.map_err(|error| placed(error, input, witness.as_ref()))?;
    reduced.notes.iter().for_each(console::note);
    output.emit(&reduced.certificate, &reduced.verdict, &details)
}

/// Names the first input in an error, unless the error names the second.
pub(super) fn placed(error: Error, first: &Path, second: Option<&Source>) -> Error {
    match second {
        Some(source) if error.to_string().starts_with(&format!("{}: ", source.name())) => error,
        _ => error.at(files::name(first)),
    }
}
