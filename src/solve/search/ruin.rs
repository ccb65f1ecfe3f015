//! Ruin and recreate, with the blinks of Christiaens and Vanden Berghe: let a few neighbouring
//! terminals go, and put them back in random order.

use crate::planar::{EmbeddedCurves, Inserter, VertexId};
use crate::solve::metropolis::tolerance;
use fastrand::Rng;

const LARGEST_RUIN: usize = 7;

/// So many neighbours are candidates for a ruin, however high the degrees are.
const LARGEST_FRONTIER: usize = 32;

/// Distances from the centre are stretched by up to this share, so that ruins vary in shape.
const DISTORTION: f64 = 0.5;

/// The estimate of an insertion's cost may be too high by this factor.
const SLACK: f64 = 1.2;

/// The probability that an insertion overlooks a segment.
const BLINK: f32 = 0.05;

#[derive(Default)]
pub(super) struct RuinAndRecreate {
    inserter: Inserter,
    ruined: Vec<VertexId>,
    centres: Vec<VertexId>,
    /// Neighbours of the ruined vertices, by their distorted distance from the centre.
    frontier: Vec<(f64, VertexId)>,
}

impl RuinAndRecreate {
    /// Tries one move round `centre`, and leaves it uncommitted. The temperature is in local spacings.
    pub(super) fn attempt(
        &mut self,
        curves: &mut EmbeddedCurves,
        centre: VertexId,
        temperature: f64,
        rng: &mut Rng,
    ) {
        let tolerance = tolerance(temperature * f64::from(curves.mesh.spacings[centre]), rng);
        let before = curves.savepoint();
        self.ruin(curves, centre, rng.usize(1..=LARGEST_RUIN), rng);
        let is_done = self.recreate(curves, before.length + tolerance, rng).is_some();
        for &vertex in &self.ruined {
            curves.mesh[vertex].loose = false;
        }
        if !is_done || curves.length >= before.length + tolerance {
            curves.roll_back_to(&before);
        }
        curves.work += 4;
    }

    /// Tries moves that only shorten, where the curves have changed since the last commit.
    pub(super) fn polish(&mut self, curves: &mut EmbeddedCurves, moves: usize, rng: &mut Rng) {
        let mut centres = std::mem::take(&mut self.centres);
        centres.clear();
        centres.extend(curves.vacated_edges().iter().map(|&edge| curves.mesh.origin(edge)));
        centres.sort_unstable();
        centres.dedup();
        centres.retain(|&vertex| curves.is_movable(vertex));
        rng.shuffle(&mut centres);
        for &centre in centres.iter().cycle().take(moves) {
            self.attempt(curves, centre, 0.0, rng);
        }
        self.centres = centres;
    }

    fn ruin(&mut self, curves: &mut EmbeddedCurves, centre: VertexId, size: usize, rng: &mut Rng) {
        self.ruined.clear();
        self.frontier.clear();
        let mut vertex = centre;
        loop {
            curves.loosen(vertex);
            self.ruined.push(vertex);
            if self.ruined.len() == size {
                return;
            }
            for spoke in curves.mesh.spokes(vertex) {
                let other = curves.mesh.target(spoke);
                let is_new = !curves.mesh[other].loose
                    && self.frontier.iter().all(|&(_, known)| known != other);
                if is_new && curves.is_movable(other) && self.frontier.len() < LARGEST_FRONTIER {
                    let key = curves.mesh.distance(centre, other) * (1.0 + DISTORTION * rng.f64());
                    self.frontier.push((key, other));
                }
            }
            let by_key = |&a: &usize, &b: &usize| self.frontier[a].0.total_cmp(&self.frontier[b].0);
            let Some(nearest) = (0..self.frontier.len()).min_by(by_key) else { return };
            vertex = self.frontier.swap_remove(nearest).1;
        }
    }

    fn recreate(&mut self, curves: &mut EmbeddedCurves, longest: f64, rng: &mut Rng) -> Option<()> {
        curves.tighten()?;
        rng.shuffle(&mut self.ruined);
        for &vertex in &self.ruined {
            // Inserting never shortens the curves, so a move can be given up early.
            let allowance = longest - curves.length;
            if allowance < 0.0 {
                return None;
            }
            self.inserter.insert(curves, vertex, allowance * SLACK, BLINK, rng)?;
        }
        Some(())
    }
}
