//! Faces without area, which the perturbation lets a triangulation have and true geometry does not,
//! and faces that are too thin for the gaps between curves.

use super::curves::EmbeddedCurves;
use super::floats::determinant;
use super::ids::{HalfEdgeId, VertexId};
use super::triangulation::Triangulation;
use rayon::prelude::*;
use std::cmp::Ordering::Equal;

/// Flips may make new thin faces, so they end after so many for each edge.
const FLIPS_PER_EDGE: usize = 16;

/// The half-edges that may run over the apex of their face.
struct Suspects(Vec<HalfEdgeId>);

impl Suspects {
    fn of(mesh: &Triangulation) -> Self {
        let edges = (0..mesh.edges.len()).into_par_iter().map(HalfEdgeId::new);
        Self(edges.filter(|&edge| mesh.spans_apex(edge)).collect())
    }

    /// An edge to flip now: the longest side of a flat face, with no longer one beyond it.
    fn next_flip(&mut self, mesh: &Triangulation) -> Option<HalfEdgeId> {
        while let Some(edge) = self.0.pop() {
            if mesh.spans_apex(edge) {
                let beyond = mesh.other_sides(edge.twin());
                match beyond.into_iter().find(|&side| mesh.spans_apex(side)) {
                    Some(longer) => self.0.extend([edge, longer]),
                    None => return Some(edge),
                }
            }
        }
        None
    }

    fn flip(&mut self, mesh: &mut Triangulation, edge: HalfEdgeId) {
        mesh.flip(edge);
        for half in [edge, edge.twin()] {
            self.0.push(half);
            self.0.extend(mesh.other_sides(half));
        }
    }
}

impl Triangulation<'_> {
    fn spans_apex(&self, edge: HalfEdgeId) -> bool {
        self.has_face(edge) && {
            let corners = [self.origin(edge), self.target(self.next(edge)), self.target(edge)];
            let [a, b, c] = corners.map(|corner| self.sites.point(corner));
            self.sites.orientation(corners) == Equal && (a < b) == (b < c)
        }
    }

    /// Whether an edge is the longest side of its face, and less than `height` from the apex.
    fn grazes_apex(&self, edge: HalfEdgeId, height: f64) -> bool {
        self.has_face(edge) && {
            let (length, sides) = (self.length(edge), self.other_sides(edge));
            let [a, b, c] = [edge, sides[0], sides[1]].map(|side| self[self.origin(side)].xy);
            determinant(a, b, c) <= height * length
                && sides.iter().all(|&side| self.length(side) <= length)
        }
    }

    /// Whether the other diagonal is shorter, or further than `height` from both ends.
    fn flip_helps(&self, edge: HalfEdgeId, height: f64) -> bool {
        let [left, right] = [edge, edge.twin()].map(|half| self.target(self.next(half)));
        let diagonal = self.distance(left, right);
        let area = |end: VertexId| determinant(self[left].xy, self[right].xy, self[end].xy).abs();
        diagonal < self.length(edge)
            || area(self.origin(edge)).min(area(self.target(edge))) > height * diagonal
    }

    fn thin_faces(&self, height: f64) -> Vec<HalfEdgeId> {
        let edges = (0..self.edges.len()).into_par_iter().map(HalfEdgeId::new);
        edges.filter(|&edge| self.grazes_apex(edge, height)).collect()
    }

    /// The corners of each face, strictly counterclockwise, once the flat ones are flipped away.
    pub(crate) fn into_triangles(mut self) -> Vec<[VertexId; 3]> {
        let mut suspects = Suspects::of(&self);
        while let Some(edge) = suspects.next_flip(&self) {
            suspects.flip(&mut self, edge);
        }
        self.edges.keys().filter_map(|edge| self.face(edge)).collect()
    }
}

impl EmbeddedCurves<'_> {
    /// Flips away the faces whose corners are truly on a line. A segment that ran over a terminal
    /// then visits it, with a straight wrap.
    pub(super) fn remove_flat_faces(&mut self) -> Option<()> {
        let mut suspects = Suspects::of(&self.mesh);
        while let Some(edge) = suspects.next_flip(&self.mesh) {
            self.slide_all(edge)?;
            self.forget();
            suspects.flip(&mut self.mesh, edge);
        }
        Some(())
    }

    /// The same for faces that are thinner than `height`, so that a segment bends round each
    /// terminal that it comes close to. Tells whether no such face is left. It can be rolled back.
    pub(super) fn remove_thin_faces(&mut self, height: f64) -> Option<bool> {
        let mut open = self.mesh.thin_faces(height);
        if open.is_empty() {
            return Some(true);
        }
        // An apex next to an end of the edge is not beside it.
        let is_grazed = |mesh: &Triangulation, edge| {
            mesh.grazes_apex(edge, height)
                && mesh.other_sides(edge).iter().all(|&side| mesh.length(side) > 2.0 * height)
        };
        for _ in 0..FLIPS_PER_EDGE * self.mesh.edges.len() {
            let Some(edge) = open.pop() else { break };
            if !is_grazed(&self.mesh, edge) || !self.mesh.has_face(edge.twin()) {
                continue;
            }
            self.slide_all(edge)?;
            open.extend(self.mesh.other_sides(edge).map(HalfEdgeId::twin));
            if self.mesh.can_flip(edge) && self.mesh.flip_helps(edge, height) {
                self.flip(edge);
                for half in [edge, edge.twin()] {
                    let sides = self.mesh.other_sides(half);
                    open.extend([half, sides[0], sides[1], sides[0].twin(), sides[1].twin()]);
                }
            }
        }
        Some(self.mesh.thin_faces(height).is_empty())
    }
}
