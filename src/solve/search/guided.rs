//! Iterated local search that is guided by a fractional solution: while it anneals, an edge counts
//! for less the more that solution uses it.
//!
//! Where the linear program is nearly whole, its curves are then by far the cheapest, and annealing
//! reaches them even if they are joined up in another way than the given ones.

use super::anneal::{anneal, cool};
use super::budget::WorkBudget;
use super::{FINISHING_TIME, Found, finish, halving};
use crate::exact::Point;
use crate::model::{Curve, Problem, TerminalGroup};
use crate::planar::{Discounts, EmbeddedCurves, Polygons};
use crate::solve::{Clock, WorkLimit, count_points};
use crate::{Error, Result};
use fastrand::Rng;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// The trials of a cycle: the share of its length that an edge with a whole strand is let off, and
/// the share of the usual temperature.
const TRIALS: [(f64, f32); 2] = [(0.5, 0.3), (0.25, 0.8)];
/// The share of a trial that is guided, and the temperature of the rest, which has true lengths.
const GUIDED_SHARE: f64 = 0.7;
const POLISHING_TEMPERATURE: f32 = 0.25;
/// The cycles for an effort of 1. More effort makes them both more and longer.
const CYCLES: f64 = 4.0;

/// Pairs of terminals, each with the number of strands that a fractional solution has between them.
pub(in crate::solve) type Guide<'a> = Vec<([&'a Point; 2], f32)>;

/// Shortens feasible curves with the work of [`shortest`](super::shortest).
pub(in crate::solve) fn guided(
    problem: Problem,
    terminals: &[TerminalGroup],
    (given, guide): (&[Curve], &Guide),
    seed: u64,
    effort: f64,
    clock: &Clock,
) -> Result<Found> {
    let clock = &clock.ending_earlier(FINISHING_TIME * count_points(terminals) as u32);
    let lost = || Error::internal("the given curves were lost");
    let polygons = Polygons::of(problem, terminals, given)?;
    let mut best = polygons.tightened().ok_or_else(lost)?;
    best.remove_free_sites().ok_or_else(lost)?;
    let sites = best.mesh.sites;
    let numbers: FxHashMap<_, _> = sites.terminals().map(|at| (sites.point(at), at)).collect();
    let discounts = TRIALS.map(|(discount, _)| -> Discounts {
        let factor = |(ends, strands): &([&Point; 2], f32)| {
            let (a, b) = (*numbers.get(ends[0])?, *numbers.get(ends[1])?);
            Some(([a.min(b), a.max(b)], 1.0 - discount * f64::from(strands.min(1.0))))
        };
        guide.iter().filter_map(factor).collect()
    });
    let (mut rng, cycles) = (Rng::with_seed(seed), (CYCLES * effort.sqrt()).ceil() as usize);
    let mut budget = WorkBudget::new(halving::work_on(&best, effort), clock);
    for left in (1..=cycles).rev().take_while(|_| !clock.expired()) {
        let done = 1.0 - left as f64 / cycles as f64;
        clock.report("improving", done, Some(best.length * sites.scale.to_f64()));
        let [first, second] = [GUIDED_SHARE, 1.0 - GUIDED_SHARE]
            .map(|share| budget.work_limit(share / left as f64, TRIALS.len()));
        let jobs: Vec<_> = discounts.iter().zip(TRIALS).map(|job| (job, rng.fork())).collect();
        let trial = |((discounts, (_, temperature)), mut rng)| {
            let mut curves = reheated(best.clone(), Some(discounts), temperature);
            cool(&mut curves, &first.restarted(), &mut rng, |_, _| ());
            let (work, curves) = (curves.work, reheated(curves, None, POLISHING_TEMPERATURE));
            let second = WorkLimit::new(second.work, clock.share(1.0 / left as f64));
            let curves = anneal(curves, &second, &mut rng, |_, _| ());
            (work + curves.work, curves)
        };
        for (work, curves) in jobs.into_par_iter().map(trial).collect::<Vec<_>>() {
            budget.spend(work);
            if curves.length < best.length {
                best = curves;
            }
        }
    }
    finish(problem, terminals, best)
}

fn reheated<'a>(
    mut curves: EmbeddedCurves<'a>,
    discounts: Option<&'a Discounts>,
    temperature: f32,
) -> EmbeddedCurves<'a> {
    curves.mesh.discounts = discounts;
    curves.measure();
    curves.mesh.measure_spacings();
    curves.mesh.scale_spacings(temperature);
    curves
}
