//! The claim of a length, rounded up so that it holds.

use crate::check::length::{Length, twelfth_digit};
use crate::exact::Number;
use crate::model::{Curve, Problem, TerminalGroup};

/// A short decimal just above the curves' weighted length, fit for `length_at_most`.
pub(crate) fn length_claim(
    problem: Problem,
    terminals: &[TerminalGroup],
    curves: &[Curve],
) -> Number {
    let high = Length::of(problem, terminals, curves).high;
    high.ceil_to(&twelfth_digit(&high))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::Point;

    #[test]
    fn a_claim_is_just_above_the_length() {
        let diagonal = Curve { color: None, points: vec![Point::new(0, 0), Point::new(1, 1)] };
        assert_eq!(length_claim(Problem::Paths, &[], &[diagonal]).to_string(), "1.41421356238");
    }
}
