//! One step of every node, away from what is too near.

use super::LaneWidths;
use super::grid::Grid;
use super::strands::Strands;
use crate::render::plane::{Extent, Vector, cross};

/// A node with more than this around it is in a blot of ink, and is left alone.
const CROWD: usize = 250;
/// The share of its neighbours' shift that a node follows; the rest draws it to its true place.
const FOLLOW: f64 = 0.99;
/// Two parts of one strand are kept apart by at most this share of the way between them.
const OPENING: f64 = 0.3;

/// Nodes that have settled step only in a `thorough` sweep.
pub(super) fn sweep(
    strands: &mut Strands,
    terminals: &[Vector],
    widths: LaneWidths,
    thorough: bool,
) {
    let (stride, longest) = (0.4 * widths.first, strands.longest_link());
    // Links are filed by their middles as they were before the sweep.
    let reach = longest.max(widths.first) + longest / 2.0 + 2.0 * stride;
    let links = Grid::new(&strands.middles(), reach / 2.0);
    let sites = Grid::new(terminals, reach / 2.0);
    let ((along, round), taut) = (strands.mileage(), strands.taut());
    let (mut near_links, mut near_terminals) = (Vec::new(), Vec::new());
    for index in 0..strands.nodes.len() {
        let node = strands.nodes[index];
        if node.pinned || (node.settled && !thorough) {
            continue;
        }
        let previous = strands.previous(index);
        near_links.clear();
        near_links.extend(
            links.near(node.at, reach).filter(|&i| i != index && i != previous).take(CROWD),
        );
        near_terminals.clear();
        near_terminals.extend(sites.near(node.at, reach).map(|i| terminals[i]).take(CROWD));
        if near_links.len() + near_terminals.len() >= CROWD {
            continue;
        }
        let step = Step {
            strands,
            index,
            corner: [strands.nodes[previous].at, node.at, strands.link(index)[1]],
            links: &near_links,
            terminals: &near_terminals,
        };
        let way = |other: usize, beyond: f64| {
            let way = (along[other] + beyond - along[index]).abs();
            let is_own = strands.nodes[other].strand == node.strand;
            if is_own { way.min((round[node.strand] - way).abs()) } else { f64::INFINITY }
        };
        let shift = |node: usize| strands.nodes[node].shift();
        let follow = (shift(previous) + shift(strands.next(index))) * (FOLLOW / 2.0) - node.shift();
        let pull = taut[index].map_or(follow, |place| place - node.at);
        let (at, pressed) = step.destination(pull, widths, stride, way);
        let settled = (at - node.at).length() < stride / 100.0;
        let node = &mut strands.nodes[index];
        (node.at, node.pressed, node.settled) = (at, pressed, settled);
    }
}

/// A node and what is around it.
struct Step<'a> {
    strands: &'a Strands,
    index: usize,
    /// The node between its neighbours.
    corner: [Vector; 3],
    links: &'a [usize],
    terminals: &'a [Vector],
}

/// The thing that presses most on one side of a node.
#[derive(Clone, Copy)]
struct Contact {
    distance: f64,
    wanted: f64,
}

impl Contact {
    fn lack(self) -> f64 {
        self.wanted - self.distance
    }
}

impl Step<'_> {
    /// The node's next place, and whether it is pressed. `way` gives the distance along the
    /// strand to a point beyond a node.
    fn destination(
        &self,
        pull: Vector,
        widths: LaneWidths,
        stride: f64,
        way: impl Fn(usize, f64) -> f64,
    ) -> (Vector, bool) {
        let [before, at, after] = self.corner;
        let (arriving, leaving) = ((at - before).unit(), (after - at).unit());
        let tangent = (arriving + leaving).unit();
        // Where there is no room, pushing alone would crumple the strand.
        let straighten = (before.towards(after, 0.5) - at).at_most(stride);
        let is_kink = arriving.dot(leaving) < 0.0 && !self.strands.nodes[self.index].corner;
        if is_kink && self.is_clear(at + straighten * 0.7) {
            return (at + straighten * 0.7, true);
        }
        let [right, left] = self.contacts(tangent.left(), widths, way);
        let leftwards = if right.lack() <= -left.lack() {
            pull.dot(tangent.left()).clamp(right.lack(), -left.lack())
        } else {
            // There is no room for both, so they share what there is.
            let fair = (left.distance * right.wanted - right.distance * left.wanted)
                / (left.wanted + right.wanted);
            0.7 * fair + 0.3 * straighten.dot(tangent.left())
        };
        let aside = tangent.left() * leftwards.clamp(-stride, stride);
        let ahead = tangent * (pull.dot(tangent) / 2.0).clamp(-stride / 2.0, stride / 2.0);
        let moves = [aside + ahead, aside, aside * 0.25, aside * 0.02];
        let worthwhile = moves.into_iter().take_while(|step| step.length() > stride * 1e-4);
        let to = worthwhile.map(|step| at + step).find(|&to| self.is_clear(to)).unwrap_or(at);
        (to, leftwards != pull.dot(tangent.left()))
    }

    /// What presses from the right, and from the left.
    fn contacts(
        &self,
        normal: Vector,
        widths: LaneWidths,
        way: impl Fn(usize, f64) -> f64,
    ) -> [Contact; 2] {
        let mut sides = [Contact { distance: 2.0 * widths.first, wanted: widths.next }; 2];
        let mut press = |offset: Vector, wanted: f64| {
            let (distance, across) = (offset.length(), offset.dot(normal));
            let (contact, side) = (Contact { distance, wanted }, usize::from(across < 0.0));
            if across.abs() > 0.3 * distance && contact.lack() > sides[side].lack() {
                sides[side] = contact;
            }
        };
        let [before, at, after] = self.corner;
        // A terminal beside the middle of a link has to push both its ends.
        let arms = [before, after].map(|end| [at, at.towards(end, 0.75)]);
        let from_terminal = |terminal: Vector| {
            let [a, b] = arms.map(|arm| terminal.offset(arm) * -1.0);
            if a.dot(a) < b.dot(b) { a } else { b }
        };
        self.terminals.iter().for_each(|&terminal| press(from_terminal(terminal), widths.first));
        for &link in self.links {
            let [start, end] = self.strands.link(link);
            let offset = at.offset([start, end]);
            if offset.dot(offset) < 4.0 * widths.first * widths.first {
                press(offset, widths.next.min(OPENING * way(link, (at - offset - start).length())));
                if self.strands.nodes[link].pinned && start != after {
                    press(from_terminal(start), widths.first.min(OPENING * way(link, 0.0)));
                }
            }
        }
        sides
    }

    /// Whether the node's two links pass over nothing when it moves straight to this place.
    fn is_clear(&self, to: Vector) -> bool {
        let [before, at, after] = self.corner;
        let swept = Extent::of([before, at, after, to]);
        let is_swept = |point: Vector| {
            let is_in_fan = |&end: &Vector| point != end && point.is_in([end, at, to]);
            swept.meets(Extent::of([point])) && [before, after].iter().any(is_in_fan)
        };
        let blocks = |link: [Vector; 2]| {
            let is_crossed = |&end: &Vector| cross([end, to], link);
            swept.meets(Extent::of(link))
                && (is_swept(link[0]) || self.corner.iter().any(is_crossed))
        };
        !self.terminals.iter().any(|&terminal| is_swept(terminal))
            && !self.links.iter().any(|&link| blocks(self.strands.link(link)))
    }
}
