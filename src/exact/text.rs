//! Numbers as text and as JSON, with no float between.

use super::Number;
use crate::{Error, Result};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error as _};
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
        let number = match Literal::split_from(text.as_bytes()) {
            Ok((literal, [])) => literal.value(),
            Ok(_) => Err(Fault::Syntax),
            Err(fault) => Err(fault),
        };
        number.map_err(|fault| fault.about(text))
    }
}

/// A number as it is written: `first/second`, or else `first.second` times a power of ten.
#[derive(Clone, Copy)]
pub(crate) struct Literal<'a> {
    negative: bool,
    first: Digits<'a>,
    second: Digits<'a>,
    /// A fraction has none.
    exponent: Option<i32>,
}

impl<'a> Literal<'a> {
    /// The number at the start of a text, and the rest of the text.
    #[inline(always)]
    pub(crate) fn split_from(text: &'a [u8]) -> Result<(Self, &'a [u8]), Fault> {
        let (negative, rest) = split_sign(text);
        let (first, rest) = Digits::split_from(rest);
        let fraction = rest.strip_prefix(b"/");
        let (second, rest) =
            Digits::split_from(fraction.or(rest.strip_prefix(b".")).unwrap_or(rest));
        match (fraction, first.0, second.0) {
            (Some(_), [], _) | (Some(_), _, []) | (None, [], []) => Err(Fault::Syntax),
            (Some(_), ..) => Ok((Self { negative, first, second, exponent: None }, rest)),
            (None, ..) => {
                let (exponent, rest) = split_exponent(rest)?;
                Ok((Self { negative, first, second, exponent: Some(exponent) }, rest))
            }
        }
    }

    pub(crate) fn value(self) -> Result<Number, Fault> {
        self.small().map_or_else(|| self.big(), Ok)
    }

    /// The value, if machine integers hold it.
    #[inline(always)]
    pub(crate) fn small(self) -> Option<Number> {
        let (first, second, places) =
            (self.first.small()?, self.second.small()?, self.second.0.len());
        let (top, bottom) = match self.exponent {
            None => (first, second),
            Some(exponent) => {
                let digits = first.checked_mul(POWERS_OF_TEN[places])?.checked_add(second)?;
                let power = *POWERS_OF_TEN.get(exponent.abs_diff(places as i32) as usize)?;
                if exponent <= places as i32 {
                    (digits, power)
                } else {
                    (digits.checked_mul(power)?, 1)
                }
            }
        };
        Number::small(if self.negative { -top } else { top }, bottom)
    }

    fn big(self) -> Result<Number, Fault> {
        let (first, second) = (self.first.0, self.second.0);
        let size = match self.exponent {
            Some(exponent) => {
                let digits = big_integer(&[first, second].concat())?;
                Number::decimal(digits, exponent - second.len() as i32)
            }
            None if second.iter().all(|&digit| digit == b'0') => {
                return Err(Fault::ZeroDenominator);
            }
            None => Number::ratio(big_integer(first)?, big_integer(second)?),
        };
        Ok(if self.negative { -&size } else { size })
    }
}

impl Number {
    /// Reads a string or a bare number from the raw text, which serde would round to a float.
    pub(crate) fn from_json(raw: &str) -> Result<Self> {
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

/// Only whole words count, so that names such as UUIDs do not.
fn large_exponents(text: &str) -> u64 {
    let in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'-';
    let size = |at: usize| {
        let start = text[..at].trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
        let before = start.strip_suffix('-').unwrap_or(start).as_bytes().last();
        match split_exponent(&text.as_bytes()[at..]) {
            Ok((exponent, after))
                if start.len() < at && !before.into_iter().chain(after.first()).any(in_word) =>
            {
                exponent.unsigned_abs()
            }
            _ => 0,
        }
    };
    let sizes = memchr::memchr2_iter(b'e', b'E', text.as_bytes()).map(size);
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
    #[inline(always)]
    fn split_from(text: &'a [u8]) -> (Self, &'a [u8]) {
        let (mut rest, mut value) = (text, 0u64);
        while let [digit @ b'0'..=b'9', tail @ ..] = rest {
            (rest, value) = (tail, value.wrapping_mul(10).wrapping_add((digit - b'0').into()));
        }
        (Self(&text[..text.len() - rest.len()], value), rest)
    }

    /// The value of up to 38 digits.
    #[inline(always)]
    fn small(self) -> Option<i128> {
        match self.0.len() {
            ..=19 => Some(self.1.into()),
            20..=38 => {
                Some(self.0.iter().fold(0, |value, digit| 10 * value + i128::from(digit - b'0')))
            }
            _ => None,
        }
    }
}

fn big_integer(digits: &[u8]) -> Result<BigInt, Fault> {
    if digits.len() > MAX_DIGITS {
        return Err(Fault::Digits);
    }
    BigUint::parse_bytes(digits, 10).map(Into::into).ok_or(Fault::Syntax)
}

#[inline(always)]
fn split_exponent(text: &[u8]) -> Result<(i32, &[u8]), Fault> {
    let [b'e' | b'E', rest @ ..] = text else { return Ok((0, text)) };
    let (negative, rest) = split_sign(rest);
    match Digits::split_from(rest) {
        (Digits([], _), _) => Err(Fault::Syntax),
        (digits, rest) => {
            let size = digits.small().filter(|&size| size <= i128::from(MAX_EXPONENT));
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

/// The reader of certificates answers a request for bytes with the text of the value.
impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let raw =
            str::from_utf8(Deserialize::deserialize(deserializer)?).map_err(D::Error::custom)?;
        Self::from_json(raw).map_err(D::Error::custom)
    }
}
