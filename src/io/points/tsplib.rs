//! Points from a TSPLIB file, in the order of their node numbers.

use super::Record;
use crate::exact::Point;
use crate::io::Ledger;
use crate::io::Source;
use crate::{Error, Result};
use std::collections::{BTreeMap, HashMap};

const COORDINATES: &str = "NODE_COORD_SECTION";
const DISPLAY: &str = "DISPLAY_DATA_SECTION";

pub(in crate::io) fn detect(source: &Source) -> bool {
    let sections =
        [COORDINATES, DISPLAY, "EDGE_WEIGHT_SECTION", "EDGE_DATA_SECTION", "TOUR_SECTION"];
    let opens_section = |line| sections.iter().any(|name| entry(line).0.eq_ignore_ascii_case(name));
    source.text().lines().filter(|line| line.contains('_')).any(opens_section)
}

/// The key and the value of a line such as `DIMENSION : 52`.
fn entry(line: &str) -> (&str, &str) {
    let is_gap = |letter: char| letter == ':' || letter.is_whitespace();
    let (key, value) = line.trim().split_once(is_gap).unwrap_or((line.trim(), ""));
    (key, value.trim_start_matches(is_gap))
}

/// What follows a keyword: a value on its line, or numbered lines below it.
#[derive(Default)]
struct Part<'a> {
    value: &'a str,
    lines: Vec<(usize, &'a str)>,
}

fn parts(text: &str) -> HashMap<String, Part<'_>> {
    let (mut parts, mut current) = (HashMap::<String, Part>::new(), String::new());
    for (number, line) in (1..).zip(text.lines()) {
        let (key, value) = entry(line);
        let is_keyword = key.starts_with(char::is_alphabetic)
            && (!current.ends_with("_SECTION") || value.is_empty() || line.contains(':'));
        if key.eq_ignore_ascii_case("EOF") {
            break;
        } else if is_keyword {
            current = key.to_ascii_uppercase();
            parts.entry(current.clone()).or_default().value = value;
        } else if let Some(part) = parts.get_mut(&current).filter(|_| !key.is_empty()) {
            part.lines.push((number, line));
        }
    }
    parts
}

pub(super) fn read(source: &Source, ledger: &mut Ledger) -> Result<Vec<Record>> {
    let parts = parts(source.text());
    let section = parts.get(COORDINATES).or_else(|| parts.get(DISPLAY)).ok_or_else(|| {
        Error::input(format!("it has no {COORDINATES}; give a TSPLIB file with plane coordinates"))
    })?;
    let mut nodes = BTreeMap::new();
    for &(number, line) in &section.lines {
        let (id, point) = node(line).map_err(|error| error.at_line(number))?;
        let record = Record { number, point: Some(point), color: None, weight: None };
        if let Some(Record { number: first, .. }) = nodes.insert(id, record) {
            return Err(Error::input(format!("node {id} is also on line {first}")).at_line(number));
        }
    }
    if let Some(Part { value, .. }) =
        parts.get("DIMENSION").filter(|part| part.value.parse() != Ok(nodes.len()))
    {
        let count = nodes.len();
        return Err(Error::input(format!(
            "DIMENSION is {value:.40}, but the file lists {count} nodes"
        )));
    }
    let metric = parts.get("EDGE_WEIGHT_TYPE").map(|part| part.value.to_ascii_uppercase());
    ledger.notes(metric.filter(|metric| !matches!(&**metric, "EUC_2D" | "CEIL_2D")).map(|metric| {
        format!("the coordinates are treated as plane ones, as written; lengths are Euclidean, not {metric:.40}")
    }));
    if parts.contains_key("FIXED_EDGES_SECTION") {
        ledger.note("the FIXED_EDGES_SECTION is passed over");
    }
    Ok(nodes.into_values().collect())
}

fn node(line: &str) -> Result<(u64, Point)> {
    let expected = || Error::input("expected a node's number and its two plane coordinates");
    let [id, x, y] = line.split_whitespace().collect::<Vec<_>>()[..] else {
        return Err(expected());
    };
    Ok((id.parse().map_err(|_| expected())?, Point { x: x.parse()?, y: y.parse()? }))
}
