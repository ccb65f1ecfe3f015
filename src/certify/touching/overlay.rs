//! The plane graph that touching curves run along, by a sweep after Shamos and Hoey in which
//! overlapping segments travel as one.

use crate::certify::strands::Walk;
use crate::check::status::{FLOOR, Slot, Status};
use crate::check::{Checked, Violation, curve_name};
use crate::exact::{Frame, Point, Site, contact};
use crate::model::graph::End;
use crate::model::{Curve, TerminalGroup};
use crate::{Error, Result};
use std::cmp::Ordering;

/// Overlapping segments are cut at each other's ends, which can square their number.
const MOST_STRANDS: usize = 10_000_000;

/// A terminal or a vertex of a curve.
pub(super) struct Node<'a> {
    pub site: Site<'a>,
    /// Counterclockwise, from just after straight down.
    pub rotation: Vec<End>,
    /// The nearest edge that passes under it.
    pub below: Option<usize>,
}

/// Nodes are in the order of their points, and edges in the order of their tails and then upwards.
pub(super) struct Overlay<'a> {
    curves: &'a [Curve],
    pub nodes: Vec<Node<'a>>,
    /// The tail and the head of each edge. The tail is the lesser node.
    pub edges: Vec<[usize; 2]>,
    /// The node of each terminal, by colour.
    pub terminals: Vec<Vec<usize>>,
    /// The first node of each curve.
    pub starts: Vec<usize>,
    segments: Vec<Segment>,
}

struct Segment {
    curve: usize,
    number: usize,
    /// In the direction of the curve.
    nodes: [usize; 2],
    /// In the direction of the sweep.
    edges: Vec<usize>,
}

impl Segment {
    fn ends(&self) -> [usize; 2] {
        let [a, b] = self.nodes;
        [a.min(b), a.max(b)]
    }
}

/// An edge under the sweep line.
#[derive(Clone, Copy, Default)]
struct Open {
    edge: usize,
    /// The one of its segments that reaches furthest.
    longest: usize,
}

impl<'a> Overlay<'a> {
    /// No vertex may repeat the one before. Segments that cross are a violation.
    pub(super) fn of(
        terminals: &'a [TerminalGroup],
        curves: &'a [Curve],
        closed: bool,
    ) -> Checked<Self> {
        let points = curves.iter().flat_map(|curve| &curve.points);
        let (nodes, numbers) = distinct(points.chain(terminals.iter().flat_map(|it| &it.points)));
        let mut numbers = numbers.into_iter();
        let mut take = |points: &[Point]| numbers.by_ref().take(points.len()).collect::<Vec<_>>();
        let (mut starts, mut segments) = (Vec::new(), Vec::new());
        for (curve, Curve { points, .. }) in curves.iter().enumerate() {
            let mut way = take(points);
            starts.push(way[0]);
            way.extend((closed && way.len() > 1).then_some(way[0]));
            let segment = |(number, to): (_, &[_])| Segment {
                curve,
                number,
                nodes: [to[0], to[1]],
                edges: vec![],
            };
            segments.extend(way.windows(2).enumerate().map(segment));
        }
        let terminals = terminals.iter().map(|group| take(&group.points)).collect();
        let mut overlay = Self { curves, nodes, edges: Vec::new(), terminals, starts, segments };
        overlay.sweep()?;
        Ok(overlay)
    }

