//! The reduced costs of the listed columns, and min-sum diffusion on them.
//!
//! The restricted program leaves the multipliers of idle slots wherever they first met their
//! columns. Diffusion moves them to the middle of their slack. That leaves few columns near 0, and
//! room for the triangles of longer edges.

use super::geometry::Geometry;
use super::listing::{Edge, Face, Listing};
use crate::check::bound::sparse::completion::counts;
use crate::check::bound::sparse::prices::{Bearing, Prices};
use crate::check::bound::sparse::tables::{SLOTS, Tables};
use rayon::prelude::*;

/// The edges that a thread prices at a time.
const BATCH: usize = 256;
/// A slot whose states have this much value is left to the restricted program.
const BUSY: f32 = 0.1;

/// For each listed side, the bearing of its edge from its tail.
pub(super) struct Bearings(Vec<Bearing>);

impl Bearings {
    pub(super) fn new(listing: &Listing, prices: &Prices) -> Self {
        let both = |&Edge { ends: [a, b], .. }| [prices.bearing(a, b), prices.bearing(b, a)];
        Self(listing.edges.iter().flat_map(both).collect())
    }

    pub(super) fn of(&self, face: &Face) -> [[Bearing; 2]; 3] {
        let [a, b, c] = face.sides.map(|side| side as usize);
        [[a, c], [b, a], [c, b]].map(|[out, back]| [self.0[out], self.0[back ^ 1]])
    }
}

impl Listing {
    pub(super) fn price(&mut self, core: &Geometry, prices: &Prices) {
        let (mut reduced, bearings) =
            (std::mem::take(&mut self.reduced), Bearings::new(self, prices));
        let mut rest = &mut reduced[..];
        let mut jobs = Vec::new();
        for batch in self.edges.chunks(BATCH).rev() {
            let (before, own) = rest.split_at_mut(batch[0].columns.start);
            jobs.push((batch, own));
            rest = before;
        }
        jobs.into_par_iter().for_each(|(batch, reduced)| {
            let mut reduced = reduced.iter_mut();
            let mut put = |cost| reduced.next().into_iter().for_each(|slot| *slot = cost);
            batch.iter().for_each(|edge| self.price_edge(edge, core, prices, &bearings, &mut put));
        });
        self.reduced = reduced;
    }

    fn price_edge(
        &self,
        edge: &Edge,
        core: &Geometry,
        prices: &Prices,
        bearings: &Bearings,
        put: &mut impl FnMut(f32),
    ) {
        let (price, mut flips) = (prices.edge(core.cells.pairs[edge.number], &mut 0), [0.0; SLOTS]);
        edge.flips.iter().for_each(|flip| flips[flip.slot] += flip.multiplier.value);
        for state in prices.tables.edge(edge.ends) {
            let [left, right] = state.slots.map(usize::from);
            let flips = flips[left] + if state.strands > 0 { flips[right] } else { 0.0 };
            let sides = edge.sides[0][left].value + edge.sides[1][right].value;
            put(core.real(price.of(state)) - sides - flips);
        }
        for face in &self.faces[edge.faces.clone()] {
            let price = prices.face(face.corners(), bearings.of(face), &price, &mut 0);
            let sides = [0, 1, 2].map(|at| {
                let (edge, side) = (&self.edges[face.sides[at] as usize / 2], face.sides[at] % 2);
                let mut slots = edge.sides[side as usize].map(|it| it.value);
                for flip in &edge.flips {
                    let counts = counts(face.cotangents[at].into(), side == 1, flip.threshold);
                    slots[flip.slot] += f32::from(counts) * flip.multiplier.value;
                }
                slots
            });
            for state in prices.tables.face(face.corners()) {
                let side = |at: usize| sides[at][usize::from(state.slots[at])];
                put(core.real(price.of(state)) + side(0) + side(1) + side(2));
            }
        }
    }

    /// One sweep. In each idle slot of each side, the cheapest edge state and the cheapest face come to
    /// have the same reduced cost.
    pub(super) fn diffuse(&mut self, tables: &Tables, backwards: bool) {
        let mut reduced = std::mem::take(&mut self.reduced);
        let count = 2 * self.edges.len();
        for side in (0..count).map(|side| if backwards { count - 1 - side } else { side }) {
            let (edge, end) = (&self.edges[side / 2], side % 2);
            let states = tables.edge(edge.ends);
            let (mut of_edge, mut of_faces, mut flow) =
                ([f32::MAX; SLOTS], [f32::MAX; SLOTS], [0.0; SLOTS]);
            for (state, column) in states.iter().zip(edge.columns.clone()) {
                let slot = usize::from(state.slots[end]);
                of_edge[slot] = least(of_edge[slot], reduced[column]);
                flow[slot] += self.values[column];
            }
            for (face, corner) in self.faces_at(side) {
                for (state, &cost) in
                    tables.face(face.corners()).iter().zip(&reduced[face.columns()])
                {
                    let slot = usize::from(state.slots[corner]);
                    of_faces[slot] = least(of_faces[slot], cost);
                }
            }
            let shifts: [f32; SLOTS] = std::array::from_fn(|slot| {
                let is_idle = flow[slot] < BUSY && of_faces[slot] < f32::MAX;
                if is_idle { (of_edge[slot] - of_faces[slot]) / 2.0 } else { 0.0 }
            });
            for (state, cost) in states.iter().zip(&mut reduced[edge.columns.clone()]) {
                *cost -= shifts[usize::from(state.slots[end])];
            }
            for (face, corner) in self.faces_at(side) {
                let states = tables.face(face.corners());
                for (state, cost) in states.iter().zip(&mut reduced[face.columns()]) {
                    *cost += shifts[usize::from(state.slots[corner])];
                }
            }
            let multipliers = &mut self.edges[side / 2].sides[end];
            multipliers.iter_mut().zip(shifts).for_each(|(it, shift)| it.value += shift);
        }
        self.reduced = reduced;
    }
}

/// Quicker than `f32::min`, which has to care for NaN.
#[inline]
fn least(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}
