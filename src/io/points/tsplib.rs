//! Points from a TSPLIB file, in the order of their node numbers.

use super::{Record, Records};
use crate::exact::{Number, Point, limit_exponents};
use crate::io::{Flag, Ledger, Part, ReadOptions, Source};
use crate::{Error, Result};
use std::collections::{BTreeMap, HashMap};

const COORDINATES: &str = "NODE_COORD_SECTION";
const DISPLAY: &str = "DISPLAY_DATA_SECTION";
/// These say nothing of the points, or only how to read another section.
#[rustfmt::skip]
const REMARKS: [&str; 6] = [
    "NAME", "COMMENT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "EDGE_WEIGHT_FORMAT",
    "EDGE_DATA_FORMAT",
];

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

/// The values of the keywords and the numbered lines of the sections. All are entered in the ledger.
#[derive(Default)]
struct File<'a> {
    values: HashMap<String, &'a str>,
    sections: HashMap<String, Vec<(usize, &'a str)>>,
}

impl<'a> File<'a> {
    fn parse(text: &'a str, ledger: &mut Ledger) -> Self {
        let (mut file, mut section, mut has_ended) = (Self::default(), None::<String>, false);
        for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()) {
            let (key, value) = entry(line);
            let name = || key.to_ascii_uppercase();
            let is_word = key.starts_with(char::is_alphabetic) && !has_ended;
            if is_word && name() == "EOF" {
                (has_ended, section) = (true, None);
            } else if is_word && name().ends_with("_SECTION") {
                ledger.open(Part::Section, [name()]);
                let lines = file.sections.entry(name()).or_default();
                lines.extend((!value.is_empty()).then_some((number, value)));
                section = Some(name());
            } else if is_word && (section.is_none() || value.is_empty() || line.contains(':')) {
                ledger.open(Part::Keyword, [name()]);
                file.values.insert(name(), value);
                section = None;
            } else if let Some(lines) = section.as_ref().and_then(|it| file.sections.get_mut(it)) {
                lines.push((number, line));
            } else {
                ledger.open(Part::Line, [number.to_string()]);
            }
        }
        file
    }

    fn take(&self, keyword: &str, ledger: &mut Ledger) -> Option<String> {
        ledger.settle(Part::Keyword, [keyword]);
        self.values.get(keyword).map(|value| value.to_ascii_uppercase())
    }
}

pub(super) fn read(source: &Source, options: &ReadOptions, ledger: &mut Ledger) -> Result<Records> {
    limit_exponents(source.text())?;
    ledger.set_format("TSPLIB");
    let file = File::parse(source.text(), ledger);
    ledger.settle(Part::Keyword, REMARKS);
    let found = [COORDINATES, DISPLAY].iter().find_map(|name| file.sections.get_key_value(*name));
    let (name, lines) = found.ok_or_else(|| {
        Error::input(format!("it has no {COORDINATES}; give a TSPLIB file with plane coordinates"))
    })?;
    ledger.settle(Part::Section, [name]);
    let metric = file.take("EDGE_WEIGHT_TYPE", ledger);
    let is_spatial = metric.as_ref().is_some_and(|metric| metric.ends_with("_3D"));
    let has_ids = options.id.as_deref() != Some("none");
    if !has_ids {
        ledger.heed(Flag::Id);
    }
    let (mut nodes, mut height) = (BTreeMap::new(), None);
    for &(number, line) in lines {
        let (id, point) = node(line, is_spatial, &mut height).map_err(|it| it.at_line(number))?;
        let (point, name) = (Some(point), has_ids.then(|| id.to_string().into()));
        let record = Record { number, point, id: name, color: None, weight: None };
        if let Some(Record { number: first, .. }) = nodes.insert(id, record) {
            return Err(Error::input(format!("node {id} is also on line {first}")).at_line(number));
        }
    }
    let count = nodes.len();
    if let Some(value) = file.take("DIMENSION", ledger).filter(|value| value.parse() != Ok(count)) {
        let message = format!("DIMENSION is {value:.40}, but the file lists {count} nodes");
        return Err(Error::input(message));
    }
    ledger.notes(metric.filter(|metric| !matches!(&**metric, "EUC_2D" | "CEIL_2D")).map(
        |metric| {
            format!(
                "the coordinates are treated as plane ones, as written; lengths are Euclidean, not \
             {metric:.40}"
            )
        },
    ));
    let kind = file.take("TYPE", ledger).filter(|kind| !kind.starts_with("TSP"));
    ledger.notes(kind.map(|kind| format!("its TYPE is {kind:.40}, but only its points are read")));
    let mut all: Vec<Record> = nodes.into_values().collect();
    if !has_ids {
        all.sort_by_key(|record| record.number);
    }
    Ok(Records { unit: "line", all, weight: None, is_geographic: false })
}

/// Points in space are read if they all have the `height` of the first.
fn node(line: &str, is_spatial: bool, height: &mut Option<Number>) -> Result<(u64, Point)> {
    let expected = || Error::input("expected a node's number and its two plane coordinates");
    let (id, x, y) = match line.split_whitespace().collect::<Vec<_>>()[..] {
        [id, x, y] => (id, x, y),
        [id, x, y, z] if is_spatial => {
            let z: Number = z.parse()?;
            if *height.get_or_insert_with(|| z.clone()) != z {
                return Err(Error::input(
                    "it is a TSPLIB file in 3D, and curves here lie in a plane; to use x \
                     and y alone, delete the last column and set EDGE_WEIGHT_TYPE to EUC_2D",
                ));
            }
            (id, x, y)
        }
        _ => return Err(expected()),
    };
    Ok((id.parse().map_err(|_| expected())?, Point { x: x.parse()?, y: y.parse()? }))
}
