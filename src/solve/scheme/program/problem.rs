//! What one dynamic program has to solve, and the states that it allows.

use super::limits::{CrossingLimits, Load};
use super::state::State;
use super::tree::Tree;

/// What the curves have to do for each colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Guess {
    pub fences: bool,
    /// A bit for each curve that visits the colour or, if they are fences, encloses it.
    pub curves_of: [u8; 3],
}

impl Guess {
    /// A bit for each curve.
    pub(crate) fn curves(self) -> u8 {
        self.curves_of[0] | self.curves_of[1] | self.curves_of[2]
    }

    /// The task of one curve, with the other left out.
    pub(super) fn alone(self, curve: usize) -> Self {
        Self { curves_of: self.curves_of.map(|curves| curves >> curve & 1), ..self }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Program<'a> {
    pub tree: &'a Tree,
    pub limits: CrossingLimits,
    pub guess: Guess,
}

impl Program<'_> {
    pub(super) fn allows(&self, node: usize, state: &State) -> bool {
        let count = |curve| state.marks.iter().filter(|mark| mark.curve() == curve).count();
        count(0).max(count(1)) <= self.limits.per_curve
            && self.fits_flags(node, state)
            && self.fits_portals(node, state)
    }

    /// Two disjoint curves make three regions, and a closed curve has done its whole task.
    pub(super) fn fits_flags(&self, node: usize, state: &State) -> bool {
        let Guess { fences, curves_of } = self.guess;
        let seen = state.labels().fold(0u8, |seen, label| seen | 1 << label);
        let regions = curves_of.iter().fold(1, |regions, label| regions | 1 << label);
        let [here, all] = [node, self.tree.root()].map(|node| self.tree.nodes[node].sites);
        (if fences { seen & !regions == 0 } else { seen != 0b1111 })
            && state.closed & state.label == 0
            && (0..3).all(|i| state.closed & curves_of[i] == 0 || here[i] == all[i])
    }

    /// Whether the rule allows the crossings of each boundary along the rim.
    pub(super) fn fits_portals(&self, node: usize, state: &State) -> bool {
        let (mut load, mut boundary) = (Load::NONE, None);
        state.marks.chunk_by(|a, b| a.place() == b.place()).all(|marks| {
            let portal = &self.tree.portals[self.tree.nodes[node].rim[marks[0].place()]];
            if boundary.replace(portal.boundary) != Some(portal.boundary) {
                load = Load::NONE;
            }
            self.limits.add(load, portal.share, marks.len()).map(|more| load = more).is_some()
        })
    }
}
