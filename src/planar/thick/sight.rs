//! What a terminal sees by triangular expansion: the strands that it may have to push away, and
//! the cuts to other terminals that have too little room.

use super::disc::{RADIUS, gauge};
use super::loads::{Load, Rings, SPACING_SHARE, Widths};
use crate::planar::floats::{distance, dot};
use crate::planar::{EmbeddedCurves, HalfEdgeId, SegmentId, Side, VertexId};
use smallvec::SmallVec;

/// A cut that is short by a smaller share only seems to be.
const ROUNDING: f64 = 1e-12;

/// Behind an edge, a terminal that is this share of its length away has no say: whatever it would
/// touch there touches an end of the edge first. For true circles the share is a half.
const SHIELDING: f64 = 0.6;

/// A strand gets this share of the room that is left before a terminal on it, or at least the second
/// share of its usual gap.
const TIP_SHARE: f64 = 0.8;
const LEAST_SHARE: f64 = 1e-3;

/// A cut between two terminals that is shorter than its strands need.
#[derive(Clone, Copy)]
pub(crate) struct Overload {
    pub ends: [VertexId; 2],
    pub room: f64,
    pub demand: f64,
}

/// A segment that has to pass a terminal at some depth, between two directions from it.
#[derive(Clone, Copy)]
pub(super) struct Sighting {
    pub segment: SegmentId,
    pub terminal: VertexId,
    /// Where the terminal is.
    pub side: Side,
    pub depth: f64,
    /// The vertices that bound the view on the right and on the left.
    pub bounds: [VertexId; 2],
}

pub(super) enum Sight {
    Strand(Sighting),
    Overload(Overload),
}

/// An edge that the terminal sees a part of, with its face towards the terminal.
struct View {
    edge: HalfEdgeId,
    bounds: [VertexId; 2],
    load: Load,
}

struct Observer<'a, 'b> {
    widths: &'b Widths,
    curves: &'b EmbeddedCurves<'a>,
    terminal: VertexId,
}

impl Widths {
    pub(crate) fn overloads(&self, curves: &EmbeddedCurves, terminal: VertexId) -> Vec<Overload> {
        let mut overloads = Vec::new();
        self.look(curves, terminal, &self.rings(curves, terminal), |sight| {
            if let Sight::Overload(overload) = sight {
                overloads.push(overload);
            }
        });
        overloads
    }

    pub(super) fn look(
        &self,
        curves: &EmbeddedCurves,
        terminal: VertexId,
        rings: &Rings,
        mut see: impl FnMut(Sight),
    ) {
        let (mesh, observer) = (&curves.mesh, Observer { widths: self, curves, terminal });
        let mut views = SmallVec::<[View; 16]>::new();
        for (spoke, loads) in rings.spokes() {
            observer.cut_along(spoke, loads).into_iter().map(Sight::Overload).for_each(&mut see);
            let edge = mesh.next(spoke);
            let bounds = [mesh.origin(edge), mesh.target(edge)];
            views.extend(loads.last().map(|&load| View { edge, bounds, load }));
        }
        while let Some(View { edge, bounds, mut load }) = views.pop() {
            let distance = observer.distance_to(edge);
            for segment in curves.bundle(edge) {
                load = observer.beyond(segment, load);
                if distance < load.depth + self.reach {
                    let (side, depth) = (curves[segment].side_of(edge), load.depth);
                    see(Sight::Strand(Sighting { segment, terminal, side, depth, bounds }));
                }
            }
            if !mesh.has_face(edge.twin()) || distance > load.depth + observer.say(edge, load) {
                continue;
            }
            let [right_side, left_side] = mesh.other_sides(edge.twin());
            let (apex, [right, left]) = (mesh.origin(left_side), bounds);
            let mut open = |edge, bounds| views.push(View { edge, bounds, load });
            if mesh.turns_left(terminal, left, apex) {
                open(right_side, bounds);
            } else if mesh.turns_left(terminal, apex, right) {
                open(left_side, bounds);
            } else {
                open(right_side, [right, apex]);
                open(left_side, [apex, left]);
                let overload = observer.cut_across(left_side, load);
                overload.into_iter().map(Sight::Overload).for_each(&mut see);
            }
        }
    }
}

