//! Finds the exchanges on a board, and prices each by trying it.

use super::board::Board;
use super::exchange::{Exchange, Exchanges, Reading, Word};
use super::mesh::NONE;
use super::ruin::Ruiner;
use crate::solve::floats::determinant;
use fastrand::Rng;
use rustc_hash::FxHashSet;

/// An exchange between lanes this few steps apart does no more than a local move.
const NEAR: usize = 6;

/// The cost in local units below which a single and a double exchange are priced with local moves.
const PROMISING_SINGLE: f64 = 1.0;
const PROMISING_DOUBLE: f64 = 4.0;

/// The number of those moves.
const POLISH: usize = 4;

/// Most rays give up after this many faces, and this share of them never does.
const REACH: usize = 10;
const FAR_RAYS: f64 = 0.1;

pub(super) struct Scout<'b, 'a> {
    board: &'b mut Board<'a>,
    rng: &'b mut Rng,
    ruiner: Ruiner,
    found: Exchanges,
    /// The costs found so far. Many ways lead to the same exchange.
    seen: FxHashSet<u32>,
}

impl<'b, 'a> Scout<'b, 'a> {
    /// The exchanges along a random ray to each side of each lane.
    pub(super) fn survey(board: &'b mut Board<'a>, rng: &'b mut Rng) -> Exchanges {
        let (ruiner, found, seen) = Default::default();
        let mut scout = Self { board, rng, ruiner, found, seen };
        let mut way = Vec::new();
        for lane in scout.board.live_lanes().collect::<Vec<_>>() {
            for side in 0..2 {
                let edge = scout.board.lane(lane).edge ^ side;
                if let Some(word) = shoot(scout.board, lane, edge, &mut way, scout.rng) {
                    scout.price(&way, word);
                }
            }
        }
        scout.found
    }

    fn price(&mut self, way: &[u32], word: Word) {
        let board = &mut *self.board;
        let unit = f64::from(board.mesh.vertex(board.mesh.origin(way[0])).unit);
        let depth = word.depth(board, way[0]);
        let is_local =
            word.pairs().any(|[a, b]| is_soon_after(board, a, b) || is_soon_after(board, b, a));
        let is_double = word.lanes().len() == 4;
        let is_done = board.exchange(way, depth).and_then(|()| board.tighten()).is_some();
        if is_done && self.seen.insert((board.growth() as f32).to_bits()) {
            // Local moves take back much of what an exchange costs, most of all for a double one.
            let limit = if is_double { PROMISING_DOUBLE } else { PROMISING_SINGLE };
            let is_polished = !is_local && board.growth() < limit * unit;
            if is_polished {
                self.ruiner.polish(board, POLISH, self.rng);
            }
            let start = self.found.steps.len();
            self.found.steps.extend(way);
            let (steps, cost) = (start..self.found.steps.len(), board.growth());
            self.found.all.push(Exchange { steps, depth, cost, unit, is_polished });
        }
        board.roll_back();
    }
}

fn is_soon_after(board: &Board, from: u32, to: u32) -> bool {
    let next = |&lane: &u32| Some(board.lane(lane).next).filter(|&next| next != NONE);
    std::iter::successors(Some(from), next).take(NEAR).any(|lane| lane == to)
}

/// Follows a random ray from a lane into the face of `first`, a half of its edge. If the lanes on
/// the way make an exchange, returns them, and leaves the half-edges crossed in `way`.
fn shoot(
    board: &mut Board,
    lane: u32,
    first: u32,
    way: &mut Vec<u32>,
    rng: &mut Rng,
) -> Option<Word> {
    let mesh = &board.mesh;
    let mut word = Word::default();
    let mut reading = word.read(board, lane, first);
    way.clear();
    way.push(first);
    let (a, b) = (mesh.vertex(mesh.origin(first)).xy, mesh.vertex(mesh.target(first)).xy);
    let (dx, dy) = (b[0] - a[0], b[1] - a[1]);
    let (along, slant) = (rng.f64(), 2.0 * rng.f64() - 1.0);
    let (from, rise) = ([a[0] + along * dx, a[1] + along * dy], 1.0 - slant.abs());
    let to = [from[0] + slant * dx - rise * dy, from[1] + rise * dx + slant * dy];
    // The way keeps between the vertices on the left and the others, so it cannot meet itself.
    let is_left = |xy| determinant(from, to, xy) > 0.0;
    // Good exchanges are nearly all close by, but between clusters none is.
    let reach = if !is_left(a) || is_left(b) {
        0
    } else if rng.f64() < FAR_RAYS {
        usize::MAX
    } else {
        REACH
    };
    let mut edge = first;
    while reading == Reading::Open && way.len() <= reach && mesh.next(edge) != NONE {
        let [right, left] = mesh.other_sides(edge);
        let exit = if is_left(mesh.vertex(mesh.origin(left)).xy) { right } else { left };
        edge = exit ^ 1;
        if edge == first {
            return None;
        }
        way.push(edge);
        reading = word.read(board, mesh.outer_lane(exit), edge);
    }
    board.work += 2 + way.len() as u64;
    let is_cuttable = |[one, other]: [u32; 2]| !board.are_consecutive(one, other);
    (reading == Reading::Complete && word.pairs().all(is_cuttable)).then_some(word)
}
