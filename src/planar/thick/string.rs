//! Pulls a string taut among pegs by an active set method: an edge takes the peg that it misses by
//! most, as in Quickhull, and a knot that turns away from its peg is untied.

use crate::planar::floats::{Xy, cross, distance, dot};
use crate::planar::{Side, VertexId};

/// A peg holds an edge only if its spoke meets it at an angle with about this sine or a larger one.
/// Others belong to another stretch of the string, or lie behind a peg that does hold it.
const INCIDENCE: f64 = 0.75;

/// A string that needs more knots than so many for each peg is going round in circles.
const KNOTS_PER_PEG: usize = 16;

const NONE: usize = usize::MAX;

/// A point that the string has to pass on one side, or to pass through.
#[derive(Clone, Copy)]
pub(super) struct Peg {
    pub terminal: VertexId,
    /// The tip of this spoke, times the depth, is the way from the terminal to the peg.
    pub spoke: Xy,
    pub depth: f64,
    pub xy: Xy,
    pub side: Side,
}

impl Peg {
    /// 1 if it belongs on the left, and -1 on the right.
    fn sign(&self) -> f64 {
        if self.side == Side::Left { 1.0 } else { -1.0 }
    }

    /// Less than this may be an error of the floats.
    fn tolerance(&self) -> f64 {
        1e-9 * self.depth + 2e-15 * (self.xy[0].abs() + self.xy[1].abs())
    }
}

struct Knot {
    peg: Peg,
    previous: usize,
    /// None at the end of an open string, and once the knot is untied.
    next: usize,
    /// The pegs that are nearest to the edge from here to the next knot.
    pegs: Vec<Peg>,
}

/// A straight piece of the string.
struct Edge {
    from: Xy,
    direction: Xy,
    length: f64,
}

impl Edge {
    fn between(from: Xy, to: Xy) -> Self {
        let length = distance(from, to);
        let direction = [0, 1].map(|axis| (to[axis] - from[axis]) / length.max(f64::MIN_POSITIVE));
        Self { from, direction, length }
    }

    /// The sine of the angle at which a peg's spoke meets the edge, negative from the wrong side.
    fn incidence(&self, peg: &Peg) -> f64 {
        peg.sign() * cross(peg.spoke, self.direction)
    }

    /// How far along the edge a peg is, and how far on the wrong side of it.
    fn measure(&self, peg: &Peg) -> (f64, f64) {
        let way = [peg.xy[0] - self.from[0], peg.xy[1] - self.from[1]];
        (dot(self.direction, way), peg.sign() * cross(way, self.direction))
    }
}

#[derive(Default)]
pub(super) struct Thread {
    knots: Vec<Knot>,
    /// Knots whose edges may miss a peg, and knots that may be slack.
    unsettled: Vec<usize>,
    doubtful: Vec<usize>,
}

impl Thread {
    /// Lengthens the string, unless it is all but there already.
    pub(super) fn tie(&mut self, peg: Peg) {
        let (count, last) = (self.knots.len(), self.knots.last());
        if peg.side == Side::On || !last.is_some_and(|last| is_at(&peg, last)) {
            self.knots.last_mut().into_iter().for_each(|last| last.next = count);
            let previous = count.wrapping_sub(1);
            self.knots.push(Knot { peg, previous, next: NONE, pegs: Vec::new() });
        }
    }

    /// Puts a peg beside the edge that leaves the last knot.
    pub(super) fn add(&mut self, peg: Peg) {
        self.knots.last_mut().into_iter().for_each(|last| last.pegs.push(peg));
    }

    pub(super) fn close(&mut self) {
        if self.knots.len() > 1 && is_at(&self.knots[self.knots.len() - 1].peg, &self.knots[0]) {
            let pegs = self.knots.pop().map(|last| last.pegs).unwrap_or_default();
            self.knots[0].pegs.extend(pegs);
        }
        let last = self.knots.len() - 1;
        (self.knots[last].next, self.knots[0].previous) = (0, last);
    }

