//! Faces without area, which the perturbation lets a triangulation have and true geometry does not.

use super::curves::EmbeddedCurves;
use super::ids::{HalfEdgeId, VertexId};
use super::triangulation::Triangulation;
use rayon::prelude::*;
use std::cmp::Ordering::Equal;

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
}
