//! The lines and rings of GeoJSON.

use super::Stroke;
use crate::Result;
use crate::io::geojson::{Geometry, Position, geometries};
use std::rc::Rc;

type Line = Vec<Position>;

pub(super) fn read(text: &str) -> Result<Vec<Stroke>> {
    let mut all = Vec::new();
    for geometry in geometries(text)? {
        let is_color = |name: &str| ["color", "colour"].contains(&name.to_lowercase().as_str());
        let label = geometry.properties.entries().find(|(name, _)| is_color(name));
        let label: Option<Rc<str>> = label.map(|(_, value)| value.into());
        all.extend(strokes(&geometry)?.into_iter().map(|s| Stroke { label: label.clone(), ..s }));
    }
    Ok(all)
}

fn strokes(geometry: &Geometry) -> Result<Vec<Stroke>> {
    let points = |line: Line| line.into_iter().map(|position| position.0).collect();
    let line = |line: Line| Stroke::line(points(line));
    let rings = |polygon: Vec<Line>| Stroke::rings(polygon.into_iter().map(points).collect());
    Ok(match geometry.kind.as_str() {
        "Point" | "MultiPoint" | "null" => Vec::new(),
        "LineString" | "LinearRing" => vec![line(geometry.coordinates()?)],
        "MultiLineString" => geometry.coordinates::<Vec<_>>()?.into_iter().map(line).collect(),
        "Polygon" => rings(geometry.coordinates()?).collect(),
        "MultiPolygon" => geometry.coordinates::<Vec<_>>()?.into_iter().flat_map(rings).collect(),
        _ => return Err(geometry.error("that is not a GeoJSON type")),
    })
}
