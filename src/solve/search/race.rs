//! The plan of a search: boards in all layouts race, and the winner gets the rest of the work.

use super::anneal::anneal;
use super::board::Board;
use super::layout::Layout;
use super::sites::Sites;
use super::start::insertion_order;
use super::stint::{Budget, Stint};
use super::tuning::P;
use crate::solve::Clock;
use fastrand::Rng;
use rayon::prelude::*;

/// All layouts are built up to at least this many terminals.
const LEAST_SAMPLE: usize = 1000;

/// The most lanes that all boards of the field may have together.
const FIELD_LANES: usize = 200_000;

/// So many vertices cost as much as one lane.
const VERTICES_PER_LANE: usize = 32;

/// The work of adding one terminal to a board.
const BUILDING_WORK: f64 = 150.0;

const MOST_ENTRANTS: usize = 96;

/// Each heat keeps one board in so many.
const CULL: usize = 3;

pub(super) fn search<'a>(
    sites: &'a Sites,
    layouts: &[Layout],
    effort: f64,
    clock: &Clock,
    rng: &mut Rng,
) -> Option<Board<'a>> {
    let layouts = if P.layout >= 0.0 { &layouts[P.layout as usize..][..1] } else { layouts };
    let order = insertion_order(sites, rng);
    let mut field = qualify(sites, layouts, &order, clock, rng)?;
    let size = size(&field[0]);
    let mut budget = Budget::new(work(size, effort), clock);
    // In a large instance the layouts differ by little, and one long cooling gains more.
    let race_share = (P.race / (size as f64).sqrt()).clamp(0.1, 0.7);
    let first_heat = 0.5 * race_share * budget.left();
    field.truncate(((first_heat / (P.qualify * size as f64)) as usize).max(1));
    let entry = P.entry * size as f64 + BUILDING_WORK * order.len() as f64;
    let entrants = ((first_heat / entry) as usize).min(MOST_ENTRANTS).min(FIELD_LANES / size);
    let more = layouts.iter().cycle().take(entrants.saturating_sub(field.len()));
    let jobs: Vec<_> = more.map(|layout| (layout, rng.fork())).collect();
    let sprout = |(layout, mut rng)| {
        let order = Some(()).filter(|()| !clock.expired()).map(|()| insertion_order(sites, &mut rng))?;
        Board::sprout(sites, layout, &order, &mut rng)
    };
    field.par_extend(jobs.into_par_iter().filter_map(sprout));
    field.par_iter_mut().for_each(Board::measure_units);
    let scale = sites.scale.to_f64();
    let report = |done: f64, length: f64| clock.report("searching", done, Some(length * scale));
    if P.verbose > 0.0 { eprintln!("size {size} field {} work {:e} first {}", field.len(), budget.left(), field[0].length * scale); }

    // Where windows keep all threads busy, one long cooling beats several short ones.
    let finalists = if field[0].suits_windows() { 1 } else { 2 };
    let heats = (0..).take_while(|&heat| field.len().div_ceil(CULL.pow(heat)) > finalists).count();
    for heat in 0..heats {
        let share = race_share / heats as f64;
        let stint = budget.stint(share / (1.0 - share * heat as f64), field.len());
        budget.spend(run_heat(&mut field, &stint, rng));
        if P.verbose > 0.0 { eprintln!("heat {:?}", field.iter().take(9).map(|b| (b.length * scale) as f32).collect::<Vec<_>>()); }
        field.truncate(field.len().div_ceil(CULL).max(finalists));
        report(share * (heat + 1) as f64, field[0].length);
    }
    let done = if heats > 0 { race_share } else { 0.0 };
    field.resize(finalists, field[0].clone());
    let (stint, record) = (budget.stint(1.0, finalists), field[0].length);
    let jobs: Vec<_> = field.into_iter().map(|board| (board, rng.fork())).enumerate().collect();
    let finish = |(place, (board, mut rng))| {
        anneal(board, &stint.restarted(), &mut rng, |progress, length| {
            if place == 0 {
                report(done + (1.0 - done) * progress, length.min(record));
            }
        })
    };
    let finished: Vec<Board> = jobs.into_par_iter().map(finish).collect();
    finished.into_iter().min_by(|a, b| a.length.total_cmp(&b.length))
}

/// What a round on a board costs, in lanes.
fn size(board: &Board) -> usize {
    board.lane_count() + board.mesh.edges.len() / (6 * VERTICES_PER_LANE)
}

fn work(size: usize, effort: f64) -> f64 {
    if P.work > 0.0 { return P.work; }
    let size = size as f64;
    // A small instance has no use for much more than the default.
    (5e5 * size).min(6e6 * size.powf(0.45)) * effort.min(size / 4.0).max(effort.min(1.0))
}

/// Builds a board for each layout, on ever larger samples of the terminals, and drops the longest
/// as the others grow. The shortest comes first.
fn qualify<'a>(
    sites: &'a Sites,
    layouts: &[Layout],
    order: &[u32],
    clock: &Clock,
    rng: &mut Rng,
) -> Option<Vec<Board<'a>>> {
    let mut halvings = (order.len() / LEAST_SAMPLE).checked_ilog2().unwrap_or(0);
    let jobs: Vec<_> = layouts.iter().map(|layout| (layout, rng.fork())).collect();
    let first = &order[..order.len() >> halvings];
    let sprout = |(layout, mut rng)| Board::sprout(sites, layout, first, &mut rng);
    let mut field = jobs.into_par_iter().map(sprout).collect::<Option<Vec<_>>>()?;
    while halvings > 0 {
        field.sort_by(|a, b| a.length.total_cmp(&b.length));
        let room = if clock.expired() { 1 } else { (FIELD_LANES / (2 * size(&field[0]))).max(1) };
        if room < field.len() || P.level > 0.0 {
            field.par_iter_mut().for_each(Board::measure_units);
            let stint = Stint::new(P.qualify * size(&field[0]) as f64, clock.share(0.1));
            run_heat(&mut field, &stint, rng);
            field.truncate(room);
        }
        let joining = &order[order.len() >> halvings..order.len() >> (halvings - 1)];
        let jobs: Vec<_> = field.iter_mut().map(|board| (board, rng.fork())).collect();
        jobs.into_par_iter().try_for_each(|(board, mut rng)| board.grow(joining, &mut rng))?;
        halvings -= 1;
    }
    field.sort_by(|a, b| a.length.total_cmp(&b.length));
    Some(field)
}

/// Anneals each board for the stint, and sorts them by length. Returns the work done.
fn run_heat(field: &mut Vec<Board>, stint: &Stint, rng: &mut Rng) -> u64 {
    let jobs: Vec<_> = field.drain(..).map(|board| (board, rng.fork())).collect();
    let cool = |(board, mut rng)| anneal(board, &stint.restarted(), &mut rng, |_, _| ());
    field.par_extend(jobs.into_par_iter().map(cool));
    field.sort_by(|a, b| a.length.total_cmp(&b.length));
    field.iter().map(|board| board.work).sum()
}
