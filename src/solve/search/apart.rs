//! Pulls touching curves apart into strictly disjoint polygons.
//!
//! A visit that wraps its terminal, with `k - 1` other wraps between them, follows the square of
//! radius `k · gap` round the terminal. A pin stays on its terminal.

use super::board::{Board, Side};
use super::mesh::NONE;
use super::sites::{determinant, distance, power_of_ten_below};
use crate::exact::{Number, Point};
use rayon::prelude::*;
use std::cmp::Ordering::{Equal, Greater, Less};

/// Pulling apart adds at most the length divided by this.
const LENGTH_PER_ALLOWANCE: i64 = 20_000_000;

/// The corner of a square that touches a line on its left, for each quadrant of its direction.
const CORNERS: [[i64; 2]; 4] = [[1, -1], [1, 1], [-1, 1], [-1, -1]];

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
        // A wrap of depth k adds less than 7k gaps.
        let affordable = &length / &(7 * all_depths.max(1) * LENGTH_PER_ALLOWANCE).into();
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

/// The way round the middle one of three points, `radius` gaps from it. The point stays on the
/// left for a positive radius, and on the right for a negative one.
pub(crate) fn wrap_corners(
    [before, terminal, after]: [&Point; 3],
    radius: i64,
    gap: &Number,
) -> impl Iterator<Item = Point> {
    let (arriving, leaving) = (quadrant(before, terminal), quadrant(terminal, after));
    let (turns, step) = match radius.cmp(&0) {
        Greater => ((4 + leaving - arriving) % 4, 1),
        Less => ((4 + arriving - leaving) % 4, 3),
        Equal => (0, 0),
    };
    (0..=turns).map(move |turn| {
        let [x, y] =
            CORNERS[(arriving + step * turn) % 4].map(|unit| gap * &(unit * radius).into());
        Point::new(&terminal.x + &x, &terminal.y + &y)
    })
}

/// The quadrants are half open, which settles directions along an axis.
fn quadrant(from: &Point, to: &Point) -> usize {
    match (to.x.cmp(&from.x), to.y.cmp(&from.y)) {
        (Greater, Greater | Equal) => 0,
        (_, Greater) => 1,
        (Less, _) => 2,
        _ => 3,
    }
}

/// Flips away the faces whose corners are truly on a line. A lane that ran over a terminal then
/// visits it, with a straight wrap.
pub(super) fn remove_flat_faces(board: &mut Board) -> Option<()> {
    let spans_apex = |board: &Board, edge: u32| {
        let (mesh, sites) = (&board.mesh, board.mesh.sites);
        mesh.next(edge) != NONE && {
            let corners = [mesh.origin(edge), mesh.target(mesh.next(edge)), mesh.target(edge)];
            let [a, b, c] = corners.map(|corner| sites.point(corner));
            sites.orientation(corners) == Equal && (a < b) == (b < c)
        }
    };
    let edges = (0..board.mesh.edges.len() as u32).into_par_iter();
    let mut flat: Vec<u32> = edges.filter(|&edge| spans_apex(board, edge)).collect();
    while let Some(edge) = flat.pop() {
        if !spans_apex(board, edge) {
            continue;
        }
        let beyond = board.mesh.other_sides(edge ^ 1);
        if let Some(longer) = beyond.into_iter().find(|&side| spans_apex(board, side)) {
            flat.extend([edge, longer]);
            continue;
        }
        board.slide_all(edge)?;
        board.mesh.flip(edge);
        board.forget();
        for half in [edge, edge ^ 1] {
            flat.push(half);
            flat.extend(board.mesh.other_sides(half));
        }
    }
    Some(())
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
