//! A triangulation of the sites in half-edge form, which changes by Lawson's flips.

use super::floats::{Xy, determinant, distance};
use super::ids::{HalfEdgeId, SegmentId, VertexId};
use super::nesting::Location;
use super::order::insertion_order;
use super::sites::Sites;
use fastrand::Rng;
use rustc_hash::FxHashMap;
use std::ops::{Index, IndexMut};
use typed_index_collections::TiVec;

/// For a guided search, factors on the lengths between some sites, each pair in ascending order.
pub(crate) type Discounts = FxHashMap<[VertexId; 2], f64>;

#[derive(Clone, Copy)]
pub(crate) struct Vertex {
    pub xy: Xy,
    /// A half-edge that starts here; none while the site is not in the triangulation.
    pub out: HalfEdgeId,
    pub site: VertexId,
    /// Where the terminal is among the curves, and where it has to be.
    pub location: Location,
    pub wanted: Location,
    /// Curves pass freely over a loose vertex.
    pub loose: bool,
    /// On the rim of a window, where the curves must stay as they are.
    pub locked: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct HalfEdge {
    pub origin: VertexId,
    /// The next half-edge round the face; none if the face is outside the triangulation.
    pub next: HalfEdgeId,
    /// Of the segments along this edge, the one next to this face.
    pub outer_segment: SegmentId,
}

#[derive(Clone)]
pub(crate) struct Triangulation<'a> {
    pub sites: &'a Sites,
    pub discounts: Option<&'a Discounts>,
    pub vertices: TiVec<VertexId, Vertex>,
    /// The typical distance between the terminals near each vertex, once it is measured.
    pub spacings: TiVec<VertexId, f32>,
    pub edges: TiVec<HalfEdgeId, HalfEdge>,
}

impl Index<VertexId> for Triangulation<'_> {
    type Output = Vertex;

    #[inline]
    fn index(&self, vertex: VertexId) -> &Vertex {
        &self.vertices[vertex]
    }
}

impl IndexMut<VertexId> for Triangulation<'_> {
    #[inline]
    fn index_mut(&mut self, vertex: VertexId) -> &mut Vertex {
        &mut self.vertices[vertex]
    }
}

impl<'a> Triangulation<'a> {
    /// The frame alone. Its side from corner `i` to corner `i + 1` is half-edge `2i`.
    pub(crate) fn frame(sites: &'a Sites) -> Self {
        let vertex = |(site, &xy)| Vertex {
            xy,
            out: HalfEdgeId::NONE,
            site,
            location: Location::OUTSIDE,
            wanted: Location::OUTSIDE,
            loose: true,
            locked: false,
        };
        let vertices = sites.xy.iter_enumerated().map(vertex).collect();
        let spacings = vec![0.0; sites.xy.len()].into();
        let mut mesh = Self { sites, discounts: None, vertices, spacings, edges: TiVec::new() };
        let corner = |index: usize| VertexId::new(index % Sites::FRAME);
        let sides = [0, 1, 2, 3].map(|index| {
            let side = mesh.add_edge(corner(index), corner(index + 1));
            mesh[corner(index)].out = side;
            side
        });
        let diagonal = mesh.add_edge(corner(2), corner(0));
        mesh.make_face(sides[0], sides[1], diagonal);
        mesh.make_face(sides[2], sides[3], diagonal.twin());
        mesh
    }

    /// A nearly Delaunay triangulation of all sites.
    pub(crate) fn delaunay(sites: &'a Sites, rng: &mut Rng) -> Self {
        Self::of(sites, &insertion_order(sites, rng), rng)
    }

    /// A nearly Delaunay triangulation of these sites, of which successive ones should be near.
    pub(crate) fn of(sites: &'a Sites, order: &[VertexId], rng: &mut Rng) -> Self {
        let mut mesh = Self::frame(sites);
        let (mut near, mut doubtful) = (VertexId::new(0), Vec::new());
        for &site in order {
            let edge = mesh.locate(site, mesh[near].out, rng);
            doubtful.extend(mesh.split(edge, site));
            mesh.relax(&mut doubtful);
            near = site;
        }
        mesh
    }

    /// The first half of each edge.
    pub(crate) fn first_halves(&self) -> impl Iterator<Item = HalfEdgeId> + use<> {
        (0..self.edges.len()).step_by(2).map(HalfEdgeId::new)
    }

