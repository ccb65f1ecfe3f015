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
/// Exponents up to this size, which covers every double, may occur any number of times.
const FREE_EXPONENT: u32 = 400;
/// The most that the sizes of a file's larger exponents add up to.
const MAX_EXPONENT_SUM: u64 = 2_000_000;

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
        match Self::split_from(text.as_bytes()) {
            Ok((number, [])) => Ok(number),
            Ok(_) => Err(Fault::Syntax.about(text)),
            Err(fault) => Err(fault.about(text)),
        }
    }
}

impl Number {
    /// The number at the start of a text, and the rest of the text.
    #[inline(always)]
    pub(crate) fn split_from(text: &[u8]) -> Result<(Self, &[u8]), Fault> {
        let (negative, rest) = split_sign(text);
        let (whole, rest) = Digits::split_from(rest);
        let (size, rest) = match rest {
            [b'/', rest @ ..] => {
                let (bottom, rest) = Digits::split_from(rest);
                (fraction(whole, bottom)?, rest)
            }
            _ => {
                let (places, rest) = Digits::split_from(rest.strip_prefix(b".").unwrap_or(rest));
                let (exponent, rest) = split_exponent(rest)?;
                (decimal(whole, places, exponent)?, rest)
            }
        };
        Ok((if negative { -&size } else { size }, rest))
    }

    /// Reads a string or a bare number from the raw text, which serde would round to a float.
    pub(crate) fn from_json(raw: &RawValue) -> Result<Self> {
        let raw = raw.get();
        let text = raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(raw);
        if !text.contains('\\') {
            return text.parse();
        }
        // Some JSON writers escape `/` or `+`. That must not hide an exponent from its limit.
        let text: String = serde_json::from_str(raw).map_err(|_| Fault::Syntax.about(text))?;
        match large_exponents(&text) {
            0 => text.parse(),
            _ => Err(Error::input(format!("write {text:.40} without escapes"))),
        }
    }
}

/// Refuses a text whose few bytes stand for very many digits.
pub(crate) fn limit_exponents(text: &str) -> Result<()> {
    if large_exponents(text) <= MAX_EXPONENT_SUM {
        return Ok(());
    }
    Err(Error::limit(format!(
        "the exponents beyond ±{FREE_EXPONENT} add up to more than the limit of \
         {MAX_EXPONENT_SUM}; rescale the numbers"
    )))
}

fn large_exponents(text: &str) -> u64 {
    let size = |(at, _)| match (text[..at].bytes().last(), split_exponent(&text.as_bytes()[at..])) {
        (Some(b'0'..=b'9' | b'.'), Ok((exponent, _))) => exponent.unsigned_abs(),
        _ => 0,
    };
    let sizes = text.match_indices('e').chain(text.match_indices('E')).map(size);
    sizes.filter(|&size| size > FREE_EXPONENT).map(u64::from).sum()
}

/// Why a text is not read as a number.
pub(crate) enum Fault {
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

/// A run of decimal digits, and its value modulo 2^64.
#[derive(Clone, Copy)]
struct Digits<'a>(&'a [u8], u64);

impl<'a> Digits<'a> {
    fn split_from(text: &'a [u8]) -> (Self, &'a [u8]) {
        let (mut rest, mut value) = (text, 0u64);
        while let [digit @ b'0'..=b'9', tail @ ..] = rest {
            (rest, value) = (tail, value.wrapping_mul(10).wrapping_add((digit - b'0').into()));
        }
        (Self(&text[..text.len() - rest.len()], value), rest)
    }

    /// The value, if it is a machine integer.
    #[inline(always)]
    fn small(self) -> Option<i128> {
        let append =
            |value: i128, digit: &u8| value.checked_mul(10)?.checked_add((digit - b'0').into());
        if self.0.len() < 20 { Some(self.1.into()) } else { self.0.iter().try_fold(0, append) }
    }
}

fn big_integer(digits: &[u8]) -> Result<BigInt, Fault> {
    if digits.len() > MAX_DIGITS {
        return Err(Fault::Digits);
    }
    BigUint::parse_bytes(digits, 10).map(Into::into).ok_or(Fault::Syntax)
}

#[inline(always)]
fn fraction(top: Digits, bottom: Digits) -> Result<Number, Fault> {
    let short = |digits: Digits| (1..POWERS_OF_TEN.len()).contains(&digits.0.len());
    let small =
        || Number::small(top.small().filter(|_| short(top) && short(bottom))?, bottom.small()?);
    small().map(Ok).unwrap_or_else(|| match big_integer(bottom.0)? {
        bottom if bottom.is_zero() => Err(Fault::ZeroDenominator),
        bottom => Ok(Number::ratio(big_integer(top.0)?, bottom)),
    })
}

#[inline(always)]
fn decimal(whole: Digits, places: Digits, exponent: i32) -> Result<Number, Fault> {
    let (length, shift) = (whole.0.len() + places.0.len(), places.0.len());
    let small = || {
        // With 1 to 38 digits in all, this sum cannot overflow.
        POWERS_OF_TEN.get(length).filter(|_| length > 0)?;
        let digits = whole.small()? * POWERS_OF_TEN[shift] + places.small()?;
        let exponent = exponent - shift as i32;
        let power = *POWERS_OF_TEN.get(exponent.unsigned_abs() as usize)?;
        match exponent {
            ..=0 => Number::small(digits, power),
            _ => Number::small(digits.checked_mul(power)?, 1),
        }
    };
    let big = || {
        Ok(Number::decimal(big_integer(&[whole.0, places.0].concat())?, exponent - shift as i32))
    };
    small().map_or_else(big, Ok)
}

#[inline(always)]
fn split_exponent(text: &[u8]) -> Result<(i32, &[u8]), Fault> {
    let [b'e' | b'E', rest @ ..] = text else { return Ok((0, text)) };
    let (negative, rest) = split_sign(rest);
    match Digits::split_from(rest) {
        (Digits([], _), _) => Err(Fault::Syntax),
        (digits, rest) => {
            let size = digits.small().filter(|&size| size <= MAX_EXPONENT.into());
            let size = size.ok_or(Fault::Exponent)? as i32;
            Ok((if negative { -size } else { size }, rest))
        }
    }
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

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_json(Deserialize::deserialize(deserializer)?).map_err(D::Error::custom)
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
