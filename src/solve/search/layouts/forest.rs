//! A layout as a forest of colours, and the moves between such forests.

use super::hulls::{Hulls, perimeter};
use crate::model::Problem;
use crate::planar::Layout;
use crate::planar::floats::{Xy, convex_hull};

/// A colour surrounds another if its hull holds more than this share of that one's terminals.
pub(super) const SURROUNDED: f64 = 0.5;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Forest {
    /// For each colour, the one whose curve is next round its own.
    pub parents: Vec<Option<usize>>,
    /// For fences, the colour of the unbounded region. It has no curve, and is no parent.
    pub outer: Option<usize>,
}

#[derive(Clone, Copy)]
pub(super) enum Move {
    /// A colour goes into another's curve, with all that is in its own.
    Enter(usize, usize),
    /// The same, out of the curve round it.
    Leave(usize),
    /// Two colours change places.
    Swap(usize, usize),
    /// A colour takes the unbounded region.
    Outer(usize),
}

impl Forest {
    pub(super) fn layout(&self) -> Layout {
        let problem = if self.outer.is_some() { Problem::Separation } else { Problem::Tours };
        let colors: Vec<_> = self.curves().collect();
        let place = |color: usize| color - usize::from(self.outer.is_some_and(|at| at < color));
        let parents: Vec<_> = colors.iter().map(|&color| self.parents[color].map(place)).collect();
        Layout::new(problem, &colors, &parents)
    }

    /// The colours that have a curve.
    fn curves(&self) -> impl Iterator<Item = usize> {
        (0..self.parents.len()).filter(|&color| Some(color) != self.outer)
    }

    /// A colour, and those whose curves are round its own.
    fn ancestors(&self, color: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(color), |&color| self.parents[color])
    }

    /// Whether all curves lie one within the other.
    pub(super) fn is_chain(&self) -> bool {
        let count = self.curves().count();
        self.curves().any(|color| self.ancestors(color).count() == count)
    }

    /// Gives the unbounded region to a colour, and what its curve held to its parent.
    pub(super) fn set_outer(&mut self, color: usize) {
        let above = self.parents[color].take();
        self.parents.iter_mut().filter(|at| **at == Some(color)).for_each(|at| *at = above);
        self.outer = Some(color);
    }

    /// None if the move is impossible.
    pub(super) fn after(&self, step: Move, hulls: &Hulls) -> Option<Self> {
        let mut next = self.clone();
        match step {
            Move::Enter(color, host) => {
                let has_curves = self.outer != Some(color) && self.outer != Some(host);
                if !has_curves || self.ancestors(host).any(|at| at == color) {
                    return None;
                }
                next.parents[color] = Some(host);
            }
            Move::Leave(color) => next.parents[color] = self.parents[self.parents[color]?],
            Move::Swap(a, b) => {
                let other = |at: usize| {
                    if at == a {
                        b
                    } else if at == b {
                        a
                    } else {
                        at
                    }
                };
                next.parents.swap(a, b);
                next.parents.iter_mut().chain([&mut next.outer]).for_each(|at| *at = at.map(other));
            }
            Move::Outer(color) => {
                let old = self.outer.filter(|&old| old != color)?;
                next.set_outer(color);
                for guest in self.curves().filter(|&guest| guest != color) {
                    if hulls.hosts(guest, SURROUNDED).any(|host| host == old) {
                        next.parents[guest].get_or_insert(old);
                    }
                }
            }
        }
        Some(next)
    }

    /// No curve is shorter than the hull of all that it holds.
    pub(super) fn least_length(&self, hulls: &[Vec<Xy>]) -> f64 {
        let mut inner_first: Vec<_> = self.curves().collect();
        inner_first.sort_by_cached_key(|&color| std::cmp::Reverse(self.ancestors(color).count()));
        let (mut held, mut length) = (hulls.to_vec(), 0.0);
        for color in inner_first {
            let hull = convex_hull(std::mem::take(&mut held[color]));
            length += perimeter(&hull);
            self.parents[color].into_iter().for_each(|parent| held[parent].extend(&hull));
        }
        length
    }
}
