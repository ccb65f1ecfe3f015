//! Curves as chains of short links.

use super::grid::Grid;
use super::inflate::Line;
use crate::render::plane::Vector;
use crate::render::scene::Moved;
use std::ops::Range;

/// The cosine of the sharpest turn that still looks round.
const ROUND: f64 = 0.95;

#[derive(Clone, Copy)]
pub(super) struct Node {
    /// Its place on the true curve.
    pub from: Vector,
    pub at: Vector,
    pub strand: usize,
    /// It is a vertex of the true curve.
    pub corner: bool,
    /// It is a terminal or an end, and stays where it is.
    pub pinned: bool,
    /// Something kept it from where its neighbours pull it.
    pub pressed: bool,
    /// Its last step was too short to see.
    pub settled: bool,
}

impl Node {
    fn corner(at: Vector, strand: usize, pinned: bool) -> Self {
        Self { from: at, at, strand, corner: true, pinned, pressed: true, settled: false }
    }

    pub(super) fn shift(&self) -> Vector {
        self.at - self.from
    }

    fn towards(&self, end: &Self, share: f64) -> Self {
        let (from, at) = (self.from.towards(end.from, share), self.at.towards(end.at, share));
        Self { from, corner: false, ..Self::corner(at, self.strand, false) }
    }
}

/// Link `i` runs from node `i` to the next of its strand.
pub(super) struct Strands {
    pub nodes: Vec<Node>,
    spans: Vec<Range<usize>>,
    closed: Vec<bool>,
}

impl Strands {
    /// Links of at most the length `link`; nothing if they would be more than `limit`.
    pub(super) fn cut(lines: &[Line], link: f64, limit: usize) -> Option<Self> {
        let mut nodes = Vec::new();
        for (strand, Line { points, closed }) in lines.iter().enumerate() {
            nodes.extend(points.iter().enumerate().map(|(index, &at)| {
                let pinned = !closed && (index == 0 || index + 1 == points.len());
                Node::corner(at, strand, pinned)
            }));
        }
        let closed = lines.iter().map(|line| line.closed).collect();
        let mut strands = Self { nodes: Vec::new(), spans: Vec::new(), closed };
        strands.set(nodes);
        let pieces = |index| (strands.length(index) / link).ceil().max(1.0) as usize;
        let pieces: Vec<usize> = (0..strands.nodes.len()).map(pieces).collect();
        (pieces.iter().sum::<usize>() <= limit).then(|| {
            strands.divide(&pieces);
            strands
        })
    }

