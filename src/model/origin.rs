//! What a file says of an instance beyond the problem. No verdict depends on it.

use super::{Content, Instance};
use crate::exact::Point;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Default)]
pub(crate) struct Origin {
    pub coordinates: Coordinates,
    /// What a label's number counts, such as `line`.
    pub unit: &'static str,
    /// For each point of each colour; empty unless the points come from a file.
    pub labels: Vec<Vec<Label>>,
}

/// What the coordinates mean. A certificate keeps this in its `meta`.
#[derive(Clone, Default, Serialize)]
pub(crate) struct Coordinates {
    /// Their reference system.
    pub crs: Option<String>,
    /// What the file calls them.
    pub axes: Option<[String; 2]>,
    /// Whether they are longitudes and latitudes.
    pub degrees: bool,
    pub projection: Option<Projected>,
}

/// How the terminals were made from longitudes and latitudes.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Projected {
    /// The projection, and the reference system that the file names.
    pub to: String,
    pub from: Option<String>,
    /// The longitude and latitude of each terminal, colour by colour.
    pub places: Vec<[f64; 2]>,
}

/// Where a point is in its file, and what it is called there.
#[derive(Clone)]
pub(crate) struct Label {
    pub number: usize,
    pub id: Option<Box<str>>,
}

impl Instance {
    /// The coordinate reference system that the file names, such as `EPSG:2056`, or the one that
    /// its points were projected to.
    pub fn crs(&self) -> Option<&str> {
        self.1.coordinates.crs.as_deref()
    }

    /// What messages call those of the points that are terminals.
    pub(crate) fn names_of<'a>(&self, points: BTreeSet<&'a Point>) -> BTreeMap<&'a Point, String> {
        let (Content::Points(groups), Origin { unit, labels, .. }) = (&self.0, &self.1) else {
            return BTreeMap::new();
        };
        let terminals =
            groups.iter().zip(labels).flat_map(|(it, labels)| it.points.iter().zip(labels));
        let name = |(point, Label { number, id }): (&Point, &Label)| {
            let name = match id {
                Some(id) if id.parse::<i64>().is_ok() => format!("id {id} ({unit} {number})"),
                Some(id) => format!("id {id:?} ({unit} {number})"),
                None => format!("{unit} {number}"),
            };
            Some((*points.get(point)?, name))
        };
        terminals.filter_map(name).collect()
    }
}