    /// The corners of a half-edge's face, if that is the first of its sides.
    pub(crate) fn face(&self, edge: HalfEdgeId) -> Option<[VertexId; 3]> {
        let [second, third] = self.has_face(edge).then(|| self.other_sides(edge))?;
        (edge < second.min(third)).then(|| [edge, second, third].map(|side| self.origin(side)))
    }

    #[inline]
    pub(crate) fn has_face(&self, edge: HalfEdgeId) -> bool {
        !self.next(edge).is_none()
    }

    #[inline]
    pub(crate) fn has_segments(&self, edge: HalfEdgeId) -> bool {
        !self.outer_segment(edge).is_none()
    }

    #[inline]
    pub(crate) fn origin(&self, edge: HalfEdgeId) -> VertexId {
        self.edges[edge].origin
    }

    #[inline]
    pub(crate) fn target(&self, edge: HalfEdgeId) -> VertexId {
        self.origin(edge.twin())
    }

    #[inline]
    pub(crate) fn next(&self, edge: HalfEdgeId) -> HalfEdgeId {
        self.edges[edge].next
    }

    #[inline]
    pub(crate) fn outer_segment(&self, edge: HalfEdgeId) -> SegmentId {
        self.edges[edge].outer_segment
    }

    /// The other two sides of this half-edge's face, in order.
    #[inline]
    pub(crate) fn other_sides(&self, edge: HalfEdgeId) -> [HalfEdgeId; 2] {
        let next = self.next(edge);
        [next, self.next(next)]
    }

    /// The next half-edge counterclockwise round the origin.
    #[inline]
    pub(crate) fn turn(&self, edge: HalfEdgeId) -> HalfEdgeId {
        self.next(self.next(edge)).twin()
    }

    /// The half-edges out of a vertex that has faces all round it, counterclockwise.
    #[inline]
    pub(crate) fn spokes(&self, vertex: VertexId) -> impl Iterator<Item = HalfEdgeId> {
        let first = self[vertex].out;
        std::iter::successors(Some(first), move |&edge| {
            Some(self.turn(edge)).filter(|&e| e != first)
        })
    }

    pub(crate) fn edge_between(&self, from: VertexId, to: VertexId) -> Option<HalfEdgeId> {
        self.spokes(from).find(|&spoke| self.target(spoke) == to)
    }

    /// Whether a terminal has a neighbour of another colour.
    pub(crate) fn is_at_border(&self, site: VertexId) -> bool {
        let mut neighbors = self.spokes(site).map(|spoke| self.target(spoke));
        neighbors
            .any(|other| !other.is_frame() && self.sites.color(other) != self.sites.color(site))
    }

    #[inline]
    pub(crate) fn distance(&self, a: VertexId, b: VertexId) -> f64 {
        distance(self[a].xy, self[b].xy)
    }

    #[inline]
    pub(crate) fn length(&self, edge: HalfEdgeId) -> f64 {
        self.distance(self.origin(edge), self.target(edge))
    }

    /// What a segment along an edge counts for: its length, unless the search is guided.
    #[inline]
    pub(crate) fn cost(&self, edge: HalfEdgeId) -> f64 {
        let Some(discounts) = self.discounts else { return self.length(edge) };
        let [a, b] = [self.origin(edge), self.target(edge)].map(|end| self[end].site);
        self.length(edge) * discounts.get(&[a.min(b), a.max(b)]).unwrap_or(&1.0)
    }

    #[inline]
    pub(crate) fn turns_left(&self, a: VertexId, b: VertexId, c: VertexId) -> bool {
        let (a, b, c) = (&self[a], &self[b], &self[c]);
        self.sites.turns_left([a.xy, b.xy, c.xy], || [a.site, b.site, c.site])
    }

    fn add_edge(&mut self, from: VertexId, to: VertexId) -> HalfEdgeId {
        self.edges.extend([from, to].map(|origin| HalfEdge {
            origin,
            next: HalfEdgeId::NONE,
            outer_segment: SegmentId::NONE,
        }));
        HalfEdgeId::new(self.edges.len() - 2)
    }

    #[inline]
    pub(super) fn make_face(&mut self, a: HalfEdgeId, b: HalfEdgeId, c: HalfEdgeId) {
        self.edges[a].next = b;
        self.edges[b].next = c;
        self.edges[c].next = a;
    }

