//! The command line: arguments, messages and exit codes. The jobs are the library's.

mod check;
mod console;

#[cfg(feature = "full")]
mod certify;
#[cfg(feature = "full")]
mod crossings;
#[cfg(feature = "full")]
mod draw;
#[cfg(feature = "full")]
mod extract;
#[cfg(feature = "full")]
mod generate;
#[cfg(feature = "full")]
mod input;
#[cfg(feature = "full")]
mod inspect;
#[cfg(feature = "full")]
mod manual;
#[cfg(feature = "full")]
mod output;
#[cfg(feature = "full")]
mod patch;
#[cfg(feature = "full")]
mod reduce;
#[cfg(feature = "full")]
mod reproduce;
#[cfg(feature = "full")]
mod schema;
#[cfg(feature = "full")]
mod solve;
#[cfg(feature = "full")]
mod threads;

#[cfg(feature = "full")]
use {input::InputFlags, output::OutputFlags, threads::ThreadFlags};

use clap::Parser;
use std::process::ExitCode;

/// How a command ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Exit {
    /// Every claim holds.
    Done = 0,
    /// The file was understood, and a claim in it is false.
    False = 1,
    /// A wrong call, unreadable input, an infeasible instance, or a limit passed.
    Failed = 2,
    /// The solution is valid, but the `--epsilon` asked for is not proved.
    #[cfg(feature = "full")]
    Unproved = 3,
}

impl Exit {
    /// The end of a command whose claims all hold, or do not.
    fn of(all_hold: bool) -> Self {
        if all_hold { Self::Done } else { Self::False }
    }
}

const AFTER_HELP: &str = "\
Examples:
  noncrossing solve separate points.csv -o fences.json --picture fences.svg
  noncrossing check fences.json --instance points.csv
  noncrossing help solve

Exit codes:
  0  done; every claim holds
  1  the file was understood, and a claim in it is false
  2  wrong call, unreadable input, no feasible solution, or a limit passed
  3  `solve` wrote a valid solution, but did not prove the --epsilon asked for";

/// Short noncrossing tours, fences, trees and paths for coloured points, with exact proofs
#[derive(Parser)]
#[command(name = "noncrossing", version, after_help = AFTER_HELP, max_term_width = 100)]
enum Command {
    #[cfg(feature = "full")]
    Solve(solve::Args),
    Check(check::Args),
    #[cfg(feature = "full")]
    Certify(certify::Args),
    #[cfg(feature = "full")]
    Inspect(inspect::Args),
    #[cfg(feature = "full")]
    Draw(draw::Args),
    #[cfg(feature = "full")]
    Patch(patch::Args),
    #[cfg(feature = "full")]
    Reduce(reduce::Args),
    #[cfg(feature = "full")]
    Decode(extract::DecodeArgs),
    #[cfg(feature = "full")]
    Export(extract::ExportArgs),
    #[cfg(feature = "full")]
    Generate(generate::Args),
    #[cfg(feature = "full")]
    Reproduce(reproduce::Args),
    #[cfg(feature = "full")]
    Schema(schema::Args),
    #[cfg(feature = "full")]
    Completions(manual::CompletionsArgs),
    #[cfg(feature = "full")]
    Man(manual::ManArgs),
}

impl Command {
    fn run(self) -> crate::Result<Exit> {
        match self {
            #[cfg(feature = "full")]
            Self::Solve(args) => solve::run(args),
            Self::Check(args) => check::run(args),
            #[cfg(feature = "full")]
            Self::Certify(args) => certify::run(args),
            #[cfg(feature = "full")]
            Self::Inspect(args) => inspect::run(args),
            #[cfg(feature = "full")]
            Self::Draw(args) => draw::run(args),
            #[cfg(feature = "full")]
            Self::Patch(args) => patch::run(args),
            #[cfg(feature = "full")]
            Self::Reduce(args) => reduce::run(args),
            #[cfg(feature = "full")]
            Self::Decode(args) => extract::decode(args),
            #[cfg(feature = "full")]
            Self::Export(args) => extract::export(args),
            #[cfg(feature = "full")]
            Self::Generate(args) => generate::run(args),
            #[cfg(feature = "full")]
            Self::Reproduce(args) => reproduce::run(args),
            #[cfg(feature = "full")]
            Self::Schema(args) => schema::run(args),
            #[cfg(feature = "full")]
            Self::Completions(args) => manual::completions(args),
            #[cfg(feature = "full")]
            Self::Man(args) => manual::man(args),
        }
    }
}

/// A refusal quotes an argument, such as a file's name, so it is made from escaped arguments.
fn parse() -> Command {
    Command::try_parse().unwrap_or_else(|refusal| {
        let escaped =
            std::env::args_os().map(|word| crate::text::one_line(&word.to_string_lossy()));
        Command::try_parse_from(escaped).err().unwrap_or(refusal).exit()
    })
}

/// Runs the command that the process was started with.
pub fn run() -> ExitCode {
    let exit = parse().run().unwrap_or_else(|error| {
        console::error(&error);
        Exit::Failed
    });
    ExitCode::from(exit as u8)
}
