//! The local move: let a few neighbouring terminals go, and put them back in random order.

use super::board::Board;
use super::insert::Inserter;
use crate::solve::metropolis::tolerance;
use fastrand::Rng;

const LARGEST_RUIN: usize = 7;

/// So many neighbours are candidates for a ruin, however high the degrees are.
const LARGEST_FRONTIER: usize = 32;

/// Distances from the centre are stretched by up to this share, so that ruins vary in shape.
const DISTORTION: f64 = 0.5;

/// The estimate of an insertion's cost may be too high by this factor.
const SLACK: f64 = 1.2;

/// The probability that an insertion overlooks a lane.
const BLINK: f32 = 0.05;

#[derive(Default)]
pub(super) struct Ruiner {
    inserter: Inserter,
    ruined: Vec<u32>,
    centres: Vec<u32>,
    /// Neighbours of the ruined vertices, by their distorted distance from the centre.
    frontier: Vec<(f64, u32)>,
}

impl Ruiner {
    /// Tries one move round `centre`, and leaves it uncommitted. The temperature is in local units.
    pub(super) fn attempt(
        &mut self,
        board: &mut Board,
        centre: u32,
        temperature: f64,
        rng: &mut Rng,
    ) {
        let heat = temperature * f64::from(board.mesh.vertex(centre).unit);
        let tolerance = tolerance(heat, rng);
        let mark = board.mark();
        self.ruin(board, centre, rng.usize(1..=LARGEST_RUIN), rng);
        let is_done = self.recreate(board, mark.length + tolerance, rng).is_some();
        for &vertex in &self.ruined {
            board.mesh.vertex_mut(vertex).loose = false;
        }
        if !is_done || board.length >= mark.length + tolerance {
            board.roll_back_to(&mark);
        }
        board.work += 4;
    }

    /// Tries moves that only shorten, where the curves have changed since the last commit.
    pub(super) fn polish(&mut self, board: &mut Board, moves: usize, rng: &mut Rng) {
        let mut centres = std::mem::take(&mut self.centres);
        centres.clear();
        centres.extend(board.vacated_edges().iter().map(|&edge| board.mesh.origin(edge)));
        centres.sort_unstable();
        centres.dedup();
        centres.retain(|&vertex| board.is_movable(vertex));
        rng.shuffle(&mut centres);
        for &centre in centres.iter().cycle().take(moves) {
            self.attempt(board, centre, 0.0, rng);
        }
        self.centres = centres;
    }

    fn ruin(&mut self, board: &mut Board, centre: u32, size: usize, rng: &mut Rng) {
        self.ruined.clear();
        self.frontier.clear();
        let mut vertex = centre;
        loop {
            board.loosen(vertex);
            self.ruined.push(vertex);
            if self.ruined.len() == size {
                return;
            }
            for spoke in board.mesh.spokes(vertex) {
                let other = board.mesh.target(spoke);
                let is_new = !board.mesh.vertex(other).loose
                    && self.frontier.iter().all(|&(_, known)| known != other);
                if is_new && board.is_movable(other) && self.frontier.len() < LARGEST_FRONTIER {
                    let key = board.mesh.distance(centre, other) * (1.0 + DISTORTION * rng.f64());
                    self.frontier.push((key, other));
                }
            }
            let by_key = |&a: &usize, &b: &usize| self.frontier[a].0.total_cmp(&self.frontier[b].0);
            let Some(nearest) = (0..self.frontier.len()).min_by(by_key) else { return };
            vertex = self.frontier.swap_remove(nearest).1;
        }
    }

    fn recreate(&mut self, board: &mut Board, longest: f64, rng: &mut Rng) -> Option<()> {
        board.tighten()?;
        rng.shuffle(&mut self.ruined);
        for &vertex in &self.ruined {
            // Inserting never shortens the curves, so a move can be given up early.
            let allowance = longest - board.length;
            if allowance < 0.0 {
                return None;
            }
            self.inserter.insert(board, vertex, allowance * SLACK, BLINK, rng)?;
        }
        Some(())
    }
}
