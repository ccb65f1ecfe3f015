//! Pulls the curves of a board apart into polygons. A wrap moves out, and a pin stays on its terminal.

use super::board::Board;
use super::flat::remove_flat_faces;
use super::lane::Side;
use super::mesh::NONE;
use crate::author::power_of_ten_below;
use crate::exact::{Number, Point};
use crate::solve::floats::{determinant, distance};
use crate::solve::wraps::{GAPS_PER_DEPTH, LENGTH_PER_ALLOWANCE, wrap_corners};
use rayon::prelude::*;

pub(super) struct Spreader<'a> {
    board: Board<'a>,
    /// For each lane, the number of wraps from its terminal out to its visit.
    depths: Vec<u32>,
}

impl<'a> Spreader<'a> {
    pub(super) fn new(mut board: Board<'a>) -> Option<Self> {
        remove_flat_faces(&mut board)?;
        let depths = depths(&board);
        Some(Self { board, depths })
    }

    /// A power of ten that is small beside the length and beside the thinnest face.
    pub(super) fn gap(&self) -> Number {
        let mesh = &self.board.mesh;
        let is_first_side = |&edge: &u32| {
            mesh.next(edge) != NONE && mesh.other_sides(edge).iter().all(|&side| edge < side)
        };
        let faces = (0..mesh.edges.len() as u32).into_par_iter().filter(is_first_side);
        let thinnest = faces.map(|edge| self.height(edge)).min().unwrap_or_default();
        let deepest = self.depths.iter().copied().max().unwrap_or(0).max(1);
        let all_depths: i64 = self.depths.iter().map(|&depth| i64::from(depth)).sum();
        let length = if self.board.length > 1e-9 {
            &Number::dyadic((self.board.length * 2f64.powi(40)) as i128, -40) * &mesh.sites.scale
        } else {
            // Floats cannot see curves this small.
            let spans = self.board.live_lanes().map(|lane| self.span(self.board.lane(lane).edge));
            spans.max().unwrap_or_default()
        };
        let added = GAPS_PER_DEPTH * all_depths.max(1);
        let affordable = &length / &(added * LENGTH_PER_ALLOWANCE).into();
        power_of_ten_below(&affordable.min(&thinnest / &(16 * i64::from(deepest)).into()), 0)
    }

    /// The larger of an edge's width and height.
    fn span(&self, edge: u32) -> Number {
        let mesh = &self.board.mesh;
        let (a, b) = (mesh.sites.point(mesh.origin(edge)), mesh.sites.point(mesh.target(edge)));
        (&a.x - &b.x).abs().max((&a.y - &b.y).abs())
    }

    /// Roughly the least height of a face.
    fn height(&self, edge: u32) -> Number {
        let (mesh, sites) = (&self.board.mesh, self.board.mesh.sites);
        let [second, third] = mesh.other_sides(edge);
        let corners = [edge, second, third].map(|side| mesh.origin(side));
        let [a, b, c] = corners.map(|corner| sites.xy[corner as usize]);
        let height = determinant(a, b, c) / distance(a, b).max(distance(b, c)).max(distance(c, a));
        if height > 1e-13 {
            return &Number::decimal(1, height.log10().floor() as i32) * &sites.scale;
        }
        let [a, b, c] = corners.map(|corner| sites.point(corner));
        let area = &(&(&b.x - &a.x) * &(&c.y - &a.y)) - &(&(&b.y - &a.y) * &(&c.x - &a.x));
        power_of_ten_below(&(&area / &(&self.span(edge) + &self.span(second))), 0)
    }

    pub(super) fn polygons(&self, gap: &Number) -> Vec<Vec<Point>> {
        let polygon = |lanes: Vec<u32>| {
            lanes.into_par_iter().flat_map_iter(|lane| self.corners(lane, gap)).collect()
        };
        self.board.curves().into_iter().map(polygon).collect()
    }

    /// The one to three points that stand for a visit.
    fn corners(&self, lane: u32, gap: &Number) -> impl Iterator<Item = Point> {
        let (mesh, visit) = (&self.board.mesh, self.board.lane(lane));
        let way =
            [self.board.start(visit.previous), mesh.origin(visit.edge), mesh.target(visit.edge)];
        let sign = match visit.terminal {
            Side::Left => 1,
            Side::Right => -1,
            Side::On => 0,
        };
        let radius = sign * i64::from(self.depths[lane as usize]);
        wrap_corners(way.map(|site| mesh.sites.point(site)), radius, gap)
    }
}

fn depths(board: &Board) -> Vec<u32> {
    let mut depths = vec![0; board.lanes.len()];
    let mut nest = Vec::new();
    for lane in board.live_lanes().filter(|&lane| board.lane(lane).terminal != Side::On) {
        let mut wrap = Some(lane);
        while let Some(unknown) = wrap.filter(|&wrap| depths[wrap as usize] == 0) {
            nest.push(unknown);
            wrap = next_wrap_inside(board, unknown);
        }
        let inner = wrap.map_or(0, |known| depths[known as usize]);
        (inner + 1..)
            .zip(nest.drain(..).rev())
            .for_each(|(depth, wrap)| depths[wrap as usize] = depth);
    }
    depths
}

/// The nearest visit that runs between this wrap and its terminal.
fn next_wrap_inside(board: &Board, lane: u32) -> Option<u32> {
    let (mesh, wrap) = (&board.mesh, board.lane(lane));
    let vertex = mesh.origin(wrap.edge);
    // Between two straight wraps, a U-turn is seen from one end only.
    [lane, wrap.previous].into_iter().find_map(|end| {
        // The half-edge whose face is further on, as we circle the vertex towards the terminal.
        let mut ahead = board.lane(end).half(wrap.terminal);
        let mut met = board.lane(end).towards(ahead);
        while met == NONE {
            let is_outward = mesh.origin(ahead) == vertex;
            ahead = if is_outward { mesh.turn(ahead) } else { mesh.next(ahead) ^ 1 };
            met = mesh.outer_lane(ahead ^ 1);
        }
        let visit = if board.start(met) == vertex { met } else { board.lane(met).next };
        (board.lane(visit).terminal == board.lane(met).side_of(ahead)).then_some(visit)
    })
}
