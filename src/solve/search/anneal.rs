//! Simulated annealing of one board, in rounds of local moves and exchanges.

use super::board::Board;
use super::exchange::{Exchange, Exchanges};
use super::pairing::exchange_pairs;
use super::ruin::Ruiner;
use super::scout::Scout;
use super::window;
use crate::solve::{Clock, Stint};
use fastrand::Rng;
use rayon::prelude::*;

/// The range of the first temperature, and the last one, in local units.
const HOT: f64 = 2.0;
const WARM: f64 = 0.3;
const COLD: f64 = 0.07;

/// The work for each lane that it takes to cool from a temperature of 1.
const MELTING_WORK: f64 = 3000.0;

/// A smaller window has too much rim.
const LEAST_WINDOW_LANES: usize = 400;

/// A larger window leaves the processor's cache.
const MOST_WINDOW_LANES: usize = 6000;

/// The clock is read after this many centres of local moves.
const CENTRES_PER_TICK: usize = 256;

impl Board<'_> {
    /// Whether cutting the board into windows costs little beside the search in them.
    pub(super) fn suits_windows(&self) -> bool {
        self.lane_count() >= (2 * LEAST_WINDOW_LANES).max(self.mesh.edges.len() / 100)
    }

    /// The board is cut into `2^halvings` windows, anew in each round.
    fn halvings(&self) -> u32 {
        let lanes = self.lane_count();
        let for_threads = (lanes / (4 * LEAST_WINDOW_LANES)).clamp(2, 16).ilog2();
        let for_cache = lanes.div_ceil(MOST_WINDOW_LANES).next_power_of_two().ilog2();
        if self.suits_windows() { for_threads.max(for_cache) } else { 0 }
    }
}

/// The more work there is for each lane, the more of the curves can be melted.
fn first_temperature(board: &Board, stint: &Stint) -> f64 {
    (stint.expected_work() / board.lane_count() as f64 / MELTING_WORK).sqrt().clamp(WARM, HOT)
}

/// Cools the board over the stint, and returns the shortest state seen after a round.
pub(super) fn anneal<'a>(
    mut board: Board<'a>,
    stint: &Stint,
    rng: &mut Rng,
    report: impl Fn(f64, f64),
) -> Board<'a> {
    board.measure();
    let mut best = board.clone();
    cool(&mut board, stint, rng, |progress, board| {
        if board.length < best.length {
            best.clone_from(board);
        }
        report(progress, best.length);
    });
    best.work = board.work;
    best
}

/// Cools the board over the stint, and shows it after each round.
pub(super) fn cool<'a>(
    board: &mut Board<'a>,
    stint: &Stint,
    rng: &mut Rng,
    mut show: impl FnMut(f64, &Board<'a>),
) {
    board.work = 0;
    let (hot, halvings) = (first_temperature(board, stint), board.halvings());
    let (mut progress, mut step) = (stint.progress(0), 0.0);
    while progress < 1.0 {
        let is_last = progress + 2.0 * step >= 1.0;
        let temperature = if is_last { 0.0 } else { hot * (COLD / hot).powf(progress) };
        round(board, halvings, temperature, &stint.clock, rng);
        let before = std::mem::replace(&mut progress, stint.progress(board.work));
        step = progress - before;
        show(progress, board);
    }
}

fn round(board: &mut Board, halvings: u32, temperature: f64, clock: &Clock, rng: &mut Rng) {
    let found = if halvings == 0 {
        improve(board, temperature, clock, rng)
    } else {
        improve_windows(board, halvings, temperature, clock, rng)
    };
    if !clock.expired() {
        exchange_pairs(board, &found, temperature, rng);
    }
    board.measure();
}

/// Tries local moves at half of the terminals that a curve passes, then looks for exchanges.
fn improve(board: &mut Board, temperature: f64, clock: &Clock, rng: &mut Rng) -> Exchanges {
    let mut ruiner = Ruiner::default();
    for centres in board.touched().chunks(CENTRES_PER_TICK) {
        if clock.expired() {
            return Exchanges::default();
        }
        for &centre in centres {
            if rng.bool() {
                ruiner.attempt(board, centre, temperature, rng);
                board.commit();
            }
        }
    }
    Scout::survey(board, rng)
}

fn improve_windows(
    board: &mut Board,
    halvings: u32,
    temperature: f64,
    clock: &Clock,
    rng: &mut Rng,
) -> Exchanges {
    let windows = window::split(board, halvings, rng);
    let mut jobs: Vec<_> = windows.into_iter().map(|window| (window, rng.fork())).collect();
    let finds: Vec<Exchanges> = (jobs.par_iter_mut())
        .map(|(window, rng)| improve(&mut window.board, temperature, clock, rng))
        .collect();
    let mut all = Exchanges::default();
    for ((window, _), found) in jobs.into_iter().zip(finds) {
        let shift = all.steps.len();
        all.steps.extend(found.steps.iter().map(|&edge| window.whole_edge(edge)));
        all.all.extend(found.all.into_iter().map(|exchange| Exchange {
            steps: exchange.steps.start + shift..exchange.steps.end + shift,
            ..exchange
        }));
        window.write_back(board);
    }
    board.measure();
    all
}
