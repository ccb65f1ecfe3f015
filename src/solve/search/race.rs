//! The plan of a search: boards in all layouts race, and the winner gets the rest of the work.

use super::anneal::anneal;
use super::board::Board;
use super::budget::Budget;
use super::layout::Layout;
use super::samples::{FIELD_SIZE, TRIAL_WORK, build};
use super::sites::Sites;
use crate::solve::{Clock, Stint};
use fastrand::Rng;
use rayon::prelude::*;

/// The work of adding one terminal to a board.
const BUILDING_WORK: f64 = 150.0;

/// The share of the work that goes to samples of the terminals.
const SAMPLE_SHARE: f64 = 0.08;

const MOST_ENTRANTS: usize = 96;

/// Each heat keeps one board in so many.
const CULL: usize = 3;

/// More boards than one for each layout enter only if each gets this much work for each lane.
const ENTRY_WORK: f64 = 6000.0;

pub(super) fn search<'a>(
    sites: &'a Sites,
    layouts: &[Layout],
    effort: f64,
    clock: &Clock,
    rng: &mut Rng,
) -> Option<Board<'a>> {
    clock.report("starting", 0.0, None);
    let guess = Budget::new(work(sites.all.len(), effort), clock).left();
    let each = SAMPLE_SHARE * guess / layouts.len() as f64;
    let mut field = build(sites, layouts, each, &clock.share(0.5), rng)?;
    let size = field[0].size();
    let mut budget = Budget::new(work(size, effort), clock);
    // In a large instance the layouts differ by little, and one long cooling gains more.
    let race_share = (22.0 / (size as f64).sqrt()).clamp(0.1, 0.7);
    fill_field(&mut field, layouts, 0.5 * race_share * budget.left(), clock, rng);

    let scale = sites.scale.to_f64();
    let report = |done: f64, length: f64| clock.report("searching", done, Some(length * scale));
    // Without windows, a second finalist keeps a second thread busy.
    let finalists = if field[0].suits_windows() { 1 } else { 2 };
    let heats = (0..).take_while(|&heat| field.len().div_ceil(CULL.pow(heat)) > finalists).count();
    let mut done = 0.0;
    for _ in 0..heats {
        report(done, field[0].length);
        let share = race_share / heats as f64;
        let stint = budget.stint(share / (1.0 - done), field.len());
        budget.spend(run_heat(&mut field, &stint, rng, |_, _| ()));
        field.truncate(field.len().div_ceil(CULL).max(finalists));
        done += share;
    }
    while field.len() < finalists {
        field.push(field[0].clone());
    }
    let report = |progress: f64, length| report(done + (1.0 - done) * progress, length);
    run_heat(&mut field, &budget.stint(1.0, finalists), rng, report);
    field.into_iter().next()
}

/// Drops the longest boards or adds fresh ones, to suit the work of the first heat.
fn fill_field(field: &mut Vec<Board>, layouts: &[Layout], work: f64, clock: &Clock, rng: &mut Rng) {
    let (sites, size) = (field[0].mesh.sites, field[0].size());
    field.truncate(((work / (TRIAL_WORK * size as f64)) as usize).max(1));
    let entry = 1.5 * ENTRY_WORK * size as f64 + BUILDING_WORK * sites.all.len() as f64;
    let entrants = ((work / entry) as usize).min(MOST_ENTRANTS).min(FIELD_SIZE / size);
    let more = layouts.iter().cycle().take(entrants.saturating_sub(field.len()));
    let jobs: Vec<_> = more.map(|layout| (layout, rng.fork())).collect();
    let enter = |(layout, mut rng)| {
        let work = 0.5 * ENTRY_WORK * size as f64;
        build(sites, std::slice::from_ref(layout), work, clock, &mut rng)
    };
    field.par_extend(jobs.into_par_iter().filter(|_| !clock.expired()).filter_map(enter).flatten());
}

/// The work of a search on a board of this size.
pub(super) fn work(size: usize, effort: f64) -> f64 {
    let size = size as f64;
    // A small instance has no use for much more than the default.
    (5e5 * size).min(6e6 * size.powf(0.45)) * effort.min(size / 4.0).max(effort.min(1.0))
}

/// Anneals each board for the stint, and sorts them by length. The first reports its progress and
/// its length. Returns the work done.
pub(super) fn run_heat(
    field: &mut Vec<Board>,
    stint: &Stint,
    rng: &mut Rng,
    report: impl Fn(f64, f64) + Sync,
) -> u64 {
    let jobs: Vec<_> = field.drain(..).map(|board| (board, rng.fork())).enumerate().collect();
    field.par_extend(jobs.into_par_iter().map(|(place, (board, mut rng))| {
        anneal(board, &stint.restarted(), &mut rng, |progress, length| {
            if place == 0 {
                report(progress, length);
            }
        })
    }));
    field.sort_by(|a, b| a.length.total_cmp(&b.length));
    field.iter().map(|board| board.work).sum()
}
