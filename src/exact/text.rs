//! Numbers as text and as JSON, with no float between.

use super::Number;
use crate::{Error, Result};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error as _};
use serde_json::value::RawValue;
use std::{fmt, str::FromStr};

/// The most digits in a decimal, a numerator or a denominator.
const MAX_DIGITS: usize = 10_000;
/// The largest size of a decimal exponent.
const MAX_EXPONENT: u32 = 5_000;

/// All the powers of ten that are machine integers.
const POWERS_OF_TEN: [i128; 39] = {
    let mut powers = [1; 39];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (negative, rest) = split_sign(text.as_bytes());
        let (whole, rest) = split_digits(rest);
        let size = match rest {
            [b'/', bottom @ ..] => fraction(whole, bottom),
            [b'.', rest @ ..] => {
                let (places, rest) = split_digits(rest);
                decimal(whole, places, rest)
            }
            _ => decimal(whole, &[], rest),
        };
        match size {
            Ok(size) => Ok(if negative { -&size } else { size }),
            Err(fault) => Err(fault.about(text)),
        }
    }
}

/// Why a text is not read as a number.
enum Fault {
    Syntax,
    ZeroDenominator,
    Digits,
    Exponent,
}

impl Fault {
    fn about(self, text: &str) -> Error {
        let start: String = text.chars().take(40).collect();
        let text = format!("{start:?}{}", if start.len() < text.len() { "..." } else { "" });
        match self {
            Self::Syntax => Error::input(format!(
                "{text} is not a number; write an integer, a decimal such as -1.5e3, or p/q"
            )),
            Self::ZeroDenominator => Error::input(format!("{text} divides by zero")),
            Self::Digits => Error::limit(format!("{text} passes the limit of {MAX_DIGITS} digits")),
            Self::Exponent => {
                Error::limit(format!("{text} passes the limit of ±{MAX_EXPONENT} on an exponent"))
            }
        }
    }
}

fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'-' | b'+'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

fn split_digits(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len()))
}

fn only_digits(text: &[u8]) -> Result<&[u8], Fault> {
    match split_digits(text) {
        ([_, ..], []) => Ok(text),
        _ => Err(Fault::Syntax),
    }
}

/// `start` with these digits written after it, if that is a machine integer.
fn append_digits(start: i128, digits: &[u8]) -> Option<i128> {
    digits.chunks(18).try_fold(start, |value, chunk| {
        let low = chunk.iter().fold(0, |low, digit| 10 * low + u64::from(digit - b'0'));
        value.checked_mul(POWERS_OF_TEN[chunk.len()])?.checked_add(low.into())
    })
}

fn big_integer(digits: &[u8]) -> Result<BigInt, Fault> {
    BigUint::parse_bytes(digits, 10).map(Into::into).ok_or(Fault::Syntax)
}

fn fraction(top: &[u8], bottom: &[u8]) -> Result<Number, Fault> {
    if only_digits(top)?.len().max(only_digits(bottom)?.len()) > MAX_DIGITS {
        return Err(Fault::Digits);
    }
    let small = || Number::small(append_digits(0, top)?, append_digits(0, bottom)?);
    small().map(Ok).unwrap_or_else(|| match big_integer(bottom)? {
        bottom if bottom.is_zero() => Err(Fault::ZeroDenominator),
        bottom => Ok(Number::ratio(big_integer(top)?, bottom)),
    })
}

fn decimal(whole: &[u8], places: &[u8], suffix: &[u8]) -> Result<Number, Fault> {
    match whole.len() + places.len() {
        0 => return Err(Fault::Syntax),
        1..=MAX_DIGITS => {}
        _ => return Err(Fault::Digits),
    }
    let exponent = exponent(suffix)? - places.len() as i32;
    let small = || {
        let digits = append_digits(append_digits(0, whole)?, places)?;
        let power = *POWERS_OF_TEN.get(exponent.unsigned_abs() as usize)?;
        match exponent {
            ..=0 => Number::small(digits, power),
            _ => Number::small(digits.checked_mul(power)?, 1),
        }
    };
    let big = || Ok(Number::decimal(big_integer(&[whole, places].concat())?, exponent));
    small().map_or_else(big, Ok)
}

fn exponent(suffix: &[u8]) -> Result<i32, Fault> {
    let (negative, digits) = match suffix {
        [] => return Ok(0),
        [b'e' | b'E', rest @ ..] => split_sign(rest),
        _ => return Err(Fault::Syntax),
    };
    let size = append_digits(0, only_digits(digits)?).filter(|&size| size <= MAX_EXPONENT.into());
    let size = size.ok_or(Fault::Exponent)? as i32;
    Ok(if negative { -size } else { size })
}

/// A decimal where that is exact, else `p/q`. Fine binary fractions are `p/q` too, being shorter.
impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let sign = if self.sign().is_lt() { "-" } else { "" };
        if let Some((top, bottom)) = self.small_parts()
            && let Ok(places) = POWERS_OF_TEN.binary_search(&bottom)
        {
            return write_decimal(out, sign, top.unsigned_abs(), places);
        }
        let (top, bottom) = self.to_rational().into_raw();
        let twos = bottom.trailing_zeros().unwrap_or(0) as usize;
        let (mut rest, mut fives) = (&bottom >> twos, 0);
        while (&rest % 5u32).is_zero() {
            (rest, fives) = (rest / 5u32, fives + 1);
        }
        if !rest.is_one() || twos > fives + 20 {
            return write!(out, "{top}/{bottom}");
        }
        let places = twos.max(fives);
        write_decimal(out, sign, top.abs() * BigInt::from(10).pow(places as u32) / bottom, places)
    }
}

fn write_decimal(
    out: &mut fmt::Formatter,
    sign: &str,
    digits: impl fmt::Display,
    places: usize,
) -> fmt::Result {
    let mut digits = digits.to_string();
    digits.insert_str(0, &"0".repeat((places + 1).saturating_sub(digits.len())));
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let fraction = fraction.trim_end_matches('0');
    let dot = if fraction.is_empty() { "" } else { "." };
    [sign, whole, dot, fraction].into_iter().try_for_each(|part| out.write_str(part))
}

impl fmt::Debug for Number {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Reads a string or a bare number from the raw text, which serde would round to a float.
impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let raw = <&RawValue>::deserialize(deserializer)?.get();
        let text = raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(raw);
        // Some JSON writers escape the slash of a fraction.
        let unescaped = |error| serde_json::from_str::<String>(raw).map_err(|_| error)?.parse();
        text.parse().or_else(unescaped).map_err(D::Error::custom)
    }
}

#[cfg(feature = "full")]
impl schemars::JsonSchema for Number {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Number".into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({
            "description": "An exact rational: an integer, a decimal or p/q.",
            "type": ["string", "number"],
            "pattern": r"^[-+]?([0-9]+/0*[1-9][0-9]*|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)$",
        })
    }
}
