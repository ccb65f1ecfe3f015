//! A triangulation of the sites that changes by edge flips.
//!
//! Half-edges `h` and `h ^ 1` are the two directions of one edge, and each has its face on its left.

use super::sites::Sites;
use crate::solve::floats::{Xy, determinant, distance};
use fastrand::Rng;
use rustc_hash::FxHashMap;

pub(super) const NONE: u32 = u32::MAX;

/// For a guided search, factors on the lengths between some sites, each pair in ascending order.
pub(super) type Discounts = FxHashMap<[u32; 2], f64>;

#[derive(Clone, Copy)]
pub(super) struct Vertex {
    pub xy: Xy,
    /// A half-edge that starts here; none while the site is not in the mesh.
    pub out: u32,
    pub site: u32,
    /// The typical distance between terminals near here.
    pub unit: f32,
    /// Where the terminal is among the curves, and where it has to be.
    pub level: u8,
    pub wanted: u8,
    /// Curves pass freely over a loose vertex.
    pub loose: bool,
    /// On the rim of a window, where the curves must stay as they are.
    pub locked: bool,
}

#[derive(Clone, Copy)]
pub(super) struct HalfEdge {
    pub origin: u32,
    /// The next half-edge round the face; none if the face is outside the mesh.
    pub next: u32,
    /// Of the lanes along this edge, the one next to this face.
    pub outer_lane: u32,
}

#[derive(Clone)]
pub(super) struct Mesh<'a> {
    pub sites: &'a Sites,
    pub discounts: Option<&'a Discounts>,
    pub vertices: Vec<Vertex>,
    pub edges: Vec<HalfEdge>,
}

impl<'a> Mesh<'a> {
    /// The frame alone. Its side from corner `i` to corner `i + 1` is half-edge `2i`.
    pub(super) fn frame(sites: &'a Sites) -> Self {
        let vertex = |(site, &xy)| Vertex {
            xy,
            out: NONE,
            site,
            unit: 0.0,
            level: 0,
            wanted: 0,
            loose: true,
            locked: false,
        };
        let vertices = (0..).zip(&sites.xy).map(vertex).collect();
        let mut mesh = Self { sites, discounts: None, vertices, edges: Vec::new() };
        for (from, to) in [(0, 1), (1, 2), (2, 3), (3, 0)] {
            mesh.vertex_mut(from).out = mesh.add_edge(from, to);
        }
        let diagonal = mesh.add_edge(2, 0);
        mesh.make_face(0, 2, diagonal);
        mesh.make_face(4, 6, diagonal ^ 1);
        mesh
    }

    #[inline]
    pub(super) fn vertex(&self, vertex: u32) -> &Vertex {
        &self.vertices[vertex as usize]
    }

    #[inline]
    pub(super) fn vertex_mut(&mut self, vertex: u32) -> &mut Vertex {
        &mut self.vertices[vertex as usize]
    }

    #[inline]
    pub(super) fn origin(&self, edge: u32) -> u32 {
        self.edges[edge as usize].origin
    }

    #[inline]
    pub(super) fn target(&self, edge: u32) -> u32 {
        self.origin(edge ^ 1)
    }

    #[inline]
    pub(super) fn next(&self, edge: u32) -> u32 {
        self.edges[edge as usize].next
    }

    #[inline]
    pub(super) fn outer_lane(&self, edge: u32) -> u32 {
        self.edges[edge as usize].outer_lane
    }

    /// The other two sides of this half-edge's face, in order.
    #[inline]
    pub(super) fn other_sides(&self, edge: u32) -> [u32; 2] {
        let next = self.next(edge);
        [next, self.next(next)]
    }

    /// The next half-edge counterclockwise round the origin.
    #[inline]
    pub(super) fn turn(&self, edge: u32) -> u32 {
        self.next(self.next(edge)) ^ 1
    }

    /// The half-edges out of a vertex that has faces all round it, counterclockwise.
    #[inline]
    pub(super) fn spokes(&self, vertex: u32) -> impl Iterator<Item = u32> {
        let first = self.vertex(vertex).out;
        std::iter::successors(Some(first), move |&edge| {
            Some(self.turn(edge)).filter(|&e| e != first)
        })
    }

    #[inline]
    pub(super) fn distance(&self, a: u32, b: u32) -> f64 {
        distance(self.vertex(a).xy, self.vertex(b).xy)
    }

    #[inline]
    pub(super) fn length(&self, edge: u32) -> f64 {
        self.distance(self.origin(edge), self.target(edge))
    }

    /// What a lane along an edge counts for: its length, unless the search is guided.
    #[inline]
    pub(super) fn cost(&self, edge: u32) -> f64 {
        let Some(discounts) = self.discounts else { return self.length(edge) };
        let [a, b] = [self.origin(edge), self.target(edge)].map(|end| self.vertex(end).site);
        self.length(edge) * discounts.get(&[a.min(b), a.max(b)]).unwrap_or(&1.0)
    }