    pub(super) fn point(&self, node: usize) -> &'a Point {
        self.nodes[node].site.point
    }

    pub(super) fn node_at(&self, end: End) -> usize {
        self.edges[end.edge()][end.0 % 2]
    }

    pub(super) fn walks(&self, closed: bool) -> Vec<Walk> {
        let mut walks: Vec<_> =
            self.curves.iter().map(|_| Walk { darts: vec![], closed }).collect();
        for Segment { curve, nodes: [from, to], edges, .. } in &self.segments {
            let darts = &mut walks[*curve].darts;
            if from < to {
                darts.extend(edges.iter().copied().map(End::tail));
            } else {
                darts.extend(edges.iter().rev().copied().map(End::head));
            }
        }
        walks
    }

    /// The segment that a step of the walks belongs to.
    pub(super) fn segment_of(&self, strand: usize) -> usize {
        let mut steps = 0;
        let ends_before = |segment: &&Segment| {
            steps += segment.edges.len();
            steps <= strand
        };
        self.segments.iter().take_while(ends_before).count()
    }

    /// The violation of two segments that cross at a point.
    pub(super) fn crossing(&self, mut pair: [usize; 2], point: &Point, how: &str) -> Violation {
        pair.sort_unstable();
        let pair = pair.map(|segment| &self.segments[segment]);
        let [first, second] = pair
            .map(|it| format!("segment {} of {}", it.number, curve_name(self.curves, it.curve)));
        let message = format!("{first} crosses {second} at {point}{how}");
        let mut violation = Violation::new("intersection", message).at(point);
        violation.segments = pair.map(|it| it.nodes.map(|node| self.point(node).clone())).into();
        violation
    }

    fn sweep(&mut self) -> Checked {
        let mut bundles: Vec<Vec<usize>> = Vec::new();
        let mut waiting: Vec<usize> = (0..self.segments.len()).collect();
        waiting.sort_by_key(|&segment| std::cmp::Reverse(self.segments[segment].ends()[0]));
        let (mut status, mut strands) = (Status::<Open>::new(), 0);
        for node in 0..self.nodes.len() {
            let below = status.highest(|open| self.side(node, open.longest).is_gt());
            let (mut arriving, mut leaving) = (Vec::new(), Vec::new());
            while let Some(slot) = status.above(below)
                && self.side(node, status[slot].longest).is_eq()
            {
                let edge = status[slot].edge;
                status.remove(slot);
                self.edges[edge][1] = node;
                arriving.push(End::head(edge));
                let mut onward = std::mem::take(&mut bundles[edge]);
                onward.retain(|&segment| self.segments[segment].ends()[1] != node);
                leaving.extend((!onward.is_empty()).then_some(onward));
            }
            while let Some(segment) = waiting.pop_if(|it| self.segments[*it].ends()[0] == node) {
                leaving.push(vec![segment]);
            }
            leaving.sort_by(|a, b| self.slope_order(a[0], b[0]));
            let same_way = leaving.chunk_by(|a, b| self.slope_order(a[0], b[0]).is_eq());
            let (mut top, mut rotation) = (below, Vec::new());
            for bundle in same_way.map(<[_]>::concat).collect::<Vec<_>>() {
                strands += bundle.len();
                admit(strands)?;
                let open = self.add_edge(node, &bundle);
                bundles.push(bundle);
                rotation.push(End::tail(open.edge));
                top = status.insert_above(top, open);
            }
            rotation.extend(arriving.into_iter().rev());
            self.nodes[node].rotation = rotation;
            self.nodes[node].below = (below != FLOOR).then(|| status[below].edge);
            self.demand_apart(&status, below)?;
            self.demand_apart(&status, top)?;
        }
        Ok(())
    }

    fn add_edge(&mut self, tail: usize, bundle: &[usize]) -> Open {
        let edge = self.edges.len();
        self.edges.push([tail; 2]);
        bundle.iter().for_each(|&segment| self.segments[segment].edges.push(edge));
        let longest = bundle.iter().copied().max_by_key(|&it| self.segments[it].ends()[1]);
        Open { edge, longest: longest.unwrap_or_default() }
    }

    /// `Greater` if the node is above the line of the segment.
    fn side(&self, node: usize, segment: usize) -> Ordering {
        let ends = self.segments[segment].ends();
        let [site, from, to] = [node, ends[0], ends[1]].map(|node| &self.nodes[node].site);
        if ends.contains(&node) { Ordering::Equal } else { site.side(from, to) }
    }

    /// Compares two segments that leave one node.
    fn slope_order(&self, a: usize, b: usize) -> Ordering {
        self.side(self.segments[a].ends()[1], b)
    }

    /// The edge in a slot does not cross the next one.
    fn demand_apart(&self, status: &Status<Open>, slot: Slot) -> Checked {
        let Some(above) = status.above(slot).filter(|_| slot != FLOOR) else { return Ok(()) };
        let pair = [slot, above].map(|slot| status[slot].longest);
        let ends = pair.map(|segment| self.segments[segment].ends());
        let straddles = |at: usize| {
            let [a, b] = ends[at].map(|node| self.side(node, pair[1 - at]) as i8);
            a * b < 0
        };
        let [a, b] = ends.map(|ends| ends.map(|node| self.point(node)));
        let point = (straddles(0) && straddles(1)).then(|| contact(a, b)).flatten();
        point.map_or(Ok(()), |point| Err(self.crossing(pair, &point, "").into()))
    }
}

fn admit(strands: usize) -> Result<()> {
    if strands > MOST_STRANDS {
        return Err(Error::limit(format!(
            "cut where they touch, the curves have over {MOST_STRANDS} segments, which is the limit \
             of --touching; give curves that are apart"
        )));
    }
    Ok(())
}

/// A node for each position, and the node of each point.
fn distinct<'a>(points: impl Iterator<Item = &'a Point> + Clone) -> (Vec<Node<'a>>, Vec<usize>) {
    let frame = Frame::around(points.clone());
    let mut sites: Vec<_> = points.map(|point| frame.site(point)).enumerate().collect();
    sites.sort_unstable_by(|a, b| a.1.order(&b.1));
    let (mut nodes, mut numbers) = (Vec::new(), vec![0; sites.len()]);
    for alike in sites.chunk_by(|a, b| a.1.order(&b.1).is_eq()) {
        alike.iter().for_each(|&(point, _)| numbers[point] = nodes.len());
        nodes.push(Node { site: alike[0].1, rotation: Vec::new(), below: None });
    }
    (nodes, numbers)
}
