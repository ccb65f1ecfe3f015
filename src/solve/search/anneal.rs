//! Simulated annealing of one solution, in rounds of local moves and exchanges.

use super::exchange::{Exchanges, exchange_pairs, survey};
use super::ruin::RuinAndRecreate;
use crate::planar::{EmbeddedCurves, window};
use crate::solve::{Clock, WorkLimit};
use fastrand::Rng;
use rayon::prelude::*;

/// The range of the first temperature, and the last one, in local spacings.
const HOT: f64 = 2.0;
const WARM: f64 = 0.3;
const COLD: f64 = 0.07;

/// The work for each segment that it takes to cool from a temperature of 1.
const MELTING_WORK: f64 = 3000.0;

/// A smaller window has too much rim.
const LEAST_WINDOW_SEGMENTS: usize = 400;

/// A larger window leaves the processor's cache.
const MOST_WINDOW_SEGMENTS: usize = 6000;

/// The clock is read after this many centres of local moves.
const CENTRES_PER_TICK: usize = 256;

/// Whether cutting the curves into windows costs little beside the search in them.
pub(super) fn suits_windows(curves: &EmbeddedCurves) -> bool {
    curves.segment_count() >= (2 * LEAST_WINDOW_SEGMENTS).max(curves.mesh.edges.len() / 100)
}

/// The curves are cut into `2^halvings` windows, anew in each round.
fn halvings(curves: &EmbeddedCurves) -> u32 {
    let segments = curves.segment_count();
    let for_threads = (segments / (4 * LEAST_WINDOW_SEGMENTS)).clamp(2, 16).ilog2();
    let for_cache = segments.div_ceil(MOST_WINDOW_SEGMENTS).next_power_of_two().ilog2();
    if suits_windows(curves) { for_threads.max(for_cache) } else { 0 }
}

/// The more work there is for each segment, the more of the curves can be melted.
fn first_temperature(curves: &EmbeddedCurves, work_limit: &WorkLimit) -> f64 {
    (work_limit.expected_work() / curves.segment_count() as f64 / MELTING_WORK)
        .sqrt()
        .clamp(WARM, HOT)
}

/// Cools the curves over the work limit, and returns the shortest state seen after a round.
pub(super) fn anneal<'a>(
    mut curves: EmbeddedCurves<'a>,
    work_limit: &WorkLimit,
    rng: &mut Rng,
    report: impl Fn(f64, f64),
) -> EmbeddedCurves<'a> {
    curves.measure();
    let mut best = curves.clone();
    cool(&mut curves, work_limit, rng, |progress, curves| {
        if curves.length < best.length {
            best.clone_from(curves);
        }
        report(progress, best.length);
    });
    best.work = curves.work;
    best
}

/// Cools the curves over the work limit, and shows them after each round.
pub(super) fn cool<'a>(
    curves: &mut EmbeddedCurves<'a>,
    work_limit: &WorkLimit,
    rng: &mut Rng,
    mut show: impl FnMut(f64, &EmbeddedCurves<'a>),
) {
    curves.work = 0;
    let (hot, halvings) = (first_temperature(curves, work_limit), halvings(curves));
    let (mut progress, mut step) = (work_limit.progress(0), 0.0);
    while progress < 1.0 {
        let is_last = progress + 2.0 * step >= 1.0;
        let temperature = if is_last { 0.0 } else { hot * (COLD / hot).powf(progress) };
        round(curves, halvings, temperature, &work_limit.clock, rng);
        let before = std::mem::replace(&mut progress, work_limit.progress(curves.work));
        step = progress - before;
        show(progress, curves);
    }
}

fn round(
    curves: &mut EmbeddedCurves,
    halvings: u32,
    temperature: f64,
    clock: &Clock,
    rng: &mut Rng,
) {
    let found = if halvings == 0 {
        improve(curves, temperature, clock, rng)
    } else {
        improve_windows(curves, halvings, temperature, clock, rng)
    };
    if !clock.expired() {
        exchange_pairs(curves, &found, temperature, rng);
    }
    curves.measure();
}

/// Tries local moves at half of the terminals that a curve passes, then looks for exchanges.
fn improve(
    curves: &mut EmbeddedCurves,
    temperature: f64,
    clock: &Clock,
    rng: &mut Rng,
) -> Exchanges {
    let mut local_moves = RuinAndRecreate::default();
    for centres in curves.touched().chunks(CENTRES_PER_TICK) {
        if clock.expired() {
            return Exchanges::default();
        }
        for &centre in centres {
            if rng.bool() {
                local_moves.attempt(curves, centre, temperature, rng);
                curves.commit();
            }
        }
    }
    survey(curves, rng)
}

fn improve_windows(
    curves: &mut EmbeddedCurves,
    halvings: u32,
    temperature: f64,
    clock: &Clock,
    rng: &mut Rng,
) -> Exchanges {
    let windows = window::split(curves, halvings, rng);
    let mut jobs: Vec<_> = windows.into_iter().map(|window| (window, rng.fork())).collect();
    let finds: Vec<Exchanges> = (jobs.par_iter_mut())
        .map(|(window, rng)| improve(&mut window.curves, temperature, clock, rng))
        .collect();
    let mut all = Exchanges::default();
    for ((window, _), found) in jobs.into_iter().zip(finds) {
        all.absorb(found, |edge| window.whole_edge(edge));
        window.write_back(curves);
    }
    curves.measure();
    all
}
