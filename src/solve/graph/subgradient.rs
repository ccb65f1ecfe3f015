//! Held–Karp multipliers for a tour of one colour, by subgradient steps with momentum.

use crate::check::graph::bound::held_karp;
use crate::check::graph::bound::rotation_system::{HEAVIEST, RotationSystem};
use crate::solve::{Clock, WorkLimit};

/// The darts that are scanned at the default effort, and the least and most steps that this means.
const WORK: f64 = 2e7;
const LEAST_STEPS: f64 = 100.0;
const MOST_STEPS: f64 = 1500.0;
/// The first and the last step size, as shares of the mean distance between terminals.
const FIRST_STEP_SIZE: f64 = 0.3;
const LAST_STEP_SIZE: f64 = 0.001;
const MOMENTUM: f64 = 0.85;

pub(super) struct Multipliers {
    pub best: Vec<u64>,
    pub bound: u64,
    /// Whether the 1-tree is a tour, so that no multipliers do better.
    is_tight: bool,
}

impl Multipliers {
    pub(super) fn new(system: &RotationSystem, terminals: &[usize]) -> Self {
        let mut multipliers = Self { best: vec![0; terminals.len()], bound: 0, is_tight: false };
        multipliers.consider(system, terminals, multipliers.best.clone());
        multipliers
    }

    /// Keeps the values if they are the best so far, and returns the degrees of their 1-tree.
    fn consider(
        &mut self,
        system: &RotationSystem,
        terminals: &[usize],
        values: Vec<u64>,
    ) -> Vec<i32> {
        let tree =
            held_karp::evaluate(system, terminals, &values).expect("the values are in range");
        self.is_tight = tree.degrees.iter().all(|&degree| degree == 2);
        if tree.bound > i128::from(self.bound) {
            (self.bound, self.best) = (tree.bound as u64, values);
        }
        tree.degrees
    }

    pub(super) fn improve(
        &mut self,
        system: &RotationSystem,
        terminals: &[usize],
        effort: f64,
        clock: Clock,
    ) {
        let affordable = (WORK / system.at.len() as f64).clamp(LEAST_STEPS, MOST_STEPS);
        let most = if clock.deadline.is_some() { MOST_STEPS } else { affordable };
        let steps = (most * effort.min(4.0)).ceil();
        let work_limit = WorkLimit::new(steps, clock);
        let spacing = self.bound as f64 / terminals.len() as f64;
        let mut values: Vec<f64> = self.best.iter().map(|&value| value as f64).collect();
        let mut direction = vec![0.0; values.len()];

        for step in 0..steps as u64 {
            if self.is_tight || work_limit.clock.expired() {
                break;
            }
            let least = values.iter().copied().fold(f64::INFINITY, f64::min);
            let whole = values.iter().map(|value| ((value - least).round() as u64).min(HEAVIEST));
            let degrees = self.consider(system, terminals, whole.collect());
            let step_size = spacing
                * FIRST_STEP_SIZE
                * (LAST_STEP_SIZE / FIRST_STEP_SIZE).powf(work_limit.progress(step));
            for ((value, direction), degree) in values.iter_mut().zip(&mut direction).zip(degrees) {
                *direction = MOMENTUM * *direction + (1.0 - MOMENTUM) * f64::from(degree - 2);
                *value += step_size * *direction;
            }
        }
    }
}
