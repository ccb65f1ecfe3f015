//! Closed curves as doubly linked lists of segments, bundled on the edges of a triangulation. An
//! undo log takes back any edit.

use super::ids::{CurveId, HalfEdgeId, SegmentId, VertexId};
use super::nesting::{Location, Nesting};
use super::segment::{Segment, Side};
use super::triangulation::Triangulation;
use std::ops::Index;
use std::sync::Arc;
use typed_index_collections::TiVec;

/// The old values of all that changed since the last commit.
#[derive(Clone, Default)]
struct UndoLog {
    segments: Vec<(SegmentId, Segment)>,
    outer_segments: Vec<(HalfEdgeId, SegmentId)>,
    locations: Vec<(VertexId, Location)>,
    flips: Vec<HalfEdgeId>,
    created: Vec<SegmentId>,
    removed: Vec<SegmentId>,
    vacated_edges: Vec<HalfEdgeId>,
    length: f64,
}

/// The sizes of the undo log's lists, and the length of the curves, at some moment.
#[derive(Default)]
pub(crate) struct Savepoint {
    segments: usize,
    outer_segments: usize,
    locations: usize,
    flips: usize,
    created: usize,
    removed: usize,
    pub length: f64,
}

#[derive(Clone)]
pub(crate) struct EmbeddedCurves<'a> {
    pub mesh: Triangulation<'a>,
    pub nesting: Arc<Nesting>,
    pub(super) segments: TiVec<SegmentId, Segment>,
    /// Unused slots of `segments`.
    pub(super) free: Vec<SegmentId>,
    pub length: f64,
    /// A count of elementary steps, which stands in for time where runs have to be reproducible.
    pub work: u64,
    /// Segments whose visit may be slack.
    pub(super) doubtful: Vec<SegmentId>,
    /// Reused space for lists of half-edges.
    pub(super) route: Vec<HalfEdgeId>,
    log: UndoLog,
}

impl Index<SegmentId> for EmbeddedCurves<'_> {
    type Output = Segment;

    #[inline]
    fn index(&self, segment: SegmentId) -> &Segment {
        &self.segments[segment]
    }
}

impl<'a> EmbeddedCurves<'a> {
    /// No curve is laid yet.
    pub(super) fn new(mesh: Triangulation<'a>, nesting: Arc<Nesting>) -> Self {
        let (segments, free, doubtful, route, log) = Default::default();
        Self { mesh, nesting, segments, free, length: 0.0, work: 0, doubtful, route, log }
    }

    #[inline]
    pub(super) fn edit(&mut self, segment: SegmentId) -> &mut Segment {
        let slot = &mut self.segments[segment];
        self.log.segments.push((segment, *slot));
        slot
    }

    /// The vertex at which a segment starts.
    #[inline]
    pub(crate) fn start(&self, segment: SegmentId) -> VertexId {
        self.mesh.origin(self[segment].edge)
    }

    pub(crate) fn live_segments(&self) -> impl Iterator<Item = SegmentId> {
        self.segments.keys().filter(|&segment| !self[segment].edge.is_none())
    }

    pub(crate) fn segment_count(&self) -> usize {
        self.segments.len() - self.free.len()
    }

    /// A bound on the numbers of all segments.
    pub(crate) fn slot_count(&self) -> usize {
        self.segments.len()
    }

    /// For each curve, its segments in order.
    pub(crate) fn cycles(&self) -> Vec<Vec<SegmentId>> {
        let mut cycles = vec![Vec::new(); self.nesting.len()];
        for first in self.live_segments() {
            let cycle = &mut cycles[self[first].curve.index()];
            if cycle.is_empty() {
                let next = |&at: &SegmentId| Some(self[at].next).filter(|&next| next != first);
                cycle.extend(std::iter::successors(Some(first), next));
            }
        }
        cycles
    }

    /// The segments of an edge, from the face of this half to the other.
    #[inline]
    pub(crate) fn bundle(&self, edge: HalfEdgeId) -> impl Iterator<Item = SegmentId> {
        let inwards = move |&segment: &SegmentId| self[segment].towards(edge.twin()).get();
        std::iter::successors(self.mesh.outer_segment(edge).get(), inwards)
    }

