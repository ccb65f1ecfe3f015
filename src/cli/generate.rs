//! `noncrossing generate`.

use super::Exit;
use crate::{Pattern, Result, files, generate};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  noncrossing generate clustered --points 5000 --colors 3 --seed 7 -o clusters.csv
  noncrossing generate spiral | noncrossing solve tours - --picture spiral.svg
  noncrossing generate uniform --points 200 --colors 100 -o pairs.csv";

/// Write an instance, made from a seed
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(subcommand)]
    shape: Shape,
    /// The seed of all random choices
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The file to write; `-` is standard output
    #[arg(short, long, global = true, value_name = "FILE", default_value = "-")]
    output: PathBuf,
}

#[derive(clap::Subcommand)]
enum Shape {
    /// Points evenly at random in a square, with the colours mixed
    Uniform(Size),
    /// Round clusters of many sizes, each mostly of one colour
    Clustered(Size),
    /// A square lattice, with the colours mixed
    Lattice(Size),
    /// Interlocking spiral arms, one for each colour
    Spiral(Size),
    /// Closed curves that cross one segment many times, as a certificate to `patch`
    Crossings(super::crossings::Args),
}

#[derive(clap::Args)]
struct Size {
    /// The number of points
    #[arg(short = 'n', long, value_name = "N", default_value_t = 1000)]
    points: usize,
    /// The number of colours; half the number of points gives pairs for `solve paths`
    #[arg(long, visible_alias = "colours", value_name = "K", default_value_t = 2)]
    colors: usize,
}

pub(super) fn run(args: Args) -> Result<Exit> {
    files::ensure_writable(&args.output)?;
    let table = |pattern, size: Size| generate(pattern, size.points, size.colors, args.seed);
    let bytes = match args.shape {
        Shape::Uniform(size) => table(Pattern::Uniform, size)?.into_bytes(),
        Shape::Clustered(size) => table(Pattern::Clustered, size)?.into_bytes(),
        Shape::Lattice(size) => table(Pattern::Lattice, size)?.into_bytes(),
        Shape::Spiral(size) => table(Pattern::Spiral, size)?.into_bytes(),
        Shape::Crossings(shape) => super::crossings::certificate(shape, args.seed)?,
    };
    files::write(&args.output, &bytes)?;
    Ok(Exit::Done)
}
