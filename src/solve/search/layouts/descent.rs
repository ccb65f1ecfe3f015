//! Local search among the layouts of many curves. Each is judged by a short annealing on a sample
//! of the terminals.

use super::forest::{Forest, Move};
use super::guess::guesses;
use super::hulls::{Hulls, points_by_color};
use crate::model::Problem;
use crate::planar::floats::{Xy, convex_hull};
use crate::planar::{Layout, Sites, VertexId, insertion_order};
use crate::solve::WorkLimit;
use crate::solve::search::anneal::anneal;
use crate::solve::search::extend::extended;
use crate::solve::search::multilevel::{doublings, size};
use crate::{Error, Result};
use fastrand::Rng;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

/// The annealing of a trial for each segment, on the whole sample and on the smaller ones.
const TRIAL_WORK: f64 = 2500.0;
const GROWING_WORK: f64 = 1000.0;

/// The work for each colour of a layout that is only judged by its hulls.
const PRUNING_WORK: u64 = 30;

/// The sample is so small that the work lasts for this many trials.
const LEAST_TRIALS: f64 = 24.0;

/// So many trials run at once, whatever the number of threads.
const AT_ONCE: usize = 2;

/// A trial ends once a part of the sample needs this much more than the best layout needs for all.
const HOPELESS: f64 = 1.25;

/// So many of the best layouts and of the first guesses go on; the former, unless they are so much
/// longer than the best.
const FINALISTS: usize = 3;
const FINALIST_SLACK: f64 = 1.03;

/// So many terminals show which colours are neighbours.
const CONTACT_SAMPLE: usize = 20_000;

/// Each segment takes about 300 bytes until the certificate is written.
const MOST_SEGMENTS: f64 = 2e7;

/// The few layouts that are best after about so much work. Refuses an instance whose curves would
/// not fit in memory.
pub(in crate::solve::search) fn promising(
    problem: Problem,
    sites: &Sites,
    colors: usize,
    limit: &WorkLimit,
    rng: &mut Rng,
) -> Result<Vec<Layout>> {
    let order = insertion_order(sites, rng);
    let hulls = Hulls::of(sites, &order, colors);
    let guesses = guesses(problem, sites, &hulls, &order[..order.len().min(CONTACT_SAMPLE)], rng);
    let (mut trials, segments) = Trials::new(sites, &order, &guesses[0], limit, rng.u64(..));
    let scale = order.len() as f64 / trials.sample.len() as f64;
    let forecast = |segments: usize| scale * segments as f64;
    // Trials take long here, and no layout has under half the strands of another along a tour.
    admit(forecast(segments), 2.0 * MOST_SEGMENTS, colors)?;
    trials.run(guesses.iter().cloned(), false);

    let first = trials.tried.first().ok_or_else(|| Error::internal("no layout could be built"))?;
    // Which chain suits mixed colours is down to chance, and a sample says nothing about it.
    let is_chain = first.forest.is_chain();
    let mut is_open = !is_chain || trials.sample.len() == order.len();
    while is_open {
        let best = trials.tried[0].forest.clone();
        let neighbors =
            moves(&best, &hulls, rng).into_iter().filter_map(|it| best.after(it, &hulls));
        trials.run(neighbors, true);
        is_open = trials.tried[0].forest != best;
    }
    let best = &trials.tried[0];
    admit(forecast(best.segments), MOST_SEGMENTS, colors)?;
    let near_best =
        trials.tried.iter().take(FINALISTS).filter(|it| it.length <= FINALIST_SLACK * best.length);
    let mut finalists: Vec<_> = near_best.map(|trial| &trial.forest).collect();
    // The guesses saw all terminals, and colours are less mixed in a sample.
    for guess in guesses.iter().take(FINALISTS).filter(|_| trials.sample.len() < order.len()) {
        if !finalists.contains(&guess) && guess.least_length(&trials.sample_hulls) < best.length {
            finalists.push(guess);
        }
    }
    Ok(finalists.into_iter().map(Forest::layout).collect())
}

fn admit(segments: f64, most: f64, colors: usize) -> Result<()> {
    if segments > most {
        return Err(Error::limit(format!(
            "these {colors} colours are so mixed that their curves would have about {:.0} million \
             segments, and the limit is {} million; solve fewer points, or merge some colours",
            segments / 1e6,
            MOST_SEGMENTS / 1e6,
        )));
    }
    Ok(())
}

/// Another outer colour, the largest first, and then changes among colours whose hulls overlap.
fn moves(forest: &Forest, hulls: &Hulls, rng: &mut Rng) -> Vec<Move> {
    let mut moves = Vec::new();
    for (color, parent) in forest.parents.iter().enumerate() {
        moves.extend(
            parent.iter().flat_map(|&parent| [Move::Leave(color), Move::Swap(color, parent)]),
        );
        for host in hulls.hosts(color, 0.0) {
            moves.extend([Move::Enter(color, host), Move::Enter(host, color)]);
        }
    }
    rng.shuffle(&mut moves);
    hulls.by_size().into_iter().map(Move::Outer).chain(moves).collect()
}