    /// The pegs that hold the taut string, in order, without the end of an open one.
    pub(super) fn pulled_taut(mut self) -> Vec<Peg> {
        let pegs: usize = self.knots.iter().map(|knot| knot.pegs.len() + 1).sum();
        self.unsettled.extend(0..self.knots.len());
        self.doubtful.extend(0..self.knots.len());
        while self.knots.len() <= KNOTS_PER_PEG * pegs {
            if let Some(knot) = self.unsettled.pop() {
                self.settle(knot);
            } else if let Some(knot) = self.doubtful.pop() {
                self.untie_if_slack(knot);
            } else {
                break;
            }
        }
        let is_tied = |&at: &usize| self.knots[at].next != NONE;
        let first = (0..self.knots.len()).find(is_tied);
        let next = |&at: &usize| Some(self.knots[at].next).filter(|&next| Some(next) != first);
        let order = std::iter::successors(first, |at| next(at).filter(is_tied));
        order.map(|at| self.knots[at].peg).collect()
    }

    fn edge(&self, knot: usize) -> Option<Edge> {
        let from = self.knots.get(knot)?;
        Some(Edge::between(from.peg.xy, self.knots.get(from.next)?.peg.xy))
    }

    /// Hands each peg of an edge on to a neighbour that is nearer, and takes the one most missed.
    fn settle(&mut self, knot: usize) {
        let Some(edge) = self.edge(knot) else { return };
        let around = [self.knots[knot].previous, self.knots[knot].next];
        let neighbors = around.map(|at| self.edge(at));
        let (mut pegs, mut worst) = (std::mem::take(&mut self.knots[knot].pegs), None);
        let mut is_handed = [false; 2];
        pegs.retain(|peg| {
            let (along, miss) = edge.measure(peg);
            if along < 0.0 || along > edge.length {
                let end = usize::from(along > 0.0);
                // A pin ends the string, so no peg beyond it can hold this edge.
                let Some(neighbor) = &neighbors[end] else { return true };
                let (there, other_miss) = neighbor.measure(peg);
                let within = if end == 0 { neighbor.length - there } else { there };
                let past = if end == 0 { -along } else { along - edge.length };
                // Beyond a hairpin, a peg would have other strands between it and its terminal.
                let is_alike = neighbor.incidence(peg) > edge.incidence(peg).min(0.0);
                if is_alike && within.min(past) > peg.tolerance() {
                    self.knots[around[end]].pegs.push(*peg);
                    is_handed[end] = true;
                    return false;
                }
                if (other_miss <= 0.0 || !is_alike) && past > peg.tolerance() {
                    return true;
                }
            }
            let holds = edge.incidence(peg) > INCIDENCE;
            if holds && miss > peg.tolerance() && worst.is_none_or(|(most, _)| miss > most) {
                worst = Some((miss, *peg));
            }
            true
        });
        self.unsettled.extend((0..2).filter(|&end| is_handed[end]).map(|end| around[end]));
        let Some((_, peg)) = worst else { return self.knots[knot].pegs = pegs };
        let (new, place) = (self.knots.len(), edge.measure(&peg).0);
        let (before, pegs) = pegs.into_iter().partition(|peg| edge.measure(peg).0 < place);
        self.knots.push(Knot { peg, previous: knot, next: around[1], pegs });
        (self.knots[knot].next, self.knots[knot].pegs) = (new, before);
        self.knots[around[1]].previous = new;
        self.unsettled.extend([around[0], around[1], knot, new]);
        self.doubtful.extend([knot, new, around[1]]);
    }

    fn untie_if_slack(&mut self, knot: usize) {
        let Knot { peg, previous, next, .. } = self.knots[knot];
        if previous == NONE || next == NONE || self.knots[next].next == previous {
            return;
        }
        let chord = Edge::between(self.knots[previous].peg.xy, self.knots[next].peg.xy);
        if chord.measure(&peg).1 > peg.tolerance() / 2.0 {
            return;
        }
        let pegs = std::mem::take(&mut self.knots[knot].pegs);
        self.knots[previous].pegs.extend(pegs);
        (self.knots[previous].next, self.knots[next].previous) = (next, previous);
        self.knots[knot].next = NONE;
        self.unsettled.extend([self.knots[previous].previous, next, previous]);
        self.doubtful.extend([previous, next]);
    }
}

fn is_at(peg: &Peg, knot: &Knot) -> bool {
    distance(peg.xy, knot.peg.xy) < 1e-6 * peg.depth + peg.tolerance()
}
