//! Coloured points, from a file or from memory.

mod features;
mod geometries;
mod groups;
mod tabular;
pub(super) mod tsplib;

use super::{InputFormat, Ledger, ReadOptions, Source};
use crate::exact::Point;
use crate::model::{Content, TerminalGroup};
use crate::{Error, Instance, Result};
use groups::Grouping;
use std::fmt::Display;
use std::rc::Rc;

const PLANE_NOTE: &str = "longitude and latitude are treated as plane coordinates";

/// One point as a file gives it.
struct Record {
    /// Its line or feature, from 1.
    number: usize,
    /// Nothing where a coordinate is missing.
    point: Option<Point>,
    /// Nothing where the file has no colours, and empty where this one is missing.
    color: Option<Rc<str>>,
    weight: Option<Rc<str>>,
}

pub(super) fn read(
    format: InputFormat,
    source: &Source,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<Vec<TerminalGroup>> {
    let (unit, records) = match format {
        InputFormat::GeoJson => ("feature", features::read(source, options, ledger)?),
        InputFormat::Tsplib => ("line", tsplib::read(source, ledger)?),
        _ => match geometries::read(source, options, ledger)? {
            Some(records) => ("line", records),
            None => ("line", tabular::read(source, options, ledger)?),
        },
    };
    let groups = Grouping { unit, options, ledger }.groups(records)?;
    if let Some(TerminalGroup { color, .. }) = groups.iter().find(|group| !group.color.is_ascii())
        && !super::container::detect(source)
        && let Some(encoding) = source.guessed_encoding()
    {
        ledger.note(format!(
            "the text is not plain UTF-8 and was read as {encoding}, which gives {color:?}; \
             --encoding chooses another"
        ));
    }
    Ok(groups)
}

impl Instance {
    /// Coloured points, each given as x, y and the name of its colour.
    ///
    /// A coordinate means exactly what it displays as: the float `0.1` and the string `"1/10"`
    /// are both one tenth.
    ///
    /// ```
    /// use noncrossing::Instance;
    ///
    /// assert!(Instance::from_points([(0.0, 0.1, "red"), (2.5, 1.0, "blue")]).is_ok());
    /// assert!(Instance::from_points([("0", "0.1", "red"), ("0", "1/10", "blue")]).is_err());
    /// ```
    pub fn from_points(
        points: impl IntoIterator<Item = (impl Display, impl Display, impl Display)>,
    ) -> Result<Self> {
        let records = (1..).zip(points).map(|(number, (x, y, color))| {
            let parse =
                |text: String| text.parse().map_err(|e: Error| e.at(format!("point {number}")));
            let point = Point { x: parse(x.to_string())?, y: parse(y.to_string())? };
            Ok(Record {
                number,
                point: Some(point),
                color: Some(color.to_string().into()),
                weight: None,
            })
        });
        let options = &ReadOptions { exact_colors: true, ..ReadOptions::default() };
        let grouping = Grouping { unit: "point", options, ledger: &mut Ledger::default() };
        Ok(Self(Content::Points(grouping.groups(records.collect::<Result<_>>()?)?)))
    }

    /// Gives the pair of this colour a whole weight, by which its path's length is multiplied.
    pub fn with_weight(mut self, color: &str, weight: impl Display) -> Result<Self> {
        let group = match &mut self.0 {
            Content::Points(groups) => groups.iter_mut().find(|group| group.color == color),
            _ => None,
        };
        let group =
            group.ok_or_else(|| Error::input(format!("no points have the colour {color:?}")))?;
        group.weight = Some(groups::whole_weight(&weight.to_string(), None)?);
        Ok(self)
    }
}
