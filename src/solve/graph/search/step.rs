//! One step of the search: take out some lanes near each other, and mend the hole.

use super::board::{BLANK, Board, Id};
use super::marks::Marks;
use super::mend::Mender;
use super::window::Window;
use crate::model::graph::Shape;
use fastrand::Rng;

/// The most lanes that a step cuts, and the greatest chance that it passes over one.
const MOST_CUTS: f64 = 20.0;
const MOST_SPARED: f64 = 0.4;
/// The chances that a step cuts both colours, and that it leads a tree through a random vertex.
const BOTH_COLORS: f64 = 0.85;
const DETOUR: f64 = 0.3;
/// The most by which edges seem heavier, as a share of their weight.
const MOST_NOISE: f32 = 0.5;
/// In units of the spacing: the most that a branch of a tour seems to cost, and what the dead ends
/// of a mended solution are hoped to save.
const MOST_BRANCH_TOLL: f32 = 2.5;
const HOPE: f32 = 0.5;

pub(super) struct Stepper {
    pub mender: Mender,
    pub rng: Rng,
    pub seen: Marks,
    /// The walls by which the last ruin entered its vertices.
    region: Vec<Id>,
    tips: Vec<Id>,
}

impl Stepper {
    pub(super) fn new(seed: u64) -> Self {
        let (mender, seen, region, tips) = Default::default();
        Self { mender, rng: Rng::with_seed(seed), seen, region, tips }
    }

    /// Draws a first solution on an empty board. Short links come first, whatever their colour.
    /// Trees never cut the thickened graph apart, so there is always a way.
    pub(super) fn construct(&mut self, board: &mut Board, whole: &mut Window) {
        let Self { mender, rng, .. } = self;
        let lightest =
            board.weights.iter().copied().filter(|&weight| weight > 0).min().unwrap_or(1);
        let limits = std::iter::successors(Some(lightest as f32 * 1.1), |limit| Some(limit * 1.5));
        let limits = limits.take_while(|limit| limit.is_finite());
        (mender.router.noise, mender.router.salt) = (0.05, rng.u32(..));
        mender.branch_toll = 0.0;
        mender.survey(board, whole, [true; 2], None);
        for limit in limits.clone() {
            if mender.connect(board, |_| limit, false, rng) {
                break;
            }
        }
        for limit in limits {
            if board.shape == Shape::Trees || mender.even_out(board, |_| limit, false, rng) {
                break;
            }
        }
        mender.thin_out(board, whole);
        board.commit(&mut whole.lanes);
    }

    /// Tries a change, and keeps it if it adds at most `allowance`. `spacing` is the usual length
    /// for one terminal.
    pub(super) fn step(
        &mut self,
        board: &mut Board,
        window: &mut Window,
        allowance: u64,
        spacing: f32,
    ) {
        let ceiling = board.length + allowance;
        if self.rebuild(board, window, ceiling, spacing) && board.length <= ceiling {
            board.commit(&mut window.lanes);
        } else {
            board.undo();
        }
        self.mender.router.work += 50;
    }

    fn rebuild(&mut self, board: &mut Board, window: &Window, ceiling: u64, spacing: f32) -> bool {
        let Some(&lane) = self.rng.choice(&window.lanes) else { return false };
        let (start, color) =
            (if board.is_inside(lane) { lane } else { lane ^ 1 }, board.tip(lane).color);
        let is_tour = board.shape == Shape::Tours;
        let both = self.rng.f64() < BOTH_COLORS;
        let ruined = self.ruin(board, start, [both || color == 0, both || color == 1]);
        let Self { mender, rng, .. } = self;
        // A tree that has to pass a random vertex can find a new place to branch.
        let via = rng.choice(&self.region).copied().filter(|&wall| {
            !is_tour
                && rng.f64() < DETOUR
                && board.disc(wall).needs == BLANK
                && ruined[usize::from(color)]
        });
        let vertex = via.map(|wall| board.tip(wall).vertex);
        vertex.into_iter().for_each(|vertex| board.discs[vertex as usize].needs = color);
        let noise = 0.01 + MOST_NOISE * rng.f32().powi(2);
        (mender.router.noise, mender.router.salt) = (noise, rng.u32(..));
        mender.branch_toll = if is_tour { spacing * MOST_BRANCH_TOLL * rng.f32() } else { 0.0 };
        // What is laid may make other lanes needless.
        let hope = if is_tour || via.is_some() { spacing * HOPE } else { 0.0 };
        let limit = |board: &Board| {
            ((ceiling as i64 - board.length as i64) as f32 + hope + 0.01) * (1.0 + noise)
        };
        mender.survey(board, window, ruined, vertex);
        let connected = mender.connect(board, limit, true, rng);
        vertex.into_iter().for_each(|vertex| board.discs[vertex as usize].needs = BLANK);
        if !connected || (is_tour && !mender.even_out(board, limit, true, rng)) {
            return false;
        }
        (0..board.journal.len()).for_each(|at| board.prune(board.journal[at].0));
        true
    }

    /// Cuts some lanes of the chosen colours, outwards from a tip, each with the dead ends that this
    /// leaves. Tells which colours have lost a lane.
    fn ruin(&mut self, board: &mut Board, start: Id, chosen: [bool; 2]) -> [bool; 2] {
        let Self { rng, seen, region, tips, .. } = self;
        let mut cuts = 1
            + (MOST_CUTS * rng.f64() * rng.f64().sqrt()) as usize
            + usize::from(board.shape == Shape::Tours);
        let spare = MOST_SPARED * rng.f64();
        let (mut ruined, mut at) = ([false; 2], 0);
        seen.clear(board.discs.len());
        seen.insert(board.tip(start).vertex);
        region.clear();
        region.push(board.tip(start).dart);
        while let Some(&wall) = region.get(at).filter(|_| cuts > 0) {
            tips.clear();
            tips.extend(board.round(wall));
            rng.shuffle(tips);
            for &tip in tips.iter() {
                let (color, beyond) = (usize::from(board.tip(tip).color), board.tip(tip).dart ^ 1);
                if cuts > 0 && board.is_movable(tip) && chosen[color] && rng.f64() >= spare {
                    board.remove(tip).into_iter().flatten().for_each(|left| board.prune(left));
                    (ruined[color], cuts) = (true, cuts - 1);
                }
                if board.is_inside(beyond) && seen.insert(board.tip(beyond).vertex) {
                    region.push(beyond);
                }
            }
            at += 1;
        }
        self.mender.router.work += 4 * at as u64 + board.journal.len() as u64;
        ruined
    }
}
