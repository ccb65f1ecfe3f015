//! Heuristics for a carving decomposition: an order of joins for the dynamic program in which every
//! set is left by few edges.

use super::faces::dual_levels;
use crate::check::DisjointSets;
use crate::check::graph::bound::rotation_system::RotationSystem;
use crate::check::graph::bound::table::MOST_WIDTH;
use crate::model::graph::End;
use fastrand::Rng;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The vertices that all random attempts may handle together, and the most attempts.
const SWEEP_WORK: usize = 200_000;
const MOST_ATTEMPTS: usize = 200;

/// The most edges that may leave a set.
pub(super) fn most_width(system: &RotationSystem) -> usize {
    MOST_WIDTH[usize::from(system.terminals.len() > 1)]
}

/// The cheapest order that is found within the most width. In a plane graph one follows a spanning
/// tree, which gives the width that the layering scheme promises; the others sweep, and are often
/// narrower.
pub(super) fn joins(system: &RotationSystem) -> Option<Vec<[usize; 2]>> {
    let mut rng = Rng::with_seed(0);
    let clustered = [3, 4, 6, MOST_WIDTH[0]].map(|width| Carving::new(system).clustered(width));
    let attempts = (SWEEP_WORK / system.rotation.len()).clamp(clustered.len(), MOST_ATTEMPTS);
    let starts = [0, 1, 2, 3].into_iter().chain([0, 0, 1].into_iter().cycle()).take(attempts);
    let sweeps = starts.filter_map(|start| clustered[start].clone().swept(&mut rng));
    let by_tree = system.is_plane.then(|| Carving::new(system).up_a_tree()).flatten();
    let carvings = by_tree.into_iter().chain(sweeps);
    carvings.min_by(|a, b| a.cost.total_cmp(&b.cost)).map(|carving| carving.joins)
}

#[derive(Clone)]
struct Carving<'a> {
    system: &'a RotationSystem,
    joins: Vec<[usize; 2]>,
    /// The vertices of each set, which goes by the least of them here.
    sets: DisjointSets,
    /// The number that each set has in `joins`, and the darts that leave it.
    numbers: Vec<usize>,
    cuts: Vec<Vec<End>>,
    /// A rough measure of the work.
    cost: f64,
}

impl<'a> Carving<'a> {
    fn new(system: &'a RotationSystem) -> Self {
        let count = system.rotation.len();
        let (sets, numbers) = (DisjointSets::new(count), (0..count).collect());
        Self { system, joins: Vec::new(), sets, numbers, cuts: system.rotation.clone(), cost: 0.0 }
    }

    fn neighbour(&mut self, dart: End) -> usize {
        self.sets.find(self.system.target(dart))
    }

    /// The edges that would leave the union of two sets.
    fn width(&self, a: usize, b: usize) -> usize {
        let shared = self.cuts[a].iter().filter(|dart| self.cuts[b].contains(&dart.opposite()));
        self.cuts[a].len() + self.cuts[b].len() - 2 * shared.count()
    }

    /// Returns the union, unless it is too wide.
    fn join(&mut self, a: usize, b: usize) -> Option<usize> {
        let (width, two_colors) = (self.width(a, b), self.system.terminals.len() > 1);
        if width > most_width(self.system) {
            return None;
        }
        let [first, second] = [a, b].map(|set| std::mem::take(&mut self.cuts[set]));
        let involved = (first.len() + second.len() + width) / 2;
        self.cost += if two_colors { 6.0_f64 } else { 3.0 }.powi(involved as i32);
        let both = [first, second].concat();
        let union = a.min(b);
        self.cuts[union] =
            both.iter().copied().filter(|it| !both.contains(&it.opposite())).collect();
        self.sets.unite(a, b);
        self.joins.push([self.numbers[a], self.numbers[b]]);
        self.numbers[union] = self.system.rotation.len() + self.joins.len() - 1;
        Some(union)
    }

    /// Joins the sets that are left, which no edge connects.
    fn finished(mut self) -> Option<Self> {
        for vertex in 1..self.system.rotation.len() {
            if self.sets.find(vertex) == vertex {
                self.join(0, vertex)?;
            }
        }
        Some(self)
    }

    /// Joins neighbours for as long as some union has at most this width, the narrowest first.
    fn clustered(mut self, most: usize) -> Self {
        let mut queue: BinaryHeap<_> =
            self.cuts.iter().flatten().map(|&it| Reverse((0, it))).collect();
        while let Some(Reverse((expected, dart))) = queue.pop() {
            let (a, b) = (self.neighbour(dart), self.neighbour(dart.opposite()));
            let width = self.width(a, b);
            if a == b || width > most {
                continue;
            }
            if width > expected {
                queue.push(Reverse((width, dart)));
            } else if let Some(union) = self.join(a, b) {
                queue.extend(self.cuts[union].iter().map(|&dart| Reverse((0, dart))));
            }
        }
        self
    }

    /// Grows one set, always by a neighbour that keeps it narrowest. Ties go to the vertex nearest
    /// to a random one, so that the set moves as a front.
    fn swept(mut self, rng: &mut Rng) -> Option<Self> {
        let (system, count) = (self.system, self.system.rotation.len());
        let hops = |sources: &[usize]| {
            let cost = |dart: End| 1 + u64::from(system.weight(dart) > 0) * 3;
            system.nearest(sources.iter().map(|&source| (source, 0)), cost, |_, _| true)
        };
        let random = system.at.get(rng.usize(..system.at.len().max(1))).copied().unwrap_or(0);
        let away = hops(&[random]);
        let farthest = (0..count).max_by_key(|&vertex| away[vertex].0.wrapping_add(1))?;
        let start = if rng.bool() { farthest } else { random };
        let (distance, noise, looks_ahead) = (hops(&[start]), rng.u64(1..8), rng.bool());
        for seed in [start].into_iter().chain(0..count) {
            let mut front = self.sets.find(seed);
            while !self.cuts[front].is_empty() {
                let cut = self.cuts[front].clone();
                let touched: Vec<usize> = cut.iter().map(|&dart| self.neighbour(dart)).collect();
                let (_, next) = touched
                    .iter()
                    .map(|&set| {
                        let beyond = self.cuts[set].clone();
                        let closes = looks_ahead
                            && beyond.iter().any(|&it| touched.contains(&self.neighbour(it)));
                        let nearness = distance[set].0.saturating_add(rng.u64(..noise));
                        ((self.width(front, set), !closes, nearness), set)
                    })
                    .min()?;
                front = self.join(front, next)?;
            }
        }
        self.finished()
    }

    /// Works up the spanning tree of the edges that a breadth-first search of the dual does not cross.
    fn up_a_tree(mut self) -> Option<Self> {
        let (system, (_, crossed)) = (self.system, dual_levels(self.system));
        let mut seen = vec![false; system.rotation.len()];
        let mut downwards = Vec::new();
        for root in 0..seen.len() {
            let mut stack = vec![root];
            while let Some(vertex) = stack.pop() {
                seen[vertex] = true;
                let darts = system.rotation[vertex].iter().filter(|dart| !crossed[dart.edge()]);
                for &dart in darts.filter(|&&dart| !seen[system.target(dart)]) {
                    downwards.push(dart);
                    stack.push(system.target(dart));
                }
            }
        }
        for dart in downwards.into_iter().rev() {
            let (parent, child) = (self.neighbour(dart.opposite()), self.neighbour(dart));
            self.join(parent, child)?;
        }
        self.finished()
    }
}
