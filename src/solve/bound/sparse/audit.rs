//! Runs the checker's completion on the present multipliers, to learn their bound and which edges
//! to list.

use super::geometry::Geometry;
use super::listing::close;
use super::relaxation::Relaxation;
use crate::check::bound::setting::Case;
use crate::check::bound::sparse::completion::{Completion, Multipliers};
use crate::check::bound::sparse::prices::Prices;
use crate::model::bound::Dual;
use crate::solve::Clock;
use rustc_hash::{FxHashMap, FxHashSet};

/// An edge is listed if it loses this share of the spacing,
const LEAST_LOSS: f32 = 0.01;
/// unless one of its ends has got so many new edges in this round,
const MOST_NEW: usize = 20;
/// or the list has so many triangles for each terminal.
pub(super) const MOST_FACES: usize = 600;

pub(super) struct Audit {
    pub bounds: Vec<(Case, i128)>,
    /// The edges to list, by number.
    pub edges: FxHashMap<usize, Multipliers>,
    /// As the checker counts them.
    pub steps: u64,
}

impl Relaxation {
    /// `None` if the clock expires, or the checker would refuse.
    pub(super) fn audit(
        &self,
        core: &Geometry,
        prices: &Prices,
        dual: &Dual,
        clock: &Clock,
    ) -> Option<Audit> {
        let (cells, listing) = (&core.cells, &self.listing);
        let mut completion = Completion::new(cells, prices, &dual.edges).ok()?;
        let (mut violated, mut steps) = (Vec::new(), 0);
        for (number, pair) in cells.pairs.iter().enumerate() {
            if number % 4096 == 4095 && clock.expired() {
                return None;
            }
            let before = completion.loss;
            steps += completion.advance().ok()?;
            let loss = core.real((before - completion.loss) as i64);
            if loss > LEAST_LOSS * core.spacings[pair.ends()[0]] {
                violated.push(number);
            }
        }
        let bounds = self.cases.iter().map(|&case| (case, completion.bound(case))).collect();

        let mut numbers: FxHashSet<_> = listing.places.keys().copied().collect();
        let (mut edges, mut loads) = (FxHashMap::default(), vec![0; cells.plane.len()]);
        let mut faces = listing.faces.len();
        for number in violated {
            let has_room = cells.pairs[number].ends().iter().all(|&end| loads[end] < MOST_NEW);
            if has_room && faces < MOST_FACES * loads.len() {
                close(core, &mut numbers, number, |new| {
                    cells.pairs[new].ends().into_iter().for_each(|end| loads[end] += 1);
                    faces += core.faces(new);
                    edges.insert(new, completion.complete(new, &mut 0).0);
                });
            }
        }
        Some(Audit { bounds, edges, steps })
    }
}