    /// Turns an edge without segments into the other diagonal of its convex quadrilateral.
    #[inline]
    pub(super) fn flip(&mut self, edge: HalfEdgeId) {
        self.flip_into(edge, edge);
    }

    #[inline]
    pub(super) fn unflip(&mut self, edge: HalfEdgeId) {
        self.flip_into(edge, edge.twin());
    }

    #[inline]
    fn flip_into(&mut self, edge: HalfEdgeId, diagonal: HalfEdgeId) {
        let ([bc, ca], [ad, db]) = (self.other_sides(edge), self.other_sides(edge.twin()));
        self.set_out(ad);
        self.set_out(bc);
        self.edges[diagonal].origin = self.origin(db);
        self.edges[diagonal.twin()].origin = self.origin(ca);
        self.make_face(diagonal, ca, ad);
        self.make_face(diagonal.twin(), db, bc);
    }

    /// Makes a half-edge the one that its origin knows.
    #[inline]
    pub(super) fn set_out(&mut self, edge: HalfEdgeId) {
        let origin = self.origin(edge);
        self[origin].out = edge;
    }

    /// The vertices opposite an edge in its left and in its right face.
    #[inline]
    fn apexes(&self, edge: HalfEdgeId) -> [VertexId; 2] {
        [self.target(self.next(edge)), self.target(self.next(edge.twin()))]
    }

    /// Whether the two faces of an edge form a convex quadrilateral.
    pub(crate) fn can_flip(&self, edge: HalfEdgeId) -> bool {
        let [left, right] = self.apexes(edge);
        self.turns_left(right, left, self.origin(edge))
            && self.turns_left(left, right, self.target(edge))
    }

    /// Flips these edges and their neighbours, where no segment is on them, towards the Delaunay
    /// triangulation. Only the speed of the search depends on how well that succeeds.
    pub(super) fn relax(&mut self, edges: &mut Vec<HalfEdgeId>) {
        while let Some(edge) = edges.pop() {
            let is_free =
                !self.has_segments(edge) && self.has_face(edge) && self.has_face(edge.twin());
            if is_free && self.is_illegal(edge) && self.can_flip(edge) {
                edges.extend(self.other_sides(edge));
                edges.extend(self.other_sides(edge.twin()));
                self.flip(edge);
            }
        }
    }

    /// The in-circle test, with a margin for rounding, so that flipping ends.
    fn is_illegal(&self, edge: HalfEdgeId) -> bool {
        let [left, right] = self.apexes(edge);
        let centre = self[right].xy;
        let [a, b, c] = [self.origin(edge), self.target(edge), left].map(|vertex| {
            let [x, y] = self[vertex].xy;
            [x - centre[0], y - centre[1]]
        });
        let lift = |[x, y]: Xy| x * x + y * y;
        let area = |p, q| determinant([0.0; 2], p, q);
        let inside = lift(a) * area(b, c) + lift(b) * area(c, a) + lift(c) * area(a, b);
        let size = lift(a) * lift(b) + lift(b) * lift(c) + lift(c) * lift(a);
        inside > 1e-13 * size + 1e-290
    }

    /// A side of the face that holds a vertex not yet in the triangulation, found by walking from `edge`.
    pub(super) fn locate(
        &self,
        vertex: VertexId,
        mut edge: HalfEdgeId,
        rng: &mut Rng,
    ) -> HalfEdgeId {
        let is_beyond =
            |side: HalfEdgeId| self.turns_left(self.target(side), self.origin(side), vertex);
        if is_beyond(edge) {
            edge = edge.twin();
        }
        loop {
            // A fixed order could walk in circles where segments keep the triangulation from being Delaunay.
            let mut sides = self.other_sides(edge);
            sides.swap(0, usize::from(rng.bool()));
            match sides.into_iter().find(|&side| is_beyond(side)) {
                Some(side) => edge = side.twin(),
                None => return edge,
            }
        }
    }

    /// Splits the face of `edge` at a vertex inside it, and returns the face's old sides.
    pub(super) fn split(&mut self, edge: HalfEdgeId, vertex: VertexId) -> [HalfEdgeId; 3] {
        let [second, third] = self.other_sides(edge);
        let sides = [edge, second, third];
        let spokes = sides.map(|side| self.add_edge(vertex, self.origin(side)));
        for i in 0..3 {
            self.make_face(spokes[i], sides[i], spokes[(i + 1) % 3].twin());
        }
        self[vertex].out = spokes[0];
        sides
    }
}
