//! The paper's approximation scheme for points. `docs/scheme.md` explains it.

mod options;
mod plan;
mod program;
mod report;
mod seed;
mod shift;
mod snap;
mod trace;

pub(crate) use options::HELP_HEADING;
pub use options::{SchemeOptions, Seeding};

use super::{Clock, SolveOptions, Solved};
use crate::model::{Certificate, Problem, TerminalGroup};
use crate::{Error, Result};
use fastrand::Rng;
use plan::Plan;
use program::Halt;
use rayon::prelude::*;
use seed::Seed;
use shift::{Job, Miss, Outcome};
use snap::Grid;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::{Duration, Instant};

pub(crate) const NOT_SNAPPED: &str =
    "only --method scheme, for tours and fences of points, has a snapped solution";

const MOST_TERMINALS: usize = 20_000;
/// Beyond this, the budgets that run give curves that are far longer than seeded ones.
const MOST_UNSEEDED: usize = 40;
/// Under a time limit: the share for full tables if seeding may follow, and that for the search.
const FULL_SHARE: f64 = 0.9;
const SEARCH_SHARE: f64 = 0.5;

/// The shifts that have been run.
#[derive(Default)]
struct Tally {
    /// With the number of its shift, which breaks ties.
    best: Option<(u32, Outcome)>,
    solved: u32,
    tried: u32,
    misses: Vec<(u32, Miss)>,
}

/// The solution, and the portal-respecting one of the snapped instance that it comes from.
pub(crate) fn solve(
    problem: Problem,
    terminals: &[TerminalGroup],
    options: &SolveOptions,
    clock: &Clock,
) -> Result<(Solved, Certificate)> {
    let (scheme, count) =
        (&options.scheme, terminals.iter().map(|g| g.points.len()).sum::<usize>());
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
            true => Some(Plan::full(problem, terminals, scheme)?.0),
            false if count > MOST_UNSEEDED => None,
            false => Plan::full(problem, terminals, scheme).ok().filter(|plan| plan.1).unzip().0,
        };
        if let Some(plan) = &plan {
            let job = Job { problem, terminals, plan };
            let clock = &clock.share(if may_seed { FULL_SHARE } else { 1.0 });
            let tally = Tally::run(plan, options, clock, |rng| job.full(rng, clock));
            if tally.best.is_some() || !may_seed {
                return tally.solved(job, None);
            }
            cause = "because the full tables gave no solution within their limits";
        }
    }
    let plan = &Plan::seeded(terminals, scheme);
    let job = Job { problem, terminals, plan };
    // The search chooses the outer colour, so the grid has to suit any choice.
    let served = terminals.len() - usize::from(problem == Problem::Separation);
    let grid =
        Grid::new(terminals, |_| true, served, plan.units(), &mut Rng::with_seed(options.seed));
    let seed = Seed::search(problem, terminals, &grid, options.seed, &clock.share(SEARCH_SHARE))?;
    let tally = Tally::run(plan, options, clock, |rng| job.seeded(&grid, &seed, rng, clock));
    tally.solved(job, Some((cause, seed.length * grid.scale.to_f64())))
}

impl Tally {
    /// Runs the planned shifts or, under a time limit, as many as there is time for.
    fn run(
        plan: &Plan,
        options: &SolveOptions,
        clock: &Clock,
        shift: impl Fn(&mut Rng) -> Result<Outcome, Miss> + Sync,
    ) -> Self {
        let is_open = clock.deadline.is_some() && options.scheme.shifts.is_none();
        let (shifts, next) = (if is_open { u32::MAX } else { plan.shifts }, AtomicU32::new(0));
        let work = |_| {
            let (mut tally, mut last) = (Self::default(), Duration::ZERO);
            let numbers = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            for number in numbers.take_while(|&number| number < shifts) {
                // Drawing and un-snapping cannot be cut short, so a shift needs time to end.
                if number > 0 && clock.ending_earlier(last).expired() {
                    break;
                }
                let started = Instant::now();
                let best = tally.best.as_ref().map(|(_, best)| best.taut.length);
                clock.report(
                    "shifts",
                    f64::from(number) / f64::from(number.max(plan.shifts)),
                    best,
                );
                let seed = Rng::with_seed(options.seed).u64(..) ^ u64::from(number);
                let mut one = Self { tried: 1, ..Self::default() };
                match shift(&mut Rng::with_seed(seed).fork()) {
                    Ok(outcome) => (one.best, one.solved) = (Some((number, outcome)), 1),
                    Err(miss) => one.misses.push((number, miss)),
                }
                (tally, last) = (tally.and(one), started.elapsed());
            }
            tally
        };
        let workers = plan.at_once.min(rayon::current_num_threads());
        (0..workers).into_par_iter().map(work).reduce(Self::default, Self::and)
    }

    fn and(mut self, other: Self) -> Self {
        let order = |(i, a): &(u32, Outcome), (j, b): &(u32, Outcome)| {
            a.taut.length.total_cmp(&b.taut.length).then(i.cmp(j))
        };
        self.misses.extend(other.misses);
        let best = self.best.into_iter().chain(other.best).min_by(order);
        Self { best, solved: self.solved + other.solved, tried: self.tried + other.tried, ..self }
    }

    /// `seeding` is why there was a seed, and its length.
    fn solved(mut self, job: Job, seeding: Option<(&str, f64)>) -> Result<(Solved, Certificate)> {
        if let Some((_, best)) = self.best {
            return Ok(report::solved(job, best, [self.solved, self.tried], seeding));
        }
        self.misses.sort_by_key(|(number, miss)| (matches!(miss, Miss::NoSolution), *number));
        let advice = "or give --seeding always without --portals and --crossings";
        Err(match self.misses.into_iter().next().map(|(_, miss)| miss) {
            Some(Miss::Failed(error)) => error,
            Some(Miss::Halted(Halt::Memory)) => Error::limit(format!(
                "the tables outgrew their forecast and the limit; lower the budget, raise --memory, {advice}"
            )),
            Some(Miss::Halted(_)) => Error::limit(format!(
                "no table was finished in time; lower the budget, allow more time, {advice}"
            )),
            _ => Error::limit(format!(
                "no solution keeps to this budget in any of {} shifts; raise --crossings or --shifts, {advice}",
                self.tried
            )),
        })
    }
}
