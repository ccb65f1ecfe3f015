//! Lists of points, which are nearly all of a large certificate, read without serde's overhead.

use crate::exact::{Number, Point};
use crate::parallel::both;
use serde::{Deserialize, Deserializer, de::Error};
use serde_json::value::RawValue;

/// About the length of a point as text.
const POINT_BYTES: usize = 32;

pub(super) fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Point>, D::Error> {
    let text = <&RawValue>::deserialize(deserializer)?.get();
    plain_list(text.as_bytes()).map_or_else(|| any_list(text), Ok).map_err(D::Error::custom)
}

/// Reads escapes too, and explains faults. The JSON reader adds a line and a column to the words.
fn any_list(text: &str) -> Result<Vec<Point>, String> {
    let items = |text| serde_json::from_str::<Vec<&RawValue>>(text).ok();
    let point = |text| match items(text).as_deref() {
        Some([x, y]) => Ok(Point::new(Number::from_json(x)?, Number::from_json(y)?)),
        _ => Err(crate::Error::input("a point is a list of two numbers, [x, y]")),
    };
    let list = items(text).ok_or("`points` must be a list")?.into_iter().enumerate();
    let place = |error, index| format!("{error}: see point {index} of the list that ends");
    list.map(|(index, item)| point(item.get()).map_err(|error| place(error, index))).collect()
}

/// Cuts the list after a point near its middle, and reads the two parts at once.
fn plain_list(text: &[u8]) -> Option<Vec<Point>> {
    let text = text.strip_prefix(b"[")?.strip_suffix(b"]")?;
    let cut = (text.len() / 2..text.len()).find(|&at| text[at] == b']')? + 1;
    let (front, back) = text.split_at(cut);
    let (front, back) = both(
        text.len() / POINT_BYTES,
        || point(front).and_then(|(first, rest)| more_points(vec![first], rest)),
        || more_points(Vec::new(), back),
    );
    let mut points = front?;
    points.reserve_exact(back.as_ref()?.len());
    points.append(&mut back?);
    Some(points)
}

/// Adds the points of a text in which each follows a comma.
fn more_points(mut points: Vec<Point>, mut text: &[u8]) -> Option<Vec<Point>> {
    while !text.trim_ascii_start().is_empty() {
        let (next, rest) = point(after(b',', text)?)?;
        points.push(next);
        text = rest;
    }
    Some(points)
}

#[inline(always)]
fn point(text: &[u8]) -> Option<(Point, &[u8])> {
    let (x, rest) = number(after(b'[', text)?)?;
    let (y, rest) = number(after(b',', rest)?)?;
    Some((Point { x, y }, after(b']', rest)?))
}

#[inline(always)]
fn number(text: &[u8]) -> Option<(Number, &[u8])> {
    let quoted = after(b'"', text);
    let (number, rest) = Number::split_from(quoted.unwrap_or(text.trim_ascii_start())).ok()?;
    Some((number, if quoted.is_some() { rest.strip_prefix(b"\"")? } else { rest }))
}

fn after(mark: u8, text: &[u8]) -> Option<&[u8]> {
    text.trim_ascii_start().strip_prefix(&[mark])
}
