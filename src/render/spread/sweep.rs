//! One step of every node, away from what is too near.

use super::LaneWidths;
use super::grid::Grid;
use super::strands::Strands;
use super::vector::{Vector, cross};

/// A node with more than this around it is in a blot of ink, and is left alone.
const CROWD: usize = 250;
/// The share of its neighbours' shift that a node follows; the rest draws it to its true place.
const FOLLOW: f64 = 0.998;
/// Two parts of one strand are kept apart by at most this share of the way between them.
const OPENING: f64 = 0.3;

pub(super) fn sweep(strands: &mut Strands, terminals: &[Vector], widths: LaneWidths) {
    let (stride, longest) = (0.4 * widths.first, strands.longest_link());
    // Links are filed by their middles as they were before the sweep.
    let reach = longest.max(widths.first) + longest / 2.0 + 2.0 * stride;
    let links = Grid::new(&strands.middles(), reach / 2.0);
    let sites = Grid::new(terminals, reach / 2.0);
    let (along, round) = strands.mileage();
    let (mut near_links, mut near_terminals) = (Vec::new(), Vec::new());
    for index in 0..strands.nodes.len() {
        let node = strands.nodes[index];
        if node.pinned {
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
        strands.nodes[index].at = step.destination(widths, stride, way);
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
    /// `way` gives the distance along the strand to a point beyond a node.
    fn destination(
        &self,
        widths: LaneWidths,
        stride: f64,
        way: impl Fn(usize, f64) -> f64,
    ) -> Vector {
        let Self { strands, index, corner: [_, at, _], .. } = *self;
        let [previous, next] = [strands.previous(index), strands.next(index)];
        let tangent = (strands.direction(previous) + strands.direction(index)).unit();
        let shift = |node: usize| strands.nodes[node].shift();
        let pull = (shift(previous) + shift(next)) * (FOLLOW / 2.0) - shift(index);

        let [right, left] = self.contacts(tangent.left(), widths, way);
        let leftwards = if right.lack() <= -left.lack() {
            pull.dot(tangent.left()).clamp(right.lack(), -left.lack())
        } else {
            // There is no room for both, so they share what there is.
            (left.distance * right.wanted - right.distance * left.wanted)
                / (left.wanted + right.wanted)
        };
        let aside = tangent.left() * leftwards.clamp(-stride, stride);
        let ahead = tangent * (pull.dot(tangent) / 2.0).clamp(-stride / 2.0, stride / 2.0);
        let moves = [aside + ahead, aside, aside * 0.25, aside * 0.02];
        let worthwhile = moves.into_iter().take_while(|step| step.length() > stride * 1e-4);
        worthwhile.map(|step| at + step).find(|&to| self.is_clear(to)).unwrap_or(at)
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
        let is_swept = |point: Vector| {
            [before, after].iter().any(|&end| point != end && point.is_in([end, at, to]))
        };
        let blocks = |&link: &usize| {
            let link = self.strands.link(link);
            is_swept(link[0]) || [before, at, after].iter().any(|&end| cross([end, to], link))
        };
        !self.terminals.iter().any(|&terminal| is_swept(terminal)) && !self.links.iter().any(blocks)
    }
}
