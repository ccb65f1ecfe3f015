//! Coloured points, from a file or from memory.

mod features;
mod groups;
mod projecting;
mod tabular;
pub(super) mod tsplib;

use super::{InputFormat, Ledger, Part, ReadOptions, Source, container, crs};
use crate::exact::Point;
use crate::model::{Content, Coordinates, Origin, TerminalGroup};
use crate::{Error, Instance, Result};
use groups::Grouping;
use std::fmt::Display;
use std::rc::Rc;

const NO_POINTS: &str = "it holds no points";

/// One point as a file gives it.
struct Record {
    /// Its line or feature, from 1.
    number: usize,
    /// Nothing where a coordinate is missing.
    point: Option<Point>,
    id: Option<Box<str>>,
    /// Nothing where the file has no colours, and empty where this one is missing.
    color: Option<Rc<str>>,
    weight: Option<Rc<str>>,
}

struct Records {
    /// What a record's number counts, such as `line`.
    unit: &'static str,
    all: Vec<Record>,
    /// Where the weights come from.
    weight: Option<(Part, String)>,
    /// Whether the format or the columns' names speak of longitude and latitude.
    is_geographic: bool,
}

pub(super) fn read(
    format: InputFormat,
    source: &Source,
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Result<Instance> {
    let mut records = match format {
        InputFormat::GeoJson => features::read(source, options, ledger)?,
        InputFormat::Tsplib if options.project.is_some() => {
            return Err(Error::input("TSPLIB has no decimal degrees; leave out --project"));
        }
        InputFormat::Tsplib => tsplib::read(source, options, ledger)?,
        _ => tabular::read(source, options, ledger)?,
    };
    let places =
        options.project.map(|it| projecting::project(it, &mut records, ledger)).transpose()?;
    let is_geographic =
        records.is_geographic || ledger.crs.as_deref().is_some_and(crs::may_be_geographic);
    let degrees =
        is_geographic && places.is_none() && projecting::note_degrees(&records.all, ledger);
    let unit = records.unit;
    let (groups, labels) = Grouping { unit, options, ledger }.groups(records)?;
    if let Some(TerminalGroup { color, .. }) = groups.iter().find(|group| !group.color.is_ascii())
        && !container::detect(source)
        && let Some(encoding) = source.guessed_encoding()
    {
        ledger.note(format!(
            "the text is not plain UTF-8 and was read as {encoding}, which gives {color:?}; \
             --encoding chooses another"
        ));
    }
    let coordinates = match places {
        Some(places) => places.coordinates(&groups, ledger.crs.clone()),
        None => Coordinates { degrees, ..Coordinates::default() },
    };
    Ok(Instance(Content::Points(groups), Origin { coordinates, unit, labels }))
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
                id: None,
                color: Some(color.to_string().into()),
                weight: None,
            })
        });
        let options = &ReadOptions { exact_colors: true, ..ReadOptions::default() };
        let (unit, all) = ("point", records.collect::<Result<_>>()?);
        let records = Records { unit, all, weight: None, is_geographic: false };
        let (groups, _) =
            Grouping { unit, options, ledger: &mut Ledger::default() }.groups(records)?;
        Ok(Self(Content::Points(groups), Origin::default()))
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
