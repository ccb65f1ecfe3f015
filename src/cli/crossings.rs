//! `noncrossing generate crossings`.

use crate::{Crossings, Result, generate_crossings};

const EXAMPLES: &str = "\
The result is a certificate. Its curves cross the segment 0,0,M+1,0 at x = 1, ..., M.

Examples:
  noncrossing generate crossings -m 99 | noncrossing patch - --segment 0,0,100,0
  noncrossing generate crossings --above '((()))' --below '()()()' -o six.json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The number of crossings, in a random configuration
    #[arg(short = 'm', long, value_name = "M", default_value_t = 20, conflicts_with = "above")]
    crossings: usize,
    /// The number of curves, 1 or 2
    #[arg(long, value_name = "K", default_value_t = 2, conflicts_with = "above")]
    curves: usize,
    /// The arcs above the segment, a bracket for each crossing; unmatched ones lead round its ends
    #[arg(long, value_name = "BRACKETS", requires = "below")]
    above: Option<String>,
    /// The arcs below the segment
    #[arg(long, value_name = "BRACKETS", requires = "above")]
    below: Option<String>,
    /// Write the curves as the fences of a separation, not as tours
    #[arg(long)]
    fences: bool,
}

pub(super) fn certificate(args: Args, seed: u64) -> Result<Vec<u8>> {
    let crossings = match args.above.zip(args.below) {
        Some((above, below)) => Crossings::given(&above, &below),
        None => Crossings::random(args.crossings, args.curves, seed),
    };
    generate_crossings(&if args.fences { crossings.as_fences() } else { crossings })
}