impl Observer<'_, '_> {
    fn distance_to(&self, edge: HalfEdgeId) -> f64 {
        let mesh = &self.curves.mesh;
        let [a, b] = [mesh.origin(edge), mesh.target(edge)];
        let (to_a, along) = (mesh.sites.vector(self.terminal, a), mesh.sites.vector(a, b));
        let share = (-dot(to_a, along) / dot(along, along).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        distance(to_a, along.map(|part| -share * part))
    }

    /// How far beyond its load the terminal can matter to what lies behind an edge.
    fn say(&self, edge: HalfEdgeId, load: Load) -> f64 {
        let Self { widths, curves, terminal } = *self;
        let ends = [curves.mesh.origin(edge), curves.mesh.target(edge)];
        if ends.iter().any(|end| end.is_frame()) {
            return widths.reach;
        }
        let own = widths.own_gap(curves, load.curve, terminal);
        let [a, b] = ends.map(|end| widths.gap(load.curve, curves.owner(end), own));
        widths.reach.min(RADIUS * a.max(b) + SHIELDING * curves.mesh.length(edge))
    }

    /// The load once a segment is crossed. Where a curve is dense, its gaps to itself are narrow.
    fn beyond(&self, segment: SegmentId, load: Load) -> Load {
        let Self { widths, curves, terminal } = *self;
        let (curve, edge, mesh) = (Some(curves[segment].curve), curves[segment].edge, &curves.mesh);
        let mut own = widths.own_gap(curves, curve, terminal);
        let ends = [mesh.origin(edge), mesh.target(edge)].into_iter();
        for end in ends.filter(|&end| curve == load.curve && curve == curves.owner(end)) {
            let spaced = widths.own_gap(curves, curve, end).max(SPACING_SHARE * mesh.length(edge));
            // The arms of a spike close in on its tip, and the strands round the tip count on that.
            let room = gauge(mesh.sites.vector(terminal, end)) - load.depth;
            own = own.min(spaced).min((TIP_SHARE * room).max(LEAST_SHARE * own));
        }
        Load { depth: load.depth + widths.gap(load.curve, curve, own), curve }
    }

    /// The cut along an edge runs through the slit of its bundle where it crosses least.
    fn cut_along(&self, spoke: HalfEdgeId, loads: &[Load]) -> Option<Overload> {
        let Self { widths, curves, terminal } = *self;
        let other = curves.mesh.target(spoke);
        let rings = self.rings_in_reach(other, loads.first()?.depth)?;
        let demand = |(near, far): (&Load, &Load)| {
            let own = widths.own_gap(curves, near.curve, terminal);
            near.depth + widths.gap(near.curve, far.curve, own) + far.depth
        };
        let slits = loads.iter().zip(rings.across(spoke.twin()).iter().rev());
        self.cut(other, slits.map(demand).reduce(f64::min)?)
    }

    /// The cut to the origin of `spoke`, which arrives through the face of that half-edge.
    fn cut_across(&self, spoke: HalfEdgeId, near: Load) -> Option<Overload> {
        let Self { widths, curves, terminal } = *self;
        let other = curves.mesh.origin(spoke);
        let far = *self.rings_in_reach(other, near.depth)?.across(spoke).last()?;
        let [one, two] = [terminal, other].map(|end| widths.own_gap(curves, near.curve, end));
        self.cut(other, near.depth + widths.gap(near.curve, far.curve, one.min(two)) + far.depth)
    }

    fn rings_in_reach(&self, other: VertexId, depth: f64) -> Option<Rings> {
        let is_near = self.curves.mesh.distance(self.terminal, other) < depth + self.widths.reach;
        (is_near && !other.is_frame()).then(|| self.widths.rings(self.curves, other))
    }

    fn cut(&self, other: VertexId, demand: f64) -> Option<Overload> {
        let room = gauge(self.curves.mesh.sites.vector(self.terminal, other));
        let ends = [self.terminal, other];
        (room < demand * (1.0 - ROUNDING)).then_some(Overload { ends, room, demand })
    }
}
