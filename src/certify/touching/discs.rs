//! Draws ordered strands as disjoint polylines.
//!
//! Strands run side by side along their edge, a *spacing* apart. At a node one visit may pass
//! through the point itself. Each other follows a square round it, one *gap* further out than the
//! visits between them. A taut wrap as in `solve::wraps` is not enough: these curves may bend away
//! from the terminal that they touch.

use super::Embedding;
use crate::author::power_of_ten_below;
use crate::certify::snap::extent;
use crate::certify::strands::NONE;
use crate::check::Length;
use crate::exact::{Number, Point};
use crate::model::{Curve, Problem, TerminalGroup};
use crate::planar::wraps::{CORNERS, LENGTH_PER_ALLOWANCE};
use rayon::prelude::*;
use std::collections::HashMap;

/// A visit adds less than its radius times this: the square's perimeter, and the steps aside.
const GAPS_PER_RADIUS: i64 = 9;

/// The strands of an edge together are this much narrower than a gap, so that edges may meet at
/// small angles.
const SLIMNESS: i64 = 1000;

/// Where the point of a node lies among the visits to it.
#[derive(Clone, Copy)]
pub(super) enum Center {
    /// On the visit that has this end of a strand.
    On(usize),
    /// Between this end and the next, counterclockwise.
    After(usize),
    /// Anywhere between visits: at most a curve of one point has to do with it.
    Dot,
}

/// Where an end of a strand meets the square of its visit.
#[derive(Clone, Copy, Default)]
struct Port {
    /// In gaps. At 0 the strand ends in the node's point.
    radius: i64,
    /// In spacings, to the left of the edge.
    offset: i64,
    /// Its place round the node.
    place: usize,
    /// Whether its visit goes on counterclockwise.
    opens: bool,
}

/// The direction of an edge.
struct Heading {
    /// The side of a square that it leaves by: 0 is the bottom, 1 the right, and 2 the top.
    side: usize,
    /// Its minor coordinate, where the major one is 1 in size.
    slope: Number,
    /// The corner next to which it leaves, if it does; corner `c` follows side `c`.
    corner: Option<usize>,
}

pub(super) struct Discs<'a> {
    embedding: &'a Embedding<'a>,
    problem: Problem,
    ports: Vec<Port>,
    deepest: i64,
}

impl<'a> Discs<'a> {
    pub(super) fn new(
        embedding: &'a Embedding,
        problem: Problem,
        centers: &[Option<Center>],
    ) -> Self {
        let Embedding { strands, lanes, dots, .. } = embedding;
        let mut ports = vec![Port::default(); strands.mates.len()];
        for (lane, strand) in lanes.iter().flat_map(|lanes| (0..).zip(lanes)) {
            (ports[2 * strand].offset, ports[2 * strand + 1].offset) = (lane, lane);
        }
        let mut discs = Self { embedding, problem, ports, deepest: 1 };
        for (node, &center) in centers.iter().enumerate() {
            let ends = embedding.ends(node);
            let Some(&first) = ends.first() else { continue };
            let usual = if dots[node].is_some() { Center::Dot } else { Center::On(first) };
            discs.nest(&ends, center.unwrap_or(usual));
        }
        discs
    }

    fn nest(&mut self, ends: &[usize], center: Center) {
        let strands = &self.embedding.strands;
        ends.iter().enumerate().for_each(|(place, &end)| self.ports[end].place = place);
        let (last, pinned) = match center {
            Center::On(end) => (end, [end, strands.mates[end]]),
            Center::After(end) => (end, [NONE; 2]),
            Center::Dot => (ends[0], [NONE; 2]),
        };
        let round = ends.iter().cycle().skip(self.ports[last].place + 1).take(ends.len());
        let mut open = Vec::new();
        for &end in round.filter(|end| !pinned.contains(end)) {
            let mate = strands.mates[end];
            let opens = open.pop_if(|top| *top == mate).is_none();
            (self.ports[end].radius, self.ports[end].opens) = (open.len() as i64 + 2, opens);
            self.deepest = self.deepest.max(self.ports[end].radius);
            open.extend((opens && mate != NONE).then_some(end));
        }
        let pinned: Vec<usize> = pinned.into_iter().filter(|&end| end != NONE).collect();
        if matches!(pinned[..], [a, b] if strands.edge_end(a) == strands.edge_end(b)) {
            // The legs of a U-turn part first, to leave room for what lies between them.
            return pinned.into_iter().for_each(|end| self.ports[end].radius = 1);
        }
        for end in pinned {
            let offset = self.ports[end].offset;
            for strand in &self.embedding.lanes[strands.edge_end(end).edge()] {
                self.ports[2 * strand + end % 2].offset -= offset;
            }
        }
    }

    /// A power of ten at which pulling apart stays within its allowance.
    pub(super) fn widest_gap(&self, terminals: &[TerminalGroup], curves: &[Curve]) -> Number {
        let weights: HashMap<_, _> =
            terminals.iter().map(|group| (Some(&group.color), group.weight.as_ref())).collect();
        let mut added = Number::from(1);
        for (walk, curve) in curves.iter().enumerate() {
            let steps = self.embedding.strands.steps(walk);
            let ports = &self.ports[2 * steps.start..2 * steps.end];
            // Both ends of a visit count it, and one more each covers the curves of one point.
            let radii = ports.iter().map(|port| port.radius).sum::<i64>() / 2 + 2;
            let weight = weights.get(&curve.color.as_ref()).copied().flatten();
            added = &added + &(weight.unwrap_or(&1.into()) * &(GAPS_PER_RADIUS * radii).into());
        }
        // Curves that are all points have no length to take a share of.
        let lengths =
            [Length::of(self.problem, terminals, curves).low, extent(terminals), 1.into()];
        let length = lengths.into_iter().find(|length| length.sign().is_gt()).unwrap_or_default();
        power_of_ten_below(&(&length / &(&added * &LENGTH_PER_ALLOWANCE.into())), 0)
    }

