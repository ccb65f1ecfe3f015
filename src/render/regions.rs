//! The tree of regions that disjoint closed curves make, and the colour of each.

use super::Figure;
use crate::check::{Arrangement, Place, arrange};
use crate::model::Problem;
use std::collections::HashMap;

/// A region goes by the innermost curve round it, and the unbounded one by `None`.
pub(super) struct Regions {
    pub arrangement: Arrangement,
    /// The curves just inside each curve, and last those inside none.
    children: Vec<Vec<usize>>,
    /// The group of terminals that a region belongs to.
    groups: HashMap<Option<usize>, usize>,
}

impl Regions {
    /// Nothing unless the curves are simple and disjoint. The inside of a tour belongs to its
    /// colour, and a region between fences to its first terminal.
    pub(super) fn of(figure: Figure) -> Option<Self> {
        let Figure { problem, terminals, curves } = figure;
        let arrangement =
            arrange(curves, problem != Problem::Paths, figure.terminal_points()).ok()?;
        let mut children = vec![Vec::new(); curves.len() + 1];
        for (curve, parent) in arrangement.parents.iter().enumerate() {
            children[parent.unwrap_or(curves.len())].push(curve);
        }
        let owners = (0..).zip(terminals).flat_map(|(at, it)| it.points.iter().map(move |_| at));
        let mut groups = HashMap::new();
        for (place, group) in arrangement.places.iter().zip(owners) {
            let region = match (problem, *place) {
                (Problem::Separation, Place::Outside) => None,
                (Problem::Separation, Place::Inside(curve))
                | (Problem::Tours, Place::On(curve)) => Some(curve),
                _ => continue,
            };
            groups.entry(region).or_insert(group);
        }
        Some(Self { arrangement, children, groups })
    }

    pub(super) fn group(&self, region: Option<usize>) -> Option<usize> {
        self.groups.get(&region).copied()
    }

    /// The groups inside and outside a curve.
    pub(super) fn sides(&self, curve: usize) -> [Option<usize>; 2] {
        [Some(curve), self.arrangement.parents[curve]].map(|region| self.group(region))
    }

    /// The curves that bound a region from within.
    pub(super) fn holes(&self, region: Option<usize>) -> &[usize] {
        &self.children[region.unwrap_or(self.children.len() - 1)]
    }

    /// Each region that belongs to a group, in the order of those.
    pub(super) fn by_group(&self) -> Vec<(usize, Option<usize>)> {
        let mut all: Vec<_> = self.groups.iter().map(|(&region, &group)| (group, region)).collect();
        all.sort_unstable();
        all
    }

    /// The curves, each before those inside it.
    pub(super) fn outside_in(&self) -> Vec<usize> {
        let (mut order, mut next) = (self.holes(None).to_vec(), 0);
        while let Some(&curve) = order.get(next) {
            order.extend(self.holes(Some(curve)));
            next += 1;
        }
        order
    }
}
