//! The lines and rings of GeoJSON.

use super::{Drawing, Polyline};
use crate::Result;
use crate::io::geojson::{Geometry, Position, enter_heights, geometries};
use crate::io::{Ledger, Part, colors, json};
use std::rc::Rc;

type Line = Vec<Position>;

pub(super) fn read(text: &str, ledger: &mut Ledger) -> Result<Drawing> {
    let mut drawing = Drawing::default();
    // `draw` numbers its curves, and names the two sides of a fence.
    ledger.settle(Part::Property, ["curve", "inside", "outside"]);
    for geometry in geometries(&json::standard(text), ledger)? {
        match geometry.kind.as_str() {
            "Point" => drawing.lone_points += 1,
            "MultiPoint" => {
                drawing.lone_points += geometry.coordinates::<Vec<serde::de::IgnoredAny>>()?.len();
            }
            "null" => ledger.note(format!("feature {} has no geometry", geometry.feature)),
            _ => {
                ledger.open(Part::Property, geometry.properties.entries().map(|(name, _)| name));
                let is_color = |name: &str| colors::HEADINGS.contains(&&*name.to_lowercase());
                let label = geometry.properties.entries().find(|(name, _)| is_color(name));
                ledger.settle(Part::Property, label.iter().map(|(name, _)| *name));
                let label: Option<Rc<str>> = label.map(|(_, value)| value.into());
                let lines = lines(&geometry, ledger)?.into_iter();
                drawing.lines.extend(lines.map(|line| Polyline { label: label.clone(), ..line }));
            }
        }
    }
    Ok(drawing)
}

fn lines(geometry: &Geometry, ledger: &mut Ledger) -> Result<Vec<Polyline>> {
    let parts: Vec<Vec<Line>> = match geometry.kind.as_str() {
        "LineString" => vec![vec![geometry.coordinates()?]],
        "MultiLineString" | "Polygon" => vec![geometry.coordinates()?],
        _ => geometry.coordinates()?,
    };
    enter_heights(geometry, parts.iter().flatten().flatten(), ledger)?;
    let points = |line: Line| line.into_iter().map(|position| position.point).collect();
    let parts = parts.into_iter().map(|part| Vec::from_iter(part.into_iter().map(points)));
    Ok(if geometry.kind.ends_with("Polygon") {
        parts.flat_map(Polyline::rings).collect()
    } else {
        parts.flatten().map(Polyline::line).collect()
    })
}
