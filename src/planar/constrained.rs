//! Constrained triangulation: flips the sides of polygons into being, after Sloan.

use super::ids::{HalfEdgeId, SegmentId, VertexId};
use super::triangulation::Triangulation;
use std::collections::VecDeque;
use typed_index_collections::TiVec;

/// What stands in `outer_segment` for a constrained edge, until its segment is laid.
const CONSTRAINED: SegmentId = SegmentId::new(SegmentId::NONE.index() - 1);

/// The pairs of successive corners of a polygon.
pub(crate) fn sides<T: Copy>(polygon: &[T]) -> impl Iterator<Item = (T, T)> {
    polygon.iter().copied().zip(polygon.iter().copied().cycle().skip(1))
}

impl Triangulation<'_> {
    pub(super) fn set_constrained(&mut self, edge: HalfEdgeId, is_constrained: bool) {
        let mark = if is_constrained { CONSTRAINED } else { SegmentId::NONE };
        self.edges[edge].outer_segment = mark;
        self.edges[edge.twin()].outer_segment = mark;
    }

    /// Flips an edge between two vertices into being, and constrains it. If a constrained edge is
    /// in the way, returns that instead.
    fn constrain_edge(&mut self, from: VertexId, to: VertexId) -> Result<(), HalfEdgeId> {
        let mut crossing = self.edges_across(from, to)?;
        while let Some(edge) = crossing.pop_front() {
            if self.can_flip(edge) {
                self.flip(edge);
                let ends = [self.origin(edge), self.target(edge)];
                let is_left = |end| self.turns_left(from, to, end);
                if ends.contains(&from)
                    || ends.contains(&to)
                    || is_left(ends[0]) == is_left(ends[1])
                {
                    continue;
                }
            }
            crossing.push_back(edge);
        }
        self.edge_between(from, to).into_iter().for_each(|edge| self.set_constrained(edge, true));
        Ok(())
    }

    fn edges_across(
        &self,
        from: VertexId,
        to: VertexId,
    ) -> Result<VecDeque<HalfEdgeId>, HalfEdgeId> {
        let mut crossing = VecDeque::new();
        if self.edge_between(from, to).is_some() {
            return Ok(crossing);
        }
        let is_left = |vertex| self.turns_left(from, to, vertex);
        let mut rim = self.spokes(from).map(|spoke| self.next(spoke));
        let mut ahead = rim.find(|&edge| !is_left(self.origin(edge)) && is_left(self.target(edge)));
        while let Some(edge) = ahead {
            if self.has_segments(edge) {
                return Err(edge);
            }
            crossing.push_back(edge);
            let [right, left] = self.other_sides(edge.twin());
            let apex = self.origin(left);
            ahead = (apex != to).then(|| if is_left(apex) { right } else { left });
        }
        Ok(crossing)
    }

    /// Constrains the sides of a tour, and undoes its crossings by 2-opt moves. That never makes it
    /// longer. No other edge may be constrained.
    pub(crate) fn constrain_tour(&mut self, tour: &mut [VertexId]) {
        let mut places: TiVec<VertexId, usize> = vec![0; self.vertices.len()].into();
        tour.iter().enumerate().for_each(|(place, &vertex)| places[vertex] = place);
        let count = tour.len();
        let mut wanted: Vec<_> = sides(tour).collect();
        while let Some((from, to)) = wanted.pop() {
            let Err(other) = self.constrain_edge(from, to) else { continue };
            self.set_constrained(other, false);
            let first_place = |ends: [VertexId; 2]| {
                let [a, b] = ends.map(|end| places[end]);
                if (a + 1) % count == b { a } else { b }
            };
            let [a, b] = [[from, to], [self.origin(other), self.target(other)]].map(first_place);
            let (low, high) = (a.min(b), a.max(b));
            tour[low + 1..=high].reverse();
            (low + 1..=high).for_each(|place| places[tour[place]] = place);
            wanted.extend([low, high].map(|place| (tour[place], tour[(place + 1) % count])));
        }
    }

    /// Only undoes the crossings of a tour.
    pub(crate) fn uncross_tour(&mut self, tour: &mut [VertexId]) {
        self.constrain_tour(tour);
        for (from, to) in sides(tour) {
            self.edge_between(from, to).into_iter().for_each(|at| self.set_constrained(at, false));
        }
    }

    /// The pairs of sides of different polygons that cross, each side as the places of its polygon
    /// and of its first corner. Only sides that meet one face are compared. No edge may be constrained.
    pub(crate) fn crossings(&self, polygons: &[Vec<VertexId>]) -> Vec<[(usize, usize); 2]> {
        let mut passes = Vec::new();
        for (polygon, corners) in polygons.iter().enumerate() {
            for (place, (from, to)) in sides(corners).enumerate() {
                let across = self.edges_across(from, to).unwrap_or_default();
                let first = across.front().copied().or_else(|| self.edge_between(from, to));
                for edge in first.into_iter().chain(across.iter().map(|edge| edge.twin())) {
                    let face = self.other_sides(edge).into_iter().fold(edge, Ord::min);
                    passes.push((face, (polygon, place), [from, to]));
                }
            }
        }
        passes.sort_unstable_by_key(|pass| pass.0);
        let parts = |[a, b]: [VertexId; 2], [c, d]: [VertexId; 2]| {
            self.turns_left(a, b, c) != self.turns_left(a, b, d)
        };
        let mut crossings = Vec::new();
        for face in passes.chunk_by(|a, b| a.0 == b.0) {
            for (index, &(_, one, ends)) in face.iter().enumerate() {
                let others = face[..index].iter().filter(|other| other.1.0 != one.0);
                let crossing = others.filter(|other| parts(ends, other.2) && parts(other.2, ends));
                crossings.extend(crossing.map(|other| [one, other.1]));
            }
        }
        crossings
    }

    /// Constrains the sides of a polygon, unless one crosses a constrained edge.
    pub(super) fn constrain_polygon(&mut self, polygon: &[VertexId]) -> Option<()> {
        sides(polygon).try_for_each(|(from, to)| self.constrain_edge(from, to).ok())
    }
}
