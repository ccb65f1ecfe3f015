//! Exchanges dropped courses for kept ones until terminals are connected as they were: backtracking
//! over cuts, with iterative deepening.
//!
//! A piece that holds a terminal and lacks its root must gain a course that leaves it, so trying
//! each of those misses no choice. That can take exponential time, so the work is limited. The
//! search runs on the graph in which the courses that cross nothing are contracted.

use super::components::components;
use super::crossing_graph::CrossingGraph;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

/// The most courses that one repair may bring back, round by round.
const DEPTHS: [usize; 7] = [1, 2, 3, 5, 8, 32, 256];

/// Pairs of a node and the *root* to which it is to stay connected, with the terminals at stake.
pub(super) type Demands = BTreeMap<[usize; 2], usize>;

pub(super) struct Search<'a> {
    crossings: &'a CrossingGraph<'a>,
    pub kept: Vec<bool>,
    /// For each vertex, the *node* that it is contracted to, and its component before any drop.
    pub node: Vec<usize>,
    pub component: Vec<usize>,
    /// For each node, the courses that lead to another node, with that node.
    incident: Vec<Vec<(usize, usize)>>,
    /// For each node, the roots of the demands that have been met and must stay so.
    needs: Vec<Vec<usize>>,
    is_root: Vec<bool>,
    /// The number of roots in each component.
    roots: Vec<usize>,
    /// For each node, about how many edges it would displace to reach a root. It orders the choices.
    distance: Vec<usize>,
    /// For each course, how many choices of the current repair forbid it.
    forbidden: Vec<usize>,
    /// For each node, the latest breadth-first search that reached it.
    reached: Vec<usize>,
    searches: usize,
    work: u64,
    /// Whether the current repair has passed over a choice for lack of depth or work.
    is_cut_short: bool,
}

impl<'a> Search<'a> {
    pub(super) fn new(count: usize, crossings: &'a CrossingGraph, kept: Vec<bool>) -> Self {
        let ends = || crossings.courses.iter().map(|course| course.vertices());
        let uncrossed = ends().zip(&crossings.crossed).filter(|(_, others)| others.is_empty());
        let node = components(count, uncrossed.map(|(ends, _)| ends));
        let mut incident = vec![Vec::new(); count];
        for (course, [a, b]) in ends().map(|ends| ends.map(|it| node[it])).enumerate() {
            if a != b {
                incident[a].push((course, b));
                incident[b].push((course, a));
            }
        }
        Self {
            crossings,
            forbidden: vec![0; kept.len()],
            kept,
            node,
            component: components(count, ends()),
            incident,
            needs: vec![Vec::new(); count],
            is_root: vec![false; count],
            roots: vec![0; count],
            distance: Vec::new(),
            reached: vec![0; count],
            searches: 0,
            work: 0,
            is_cut_short: false,
        }
    }

    /// The components of the kept courses.
    pub(super) fn pieces(&self) -> Vec<usize> {
        let kept = self.crossings.courses.iter().zip(&self.kept).filter(|(_, kept)| **kept);
        components(self.node.len(), kept.map(|(course, _)| course.vertices()))
    }

    /// Meets as many demands as it can, one by one, and never gives up one that is met.
    pub(super) fn meet(&mut self, demands: &Demands, work: u64) {
        let (pieces, mut waiting, most_work) = (self.pieces(), Vec::new(), self.work + work);
        for &[node, root] in demands.keys() {
            if !std::mem::replace(&mut self.is_root[root], true) {
                self.roots[self.component[root]] += 1;
            }
            if pieces[node] == pieces[root] {
                self.needs[node].push(root);
            } else {
                waiting.push([node, root]);
            }
        }
        for depth in DEPTHS {
            let round = std::mem::take(&mut waiting);
            self.measure_distances(round.iter().map(|&[_, root]| root));
            for (done, &[node, root]) in round.iter().enumerate() {
                let Some(left) = most_work.checked_sub(self.work) else { return };
                // Half is saved for the deeper rounds, and no hopeless demand starves the others.
                let limit = self.work + left / (2 * (round.len() - done) as u64);
                self.needs[node].push(root);
                self.is_cut_short = false;
                if !self.repair(vec![node], depth, limit) {
                    self.needs[node].pop();
                    waiting.extend(self.is_cut_short.then_some([node, root]));
                }
            }
        }
    }

