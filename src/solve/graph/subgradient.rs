//! Held–Karp multipliers for a tour of one colour, by subgradient steps with momentum.

use crate::check::graph::bound::held_karp;
use crate::check::graph::bound::mesh::{HEAVIEST, Mesh};
use crate::solve::Clock;
use std::time::Instant;

/// The darts that are scanned at the default effort, and the least and most steps that this means.
const WORK: f64 = 2e7;
const STEPS: [f64; 2] = [100.0, 1500.0];
/// The first and the last stride, as shares of the mean distance between terminals.
const STRIDES: [f64; 2] = [0.3, 0.001];
const MOMENTUM: f64 = 0.85;

pub(super) struct Multipliers {
    pub best: Vec<u64>,
    pub bound: u64,
    /// Whether the 1-tree is a tour, so that no multipliers do better.
    is_tight: bool,
}

impl Multipliers {
    pub(super) fn new(mesh: &Mesh, terminals: &[usize]) -> Self {
        let mut multipliers = Self { best: vec![0; terminals.len()], bound: 0, is_tight: false };
        multipliers.consider(mesh, terminals, multipliers.best.clone());
        multipliers
    }

    /// Keeps the values if they are the best so far, and returns the degrees of their 1-tree.
    fn consider(&mut self, mesh: &Mesh, terminals: &[usize], values: Vec<u64>) -> Vec<i32> {
        let tree = held_karp::evaluate(mesh, terminals, &values).expect("the values are in range");
        self.is_tight = tree.degrees.iter().all(|&degree| degree == 2);
        if tree.bound > i128::from(self.bound) {
            (self.bound, self.best) = (tree.bound as u64, values);
        }
        tree.degrees
    }

    pub(super) fn improve(&mut self, mesh: &Mesh, terminals: &[usize], effort: f64, clock: Clock) {
        let affordable = (WORK / mesh.at.len() as f64).clamp(STEPS[0], STEPS[1]);
        let most = if clock.deadline.is_some() { STEPS[1] } else { affordable };
        let steps = (most * effort.min(4.0)).ceil();
        let timing = clock.remaining().map(|span| (Instant::now(), span));
        let spacing = self.bound as f64 / terminals.len() as f64;
        let mut values: Vec<f64> = self.best.iter().map(|&value| value as f64).collect();
        let mut direction = vec![0.0; values.len()];

        for step in 0..steps as usize {
            if self.is_tight || clock.expired() {
                break;
            }
            let least = values.iter().copied().fold(f64::INFINITY, f64::min);
            let whole = values.iter().map(|value| ((value - least).round() as u64).min(HEAVIEST));
            let degrees = self.consider(mesh, terminals, whole.collect());
            let timed = timing.map_or(0.0, |(start, span)| start.elapsed().div_duration_f64(span));
            let progress = (step as f64 / steps).max(timed);
            let stride = spacing * STRIDES[0] * (STRIDES[1] / STRIDES[0]).powf(progress);
            for ((value, direction), degree) in values.iter_mut().zip(&mut direction).zip(degrees) {
                *direction = MOMENTUM * *direction + (1.0 - MOMENTUM) * f64::from(degree - 2);
                *value += stride * *direction;
            }
        }
    }
}