    /// The unlocked terminals that a curve passes.
    pub(crate) fn touched(&self) -> Vec<VertexId> {
        let mut touched: Vec<_> = self.live_segments().map(|at| self.start(at)).collect();
        touched.sort_unstable();
        touched.dedup();
        touched.retain(|&vertex| self.is_movable(vertex));
        touched
    }

    /// Whether the curves may be changed at this vertex, and it is no corner of the frame.
    #[inline]
    pub(crate) fn is_movable(&self, vertex: VertexId) -> bool {
        !self.mesh[vertex].locked && !self.mesh[vertex].site.is_frame()
    }

    /// The region next to a segment, towards the face of a half of its edge.
    #[inline]
    pub(super) fn region_towards(&self, segment: SegmentId, half: HalfEdgeId) -> Location {
        self.nesting.beside(self[segment].curve, self[segment].side_of(half))
    }

    /// The region that the face of a half-edge lies in.
    pub(super) fn face_region(&self, edge: HalfEdgeId) -> Location {
        let mut spoke = edge;
        // Turn clockwise to the first segment, or else all the way round or to the frame.
        while !self.mesh.has_segments(spoke) {
            spoke = self.mesh.next(spoke.twin());
            if spoke == edge || spoke.is_none() {
                return self.region_beyond(edge);
            }
        }
        self.region_towards(self.mesh.outer_segment(spoke), spoke)
    }

    /// The same, where no segment is clockwise of `edge` at its origin.
    fn region_beyond(&self, edge: HalfEdgeId) -> Location {
        let mut spoke = edge;
        loop {
            spoke = self.mesh.turn(spoke);
            if let Some(segment) = self.mesh.outer_segment(spoke.twin()).get() {
                return self.region_towards(segment, spoke.twin());
            }
            if spoke == edge || !self.mesh.has_face(spoke) {
                return self.mesh[self.mesh.origin(edge)].location;
            }
        }
    }

    #[inline]
    pub(super) fn unused_segment(&mut self) -> SegmentId {
        self.free.pop().unwrap_or_else(|| self.segments.push_and_get_key(Segment::UNUSED))
    }

    /// Lays a new segment along `edge`, outermost on the side of the face of `half`. The caller
    /// links it into a curve.
    #[inline(always)]
    pub(super) fn lay(
        &mut self,
        edge: HalfEdgeId,
        half: HalfEdgeId,
        curve: CurveId,
        terminal: Side,
    ) -> SegmentId {
        let segment = Segment { edge, curve, terminal, ..Segment::UNUSED };
        self.lay_between(segment, half, [SegmentId::NONE, self.mesh.outer_segment(half)])
    }

    /// The same between two neighbours, of which `outer` is nearer to the face of `half`.
    #[inline(always)]
    pub(super) fn lay_between(
        &mut self,
        segment: Segment,
        half: HalfEdgeId,
        [outer, inner]: [SegmentId; 2],
    ) -> SegmentId {
        let new = self.unused_segment();
        let beside = if half.is_second() { [inner, outer] } else { [outer, inner] };
        self.segments[new] = Segment { beside, ..segment };
        self.set_neighbor(inner, half, new);
        self.set_neighbor(outer, half.twin(), new);
        self.log.created.push(new);
        self.length += self.mesh.cost(segment.edge);
        self.work += 2;
        new
    }

    /// Takes a segment off its edge. The caller mends the curve.
    #[inline(always)]
    pub(super) fn remove(&mut self, segment: SegmentId) {
        let old = self[segment];
        let (left, right) = (old.towards(old.edge), old.towards(old.edge.twin()));
        self.set_neighbor(right, old.edge, left);
        self.set_neighbor(left, old.edge.twin(), right);
        self.edit(segment).edge = HalfEdgeId::NONE;
        self.log.removed.push(segment);
        self.log.vacated_edges.push(old.edge);
        self.length -= self.mesh.cost(old.edge);
    }

    /// Sets what follows `segment` towards the face of `half`. None stands for the opposite face.
    #[inline]
    fn set_neighbor(&mut self, segment: SegmentId, half: HalfEdgeId, neighbor: SegmentId) {
        if segment.is_none() {
            let outer = &mut self.mesh.edges[half.twin()].outer_segment;
            self.log.outer_segments.push((half.twin(), std::mem::replace(outer, neighbor)));
        } else {
            self.edit(segment).beside[usize::from(half.is_second())] = neighbor;
        }
    }

