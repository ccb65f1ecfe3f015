//! The Held-Karp bound on a closed curve that meets some segments, its *stops*.
//!
//! The least spanning tree runs over all pairs of stops: Borůvka's algorithm on a k-d tree.

use super::flaw;
use super::grid::{REACH, SNAP, Segment, Spot, bounding_box, separation, squared_gap};
use crate::Error;
use crate::check::{Checked, DisjointSets};

const LEAF_SIZE: usize = 8;
/// Ordinary instances take a small part of this.
const STEPS_PER_STOP: u64 = 20_000;
/// The distance between two segments takes several roots and divisions.
const SEPARATION_STEPS: u64 = 20;
/// The label of a box whose stops lie in several components.
const MIXED: usize = usize::MAX;

pub(crate) struct OneTree {
    /// No closed curve through the stops is shorter.
    pub bound: i128,
    /// The pairs of stops that the tree joins.
    #[cfg_attr(not(feature = "full"), allow(dead_code, reason = "only solvers ask"))]
    pub edges: Vec<[usize; 2]>,
}

/// The bound that these penalties give.
pub(crate) fn held_karp(stops: &[Segment], penalties: &[i64]) -> Checked<OneTree> {
    if stops.len() != penalties.len() {
        let (needed, given) = (stops.len(), penalties.len());
        return Err(flaw(format!("a tree has {given} penalties for {needed} stops")));
    }
    if penalties.iter().any(|penalty| !(-REACH..=REACH).contains(penalty)) {
        return Err(Error::limit("a penalty is past 2^58; raise `unit_exponent`").into());
    }
    if stops.len() < 2 {
        return Ok(OneTree { bound: 0, edges: Vec::new() });
    }
    let weight = |[a, b]: [usize; 2]| separation(stops[a], stops[b]) + penalties[a] + penalties[b];
    let mut first: Vec<_> = (1..stops.len()).map(|other| (weight([0, other]), other)).collect();
    let second = 1.min(first.len() - 1);
    first.select_nth_unstable(second);
    let mut edges = vec![[0, first[0].1], [0, first[second].1]];
    let item = |id| Item { segment: stops[id], penalty: penalties[id], id };
    edges.extend(Forest::new((1..stops.len()).map(item).collect()).span()?);
    let total: i128 = edges.iter().map(|&edge| i128::from(weight(edge))).sum();
    let charged: i128 = penalties.iter().map(|&penalty| i128::from(2 * penalty + SNAP)).sum();
    Ok(OneTree { bound: total - charged, edges })
}

struct Item {
    segment: Segment,
    penalty: i64,
    id: usize,
}

/// A node of the k-d tree. Its first child, if it has children, is the next node.
struct Node {
    corners: [Spot; 2],
    least_penalty: i64,
    items: std::ops::Range<usize>,
    second_child: Option<usize>,
    component: usize,
}

/// An edge out of a component.
#[derive(Clone, Copy)]
struct Exit {
    weight: i64,
    ends: [usize; 2],
}

impl Exit {
    const NONE: Self = Self { weight: i64::MAX, ends: [0; 2] };
}

struct Forest {
    items: Vec<Item>,
    nodes: Vec<Node>,
    sets: DisjointSets,
    /// The set of each item when the round began.
    component: Vec<usize>,
}

impl Forest {
    fn new(items: Vec<Item>) -> Self {
        let count = items.len();
        let (sets, component) = (DisjointSets::new(count), Vec::new());
        let mut forest = Self { items, nodes: Vec::new(), sets, component };
        forest.build(0..count);
        forest
    }

    fn build(&mut self, range: std::ops::Range<usize>) {
        let items = &mut self.items[range.clone()];
        let (mut low, mut high, mut least_penalty) = ([i64::MAX; 2], [i64::MIN; 2], i64::MAX);
        for item in items.iter() {
            let [from, to] = bounding_box(item.segment);
            low = [low[0].min(from[0]), low[1].min(from[1])];
            high = [high[0].max(to[0]), high[1].max(to[1])];
            least_penalty = least_penalty.min(item.penalty);
        }
        let (index, corners, component) = (self.nodes.len(), [low, high], MIXED);
        let node =
            Node { corners, least_penalty, items: range.clone(), second_child: None, component };
        self.nodes.push(node);
        if items.len() > LEAF_SIZE {
            let (axis, half) = (usize::from(high[1] - low[1] > high[0] - low[0]), items.len() / 2);
            items.select_nth_unstable_by_key(half, |item| item.segment[0][axis]);
            self.build(range.start..range.start + half);
            self.nodes[index].second_child = Some(self.nodes.len());
            self.build(range.start + half..range.end);
        }
    }

