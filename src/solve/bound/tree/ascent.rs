//! Subgradient ascent on the penalties of one curve.

use super::clusters::Clusters;
use super::graph::Graph;
use crate::check::bound::grid::Segment;
use crate::check::bound::one_tree::held_karp;
use crate::solve::Clock;
use crate::solve::bound::tuning::p;
use std::time::{Duration, Instant};

/// The trees over all pairs that a climb of middling length takes.
pub(super) const CHECKS: usize = 4;

/// How often a climb takes the tree over all pairs, to find the edges that its graph lacks.
pub(super) fn checks(steps: usize) -> usize {
    (steps / p("every", 60.0) as usize).max(1)
}

pub(super) struct Ascent {
    stops: Vec<Segment>,
    /// Made for the first climb.
    graph: Option<Graph>,
    first_tree: Vec<[usize; 2]>,
    /// The best bound over all pairs, and its penalties.
    bound: i128,
    best: Vec<i64>,
    /// What a tree over all pairs takes; used only under a deadline.
    check_time: Duration,
}

impl Ascent {
    /// `None` if the stops are too few for a hull to be beaten.
    pub(super) fn new(stops: Vec<Segment>) -> Option<Self> {
        let (best, start) = (vec![0; stops.len()], Instant::now());
        let tree = held_karp(&stops, &best).ok().filter(|_| stops.len() >= 3)?;
        let (bound, first_tree, check_time) = (tree.bound, tree.edges, start.elapsed());
        Some(Self { stops, graph: None, first_tree, bound, best, check_time })
    }

    pub(super) fn len(&self) -> usize {
        self.stops.len()
    }

    pub(super) fn bound(&self) -> i128 {
        self.bound.max(0)
    }

    pub(super) fn into_penalties(self) -> Vec<i64> {
        self.best
    }

    /// Takes so many steps of shrinking size from the best penalties, or fewer if time is short.
    pub(super) fn climb(&mut self, steps: usize, clock: &Clock) {
        let clock = clock.ending_earlier(2 * self.check_time);
        if steps == 0 || clock.ending_earlier(self.check_time).expired() {
            return;
        }
        let mut graph = self.graph.take().unwrap_or_else(|| {
            let mut graph = Graph::near(&self.stops);
            graph.add(&self.stops, &self.first_tree);
            graph
        });
        let mut clusters = Clusters::new(&self.stops, &self.first_tree);
        let mut penalties: Vec<_> = self.best.iter().map(|&penalty| penalty as f64).collect();
        let (mut excess, time) = (vec![0.0; self.len()], clock.remaining());
        let (mut peak, mut at_peak) = (f64::MIN, penalties.clone());
        let between_checks = steps.div_ceil(checks(steps));
        let (first, power, verbose) = (p("first", 0.2), p("power", 2.0) as i32, p("v", 0.0) > 1.0);
        for step in 1..=steps {
            let value = graph.one_tree(&penalties, &mut excess);
            if value > peak {
                peak = value;
                at_peak.copy_from_slice(&penalties);
            }
            let time_left = time.zip(clock.remaining()).map(|(all, left)| left.div_duration_f64(all));
            let left = (1.0 - step as f64 / steps as f64).min(time_left.unwrap_or(1.0));
            let is_last = step == steps || clock.expired() || excess.iter().all(|&e| e == 0.0);
            if is_last || step % between_checks == 0 {
                let Some(edges) = self.judge(&at_peak) else { break };
                if verbose { eprintln!("  step {step} sparse {peak:.5e} now {value:.5e} exact {:.5e}", self.bound as f64); }
                graph.add(&self.stops, &edges);
                peak = f64::MIN;
            }
            if step == steps || (is_last && clock.expired()) || (is_last && self.bound as f64 > value * (1.0 - 1e-6)) {
                break;
            }
            clusters.step(&excess, (first * left.powi(power)) as f32, &mut penalties);
        }
        self.graph = Some(graph);
    }

    /// Keeps the penalties if they are the best over all pairs, and returns their tree.
    fn judge(&mut self, penalties: &[f64]) -> Option<Vec<[usize; 2]>> {
        let penalties: Vec<_> = penalties.iter().map(|&penalty| penalty as i64).collect();
        let tree = held_karp(&self.stops, &penalties).ok()?;
        if tree.bound > self.bound {
            (self.bound, self.best) = (tree.bound, penalties);
        }
        Some(tree.edges)
    }
}
