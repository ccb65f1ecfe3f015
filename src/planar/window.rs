//! Domain decomposition: cuts the curves into windows that can be improved apart, on any number of
//! threads.

use super::curves::EmbeddedCurves;
use super::ids::{HalfEdgeId, SegmentId, VertexId};
use super::segment::Segment;
use super::triangulation::{HalfEdge, Triangulation, Vertex};
use fastrand::Rng;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use typed_index_collections::TiVec;

/// A copy of a part of the curves. Its rim is locked, so its edits cannot meet another window's.
pub(crate) struct Window<'a> {
    pub curves: EmbeddedCurves<'a>,
    /// The numbers in the whole of the first half of each edge, and of each segment.
    edges: Vec<HalfEdgeId>,
    segments: TiVec<SegmentId, SegmentId>,
}

/// A vertex, and whether a curve passes it.
type Member = (VertexId, bool);

/// Cuts along random directions into `2^halvings` windows that the curves pass equally often.
pub(crate) fn split<'a>(
    whole: &EmbeddedCurves<'a>,
    halvings: u32,
    rng: &mut Rng,
) -> Vec<Window<'a>> {
    let mesh = &whole.mesh;
    let mut is_touched: TiVec<VertexId, _> = vec![false; mesh.vertices.len()].into();
    whole.live_segments().for_each(|segment| is_touched[whole.start(segment)] = true);
    let members = is_touched.into_iter_enumerated().filter(|&(v, _)| !mesh[v].out.is_none());
    let parts = halve(mesh, members.collect(), halvings, rng.fork());
    let mut homes: TiVec<VertexId, _> =
        vec![(u32::MAX, VertexId::NONE); mesh.vertices.len()].into();
    for (part, members) in (0..).zip(&parts) {
        members.iter().enumerate().for_each(|(place, &(v, _))| homes[v] = (part, place.into()));
    }
    let mut edges = vec![Vec::new(); parts.len()];
    let mut edge_places = vec![HalfEdgeId::NONE; mesh.edges.len() / 2];
    let mut is_locked: TiVec<VertexId, _> = vec![false; mesh.vertices.len()].into();
    for edge in mesh.first_halves() {
        let (from, to) = (mesh.origin(edge), mesh.target(edge));
        if homes[from].0 == homes[to].0 {
            let own = &mut edges[homes[from].0 as usize];
            edge_places[edge.edge()] = HalfEdgeId::new(2 * own.len());
            own.push(edge);
        } else {
            (is_locked[from], is_locked[to]) = (true, true);
        }
    }
    let split = Split { whole, homes, edge_places, is_locked };
    parts.into_par_iter().zip(edges).map(|(members, edges)| split.window(&members, edges)).collect()
}

fn halve(
    mesh: &Triangulation,
    members: Vec<Member>,
    halvings: u32,
    mut rng: Rng,
) -> Vec<Vec<Member>> {
    let (sin, cos) = (rng.f64() * std::f64::consts::TAU).sin_cos();
    let height = |&(v, _): &Member| mesh[v].xy[0] * cos + mesh[v].xy[1] * sin;
    if halvings == 0 {
        return vec![members];
    }
    let mut heights: Vec<f64> = members.iter().filter(|member| member.1).map(height).collect();
    if heights.is_empty() {
        return vec![members];
    }
    let middle = heights.len() / 2;
    let median = *heights.select_nth_unstable_by(middle, f64::total_cmp).1;
    let (low, high) = members.into_iter().partition(|member| height(member) < median);
    let other_rng = rng.fork();
    let (mut parts, more) = rayon::join(
        || halve(mesh, low, halvings - 1, rng),
        || halve(mesh, high, halvings - 1, other_rng),
    );
    parts.extend(more);
    parts
}

/// Where each part of the whole is in its window.
struct Split<'b, 'a> {
    whole: &'b EmbeddedCurves<'a>,
    /// For each vertex, its window and its number there.
    homes: TiVec<VertexId, (u32, VertexId)>,
    /// None for an edge between windows.
    edge_places: Vec<HalfEdgeId>,
    is_locked: TiVec<VertexId, bool>,
}

