//! Rounding exact numbers, and writing them for formats that have no fractions.

use crate::exact::Number;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero, float::FloatCore};

/// A number in decimal digits.
pub(crate) struct Decimal {
    pub text: String,
    /// Whether no decimal equals the number, so that its digits are cut.
    pub is_cut: bool,
}

impl Decimal {
    /// The least number of significant digits that are kept of a number such as 1/3.
    pub(crate) const KEPT_DIGITS: usize = 40;
}

/// The largest power of ten that is at most this positive number, times `10^shift`.
pub(crate) fn power_of_ten_below(value: &Number, shift: i32) -> Number {
    Number::decimal(1, value.magnitude().unwrap_or(0) + shift)
}

impl Number {
    /// The very value of a float, if that is finite.
    pub(crate) fn of_float(value: f64) -> Option<Self> {
        let (digits, exponent, sign) = value.is_finite().then(|| value.integer_decode())?;
        let (zeros, digits) = (digits.trailing_zeros(), digits as i64 * i64::from(sign));
        let shortened =
            digits.checked_shr(zeros).map(|it| (it, i64::from(exponent) + i64::from(zeros)));
        Some(shortened.map_or(0.into(), |(digits, exponent)| Self::dyadic(digits, exponent)))
    }

    /// What a finite float displays as, so that `0.1` is one tenth.
    pub(crate) fn displayed(value: f64) -> crate::Result<Self> {
        format!("{value:e}").parse()
    }

    pub(crate) fn ceil(&self) -> BigInt {
        -(-self).floor()
    }

    /// The greatest multiple of a positive step that is at most this number.
    pub(crate) fn floor_to(&self, step: &Self) -> Self {
        &Self::from((self / step).floor()) * step
    }

    /// The least multiple of a positive step that is at least this number.
    pub(crate) fn ceil_to(&self, step: &Self) -> Self {
        &Self::from((self / step).ceil()) * step
    }

    /// The digits, also of a number that is displayed as `p/q`.
    pub(crate) fn to_decimal(&self) -> Decimal {
        let text = self.to_string();
        if !text.contains('/') {
            return Decimal { text, is_cut: false };
        }
        // A decimal that ends does so within as many places as its denominator has bits.
        let (top, bottom) = self.parts();
        let shifted = |places: usize| top.abs() * BigInt::from(10).pow(places as u32);
        let mut places = bottom.bits() as usize;
        let is_cut = !(shifted(places) % &bottom).is_zero();
        if is_cut {
            places = Decimal::KEPT_DIGITS + bottom.to_string().len();
        }
        let digits = format!("{:0>1$}", (shifted(places) / &bottom).to_string(), places + 1);
        let (whole, fraction) = digits.split_at(digits.len() - places);
        let sign = if top.is_negative() { "-" } else { "" };
        Decimal { text: format!("{sign}{whole}.{}", fraction.trim_end_matches('0')), is_cut }
    }
}

impl From<BigRational> for Number {
    fn from(value: BigRational) -> Self {
        let (top, bottom) = value.into_raw();
        Self::ratio(top, bottom)
    }
}
