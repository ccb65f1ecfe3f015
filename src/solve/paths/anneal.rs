//! Building a wiring pair by pair, and improving it by ripping up and rerouting.

use super::detour::Router;
use super::forecast::Forecast;
use super::normal::Slot;
use super::wiring::{Journal, Wiring};
use crate::solve::WorkLimit;
use crate::solve::metropolis::tolerance;
use fastrand::Rng;

/// The first and the last temperature, as shares of a pair's straight length.
const HOT: f64 = 0.3;
const COLD: f64 = 0.03;
/// Building takes moves while it is within this share of the work limit, spread as its own cost grows.
const BUILDING_SHARE: f64 = 0.7;
const MOVES_PER_INSERTION: usize = 8;
/// A move starts from the pair that has waited longest among so many.
const SAMPLES: usize = 4;
/// The most pairs that one move rips up.
const MOST_RIPPED: usize = 8;
/// From this share of the run on, only the lightest pair's weight sets the temperature.
const SETTLING: f64 = 0.85;
/// A running total of changes is not trusted below this.
const DRIFT: f64 = 1e-11;

/// One run of the search.
pub(super) struct Run<'a> {
    pub wiring: Wiring<'a>,
    router: Router<'a>,
    rng: Rng,
    /// The pairs that have a path.
    laid: Vec<usize>,
    /// For each pair, the work done when it was last the first choice of a move.
    last_chosen: Vec<u64>,
}

impl<'a> Run<'a> {
    pub(super) fn new(wiring: Wiring<'a>, rng: Rng) -> Self {
        Self {
            router: Router::new(&wiring),
            last_chosen: vec![0; wiring.pairs.count()],
            wiring,
            rng,
            laid: Vec::new(),
        }
    }

    /// Lays all pairs, the heavy and short ones first; `jitter` blurs that order. Gives up when the
    /// forecast says so, or after `grace` more work once the clock expires.
    ///
    /// A tangle makes every later path longer, so part of the work limit goes into moves on the way.
    pub(super) fn build(
        &mut self,
        jitter: f64,
        mut forecast: Forecast,
        grace: f64,
        work_limit: &WorkLimit,
    ) -> Option<()> {
        let pairs = self.wiring.pairs;
        let mut key =
            |pair| pairs.straight(pair) / pairs.weights[pair] * (1.0 + jitter * self.rng.f64());
        let mut order: Vec<_> = (0..pairs.count()).map(|pair| (key(pair), pair)).collect();
        order.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut last_work = f64::INFINITY;
        for (_, pair) in order {
            self.laid.push(pair);
            let done = self.laid.len() as f64 / pairs.count() as f64;
            if work_limit.clock.expired() {
                last_work = last_work.min(self.wiring.work as f64 + grace);
            }
            if self.wiring.work as f64 > last_work {
                return None;
            }
            let before = self.wiring.work;
            self.router.insert(&mut self.wiring, pair, f64::INFINITY, 0.0, &mut self.rng)?;
            self.wiring.commit(None);
            // Moves do not count, or more time for them would make the run give up.
            if !forecast.fits_after(pair, self.wiring.work - before) {
                return None;
            }
            for _ in 0..MOVES_PER_INSERTION {
                if work_limit.progress(self.wiring.work) >= BUILDING_SHARE * done.powi(4) {
                    break;
                }
                if self.try_move(HOT, pairs.weights[pair]) {
                    self.wiring.commit(None);
                }
            }
            work_limit.clock.report("laying", done * done, None);
        }
        Some(())
    }

    /// Goes on from a complete wiring.
    pub(super) fn adopt(&mut self, wiring: Wiring<'a>) {
        self.laid = (0..wiring.pairs.count()).collect();
        self.wiring = wiring;
    }

