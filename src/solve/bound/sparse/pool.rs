//! The pool of cuts: violated ones come in, and idle ones go.

use super::geometry::Geometry;
use super::listing::Flip;
use super::multiplier::Multiplier;
use super::relaxation::Relaxation;
use super::sets::Weights;
use crate::check::bound::sparse::prices::{MAX_CUTS, MAX_SIGHTS};
use crate::model::bound::Cut;
use fastrand::Rng;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

/// A cut is dropped after more rounds than these without a multiplier.
const PATIENCE: u8 = 1;
const FLIP_PATIENCE: u8 = 2;

pub(super) struct Violated {
    cuts: Vec<Cut>,
    /// Each with the place of its edge in the list.
    flips: Vec<(usize, Flip)>,
    /// The steps of the search for sets.
    pub steps: usize,
}

impl Relaxation {
    pub(super) fn violated(&self, core: &Geometry, rng: &mut Rng) -> Violated {
        let case = self.tables.case;
        let colors = 0..case.regions - usize::from(case.tours);
        let families = colors.flat_map(|color| [(color, true), (color, false)]);
        let jobs: Vec<_> = families.map(|family| (family, rng.fork())).collect();
        let sets =
            |((color, is_euler), mut rng)| Weights::new(core, self, color, is_euler).cuts(&mut rng);
        let flips = || self.listing.violated_flips(&self.tables);
        let (sets, (flips, sights)): (Vec<_>, _) = rayon::join(
            || jobs.into_par_iter().map(sets).collect(),
            || rayon::join(flips, || self.violated_sights(core)),
        );
        let steps = sets.iter().map(|found| found.1).sum();
        let cuts = sets.into_iter().flat_map(|found| found.0).chain(sights).collect();
        Violated { cuts, flips, steps }
    }

    pub(super) fn renew_cuts(&mut self, Violated { cuts, flips, .. }: Violated) {
        for edge in &mut self.listing.edges {
            edge.flips.retain(|flip| flip.multiplier.idle <= FLIP_PATIENCE);
        }
        flips.into_iter().for_each(|(place, flip)| self.listing.edges[place].flips.push(flip));
        self.cuts.extend(cuts.into_iter().map(|cut| (cut, Multiplier::default())));
        let (mut known, mut sights) = (FxHashSet::default(), vec![0; self.vertices.len()]);
        self.cuts.retain(|(cut, multiplier)| {
            let is_new = multiplier.idle <= PATIENCE && known.insert(cut.clone());
            let mut has_room = known.len() <= MAX_CUTS;
            if let Cut::Wrap(sight) | Cut::Taut(sight) = cut {
                sights[sight.from] += usize::from(is_new);
                has_room &= sights[sight.from] <= MAX_SIGHTS;
            }
            is_new && has_room
        });
        // Neighbouring sets then share words of the bit sets.
        self.cuts.sort_by_key(|(cut, _)| match cut {
            Cut::Euler(members) | Cut::Connection(members) => members[members.len() / 2],
            Cut::Wrap(sight) | Cut::Taut(sight) => sight.from,
        });
    }
}
