//! Rounding up, for claims that have to hold.

use crate::check::length::{Length, twelfth_digit};
use crate::exact::Number;
use crate::model::{Curve, Problem, TerminalGroup};
use num_bigint::BigInt;

impl Number {
    pub(crate) fn ceil(&self) -> BigInt {
        -(-self).floor()
    }
}

/// A short decimal just above the curves' weighted length, fit for `length_at_most`.
pub(crate) fn length_claim(
    problem: Problem,
    terminals: &[TerminalGroup],
    curves: &[Curve],
) -> Number {
    let high = Length::of(problem, terminals, curves).high;
    let unit = twelfth_digit(&high);
    &Number::from((&high / &unit).ceil()) * &unit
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
