//! Subgradient ascent on the penalties of one curve.

use super::clusters::Clusters;
use super::graph::Graph;
use crate::check::bound::grid::Segment;
use crate::check::bound::one_tree::held_karp;
use crate::solve::{Clock, WorkLimit};
use std::time::{Duration, Instant};

/// So many steps lie between two trees over all pairs, which show the edges that the graph lacks.
pub(super) const BETWEEN_CHECKS: usize = 60;
/// The first step, as a share of the widths of the moats.
const FIRST_STEP: f64 = 0.3;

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
        let clock = clock.ending_earlier(self.check_time.mul_f64(1.3));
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
        let (mut excess, work_limit) = (vec![0.0; self.len()], WorkLimit::new(steps as f64, clock));
        let (mut peak, mut at_peak) = (f64::MIN, penalties.clone());
        let between_checks = steps.div_ceil((steps / BETWEEN_CHECKS).max(1));
        for step in 1..=steps {
            let value = graph.one_tree(&penalties, &mut excess);
            if value > peak {
                peak = value;
                at_peak.copy_from_slice(&penalties);
            }
            let (is_last, is_tour) =
                (step == steps || work_limit.clock.expired(), excess.iter().all(|&e| e == 0.0));
            if is_last || is_tour || step % between_checks == 0 {
                let Some(edges) = self.judge(&at_peak) else { break };
                // A tour that is the least tree of a complete graph cannot be improved.
                if !graph.add(&self.stops, &edges) && is_tour || is_last {
                    break;
                }
                peak = f64::MIN;
            }
            let left = (1.0 - work_limit.progress(step as u64)).max(0.0);
            clusters.step(&excess, (FIRST_STEP * left * left * left.sqrt()) as f32, &mut penalties);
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
