//! Wong's dual ascent for a tree of one colour.
//!
//! A terminal raises its potential until darts without slack lead to it from the root, or from a
//! terminal that is still active. The one with the fewest darts into its moat, where its potential
//! is positive, goes first.

use crate::check::graph::bound::rotation_system::{FAR, RotationSystem};
use crate::model::graph::Moats;
use crate::solve::Clock;
use fastrand::Rng;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The ascent stops after this many darts for each dart of the graph. That keeps the proof short.
const MOST_SCANS: usize = 2000;
const MOST_WORK: usize = 200_000_000;
/// So many are allowed even when time is up, so that every run has a useful bound.
const LEAST_SCANS: usize = 50;

pub(super) struct Ascent {
    pub bound: u64,
    pub moats: Moats,
    /// The darts that were scanned.
    pub work: usize,
}

struct DualAscent<'a> {
    system: &'a RotationSystem,
    slack: Vec<u64>,
    /// For a terminal: itself while it is active, and later one from which it is reached.
    reached_from: Vec<Option<usize>>,
    distance: Vec<u64>,
    /// The vertices of the current moat, nearest first, and whether each vertex is one.
    settled: Vec<usize>,
    is_settled: Vec<bool>,
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    work: usize,
}

/// One ascent from a random root.
pub(super) fn ascend(
    system: &RotationSystem,
    terminals: &[usize],
    rng: &mut Rng,
    clock: &Clock,
) -> Ascent {
    let count = system.rotation.len();
    let mut ascent = DualAscent {
        system,
        slack: system.weights.iter().flat_map(|&weight| [weight; 2]).collect(),
        reached_from: vec![None; count],
        distance: vec![FAR; count],
        settled: Vec::new(),
        is_settled: vec![false; count],
        queue: BinaryHeap::new(),
        work: count,
    };
    terminals.iter().for_each(|&terminal| ascent.reached_from[terminal] = Some(terminal));
    let root = terminals[rng.usize(..terminals.len())];
    let tolerance = 1.05 + 0.25 * rng.f64();
    let others = terminals.iter().enumerate().filter(|&(_, &terminal)| terminal != root);
    let mut active: BinaryHeap<_> = others
        .map(|(index, &it)| Reverse((system.rotation[it].len(), rng.u32(..), index)))
        .collect();
    let mut potentials = vec![Vec::new(); terminals.len()];
    let most_work = MOST_WORK.min(MOST_SCANS * system.at.len());
    while let Some(Reverse((_, _, index))) = active.pop() {
        let widest =
            active.peek().map_or(usize::MAX, |next| (next.0.0 as f64 * tolerance) as usize);
        let (value, width) = ascent.explore(terminals[index], widest);
        ascent.raise(value, &mut potentials[index]);
        active.extend(width.map(|width| Reverse((width, rng.u32(..), index))));
        if ascent.work > most_work
            || (ascent.work > LEAST_SCANS * system.at.len() && clock.expired())
        {
            break;
        }
    }
    potentials.retain(|potential| !potential.is_empty());
    let bound = potentials.iter().map(|potential| potential[0].1).sum();
    Ascent { bound, moats: Moats { root, hills: potentials }, work: ascent.work }
}

impl DualAscent<'_> {
    /// The root or the active terminal that reaches this vertex, if it is a terminal.
    fn source(&mut self, mut vertex: usize) -> Option<usize> {
        while let Some(next) = Some(self.reached_from[vertex]?).filter(|&next| next != vertex) {
            self.reached_from[vertex] = self.reached_from[next];
            vertex = next;
        }
        Some(vertex)
    }

    /// Searches backwards from a terminal. Returns how far it may be raised before more than
    /// `widest` darts enter its moat, and their number; or else how far until it is reached.
    fn explore(&mut self, terminal: usize, widest: usize) -> (u64, Option<usize>) {
        let (mut value, mut width) = (0, 0);
        self.distance[terminal] = 0;
        self.queue.push(Reverse((0, terminal)));
        while let Some(&Reverse((distance, vertex))) = self.queue.peek() {
            if self.is_settled[vertex] {
                self.queue.pop();
                continue;
            }
            if distance > value && width > widest {
                return (value, Some(width));
            }
            value = distance;
            if let Some(source) = self.source(vertex).filter(|&source| source != terminal) {
                self.reached_from[terminal] = Some(source);
                break;
            }
            self.queue.pop();
            self.is_settled[vertex] = true;
            self.settled.push(vertex);
            self.work += self.system.rotation[vertex].len();
            for &dart in &self.system.rotation[vertex] {
                let (next, further) =
                    (self.system.target(dart), distance + self.slack[dart.opposite().0]);
                if self.is_settled[next] {
                    width -= usize::from(next != vertex);
                    continue;
                }
                width += 1;
                if further < self.distance[next] {
                    self.distance[next] = further;
                    self.queue.push(Reverse((further, next)));
                }
            }
        }
        (value, None)
    }

    /// Adds what has been explored to a potential, and forgets the search.
    fn raise(&mut self, value: u64, potential: &mut Vec<(usize, u64)>) {
        for &vertex in self.settled.iter().take_while(|&&vertex| self.distance[vertex] < value) {
            for &dart in &self.system.rotation[vertex] {
                let below = self.distance[self.system.target(dart)].min(value);
                self.slack[dart.opposite().0] -= below.saturating_sub(self.distance[vertex]);
            }
        }
        for (vertex, old) in potential.iter_mut() {
            *old += value.saturating_sub(std::mem::replace(&mut self.distance[*vertex], FAR));
        }
        for vertex in self.settled.drain(..) {
            let rise = value.saturating_sub(std::mem::replace(&mut self.distance[vertex], FAR));
            potential.extend((rise > 0).then_some((vertex, rise)));
            self.is_settled[vertex] = false;
        }
        self.queue.drain().for_each(|Reverse((_, vertex))| self.distance[vertex] = FAR);
    }
}
