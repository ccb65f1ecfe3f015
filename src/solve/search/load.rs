//! Lays given polygons on a board.

use super::board::Board;
use super::lane::Side;
use super::mesh::{Mesh, NONE};
use super::order::insertion_order;
use super::sites::Sites;
use fastrand::Rng;
use std::collections::VecDeque;

/// What stands in `outer_lane` for an edge that is kept, until its lane is laid.
const KEPT: u32 = NONE - 1;

impl<'a> Mesh<'a> {
    /// A nearly Delaunay triangulation of all sites.
    pub(super) fn whole(sites: &'a Sites, rng: &mut Rng) -> Self {
        Self::of(sites, &insertion_order(sites, rng), rng)
    }

    /// A nearly Delaunay triangulation of these sites, of which successive ones should be near.
    pub(super) fn of(sites: &'a Sites, order: &[u32], rng: &mut Rng) -> Self {
        let mut mesh = Self::frame(sites);
        let (mut near, mut doubtful) = (0, Vec::new());
        for &site in order {
            let edge = mesh.locate(site, mesh.vertex(near).out, rng);
            doubtful.extend(mesh.split(edge, site));
            mesh.relax(&mut doubtful);
            near = site;
        }
        mesh
    }

    pub(super) fn edge_between(&self, from: u32, to: u32) -> Option<u32> {
        self.spokes(from).find(|&spoke| self.target(spoke) == to)
    }

    fn set_kept(&mut self, edge: u32, mark: u32) {
        self.edges[edge as usize].outer_lane = mark;
        self.edges[edge as usize ^ 1].outer_lane = mark;
    }

    /// Flips an edge between two vertices into being, and keeps it. If a kept edge is in the way,
    /// returns that instead.
    fn keep_edge(&mut self, from: u32, to: u32) -> Result<(), u32> {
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
        self.edge_between(from, to).into_iter().for_each(|edge| self.set_kept(edge, KEPT));
        Ok(())
    }

    fn edges_across(&self, from: u32, to: u32) -> Result<VecDeque<u32>, u32> {
        let mut crossing = VecDeque::new();
        if self.edge_between(from, to).is_some() {
            return Ok(crossing);
        }
        let is_left = |vertex| self.turns_left(from, to, vertex);
        let mut rim = self.spokes(from).map(|spoke| self.next(spoke));
        let mut ahead = rim.find(|&edge| !is_left(self.origin(edge)) && is_left(self.target(edge)));
        while let Some(edge) = ahead {
            if self.outer_lane(edge) != NONE {
                return Err(edge);
            }
            crossing.push_back(edge);
            let [right, left] = self.other_sides(edge ^ 1);
            let apex = self.origin(left);
            ahead = (apex != to).then(|| if is_left(apex) { right } else { left });
        }
        Ok(crossing)
    }

    /// Whether a kept edge crosses the segment between two vertices.
    pub(super) fn is_barred(&self, from: u32, to: u32) -> bool {
        self.edges_across(from, to).is_err()
    }

    /// Keeps the edges of a tour, and undoes its crossings. That never makes it longer.
    pub(super) fn keep_tour(&mut self, tour: &mut [u32]) {
        let mut places = vec![0; self.vertices.len()];
        tour.iter().enumerate().for_each(|(place, &vertex)| places[vertex as usize] = place);
        let count = tour.len();
        let mut wanted: Vec<[u32; 2]> =
            (0..count).map(|i| [tour[i], tour[(i + 1) % count]]).collect();
        while let Some([from, to]) = wanted.pop() {
            let Err(other) = self.keep_edge(from, to) else { continue };
            self.set_kept(other, NONE);
            let first_place = |ends: [u32; 2]| {
                let [a, b] = ends.map(|end| places[end as usize]);
                if (a + 1) % count == b { a } else { b }
            };
            let [a, b] = [[from, to], [self.origin(other), self.target(other)]].map(first_place);
            let (low, high) = (a.min(b), a.max(b));
            tour[low + 1..=high].reverse();
            (low + 1..=high).for_each(|place| places[tour[place] as usize] = place);
            wanted.extend([low, high].map(|place| [tour[place], tour[(place + 1) % count]]));
        }
    }

    /// Keeps the edges of a polygon, unless one crosses a kept edge.
    pub(super) fn keep_polygon(&mut self, polygon: &[u32]) -> Option<()> {
        sides(polygon).try_for_each(|(from, to)| self.keep_edge(from, to).ok())
    }
}

fn sides(polygon: &[u32]) -> impl Iterator<Item = (u32, u32)> {
    polygon.iter().copied().zip(polygon.iter().copied().cycle().skip(1))
}

impl<'a> Board<'a> {
    /// One curve pinned to the corners of each polygon, whose edges the mesh has kept.
    pub(super) fn along(mesh: Mesh<'a>, polygons: &[Vec<u32>]) -> Option<Self> {
        let mut board = Self::new(mesh, Vec::new());
        for (curve, polygon) in (0..).zip(polygons) {
            let mut lanes = Vec::with_capacity(polygon.len());
            for (from, to) in sides(polygon) {
                let edge = board.mesh.edge_between(from, to)?;
                board.mesh.set_kept(edge, NONE);
                lanes.push(board.lay(edge, edge, curve, Side::On));
                let (corner, level) = (board.mesh.vertex_mut(from), Side::On.level(curve));
                (corner.loose, corner.level, corner.wanted) = (false, level, level);
                board.forget();
            }
            sides(&lanes).for_each(|(first, second)| board.link(first, second));
            board.forget();
        }
        Some(board)
    }

    /// Gives each loose vertex the level of the region that it lies in.
    pub(super) fn spread_levels(&mut self) {
        let mut is_seen = vec![false; self.mesh.edges.len()];
        let flanks = |lane| [Side::Left, Side::Right].map(|side| (*self.lane(lane), side));
        let flanks = self.live_lanes().flat_map(flanks);
        let mut open: Vec<_> =
            flanks.map(|(lane, side)| (lane.half(side), side.level(lane.curve))).collect();
        while let Some((edge, level)) = open.pop() {
            if self.mesh.next(edge) != NONE && !std::mem::replace(&mut is_seen[edge as usize], true)
            {
                let vertex = self.mesh.vertex_mut(self.mesh.origin(edge));
                if vertex.loose {
                    vertex.level = level;
                }
                open.push((self.mesh.next(edge), level));
                open.extend((self.mesh.outer_lane(edge) == NONE).then_some((edge ^ 1, level)));
            }
        }
    }
}
