//! Short segments, well apart, that the fence round a colour has to cross.

use super::graph::delaunay;
use crate::check::bound::grid::{Segment, distance, separation};
use crate::check::bound::setting::{Region, Setting};
use crate::solve::bound::tuning::p;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use spade::Triangulation;

/// Chooses among the Delaunay edges, shortest first, leaving out `skip` terminals after each.
///
/// The bound does not pay for the way along a gate, so a gate must keep a moat round itself
/// that is worth its length.
pub(super) fn choose(setting: &Setting, colour: Region, skip: usize) -> Vec<[usize; 2]> {
    let numbered = setting.terminals.iter().enumerate().step_by(skip + 1);
    let terminals: Vec<_> = numbered.filter_map(|(number, at)| Some((number, (*at)?))).collect();
    let mesh = delaunay(terminals.iter().map(|(_, terminal)| terminal.spot));
    let mut candidates = Vec::new();
    for edge in mesh.directed_edges() {
        let ends = edge.vertices().map(|vertex| vertex.data().number as usize);
        let [own, other] = ends.map(|end| terminals[end].1);
        if own.colour == colour && other.colour != colour {
            candidates.push((distance(own.spot, other.spot), ends));
        }
    }
    candidates.sort_unstable();
    let (mut taken, mut gates) = (RTree::<GeomWithData<_, Segment>>::new(), Vec::new());
    let mut used = vec![false; terminals.len()];
    let share = p("moat", 0.5);
    for (length, ends) in candidates {
        if ends.iter().any(|&end| used[end]) {
            continue;
        }
        let (gate, moat) = (ends.map(|end| terminals[end].1.spot), length as f64 * share);
        let around = |margin: f64| {
            let low = [0, 1].map(|k| gate[0][k].min(gate[1][k]) as f64 - margin);
            AABB::from_corners(low, [0, 1].map(|k| gate[0][k].max(gate[1][k]) as f64 + margin))
        };
        let is_close = |other: &GeomWithData<_, _>| separation(gate, other.data) as f64 <= moat;
        if !taken.locate_in_envelope_intersecting(around(moat)).any(is_close) {
            taken.insert(GeomWithData::new(Rectangle::from_aabb(around(0.0)), gate));
            ends.iter().for_each(|&end| used[end] = true);
            gates.push((gate, ends.map(|end| terminals[end].0)));
        }
    }
    // Neighbours in the plane become neighbours in memory.
    gates.sort_unstable();
    gates.into_iter().map(|(_, ends)| ends).collect()
}
