//! Successive halving: solutions in several layouts are annealed in stages, each of which keeps the
//! shortest third. The last one gets the rest of the work.

use super::anneal::{anneal, suits_windows};
use super::budget::WorkBudget;
use super::multilevel::{POPULATION_SIZE, TRIAL_WORK, build, size};
use crate::planar::{EmbeddedCurves, Layout, Sites};
use crate::solve::{Clock, WorkLimit};
use fastrand::Rng;
use rayon::prelude::*;

/// The work of adding one terminal to the curves.
const BUILDING_WORK: f64 = 150.0;

/// The share of the work that goes to samples of the terminals.
const SAMPLE_SHARE: f64 = 0.08;

/// Bundles get up to so many times the work, but no more than curves of this size.
const THICKEST: f64 = 3.0;
const THICK_SIZE: usize = 50_000;

const MOST_ENTRANTS: usize = 96;

/// Each stage keeps one solution in so many.
const CULL: usize = 3;

/// More solutions than one for each layout enter only if each gets this much work for each segment.
const ENTRY_WORK: f64 = 6000.0;

pub(super) fn search<'a>(
    sites: &'a Sites,
    layouts: &[Layout],
    effort: f64,
    clock: &Clock,
    rng: &mut Rng,
) -> Option<EmbeddedCurves<'a>> {
    clock.report("starting", 0.0, None);
    let guess = WorkBudget::new(work(sites.all.len(), effort), clock).left();
    let each = SAMPLE_SHARE * guess / layouts.len() as f64;
    let mut population = build(sites, layouts, each, &clock.share(0.5), rng)?;
    let size = size(&population[0]);
    let mut budget = WorkBudget::new(work_on(&population[0], effort), clock);
    // In a large instance the layouts differ by little, and one long cooling gains more.
    let halving_share = (22.0 / (size as f64).sqrt()).clamp(0.1, 0.7);
    fill_population(&mut population, layouts, 0.5 * halving_share * budget.left(), clock, rng);

    let scale = sites.scale.to_f64();
    let report = |done: f64, length: f64| clock.report("searching", done, Some(length * scale));
    // Without windows, a second finalist keeps a second thread busy.
    let finalists = if suits_windows(&population[0]) { 1 } else { 2 };
    let stages =
        (0..).take_while(|&stage| population.len().div_ceil(CULL.pow(stage)) > finalists).count();
    let mut done = 0.0;
    for _ in 0..stages {
        report(done, population[0].length);
        let share = halving_share / stages as f64;
        let work_limit = budget.work_limit(share / (1.0 - done), population.len());
        budget.spend(run_stage(&mut population, &work_limit, rng, |_, _| ()));
        population.truncate(population.len().div_ceil(CULL).max(finalists));
        done += share;
    }
    while population.len() < finalists {
        population.push(population[0].clone());
    }
    let report = |progress: f64, length| report(done + (1.0 - done) * progress, length);
    run_stage(&mut population, &budget.work_limit(1.0, finalists), rng, report);
    population.into_iter().next()
}

/// Drops the longest solutions or adds fresh ones, to suit the work of the first stage.
fn fill_population(
    population: &mut Vec<EmbeddedCurves>,
    layouts: &[Layout],
    work: f64,
    clock: &Clock,
    rng: &mut Rng,
) {
    let (sites, size) = (population[0].mesh.sites, size(&population[0]));
    population.truncate(((work / (TRIAL_WORK * size as f64)) as usize).max(1));
    let entry = 1.5 * ENTRY_WORK * size as f64 + BUILDING_WORK * sites.all.len() as f64;
    let entrants = ((work / entry) as usize).min(MOST_ENTRANTS).min(POPULATION_SIZE / size);
    let more = layouts.iter().cycle().take(entrants.saturating_sub(population.len()));
    let jobs: Vec<_> = more.map(|layout| (layout, rng.fork())).collect();
    let enter = |(layout, mut rng)| {
        let work = 0.5 * ENTRY_WORK * size as f64;
        build(sites, std::slice::from_ref(layout), work, clock, &mut rng)
    };
    population
        .par_extend(jobs.into_par_iter().filter(|_| !clock.expired()).filter_map(enter).flatten());
}

/// The work of a search on curves of this size.
pub(super) fn work(size: usize, effort: f64) -> f64 {
    let size = size as f64;
    // A small instance has no use for much more than the default.
    (5e5 * size).min(6e6 * size.powf(0.45)) * effort.min(size / 4.0).max(effort.min(1.0))
}

/// The same for these curves. A move in a thick bundle costs more, so a small instance gets more
/// work; but its many segments offer no more choices, so a large one gets less.
pub(super) fn work_on(curves: &EmbeddedCurves, effort: f64) -> f64 {
    let (size, vertices) = (size(curves), curves.mesh.vertices.len());
    if curves.nesting.len() <= 2 {
        return work(size, effort);
    }
    let thickness = (size as f64 / vertices as f64).clamp(1.0, THICKEST);
    (thickness * work(size, effort)).min(work(size.min(2 * vertices).max(THICK_SIZE), effort))
}

/// Anneals each solution for the work limit, and sorts them by length. The first reports its progress and
/// its length. Returns the work done.
pub(super) fn run_stage(
    population: &mut Vec<EmbeddedCurves>,
    work_limit: &WorkLimit,
    rng: &mut Rng,
    report: impl Fn(f64, f64) + Sync,
) -> u64 {
    let jobs: Vec<_> =
        population.drain(..).map(|curves| (curves, rng.fork())).enumerate().collect();
    population.par_extend(jobs.into_par_iter().map(|(place, (curves, mut rng))| {
        anneal(curves, &work_limit.restarted(), &mut rng, |progress, length| {
            if place == 0 {
                report(progress, length);
            }
        })
    }));
    population.sort_by(|a, b| a.length.total_cmp(&b.length));
    population.iter().map(|curves| curves.work).sum()
}
