//! Lists of points, which are nearly all of a large certificate, read without serde's overhead.

use super::json::TWO_READINGS;
use crate::exact::{Literal, Point};
use crate::parallel::both;
use serde::de::{Deserializer, SeqAccess, Visitor};
use std::fmt;

/// About the length of a point as text.
const POINT_BYTES: usize = 32;

pub(super) fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Point>, D::Error> {
    deserializer.deserialize_tuple_struct(TWO_READINGS, 2, PointList)
}

struct PointList;

impl<'de> Visitor<'de> for PointList {
    type Value = Vec<Point>;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a list of points")
    }

    /// The general reader takes over where there are escapes, or a fault to explain.
    fn visit_seq<A: SeqAccess<'de>>(self, mut readings: A) -> Result<Vec<Point>, A::Error> {
        match readings.next_element().ok().flatten().and_then(plain_list) {
            Some(points) => Ok(points),
            None => readings.next_element().map(Option::unwrap_or_default),
        }
    }
}

/// Cuts the list after a point near its middle, and reads the two parts at once.
fn plain_list(text: &[u8]) -> Option<Vec<Point>> {
    let text = text.strip_prefix(b"[")?.strip_suffix(b"]")?;
    let cut = (text.len() / 2..text.len()).find(|&at| text[at] == b']')? + 1;
    let (front, back) = text.split_at(cut);
    let (front, back) =
        both(text.len() / POINT_BYTES, || points(front, false), || points(back, true));
    let mut points = front?;
    points.reserve_exact(back.as_ref()?.len());
    points.append(&mut back?);
    Some(points)
}

/// Points with commas between them, and one before the first if the text continues a list.
fn points(mut text: &[u8], continues: bool) -> Option<Vec<Point>> {
    let mut points = Vec::new();
    while !trim(text).is_empty() {
        let rest = if continues || !points.is_empty() { after(b',', text)? } else { text };
        let (x, rest) = number(after(b'[', rest)?)?;
        let (y, rest) = number(after(b',', rest)?)?;
        text = after(b']', rest)?;
        match (x.small(), y.small()) {
            (Some(x), Some(y)) => points.push(Point { x, y }),
            _ => points.push(Point { x: x.value().ok()?, y: y.value().ok()? }),
        }
    }
    Some(points)
}

#[inline(always)]
fn number(text: &[u8]) -> Option<(Literal<'_>, &[u8])> {
    let text = trim(text);
    let quoted = text.strip_prefix(b"\"");
    let (number, rest) = Literal::split_from(quoted.unwrap_or(text)).ok()?;
    match quoted {
        Some(_) => Some((number, rest.strip_prefix(b"\"")?)),
        None => is_json(&text[..text.len() - rest.len()]).then_some((number, rest)),
    }
}

/// Whether a number may stand without quotes.
fn is_json(number: &[u8]) -> bool {
    let size = number.strip_prefix(b"-").unwrap_or(number);
    let whole = size.iter().take_while(|byte| byte.is_ascii_digit()).count();
    matches!(
        size.split_at(whole),
        ([_] | [b'1'..=b'9', ..], [] | [b'.', b'0'..=b'9', ..] | [b'e' | b'E', ..])
    )
}

#[inline(always)]
fn after(mark: u8, text: &[u8]) -> Option<&[u8]> {
    trim(text).split_first().and_then(|(first, rest)| (*first == mark).then_some(rest))
}

#[inline(always)]
fn trim(mut text: &[u8]) -> &[u8] {
    while let [b' ' | b'\n' | b'\r' | b'\t', rest @ ..] = text {
        text = rest;
    }
    text
}