    /// Makes `second` follow `first`, and marks the visit between them as doubtful.
    #[inline(always)]
    pub(super) fn link(&mut self, first: SegmentId, second: SegmentId) {
        debug_assert!(
            [first, second].iter().any(|&end_of_path| self[end_of_path].edge.is_none())
                || self.mesh.target(self[first].edge) == self.start(second)
        );
        self.edit(first).next = second;
        self.edit(second).previous = first;
        self.doubtful.push(second);
    }

    #[inline]
    pub(super) fn set_location(&mut self, vertex: VertexId, location: Location) {
        let slot = &mut self.mesh[vertex].location;
        self.log.locations.push((vertex, std::mem::replace(slot, location)));
    }

    #[inline]
    pub(super) fn flip(&mut self, edge: HalfEdgeId) {
        debug_assert!(!self.mesh.has_segments(edge));
        self.mesh.flip(edge);
        self.log.flips.push(edge);
        self.work += 2;
    }

    /// How much longer the curves are than at the last commit.
    #[inline]
    pub(crate) fn growth(&self) -> f64 {
        self.length - self.log.length
    }

    /// The segments laid since the last commit, some of which may be removed again.
    pub(crate) fn laid(&self) -> &[SegmentId] {
        &self.log.created
    }

    /// The segments removed since the last commit.
    pub(crate) fn removed(&self) -> &[SegmentId] {
        &self.log.removed
    }

    /// The edges that lost a segment since the last commit.
    pub(crate) fn vacated_edges(&self) -> &[HalfEdgeId] {
        &self.log.vacated_edges
    }

    /// Accepts all changes, and flips the triangulation round them back towards Delaunay's.
    pub(crate) fn commit(&mut self) {
        let log = &mut self.log;
        self.free.append(&mut log.removed);
        for &edge in &log.flips {
            log.vacated_edges.push(edge);
            log.vacated_edges.extend(self.mesh.other_sides(edge));
            log.vacated_edges.extend(self.mesh.other_sides(edge.twin()));
        }
        self.mesh.relax(&mut log.vacated_edges);
        self.forget();
    }

    /// The present state, to return to before the next commit.
    #[inline]
    pub(crate) fn savepoint(&self) -> Savepoint {
        let log = &self.log;
        Savepoint {
            segments: log.segments.len(),
            outer_segments: log.outer_segments.len(),
            locations: log.locations.len(),
            flips: log.flips.len(),
            created: log.created.len(),
            removed: log.removed.len(),
            length: self.length,
        }
    }

    pub(crate) fn roll_back(&mut self) {
        self.roll_back_to(&Savepoint { length: self.log.length, ..Savepoint::default() });
    }

    pub(crate) fn roll_back_to(&mut self, savepoint: &Savepoint) {
        let log = &mut self.log;
        for (segment, old) in log.segments.drain(savepoint.segments..).rev() {
            self.segments[segment] = old;
        }
        for segment in log.created.drain(savepoint.created..).rev() {
            self.segments[segment].edge = HalfEdgeId::NONE;
            self.free.push(segment);
        }
        for (edge, old) in log.outer_segments.drain(savepoint.outer_segments..).rev() {
            self.mesh.edges[edge].outer_segment = old;
        }
        for (vertex, old) in log.locations.drain(savepoint.locations..).rev() {
            self.mesh[vertex].location = old;
        }
        log.flips.drain(savepoint.flips..).rev().for_each(|edge| self.mesh.unflip(edge));
        log.removed.truncate(savepoint.removed);
        log.vacated_edges.truncate(savepoint.removed);
        self.length = savepoint.length;
        self.doubtful.clear();
    }

    /// Accepts all changes, and leaves the triangulation as it is.
    pub(super) fn forget(&mut self) {
        let log = &mut self.log;
        log.segments.clear();
        log.outer_segments.clear();
        log.locations.clear();
        log.flips.clear();
        log.created.clear();
        log.removed.clear();
        log.vacated_edges.clear();
        log.length = self.length;
        self.doubtful.clear();
    }

    /// Sums the length afresh, since rounding errors pile up in the running total.
    pub(crate) fn measure(&mut self) {
        self.length = self.live_segments().map(|at| self.mesh.cost(self[at].edge)).sum();
        self.log.length = self.length;
    }
}
