//! Touching curves, as ordered lanes along the edges of a triangulation, with undo.
//!
//! Curve `k` has region `k` on its left and region `k + 1` on its right. The *level* of a point is
//! `2k` in region `k`, and `2k + 1` on curve `k`. Where a curve passes a vertex, a *visit*, it
//! records which side of it the terminal is on. That and the order of the lanes fix the topology,
//! so no edit can make curves cross.

use super::lane::{Lane, Side};
use super::mesh::{Mesh, NONE};
use super::sites::FRAME;

/// The old values of all that changed since the last commit.
#[derive(Clone, Default)]
struct Journal {
    lanes: Vec<(u32, Lane)>,
    outer_lanes: Vec<(u32, u32)>,
    levels: Vec<(u32, u8)>,
    flips: Vec<u32>,
    created: Vec<u32>,
    removed: Vec<u32>,
    vacated_edges: Vec<u32>,
    length: f64,
}

/// The sizes of the journal's lists, and the length of the curves, at some moment.
#[derive(Default)]
pub(super) struct Mark {
    lanes: usize,
    outer_lanes: usize,
    levels: usize,
    flips: usize,
    created: usize,
    removed: usize,
    pub length: f64,
}

#[derive(Clone)]
pub(super) struct Board<'a> {
    pub mesh: Mesh<'a>,
    pub lanes: Vec<Lane>,
    /// Unused slots of `lanes`.
    pub free: Vec<u32>,
    pub length: f64,
    /// A count of elementary steps, which stands in for time where runs have to be reproducible.
    pub work: u64,
    /// Lanes whose visit may be slack.
    pub doubtful: Vec<u32>,
    /// Reused space for lists of half-edges.
    pub route: Vec<u32>,
    journal: Journal,
}

impl<'a> Board<'a> {
    pub(super) fn new(mesh: Mesh<'a>, lanes: Vec<Lane>) -> Self {
        let (free, doubtful, route, journal) = Default::default();
        Self { mesh, lanes, free, length: 0.0, work: 0, doubtful, route, journal }
    }

    #[inline]
    pub(super) fn lane(&self, lane: u32) -> &Lane {
        &self.lanes[lane as usize]
    }

    #[inline]
    pub(super) fn edit(&mut self, lane: u32) -> &mut Lane {
        let slot = &mut self.lanes[lane as usize];
        self.journal.lanes.push((lane, *slot));
        slot
    }

    /// The vertex at which a lane starts.
    #[inline]
    pub(super) fn start(&self, lane: u32) -> u32 {
        self.mesh.origin(self.lane(lane).edge)
    }

    pub(super) fn live_lanes(&self) -> impl Iterator<Item = u32> {
        (0..self.lanes.len() as u32).filter(|&lane| self.lane(lane).edge != NONE)
    }

    pub(super) fn lane_count(&self) -> usize {
        self.lanes.len() - self.free.len()
    }

    /// For each curve, its lanes in order.
    pub(super) fn curves(&self) -> Vec<Vec<u32>> {
        let first = |curve| self.live_lanes().find(|&lane| self.lane(lane).curve == curve);
        let follow = |first: u32| {
            let next = |&lane: &u32| Some(self.lane(lane).next).filter(|&next| next != first);
            std::iter::successors(Some(first), next).collect()
        };
        (0..).map_while(first).map(follow).collect()
    }

    /// The lanes of an edge, from the face of this half to the other.
    #[inline]
    pub(super) fn bundle(&self, edge: u32) -> impl Iterator<Item = u32> {
        let some = |lane: u32| (lane != NONE).then_some(lane);
        let inwards = move |&lane: &u32| some(self.lane(lane).towards(edge ^ 1));
        std::iter::successors(some(self.mesh.outer_lane(edge)), inwards)
    }

    /// The unlocked terminals that a curve passes.
    pub(super) fn touched(&self) -> Vec<u32> {
        let mut touched: Vec<u32> = self.live_lanes().map(|lane| self.start(lane)).collect();
        touched.sort_unstable();
        touched.dedup();
        touched.retain(|&vertex| self.is_movable(vertex));
        touched
    }

    /// Whether the curves may be changed at this vertex, and it is no corner of the frame.
    #[inline]
    pub(super) fn is_movable(&self, vertex: u32) -> bool {
        let vertex = self.mesh.vertex(vertex);
        !vertex.locked && vertex.site >= FRAME
    }

    /// The level of the face of a half-edge.
    pub(super) fn face_level(&self, edge: u32) -> u8 {
        let mut spoke = edge;
        // Turn clockwise to the first lane, or else all the way round or to the frame.
        while self.mesh.outer_lane(spoke) == NONE {
            spoke = self.mesh.next(spoke ^ 1);
            if spoke == edge || spoke == NONE {
                return self.level_beyond(edge);
            }
        }
        let lane = self.lane(self.mesh.outer_lane(spoke));
        lane.side_of(spoke).level(lane.curve)
    }

    /// The same, where no lane is clockwise of `edge` at its origin.
    fn level_beyond(&self, edge: u32) -> u8 {
        let mut spoke = edge;
        loop {
            spoke = self.mesh.turn(spoke);
            let lane = self.mesh.outer_lane(spoke ^ 1);
            if lane != NONE {
                let lane = self.lane(lane);
                return lane.side_of(spoke ^ 1).level(lane.curve);
            }
            if spoke == edge || self.mesh.next(spoke) == NONE {
                return self.mesh.vertex(self.mesh.origin(edge)).level;
            }
        }
    }

    #[inline]
    pub(super) fn unused_lane(&mut self) -> u32 {
        self.free.pop().unwrap_or_else(|| {
            self.lanes.push(Lane::UNUSED);
            self.lanes.len() as u32 - 1
        })
    }