impl<'a> Split<'_, 'a> {
    fn window(&self, members: &[Member], edges: Vec<HalfEdgeId>) -> Window<'a> {
        let (whole, mesh) = (self.whole, &self.whole.mesh);
        let segments: TiVec<_, _> = edges.iter().flat_map(|&edge| whole.bundle(edge)).collect();
        let places: FxHashMap<_, _> = segments.iter().copied().zip(segments.keys()).collect();
        let segment_place = |segment: SegmentId| {
            segment.get().and_then(|at| places.get(&at).copied()).unwrap_or(SegmentId::NONE)
        };
        let edge_place = |edge| mapped(&self.edge_places, edge);
        let vertex = |&(vertex, _): &Member| Vertex {
            out: edge_place(mesh[vertex].out),
            locked: self.is_locked[vertex],
            ..mesh[vertex]
        };
        let half_edge = |edge: HalfEdgeId| HalfEdge {
            origin: self.homes[mesh.origin(edge)].1,
            next: edge_place(mesh.next(edge)),
            outer_segment: segment_place(mesh.outer_segment(edge)),
        };
        let part = Triangulation {
            sites: mesh.sites,
            discounts: mesh.discounts,
            vertices: members.iter().map(vertex).collect(),
            spacings: members.iter().map(|member| mesh.spacings[member.0]).collect(),
            edges: edges.iter().flat_map(|&edge| [edge, edge.twin()].map(half_edge)).collect(),
        };
        let mut curves = EmbeddedCurves::new(part, whole.nesting.clone());
        let copy = |&segment: &SegmentId| renumbered(&whole[segment], edge_place, segment_place);
        curves.segments = segments.iter().map(copy).collect();
        Window { curves, edges, segments }
    }
}

/// The new number of a half-edge, given that of the first half of each edge.
fn mapped(first_halves: &[HalfEdgeId], edge: HalfEdgeId) -> HalfEdgeId {
    let first = edge.get().and_then(|edge| first_halves[edge.edge()].get());
    first.map_or(HalfEdgeId::NONE, |first| first.twin_if(edge.is_second()))
}

fn renumbered(
    old: &Segment,
    edge: impl Fn(HalfEdgeId) -> HalfEdgeId,
    other: impl Fn(SegmentId) -> SegmentId,
) -> Segment {
    let (next, previous, beside) = (other(old.next), other(old.previous), old.beside.map(other));
    Segment { edge: edge(old.edge), next, previous, beside, ..*old }
}

impl Window<'_> {
    /// The number of one of its half-edges in the whole.
    pub(crate) fn whole_edge(&self, edge: HalfEdgeId) -> HalfEdgeId {
        mapped(&self.edges, edge)
    }

    /// What points out of the window is none in it, and has not changed.
    pub(crate) fn write_back(mut self, whole: &mut EmbeddedCurves) {
        for new in &self.curves.segments[self.segments.next_key()..] {
            let place = if new.edge.is_none() { SegmentId::NONE } else { whole.unused_segment() };
            self.segments.push(place);
        }
        let part = &self.curves.mesh;
        let whole_segment = |at: SegmentId| at.get().map_or(at, |at| self.segments[at]);
        for vertex in &part.vertices {
            let old = &mut whole.mesh[vertex.site];
            old.out = self.whole_edge(vertex.out).get().unwrap_or(old.out);
        }
        for (edge, half) in part.edges.iter_enumerated() {
            let old = &mut whole.mesh.edges[self.whole_edge(edge)];
            old.origin = part[half.origin].site;
            old.next = self.whole_edge(half.next).get().unwrap_or(old.next);
            old.outer_segment = whole_segment(half.outer_segment);
        }
        for (segment, &place) in self.curves.segments.iter().zip(&self.segments) {
            let Some(old) = whole.segments.get_mut(place) else { continue };
            if segment.edge.is_none() {
                old.edge = HalfEdgeId::NONE;
                whole.free.push(place);
            } else {
                let new = renumbered(segment, |edge| self.whole_edge(edge), whole_segment);
                let next = new.next.get().unwrap_or(old.next);
                *old =
                    Segment { next, previous: new.previous.get().unwrap_or(old.previous), ..new };
            }
        }
        whole.work += self.curves.work + part.vertices.len() as u64 * 4;
    }
}
