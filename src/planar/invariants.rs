//! What holds of embedded curves between edits, checked from first principles.

use super::curves::EmbeddedCurves;
use super::ids::{HalfEdgeId, SegmentId, VertexId};
use super::nesting::Location;
use super::segment::Side;
use super::triangulation::Triangulation;

type Holds = Result<(), &'static str>;

fn ensure(holds: bool, otherwise: &'static str) -> Holds {
    if holds { Ok(()) } else { Err(otherwise) }
}

impl Triangulation<'_> {
    fn check_invariants(&self) -> Holds {
        for edge in self.edges.keys().filter(|&edge| self.has_face(edge)) {
            let [second, third] = self.other_sides(edge);
            ensure(self.next(third) == edge, "a face is no triangle")?;
            ensure(self.origin(second) == self.target(edge), "the sides of a face do not meet")?;
            let [a, b, c] = [edge, second, third].map(|side| self.origin(side));
            ensure(self.turns_left(a, b, c), "a face is folded over")?;
        }
        let present = self.vertices.keys().filter(|&vertex| !self[vertex].out.is_none());
        ensure(present.clone().all(|at| self.origin(self[at].out) == at), "a vertex is lost")?;
        // Euler's formula, with four edges on the hull.
        ensure(self.edges.len() / 2 + 7 == 3 * present.count(), "the edges do not add up")
    }
}

impl EmbeddedCurves<'_> {
    /// The curves are closed, taut, do not cross, nest as stated, and have each terminal where it
    /// is said to be.
    pub(crate) fn check_invariants(&self) -> Holds {
        self.mesh.check_invariants()?;
        self.check_cycles()?;
        self.mesh.first_halves().try_for_each(|edge| self.check_bundle(edge))?;
        let present = self.mesh.sites.terminals().filter(|&at| !self.mesh[at].out.is_none());
        present.into_iter().try_for_each(|vertex| self.check_visits(vertex))
    }

    fn check_cycles(&self) -> Holds {
        for id in self.live_segments() {
            let (segment, next) = (&self[id], &self[self[id].next]);
            ensure(next.previous == id && !next.edge.is_none(), "a link is broken")?;
            ensure(next.curve == segment.curve, "two curves are joined")?;
            ensure(self.mesh.target(segment.edge) == self.start(segment.next), "a curve jumps")?;
            ensure(self.bundle(segment.edge).any(|at| at == id), "a segment is in no bundle")?;
            let is_held = segment.terminal == Side::On || segment.terminal == self.bend(id);
            ensure(is_held && !self.mesh[self.start(id)].loose, "a visit is slack")?;
        }
        let cycles = self.cycles();
        ensure(cycles.iter().all(|cycle| !cycle.is_empty()), "a curve is missing")?;
        let live = self.live_segments().count();
        ensure(cycles.concat().len() == live, "a curve is in pieces")?;
        ensure(live + self.removed().len() == self.segment_count(), "a slot is lost")?;
        let length: f64 = self.live_segments().map(|at| self.mesh.cost(self[at].edge)).sum();
        ensure((length - self.length).abs() < 1e-9, "the length is off")
    }

    fn check_bundle(&self, edge: HalfEdgeId) -> Holds {
        let (bundle, mut back): (Vec<_>, Vec<_>) =
            (self.bundle(edge).collect(), self.bundle(edge.twin()).collect());
        back.reverse();
        ensure(bundle == back, "a bundle differs from its two sides")?;
        ensure(bundle.iter().all(|&at| self[at].edge.edge() == edge.edge()), "a segment strays")
    }

    /// Round a vertex, the visits are chords that must not cross. They cut its disc into a tree of
    /// cells, in which the sides of all visits must point to the terminal.
    fn check_visits(&self, vertex: VertexId) -> Holds {
        let mesh = &self.mesh;
        let counterclockwise =
            |spoke: HalfEdgeId| self.bundle(spoke.twin()).map(move |at| (spoke, at));
        let ends: Vec<_> = mesh.spokes(vertex).flat_map(counterclockwise).collect();
        // The region of each cell, and the number of visits that the terminal is on or beyond.
        let mut cells = vec![(self.face_region(mesh[vertex].out), 0)];
        if let Some(&(spoke, first)) = ends.first() {
            cells[0].0 = self.region_towards(first, spoke.twin());
        }
        let (mut open, mut cell, mut pin) = (Vec::<(SegmentId, usize)>::new(), 0, None);
        for (spoke, segment) in ends {
            let before = self.region_towards(segment, spoke.twin());
            ensure(before == cells[cell].0, "the regions do not fit round a vertex")?;
            let visit = if self[segment].edge == spoke { segment } else { self[segment].next };
            if let Some((_, outer)) = open.pop_if(|last| last.0 == visit) {
                cell = outer;
                continue;
            }
            open.push((visit, cell));
            let (terminal, ahead) = (self[visit].terminal, self[segment].side_of(spoke));
            pin = pin.or((terminal == Side::On).then_some(Location::on(self[visit].curve)));
            cells[cell].1 += usize::from(terminal != ahead.opposite());
            cells.push((self.region_towards(segment, spoke), usize::from(terminal != ahead)));
            cell = cells.len() - 1;
        }
        ensure(open.is_empty(), "curves cross at a vertex")?;
        ensure(cells.iter().all(|cell| cell.1 <= 1), "a terminal is in two places")?;
        let home = cells.iter().find(|cell| cell.1 == 0).map(|cell| cell.0);
        ensure(pin.or(home) == Some(mesh[vertex].location), "a terminal's location is wrong")?;
        let is_served = mesh[vertex].loose || mesh[vertex].location == mesh[vertex].wanted;
        ensure(is_served, "a terminal is not where it is wanted")
    }
}
