//! The lines and rings of GeoJSON, or of a sequence of GeoJSON objects.

use super::Stroke;
use crate::exact::{Number, Point};
use crate::{Error, Result};
use serde::Deserialize;
use serde_json::value::RawValue;
use std::collections::BTreeMap;

/// Any GeoJSON object. Members may come in any order, so the coordinates wait as text.
#[derive(Deserialize)]
struct Object<'a> {
    r#type: String,
    #[serde(borrow)]
    coordinates: Option<&'a RawValue>,
    properties: Option<BTreeMap<String, &'a RawValue>>,
    geometry: Option<Box<Object<'a>>>,
    features: Option<Vec<Object<'a>>>,
    geometries: Option<Vec<Object<'a>>>,
}

/// A height after x and y is left out.
#[derive(Deserialize)]
#[serde(try_from = "Vec<Number>")]
struct Position(Point);

impl TryFrom<Vec<Number>> for Position {
    type Error = &'static str;

    fn try_from(numbers: Vec<Number>) -> Result<Self, Self::Error> {
        let mut numbers = numbers.into_iter();
        let (x, y) = numbers.next().zip(numbers.next()).ok_or("a position needs two numbers")?;
        Ok(Self(Point { x, y }))
    }
}

type Line = Vec<Position>;

pub(super) fn read(text: &str) -> Result<Vec<Stroke>> {
    let mut strokes = Vec::new();
    for object in serde_json::Deserializer::from_str(text).into_iter::<Object>() {
        let object = object.map_err(|error| Error::input(format!("not GeoJSON: {error}")))?;
        strokes.append(&mut object.strokes()?);
    }
    Ok(strokes)
}

impl<'a> Object<'a> {
    fn strokes(&self) -> Result<Vec<Stroke>> {
        let points = |line: Line| line.into_iter().map(|position| position.0).collect();
        let line = |line: Line| Stroke::line(points(line));
        let rings = |polygon: Vec<Line>| Stroke::rings(polygon.into_iter().map(points).collect());
        Ok(match self.r#type.as_str() {
            "FeatureCollection" => members(self.features.as_deref(), "features")?,
            "GeometryCollection" => members(self.geometries.as_deref(), "geometries")?,
            "Feature" => {
                let strokes = self.geometry.as_ref().map_or(Ok(Vec::new()), |g| g.strokes())?;
                let label = self.label();
                strokes.into_iter().map(|s| Stroke { label: label.clone(), ..s }).collect()
            }
            "Point" | "MultiPoint" => Vec::new(),
            "LineString" | "LinearRing" => vec![line(self.coordinates()?)],
            "MultiLineString" => self.coordinates::<Vec<_>>()?.into_iter().map(line).collect(),
            "Polygon" => rings(self.coordinates()?).collect(),
            "MultiPolygon" => self.coordinates::<Vec<_>>()?.into_iter().flat_map(rings).collect(),
            other => return Err(Error::input(format!("{other:?} is not a GeoJSON type"))),
        })
    }

    fn coordinates<T: Deserialize<'a>>(&self) -> Result<T> {
        let kind = &self.r#type;
        let text =
            self.coordinates.ok_or_else(|| Error::input(format!("a {kind} needs `coordinates`")));
        serde_json::from_str(text?.get())
            .map_err(|error| Error::input(format!("{error} of the {kind}'s `coordinates`")))
    }

    fn label(&self) -> Option<String> {
        let properties = self.properties.as_ref()?;
        let text = properties.get("color").or(properties.get("colour"))?.get();
        Some(serde_json::from_str(text).unwrap_or_else(|_| text.to_owned()))
    }
}

fn members(objects: Option<&[Object]>, name: &str) -> Result<Vec<Stroke>> {
    let objects = objects.ok_or_else(|| Error::input(format!("a collection needs `{name}`")))?;
    let mut strokes = Vec::new();
    for (index, object) in objects.iter().enumerate() {
        strokes
            .append(&mut object.strokes().map_err(|error| error.at(format!("{name}[{index}]")))?);
    }
    Ok(strokes)
}
