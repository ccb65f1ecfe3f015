//! Cuts a board into windows that can be improved apart, on any number of threads.

use super::board::Board;
use super::lane::Lane;
use super::mesh::{HalfEdge, Mesh, NONE, Vertex};
use fastrand::Rng;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// A copy of a part of a board. Its rim is locked, so its edits cannot meet another window's.
pub(super) struct Window<'a> {
    pub board: Board<'a>,
    /// The numbers of its edges and lanes on the whole board.
    edges: Vec<u32>,
    lanes: Vec<u32>,
}

/// A vertex, and whether a curve passes it.
type Member = (u32, bool);

/// Cuts along random directions into `2^halvings` windows that the curves pass equally often.
pub(super) fn split<'a>(board: &Board<'a>, halvings: u32, rng: &mut Rng) -> Vec<Window<'a>> {
    let mesh = &board.mesh;
    let mut is_touched = vec![false; mesh.vertices.len()];
    board.live_lanes().for_each(|lane| is_touched[board.start(lane) as usize] = true);
    let members = (0..).zip(is_touched).filter(|&(v, _)| mesh.vertex(v).out != NONE).collect();
    let parts = halve(mesh, members, halvings, rng.fork());
    let mut homes = vec![(NONE, NONE); mesh.vertices.len()];
    for (part, members) in (0..).zip(&parts) {
        (0..).zip(members).for_each(|(place, &(v, _))| homes[v as usize] = (part, place));
    }
    let mut edges = vec![Vec::new(); parts.len()];
    let mut edge_places = vec![NONE; mesh.edges.len() / 2];
    let mut is_locked = vec![false; mesh.vertices.len()];
    for edge in (0..mesh.edges.len() as u32).step_by(2) {
        let (from, to) = (mesh.origin(edge) as usize, mesh.target(edge) as usize);
        if homes[from].0 == homes[to].0 {
            let own = &mut edges[homes[from].0 as usize];
            edge_places[edge as usize / 2] = 2 * own.len() as u32;
            own.push(edge);
        } else {
            (is_locked[from], is_locked[to]) = (true, true);
        }
    }
    let atlas = Atlas { board, homes, edge_places, is_locked };
    parts.into_par_iter().zip(edges).map(|(members, edges)| atlas.window(&members, edges)).collect()
}

fn halve(mesh: &Mesh, members: Vec<Member>, halvings: u32, mut rng: Rng) -> Vec<Vec<Member>> {
    let (sin, cos) = (rng.f64() * std::f64::consts::TAU).sin_cos();
    let height = |&(v, _): &Member| mesh.vertex(v).xy[0] * cos + mesh.vertex(v).xy[1] * sin;
    if halvings == 0 {
        return vec![members];
    }
    let mut heights: Vec<f64> = members.iter().filter(|member| member.1).map(height).collect();
    if heights.is_empty() {
        return vec![members];
    }
    let middle = heights.len() / 2;
    let median = *heights.select_nth_unstable_by(middle, f64::total_cmp).1;
    let (low, high) = members.into_iter().partition(|member| height(member) < median);
    let other_rng = rng.fork();
    let (mut parts, more) = rayon::join(
        || halve(mesh, low, halvings - 1, rng),
        || halve(mesh, high, halvings - 1, other_rng),
    );
    parts.extend(more);
    parts
}

/// Where each part of a board is in its window.
struct Atlas<'b, 'a> {
    board: &'b Board<'a>,
    /// For each vertex, its window and its number there.
    homes: Vec<(u32, u32)>,
    edge_places: Vec<u32>,
    is_locked: Vec<bool>,
}

impl<'a> Atlas<'_, 'a> {
    fn half_edge(&self, edge: u32) -> u32 {
        // All bits of NONE are set, so an edge between windows stays NONE.
        if edge == NONE { NONE } else { self.edge_places[edge as usize / 2] | (edge & 1) }
    }

    fn window(&self, members: &[Member], edges: Vec<u32>) -> Window<'a> {
        let (board, mesh) = (self.board, &self.board.mesh);
        let lanes: Vec<u32> = edges.iter().flat_map(|&edge| board.bundle(edge)).collect();
        let lane_places: FxHashMap<u32, u32> = lanes.iter().copied().zip(0..).collect();
        let lane_place = |lane: u32| match lane {
            NONE => NONE,
            _ => lane_places.get(&lane).copied().unwrap_or(NONE),
        };
        let vertex = |&(vertex, _): &Member| Vertex {
            out: self.half_edge(mesh.vertex(vertex).out),
            locked: self.is_locked[vertex as usize],
            ..*mesh.vertex(vertex)
        };
        let half_edge = |edge: u32| HalfEdge {
            origin: self.homes[mesh.origin(edge) as usize].1,
            next: self.half_edge(mesh.next(edge)),
            outer_lane: lane_place(mesh.outer_lane(edge)),
        };
        let part = Mesh {
            sites: mesh.sites,
            discounts: mesh.discounts,
            vertices: members.iter().map(vertex).collect(),
            edges: edges.iter().flat_map(|&edge| [half_edge(edge), half_edge(edge ^ 1)]).collect(),
        };
        let copy = |&lane: &u32| renumbered(board.lane(lane), |e| self.half_edge(e), lane_place);
        Window { board: Board::new(part, lanes.iter().map(copy).collect()), edges, lanes }
    }
}

fn renumbered(lane: &Lane, edge: impl Fn(u32) -> u32, other: impl Fn(u32) -> u32) -> Lane {
    let (next, previous, beside) = (other(lane.next), other(lane.previous), lane.beside.map(other));
    Lane { edge: edge(lane.edge), next, previous, beside, ..*lane }
}

impl Window<'_> {
    /// The number of one of its half-edges on the whole board.
    pub(super) fn whole_edge(&self, edge: u32) -> u32 {
        self.edges[edge as usize / 2] | (edge & 1)
    }

    pub(super) fn write_back(mut self, whole: &mut Board) {
        for lane in &self.board.lanes[self.lanes.len()..] {
            self.lanes.push(if lane.edge == NONE { NONE } else { whole.unused_lane() });
        }
        let part = &self.board.mesh;
        let whole_lane = |lane: u32| if lane == NONE { NONE } else { self.lanes[lane as usize] };
        // What points out of the window is NONE in it, and has not changed.
        let or_old = |new: u32, old: u32| if new == NONE { old } else { new };
        let whole_edge = |edge: u32| if edge == NONE { NONE } else { self.whole_edge(edge) };
        for vertex in &part.vertices {
            let old = whole.mesh.vertex_mut(vertex.site);
            old.out = or_old(whole_edge(vertex.out), old.out);
        }
        for (edge, half) in (0..).zip(&part.edges) {
            let old = &mut whole.mesh.edges[self.whole_edge(edge) as usize];
            old.origin = part.vertex(half.origin).site;
            old.next = or_old(whole_edge(half.next), old.next);
            old.outer_lane = whole_lane(half.outer_lane);
        }
        for (lane, &place) in self.board.lanes.iter().zip(&self.lanes) {
            let Some(old) = whole.lanes.get_mut(place as usize) else { continue };
            if lane.edge == NONE {
                old.edge = NONE;
                whole.free.push(place);
            } else {
                let new = renumbered(lane, whole_edge, whole_lane);
                let (next, previous) =
                    (or_old(new.next, old.next), or_old(new.previous, old.previous));
                *old = Lane { next, previous, ..new };
            }
        }
        whole.work += self.board.work + part.vertices.len() as u64 * 4;
    }
}
