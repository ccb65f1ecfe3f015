//! Short segments, well apart, that the fence round a colour has to cross.

use crate::check::bound::grid::{Segment, distance, separation};
use crate::check::bound::setting::{Region, Setting};
use crate::solve::bound::delaunay::delaunay;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use spade::Triangulation;

/// A gate is this share of its length away from the shorter ones. The bound does not pay for the
/// way along a gate, so a gate has to earn that with the moat round it.
const MOAT: f64 = 0.5;

/// The Delaunay edges between colours, shortest first, with `skip` terminals left out after each.
pub(super) fn candidates(setting: &Setting, skip: usize) -> Vec<[usize; 2]> {
    let terminals: Vec<_> = setting.numbered().step_by(skip + 1).collect();
    let mesh = delaunay(terminals.iter().map(|(_, terminal)| terminal.spot));
    let mut candidates = Vec::new();
    for edge in mesh.undirected_edges() {
        let [(a, one), (b, other)] = edge.vertices().map(|at| terminals[at.data().number as usize]);
        if one.color != other.color {
            candidates.push((distance(one.spot, other.spot), [a, b]));
        }
    }
    candidates.sort_unstable();
    candidates.into_iter().map(|(_, ends)| ends).collect()
}

/// Takes each candidate at this colour that keeps its distance from those taken before.
pub(super) fn choose(
    setting: &Setting,
    color: Region,
    candidates: &[[usize; 2]],
) -> Vec<[usize; 2]> {
    let (mut taken, mut gates) = (RTree::<GeomWithData<_, Segment>>::new(), Vec::new());
    let mut used = vec![false; setting.terminals.len()];
    for ends in candidates.iter().flat_map(|&[a, b]| [[a, b], [b, a]]) {
        if ends.iter().any(|&end| used[end]) {
            continue;
        }
        let [Some(own), Some(other)] = ends.map(|end| setting.terminals[end]) else { continue };
        if own.color != color {
            continue;
        }
        let (gate, moat) = ([own.spot, other.spot], MOAT * distance(own.spot, other.spot) as f64);
        let around = |margin: f64| {
            let low = [0, 1].map(|k| gate[0][k].min(gate[1][k]) as f64 - margin);
            AABB::from_corners(low, [0, 1].map(|k| gate[0][k].max(gate[1][k]) as f64 + margin))
        };
        let is_close = |other: &GeomWithData<_, _>| separation(gate, other.data) as f64 <= moat;
        if !taken.locate_in_envelope_intersecting(around(moat)).any(is_close) {
            taken.insert(GeomWithData::new(Rectangle::from_aabb(around(0.0)), gate));
            ends.iter().for_each(|&end| used[end] = true);
            gates.push((gate, ends));
        }
    }
    // Neighbours in the plane become neighbours in memory.
    gates.sort_unstable();
    gates.into_iter().map(|(_, ends)| ends).collect()
}
