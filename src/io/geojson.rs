//! The geometries of GeoJSON, or of a sequence of GeoJSON objects, with their numbers as written.

use super::json;
use crate::exact::{Number, Point};
use crate::{Error, Result};
use serde::{Deserialize, Deserializer, de};
use serde_json::value::RawValue;
use std::collections::BTreeMap;
use std::rc::Rc;

#[rustfmt::skip]
const KINDS: [&str; 9] = [
    "Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon",
    "GeometryCollection", "Feature", "FeatureCollection",
];

/// A geometry that is no collection.
pub(super) struct Geometry<'a> {
    /// Its `type`, such as `Point`.
    pub kind: String,
    /// The number, from 1, of its feature, or its own if it is in none.
    pub feature: usize,
    pub properties: Rc<Properties<'a>>,
    coordinates: Option<&'a RawValue>,
}

#[derive(Default)]
pub(super) struct Properties<'a>(BTreeMap<String, &'a RawValue>);

/// A height after x and y is left out.
pub(super) struct Position(pub Point);

/// Any GeoJSON object. Members may come in any order, so the coordinates wait as text.
#[derive(Deserialize)]
struct Object<'a> {
    r#type: String,
    #[serde(borrow)]
    coordinates: Option<&'a RawValue>,
    #[serde(borrow)]
    properties: Option<&'a RawValue>,
    geometry: Option<Box<Object<'a>>>,
    features: Option<Vec<Object<'a>>>,
    geometries: Option<Vec<Object<'a>>>,
}

/// Every geometry of [standard](json::standard) JSON, in order. A feature without one gives a
/// geometry of the kind `null`.
pub(super) fn geometries(text: &str) -> Result<Vec<Geometry<'_>>> {
    let mut found = Vec::new();
    for object in serde_json::Deserializer::from_str(text).into_iter::<Object>() {
        let object = object.map_err(|error| Error::input(format!("not GeoJSON: {error}")))?;
        object.collect(None, &mut found)?;
    }
    Ok(found)
}

impl<'a> Object<'a> {
    fn collect(
        self,
        owner: Option<&(usize, Rc<Properties<'a>>)>,
        found: &mut Vec<Geometry<'a>>,
    ) -> Result<()> {
        let next = found.last().map_or(1, |last| last.feature + 1);
        let own = (next, Rc::new(Properties::of(self.properties)?));
        let kind = KINDS.iter().find(|kind| kind.eq_ignore_ascii_case(self.r#type.trim()));
        let kind = kind.ok_or_else(|| {
            let (number, given) = (owner.unwrap_or(&own).0, &self.r#type);
            let given: String = given.chars().take(40).collect();
            Error::input(format!("feature {number}: the type {given:?} is none of {KINDS:?}"))
        })?;
        let (members, name, owner) = match (*kind, self.geometry) {
            ("FeatureCollection", _) => (self.features, "features", None),
            ("GeometryCollection", _) => (self.geometries, "geometries", owner),
            ("Feature", Some(geometry)) => return geometry.collect(Some(&own), found),
            (kind, _) => {
                let (feature, properties) = owner.cloned().unwrap_or(own);
                let kind = if kind == "Feature" { "null" } else { kind }.to_owned();
                found.push(Geometry { kind, feature, properties, coordinates: self.coordinates });
                return Ok(());
            }
        };
        let members =
            members.ok_or_else(|| Error::input(format!("a collection needs `{name}`")))?;
        members.into_iter().try_for_each(|member| member.collect(owner, found))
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
            [x, y, ..] => Ok(Self(Point { x: number(x)?, y: number(y)? })),
            _ => Err(de::Error::custom("a position needs two numbers")),
        }
    }
}
