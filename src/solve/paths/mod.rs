//! Short weighted noncrossing paths. `docs/paths.md` explains the method.

mod anneal;
mod apart;
mod detour;
mod exhaust;
mod funnel;
mod pairs;
mod queue;
mod scout;
mod spine;
mod strands;
mod tolls;
mod wiring;

use super::search::{plane::power_of_ten_below, stint::Stint};
use super::{Clock, Method, SolveOptions, Solved};
use crate::check::{bound::straight_lines, length_claim};
use crate::exact::Number;
use crate::model::bound::BoundProof;
use crate::model::{Certificate, Claims, Geometric, Problem, TerminalGroup};
use crate::{Error, Result};
use anneal::Run;
use fastrand::Rng;
use pairs::Pairs;
use rayon::prelude::*;
use spine::Spine;
use std::time::Duration;
use strands::Strands;
use wiring::Wiring;

const MOST_PAIRS: usize = 1_000_000;
/// The most sides that all paths may cross together. Their certificate stays under 1 GiB.
const MOST_CROSSINGS: usize = 30_000_000;
/// The most work for laying the pairs one by one: a base, and so much a pair.
const BUILDING_WORK: [f64; 2] = [1.5e9, 5e3];
/// The work that a crossing of the wiring round a tree is worth, with writing and checking it.
const SPINE_WORK: f64 = 10.0;
/// The time kept back from a limit for each crossing and each pair, to write and check the paths.
const CLOSING_TIME: [Duration; 2] = [Duration::from_nanos(1500), Duration::from_micros(20)];

/// The most pairs for which all wirings are tried, and the steps allowed for that: by default, and
/// with `--method exact`.
const EXHAUSTIVE: [(usize, u64); 2] = [(4, 30_000_000), (8, 1_000_000_000)];
/// Up to this many pairs, several runs from different orders share the work.
const MOST_FOR_RESTARTS: usize = 50;
const RESTARTS: usize = 4;

pub(crate) fn solve(
    terminals: &[TerminalGroup],
    options: &SolveOptions,
    clock: &Clock,
) -> Result<Solved> {
    let (most_exhausted, steps) = EXHAUSTIVE[usize::from(options.method == Method::Exact)];
    admit(terminals.len(), options.method, most_exhausted)?;
    let pairs = Pairs::new(terminals)?;
    let empty = Strands::new(&pairs.plane.triangles()?, pairs.plane.xy().len());
    let is_small = pairs.count() <= most_exhausted;
    // More time is there to be used, unless the exhaustive search can use it better.
    let is_open = options.time_limit.is_some() && !is_small;
    let mut wiring = search(&Wiring::new(&pairs, empty.clone()), options, is_open, clock)?;

    let (mut notes, mut details) = (Vec::new(), serde_json::Map::new());
    if is_small {
        let is_complete = exhaust::optimize(&mut wiring, empty, steps, clock);
        details.insert("exhaustive".into(), is_complete.into());
        notes.push(if is_complete {
            "an exhaustive search found these paths optimal; the certificate proves only the straight-line bound".into()
        } else {
            "the exhaustive search was cut short, so shorter paths may exist".into()
        });
    }
    let curves = apart::curves(&wiring, terminals)?;
    let claims = Claims {
        length_at_most: Some(length_claim(Problem::Paths, terminals, &curves)),
        optimum_at_least: Some(lower_bound(terminals)),
        optimum_proof: Some(BoundProof::StraightLines),
        ..Claims::default()
    };
    let certificate =
        Certificate::Paths(Geometric { terminals: terminals.to_vec(), curves, claims });
    Ok(Solved { certificate, notes, details })
}

fn admit(pairs: usize, method: Method, most_exhausted: usize) -> Result<()> {
    match method {
        Method::Scheme => {
            Err(Error::input("there is no approximation scheme for paths; use --method search"))
        }
        Method::Exact if pairs > most_exhausted => Err(Error::limit(format!(
            "--method exact takes at most {most_exhausted} pairs, but the input has {pairs} colours; use --method search"
        ))),
        _ if pairs > MOST_PAIRS => Err(Error::limit(format!(
            "the input has {pairs} pairs, and the limit is {MOST_PAIRS}; solve a part of them"
        ))),
        _ => Ok(()),
    }
}

/// The best of some independent runs.
fn search<'a>(
    empty: &Wiring<'a>,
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
    let effort = if is_open { f64::INFINITY } else { 1.0 / runs as f64 };
    // An empty wiring counts its pairs as straight. Pulling apart needs a little of the gap.
    let enough = empty.length() * (1.0 + (options.epsilon.unwrap_or(0.0) - 1e-6).max(0.0));
    let mut seeds = Rng::with_seed(options.seed);
    let seeds: Vec<Rng> = (0..runs).map(|_| seeds.fork()).collect();
    let run = |(index, rng): (usize, Rng)| {
        let clock =
            Clock { listener: clock.listener.clone().filter(|_| index == 0), ..clock.clone() };
        let work = effort * work(count);
        let mut run = start(
            empty,
            if index == 0 { 0.0 } else { 1.0 },
            rng,
            &Stint::new(work, clock.clone()),
        )?;
        let closing = CLOSING_TIME[0] * run.wiring.size as u32 + CLOSING_TIME[1] * count as u32;
        let stint = Stint::new(
            (work - run.wiring.work as f64).max(work / 8.0),
            clock.ending_earlier(closing),
        );
        run.anneal(&stint, effort * moves(count), enough);
        Some(run.wiring)
    };
    let found: Vec<Wiring> = seeds.into_par_iter().enumerate().filter_map(run).collect();
    found.into_iter().reduce(|best, other| if other.is_shorter_than(&best) { other } else { best }).ok_or_else(|| {
        Error::limit(format!(
            "the pairs are so entangled that their paths would pass terminals over {MOST_CROSSINGS} \
             times, which is the limit; solve a part of them"
        ))
    })
}

/// The shorter of two wirings: pair by pair, and round a tree. When time is up, the first may go on
/// for as long as the second would take, which is long if near pairs are far apart on the tree.
fn start<'a>(empty: &Wiring<'a>, jitter: f64, rng: Rng, stint: &Stint) -> Option<Run<'a>> {
    let most_work = BUILDING_WORK[0] + BUILDING_WORK[1] * empty.pairs.count() as f64;
    let spine = Some(Spine::new(empty)).filter(|spine| spine.size() <= MOST_CROSSINGS);
    let grace = spine.as_ref().map_or(f64::INFINITY, |spine| SPINE_WORK * spine.size() as f64);
    let mut run = Run::new(empty.clone(), rng);
    if run.build(jitter, [most_work, grace], stint).is_none() || run.wiring.size > MOST_CROSSINGS {
        run.adopt(spine?.wiring(empty));
    } else if let Some(spine) = spine.filter(|spine| spine.size() <= run.wiring.size) {
        let other = spine.wiring(empty);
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

/// The weighted straight distances, rounded down to twelve digits.
fn lower_bound(terminals: &[TerminalGroup]) -> Number {
    let [low, _] = straight_lines(terminals).enclose(64);
    let unit = power_of_ten_below(&low, -11);
    &Number::from((&low / &unit).floor()) * &unit
}