    /// Fixes each strand at the terminals that it passes through.
    pub(super) fn pin(&mut self, terminals: impl Iterator<Item = (usize, Vector)>) {
        let reach = self.longest_link();
        let grid = Grid::new(&self.middles(), reach);
        let mut inner = Vec::new();
        for (strand, at) in terminals {
            let own = || grid.near(at, reach).filter(|&index| self.nodes[index].strand == strand);
            let distance = |&index: &usize| at.offset(self.link(index)).length();
            if let Some(index) = own().find(|&index| self.nodes[index].at == at) {
                self.nodes[index].pinned = true;
            } else if let Some(index) = own().min_by(|a, b| distance(a).total_cmp(&distance(b))) {
                let node = Node::corner(at, strand, true);
                inner.push(((index, at.foot(self.link(index))), node));
            }
        }
        let mut all: Vec<_> = (0..).map(|index| (index, -1.0)).zip(self.nodes.clone()).collect();
        all.append(&mut inner);
        all.sort_by(|(a, _), (b, _)| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        all.dedup_by_key(|(place, _)| *place);
        self.set(all.into_iter().map(|(_, node)| node).collect());
    }

    /// Halves the links that have grown long and, to `round` bends, those at a sharp one.
    pub(super) fn refine(&mut self, link: f64, round: bool) {
        let is_sharp = |index: usize| {
            let [before, after] = [self.previous(index), index].map(|link| self.direction(link));
            let node = &self.nodes[index];
            node.shift().length() > link * 0.6 && (0.0..ROUND).contains(&before.dot(after))
        };
        let pieces = |index: usize| {
            let length = self.length(index);
            let rounds = || round && (is_sharp(index) || is_sharp(self.next(index)));
            if length > 1.3 * link || (length > link / 3.0 && rounds()) { 2 } else { 1 }
        };
        self.divide(&(0..self.nodes.len()).map(pieces).collect::<Vec<_>>());
    }

    /// The corners of a strand, and those other nodes that shape it by more than `tolerance`.
    pub(super) fn outline(&self, strand: usize, tolerance: f64) -> Vec<Moved> {
        let mut nodes = self.nodes[self.spans[strand].clone()].to_vec();
        let count = nodes.len();
        nodes.extend(nodes.first().copied().filter(|_| self.closed[strand]));
        let mut kept: Vec<bool> = nodes.iter().map(|node| node.corner).collect();
        let corners: Vec<usize> = (0..nodes.len()).filter(|&index| kept[index]).collect();
        let mut open: Vec<[usize; 2]> = corners.windows(2).map(|ends| [ends[0], ends[1]]).collect();
        while let Some([start, end]) = open.pop() {
            let chord = [nodes[start].at, nodes[end].at];
            let errors = (start + 1..end).map(|i| (nodes[i].at.offset(chord).length(), i));
            if let Some((error, worst)) = errors.max_by(|a, b| a.0.total_cmp(&b.0))
                && error > tolerance
            {
                kept[worst] = true;
                open.extend([[start, worst], [worst, end]]);
            }
        }
        let shown = nodes.iter().zip(kept).take(count).filter(|(_, kept)| *kept);
        shown.map(|(node, _)| Moved { from: node.from.into(), to: node.at.into() }).collect()
    }

    /// The end of an open strand is its own neighbour.
    pub(super) fn next(&self, index: usize) -> usize {
        let strand = self.nodes[index].strand;
        match &self.spans[strand] {
            span if index + 1 < span.end => index + 1,
            span if self.closed[strand] => span.start,
            _ => index,
        }
    }

    pub(super) fn previous(&self, index: usize) -> usize {
        let strand = self.nodes[index].strand;
        match &self.spans[strand] {
            span if index > span.start => index - 1,
            span if self.closed[strand] => span.end - 1,
            _ => index,
        }
    }

    pub(super) fn link(&self, index: usize) -> [Vector; 2] {
        [self.nodes[index].at, self.nodes[self.next(index)].at]
    }

    pub(super) fn direction(&self, index: usize) -> Vector {
        let [start, end] = self.link(index);
        (end - start).unit()
    }

    pub(super) fn middles(&self) -> Vec<Vector> {
        (0..self.nodes.len()).map(|i| self.link(i)).map(|[a, b]| a.towards(b, 0.5)).collect()
    }

    pub(super) fn longest_link(&self) -> f64 {
        (0..self.nodes.len()).map(|index| self.length(index)).fold(f64::EPSILON, f64::max)
    }

    /// How far along its true curve each node is, and how far it is round each curve.
    pub(super) fn mileage(&self) -> (Vec<f64>, Vec<f64>) {
        let (mut along, mut round) = (Vec::with_capacity(self.nodes.len()), Vec::new());
        for (span, &closed) in self.spans.iter().zip(&self.closed) {
            let mut total = 0.0;
            for index in span.clone() {
                along.push(total);
                total += (self.nodes[self.next(index)].from - self.nodes[index].from).length();
            }
            round.push(if closed { total } else { f64::INFINITY });
        }
        (along, round)
    }

    /// Where each node would be on a taut string: between those that are held.
    pub(super) fn taut(&self) -> Vec<Option<Vector>> {
        let mut places = vec![None; self.nodes.len()];
        let is_held = |index: usize| self.nodes[index].corner || self.nodes[index].pressed;
        for start in (0..self.nodes.len()).filter(|&index| is_held(index)) {
            let slack =
                (start + 1..self.spans[self.nodes[start].strand].end).take_while(|&i| !is_held(i));
            let count = slack.count();
            let [first, last] = [start, self.next(start + count)].map(|index| self.nodes[index]);
            for (place, node) in places.iter_mut().zip(&self.nodes).skip(start + 1).take(count) {
                let share = node.from.foot([first.from, last.from]);
                *place = Some(first.at.towards(last.at, share));
            }
        }
        places
    }

    fn length(&self, index: usize) -> f64 {
        let [start, end] = self.link(index);
        (end - start).length()
    }

    fn divide(&mut self, pieces: &[usize]) {
        let mut nodes = Vec::with_capacity(pieces.iter().sum());
        for (index, (node, &count)) in self.nodes.iter().zip(pieces).enumerate() {
            let end = &self.nodes[self.next(index)];
            nodes.push(*node);
            nodes.extend((1..count).map(|piece| node.towards(end, piece as f64 / count as f64)));
        }
        self.set(nodes);
    }

    fn set(&mut self, nodes: Vec<Node>) {
        let start = |strand| nodes.partition_point(|node| node.strand < strand);
        self.spans = (0..self.closed.len()).map(|at| start(at)..start(at + 1)).collect();
        self.nodes = nodes;
    }
}