    /// The points of each curve. Both the gap and the `narrowing` of the spacing beside it have to be
    /// small enough.
    pub(super) fn polylines(&self, gap: &Number, narrowing: &Number) -> Vec<Vec<Point>> {
        let Embedding { overlay, strands, lanes, .. } = self.embedding;
        let widest = lanes.iter().map(Vec::len).max().unwrap_or(1) as i64;
        let width = &Number::from(widest) * &SLIMNESS.max(8 * self.deepest).into();
        let share = power_of_ten_below(&(narrowing / &width), 0);
        // Rounding a slope to this moves no port by more than a quarter of a spacing.
        let step = power_of_ten_below(&(&share / &(4 * self.deepest).into()), 0);
        let heading = |ends: &[usize; 2]| self.heading(ends.map(|node| overlay.point(node)), &step);
        let headings = overlay.edges.par_iter().map(heading).collect();
        let pen = Pen { discs: self, gap, spacing: gap * &share, headings };
        let polyline = |(walk, &start): (usize, &usize)| {
            let steps = strands.steps(walk);
            let Some(last) = steps.clone().last() else { return pen.dot(overlay.point(start)) };
            let visit = |strand| pen.visit(strands.departure(strand));
            let mut points: Vec<_> = steps.into_par_iter().flat_map_iter(visit).collect();
            points.extend(
                (self.problem == Problem::Paths).then(|| pen.port(strands.departure(last) ^ 1)),
            );
            points
        };
        overlay.starts.par_iter().enumerate().map(polyline).collect()
    }

    fn heading(&self, [tail, head]: [&Point; 2], step: &Number) -> Heading {
        let (dx, dy) = (&head.x - &tail.x, &head.y - &tail.y);
        let (side, slope) = match dy.abs() {
            rise if rise <= dx => (1, &dy / &dx),
            rise => (if dy.sign().is_gt() { 2 } else { 0 }, &dx / &rise),
        };
        let slope = slope.floor_to(step);
        let is_diagonal = slope.to_f64().abs() > 1.0 - 0.25 / self.deepest as f64;
        Heading { side, slope, corner: is_diagonal.then_some(usize::from(dy.sign().is_gt())) }
    }
}

struct Pen<'a> {
    discs: &'a Discs<'a>,
    gap: &'a Number,
    spacing: Number,
    headings: Vec<Heading>,
}

impl Pen<'_> {
    /// The point of the node at an end of a strand, and the heading of its edge.
    fn site(&self, end: usize) -> (&Point, &Heading) {
        let Embedding { overlay, strands, .. } = self.discs.embedding;
        let edge_end = strands.edge_end(end);
        (overlay.point(overlay.node_at(edge_end)), &self.headings[edge_end.edge()])
    }

    fn port(&self, end: usize) -> Point {
        let (Port { radius, offset, .. }, (point, heading)) =
            (self.discs.ports[end], self.site(end));
        if radius == 0 {
            return point.clone();
        }
        let ahead = self.gap * &if end.is_multiple_of(2) { radius } else { -radius }.into();
        let (minor, left) = (&ahead * &heading.slope, &self.spacing * &offset.into());
        match heading.side {
            0 => Point::new(&point.x + &(&minor + &left), &point.y - &ahead),
            1 => Point::new(&point.x + &ahead, &point.y + &(&minor + &left)),
            _ => Point::new(&point.x + &(&minor - &left), &point.y + &ahead),
        }
    }

    /// The points of the visit that leaves by this end.
    fn visit(&self, departure: usize) -> Vec<Point> {
        let arrival = self.discs.embedding.strands.mates[departure];
        let Port { radius, opens, .. } = self.discs.ports[departure];
        if radius == 0 || arrival == NONE {
            return vec![self.port(departure)];
        }
        let between = match (radius, opens) {
            (1, _) => vec![self.site(departure).0.clone()],
            (_, true) => self.corners([departure, arrival]).into_iter().rev().collect(),
            (_, false) => self.corners([arrival, departure]),
        };
        [self.port(arrival)].into_iter().chain(between).chain([self.port(departure)]).collect()
    }

    /// The corners of the square from one port to another, counterclockwise. A port next to a corner
    /// stands in for it, since it may lie just beyond it.
    fn corners(&self, ends: [usize; 2]) -> Vec<Point> {
        let [from, to] = ends.map(|end| self.discs.ports[end]);
        let turns = [ends[0] % 2 * 2, ends[1] % 2 * 2 + if to.place < from.place { 4 } else { 0 }];
        let [(point, first), (_, last)] = ends.map(|end| self.site(end));
        let taken = [(first, turns[0]), (last, turns[1])].map(|(it, by)| Some(it.corner? + by));
        let passed = first.side + turns[0]..last.side + turns[1];
        let kept = passed.filter(|&corner| !taken.contains(&Some(corner)));
        kept.map(|corner| self.shifted(point, CORNERS[corner % 4].map(|it| it * from.radius)))
            .collect()
    }

    /// A tiny loop: round the point for a fence, and through it for a tour.
    fn dot(&self, point: &Point) -> Vec<Point> {
        let first = if self.discs.problem == Problem::Tours { [0, 0] } else { [-1, -1] };
        [first, [1, 0], [0, 1]].map(|gaps| self.shifted(point, gaps)).into()
    }

    fn shifted(&self, point: &Point, gaps: [i64; 2]) -> Point {
        let [x, y] = gaps.map(|count| self.gap * &count.into());
        Point::new(&point.x + &x, &point.y + &y)
    }
}
