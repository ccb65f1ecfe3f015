//! Incremental construction: terminals join the triangulation one by one, and the curves are
//! dragged to each.

use super::curves::EmbeddedCurves;
use super::ids::{CurveId, HalfEdgeId, VertexId};
use super::insertion::Inserter;
use super::nesting::Layout;
use super::order::ANCHORS;
use super::segment::Side;
use super::sites::Sites;
use super::triangulation::Triangulation;
use fastrand::Rng;

impl<'a> EmbeddedCurves<'a> {
    /// Curves in this layout for the first terminals of an insertion order, anchors included.
    /// They are given up once they are longer than `most`.
    pub(crate) fn construct(
        sites: &'a Sites,
        layout: &Layout,
        first: &[VertexId],
        most: f64,
        rng: &mut Rng,
    ) -> Option<Self> {
        let mut curves = Self::new(Triangulation::frame(sites), layout.nesting.clone());
        curves.want(layout);
        let (anchors, rest) = first.split_at(ANCHORS * layout.wanted.len());
        if layout.nesting.len() <= 2 {
            curves.begin_at_frame(anchors, rng)?;
        } else {
            curves.begin_at_anchors(anchors, most, rng)?;
        }
        curves.grow_within(rest, most, rng)?;
        Some(curves)
    }

    /// Tells each terminal where it has to be.
    pub(super) fn want(&mut self, layout: &Layout) {
        let sites = self.mesh.sites;
        for site in sites.terminals().filter(|&site| !sites.is_free(site)) {
            self.mesh[site].wanted = layout.wanted[sites.color(site)];
        }
    }

    /// One or two curves start round sides of the frame, whose corners hold them until anchors do.
    fn begin_at_frame(&mut self, anchors: &[VertexId], rng: &mut Rng) -> Option<()> {
        let corners = || (0..Sites::FRAME).map(VertexId::new);
        corners().for_each(|corner| self.mesh[corner].loose = false);
        let side = rng.u32(..Sites::FRAME as u32) as usize;
        // Of two nested curves, the inner one is the first.
        let is_nested = self.nesting.parent(CurveId::new(0)).is_some();
        for curve in 0..self.nesting.len() {
            let side = if is_nested { side } else { side ^ (2 * curve) };
            self.encircle(HalfEdgeId::new(2 * side), CurveId::new(curve));
        }
        self.grow(anchors, rng)?;
        corners().for_each(|corner| self.mesh[corner].loose = true);
        self.doubtful = self.live_segments().collect();
        self.tighten()?;
        self.commit();
        Some(())
    }

    /// Lays a curve round an edge and all segments on it.
    fn encircle(&mut self, edge: HalfEdgeId, curve: CurveId) {
        let (is_first, inside) = (!self.mesh.has_segments(edge), self.nesting.inside(curve));
        let [there, back] = [edge, edge.twin()]
            .map(|half| self.lay(half, half.twin_if(inside == Side::Left), curve, inside));
        self.link(there, back);
        self.link(back, there);
        if is_first {
            for end in [self.mesh.origin(edge), self.mesh.target(edge)] {
                self.set_location(end, self.nesting.beside(curve, inside));
            }
        }
        self.commit();
    }

    /// Many curves would tangle on their way from the frame, so each starts at its own anchors.
    fn begin_at_anchors(&mut self, anchors: &[VertexId], most: f64, rng: &mut Rng) -> Option<()> {
        let mut pairs = vec![&anchors[..0]; self.nesting.len()];
        for pair in anchors.chunks(ANCHORS) {
            match self.mesh[pair[0]].wanted.curve() {
                Some(curve) => pairs[curve.index()] = pair,
                None => self.grow(pair, rng)?,
            }
        }
        let nesting = self.nesting.clone();
        nesting.preorder().iter().try_for_each(|&curve| {
            let pair = pairs[curve.index()];
            self.add_curve(curve, [pair[0], pair[1]], rng).filter(|()| self.length <= most)
        })
    }

    /// Adds a curve with its first two terminals. The curves round it must be there already.
    pub(crate) fn add_curve(
        &mut self,
        curve: CurveId,
        [first, second]: [VertexId; ANCHORS],
        rng: &mut Rng,
    ) -> Option<()> {
        let mut inserter = Inserter::default();
        self.add_vertex(first, VertexId::new(0), rng);
        inserter.begin_curve(self, first, curve, rng)?;
        self.add_vertex(second, first, rng);
        inserter.insert(self, second, f64::INFINITY, 0.0, rng)?;
        self.tighten()?;
        self.commit();
        Some(())
    }

    /// Adds these terminals.
    pub(crate) fn grow(&mut self, order: &[VertexId], rng: &mut Rng) -> Option<()> {
        self.grow_within(order, f64::INFINITY, rng)
    }

    /// The same, unless the curves get longer than `most`.
    pub(crate) fn grow_within(
        &mut self,
        order: &[VertexId],
        most: f64,
        rng: &mut Rng,
    ) -> Option<()> {
        let mut inserter = Inserter::default();
        let mut near = VertexId::new(0);
        for &site in order {
            self.add_vertex(site, near, rng);
            inserter
                .insert(self, site, f64::INFINITY, 0.0, rng)
                .filter(|()| self.length <= most)?;
            self.commit();
            near = site;
        }
        Some(())
    }

    /// Puts a site into the triangulation, as a loose vertex.
    fn add_vertex(&mut self, site: VertexId, near: VertexId, rng: &mut Rng) {
        let edge = self.mesh.locate(site, self.mesh[near].out, rng);
        self.mesh[site].location = self.face_region(edge);
        self.route.clear();
        self.route.extend(self.mesh.split(edge, site));
        self.mesh.relax(&mut self.route);
        self.work += 30;
    }
}
