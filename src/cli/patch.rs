//! `noncrossing patch`.

use super::{Exit, OutputFlags, check, console};
use crate::exact::{Number, Point};
use crate::patch::{Closed, SimplifyOptions};
use crate::render::Subject;
use crate::{Result, Scope, files};
use serde_json::{Map, json};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  noncrossing patch tours.json --segment 0,5,10,5 -o patched.json --picture patched.svg
  noncrossing patch tours.json --segment 0,5,10,5 --portal 2,5 -o patched.json
  noncrossing patch tours.json --r 41 --seed 7 -o simple.json";

/// Reroute curves so that they cross a segment, or a whole dissection, only a few times
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(group = clap::ArgGroup::new("along").required(true).args(["segment", "r"]))]
pub(super) struct Args {
    /// Tours, a separation or an earlier patch; `-` is standard input
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// Leave at most 6 crossings of this segment S, and add at most 12 |S| to the length
    #[arg(long, value_name = "X1,Y1,X2,Y2", allow_hyphen_values = true, value_parser = segment)]
    segment: Option<[Point; 2]>,
    /// Move those crossings to this point of the segment
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, value_parser = point)]
    #[arg(conflicts_with = "r")]
    portal: Option<Point>,
    /// Make the curves R-simple for a randomly shifted dissection
    #[arg(long, value_name = "R")]
    r: Option<u32>,
    /// The seed of the random shift
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The cells whose boundaries are patched
    #[arg(long, value_enum, default_value_t, conflicts_with = "segment")]
    scope: Scope,
    /// The curves span L of the smallest cells [default: a power of two near the terminal count]
    #[arg(long, value_name = "L", conflicts_with = "segment")]
    grid: Option<u32>,
    #[command(flatten)]
    output: OutputFlags,
}

fn numbers<const N: usize>(text: &str) -> Result<[Number; N], String> {
    let numbers = text.split(',').map(|number| number.trim().parse());
    let numbers: Vec<Number> = numbers.collect::<Result<_>>().map_err(|error| error.to_string())?;
    numbers.try_into().map_err(|_| format!("give {N} numbers with commas between them"))
}

fn point(text: &str) -> Result<Point, String> {
    numbers(text).map(Point::from)
}

fn segment(text: &str) -> Result<[Point; 2], String> {
    numbers(text).map(|[x1, y1, x2, y2]| [Point::new(x1, y1), Point::new(x2, y2)])
}

pub(super) fn run(args: Args) -> Result<Exit> {
    args.output.prepare(&[&args.certificate])?;
    args.output.admit(Subject::Curves)?;
    let in_file = |error: crate::Error| error.at(files::name(&args.certificate));
    let closed = match Closed::read(&files::read(&args.certificate)?).map_err(in_file)? {
        Ok(closed) => closed,
        Err(verdict) => {
            console::note("nothing is patched, because the certificate is invalid");
            console::print(&check::report(&verdict, &Map::new(), args.output.json))?;
            return Ok(Exit::False);
        }
    };
    let options = SimplifyOptions { seed: args.seed, scope: args.scope, grid: args.grid };
    let patched = match &args.segment {
        Some(segment) => closed.patch(segment, args.portal.as_ref()),
        None => closed.make_r_simple(args.r.unwrap_or_default(), &options),
    };
    let patched = patched.map_err(in_file)?;
    if !args.output.json {
        console::note(format!("the length changed by {:+.4}%", 100.0 * (patched.growth - 1.0)));
    }
    let details = Map::from_iter([("growth".into(), json!(patched.growth))]);
    args.output.emit(&patched.certificate, &patched.verdict, &details)
}
