//! One ruin-and-recreate move: take out some segments near each other, and repair the solution.

use super::half_edges::{BLANK, EmbeddedSolution, Id};
use super::repair::Repairer;
use super::stamped_set::StampedSet;
use super::window::Window;
use crate::model::graph::Shape;
use fastrand::Rng;

/// The most segments that a step cuts, and the greatest chance that it passes over one.
const MOST_CUTS: f64 = 20.0;
const MOST_SPARED: f64 = 0.4;
/// The chances that a step cuts both colours, and that it leads a tree through a random vertex.
const BOTH_COLORS: f64 = 0.85;
const DETOUR: f64 = 0.3;
/// The most by which edges seem heavier, as a share of their weight.
const MOST_NOISE: f32 = 0.5;
/// In units of the spacing: the most that a branch of a tour seems to cost, and what the dead ends
/// of a repaired solution are expected to save.
const MOST_BRANCH_PENALTY: f32 = 2.5;
const EXPECTED_SAVING: f32 = 0.5;

pub(super) struct RuinRecreate {
    pub repairer: Repairer,
    pub rng: Rng,
    pub seen: StampedSet,
    /// The sentinels by which the last ruin entered its vertices.
    region: Vec<Id>,
    halves: Vec<Id>,
}

impl RuinRecreate {
    pub(super) fn new(seed: u64) -> Self {
        let (repairer, seen, region, halves) = Default::default();
        Self { repairer, rng: Rng::with_seed(seed), seen, region, halves }
    }

    /// Draws a first solution from nothing. Short links come first, whatever their colour.
    /// Trees never cut the thickened graph apart, so there is always a way.
    pub(super) fn construct(&mut self, solution: &mut EmbeddedSolution, whole: &mut Window) {
        let Self { repairer, rng, .. } = self;
        let lightest =
            solution.weights.iter().copied().filter(|&weight| weight > 0).min().unwrap_or(1);
        let limits = std::iter::successors(Some(lightest as f32 * 1.1), |limit| Some(limit * 1.5));
        let limits = limits.take_while(|limit| limit.is_finite());
        (repairer.router.noise, repairer.router.salt) = (0.05, rng.u32(..));
        repairer.branch_penalty = 0.0;
        repairer.find_pieces(solution, whole, [true; 2], None);
        for limit in limits.clone() {
            if repairer.connect(solution, |_| limit, false, rng) {
                break;
            }
        }
        for limit in limits {
            if solution.shape == Shape::Trees
                || repairer.fix_parity(solution, |_| limit, false, rng)
            {
                break;
            }
        }
        repairer.break_cycles(solution, whole);
        solution.commit(&mut whole.segments);
    }

    /// Tries a change, and keeps it if it adds at most `allowance`. `spacing` is the usual length
    /// for one terminal.
    pub(super) fn step(
        &mut self,
        solution: &mut EmbeddedSolution,
        window: &mut Window,
        allowance: u64,
        spacing: f32,
    ) {
        let ceiling = solution.length + allowance;
        if self.rebuild(solution, window, ceiling, spacing) && solution.length <= ceiling {
            solution.commit(&mut window.segments);
        } else {
            solution.undo();
        }
        self.repairer.router.work += 50;
    }

    fn rebuild(
        &mut self,
        solution: &mut EmbeddedSolution,
        window: &Window,
        ceiling: u64,
        spacing: f32,
    ) -> bool {
        let Some(&segment) = self.rng.choice(&window.segments) else { return false };
        let (start, color) = (
            if solution.is_inside(segment) { segment } else { segment ^ 1 },
            solution.half(segment).color,
        );
        let is_tour = solution.shape == Shape::Tours;
        let both = self.rng.f64() < BOTH_COLORS;
        let ruined = self.ruin(solution, start, [both || color == 0, both || color == 1]);
        let Self { repairer, rng, .. } = self;
        // A tree that has to pass a random vertex can find a new place to branch.
        let via = rng.choice(&self.region).copied().filter(|&sentinel| {
            !is_tour
                && rng.f64() < DETOUR
                && solution.disc(sentinel).needs == BLANK
                && ruined[usize::from(color)]
        });
        let vertex = via.map(|sentinel| solution.half(sentinel).vertex);
        vertex.into_iter().for_each(|vertex| solution.discs[vertex as usize].needs = color);
        let noise = 0.01 + MOST_NOISE * rng.f32().powi(2);
        (repairer.router.noise, repairer.router.salt) = (noise, rng.u32(..));
        repairer.branch_penalty =
            if is_tour { spacing * MOST_BRANCH_PENALTY * rng.f32() } else { 0.0 };
        // What is laid may make other segments needless.
        let saving = if is_tour || via.is_some() { spacing * EXPECTED_SAVING } else { 0.0 };
        let limit = |solution: &EmbeddedSolution| {
            ((ceiling as i64 - solution.length as i64) as f32 + saving + 0.01) * (1.0 + noise)
        };
        repairer.find_pieces(solution, window, ruined, vertex);
        let connected = repairer.connect(solution, limit, true, rng);
        vertex.into_iter().for_each(|vertex| solution.discs[vertex as usize].needs = BLANK);
        if !connected || (is_tour && !repairer.fix_parity(solution, limit, true, rng)) {
            return false;
        }
        (0..solution.journal.len()).for_each(|at| solution.prune(solution.journal[at].0));
        true
    }

    /// Cuts some segments of the chosen colours, outwards from a half-edge, each with the dead ends
    /// that this leaves. Tells which colours have lost a segment.
    fn ruin(&mut self, solution: &mut EmbeddedSolution, start: Id, chosen: [bool; 2]) -> [bool; 2] {
        let Self { rng, seen, region, halves, .. } = self;
        let mut cuts = 1
            + (MOST_CUTS * rng.f64() * rng.f64().sqrt()) as usize
            + usize::from(solution.shape == Shape::Tours);
        let spare = MOST_SPARED * rng.f64();
        let (mut ruined, mut at) = ([false; 2], 0);
        seen.clear(solution.discs.len());
        seen.insert(solution.half(start).vertex);
        region.clear();
        region.push(solution.half(start).dart);
        while let Some(&sentinel) = region.get(at).filter(|_| cuts > 0) {
            halves.clear();
            halves.extend(solution.round(sentinel));
            rng.shuffle(halves);
            for &half in halves.iter() {
                let (color, beyond) =
                    (usize::from(solution.half(half).color), solution.half(half).dart ^ 1);
                if cuts > 0 && solution.is_movable(half) && chosen[color] && rng.f64() >= spare {
                    solution
                        .remove(half)
                        .into_iter()
                        .flatten()
                        .for_each(|left| solution.prune(left));
                    (ruined[color], cuts) = (true, cuts - 1);
                }
                if solution.is_inside(beyond) && seen.insert(solution.half(beyond).vertex) {
                    region.push(beyond);
                }
            }
            at += 1;
        }
        self.repairer.router.work += 4 * at as u64 + solution.journal.len() as u64;
        ruined
    }
}
