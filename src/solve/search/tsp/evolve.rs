//! A genetic algorithm on tours, which replaces a parent by the child that gains the most length
//! for the least loss of diversity.

use super::chain::Descent;
use super::cities::Cities;
use super::crossover::{Breeder, Child, Edge, Individual, alternating_cycles};
use super::greedy;
use crate::solve::WorkLimit;
use fastrand::Rng;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

const FIRST_POPULATION: usize = 12;
const LARGEST_POPULATION: usize = 300;
const CHILDREN: usize = 20;

/// The greedy tours of the founders differ, since an edge may count as this many times longer.
const FOUNDER_NOISE: f64 = 2.0;

/// Tours whose lengths differ by less count as the same.
const ROUNDING: f64 = 1e-12;

/// A population has converged after this many generations in which no child won.
const PATIENCE: usize = 4;

/// Evolves a small population to learn what that costs, then as large ones as the work limit allows.
pub(super) fn evolve(
    cities: &Cities,
    work_limit: &WorkLimit,
    rng: &mut Rng,
    report: impl Fn(f64, f64),
) -> Vec<u32> {
    let mut run = Run { cities, work_limit, work: 0 };
    let (mut size, mut best) = (FIRST_POPULATION, None::<Individual>);
    while size >= FIRST_POPULATION {
        let before = work_limit.progress(run.work);
        let record = best.as_ref().map_or(f64::INFINITY, |best| best.length);
        let population = run.converge(size, rng, |done, length| report(done, length.min(record)));
        best = population.into_iter().chain(best).min_by(|a, b| a.length.total_cmp(&b.length));
        let after = work_limit.progress(run.work);
        // The cost grows a little faster than the size.
        let affordable = size as f64 * ((1.0 - after).max(0.0) / (after - before)).powf(0.7);
        size = (affordable as usize).min(LARGEST_POPULATION);
    }
    best.map(|best| best.tour).unwrap_or_default()
}

struct Run<'a> {
    cities: &'a Cities,
    work_limit: &'a WorkLimit,
    work: u64,
}

impl Run<'_> {
    fn converge(
        &mut self,
        size: usize,
        rng: &mut Rng,
        report: impl Fn(f64, f64),
    ) -> Vec<Individual> {
        let rngs: Vec<Rng> = (0..size).map(|_| rng.fork()).collect();
        let founders = rngs
            .into_par_iter()
            .enumerate()
            .filter(|(i, _)| *i == 0 || !self.work_limit.clock.expired());
        let (mut population, work): (Vec<_>, Vec<_>) =
            founders.map(|(_, rng)| self.founder(rng)).unzip();
        self.work += work.iter().sum::<u64>();
        let mut census = Census::of(&population);
        let mut idle = 0;
        while idle < PATIENCE && self.work_limit.progress(self.work) < 1.0 {
            rng.shuffle(&mut population);
            let rngs: Vec<Rng> = (0..size).map(|_| rng.fork()).collect();
            let breed = |(index, rng)| {
                self.best_child([&population[index], &population[(index + 1) % size]], &census, rng)
            };
            let children: Vec<_> = rngs.into_par_iter().enumerate().map(breed).collect();
            self.work += children.iter().map(|(_, work)| work).sum::<u64>();
            let winners = children.iter().filter_map(|(child, _)| child.as_ref());
            idle = if winners.map(|child| census.record(child)).count() > 0 { 0 } else { idle + 1 };
            population.par_iter_mut().zip(children).for_each(|(parent, (child, _))| {
                child.inspect(|child| parent.become_child(child));
            });
            let shortest = population.iter().map(|one| one.length).fold(f64::INFINITY, f64::min);
            report(self.work_limit.progress(self.work), shortest);
        }
        population
    }

    fn founder(&self, mut rng: Rng) -> (Individual, u64) {
        let tour = greedy::tour(self.cities, FOUNDER_NOISE, &mut rng);
        let mut descent = Descent::new(self.cities, tour.clone(), None);
        tour.into_iter().for_each(|city| descent.wake(city));
        descent.descend(|| self.work_limit.clock.expired());
        let length = self.cities.tour_length(&descent.order.cities);
        let work = descent.order.work + 30 * self.cities.len() as u64;
        (Individual::new(descent.order.cities, length), work)
    }

    fn best_child(
        &self,
        parents: [&Individual; 2],
        census: &Census,
        mut rng: Rng,
    ) -> (Option<Child>, u64) {
        let mut cycles = alternating_cycles(parents, &mut rng);
        rng.shuffle(&mut cycles);
        let mut breeder = Breeder::new(self.cities, parents[0]);
        let mut best = (0.0, None);
        for cycle in cycles.iter().take(CHILDREN) {
            // A child that equals its second parent would only halve the diversity.
            let is_new = |child: &&Child| {
                child.gain > ROUNDING
                    && (parents[0].length - child.gain - parents[1].length).abs() > ROUNDING
            };
            let Some(child) = breeder.breed(cycle).filter(is_new) else { continue };
            let merit = child.gain / census.entropy_lost(child).max(1e-9);
            if merit > best.0 {
                best = (merit, Some(child.clone()));
            }
        }
        (best.1, breeder.work + 2 * self.cities.len() as u64)
    }
}

/// How many tours of the population have each edge.
struct Census {
    counts: FxHashMap<Edge, i32>,
    size: f64,
}

impl Census {
    fn of(population: &[Individual]) -> Self {
        let mut counts = FxHashMap::default();
        for [a, b] in population.iter().flat_map(Individual::edges) {
            *counts.entry([a.min(b), a.max(b)]).or_default() += 1;
        }
        Self { counts, size: population.len() as f64 }
    }

    fn record(&mut self, child: &Child) {
        changes(child).for_each(|(edge, change)| *self.counts.entry(edge).or_default() += change);
    }

    fn entropy_lost(&self, child: &Child) -> f64 {
        let entropy = |count: i32| {
            let share = f64::from(count) / self.size;
            if count > 0 { -share * share.ln() } else { 0.0 }
        };
        let mut changes: Vec<_> = changes(child).collect();
        changes.sort_unstable();
        let lost = |same_edge: &[(Edge, i32)]| {
            let count = self.counts.get(&same_edge[0].0).copied().unwrap_or(0);
            entropy(count) - entropy(count + same_edge.iter().map(|change| change.1).sum::<i32>())
        };
        changes.chunk_by(|a, b| a.0 == b.0).map(lost).sum()
    }
}

/// The edges that a child loses and gains, each from its lower end.
fn changes(child: &Child) -> impl Iterator<Item = (Edge, i32)> {
    let both = |&(city, old, new): &(u32, u32, u32)| [([city, old], -1), ([city, new], 1)];
    child.relinks.iter().flat_map(both).filter(|([a, b], _)| a < b)
}
