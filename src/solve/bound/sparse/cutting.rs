//! Separation of the cuts that look at one edge or one vertex: flip, wrap and taut cuts.

use super::geometry::Geometry;
use super::listing::{Flip, Listing};
use super::multiplier::Multiplier;
use super::relaxation::Relaxation;
use crate::check::bound::sparse::plane::Plane;
use crate::check::bound::sparse::tables::{SLOTS, Tables};
use crate::model::bound::{Cut, Sight};

/// Columns of less value are left out of the search for cuts.
pub(super) const FAINT: f32 = 1e-3;
/// A cut is added if it is violated by so much.
const FLIP_VIOLATION: f32 = 0.01;
const SIGHT_VIOLATION: f32 = 0.025;

impl Listing {
    /// For each slot of each edge the most violated flip cut, with the place of its edge.
    pub(super) fn violated_flips(&self, tables: &Tables) -> Vec<(usize, Flip)> {
        let (mut found, least) = (Vec::new(), FLIP_VIOLATION);
        // For each slot, the thresholds at which a face comes in on the left or goes on the right.
        let mut events: [Vec<(i32, bool, f32)>; SLOTS] = Default::default();
        for (place, edge) in self.edges.iter().enumerate() {
            let (mut room, mut free) = ([0.0; SLOTS], [0.0; SLOTS]);
            for (state, &value) in
                tables.edge(edge.ends).iter().zip(&self.values[edge.columns.clone()])
            {
                let [left, right] = state.slots.map(usize::from);
                room[left] += value;
                *(if state.strands > 0 { &mut room[right] } else { &mut free[right] }) += value;
            }
            if free.iter().all(|&value| value <= least) {
                continue;
            }
            events.iter_mut().for_each(Vec::clear);
            for is_right in [false, true] {
                for (face, corner) in self.faces_at(2 * place + usize::from(is_right)) {
                    let (cotangent, states) =
                        (face.cotangents[corner], tables.face(face.corners()));
                    for (state, &value) in states.iter().zip(&self.values[face.columns()]) {
                        if value > 0.0 && cotangent < i32::MAX {
                            let threshold = if is_right { -cotangent } else { cotangent };
                            events[usize::from(state.slots[corner])]
                                .push((threshold, is_right, value));
                        }
                    }
                }
            }
            for (slot, events) in events.iter_mut().enumerate().filter(|it| free[it.0] > least) {
                events.sort_unstable_by_key(|event| (event.0, event.1));
                let on_right = events.iter().filter(|event| event.1).map(|event| event.2);
                let (mut sum, mut most, mut best) =
                    (on_right.sum::<f32>() - room[slot], least, None);
                for pair in events.windows(2) {
                    sum += if pair[0].1 { -pair[0].2 } else { pair[0].2 };
                    if sum > most && !pair[0].1 && pair[1].1 {
                        (most, best) = (sum, Some(0.clamp(pair[0].0, pair[1].0)));
                    }
                }
                let is_new =
                    |&at: &i32| edge.flips.iter().all(|it| (it.slot, it.threshold) != (slot, at));
                let flip = |threshold| {
                    (place, Flip { slot, threshold, multiplier: Multiplier::default() })
                };
                found.extend(best.filter(is_new).map(flip));
            }
        }
        found
    }
}

/// The directions that a cell fills at a vertex, and its value by layer.
struct Sector {
    between: [usize; 2],
    is_reflex: bool,
    values: [f32; 4],
}

impl Relaxation {
    /// For each strand, the directions that violate its two cuts most.
    pub(super) fn violated_sights(&self, core: &Geometry) -> Vec<Cut> {
        let (plane, tables, mut found) = (&core.cells.plane, &*self.tables, Vec::new());
        for (from, sectors) in self.sectors(core).iter().enumerate() {
            let (layers, views) = (tables.layers(from), views(plane, from, sectors));
            for strand in 1 + usize::from(layers.pinned)..layers.regions.len() {
                let beyond = |values: [f32; 4]| -> f32 {
                    (0..4).filter(|&layer| layers.beyond(layer, strand)).map(|at| values[at]).sum()
                };
                let states = tables.vertex(from).iter().zip(&self.vertex_values[from]);
                let with_strand =
                    states.filter(|(state, _)| layers.beyond(state.walks[0][0], strand));
                let exists: f32 = with_strand.map(|pair| pair.1).sum();
                let mut worst = [(SIGHT_VIOLATION, None); 2];
                for &(past, [ahead, behind]) in &views {
                    let violations =
                        [beyond(ahead) - exists, exists - beyond(ahead) - beyond(behind)];
                    for (worst, violation) in worst.iter_mut().zip(violations) {
                        if violation > worst.0 {
                            *worst = (violation, Some(Sight { from, strand, past }));
                        }
                    }
                }
                found
                    .extend(worst[0].1.map(Cut::Wrap).into_iter().chain(worst[1].1.map(Cut::Taut)));
            }
        }
        found
    }

    fn sectors(&self, core: &Geometry) -> Vec<Vec<Sector>> {
        let mut sectors: Vec<_> = self.vertices.iter().map(|_| Vec::new()).collect();
        for face in &self.listing.faces {
            let (corners, values) = (face.corners(), &self.listing.values[face.columns()]);
            if values.iter().sum::<f32>() > FAINT {
                for at in 0..3 {
                    let between = [1, 2].map(|step| corners[(at + step) % 3]);
                    let mut sector = Sector { between, is_reflex: false, values: [0.0; 4] };
                    for (state, value) in self.tables.face(corners).iter().zip(values) {
                        sector.values[usize::from(state.layers[at])] += value;
                    }
                    sectors[corners[at]].push(sector);
                }
            }
        }
        for (place, values) in self.hull_values.iter().enumerate() {
            let [before, vertex, after] = core.cells.plane.around(place);
            let mut sector = Sector { between: [before, after], is_reflex: true, values: [0.0; 4] };
            let states = self.outer_states(core, place).zip(values);
            states.for_each(|((_, [here, _]), value)| sector.values[here] += value);
            sectors[vertex].push(sector);
        }
        sectors
    }
}

/// For each direction at which a sector starts or ends, the values by layer ahead and behind.
fn views(plane: &Plane, from: usize, sectors: &[Sector]) -> Vec<(usize, [[f32; 4]; 2])> {
    let mut pasts: Vec<_> = sectors.iter().flat_map(|sector| sector.between).collect();
    pasts.sort_unstable();
    pasts.dedup();
    let place = |vertex| pasts.binary_search(&vertex).unwrap_or(0);
    let places: Vec<_> = sectors.iter().map(|sector| sector.between.map(place)).collect();
    let view = |&past: &usize| {
        let is_after = |&side: &usize| side == past || plane.turns_left(from, side, past);
        let (is_after, mut view) = (Vec::from_iter(pasts.iter().map(is_after)), [[0.0; 4]; 2]);
        for (sector, places) in sectors.iter().zip(&places) {
            let [start, end] = places.map(|place| is_after[place]);
            for (view, [start, end]) in view.iter_mut().zip([[start, end], [end, start]]) {
                if if sector.is_reflex { start || !end } else { start && !end } {
                    view.iter_mut().zip(sector.values).for_each(|(sum, value)| *sum += value);
                }
            }
        }
        (past, view)
    };
    pasts.iter().map(view).collect()
}