    #[inline]
    pub(super) fn turns_left(&self, a: u32, b: u32, c: u32) -> bool {
        let (a, b, c) = (self.vertex(a), self.vertex(b), self.vertex(c));
        self.sites.turns_left([a.xy, b.xy, c.xy], || [a.site, b.site, c.site])
    }

    fn add_edge(&mut self, from: u32, to: u32) -> u32 {
        self.edges.extend([from, to].map(|origin| HalfEdge {
            origin,
            next: NONE,
            outer_lane: NONE,
        }));
        self.edges.len() as u32 - 2
    }

    #[inline]
    pub(super) fn make_face(&mut self, a: u32, b: u32, c: u32) {
        self.edges[a as usize].next = b;
        self.edges[b as usize].next = c;
        self.edges[c as usize].next = a;
    }

    /// Turns an edge without lanes into the other diagonal of its convex quadrilateral.
    #[inline]
    pub(super) fn flip(&mut self, edge: u32) {
        self.flip_into(edge, edge);
    }

    #[inline]
    pub(super) fn unflip(&mut self, edge: u32) {
        self.flip_into(edge, edge ^ 1);
    }

    #[inline]
    fn flip_into(&mut self, edge: u32, diagonal: u32) {
        let ([bc, ca], [ad, db]) = (self.other_sides(edge), self.other_sides(edge ^ 1));
        self.vertex_mut(self.origin(ad)).out = ad;
        self.vertex_mut(self.origin(bc)).out = bc;
        self.edges[diagonal as usize].origin = self.origin(db);
        self.edges[diagonal as usize ^ 1].origin = self.origin(ca);
        self.make_face(diagonal, ca, ad);
        self.make_face(diagonal ^ 1, db, bc);
    }

    /// The vertices opposite an edge in its left and in its right face.
    #[inline]
    fn apexes(&self, edge: u32) -> [u32; 2] {
        [self.target(self.next(edge)), self.target(self.next(edge ^ 1))]
    }

    /// Whether the two faces of an edge form a convex quadrilateral.
    pub(super) fn can_flip(&self, edge: u32) -> bool {
        let [left, right] = self.apexes(edge);
        self.turns_left(right, left, self.origin(edge))
            && self.turns_left(left, right, self.target(edge))
    }

    /// Flips these edges and their neighbours, where no lane is on them, towards the Delaunay
    /// triangulation. Only the speed of the search depends on how well that succeeds.
    pub(super) fn relax(&mut self, edges: &mut Vec<u32>) {
        while let Some(edge) = edges.pop() {
            let is_free = self.outer_lane(edge) == NONE
                && self.next(edge) != NONE
                && self.next(edge ^ 1) != NONE;
            if is_free && self.is_illegal(edge) && self.can_flip(edge) {
                edges.extend(self.other_sides(edge));
                edges.extend(self.other_sides(edge ^ 1));
                self.flip(edge);
            }
        }
    }

    /// The in-circle test, with a margin for rounding, so that flipping ends.
    fn is_illegal(&self, edge: u32) -> bool {
        let [left, right] = self.apexes(edge);
        let centre = self.vertex(right).xy;
        let [a, b, c] = [self.origin(edge), self.target(edge), left].map(|vertex| {
            let [x, y] = self.vertex(vertex).xy;
            [x - centre[0], y - centre[1]]
        });
        let lift = |[x, y]: Xy| x * x + y * y;
        let area = |p, q| determinant([0.0; 2], p, q);
        let inside = lift(a) * area(b, c) + lift(b) * area(c, a) + lift(c) * area(a, b);
        let size = lift(a) * lift(b) + lift(b) * lift(c) + lift(c) * lift(a);
        inside > 1e-13 * size + 1e-290
    }

    /// A side of the face that holds a vertex not yet in the mesh, found by walking from `edge`.
    pub(super) fn locate(&self, vertex: u32, mut edge: u32, rng: &mut Rng) -> u32 {
        let is_beyond = |side: u32| self.turns_left(self.target(side), self.origin(side), vertex);
        if is_beyond(edge) {
            edge ^= 1;
        }
        loop {
            // A fixed order could walk in circles where lanes keep the mesh from being Delaunay.
            let mut sides = self.other_sides(edge);
            sides.swap(0, usize::from(rng.bool()));
            match sides.into_iter().find(|&side| is_beyond(side)) {
                Some(side) => edge = side ^ 1,
                None => return edge,
            }
        }
    }

    /// Splits the face of `edge` at a vertex inside it, and returns the face's old sides.
    pub(super) fn split(&mut self, edge: u32, vertex: u32) -> [u32; 3] {
        let [second, third] = self.other_sides(edge);
        let sides = [edge, second, third];
        let spokes = sides.map(|side| self.add_edge(vertex, self.origin(side)));
        for i in 0..3 {
            self.make_face(spokes[i], sides[i], spokes[(i + 1) % 3] ^ 1);
        }
        self.vertex_mut(vertex).out = spokes[0];
        sides
    }
}
