//! An exact rational, read from and written to text with no float between.

use crate::{Error, Result};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;
use std::{fmt, ops, str::FromStr};

/// An exact rational.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Number(BigRational);

impl Number {
    /// `numerator / denominator`; the denominator must not be zero.
    pub(crate) fn ratio(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> Self {
        Self(BigRational::new(numerator.into(), denominator.into()))
    }

    /// `digits · 10^exponent`.
    pub(crate) fn decimal(digits: impl Into<BigInt>, exponent: i32) -> Self {
        let ten = BigRational::from_integer(10.into());
        Self(ten.pow(exponent) * digits.into())
    }

    pub(crate) fn to_rational(&self) -> BigRational {
        self.0.clone()
    }

    /// A nearby float; infinite where the number is too large for one.
    pub(crate) fn to_f64(&self) -> f64 {
        self.0.to_f64().unwrap_or(f64::NAN)
    }
}

impl From<BigRational> for Number {
    fn from(value: BigRational) -> Self {
        Self(value)
    }
}

impl From<i64> for Number {
    fn from(value: i64) -> Self {
        Self::ratio(value, 1)
    }
}

macro_rules! operator {
    ($($name:ident $method:ident),*) => {$(
        impl ops::$name<&Number> for &Number {
            type Output = Number;
            fn $method(self, other: &Number) -> Number {
                Number(ops::$name::$method(&self.0, &other.0))
            }
        }
    )*};
}
operator!(Add add, Sub sub, Mul mul, Div div);

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let bad = || Error::input(format!("{text:?} is not a number"));
        if let Some((top, bottom)) = text.split_once('/') {
            let top: BigInt = top.parse().map_err(|_| bad())?;
            let bottom: BigInt = bottom.parse().map_err(|_| bad())?;
            return bottom.is_positive().then(|| Self::ratio(top, bottom)).ok_or_else(bad);
        }
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits: BigInt = format!("{whole}{fraction}").parse().map_err(|_| bad())?;
        let exponent: i16 = exponent.parse().map_err(|_| bad())?;
        Ok(Self::decimal(digits, i32::from(exponent) - fraction.len() as i32))
    }
}

/// A decimal where that is exact, else `p/q`.
impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (mut rest, mut places) = (self.0.denom().clone(), 0);
        while !rest.is_one() {
            match [10u32, 2, 5].into_iter().find(|&d| (&rest % d).is_zero()) {
                Some(divisor) => rest /= divisor,
                None => return write!(out, "{}", self.0),
            }
            places += 1;
        }
        let scaled = self.0.numer().abs() * BigInt::from(10).pow(places as u32) / self.0.denom();
        let digits = format!("{scaled:0>width$}", width = places + 1);
        let (whole, fraction) = digits.split_at(digits.len() - places);
        let sign = if self.0.is_negative() { "-" } else { "" };
        let dot = if places > 0 { "." } else { "" };
        write!(out, "{sign}{whole}{dot}{fraction}")
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = <&RawValue>::deserialize(deserializer)?.get();
        text.trim_matches('"').parse().map_err(serde::de::Error::custom)
    }
}

#[cfg(feature = "full")]
impl schemars::JsonSchema for Number {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Number".into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({"type": ["string", "number"]})
    }
}
