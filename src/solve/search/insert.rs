//! Brings a terminal to its level, by dragging to it the curves that are in the way.

use super::board::Board;
use super::lane::Side;
use super::mesh::NONE;
use fastrand::Rng;

/// A lane behind an edge is taken to cost at least this share of the edge's detour.
const OPTIMISM: f64 = 0.7;

/// An edge that the terminal sees at least a part of, with its face towards the terminal.
#[derive(Clone, Copy)]
struct View {
    edge: u32,
    /// The view through which this one is seen.
    parent: u32,
    /// The vertices that bound the view on the right and on the left, with their distances.
    bounds: [(u32, f64); 2],
    /// The lengths of the ways from the terminal to the edge's origin and target.
    reach: [f64; 2],
    /// The estimated cost of pushing the lanes that lie before the edge.
    pushing: f64,
    /// The number of curves between the face and the terminal's level.
    missing: u8,
}

/// The lane to drag: it is number `depth` of the bundle of a view.
#[derive(Clone, Copy)]
struct Choice {
    view: u32,
    depth: usize,
}

/// Reused space for the search of a lane.
#[derive(Default)]
pub(super) struct Inserter {
    views: Vec<View>,
}

impl Inserter {
    /// Makes a loose vertex an obstacle at its wanted level. Gives up if that seems to cost more
    /// than `allowance`, and overlooks each possible lane with the probability `blink`.
    pub(super) fn insert(
        &mut self,
        board: &mut Board,
        vertex: u32,
        allowance: f64,
        blink: f32,
        rng: &mut Rng,
    ) -> Option<()> {
        let terminal = board.mesh.vertex_mut(vertex);
        terminal.loose = false;
        if terminal.level == terminal.wanted {
            return Some(());
        }
        self.look_around(board, vertex);
        let choice = self.cheapest_lane(board, vertex, allowance, blink, rng);
        board.work += self.views.len() as u64;
        self.drag(board, vertex, choice?)
    }

    fn look_around(&mut self, board: &Board, vertex: u32) {
        let mesh = &board.mesh;
        let terminal = mesh.vertex(vertex);
        let missing = terminal.level.abs_diff(terminal.wanted).div_ceil(2);
        let corner = |corner: u32| (corner, mesh.distance(vertex, corner));
        let mut right = corner(mesh.target(terminal.out));
        self.views.clear();
        for spoke in mesh.spokes(vertex) {
            let edge = mesh.next(spoke);
            let left = corner(mesh.target(edge));
            let (bounds, reach) = ([right, left], [right.1, left.1]);
            self.views.push(View { edge, parent: NONE, bounds, reach, pushing: 0.0, missing });
            right = left;
        }
    }

    /// Looks through the faces, nearest first, while a cheaper lane may lie behind them.
    fn cheapest_lane(
        &mut self,
        board: &Board,
        vertex: u32,
        mut least: f64,
        blink: f32,
        rng: &mut Rng,
    ) -> Option<Choice> {
        let mesh = &board.mesh;
        let wanted = mesh.vertex(vertex).wanted;
        let mut best = None;
        let mut index = 0;
        'views: while let Some(mut view) = self.views.get(index).copied() {
            let place = index as u32;
            index += 1;
            let detour = (view.reach[0] + view.reach[1] - mesh.length(view.edge)).max(0.0);
            for (depth, lane) in board.bundle(view.edge).enumerate() {
                let (from, to) = (mesh.origin(view.edge), mesh.target(view.edge));
                if mesh.vertex(from).locked || mesh.vertex(to).locked {
                    continue 'views;
                }
                let curve = board.lane(lane).curve;
                let beyond = board.lane(lane).side_of(view.edge).opposite().level(curve);
                // The least positive cost makes fewer lanes win where floats see no distance.
                view.pushing += (detour - release(board, lane, vertex, &view)).max(1e-200);
                if wanted == beyond || wanted == Side::On.level(curve) {
                    if view.pushing < least && rng.f32() >= blink {
                        (least, best) = (view.pushing, Some(Choice { view: place, depth }));
                    }
                    continue 'views;
                }
                view.missing = beyond.abs_diff(wanted).div_ceil(2);
            }
            let hope = view.pushing + OPTIMISM * f64::from(view.missing) * detour;
            if hope < least && mesh.next(view.edge ^ 1) != NONE {
                self.look_beyond(board, vertex, View { parent: place, ..view });
            }
        }
        best
    }

    #[inline]
    fn look_beyond(&mut self, board: &Board, vertex: u32, view: View) {
        let mesh = &board.mesh;
        let [right_side, left_side] = mesh.other_sides(view.edge ^ 1);
        let apex = mesh.origin(left_side);
        let [right, left] = view.bounds;
        let around = |(corner, reach): (u32, f64)| {
            if mesh.vertex(corner).loose {
                mesh.distance(vertex, apex)
            } else {
                reach + mesh.distance(corner, apex)
            }
        };
        let mut see = |edge, bounds, reach| self.views.push(View { edge, bounds, reach, ..view });
        if mesh.turns_left(vertex, left.0, apex) {
            see(right_side, view.bounds, [view.reach[0], around(left)]);
        } else if mesh.turns_left(vertex, apex, right.0) {
            see(left_side, view.bounds, [around(right), view.reach[1]]);
        } else {
            let middle = (apex, mesh.distance(vertex, apex));
            see(right_side, [right, middle], [view.reach[0], middle.1]);
            see(left_side, [middle, left], [middle.1, view.reach[1]]);
        }
    }

    fn drag(&self, board: &mut Board, vertex: u32, choice: Choice) -> Option<()> {
        let mut view = &self.views[choice.view as usize];
        let mut count = choice.depth + 1;
        while view.parent != NONE {
            for _ in 0..count {
                board.slide(view.edge)?;
            }
            view = &self.views[view.parent as usize];
            count = board.bundle(view.edge).count();
        }
        let wanted = board.mesh.vertex(vertex).wanted;
        for left in (0..count).rev() {
            let lane = board.slide(view.edge)?;
            let is_pin = left == 0 && wanted % 2 == 1;
            let visit = board.edit(lane);
            visit.terminal = if is_pin { Side::On } else { visit.terminal.opposite() };
        }
        board.set_level(vertex, wanted);
        board.tighten()
    }
}

/// An estimate of the length saved where a lane, dragged to `vertex`, comes off its own ends.
#[inline]
fn release(board: &Board, lane: u32, vertex: u32, view: &View) -> f64 {
    let (mesh, lane) = (&board.mesh, board.lane(lane));
    let pull = lane.side_of(view.edge);
    let (start, end) = (mesh.origin(lane.edge), mesh.target(lane.edge));
    let saving = |corner: u32, far: u32| {
        mesh.distance(far, corner) + mesh.distance(corner, vertex) - mesh.distance(far, vertex)
    };
    let mut saved = 0.0;
    if lane.terminal == pull.opposite() {
        let before = board.start(lane.previous);
        if Side::left_if(mesh.turns_left(before, start, vertex)) == pull {
            saved += saving(start, before);
        }
    }
    let following = board.lane(lane.next);
    if following.terminal == pull.opposite() {
        let after = mesh.target(following.edge);
        if Side::left_if(mesh.turns_left(vertex, end, after)) == pull {
            saved += saving(end, after);
        }
    }
    saved
}
