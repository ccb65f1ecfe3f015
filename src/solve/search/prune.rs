//! Takes the free sites out of a mesh, once no curve passes them. The moves know only terminals.

use super::board::Board;
use super::mesh::{Mesh, NONE};

impl Board<'_> {
    pub(super) fn remove_free_sites(&mut self) -> Option<()> {
        let (sites, mesh) = (self.mesh.sites, &mut self.mesh);
        let mut is_gone = vec![false; mesh.edges.len()];
        for vertex in sites.terminals().filter(|&site| sites.is_free(site)) {
            for spoke in mesh.remove_vertex(vertex)? {
                (is_gone[spoke as usize], is_gone[spoke as usize ^ 1]) = (true, true);
            }
        }
        let mut numbers = vec![NONE; is_gone.len()];
        let kept: Vec<usize> = (0..is_gone.len()).filter(|&edge| !is_gone[edge]).collect();
        (0..).zip(&kept).for_each(|(number, &edge)| numbers[edge] = number);
        mesh.edges = kept.iter().map(|&edge| mesh.edges[edge]).collect();
        let links = mesh.edges.iter_mut().map(|half| &mut half.next);
        let links = links.chain(mesh.vertices.iter_mut().map(|vertex| &mut vertex.out));
        for edge in links.chain(self.lanes.iter_mut().map(|lane| &mut lane.edge)) {
            *edge = numbers.get(*edge as usize).copied().unwrap_or(NONE);
        }
        mesh.relax(&mut (0..kept.len() as u32).step_by(2).collect());
        Some(())
    }
}

impl Mesh<'_> {
    /// Flips spokes away until three are left, joins their faces, and returns them.
    fn remove_vertex(&mut self, vertex: u32) -> Option<[u32; 3]> {
        if self.spokes(vertex).any(|spoke| self.outer_lane(spoke) != NONE) {
            return None;
        }
        while self.spokes(vertex).nth(3).is_some() {
            let spoke = self.spokes(vertex).find(|&spoke| self.can_flip(spoke))?;
            self.flip(spoke);
        }
        let first = std::mem::replace(&mut self.vertex_mut(vertex).out, NONE);
        let spokes = [first, self.turn(first), self.turn(self.turn(first))];
        let [a, b, c] = spokes.map(|spoke| self.next(spoke));
        self.make_face(a, b, c);
        [a, b, c].into_iter().for_each(|side| self.vertex_mut(self.origin(side)).out = side);
        Some(spokes)
    }
}
