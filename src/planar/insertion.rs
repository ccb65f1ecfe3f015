//! Cheapest insertion: brings a terminal to its location by dragging to it the curves that are in
//! the way. The segments that it can see are found by triangular expansion.

use super::curves::EmbeddedCurves;
use super::ids::{CurveId, HalfEdgeId, SegmentId, VertexId};
use super::nesting::Location;
use super::segment::{Segment, Side};
use fastrand::Rng;

/// A segment behind an edge is taken to cost at least this share of the edge's detour.
const OPTIMISM: f64 = 0.7;

const NO_PARENT: u32 = u32::MAX;

/// An edge that the terminal sees at least a part of, with its face towards the terminal.
#[derive(Clone, Copy)]
struct View {
    edge: HalfEdgeId,
    /// The view through which this one is seen.
    parent: u32,
    /// The vertices that bound the view on the right and on the left, with their distances.
    bounds: [(VertexId, f64); 2],
    /// The lengths of the ways from the terminal to the edge's origin and target.
    reach: [f64; 2],
    /// The estimated cost of pushing the segments that lie before the edge.
    pushing: f64,
    /// The number of curves between the face and the goal.
    missing: u16,
}

/// What to drag: the first so many segments of the bundle of a view.
#[derive(Clone, Copy)]
struct Choice {
    view: u32,
    count: usize,
}

/// Reused space for the search of a segment.
#[derive(Default)]
pub(crate) struct Inserter {
    views: Vec<View>,
}

impl Inserter {
    /// Makes a loose vertex an obstacle at its wanted location. Gives up if that seems to cost more
    /// than `allowance`, and overlooks each possible segment with the probability `blink`.
    pub(crate) fn insert(
        &mut self,
        curves: &mut EmbeddedCurves,
        vertex: VertexId,
        allowance: f64,
        blink: f32,
        rng: &mut Rng,
    ) -> Option<()> {
        let terminal = &mut curves.mesh[vertex];
        terminal.loose = false;
        if terminal.location == terminal.wanted {
            return Some(());
        }
        let wanted = terminal.wanted;
        self.look_around(curves, vertex, wanted);
        let choice = self.cheapest(curves, (vertex, wanted), allowance, blink, rng);
        curves.work += self.views.len() as u64;
        self.drag(curves, vertex, choice?)?;
        curves.tighten()
    }

    /// Drags strands over a loose vertex that is at its wanted location, until it is there again.
    pub(crate) fn detour(
        &mut self,
        curves: &mut EmbeddedCurves,
        vertex: VertexId,
        allowance: f64,
        blink: f32,
        rng: &mut Rng,
    ) -> Option<()> {
        let wanted = curves.mesh[vertex].wanted;
        if curves.mesh[vertex].location != wanted {
            return Some(());
        }
        curves.mesh[vertex].loose = false;
        self.look_around(curves, vertex, wanted);
        if let Some(choice) = self.cheapest(curves, (vertex, wanted), allowance, blink, rng) {
            self.drag(curves, vertex, choice)?;
        }
        curves.tighten()
    }

    /// Inserts the first terminal of a curve that is not laid yet. The curve starts as a loop
    /// along one edge. It is left slack, since it needs a second terminal before it can be taut.
    pub(super) fn begin_curve(
        &mut self,
        curves: &mut EmbeddedCurves,
        vertex: VertexId,
        curve: CurveId,
        rng: &mut Rng,
    ) -> Option<()> {
        let (inside, around) = (curves.nesting.inside(curve), curves.nesting.parent(curve));
        let around = Location::inside(around);
        curves.mesh[vertex].loose = false;
        self.look_around(curves, vertex, around);
        let Choice { view, count } = if curves.mesh[vertex].location == around {
            Choice { view: 0, count: 0 }
        } else {
            self.cheapest(curves, (vertex, around), f64::INFINITY, 0.0, rng)?
        };
        let half = self.views[view as usize].edge;
        let outer = curves.bundle(half).take(count).last().unwrap_or(SegmentId::NONE);
        let inner = curves.bundle(half).nth(count).unwrap_or(SegmentId::NONE);
        let edge = half.twin_if(inside == Side::Left);
        let segment = Segment { edge, curve, terminal: inside.opposite(), ..Segment::UNUSED };
        let near = curves.lay_between(segment, half, [outer, inner]);
        let far = curves.lay_between(Segment { edge: edge.twin(), ..segment }, half, [near, inner]);
        curves.link(near, far);
        curves.link(far, near);
        self.drag(curves, vertex, Choice { view, count: count + 1 })
    }

    fn look_around(&mut self, curves: &EmbeddedCurves, vertex: VertexId, goal: Location) {
        let mesh = &curves.mesh;
        let missing = curves.nesting.distance(mesh[vertex].location, goal) as u16;
        let corner = |corner: VertexId| (corner, mesh.distance(vertex, corner));
        let mut right = corner(mesh.target(mesh[vertex].out));
        self.views.clear();
        for spoke in mesh.spokes(vertex) {
            let edge = mesh.next(spoke);
            let left = corner(mesh.target(edge));
            let (bounds, reach) = ([right, left], [right.1, left.1]);
            self.views.push(View { edge, parent: NO_PARENT, bounds, reach, pushing: 0.0, missing });
            right = left;
        }
    }

