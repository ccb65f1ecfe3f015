//! The lines and rings of GeoJSON.

use super::Polyline;
use crate::Result;
use crate::io::geojson::{Geometry, Position, geometries};
use crate::io::{colors, json};
use std::rc::Rc;

type Line = Vec<Position>;

pub(super) fn read(text: &str) -> Result<Vec<Polyline>> {
    let mut all = Vec::new();
    for geometry in geometries(&json::standard(text))? {
        let is_color = |name: &str| colors::HEADINGS.contains(&name.to_lowercase().as_str());
        let label = geometry.properties.entries().find(|(name, _)| is_color(name));
        let label: Option<Rc<str>> = label.map(|(_, value)| value.into());
        all.extend(
            lines(&geometry)?.into_iter().map(|line| Polyline { label: label.clone(), ..line }),
        );
    }
    Ok(all)
}

fn lines(geometry: &Geometry) -> Result<Vec<Polyline>> {
    let points = |line: Line| line.into_iter().map(|position| position.0).collect();
    let line = |line: Line| Polyline::line(points(line));
    let rings = |polygon: Vec<Line>| Polyline::rings(polygon.into_iter().map(points).collect());
    Ok(match geometry.kind.as_str() {
        "Point" | "MultiPoint" | "null" => Vec::new(),
        "LineString" | "LinearRing" => vec![line(geometry.coordinates()?)],
        "MultiLineString" => geometry.coordinates::<Vec<_>>()?.into_iter().map(line).collect(),
        "Polygon" => rings(geometry.coordinates()?).collect(),
        "MultiPolygon" => geometry.coordinates::<Vec<_>>()?.into_iter().flat_map(rings).collect(),
        _ => return Err(geometry.error("that is not a GeoJSON type")),
    })
}