struct Trial {
    forest: Forest,
    length: f64,
    segments: usize,
}

struct Trials<'a> {
    sites: &'a Sites,
    sample: &'a [VertexId],
    sample_hulls: Vec<Vec<Xy>>,
    limit: &'a WorkLimit,
    work: u64,
    /// All trials draw the same random numbers, so that they differ mostly by their layouts.
    seed: u64,
    seen: FxHashSet<Forest>,
    /// The shortest first.
    tried: Vec<Trial>,
}

impl<'a> Trials<'a> {
    /// Finds the size of the sample by building the first guess on it. Also returns the segments
    /// that this has.
    fn new(
        sites: &'a Sites,
        order: &'a [VertexId],
        first: &Forest,
        limit: &'a WorkLimit,
        seed: u64,
    ) -> (Self, usize) {
        let (colors, rng) = (first.parents.len(), &mut Rng::with_seed(seed));
        let mut count = order.len() >> doublings(order.len(), colors);
        let layout = &first.layout();
        let mut curves = extended(sites, layout, None, &order[..count], &limit.clock, rng);
        let affordable = limit.expected_work() / LEAST_TRIALS / (TRIAL_WORK + GROWING_WORK);
        while let Some(built) =
            curves.take_if(|it| count < order.len() && 1.5 * size(it) as f64 <= affordable)
        {
            let done = count;
            count = order.len().min(2 * count + 1);
            curves =
                extended(sites, layout, Some((built, done)), &order[..count], &limit.clock, rng);
        }
        let sample = &order[..count];
        let sample_hulls =
            points_by_color(sites, sample, colors).into_iter().map(convex_hull).collect();
        let segments = curves.as_ref().map_or(0, |it| it.segment_count());
        let (work, seen, tried) = (curves.map_or(0, |it| it.work), Default::default(), Vec::new());
        (Self { sites, sample, sample_hulls, limit, work, seed, seen, tried }, segments)
    }

    /// Tries the new ones among these layouts while the work lasts. If `is_descent`, only until one
    /// is the best so far.
    fn run(&mut self, mut forests: impl Iterator<Item = Forest>, is_descent: bool) {
        loop {
            let best = self.tried.first().map_or(f64::INFINITY, |trial| trial.length);
            let mut batch = Vec::new();
            while batch.len() < AT_ONCE && (batch.is_empty() || !self.tried.is_empty()) {
                let has_work = self.tried.is_empty() || self.limit.progress(self.work) < 1.0;
                let Some(forest) = forests.next().filter(|_| has_work) else { break };
                self.work += PRUNING_WORK * forest.parents.len() as u64;
                if self.seen.insert(forest.clone())
                    && forest.least_length(&self.sample_hulls) < best
                {
                    batch.push(forest);
                }
            }
            if batch.is_empty() {
                return;
            }
            let trial = |forest: Forest| {
                let mut work = 0;
                (self.judge(forest, HOPELESS * best, &mut work), work)
            };
            for (trial, work) in batch.into_par_iter().map(trial).collect::<Vec<_>>() {
                self.tried.extend(trial);
                self.work += work;
            }
            self.tried.sort_by(|a, b| a.length.total_cmp(&b.length));
            if is_descent && self.tried[0].length < best {
                return;
            }
        }
    }

    /// Builds a layout on the sample, in doubling steps. None once it is longer than `most`.
    fn judge(&self, forest: Forest, most: f64, work: &mut u64) -> Option<Trial> {
        let (sample, rng) = (self.sample, &mut Rng::with_seed(self.seed));
        let mut left = doublings(sample.len(), forest.parents.len());
        let first = &sample[..sample.len() >> left];
        let (layout, clock) = (&forest.layout(), &self.limit.clock);
        let mut curves = extended(self.sites, layout, None, first, clock, rng)?;
        loop {
            let each = if left == 0 { TRIAL_WORK } else { GROWING_WORK };
            let most_work = self.limit.work / LEAST_TRIALS;
            let limit = WorkLimit::new((each * size(&curves) as f64).min(most_work), clock.clone());
            *work += curves.work;
            curves.mesh.measure_spacings();
            curves = anneal(curves, &limit, rng, |_, _| ());
            *work += std::mem::take(&mut curves.work);
            if curves.length > most {
                return None;
            }
            let Some(next) = left.checked_sub(1) else { break };
            let before = Some((curves, sample.len() >> left));
            curves =
                extended(self.sites, layout, before, &sample[..sample.len() >> next], clock, rng)?;
            left = next;
        }
        Some(Trial { forest, length: curves.length, segments: curves.segment_count() })
    }
}
