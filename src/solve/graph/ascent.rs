//! Wong's dual ascent for a tree of one colour.
//!
//! A terminal raises its hill until darts without slack lead to it from the root, or from a terminal
//! that is still rising. The one with the fewest darts into its hill goes first.

use crate::check::graph::bound::mesh::{FAR, Mesh};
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

struct Climber<'a> {
    mesh: &'a Mesh,
    slack: Vec<u64>,
    /// For a terminal: itself while it rises, and later one from which it is reached.
    feeder: Vec<Option<usize>>,
    distance: Vec<u64>,
    /// The vertices of the current hill, nearest first, and whether each vertex is one.
    settled: Vec<usize>,
    is_settled: Vec<bool>,
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    work: usize,
}

/// One ascent from a random root.
pub(super) fn ascend(mesh: &Mesh, terminals: &[usize], rng: &mut Rng, clock: &Clock) -> Ascent {
    let count = mesh.rotation.len();
    let mut climber = Climber {
        mesh,
        slack: mesh.weights.iter().flat_map(|&weight| [weight; 2]).collect(),
        feeder: vec![None; count],
        distance: vec![FAR; count],
        settled: Vec::new(),
        is_settled: vec![false; count],
        queue: BinaryHeap::new(),
        work: count,
    };
    terminals.iter().for_each(|&terminal| climber.feeder[terminal] = Some(terminal));
    let root = terminals[rng.usize(..terminals.len())];
    let patience = 1.05 + 0.25 * rng.f64();
    let others = terminals.iter().enumerate().filter(|&(_, &terminal)| terminal != root);
    let mut rising: BinaryHeap<_> =
        others.map(|(index, &it)| Reverse((mesh.rotation[it].len(), rng.u32(..), index))).collect();
    let mut hills = vec![Vec::new(); terminals.len()];
    let most_work = MOST_WORK.min(MOST_SCANS * mesh.at.len());
    while let Some(Reverse((_, _, index))) = rising.pop() {
        let widest = rising.peek().map_or(usize::MAX, |next| (next.0.0 as f64 * patience) as usize);
        let (height, width) = climber.explore(terminals[index], widest);
        climber.raise(height, &mut hills[index]);
        rising.extend(width.map(|width| Reverse((width, rng.u32(..), index))));
        if climber.work > most_work
            || (climber.work > LEAST_SCANS * mesh.at.len() && clock.expired())
        {
            break;
        }
    }
    hills.retain(|hill| !hill.is_empty());
    let bound = hills.iter().map(|hill| hill[0].1).sum();
    Ascent { bound, moats: Moats { root, hills }, work: climber.work }
}

impl Climber<'_> {
    /// The root or the rising terminal that reaches this vertex, if it is a terminal.
    fn source(&mut self, mut vertex: usize) -> Option<usize> {
        while let Some(next) = Some(self.feeder[vertex]?).filter(|&next| next != vertex) {
            self.feeder[vertex] = self.feeder[next];
            vertex = next;
        }
        Some(vertex)
    }

    /// Searches backwards from a terminal. Returns how high it may rise before more than `widest`
    /// darts enter its hill, and their number; or else how high until it is reached.
    fn explore(&mut self, terminal: usize, widest: usize) -> (u64, Option<usize>) {
        let (mut height, mut width) = (0, 0);
        self.distance[terminal] = 0;
        self.queue.push(Reverse((0, terminal)));
        while let Some(&Reverse((distance, vertex))) = self.queue.peek() {
            if self.is_settled[vertex] {
                self.queue.pop();
                continue;
            }
            if distance > height && width > widest {
                return (height, Some(width));
            }
            height = distance;
            if let Some(source) = self.source(vertex).filter(|&source| source != terminal) {
                self.feeder[terminal] = Some(source);
                break;
            }
            self.queue.pop();
            self.is_settled[vertex] = true;
            self.settled.push(vertex);
            self.work += self.mesh.rotation[vertex].len();
            for &dart in &self.mesh.rotation[vertex] {
                let (next, further) =
                    (self.mesh.target(dart), distance + self.slack[dart.opposite().0]);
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
        (height, None)
    }

    /// Adds what has been explored to a hill, and forgets the search.
    fn raise(&mut self, height: u64, hill: &mut Vec<(usize, u64)>) {
        for &vertex in self.settled.iter().take_while(|&&vertex| self.distance[vertex] < height) {
            for &dart in &self.mesh.rotation[vertex] {
                let below = self.distance[self.mesh.target(dart)].min(height);
                self.slack[dart.opposite().0] -= below.saturating_sub(self.distance[vertex]);
            }
        }
        for (vertex, old) in hill.iter_mut() {
            *old += height.saturating_sub(std::mem::replace(&mut self.distance[*vertex], FAR));
        }
        for vertex in self.settled.drain(..) {
            let rise = height.saturating_sub(std::mem::replace(&mut self.distance[vertex], FAR));
            hill.extend((rise > 0).then_some((vertex, rise)));
            self.is_settled[vertex] = false;
        }
        self.queue.drain().for_each(|Reverse((_, vertex))| self.distance[vertex] = FAR);
    }
}