    /// Anneals for a work limit or so many moves, or until the length is at most `enough`. Leaves the
    /// best wiring that it met.
    pub(super) fn anneal(&mut self, work_limit: &WorkLimit, most_moves: f64, enough: f64) {
        let (pairs, start) = (self.wiring.pairs, self.wiring.work);
        let lightest = pairs.weights.iter().copied().fold(1.0, f64::min);
        let mut since_best = Journal::new(pairs.count());
        let (mut best, mut excess) = (self.wiring.length(), 0.0);
        for moves in 0u64.. {
            let done = work_limit.progress(self.wiring.work - start).max(moves as f64 / most_moves);
            if done >= 1.0 || best <= enough {
                break;
            }
            if moves % 64 == 0 {
                work_limit.clock.report("searching", done, Some(best * pairs.scale));
            }
            let heaviest = if done < SETTLING { 1.0 } else { lightest };
            if !self.try_move(HOT * (COLD / HOT).powf(done), heaviest) {
                continue;
            }
            excess += self.wiring.growth();
            self.wiring.commit(Some(&mut since_best));
            if excess < DRIFT {
                excess = self.wiring.growth_since(&since_best);
            }
            if excess <= 0.0 {
                since_best.clear();
                (best, excess) = (best + excess, 0.0);
            }
        }
        self.wiring.restore(&mut since_best);
    }

    /// A random pair and some that are in each other's way, in random order. In a dense wiring
    /// single pairs pay best, since their lifts move many others.
    fn choose(&mut self) -> Vec<usize> {
        let samples = (0..SAMPLES).map(|_| self.laid[self.rng.usize(..self.laid.len())]);
        let first = samples.min_by_key(|&pair| self.last_chosen[pair]).unwrap_or_default();
        self.last_chosen[first] = self.wiring.work;
        let mut ripped = vec![first];
        let more = if self.wiring.is_dense() { 0.0 } else { 0.5 };
        while ripped.len() < MOST_RIPPED && self.rng.f64() < more {
            let from = ripped[self.rng.usize(..ripped.len())];
            let other = self.neighbour(from).filter(|&other| self.wiring.routes[other].is_some());
            ripped.extend(other.filter(|other| !ripped.contains(other)));
        }
        self.rng.shuffle(&mut ripped);
        ripped
    }

    /// A pair whose terminal this one's path bends round, or the nearest beside one of its own.
    fn neighbour(&mut self, pair: usize) -> Option<usize> {
        let (wiring, strands) = (&self.wiring, &self.wiring.strands);
        let bends = &wiring.routes[pair].as_ref()?.bends;
        if bends.len() > 2 && self.rng.bool() {
            return Some(wiring.pairs.owner(bends[self.rng.usize(1..bends.len() - 1)].site));
        }
        let site = wiring.pairs.ends[pair][self.rng.usize(..2)];
        let spoke = strands.spokes(site).nth(self.rng.usize(..strands.spokes(site).count()))?;
        if strands.count(spoke) == 0 {
            return Some(wiring.pairs.terminal(strands.ends(spoke)[1])?.0);
        }
        Some(wiring.identify(Slot { side: spoke, rank: 0 })?.0)
    }

    /// Lays some pairs anew, and rolls that back unless Metropolis' rule accepts it. The temperature
    /// is a share of a pair's straight length, at the least of their weights and `heaviest`.
    fn try_move(&mut self, temperature: f64, heaviest: f64) -> bool {
        let ripped = self.choose();
        let Self { wiring, router, rng, .. } = self;
        let weight = ripped.iter().map(|&pair| wiring.pairs.weights[pair]).fold(heaviest, f64::min);
        let as_length = temperature * weight * wiring.pairs.straight(ripped[0]);
        let most = tolerance(as_length, rng);
        ripped.iter().for_each(|&pair| wiring.rip_up(pair));
        let laid = ripped.iter().try_for_each(|&pair| {
            router.insert(wiring, pair, most, as_length / wiring.pairs.weights[pair], rng)
        });
        let is_accepted = laid.is_some() && wiring.growth() <= most;
        if !is_accepted {
            wiring.roll_back();
        }
        is_accepted
    }
}
