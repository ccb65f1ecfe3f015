//! The rule by which every annealer here accepts a move.

use fastrand::Rng;

/// By how much the next move may lengthen a solution. The temperature is a length.
pub(super) fn tolerance(temperature: f64, rng: &mut Rng) -> f64 {
    -temperature * (1.0 - rng.f64()).ln()
}
