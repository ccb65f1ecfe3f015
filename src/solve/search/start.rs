//! A first solution: terminals join the mesh one by one, and the curves are dragged to each.

use super::board::Board;
use super::insert::Inserter;
use super::lane::Side;
use super::layout::Layout;
use super::mesh::{Mesh, NONE};
use super::order::ANCHORS;
use super::sites::{FRAME, Sites};
use fastrand::Rng;

impl<'a> Board<'a> {
    /// Curves in this layout for the first terminals of an insertion order.
    pub(super) fn sprout(
        sites: &'a Sites,
        layout: &Layout,
        first: &[u32],
        rng: &mut Rng,
    ) -> Option<Self> {
        let mut board = Self::new(Mesh::frame(sites), Vec::new());
        for site in sites.terminals() {
            board.mesh.vertex_mut(site).wanted = layout.levels[sites.colour(site)];
        }
        // The curves start round sides of the frame, whose corners hold them until anchors do.
        for corner in 0..FRAME {
            let corner = board.mesh.vertex_mut(corner);
            (corner.loose, corner.level) = (false, layout.outside);
        }
        let side = 2 * rng.u32(..FRAME);
        board.encircle(side, 0, Side::Left);
        match (layout.curves, layout.outside) {
            (1, _) => {}
            (_, 2) => board.encircle(side ^ 4, 1, Side::Right),
            _ => board.encircle(side, 1, Side::Left),
        }
        let (anchors, rest) = first.split_at(first.len().min(ANCHORS * layout.levels.len()));
        board.grow(anchors, rng)?;
        (0..FRAME).for_each(|corner| board.mesh.vertex_mut(corner).loose = true);
        board.doubtful = board.live_lanes().collect();
        board.tighten()?;
        board.commit();
        board.grow(rest, rng)?;
        Some(board)
    }

    /// Lays a curve round an edge and all lanes on it, with the edge's ends on the given side.
    fn encircle(&mut self, edge: u32, curve: u8, inside: Side) {
        let is_first = self.mesh.outer_lane(edge) == NONE;
        let [there, back] = [edge, edge ^ 1]
            .map(|e| self.lay(e, e ^ u32::from(inside == Side::Left), curve, inside));
        self.link(there, back);
        self.link(back, there);
        if is_first {
            self.set_level(self.mesh.origin(edge), inside.level(curve));
            self.set_level(self.mesh.target(edge), inside.level(curve));
        }
        self.commit();
    }

    /// Adds these terminals.
    pub(super) fn grow(&mut self, order: &[u32], rng: &mut Rng) -> Option<()> {
        let mut inserter = Inserter::default();
        let mut near = 0;
        for &site in order {
            self.add_vertex(site, near, rng);
            inserter.insert(self, site, f64::INFINITY, 0.0, rng)?;
            self.commit();
            near = site;
        }
        Some(())
    }

    /// Puts a site into the mesh, as a loose vertex.
    fn add_vertex(&mut self, site: u32, near: u32, rng: &mut Rng) {
        let edge = self.mesh.locate(site, self.mesh.vertex(near).out, rng);
        self.mesh.vertex_mut(site).level = self.face_level(edge);
        self.route.clear();
        self.route.extend(self.mesh.split(edge, site));
        self.mesh.relax(&mut self.route);
        self.work += 30;
    }

    /// Sets each vertex's unit from the lengths of the edges at it and at its neighbours.
    pub(super) fn measure_units(&mut self) {
        let mesh = &self.mesh;
        let present: Vec<u32> =
            mesh.sites.terminals().filter(|&v| mesh.vertex(v).out != NONE).collect();
        let inner = |vertex| mesh.spokes(vertex).filter(|&spoke| mesh.target(spoke) >= FRAME);
        let mut medians = vec![0.0; mesh.vertices.len()];
        let mut lengths = Vec::new();
        for &vertex in &present {
            lengths.clear();
            lengths.extend(inner(vertex).map(|spoke| mesh.length(spoke)));
            lengths.sort_unstable_by(f64::total_cmp);
            medians[vertex as usize] = lengths.get(lengths.len() / 2).copied().unwrap_or(0.0);
        }
        let unit = |&vertex: &u32| {
            lengths.clear();
            lengths.push(medians[vertex as usize]);
            lengths.extend(inner(vertex).map(|spoke| medians[mesh.target(spoke) as usize]));
            lengths.sort_unstable_by(f64::total_cmp);
            (0.85 * lengths[lengths.len() / 2]) as f32
        };
        let units: Vec<f32> = present.iter().map(unit).collect();
        present.into_iter().zip(units).for_each(|(v, unit)| self.mesh.vertex_mut(v).unit = unit);
    }
}
