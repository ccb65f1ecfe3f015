//! Independent trials: runs the random shifts, and keeps the best.

use super::plan::Plan;
use super::program::Halt;
use super::report;
use super::shift::{Failure, Outcome, Pipeline};
use crate::solve::{Clock, SolveOptions, Solved};
use crate::{Error, Result};
use fastrand::Rng;
use rayon::prelude::*;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::{Duration, Instant};

/// The shifts that have been run.
#[derive(Default)]
pub(super) struct Trials {
    /// With the number of its shift, which breaks ties.
    best: Option<(u32, Outcome)>,
    solved: u32,
    tried: u32,
    failures: Vec<(u32, Failure)>,
}

impl Trials {
    /// Runs the planned shifts or, under a time limit, as many as there is time for.
    pub(super) fn run(
        plan: &Plan,
        options: &SolveOptions,
        clock: &Clock,
        shift: impl Fn(&mut Rng) -> Result<Outcome, Failure> + Sync,
    ) -> Self {
        let is_open = clock.deadline.is_some() && options.scheme.shifts.is_none();
        let (shifts, next) = (if is_open { u32::MAX } else { plan.shifts }, AtomicU32::new(0));
        let work = |_| {
            let (mut trials, mut last) = (Self::default(), Duration::ZERO);
            let numbers = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            for number in numbers.take_while(|&number| number < shifts) {
                // Drawing and un-snapping cannot be cut short, so a shift needs time to end.
                if number > 0 && clock.ending_earlier(last).expired() {
                    break;
                }
                let started = Instant::now();
                let best = trials.best.as_ref().map(|(_, best)| best.taut.length);
                clock.report(
                    "shifts",
                    f64::from(number) / f64::from(number.max(plan.shifts)),
                    best,
                );
                let seed = Rng::with_seed(options.seed).u64(..) ^ u64::from(number);
                let mut one = Self { tried: 1, ..Self::default() };
                match shift(&mut Rng::with_seed(seed).fork()) {
                    Ok(outcome) => (one.best, one.solved) = (Some((number, outcome)), 1),
                    Err(failure) => one.failures.push((number, failure)),
                }
                (trials, last) = (trials.and(one), started.elapsed());
            }
            trials
        };
        let workers = plan.at_once.min(rayon::current_num_threads());
        (0..workers).into_par_iter().map(work).reduce(Self::default, Self::and)
    }

    pub(super) fn has_solution(&self) -> bool {
        self.best.is_some()
    }

    fn and(mut self, other: Self) -> Self {
        let order = |(i, a): &(u32, Outcome), (j, b): &(u32, Outcome)| {
            a.taut.length.total_cmp(&b.taut.length).then(i.cmp(j))
        };
        self.failures.extend(other.failures);
        let best = self.best.into_iter().chain(other.best).min_by(order);
        Self { best, solved: self.solved + other.solved, tried: self.tried + other.tried, ..self }
    }

    /// `seeding` is why there was a seed, and its length.
    pub(super) fn solved(
        mut self,
        pipeline: Pipeline,
        seeding: Option<(&str, f64)>,
    ) -> Result<Solved> {
        if let Some((_, best)) = self.best {
            return Ok(report::solved(pipeline, best, [self.solved, self.tried], seeding));
        }
        self.failures
            .sort_by_key(|(number, failure)| (matches!(failure, Failure::NoSolution), *number));
        let advice = "or give --seeding always without --portals and --crossings";
        Err(match self.failures.into_iter().next().map(|(_, failure)| failure) {
            Some(Failure::Error(error)) => error,
            Some(Failure::Halted(Halt::Memory)) => Error::limit(format!(
                "the tables outgrew their forecast and the limit; lower the budget, raise --memory, {advice}"
            )),
            Some(Failure::Halted(_)) => Error::limit(format!(
                "no table was finished in time; lower the budget, allow more time, {advice}"
            )),
            _ => Error::limit(format!(
                "no solution keeps to this budget in any of {} shifts; raise --crossings or --shifts, {advice}",
                self.tried
            )),
        })
    }
}