    /// Lays a new lane along `edge`, outermost on the side of the face of `half`. The caller links
    /// it into a curve.
    #[inline(always)]
    pub(super) fn lay(&mut self, edge: u32, half: u32, curve: u8, terminal: Side) -> u32 {
        let lane = self.unused_lane();
        let inner = self.mesh.outer_lane(half);
        let mut beside = [inner; 2];
        beside[half as usize & 1] = NONE;
        self.lanes[lane as usize] = Lane { edge, beside, curve, terminal, ..Lane::UNUSED };
        self.set_neighbour(inner, half, lane);
        self.set_neighbour(NONE, half ^ 1, lane);
        self.journal.created.push(lane);
        self.length += self.mesh.cost(edge);
        self.work += 2;
        lane
    }

    /// Takes a lane off its edge. The caller mends the curve.
    #[inline(always)]
    pub(super) fn remove(&mut self, lane: u32) {
        let old = *self.lane(lane);
        let (left, right) = (old.towards(old.edge), old.towards(old.edge ^ 1));
        self.set_neighbour(right, old.edge, left);
        self.set_neighbour(left, old.edge ^ 1, right);
        self.edit(lane).edge = NONE;
        self.journal.removed.push(lane);
        self.journal.vacated_edges.push(old.edge);
        self.length -= self.mesh.cost(old.edge);
    }

    /// Sets what follows `lane` towards the face of `half`. No lane stands for the opposite face.
    #[inline]
    fn set_neighbour(&mut self, lane: u32, half: u32, neighbour: u32) {
        if lane == NONE {
            let outer = &mut self.mesh.edges[half as usize ^ 1].outer_lane;
            self.journal.outer_lanes.push((half ^ 1, std::mem::replace(outer, neighbour)));
        } else {
            self.edit(lane).beside[half as usize & 1] = neighbour;
        }
    }

    /// Makes `second` follow `first`, and marks the visit between them as doubtful.
    #[inline(always)]
    pub(super) fn link(&mut self, first: u32, second: u32) {
        self.edit(first).next = second;
        self.edit(second).previous = first;
        self.doubtful.push(second);
    }

    #[inline]
    pub(super) fn set_level(&mut self, vertex: u32, level: u8) {
        let slot = &mut self.mesh.vertex_mut(vertex).level;
        self.journal.levels.push((vertex, std::mem::replace(slot, level)));
    }

    #[inline]
    pub(super) fn flip(&mut self, edge: u32) {
        self.mesh.flip(edge);
        self.journal.flips.push(edge);
        self.work += 2;
    }

    /// How much longer the curves are than at the last commit.
    #[inline]
    pub(super) fn growth(&self) -> f64 {
        self.length - self.journal.length
    }

    /// The lanes removed since the last commit.
    pub(super) fn removed(&self) -> &[u32] {
        &self.journal.removed
    }

    /// The edges that lost a lane since the last commit.
    pub(super) fn vacated_edges(&self) -> &[u32] {
        &self.journal.vacated_edges
    }

    pub(super) fn commit(&mut self) {
        let journal = &mut self.journal;
        self.free.append(&mut journal.removed);
        for &edge in &journal.flips {
            journal.vacated_edges.push(edge);
            journal.vacated_edges.extend(self.mesh.other_sides(edge));
            journal.vacated_edges.extend(self.mesh.other_sides(edge ^ 1));
        }
        self.mesh.relax(&mut journal.vacated_edges);
        self.forget();
    }

    /// The present state, to return to before the next commit.
    #[inline]
    pub(super) fn mark(&self) -> Mark {
        let journal = &self.journal;
        Mark {
            lanes: journal.lanes.len(),
            outer_lanes: journal.outer_lanes.len(),
            levels: journal.levels.len(),
            flips: journal.flips.len(),
            created: journal.created.len(),
            removed: journal.removed.len(),
            length: self.length,
        }
    }

    pub(super) fn roll_back(&mut self) {
        self.roll_back_to(&Mark { length: self.journal.length, ..Mark::default() });
    }

    pub(super) fn roll_back_to(&mut self, mark: &Mark) {
        let journal = &mut self.journal;
        for (lane, old) in journal.lanes.drain(mark.lanes..).rev() {
            self.lanes[lane as usize] = old;
        }
        for lane in journal.created.drain(mark.created..).rev() {
            self.lanes[lane as usize].edge = NONE;
            self.free.push(lane);
        }
        for (edge, old) in journal.outer_lanes.drain(mark.outer_lanes..).rev() {
            self.mesh.edges[edge as usize].outer_lane = old;
        }
        for (vertex, old) in journal.levels.drain(mark.levels..).rev() {
            self.mesh.vertex_mut(vertex).level = old;
        }
        journal.flips.drain(mark.flips..).rev().for_each(|edge| self.mesh.unflip(edge));
        journal.removed.truncate(mark.removed);
        journal.vacated_edges.truncate(mark.removed);
        self.length = mark.length;
        self.doubtful.clear();
    }

    /// Accepts all changes, and leaves the mesh as it is.
    pub(super) fn forget(&mut self) {
        let journal = &mut self.journal;
        journal.lanes.clear();
        journal.outer_lanes.clear();
        journal.levels.clear();
        journal.flips.clear();
        journal.created.clear();
        journal.removed.clear();
        journal.vacated_edges.clear();
        journal.length = self.length;
        self.doubtful.clear();
    }

    /// Sums the length afresh, since rounding errors pile up in the running total.
    pub(super) fn measure(&mut self) {
        self.length = self.live_lanes().map(|lane| self.mesh.cost(self.lane(lane).edge)).sum();
        self.journal.length = self.length;
    }
}
