//! The rule by which every annealer here accepts a move.

use fastrand::Rng;

/// By how much the next move may lengthen a solution. `heat` is the temperature as a length.
pub(super) fn tolerance(heat: f64, rng: &mut Rng) -> f64 {
    -heat * (1.0 - rng.f64()).ln()
}
