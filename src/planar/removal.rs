//! Takes the free sites out of a triangulation, once no curve passes them. The search knows only
//! terminals.

use super::curves::EmbeddedCurves;
use super::ids::{HalfEdgeId, VertexId};
use super::triangulation::Triangulation;
use typed_index_collections::TiVec;

impl EmbeddedCurves<'_> {
    pub(crate) fn remove_free_sites(&mut self) -> Option<()> {
        let (sites, mesh) = (self.mesh.sites, &mut self.mesh);
        let mut is_gone = vec![false; mesh.edges.len() / 2];
        for vertex in sites.terminals().filter(|&site| sites.is_free(site)) {
            mesh.remove_vertex(vertex)?.into_iter().for_each(|spoke| is_gone[spoke.edge()] = true);
        }
        let kept: TiVec<HalfEdgeId, _> = mesh.edges.keys().filter(|h| !is_gone[h.edge()]).collect();
        let mut numbers: TiVec<HalfEdgeId, _> = vec![HalfEdgeId::NONE; mesh.edges.len()].into();
        kept.iter_enumerated().for_each(|(number, &edge)| numbers[edge] = number);
        mesh.edges = kept.iter().map(|&edge| mesh.edges[edge]).collect();
        let links = mesh.edges.iter_mut().map(|half| &mut half.next);
        let links = links.chain(mesh.vertices.iter_mut().map(|vertex| &mut vertex.out));
        for edge in links.chain(self.segments.iter_mut().map(|segment| &mut segment.edge)) {
            *edge = edge.get().map_or(HalfEdgeId::NONE, |edge| numbers[edge]);
        }
        mesh.relax(&mut mesh.first_halves().collect());
        Some(())
    }
}

impl Triangulation<'_> {
    /// Flips spokes away until three are left, joins their faces, and returns them.
    fn remove_vertex(&mut self, vertex: VertexId) -> Option<[HalfEdgeId; 3]> {
        if self.spokes(vertex).any(|spoke| self.has_segments(spoke)) {
            return None;
        }
        while self.spokes(vertex).nth(3).is_some() {
            let spoke = self.spokes(vertex).find(|&spoke| self.can_flip(spoke))?;
            self.flip(spoke);
        }
        let first = std::mem::replace(&mut self[vertex].out, HalfEdgeId::NONE);
        let spokes = [first, self.turn(first), self.turn(self.turn(first))];
        let [a, b, c] = spokes.map(|spoke| self.next(spoke));
        self.make_face(a, b, c);
        [a, b, c].into_iter().for_each(|side| self.set_out(side));
        Some(spokes)
    }
}