    /// Dijkstra's algorithm, in which a course costs the kept edges that cross it.
    fn measure_distances(&mut self, roots: impl Iterator<Item = usize>) {
        self.distance = vec![usize::MAX; self.node.len()];
        let mut queue: BinaryHeap<_> = roots.map(|root| Reverse((0, root))).collect();
        while let Some(Reverse((distance, node))) = queue.pop() {
            if distance < self.distance[node] {
                self.distance[node] = distance;
                queue.extend(self.incident[node].iter().map(|&(course, next)| {
                    Reverse((distance + self.crossings.edges_across(course, &self.kept), next))
                }));
            }
        }
    }

    /// Meets the needs of the pieces of these nodes, or else changes nothing.
    fn repair(&mut self, mut suspects: Vec<usize>, depth: usize, limit: u64) -> bool {
        let exits = loop {
            let Some(&node) = suspects.last() else { return true };
            match self.exits_if_cut_off(node) {
                Some(exits) => break exits,
                None => suspects.pop(),
            };
        };
        let crossings = self.crossings;
        self.work += exits.iter().map(|&it| crossings.crossed[it].len() as u64).sum::<u64>();
        let (mut tried, mut is_repaired) = (0, false);
        for &course in &exits {
            if depth == 0 || self.work > limit {
                self.is_cut_short = true;
                break;
            }
            let crossed = &crossings.crossed[course];
            let displaced: Vec<usize> =
                crossed.iter().copied().filter(|&it| self.kept[it]).collect();
            let ends = displaced.iter().flat_map(|&it| crossings.courses[it].vertices());
            let suspects = ends.map(|it| self.node[it]).chain(suspects.iter().copied()).collect();
            self.exchange(course, &displaced, true);
            crossed.iter().for_each(|&other| self.forbidden[other] += 1);
            is_repaired = self.repair(suspects, depth - 1, limit);
            crossed.iter().for_each(|&other| self.forbidden[other] -= 1);
            if is_repaired {
                break;
            }
            self.exchange(course, &displaced, false);
            // Every choice with this course has been tried.
            self.forbidden[course] += 1;
            tried += 1;
        }
        exits[..tried].iter().for_each(|&course| self.forbidden[course] -= 1);
        is_repaired
    }

    fn exchange(&mut self, course: usize, displaced: &[usize], keeps_course: bool) {
        self.kept[course] = keeps_course;
        displaced.iter().for_each(|&other| self.kept[other] = !keeps_course);
    }

    /// If the piece of this node lacks a root that it needs, the allowed courses that leave it, the
    /// most promising first.
    fn exits_if_cut_off(&mut self, start: usize) -> Option<Vec<usize>> {
        self.searches += 1;
        self.reached[start] = self.searches;
        let mut missing = self.roots[self.component[start]] - usize::from(self.is_root[start]);
        let (mut piece, mut at) = (vec![start], 0);
        while let Some(&node) = piece.get(at) {
            for &(course, next) in &self.incident[node] {
                if missing == 0 {
                    return None;
                }
                self.work += 1;
                if self.kept[course] && self.reached[next] != self.searches {
                    self.reached[next] = self.searches;
                    missing -= usize::from(self.is_root[next]);
                    piece.push(next);
                }
            }
            at += 1;
        }
        let is_outside = |node: usize| self.reached[node] != self.searches;
        piece.iter().flat_map(|&node| &self.needs[node]).find(|&&root| is_outside(root))?;
        let incident = piece.iter().flat_map(|&node| &self.incident[node]);
        let exits = incident.filter(|&&(it, next)| is_outside(next) && self.forbidden[it] == 0);
        let mut exits: Vec<_> = exits.collect();
        exits.sort_by_cached_key(|&&(course, next)| {
            let displaced = self.crossings.edges_across(course, &self.kept);
            (self.distance[next].saturating_add(displaced), course)
        });
        Some(exits.into_iter().map(|&(course, _)| course).collect())
    }
}
