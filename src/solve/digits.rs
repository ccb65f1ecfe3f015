//! Exact numbers with few digits, which keep certificates short.

use crate::exact::Number;

/// The largest power of ten that is at most this positive number, times `10^shift`.
pub(super) fn power_of_ten_below(value: &Number, shift: i32) -> Number {
    let rational = value.to_rational();
    let bits = rational.numer().bits() as f64 - rational.denom().bits() as f64;
    let mut exponent = ((bits + 1.0) * std::f64::consts::LOG10_2).ceil() as i32;
    while Number::decimal(1, exponent) > *value {
        exponent -= 1;
    }
    Number::decimal(1, exponent + shift)
}

/// The largest multiple of `unit` that is at most `value`.
pub(super) fn rounded_down(value: &Number, unit: &Number) -> Number {
    &Number::from((value / unit).floor()) * unit
}
