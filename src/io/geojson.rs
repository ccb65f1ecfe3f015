//! The geometries of GeoJSON, or of a sequence of GeoJSON objects, with their numbers as written.

use super::{Ledger, Part, crs, json};
use crate::exact::{Number, Point, limit_exponents};
use crate::{Error, Result};
use serde::{Deserialize, Deserializer, de};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;

#[rustfmt::skip]
const KINDS: [&str; 9] = [
    "Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon",
    "GeometryCollection", "Feature", "FeatureCollection",
];

/// Members that say nothing of the geometries. `verdict` is the one that `draw` adds.
const REMARKS: [&str; 3] = ["bbox", "name", "verdict"];

/// A geometry that is no collection.
pub(super) struct Geometry<'a> {
    /// Its `type`, such as `Point`.
    pub kind: String,
    /// The number, from 1, of its feature, or its own if it is in none.
    pub feature: usize,
    pub id: Option<Rc<str>>,
    pub properties: Rc<Properties<'a>>,
    coordinates: Option<&'a RawValue>,
}

#[derive(Default)]
pub(super) struct Properties<'a>(BTreeMap<String, &'a RawValue>);

pub(super) struct Position {
    pub point: Point,
    /// How many numbers it has.
    dimension: usize,
}

/// Any GeoJSON object. Members may come in any order, so those that hold no objects wait as text.
#[derive(Default)]
struct Object<'a> {
    members: Vec<(Cow<'a, str>, &'a RawValue)>,
    /// What `geometry`, `features` and `geometries` hold.
    children: Vec<(&'static str, Vec<Object<'a>>)>,
}

/// The feature that a geometry belongs to.
#[derive(Clone)]
struct Owner<'a> {
    number: usize,
    id: Option<Rc<str>>,
    properties: Rc<Properties<'a>>,
}

/// Every geometry of [standard](json::standard) JSON, in order. A feature without one gives a
/// geometry of the kind `null`.
pub(super) fn geometries<'a>(text: &'a str, ledger: &mut Ledger) -> Result<Vec<Geometry<'a>>> {
    ledger.set_format("GeoJSON");
    ledger.settle(Part::Member, REMARKS);
    let mut found = Vec::new();
    for object in serde_json::Deserializer::from_str(text).into_iter::<Object>() {
        let object = object.map_err(|error| Error::input(format!("not GeoJSON: {error}")))?;
        object.collect(None, &mut found, ledger)?;
    }
    let numbers = found.iter().filter_map(|geometry| geometry.coordinates).map(RawValue::get);
    limit_exponents(&Vec::from_iter(numbers.filter(|it| it.contains(['e', 'E']))).concat())?;
    Ok(found)
}

/// Tells of heights. Four numbers among pairs are more likely two positions that ran together.
pub(super) fn enter_heights<'a>(
    geometry: &Geometry,
    positions: impl Iterator<Item = &'a Position> + Clone,
    ledger: &mut Ledger,
) -> Result<()> {
    let dimensions = positions.map(|position| position.dimension);
    match (dimensions.clone().min(), dimensions.max()) {
        (Some(2), Some(4)) => {
            return Err(geometry.error("positions of mixed dimension: some have 2 numbers, some 4"));
        }
        (_, Some(3..)) => ledger.note_heights(),
        _ => {}
    }
    Ok(())
}