    /// The edges of a least spanning tree.
    fn span(mut self) -> Checked<Vec<[usize; 2]>> {
        let count = self.items.len();
        let (mut edges, mut steps) = (Vec::with_capacity(count), 0);
        // The lightest edge from each item to another component, when last searched. Components
        // only grow, so it stays the lightest until it becomes internal, and a floor after that.
        let unknown = |item| Exit { weight: i64::MIN, ends: [item; 2] };
        let mut lightest: Vec<_> = (0..count).map(unknown).collect();
        while edges.len() + 1 < count {
            self.label();
            let mut exits = vec![Exit::NONE; count];
            for edge in &lightest {
                let (own, other) = (self.component[edge.ends[0]], self.component[edge.ends[1]]);
                if own != other && edge.weight < exits[own].weight {
                    exits[own] = *edge;
                }
            }
            for (item, edge) in lightest.iter_mut().enumerate() {
                let exit = &mut exits[self.component[item]];
                if edge.weight < exit.weight {
                    *edge = Exit::NONE;
                    self.search(0, 0, item, edge, &mut steps);
                    if edge.weight < exit.weight {
                        *exit = *edge;
                    }
                }
                if steps > STEPS_PER_STOP * count as u64 {
                    let message = format!("a tree takes over {STEPS_PER_STOP} steps a stop");
                    return Err(Error::limit(message).into());
                }
            }
            for exit in exits.iter().filter(|exit| exit.weight < i64::MAX) {
                if self.sets.unite(exit.ends[0], exit.ends[1]) {
                    edges.push(exit.ends.map(|item| self.items[item].id));
                }
            }
        }
        Ok(edges)
    }

    /// Gives every item, and every box that lies in one component, the root of that component.
    fn label(&mut self) {
        self.component = (0..self.items.len()).map(|item| self.sets.find(item)).collect();
        for index in (0..self.nodes.len()).rev() {
            let common = |labels: &[usize]| {
                if labels.iter().all(|&label| label == labels[0]) { labels[0] } else { MIXED }
            };
            self.nodes[index].component = match self.nodes[index].second_child {
                Some(second) => common(&[index + 1, second].map(|at| self.nodes[at].component)),
                None => common(&self.component[self.nodes[index].items.clone()]),
            };
        }
    }

    /// Improves `exit` by the edges from an item into a box, whose squared distance is `gap`.
    fn search(&self, index: usize, gap: i128, from: usize, exit: &mut Exit, steps: &mut u64) {
        let (node, item, own) = (&self.nodes[index], &self.items[from], self.component[from]);
        let may_beat = |weight: i64, gap: i128, penalty: i64| {
            let room = i128::from(weight.saturating_sub(item.penalty + penalty));
            room > 0 && gap < room * room
        };
        *steps += 1;
        if node.component == own || !may_beat(exit.weight, gap, node.least_penalty) {
            return;
        }
        let corners = bounding_box(item.segment);
        if let Some(second) = node.second_child {
            let with_gap = |at: usize| (squared_gap(corners, self.nodes[at].corners), at);
            let (one, other) = (with_gap(index + 1), with_gap(second));
            for (gap, child) in [one.min(other), one.max(other)] {
                self.search(child, gap, from, exit, steps);
            }
            return;
        }
        for to in node.items.clone().filter(|&to| self.component[to] != own) {
            let other = &self.items[to];
            let gap = squared_gap(corners, bounding_box(other.segment));
            if may_beat(exit.weight, gap, other.penalty) {
                *steps += SEPARATION_STEPS;
                let weight = separation(item.segment, other.segment) + item.penalty + other.penalty;
                if weight < exit.weight {
                    *exit = Exit { weight, ends: [from, to] };
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_search_is_charged_for_its_boxes_and_its_distances() {
        let item = |id| Item { segment: [[id as i64, 0]; 2], penalty: 0, id };
        let (mut forest, mut exit, mut steps) =
            (Forest::new(vec![item(0), item(1)]), Exit::NONE, 0);
        forest.label();
        forest.search(0, 0, 0, &mut exit, &mut steps);
        assert_eq!((exit.weight, steps), (1, 21));
    }
}
