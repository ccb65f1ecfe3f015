//! Pulling taut: the shortest way through a sequence of sides, by the funnel algorithm.
//!
//! The nodes form a tree of shortest ways, so a search can branch a funnel by copying three numbers.

use super::normal::{LEFT, NONE, NormalCoordinates, RIGHT, Side};
use super::pairs::Pairs;
use crate::planar::floats::{CERTAIN_DETERMINANT, Xy, determinant, distance};

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub xy: Xy,
    /// The length of the shortest way here.
    pub reach: f64,
    pub site: u32,
    pub parent: u32,
}

/// The shortest ways to the two ends of the last side, which part at the apex.
#[derive(Clone, Copy)]
pub(super) struct Funnel {
    pub tips: [u32; 2],
    pub apex: u32,
}

#[derive(Clone)]
pub(super) struct Funnels<'a> {
    pairs: &'a Pairs,
    pub nodes: Vec<Node>,
}

impl<'a> Funnels<'a> {
    pub(super) fn new(pairs: &'a Pairs) -> Self {
        Self { pairs, nodes: Vec::new() }
    }

    #[inline]
    pub(super) fn node(&self, node: u32) -> &Node {
        &self.nodes[node as usize]
    }

    #[inline]
    fn add(&mut self, parent: u32, site: u32) -> u32 {
        let (xy, from) = (self.pairs.xy(site), self.node(parent));
        self.nodes.push(Node { xy, reach: from.reach + distance(from.xy, xy), site, parent });
        self.nodes.len() as u32 - 1
    }

    /// From a site that is reached at this cost to the opposite side of one of its faces.
    pub(super) fn open(&mut self, site: u32, reach: f64, ends: [u32; 2]) -> Funnel {
        let apex = self.nodes.len() as u32;
        self.nodes.push(Node { xy: self.pairs.xy(site), reach, site, parent: NONE });
        Funnel { tips: ends.map(|end| self.add(apex, end)), apex }
    }

    /// The last node of one chain that the way to a point bends round, or else the apex.
    #[inline(always)]
    fn last_bend(&self, funnel: Funnel, hand: usize, turn: impl Fn(&Node, &Node) -> f64) -> u32 {
        let sign = if hand == LEFT { 1.0 } else { -1.0 };
        let mut at = funnel.tips[hand];
        while at != funnel.apex {
            let node = self.node(at);
            if sign * turn(self.node(node.parent), node) >= 0.0 {
                break;
            }
            at = node.parent;
        }
        at
    }

    /// Moves one tip to the apex of the face ahead. A site right on the way counts as a bend.
    #[inline]
    pub(super) fn advance(&mut self, mut funnel: Funnel, hand: usize, site: u32) -> Funnel {
        let xy = self.pairs.xy(site);
        let turn = |a: &Node, b: &Node| match determinant(a.xy, b.xy, xy) {
            area if area.abs() > CERTAIN_DETERMINANT => area,
            _ => self.exact_turn([a.site, b.site, site]),
        };
        let mut parent = self.last_bend(funnel, hand, turn);
        if parent == funnel.apex {
            parent = self.last_bend(funnel, 1 - hand, turn);
            funnel.apex = parent;
        }
        funnel.tips[hand] = self.add(parent, site);
        funnel
    }

    #[cold]
    fn exact_turn(&self, sites: [u32; 3]) -> f64 {
        f64::from(self.pairs.orientation(sites) as i8)
    }

    /// A lower bound on the length of any way through the funnel to a point.
    pub(super) fn least_to(&self, funnel: Funnel, mut target: Xy) -> f64 {
        let [left, right] = funnel.tips.map(|tip| self.node(tip).xy);
        let area = determinant(left, right, target);
        if area < 0.0 {
            // The way has to come back, which is as far as to the mirror image.
            let normal = [left[1] - right[1], right[0] - left[0]];
            let step = -2.0 * area
                / (normal[0] * normal[0] + normal[1] * normal[1]).max(f64::MIN_POSITIVE);
            target = [target[0] + step * normal[0], target[1] + step * normal[1]];
        }
        let turn = |a: &Node, b: &Node| determinant(a.xy, b.xy, target);
        let mut last = self.last_bend(funnel, LEFT, turn);
        if last == funnel.apex {
            last = self.last_bend(funnel, RIGHT, turn);
        }
        self.node(last).reach + distance(self.node(last).xy, target)
    }

    /// The end of the shortest way between two sites through these sides. Node `i + 2` is the tip
    /// that side `i` adds, and nodes 0 and 1 are the start and the left end of the first side.
    pub(super) fn taut(
        &mut self,
        strands: &NormalCoordinates,
        [from, to]: [u32; 2],
        sides: &[Side],
    ) -> &Node {
        self.nodes.clear();
        let mut funnel =
            self.open(from, 0.0, sides.first().map_or([to; 2], |&it| strands.ends(it)));
        if !sides.is_empty() {
            for step in sides.windows(2) {
                let keeps_left = strands.origin(step[0]) == strands.origin(step[1]);
                funnel = self.advance(funnel, usize::from(keeps_left), strands.apex(step[0]));
            }
            funnel = self.advance(funnel, LEFT, to);
        }
        self.node(funnel.tips[LEFT])
    }
}
