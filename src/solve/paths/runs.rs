//! The plan of the search: how many runs there are, how each starts, and how much work it gets.

use super::MOST_PAIRS;
use super::anneal::Run;
use super::forecast::Forecast;
use super::tree_routing::TreeRouting;
use super::wiring::Wiring;
use crate::solve::{Clock, SolveOptions, WorkLimit};
use crate::{Error, Result};
use fastrand::Rng;
use rayon::prelude::*;
use std::time::Duration;

/// The most sides that all paths may cross together. Their certificate stays under 1 GiB.
const MOST_CROSSINGS: usize = 30_000_000;
/// The most work for laying the pairs one by one: a base, and so much a pair.
const BUILDING_WORK: f64 = 1.5e9;
const BUILDING_WORK_PER_PAIR: f64 = 5e3;
/// The work that a crossing of the wiring round a tree is worth, with writing and checking it.
const TREE_ROUTING_WORK: f64 = 10.0;
/// The time kept back from a limit for each crossing and each pair, to write and check the paths.
const TIME_PER_CROSSING: Duration = Duration::from_nanos(1500);
const TIME_PER_PAIR: Duration = Duration::from_micros(20);
/// Up to this many pairs, several runs from different orders share the work.
const MOST_FOR_RESTARTS: usize = 50;
const RESTARTS: usize = 4;
/// The part of an epsilon that is left for pulling apart.
const EPSILON_MARGIN: f64 = 1e-6;

/// The best of some independent runs. A given wiring gets one more.
pub(super) fn search<'a>(
    empty: &Wiring<'a>,
    given: Option<&Wiring<'a>>,
    options: &SolveOptions,
    is_open: bool,
    clock: &Clock,
) -> Result<Wiring<'a>> {
    let count = empty.pairs.count();
    let runs = match count {
        _ if is_open => rayon::current_num_threads().min(1 + MOST_PAIRS / (10 * count)),
        ..=MOST_FOR_RESTARTS => RESTARTS,
        _ => 1,
    };
    // Under a time limit a run that waits for a thread gets no time.
    let runs = runs - usize::from(given.is_some() && clock.deadline.is_some());
    let effort = if is_open { f64::INFINITY } else { 1.0 / runs.max(1) as f64 };
    // An empty wiring counts its pairs as straight.
    let enough =
        empty.length() * (1.0 + (options.epsilon.unwrap_or(0.0) - EPSILON_MARGIN).max(0.0));
    let mut seeds = Rng::with_seed(options.seed);
    let seeds: Vec<Rng> = (0..runs + usize::from(given.is_some())).map(|_| seeds.fork()).collect();
    let run = |(index, rng): (usize, Rng)| {
        let clock =
            Clock { listener: clock.listener.clone().filter(|_| index == 0), ..clock.clone() };
        let work = effort * work(count);
        let (jitter, work_limit) =
            (if index == 0 { 0.0 } else { 1.0 }, WorkLimit::new(work, clock.clone()));
        let mut run = match given.filter(|_| index == runs) {
            Some(given) => {
                let mut run = Run::new(empty.clone(), rng);
                run.adopt(given.clone());
                run
            }
            None => start(empty, jitter, rng, &work_limit)?,
        };
        let closing = TIME_PER_CROSSING * run.wiring.size as u32 + TIME_PER_PAIR * count as u32;
        let work_limit = WorkLimit::new(
            (work - run.wiring.work as f64).max(work / 8.0),
            clock.ending_earlier(closing),
        );
        run.anneal(&work_limit, effort * moves(count), enough);
        Some(run.wiring)
    };
    let found: Vec<Wiring> = seeds.into_par_iter().enumerate().filter_map(run).collect();
    let shorter = |best, other: Wiring<'a>| if other.is_shorter_than(&best) { other } else { best };
    found.into_iter().reduce(shorter).ok_or_else(|| {
        Error::limit(format!(
            "the pairs are so entangled that no paths were found within the limits on work and on \
             passing terminals ({MOST_CROSSINGS} times); solve a part of them"
        ))
    })
}

/// The shorter of two wirings: pair by pair, and round a tree. When time is up, the first may go on
/// for as long as the second would take, which is long if near pairs are far apart on the tree.
fn start<'a>(empty: &Wiring<'a>, jitter: f64, rng: Rng, work_limit: &WorkLimit) -> Option<Run<'a>> {
    let most_work = BUILDING_WORK + BUILDING_WORK_PER_PAIR * empty.pairs.count() as f64;
    let tree_routing =
        Some(TreeRouting::new(empty)).filter(|tree_routing| tree_routing.size() <= MOST_CROSSINGS);
    let grace = tree_routing
        .as_ref()
        .map_or(f64::INFINITY, |tree_routing| TREE_ROUTING_WORK * tree_routing.size() as f64);
    let mut run = Run::new(empty.clone(), rng);
    let forecast = Forecast::new(empty, most_work, MOST_CROSSINGS);
    let built = forecast.and_then(|forecast| run.build(jitter, forecast, grace, work_limit));
    if built.is_none() || run.wiring.size > MOST_CROSSINGS {
        run.adopt(tree_routing?.wiring(empty));
    } else if let Some(tree_routing) =
        tree_routing.filter(|tree_routing| tree_routing.size() <= run.wiring.size)
    {
        let other = tree_routing.wiring(empty);
        if other.is_shorter_than(&run.wiring) {
            run.adopt(other);
        }
    }
    Some(run)
}

/// The default work, which takes about 4 s for 100 random pairs and 30 s for 1,000.
fn work(pairs: usize) -> f64 {
    (1e8 * (pairs as f64 / 100.0).powf(0.8)).min(6e8)
}

/// Pairs that hardly hinder one another are done long before that.
fn moves(pairs: usize) -> f64 {
    pairs as f64 * (30 * pairs).min(500) as f64
}
