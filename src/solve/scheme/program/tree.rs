//! The shifted quadtree with its portals, as a binary tree: two quarters make a half, and two
//! halves a cell.

use super::limits::PortalPosition;
use crate::check::simplicity::{Boundary, Cell};

/// A snapped terminal. It lies in the middle of the unit cell with this lower left corner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Site {
    pub cell: [i64; 2],
    pub color: usize,
}

pub(crate) struct Portal {
    pub boundary: Boundary,
    pub share: PortalPosition,
    pub at: [f64; 2],
    /// The leaf and the place on its rim, below or left of the boundary and then above or right.
    pub leaves: [(usize, usize); 2],
}

pub(crate) struct Node {
    /// Its portals, counterclockwise from the lower left corner.
    pub rim: Vec<usize>,
    /// Its sites of each colour.
    pub sites: [usize; 3],
    pub kind: Kind,
}

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Leaf(Cell, Option<Site>),
    Join(CommonSide),
}

/// Two nodes with a common side. The first is to the left of the second, or below it.
#[derive(Clone, Copy)]
pub(crate) struct CommonSide {
    pub parts: [usize; 2],
    /// Where that side begins on each rim.
    pub starts: [usize; 2],
    pub portals: usize,
}

pub(crate) struct Tree {
    /// Parts come before what they are joined to, so the root is last.
    pub nodes: Vec<Node>,
    /// Those of one boundary are together, in order.
    pub portals: Vec<Portal>,
}

/// The portals of the bottom, right, top and left side, each by increasing coordinate.
type Sides = [Vec<usize>; 4];

impl Tree {
    /// The sites must lie in distinct unit cells of the root.
    pub(crate) fn new(
        root: Cell,
        sites: Vec<Site>,
        portals: &mut dyn FnMut(Boundary) -> Vec<PortalPosition>,
    ) -> Self {
        let mut tree = Self { nodes: Vec::new(), portals: Vec::new() };
        tree.grow(root, sites, Sides::default(), portals);
        tree
    }

    pub(crate) fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    fn grow(
        &mut self,
        cell: Cell,
        sites: Vec<Site>,
        [bottom, right, top, left]: Sides,
        portals: &mut dyn FnMut(Boundary) -> Vec<PortalPosition>,
    ) -> usize {
        if sites.len() <= 1 {
            return self.leaf(cell, sites.first().copied(), [bottom, right, top, left]);
        }
        let [level, upright] = [0, 1].map(|axis| {
            [0, 1].map(|half| cell.boundary(axis, half)).map(|b| self.open(b, portals(b)))
        });
        let [bottom, right, top, left] = [bottom, right, top, left].map(|s| self.halve(cell, s));
        let (rows, columns) = ([&bottom, &level, &top], [&left, &upright, &right]);
        let halves = [0, 1].map(|row| {
            let quarters = [0, 1].map(|column| {
                let is_inside = |site: &&Site| {
                    [0, 1].map(|axis| usize::from(site.cell[axis] >= cell.centre(axis)))
                        == [column, row]
                };
                let sides = [
                    &rows[row][column],
                    &columns[column + 1][row],
                    &rows[row + 1][column],
                    &columns[column][row],
                ];
                let sites = sites.iter().filter(is_inside).copied().collect();
                self.grow(cell.quarter(column, row), sites, sides.map(Vec::clone), portals)
            });
            let shared = upright[row].len();
            let starts = [rows[row][0].len(), self.nodes[quarters[1]].rim.len() - shared];
            self.join(CommonSide { parts: quarters, starts, portals: shared })
        });
        let start = bottom[0].len() + bottom[1].len() + right[0].len();
        let shared = level[0].len() + level[1].len();
        self.join(CommonSide { parts: halves, starts: [start, 0], portals: shared })
    }

    fn open(&mut self, boundary: Boundary, shares: Vec<PortalPosition>) -> Vec<usize> {
        let first = self.portals.len();
        self.portals.extend(shares.into_iter().map(|share| {
            let mut at = [boundary.line as f64; 2];
            at[boundary.axis] = boundary.start as f64 + boundary.length as f64 * share.to_f64();
            Portal { boundary, share, at, leaves: Default::default() }
        }));
        (first..self.portals.len()).collect()
    }

    /// A portal at the middle of a side opens towards the second half.
    fn halve(&self, cell: Cell, side: Vec<usize>) -> [Vec<usize>; 2] {
        let is_first = |&portal: &usize| {
            let Portal { boundary, share, .. } = self.portals[portal];
            let middle = cell.centre(boundary.axis) - boundary.start;
            boundary.length * i64::from(share.top) < middle * i64::from(share.bottom)
        };
        <(_, _)>::into(side.into_iter().partition(is_first))
    }

    fn leaf(&mut self, cell: Cell, site: Option<Site>, mut sides: Sides) -> usize {
        sides[2..].iter_mut().for_each(|side| side.reverse());
        let (node, mut rim) = (self.nodes.len(), Vec::new());
        for (portals, beyond) in sides.into_iter().zip([1, 0, 0, 1]) {
            for portal in portals {
                self.portals[portal].leaves[beyond] = (node, rim.len());
                rim.push(portal);
            }
        }
        let sites = [0, 1, 2].map(|color| usize::from(site.is_some_and(|s| s.color == color)));
        self.nodes.push(Node { rim, sites, kind: Kind::Leaf(cell, site) });
        node
    }

    fn join(&mut self, common: CommonSide) -> usize {
        let [first, second] = common.parts.map(|part| &self.nodes[part]);
        let ([a, b], shared) = (common.starts, common.portals);
        let rim = [
            &first.rim[..a],
            &second.rim[..b],
            &second.rim[b + shared..],
            &first.rim[a + shared..],
        ];
        let sites = [0, 1, 2].map(|color| first.sites[color] + second.sites[color]);
        self.nodes.push(Node { rim: rim.concat(), sites, kind: Kind::Join(common) });
        self.root()
    }
}

impl Portal {
    /// Whether the rim of the leaf on this side runs the way that the coordinate increases.
    pub(crate) fn ascends(&self, side: usize) -> bool {
        side != self.boundary.axis
    }
}