impl<'a> Object<'a> {
    fn take(&mut self, name: &str) -> Option<&'a RawValue> {
        let at = self.members.iter().position(|(key, _)| key == name)?;
        Some(self.members.remove(at).1).filter(|value| value.get() != "null")
    }

    /// Whatever it does not take out of the object stays open in the ledger.
    fn collect(
        mut self,
        owner: Option<&Owner<'a>>,
        found: &mut Vec<Geometry<'a>>,
        ledger: &mut Ledger,
    ) -> Result<()> {
        let next = found.last().map_or(1, |last| last.feature + 1);
        let kind = self.kind(owner.map_or(next, |owner| owner.number))?;
        if let Some(member) = self.take("crs") {
            match serde_json::from_str(member.get()).ok().and_then(|it| crs::of_member(&it)) {
                Some(crs) => ledger.set_crs(crs)?,
                None => ledger.open(Part::Member, ["crs"]),
            }
        }
        let owner = match owner {
            _ if kind == "FeatureCollection" => None,
            Some(owner) if kind != "Feature" => Some(owner.clone()),
            None if kind == "GeometryCollection" => None,
            _ => Some(Owner {
                number: next,
                id: self.take("id").map(|id| json::text(id).into()),
                properties: Rc::new(Properties::of(self.take("properties"))?),
            }),
        };
        let holder = match kind {
            "FeatureCollection" => Some("features"),
            "GeometryCollection" => Some("geometries"),
            "Feature" => Some("geometry"),
            _ => None,
        };
        let coordinates = if holder.is_none() { self.take("coordinates") } else { None };
        let at = self.children.iter().position(|(name, _)| Some(*name) == holder);
        let children = at.map(|at| self.children.remove(at).1);
        ledger.open(Part::Member, self.members.into_iter().map(|(name, _)| name));
        ledger.open(Part::Member, self.children.iter().map(|(name, _)| *name));
        match (children, holder, owner) {
            (Some(children), _, owner) => {
                children.into_iter().try_for_each(|it| it.collect(owner.as_ref(), found, ledger))
            }
            (None, None | Some("geometry"), Some(Owner { number, id, properties })) => {
                let kind = if kind == "Feature" { "null" } else { kind }.to_owned();
                found.push(Geometry { kind, feature: number, id, properties, coordinates });
                Ok(())
            }
            _ => Err(Error::input(format!("a collection needs `{}`", holder.unwrap_or_default()))),
        }
    }

    fn kind(&mut self, feature: usize) -> Result<&'static str> {
        let given = self.take("type").map(json::text).ok_or_else(|| {
            Error::input(match feature {
                1 => "it is JSON without a `type`, so neither GeoJSON nor a known form of graph; \
                      give points as GeoJSON, or as a table such as pandas' `to_csv` writes"
                    .into(),
                _ => format!("not GeoJSON: feature {feature} has no `type`"),
            })
        })?;
        if given == "Topology" {
            return Err(Error::input("it is TopoJSON; `ogr2ogr points.geojson FILE` converts it"));
        }
        KINDS.into_iter().find(|kind| kind.eq_ignore_ascii_case(given.trim())).ok_or_else(|| {
            let given: String = given.chars().take(40).collect();
            Error::input(format!("feature {feature}: the type {given:?} is none of {KINDS:?}"))
        })
    }
}

impl<'de> Deserialize<'de> for Object<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> de::Visitor<'de> for Object<'de> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: de::MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        #[derive(Deserialize)]
        struct Key<'a>(#[serde(borrow)] Cow<'a, str>);
        while let Some(Key(key)) = map.next_key()? {
            let (name, children) = match &*key {
                "geometry" => ("geometry", map.next_value::<Option<_>>()?.map(|it| vec![it])),
                "features" => ("features", map.next_value()?),
                "geometries" => ("geometries", map.next_value()?),
                _ => {
                    self.members.push((key, map.next_value()?));
                    continue;
                }
            };
            self.children.extend(children.map(|children| (name, children)));
        }
        self.members.shrink_to_fit();
        self.children.shrink_to_fit();
        Ok(self)
    }
}

impl<'a> Geometry<'a> {
    /// The coordinates, as a [`Position`] or as lists of them.
    pub(super) fn coordinates<T: Deserialize<'a>>(&self) -> Result<T> {
        let text = self.coordinates.ok_or_else(|| self.error("it has no `coordinates`"))?;
        serde_json::from_str(text.get())
            .map_err(|error| self.error(format!("{error} of its `coordinates`")))
    }

    /// The position of a `Point`, unless the point is empty or has `null` for a coordinate.
    pub(super) fn position(&self) -> Result<Option<Position>> {
        let values: Vec<&RawValue> = self.coordinates()?;
        let is_missing = values.is_empty() || values.iter().take(2).any(|it| it.get() == "null");
        if is_missing { Ok(None) } else { self.coordinates() }
    }

    pub(super) fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::input(format!("feature {}, a {:.40}: {message}", self.feature, self.kind))
    }
}

impl<'a> Properties<'a> {
    /// PHP and Lua write an empty object as an empty list.
    fn of(member: Option<&'a RawValue>) -> Result<Self> {
        match member.map(RawValue::get) {
            None | Some("[]") => Ok(Self::default()),
            Some(text) => serde_json::from_str(text).map(Self).map_err(|_| {
                Error::input(format!("not GeoJSON: the `properties` {text:.40} are not an object"))
            }),
        }
    }

    /// The names and values as text, without those that are `null`.
    pub(super) fn entries(&self) -> impl Iterator<Item = (&str, String)> {
        let given = self.0.iter().filter(|(_, value)| value.get() != "null");
        given.map(|(name, value)| (name.as_str(), json::text(value).into_owned()))
    }
}

impl<'de> Deserialize<'de> for Position {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let number = |raw: &RawValue| Number::from_json(raw.get()).map_err(de::Error::custom);
        match Vec::deserialize(deserializer)?[..] {
            [x, y, ref rest @ ..] if rest.len() <= 2 => {
                let point = Point { x: number(x)?, y: number(y)? };
                Ok(Self { point, dimension: 2 + rest.len() })
            }
            _ => Err(de::Error::custom("a position needs two to four numbers")),
        }
    }
}
