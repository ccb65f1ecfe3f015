//! An exact rational: two machine integers where they suffice, big integers otherwise.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use std::hash::{Hash, Hasher};
use std::{cmp::Ordering, num::NonZeroI64, ops};

/// An exact rational. Equality, order and hash go by value.
#[derive(Clone)]
pub(crate) struct Number(Fraction);

/// A numerator and a positive denominator. They may share a factor: reducing every number of a
/// file would take longer than checking it. The usual number takes 16 bytes, because the time of a
/// large check follows its memory.
#[derive(Clone)]
enum Fraction {
    Narrow(i64, NonZeroI64),
    Boxed(Box<Long>),
}

#[derive(Clone)]
enum Long {
    Wide(i128, i128),
    Big(BigInt, BigInt),
}

impl Number {
    /// `numerator / denominator`; the denominator must not be zero.
    pub(crate) fn ratio(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> Self {
        let (top, bottom): (BigInt, BigInt) = (numerator.into(), denominator.into());
        assert!(!bottom.is_zero(), "division by zero");
        let (top, bottom) = if bottom.is_negative() { (-top, -bottom) } else { (top, bottom) };
        let small = || Self::small(top.to_i128()?, bottom.to_i128()?);
        small().unwrap_or_else(|| Self(Fraction::Boxed(Box::new(Long::Big(top, bottom)))))
    }

    /// `digits · 10^exponent`.
    pub(crate) fn decimal(digits: impl Into<BigInt>, exponent: i32) -> Self {
        let size = exponent.unsigned_abs();
        let power = 10i128.checked_pow(size).map_or_else(|| BigInt::from(10).pow(size), Into::into);
        if exponent < 0 { Self::ratio(digits, power) } else { Self::from(digits.into() * power) }
    }

    /// `digits · 2^exponent`.
    pub(crate) fn dyadic(digits: impl Into<BigInt>, exponent: i64) -> Self {
        Self::ratio(digits.into() << exponent.max(0), BigInt::from(1) << (-exponent).max(0))
    }

    /// `top / bottom`, if `bottom` is positive.
    #[inline(always)]
    pub(super) fn small(top: i128, bottom: i128) -> Option<Self> {
        let narrow = || Some(Fraction::Narrow(top.to_i64()?, NonZeroI64::new(bottom.to_i64()?)?));
        let wide = || Fraction::Boxed(Box::new(Long::Wide(top, bottom)));
        (bottom > 0).then(|| Self(narrow().unwrap_or_else(wide)))
    }

    /// The numerator and the positive denominator, if they are machine integers.
    pub(super) fn small_parts(&self) -> Option<(i128, i128)> {
        self.held().ok()
    }

    /// The parts as machine integers, or else as big ones.
    #[inline(always)]
    fn held(&self) -> Result<(i128, i128), (&BigInt, &BigInt)> {
        match &self.0 {
            Fraction::Narrow(top, bottom) => Ok(((*top).into(), bottom.get().into())),
            Fraction::Boxed(long) => match &**long {
                Long::Wide(top, bottom) => Ok((*top, *bottom)),
                Long::Big(top, bottom) => Err((top, bottom)),
            },
        }
    }

    /// A numerator and a positive denominator, not always in lowest terms.
    pub(crate) fn parts(&self) -> (BigInt, BigInt) {
        match self.held() {
            Ok((top, bottom)) => (top.into(), bottom.into()),
            Err((top, bottom)) => (top.clone(), bottom.clone()),
        }
    }

    /// The lengths in bits of the numerator and the denominator as they are held.
    pub(super) fn bits(&self) -> [i64; 2] {
        let length = |value: i128| i64::from(128 - value.unsigned_abs().leading_zeros());
        match self.held() {
            Ok((top, bottom)) => [length(top), length(bottom)],
            Err((top, bottom)) => [top.bits() as i64, bottom.bits() as i64],
        }
    }

    /// The value in lowest terms.
    pub(crate) fn to_rational(&self) -> BigRational {
        let (top, bottom) = lowest_terms(self.parts());
        BigRational::new_raw(top, bottom)
    }

    /// The nearest float; infinite where the number is too large for one.
    pub(crate) fn to_f64(&self) -> f64 {
        match self.small_parts() {
            Some((top, bottom)) if top.unsigned_abs() < 1 << 53 && bottom < 1 << 53 => {
                top as i64 as f64 / bottom as i64 as f64
            }
            _ => {
                let (top, bottom) = self.parts();
                BigRational::new_raw(top, bottom).to_f64().unwrap_or(f64::NAN)
            }
        }
    }

    /// A length as a float that is zero only if the length is.
    pub(crate) fn to_length(&self) -> f64 {
        if self.is_zero() { 0.0 } else { self.to_f64().max(f64::from_bits(1)) }
    }

    /// How the number compares with zero.
    pub(crate) fn sign(&self) -> Ordering {
        match self.held() {
            Ok((top, _)) => top.cmp(&0),
            Err((top, _)) => top.cmp(&BigInt::ZERO),
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }

    pub(crate) fn is_integer(&self) -> bool {
        let small = self.small_parts().map(|(top, bottom)| top % bottom == 0);
        small.unwrap_or_else(|| Self::from(self.floor()) == *self)
    }

    pub(crate) fn abs(&self) -> Self {
        if self.sign().is_lt() { -self } else { self.clone() }
    }

    pub(crate) fn floor(&self) -> BigInt {
        self.floor_scaled(0)
    }

    /// The floor of `self · 2^exponent`.
    pub(crate) fn floor_scaled(&self, exponent: i64) -> BigInt {
        let (top, bottom) = self.parts();
        (top << exponent.max(0)).div_floor(&(bottom << (-exponent).max(0)))
    }
}

/// The numerators of machine fractions over one denominator, and that denominator, if all fit.
pub(super) fn common_denominator<const N: usize>(
    numbers: [&Number; N],
) -> Option<([i128; N], i128)> {
    let (mut tops, mut common) = ([0; N], numbers[0].small_parts()?.1);
    for (index, number) in numbers.into_iter().enumerate() {
        let (mut top, bottom) = number.small_parts()?;
        if bottom != common {
            let [raise_earlier, raise_this] = cofactors(common, bottom);
            for earlier in &mut tops[..index] {
                *earlier = raise_earlier.checked_mul(*earlier)?;
            }
            common = common.checked_mul(raise_earlier)?;
            top = top.checked_mul(raise_this)?;
        }
        tops[index] = top;
    }
    Some((tops, common))
}

/// Factors `[f, g]` with `a·f = b·g`: the least ones where one number divides the other, as
/// powers of ten or of two do.
fn cofactors(a: i128, b: i128) -> [i128; 2] {
    let (low, high) = (a.min(b), a.max(b));
    let quotient = if low == 1 { high } else { (high as u128 / low as u128) as i128 };
    match (quotient * low == high, a < b) {
        (true, true) => [quotient, 1],
        (true, false) => [1, quotient],
        (false, _) => [b, a],
    }
}

/// Compares `a·b` with `c·d` in 256 bits.
pub(super) fn compare_products([a, b]: [i128; 2], [c, d]: [i128; 2]) -> Ordering {
    let (left_sign, right_sign) = (a.signum() * b.signum(), c.signum() * d.signum());
    let sizes = wide_product(a, b).cmp(&wide_product(c, d));
    left_sign.cmp(&right_sign).then(if left_sign < 0 { sizes.reverse() } else { sizes })
}

/// The high and the low 128 bits of `|a·b|`.
fn wide_product(a: i128, b: i128) -> (u128, u128) {
    let halves = |value: i128| (value.unsigned_abs() >> 64, value.unsigned_abs() as u64 as u128);
    let ((a_high, a_low), (b_high, b_low)) = (halves(a), halves(b));
    // The high halves are at most 2^63, so this sum is below 2^128.
    let middle = a_high * b_low + a_low * b_high;
    let (low, carry) = (a_low * b_low).overflowing_add(middle << 64);
    (a_high * b_high + (middle >> 64) + u128::from(carry), low)
}

fn lowest_terms((top, bottom): (BigInt, BigInt)) -> (BigInt, BigInt) {
    let divisor = gcd([top.abs(), bottom.clone()]);
    (top / &divisor, bottom / divisor)
}

/// Lehmer's method, which takes a word at a time where the library's takes a bit. The leading bits
/// only choose the steps: any step of the form `a - q·b` keeps the common divisors.
fn gcd(mut pair: [BigInt; 2]) -> BigInt {
    loop {
        pair.sort();
        let [small, large] = pair;
        if small.is_zero() {
            return large;
        }
        // The library's division is dear even for a short quotient, so it is kept for long ones.
        if large.bits() > small.bits() + 32 {
            pair = [large % &small, small];
            continue;
        }
        let shift = large.bits().saturating_sub(126);
        let leading = |value: &BigInt| (value >> shift).to_i128().unwrap_or(0);
        let (mut a, mut b) = ([leading(&large), 1, 0], [leading(&small), 0, 1]);
        if shift == 0 {
            return a[0].gcd(&b[0]).into();
        }
        while b[0] >> 64 > 0 {
            let quotient = a[0] / b[0];
            (a, b) = (b, [0, 1, 2].map(|at| a[at] - quotient * b[at]));
        }
        pair = [a, b].map(|[_, i, j]| (&large * i + &small * j).abs());
    }
}

/// Each operator tries machine integers, and else reduces the big result so that it stays short.
macro_rules! operator {
    ($name:ident $method:ident, $small:expr, $big:expr) => {
        impl ops::$name<&Number> for &Number {
            type Output = Number;
            fn $method(self, other: &Number) -> Number {
                let small: fn(&Number, &Number) -> Option<Number> = $small;
                let big: fn((BigInt, BigInt), (BigInt, BigInt)) -> (BigInt, BigInt) = $big;
                small(self, other).unwrap_or_else(|| {
                    let (top, bottom) = big(self.parts(), other.parts());
                    assert!(!bottom.is_zero(), "division by zero");
                    let (top, bottom) = lowest_terms((top * bottom.signum(), bottom.abs()));
                    Number::ratio(top, bottom)
                })
            }
        }
    };
}

operator!(Add add,
    |x, y| common_denominator([x, y]).and_then(|([a, c], d)| Number::small(a.checked_add(c)?, d)),
    |(a, b), (c, d)| (a * &d + c * &b, b * d));
operator!(Sub sub,
    |x, y| common_denominator([x, y]).and_then(|([a, c], d)| Number::small(a.checked_sub(c)?, d)),
    |(a, b), (c, d)| (a * &d - c * &b, b * d));
operator!(Mul mul,
    |x, y| {
        let ((a, b), (c, d)) = (x.small_parts()?, y.small_parts()?);
        Number::small(a.checked_mul(c)?, b.checked_mul(d)?)
    },
    |(a, b), (c, d)| (a * c, b * d));
operator!(Div div,
    |x, y| {
        let ([a, c], _) = common_denominator([x, y])?;
        Number::small(a.checked_mul(c.signum())?, c.checked_abs()?)
    },
    |(a, b), (c, d)| (a * d, b * c));

impl ops::Neg for &Number {
    type Output = Number;
    fn neg(self) -> Number {
        let small = self.small_parts().and_then(|(a, b)| Number::small(a.checked_neg()?, b));
        small.unwrap_or_else(|| {
            let (top, bottom) = self.parts();
            Number::ratio(-top, bottom)
        })
    }
}

impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let (Fraction::Narrow(a, b), Fraction::Narrow(c, d)) = (&self.0, &other.0) else {
            return compare_long(self, other);
        };
        (i128::from(*a) * i128::from(d.get())).cmp(&(i128::from(*c) * i128::from(b.get())))
    }
}

#[inline(never)]
fn compare_long(x: &Number, y: &Number) -> Ordering {
    if let (Some((a, b)), Some((c, d))) = (x.small_parts(), y.small_parts()) {
        return compare_products([a, d], [c, b]);
    }
    let ((a, b), (c, d)) = (x.parts(), y.parts());
    if b == d { a.cmp(&c) } else { (a * d).cmp(&(c * b)) }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        lowest_terms(self.parts()).hash(state);
    }
}

impl Default for Number {
    fn default() -> Self {
        Self::from(0)
    }
}

impl From<i64> for Number {
    fn from(value: i64) -> Self {
        Self(Fraction::Narrow(value, const { NonZeroI64::new(1).unwrap() }))
    }
}

impl From<BigInt> for Number {
    fn from(value: BigInt) -> Self {
        Self::ratio(value, 1)
    }
}