    /// Looks through the faces, nearest first, while a cheaper segment may lie behind them.
    fn cheapest(
        &mut self,
        curves: &EmbeddedCurves,
        (vertex, goal): (VertexId, Location),
        mut least: f64,
        blink: f32,
        rng: &mut Rng,
    ) -> Option<Choice> {
        let (mesh, nesting) = (&curves.mesh, &*curves.nesting);
        let mut best = None;
        let mut index = 0;
        'views: while let Some(mut view) = self.views.get(index).copied() {
            let place = index as u32;
            index += 1;
            let detour = (view.reach[0] + view.reach[1] - mesh.length(view.edge)).max(0.0);
            for (count, segment) in (1..).zip(curves.bundle(view.edge)) {
                if mesh[mesh.origin(view.edge)].locked || mesh[mesh.target(view.edge)].locked {
                    continue 'views;
                }
                let (curve, near) = (curves[segment].curve, curves[segment].side_of(view.edge));
                // The least positive cost makes fewer segments win where floats see no distance.
                view.pushing += (detour - release(curves, segment, vertex, &view)).max(1e-200);
                if goal == nesting.beside(curve, near.opposite()) || goal == Location::on(curve) {
                    if view.pushing < least && rng.f32() >= blink {
                        (least, best) = (view.pushing, Some(Choice { view: place, count }));
                    }
                    continue 'views;
                }
                let is_away = nesting.side(curve, goal) == near;
                view.missing = if is_away { view.missing + 1 } else { view.missing - 1 };
            }
            let hope = view.pushing + OPTIMISM * f64::from(view.missing) * detour;
            if hope < least && mesh.has_face(view.edge.twin()) {
                self.look_beyond(curves, vertex, View { parent: place, ..view });
            }
        }
        best
    }

    #[inline]
    fn look_beyond(&mut self, curves: &EmbeddedCurves, vertex: VertexId, view: View) {
        let mesh = &curves.mesh;
        let [right_side, left_side] = mesh.other_sides(view.edge.twin());
        let apex = mesh.origin(left_side);
        let [right, left] = view.bounds;
        let around = |(corner, reach): (VertexId, f64)| {
            if mesh[corner].loose {
                mesh.distance(vertex, apex)
            } else {
                reach + mesh.distance(corner, apex)
            }
        };
        let mut see = |edge, bounds, reach| self.views.push(View { edge, bounds, reach, ..view });
        if mesh.turns_left(vertex, left.0, apex) {
            see(right_side, view.bounds, [view.reach[0], around(left)]);
        } else if mesh.turns_left(vertex, apex, right.0) {
            see(left_side, view.bounds, [around(right), view.reach[1]]);
        } else {
            let middle = (apex, mesh.distance(vertex, apex));
            see(right_side, [right, middle], [view.reach[0], middle.1]);
            see(left_side, [middle, left], [middle.1, view.reach[1]]);
        }
    }

    fn drag(&self, curves: &mut EmbeddedCurves, vertex: VertexId, choice: Choice) -> Option<()> {
        let Choice { view, mut count } = choice;
        let mut view = &self.views[view as usize];
        while view.parent != NO_PARENT {
            for _ in 0..count {
                curves.slide(view.edge)?;
            }
            view = &self.views[view.parent as usize];
            count = curves.bundle(view.edge).count();
        }
        let wanted = curves.mesh[vertex].wanted;
        for left in (0..count).rev() {
            let segment = curves.slide(view.edge)?;
            let is_pin = left == 0 && wanted.is_on_a_curve();
            let visit = curves.edit(segment);
            visit.terminal = if is_pin { Side::On } else { visit.terminal.opposite() };
        }
        curves.set_location(vertex, wanted);
        Some(())
    }
}

/// An estimate of the length saved where a segment, dragged to `vertex`, comes off its own ends.
#[inline]
fn release(curves: &EmbeddedCurves, segment: SegmentId, vertex: VertexId, view: &View) -> f64 {
    let (mesh, segment) = (&curves.mesh, &curves[segment]);
    let pull = segment.side_of(view.edge);
    let (start, end) = (mesh.origin(segment.edge), mesh.target(segment.edge));
    let saving = |corner: VertexId, far: VertexId| {
        mesh.distance(far, corner) + mesh.distance(corner, vertex) - mesh.distance(far, vertex)
    };
    let mut saved = 0.0;
    if segment.terminal == pull.opposite() {
        let before = curves.start(segment.previous);
        if Side::left_if(mesh.turns_left(before, start, vertex)) == pull {
            saved += saving(start, before);
        }
    }
    let following = &curves[segment.next];
    if following.terminal == pull.opposite() {
        let after = mesh.target(following.edge);
        if Side::left_if(mesh.turns_left(vertex, end, after)) == pull {
            saved += saving(end, after);
        }
    }
    saved
}
