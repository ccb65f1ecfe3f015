//! Builds boards on ever larger samples of the terminals, and anneals them on the way.
//!
//! What is a large branch of the finished curves is a local matter on a small sample.

use super::anneal::cool;
use super::board::Board;
use super::layout::Layout;
use super::order::insertion_order;
use super::sites::Sites;
use crate::solve::{Clock, Stint};
use fastrand::Rng;
use rayon::prelude::*;

const SMALLEST_SAMPLE: usize = 24;

/// The least and the most work for each lane that are worth spending on a sample.
pub(super) const TRIAL_WORK: f64 = 600.0;
const SETTLING_WORK: f64 = 8000.0;

/// The largest size that all boards of a field may have together.
pub(super) const FIELD_SIZE: usize = 200_000;

/// So many half-edges, those of 32 vertices, cost as much as one lane.
const HALF_EDGES_PER_LANE: usize = 192;

impl Board<'_> {
    /// What a round on the board costs, in lanes.
    pub(super) fn size(&self) -> usize {
        self.lane_count() + self.mesh.edges.len() / HALF_EDGES_PER_LANE
    }
}

/// A board for each layout, the shortest first. Each gets about this much work on its samples.
/// Where they do not all fit, the longest are dropped on the way.
pub(super) fn build<'a>(
    sites: &'a Sites,
    layouts: &[Layout],
    work: f64,
    clock: &Clock,
    rng: &mut Rng,
) -> Option<Vec<Board<'a>>> {
    let order = insertion_order(sites, rng);
    let doublings = (order.len() / SMALLEST_SAMPLE).checked_ilog2().unwrap_or(0);
    let jobs: Vec<_> = layouts.iter().map(|layout| (layout, rng.fork())).collect();
    let first = &order[..order.len() >> doublings];
    let sprout = |(layout, mut rng)| Some((Board::sprout(sites, layout, first, &mut rng)?, rng));
    let mut field = jobs.into_par_iter().map(sprout).collect::<Option<Vec<_>>>()?;
    for left in (1..=doublings).rev() {
        let smallest = field.iter().map(|(board, _)| board.size()).min()?;
        let room = if clock.expired() { 1 } else { (FIELD_SIZE / (2 * smallest)).max(1) };
        let least = if room < field.len() { TRIAL_WORK } else { 0.0 };
        field.par_iter_mut().for_each(|(board, rng)| {
            let size = board.size() as f64;
            let each = (work / f64::from(doublings) / size).clamp(least, SETTLING_WORK);
            if each >= TRIAL_WORK && !clock.expired() {
                board.measure_units();
                cool(board, &Stint::new(each * size, clock.clone()), rng, |_, _| ());
            }
        });
        field.sort_by(|a, b| a.0.length.total_cmp(&b.0.length));
        field.truncate(room);
        let joining = &order[order.len() >> left..order.len() >> (left - 1)];
        field.par_iter_mut().try_for_each(|(board, rng)| board.grow(joining, rng))?;
    }
    field.par_iter_mut().for_each(|(board, _)| board.measure_units());
    field.sort_by(|a, b| a.0.length.total_cmp(&b.0.length));
    Some(field.into_iter().map(|(board, _)| board).collect())
}
