//! How far from a terminal each strand has to stay: the sum of the gaps on the way out to it.

use crate::planar::floats::{Xy, distance};
use crate::planar::order::insertion_order;
use crate::planar::{CurveId, EmbeddedCurves, HalfEdgeId, SegmentId, Side, Sites};
use crate::planar::{Triangulation, VertexId};
use fastrand::Rng;
use smallvec::SmallVec;
use typed_index_collections::TiVec;

/// A curve keeps this share of the width from itself. Rounding to a tenth of the width brings two
/// points nearer by at most 0.142 of it.
const OWN_SHARE: f64 = 0.2;

/// Among its own terminals it keeps only this share of their spacing, or the second share of the
/// distance of a close pair that stands alone.
pub(super) const SPACING_SHARE: f64 = 0.25;
const PAIR_SHARE: f64 = 0.49;

/// The gaps that curves keep, in the units of the sites' floats.
pub(crate) struct Widths {
    /// Between two curves, and between a curve and a terminal that is not its own.
    pub width: f64,
    /// For a terminal of a tour or a path, the gap to the other strands of its curve.
    own: TiVec<VertexId, f64>,
    /// No strand is further than this from where it lies when thin.
    pub(super) reach: f64,
}

/// The end of a way from a terminal: how deep in its rings, and the last curve that it has met.
#[derive(Clone, Copy)]
pub(super) struct Load {
    pub depth: f64,
    pub curve: Option<CurveId>,
}

/// The loads all round a terminal, from the wraps at it.
#[derive(Default)]
pub(super) struct Rings {
    /// The places in `loads` of the two faces of each spoke, and of the slits in its bundle.
    spokes: SmallVec<[(HalfEdgeId, [usize; 2]); 8]>,
    loads: SmallVec<[Load; 16]>,
    /// Each visit that wraps the terminal, and its depth.
    pub wraps: SmallVec<[(SegmentId, f64); 4]>,
}

impl Rings {
    /// Each spoke, with the loads from its right face to its left one.
    pub(super) fn spokes(&self) -> impl Iterator<Item = (HalfEdgeId, &[Load])> {
        self.spokes.iter().map(|&(spoke, [right, left])| (spoke, &self.loads[right..=left]))
    }

    pub(super) fn across(&self, spoke: HalfEdgeId) -> &[Load] {
        self.spokes().find(|it| it.0 == spoke).map_or(&[], |it| it.1)
    }

    pub(super) fn depth(&self) -> f64 {
        self.wraps.iter().map(|wrap| wrap.1).fold(0.0, f64::max)
    }
}

impl Widths {
    pub(crate) fn new(curves: &EmbeddedCurves, width: f64) -> Self {
        let sites = curves.mesh.sites;
        let mut own: TiVec<VertexId, f64> = vec![OWN_SHARE * width; sites.all.len()].into();
        if curves.live_segments().any(|at| curves[at].terminal == Side::On) {
            // The curves may hide a terminal's nearest neighbour in their own triangulation.
            let rng = &mut Rng::with_seed(0);
            let mut order = insertion_order(sites, rng);
            order.retain(|&site| !sites.is_free(site));
            let mesh = Triangulation::of(sites, &order, rng);
            for from in order {
                let others =
                    mesh.spokes(from).map(|it| mesh.target(it)).filter(|it| !it.is_frame());
                let keep =
                    |[first, second]: [f64; 2], it: f64| [first.min(it), second.min(first.max(it))];
                let [first, second] =
                    others.map(|it| sites.distance(from, it)).fold([f64::MAX; 2], keep);
                own[from] = own[from].min(PAIR_SHARE * first).min(SPACING_SHARE * second);
            }
        }
        let mut widths = Self { width, own, reach: 0.0 };
        widths.measure_reach(curves);
        widths
    }

    /// A bundle may have half of its strands on each side of the terminal that it wraps.
    pub(crate) fn measure_reach(&mut self, curves: &EmbeddedCurves) {
        let depths = curves.touched().into_iter().map(|at| self.rings(curves, at).depth());
        self.reach = 2.0 * depths.fold(0.0, f64::max) + 2.0 * self.width;
    }

    /// The gap between two strands, or terminals with their curves, where a curve keeps `own` from
    /// itself.
    pub(super) fn gap(&self, one: Option<CurveId>, other: Option<CurveId>, own: f64) -> f64 {
        match (one, other) {
            (None, None) => 0.0,
            _ if one == other => own,
            _ => self.width,
        }
    }

    /// What a curve keeps from itself near a terminal.
    pub(super) fn own_gap(
        &self,
        curves: &EmbeddedCurves,
        curve: Option<CurveId>,
        vertex: VertexId,
    ) -> f64 {
        if curve == curves.owner(vertex) { self.own[vertex] } else { OWN_SHARE * self.width }
    }

    pub(super) fn rings(&self, curves: &EmbeddedCurves, vertex: VertexId) -> Rings {
        let bare = Load { depth: 0.0, curve: curves.owner(vertex) };
        let (mut rings, mut nest) = (Rings::default(), SmallVec::<[Load; 8]>::new());
        // The first time round passes the terminal's own cell, and the nest is right from there on.
        for _ in 0..2 {
            rings = Rings::default();
            rings.loads.push(nest.last().copied().unwrap_or(bare));
            for spoke in curves.mesh.spokes(vertex) {
                let right = rings.loads.len() - 1;
                for segment in curves.bundle(spoke.twin()) {
                    let strand = &curves[segment];
                    let visit = if strand.edge == spoke { segment } else { strand.next };
                    if curves[visit].terminal == strand.side_of(spoke) {
                        nest.pop();
                    } else if curves[visit].terminal != Side::On {
                        let (inner, curve) = (*nest.last().unwrap_or(&bare), Some(strand.curve));
                        let own = self.own_gap(curves, curve, vertex);
                        let depth = inner.depth + self.gap(inner.curve, curve, own);
                        nest.push(Load { depth, curve });
                        rings.wraps.push((visit, depth));
                    }
                    rings.loads.push(nest.last().copied().unwrap_or(bare));
                }
                rings.spokes.push((spoke, [right, rings.loads.len() - 1]));
            }
            if nest.is_empty() {
                break;
            }
        }
        rings
    }
}

impl EmbeddedCurves<'_> {
    /// The tour or path that has to visit a terminal.
    pub(super) fn owner(&self, vertex: VertexId) -> Option<CurveId> {
        let wanted = self.mesh[vertex].wanted;
        wanted.curve().filter(|_| wanted.is_on_a_curve())
    }
}

impl Sites {
    /// The way from one site to another, also where their floats are all but equal.
    pub(super) fn vector(&self, from: VertexId, to: VertexId) -> Xy {
        let (a, b) = (self.xy[from], self.xy[to]);
        let vector = [b[0] - a[0], b[1] - a[1]];
        if vector[0].abs() + vector[1].abs() > 1e-9 * (a[0].abs() + a[1].abs()) {
            return vector;
        }
        let (a, b) = (self.point(from), self.point(to));
        [&b.x - &a.x, &b.y - &a.y].map(|part| (&part / &self.scale).to_f64())
    }

    pub(crate) fn distance(&self, from: VertexId, to: VertexId) -> f64 {
        distance(self.vector(from, to), [0.0; 2])
    }
}
