//! The paper's approximation scheme for points: a dynamic program over the portals of a randomly
//! shifted quadtree, after Arora. `docs/scheme.md` explains it.

mod dissection;
mod options;
mod plan;
mod program;
mod report;
mod seed;
mod shift;
mod snap;
mod trace;
mod trials;

pub(crate) use options::HELP_HEADING;
pub use options::{SchemeOptions, Seeding};

use super::{Clock, SolveOptions, Solved, count_points};
use crate::model::{Problem, TerminalGroup};
use crate::{Error, Result};
use fastrand::Rng;
use plan::Plan;
use seed::Seed;
use shift::Pipeline;
use snap::Grid;
use trials::Trials;

pub(crate) const NOT_SNAPPED: &str =
    "only --method scheme, for tours and fences of points, has a snapped solution";

const MOST_TERMINALS: usize = 20_000;
/// Beyond this, the budgets that run give curves that are far longer than seeded ones.
const MOST_UNSEEDED: usize = 40;
/// Under a time limit: the share for full tables if seeding may follow, and that for the search.
const FULL_SHARE: f64 = 0.9;
const SEARCH_SHARE: f64 = 0.5;

pub(super) fn solve(
    problem: Problem,
    terminals: &[TerminalGroup],
    options: &SolveOptions,
    clock: &Clock,
) -> Result<Solved> {
    let (scheme, count) = (&options.scheme, count_points(terminals));
    if count > MOST_TERMINALS {
        return Err(Error::limit(format!(
            "the scheme takes up to {MOST_TERMINALS} points, not {count}; use --method search"
        )));
    }
    let may_seed = scheme.may_seed();
    let is_asked = !may_seed || scheme.r.is_some();
    let mut cause = "as asked";
    if scheme.seeding != Seeding::Always {
        cause = "because no full tables suit this instance";
        let plan = match is_asked {
            true => Some(Plan::full(problem, terminals, scheme)?),
            false if count > MOST_UNSEEDED => None,
            false => Plan::full(problem, terminals, scheme).ok().filter(|plan| plan.suits),
        };
        if let Some(plan) = &plan {
            let pipeline = Pipeline { problem, terminals, plan };
            let clock = &clock.share(if may_seed { FULL_SHARE } else { 1.0 });
            let trials = Trials::run(plan, options, clock, |rng| pipeline.full(rng, clock));
            if trials.has_solution() || !may_seed {
                return trials.solved(pipeline, None);
            }
            cause = "because the full tables gave no solution within their limits";
        }
    }
    let plan = &Plan::seeded(terminals, scheme);
    let pipeline = Pipeline { problem, terminals, plan };
    // The search chooses the outer colour, so the grid has to suit any choice.
    let served = terminals.len() - usize::from(problem == Problem::Separation);
    let grid =
        Grid::new(terminals, |_| true, served, plan.units(), &mut Rng::with_seed(options.seed));
    let seed = Seed::search(problem, terminals, &grid, options.seed, &clock.share(SEARCH_SHARE))?;
    let trials = Trials::run(plan, options, clock, |rng| pipeline.seeded(&grid, &seed, rng, clock));
    trials.solved(pipeline, Some((cause, seed.length * grid.scale.to_f64())))
}
