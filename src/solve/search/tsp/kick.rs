//! Iterated local search for long tours: swap two short stretches, descend, and keep what gains.
//! The tour is cut into paths with fixed ends, which are improved apart.

use super::chain::Descent;
use super::cities::Cities;
use super::order::places_of;
use crate::solve::WorkLimit;
use fastrand::Rng;
use rayon::prelude::*;

/// Reversals in longer paths take too long.
const LONGEST_PATH: usize = 60_000;

const LONGEST_STRETCH: usize = 50;

/// Each round cuts the tour elsewhere.
const ROUNDS: f64 = 24.0;

/// This ends a round even if the work of the whole run has no limit.
const MOST_WORK_PER_CITY: f64 = 2000.0;

pub(super) fn improve(
    cities: &Cities,
    mut tour: Vec<u32>,
    work_limit: &WorkLimit,
    rng: &mut Rng,
    report: impl Fn(f64, f64),
) -> Vec<u32> {
    let (mut work, mut round) = (0, 0);
    while work_limit.progress(work) < 1.0 {
        // The first round only descends, on as much of the tour at once as it can.
        let paths =
            if round == 0 { 1 } else { 2 * (1 + round % 3) }.max(tour.len().div_ceil(LONGEST_PATH));
        let share = if round == 0 { 0.0 } else { 1.0 / (ROUNDS * paths as f64) };
        let per_path =
            (work_limit.work * share).min(MOST_WORK_PER_CITY * (tour.len() / paths) as f64);
        let offset = rng.usize(..tour.len());
        tour.rotate_left(offset);
        let (places, size) = (places_of(&tour), tour.len().div_ceil(paths));
        let jobs: Vec<_> = tour.chunks_mut(size).enumerate().map(|job| (job, rng.fork())).collect();
        let improve = |((index, path), mut rng): ((usize, &mut [u32]), Rng)| {
            let place = |city: u32| places[city as usize].wrapping_sub((index * size) as u32);
            let work_limit = WorkLimit::new(per_path, work_limit.clock.clone());
            let (order, work) =
                improve_path(&cities.along(path, place), round < 2, &work_limit, &mut rng);
            let improved: Vec<u32> = order.into_iter().map(|place| path[place as usize]).collect();
            path.copy_from_slice(&improved);
            work
        };
        work += jobs.into_par_iter().map(improve).sum::<u64>();
        report(work_limit.progress(work), cities.tour_length(&tour));
        round += 1;
    }
    tour
}

/// A better order for cities that are numbered along a path, and the work that it took.
fn improve_path(
    cities: &Cities,
    is_fresh: bool,
    work_limit: &WorkLimit,
    rng: &mut Rng,
) -> (Vec<u32>, u64) {
    let last = cities.len() as u32 - 1;
    if cities.len() < 4 {
        // There is no room for a kick. The step counts, so that the rounds end.
        return ((0..=last).collect(), 1);
    }
    let mut descent = Descent::new(cities, (0..=last).collect(), Some([0, last]));
    if is_fresh {
        (0..=last).for_each(|city| descent.wake(city));
        descent.descend(|| work_limit.clock.expired());
        descent.order.commit();
    }
    while (descent.order.work as f64) < work_limit.work && !work_limit.clock.expired() {
        match kick(&mut descent, cities, rng) {
            Some(loss) if descent.descend(|| false) > loss => descent.order.commit(),
            _ => descent.order.roll_back(),
        }
        descent.order.work += 4;
    }
    let order = &descent.order;
    let forwards = order.step(0, 1, false) == last;
    ((0..order.len()).map(|steps| order.step(0, steps, forwards)).collect(), order.work)
}

/// Swaps two successive stretches, and returns by how much that lengthens the tour.
fn kick(descent: &mut Descent, cities: &Cities, rng: &mut Rng) -> Option<f64> {
    let longest = LONGEST_STRETCH.min(cities.len() / 4);
    let (start, first, second) =
        (rng.u32(..cities.len() as u32), rng.usize(1..=longest), rng.usize(1..=longest));
    let ends = [0, 1, first, first + 1, first + second, first + second + 1];
    let [a, b, c, d, e, f] = ends.map(|steps| descent.order.step(start, steps, true));
    let added = cities.distance(a, d) + cities.distance(e, b) + cities.distance(c, f);
    let loss = added - descent.removal(a, b) - descent.removal(c, d) - descent.removal(e, f);
    if loss.is_infinite() {
        return None;
    }
    descent.order.reverse(b, e, f);
    descent.order.reverse(e, d, c);
    descent.order.reverse(c, b, f);
    [a, b, c, d, e, f].into_iter().for_each(|city| descent.wake(city));
    Some(loss)
}
