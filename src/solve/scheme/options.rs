//! The settings of the scheme.

use crate::check::simplicity::MAX_R;
use crate::{Error, Result};
use std::ops::RangeInclusive;

pub(crate) const HELP_HEADING: &str = "The scheme for points";
const DEFAULT_MEGABYTES: u32 = 4096;

/// The settings of [`Method::Scheme`](crate::Method::Scheme) for points. What is left out is chosen
/// to suit the instance.
#[derive(Clone, Debug, Default, PartialEq, Eq, clap::Args)]
#[command(next_help_heading = HELP_HEADING)]
#[non_exhaustive]
pub struct SchemeOptions {
    /// Use the paper's rule: a boundary crossed m times has a grid of at most R²/m portals
    #[arg(long, value_name = "R", conflicts_with = "portals")]
    pub r: Option<u32>,
    /// Give each boundary P evenly spaced portals, however often it is crossed
    #[arg(long, value_name = "P")]
    pub portals: Option<u32>,
    /// The most times that one curve crosses the rim of a cell
    #[arg(long, value_name = "K")]
    pub crossings: Option<u32>,
    /// The most crossings in one portal (6 unless given)
    #[arg(long, value_name = "K")]
    pub per_portal: Option<u32>,
    /// The number of random shifts, of which the best is kept
    #[arg(long, value_name = "N")]
    pub shifts: Option<u32>,
    /// Whether the tables hold only states near a solution of the search
    #[arg(long, value_enum, default_value_t)]
    pub seeding: Seeding,
    /// The limit on the tables, in megabytes (4096 unless given)
    #[arg(long, value_name = "MB")]
    pub memory: Option<u32>,
}

/// When the scheme starts from a solution of the search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Seeding {
    /// If the instance is large and no budget is given, or the full tables hold no solution
    #[default]
    Auto,
    /// Always, under the paper's rule
    Always,
    /// Never
    Never,
}

fn within(flag: &str, value: Option<u32>, range: RangeInclusive<u32>) -> Result<()> {
    if value.is_none_or(|value| range.contains(&value)) {
        return Ok(());
    }
    Err(Error::input(format!("--{flag} must be from {} to {}", range.start(), range.end())))
}

impl SchemeOptions {
    /// `applies` says whether the scheme for points is what will run.
    pub(in crate::solve) fn validate(&self, applies: bool) -> Result<()> {
        if !applies && *self != Self::default() {
            return Err(Error::input(
                "--r, --portals, --crossings, --per-portal, --shifts, --seeding and --memory are for \
                 tours and fences of points with --method scheme",
            ));
        }
        within("r", self.r, 1..=MAX_R as u32)?;
        within("portals", self.portals, 1..=1000)?;
        within("crossings", self.crossings, 2..=32)?;
        within("per-portal", self.per_portal, 1..=10)?;
        within("shifts", self.shifts, 1..=1_000_000)?;
        within("memory", self.memory, 1..=u32::MAX)?;
        if self.r.is_some() && self.portals.is_some() {
            return Err(Error::input("--r and --portals are two rules for portals; give one"));
        }
        if self.seeding == Seeding::Always && self.needs_full_tables() {
            return Err(Error::input(
                "seeded tables follow the paper's rule alone; give --r, and leave out --portals, \
                 --crossings and --per-portal",
            ));
        }
        Ok(())
    }

    pub(super) fn may_seed(&self) -> bool {
        self.seeding != Seeding::Never && !self.needs_full_tables()
    }

    fn needs_full_tables(&self) -> bool {
        self.portals.or(self.crossings).or(self.per_portal).is_some()
    }

    pub(super) fn megabytes(&self) -> u32 {
        self.memory.unwrap_or(DEFAULT_MEGABYTES)
    }
}
