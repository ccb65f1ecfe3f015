//! Multilevel construction: builds curves on ever larger samples of the terminals, and anneals them
//! on the way.
//!
//! What is a large branch of the finished curves is a local matter on a small sample.

use super::anneal::cool;
use super::extend::extended;
use crate::planar::{ANCHORS, EmbeddedCurves, Layout, Sites, insertion_order};
use crate::solve::{Clock, WorkLimit};
use fastrand::Rng;
use rayon::prelude::*;

const SMALLEST_SAMPLE: usize = 24;

/// The least and the most work for each segment that are worth spending on a sample.
pub(super) const TRIAL_WORK: f64 = 600.0;
const SETTLING_WORK: f64 = 8000.0;

/// The largest size that all solutions of a population may have together.
pub(super) const POPULATION_SIZE: usize = 200_000;

/// So many half-edges, those of 32 vertices, cost as much as one segment.
const HALF_EDGES_PER_SEGMENT: usize = 192;

/// What a round on the curves costs, in segments.
pub(super) fn size(curves: &EmbeddedCurves) -> usize {
    curves.segment_count() + curves.mesh.edges.len() / HALF_EDGES_PER_SEGMENT
}

/// How often the first sample has to double to hold so many terminals.
pub(super) fn doublings(terminals: usize, colors: usize) -> u32 {
    (terminals / SMALLEST_SAMPLE.max(2 * ANCHORS * colors)).checked_ilog2().unwrap_or(0)
}

/// A solution for each layout, the shortest first. Each gets about this much work on its samples.
/// Where they do not all fit, the longest are dropped on the way.
pub(super) fn build<'a>(
    sites: &'a Sites,
    layouts: &[Layout],
    work: f64,
    clock: &Clock,
    rng: &mut Rng,
) -> Option<Vec<EmbeddedCurves<'a>>> {
    let order = insertion_order(sites, rng);
    let doublings = doublings(order.len(), layouts[0].wanted.len());
    let jobs: Vec<_> = layouts.iter().map(|layout| (layout, rng.fork())).collect();
    let first = &order[..order.len() >> doublings];
    let construct = |(layout, mut rng)| {
        Some((extended(sites, layout, None, first, clock, &mut rng)?, rng, layout))
    };
    let mut population = jobs.into_par_iter().map(construct).collect::<Option<Vec<_>>>()?;
    for left in (1..=doublings).rev() {
        let smallest = population.iter().map(|(curves, ..)| size(curves)).min()?;
        let room = if clock.expired() { 1 } else { (POPULATION_SIZE / (2 * smallest)).max(1) };
        let least = if room < population.len() { TRIAL_WORK } else { 0.0 };
        population.par_iter_mut().for_each(|(curves, rng, _)| {
            let size = size(curves) as f64;
            let each = (work / f64::from(doublings) / size).clamp(least, SETTLING_WORK);
            if each >= TRIAL_WORK && !clock.expired() {
                curves.mesh.measure_spacings();
                cool(curves, &WorkLimit::new(each * size, clock.clone()), rng, |_, _| ());
            }
        });
        population.sort_by(|a, b| a.0.length.total_cmp(&b.0.length));
        population.truncate(room);
        let (done, sample) = (order.len() >> left, &order[..order.len() >> (left - 1)]);
        let extend = |(curves, mut rng, layout)| {
            Some((
                extended(sites, layout, Some((curves, done)), sample, clock, &mut rng)?,
                rng,
                layout,
            ))
        };
        population = population.into_par_iter().map(extend).collect::<Option<_>>()?;
    }
    population.par_iter_mut().for_each(|(curves, ..)| curves.mesh.measure_spacings());
    population.sort_by(|a, b| a.0.length.total_cmp(&b.0.length));
    Some(population.into_iter().map(|(curves, ..)| curves).collect())
}
