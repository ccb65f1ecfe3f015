//! Decimals for reading, rounded in exact arithmetic so that they show only digits that are known.

use super::Number;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use std::fmt;

/// Every decimal of so many digits survives the trip through a float.
const FLOAT_DIGITS: i32 = 15;
/// The significant digits of a figure that only illustrates an exact number.
const SHORT_DIGITS: i32 = 12;

/// A whole number of units in the decimal place `10^place`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rounded {
    units: BigInt,
    place: i32,
}

impl Number {
    /// The `e` with `10^e ≤ |self| < 10^(e+1)`; none for zero.
    pub(crate) fn magnitude(&self) -> Option<i32> {
        let ([top, bottom], size) = (self.bits(), self.abs());
        let above = ((top - bottom + 1) as f64 * std::f64::consts::LOG10_2).ceil() as i32;
        (above - 3..=above).rev().find(|&exponent| Self::decimal(1, exponent) <= size)
    }

    /// The floor of `self / 10^place + halves / 2`.
    fn units(&self, place: i32, halves: u8) -> BigInt {
        let ((top, bottom), (up, down)) = (self.parts(), Self::decimal(1, -place).parts());
        let (top, bottom) = (top * up, bottom * down);
        (top * 2u8 + &bottom * halves).div_floor(&(bottom * 2u8))
    }
}

impl Rounded {
    /// The nearest multiple of `10^place`.
    pub(crate) fn at(number: &Number, place: i32) -> Self {
        Self { units: number.units(place, 1), place }
    }

    /// The nearest decimal of twelve digits.
    pub(crate) fn short(number: &Number) -> Self {
        Self::at(number, number.magnitude().map_or(0, |first| first + 1 - SHORT_DIGITS))
    }

    /// A figure that is within one unit of its last place of every number between the bounds. It
    /// ends at the place `finest` or before, and a float shows the same digits.
    pub(crate) fn between([low, high]: &[Number; 2], finest: Option<i32>) -> Self {
        let middle = &(low + high) / &2.into();
        let first = middle.magnitude().unwrap_or(0);
        let known = (high - low).magnitude().map(|width| width + 1).max(finest);
        let rounded =
            |digits: i32| Self::at(&middle, known.unwrap_or(i32::MIN).max(first + 1 - digits));
        let mut longer = [FLOAT_DIGITS + 2, FLOAT_DIGITS + 1].into_iter().map(rounded);
        longer.find(Self::survives_a_float).unwrap_or_else(|| rounded(FLOAT_DIGITS))
    }

    /// The number itself if a float shows its digits, or else a figure just below it.
    pub(crate) fn down(number: &Number) -> Self {
        let nearest = Self::between(&[number.clone(), number.clone()], None);
        if nearest.value() <= *number {
            return nearest;
        }
        let place = number.magnitude().unwrap_or(0) + 1 - FLOAT_DIGITS;
        Self { units: number.units(place, 0), place }
    }

    /// The least multiple of `10^place` that is at least the number.
    pub(crate) fn up(number: &Number, place: i32) -> Self {
        Self { units: -(-number).units(place, 0), place }
    }

    pub(crate) fn value(&self) -> Number {
        Number::decimal(self.units.clone(), self.place)
    }

    /// The nearest float; infinite or zero where the figure is beyond their range.
    pub(crate) fn to_f64(&self) -> f64 {
        self.value().to_f64()
    }

    /// Whether the shortest text of the nearest float is this same number.
    pub(crate) fn survives_a_float(&self) -> bool {
        format!("{:e}", self.to_f64()).parse().is_ok_and(|read: Number| read == self.value())
    }
}

/// It takes an exponent if it is very small, or would need zeros that stand for unknown digits.
impl fmt::Display for Rounded {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let digits = self.units.abs().to_string();
        let exponent = self.place + digits.len() as i32 - 1;
        if self.units.is_zero() || (self.place <= 0 && (-5..16).contains(&exponent)) {
            return self.value().fmt(out);
        }
        write!(out, "{}e{exponent}", Number::decimal(self.units.clone(), self.place - exponent))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn number(text: &str) -> Number {
        text.parse().unwrap()
    }

    #[test]
    fn a_figure_ends_where_its_bounds_part() {
        for (low, high, shown) in [
            ("16.4999999997", "16.5000000001", "16.5"),
            ("1.23456", "1.23459", "1.2346"),
            ("-1e-20", "1e-20", "0"),
            ("0", "1e-20", "0"),
            ("123456", "123999", "1.24e5"),
            ("1/3", "1/3", "0.3333333333333333"),
            ("2/3", "2/3", "0.6666666666666667"),
            ("9007199254740991", "9007199254740991", "9007199254740991"),
            ("-2e400", "-2e400", "-2e400"),
            ("3e-400", "3e-400", "3e-400"),
        ] {
            assert_eq!(Rounded::between(&[low, high].map(number), None).to_string(), shown);
        }
    }

    #[test]
    fn a_figure_is_within_a_unit_of_its_last_place() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let scale = Number::decimal(1, rng.i32(-30..30));
            let low = &Number::ratio(rng.i64(..), rng.u32(1..)) * &scale;
            let high = &low + &(&Number::decimal(rng.u8(..), rng.i32(-20..9)) * &scale);
            let first = Number::decimal(1, low.magnitude().unwrap());
            assert!(first <= low.abs() && low.abs() < &first * &10.into());
            assert!(Rounded::down(&low).value() <= low);
            let bounds = [low, high];
            let figure = Rounded::between(&bounds, None);
            let (shown, unit) = (number(&figure.to_string()), Number::decimal(1, figure.place));
            assert!(figure.survives_a_float() && shown == figure.value());
            assert!(bounds.iter().all(|bound| (bound - &shown).abs() < unit), "{bounds:?}");
        }
    }
}
