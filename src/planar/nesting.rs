//! The nesting tree of disjoint closed curves, and where each colour belongs in it.

use super::ids::{CurveId, VertexId};
use super::segment::Side;
use crate::model::Problem;
use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;
use typed_index_collections::TiVec;

/// A curve, or a region between the curves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Location(u16);

impl Location {
    /// The unbounded region.
    pub(crate) const OUTSIDE: Self = Self(0);

    pub(crate) fn on(curve: CurveId) -> Self {
        Self(2 * curve.index() as u16 + 1)
    }

    /// The region just inside a curve or, with none, the unbounded one.
    pub(crate) fn inside(curve: Option<CurveId>) -> Self {
        curve.map_or(Self::OUTSIDE, |curve| Self(Self::on(curve).0 + 1))
    }

    #[inline]
    pub(crate) fn is_on_a_curve(self) -> bool {
        self.0 % 2 == 1
    }

    /// The curve that it is on, or else the innermost one round it.
    #[inline]
    pub(crate) fn curve(self) -> Option<CurveId> {
        Some(CurveId::new(usize::from(self.0.checked_sub(1)? / 2)))
    }
}

struct Node {
    parent: Option<CurveId>,
    inside: Side,
    /// What lies on each side of the curve.
    beside: [Location; 3],
    /// The places in preorder of the curve and of those within it.
    subtree: Range<usize>,
}

/// Which curves lie within which, and the direction of each.
pub(crate) struct Nesting {
    nodes: TiVec<CurveId, Node>,
    preorder: Vec<CurveId>,
}

impl Nesting {
    /// `parents` has the innermost curve round each curve, and must be a forest.
    fn new(parents: &[Option<CurveId>]) -> Self {
        let node = |(index, &parent): (usize, &Option<CurveId>)| {
            // Any directions would do. With these, a seed keeps giving the curves that it always has.
            let inside = Side::left_if(index == 0 || parents != [None, None]);
            let curve = CurveId::new(index);
            let mut beside = [Location::on(curve); 3];
            beside[inside as usize] = Location::inside(Some(curve));
            beside[inside.opposite() as usize] = Location::inside(parent);
            Node { parent, inside, beside, subtree: 0..0 }
        };
        let mut nodes: TiVec<CurveId, Node> = parents.iter().enumerate().map(node).collect();
        let (mut children, mut open) = (vec![Vec::new(); nodes.len()], Vec::new());
        for (curve, node) in nodes.iter_enumerated().rev() {
            node.parent.map_or(&mut open, |parent| &mut children[parent.index()]).push(curve);
        }
        let mut preorder = Vec::with_capacity(nodes.len());
        while let Some(curve) = open.pop() {
            nodes[curve].subtree = preorder.len()..preorder.len() + 1;
            preorder.push(curve);
            open.append(&mut children[curve.index()]);
        }
        for &curve in preorder.iter().rev() {
            if let Some(parent) = nodes[curve].parent {
                nodes[parent].subtree.end = nodes[parent].subtree.end.max(nodes[curve].subtree.end);
            }
        }
        Self { nodes, preorder }
    }

    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The curves, each before those within it.
    pub(super) fn preorder(&self) -> &[CurveId] {
        &self.preorder
    }

    pub(crate) fn parent(&self, curve: CurveId) -> Option<CurveId> {
        self.nodes[curve].parent
    }

    /// The side on which a curve has its inside.
    pub(crate) fn inside(&self, curve: CurveId) -> Side {
        self.nodes[curve].inside
    }

    #[inline]
    pub(crate) fn beside(&self, curve: CurveId, side: Side) -> Location {
        self.nodes[curve].beside[side as usize]
    }

    /// Whether a location is on or within a curve.
    #[inline]
    pub(super) fn holds(&self, curve: CurveId, location: Location) -> bool {
        let place = |inner: CurveId| self.nodes[inner].subtree.start;
        location.curve().is_some_and(|inner| self.nodes[curve].subtree.contains(&place(inner)))
    }

    /// The side of a curve on which a location is.
    #[inline]
    pub(crate) fn side(&self, curve: CurveId, location: Location) -> Side {
        if location == Location::on(curve) {
            Side::On
        } else if self.holds(curve, location) {
            self.inside(curve)
        } else {
            self.inside(curve).opposite()
        }
    }

    /// The number of curves that a way from a region to a location has to meet.
    #[inline]
    pub(crate) fn distance(&self, region: Location, to: Location) -> usize {
        let apart = |from: Location, other: Location| {
            let around = std::iter::successors(from.curve(), |&curve| self.parent(curve));
            around.take_while(|&curve| !self.holds(curve, other)).count()
        };
        let is_round_region = to.curve().is_some_and(|curve| self.holds(curve, region));
        apart(region, to) + apart(to, region) + usize::from(to.is_on_a_curve() && is_round_region)
    }
}

/// How the curves nest, and where each colour has to be. Local edits never change that.
#[derive(Clone)]
pub(crate) struct Layout {
    pub nesting: Arc<Nesting>,
    /// By colour.
    pub wanted: Vec<Location>,
}

impl Layout {
    /// Each of `colors` has a curve: its tour, or the fence round its region. `parents` has the
    /// place in that list of the innermost curve round each. A colour that is left over has the
    /// unbounded region. The curves are numbered from the innermost ones out.
    pub(crate) fn new(problem: Problem, colors: &[usize], parents: &[Option<usize>]) -> Self {
        let depth = |&at: &usize| std::iter::successors(parents[at], |&at| parents[at]).count();
        let mut order: Vec<usize> = (0..colors.len()).collect();
        order.sort_by_cached_key(|at| Reverse(depth(at)));
        let is_tours = problem == Problem::Tours;
        let mut wanted = vec![Location::OUTSIDE; colors.len() + usize::from(!is_tours)];
        for (curve, &at) in (0..).map(CurveId::new).zip(&order) {
            wanted[colors[at]] =
                if is_tours { Location::on(curve) } else { Location::inside(Some(curve)) };
        }
        let parent = |&at: &usize| wanted[colors[parents[at]?]].curve();
        let nesting = Nesting::new(&order.iter().map(parent).collect::<Vec<_>>());
        Self { nesting: Arc::new(nesting), wanted }
    }

    /// Gives the polygon of each of `colors` its curve's place and direction. `insides` has the
    /// side on which each has its inside now.
    pub(super) fn arrange(
        &self,
        colors: &[usize],
        polygons: Vec<Vec<VertexId>>,
        insides: &[Side],
    ) -> Vec<Vec<VertexId>> {
        let mut arranged = vec![Vec::new(); self.nesting.len()];
        for ((mut polygon, &color), &inside) in polygons.into_iter().zip(colors).zip(insides) {
            let Some(curve) = self.wanted[color].curve() else { continue };
            if inside != self.nesting.inside(curve) {
                polygon.reverse();
            }
            arranged[curve.index()] = polygon;
        }
        arranged
    }
}
