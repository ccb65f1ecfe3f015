//! Solutions as the simple features of map programs, in GeoJSON or WKT.

mod floats;
mod globe;
mod plane;
pub(super) mod routes;
mod writer;

pub(super) use writer::{geojson, wkt};

use super::Figure;
use super::regions::Regions;
use crate::exact::{Point, orientation};
use crate::model::{Coordinates, Problem, TerminalGroup};
use crate::{Result, Verdict};
use serde_json::{Value, json};

pub(super) struct Feature {
    properties: Value,
    geometry: Geometry,
}

/// A ring does not repeat its first point here.
enum Geometry {
    Points(Vec<Point>),
    /// The parts of one line.
    Line(Vec<Vec<Point>>),
    /// Lines that stay a `MultiLineString` however many they are.
    Lines(Vec<Vec<Point>>),
    /// The parts of one area, each an anticlockwise ring and then its clockwise holes.
    Area(Vec<Vec<Vec<Point>>>),
}

/// A figure in the coordinates that are written. Curves go by their numbers in it.
trait Surface {
    fn terminals(&self) -> &[TerminalGroup];

    fn line(&self, curve: usize) -> Geometry;

    /// What lies inside a curve, or else inside a box round everything, and outside the holes.
    fn area(&self, shell: Option<usize>, holes: &[usize]) -> Geometry;

    /// A note if the figure, which is a solution, is not valid as floats.
    fn fault(&self) -> Option<String>;
}

/// The curves and the terminals, or else one area for each colour.
pub(super) fn features(
    figure: Figure,
    as_regions: bool,
    verdict: &Verdict,
    coordinates: &Coordinates,
    notes: &mut Vec<String>,
) -> Result<Vec<Feature>> {
    let Figure { problem, terminals, curves } = figure;
    let surface: Box<dyn Surface> = match &coordinates.projection {
        Some(projected) => Box::new(globe::Globe::new(figure, projected)?),
        None => Box::new(plane::Plane { figure, in_degrees: crate::geo::are_degrees(coordinates) }),
    };
    let has_sides = verdict.is_valid() && (as_regions || problem == Problem::Separation);
    let regions = has_sides.then(|| Regions::of(figure)).flatten();
    let color = |group: Option<usize>| group.map(|group| &terminals[group].color);
    let mut features = Vec::new();
    if !as_regions {
        for (index, curve) in curves.iter().enumerate() {
            let mut properties = json!({"curve": index, "color": curve.color});
            if let Some([inside, outside]) = regions.as_ref().map(|it| it.sides(index).map(color)) {
                properties["inside"] = json!(inside);
                properties["outside"] = json!(outside);
            }
            let geometry = match problem {
                Problem::Paths => surface.line(index),
                _ => surface.area(Some(index), &[]),
            };
            features.push(Feature { properties, geometry });
        }
        features.extend(surface.terminals().iter().map(Feature::of_terminals));
    } else if let Some(regions) = &regions {
        features.extend(regions.by_group().into_iter().map(|(group, region)| Feature {
            properties: json!({"color": color(Some(group))}),
            geometry: surface.area(region, regions.holes(region)),
        }));
    } else {
        notes.push("the file has no regions, because the certificate is invalid".into());
    }
    // A reduction without a witness is valid, and has no curves.
    if verdict.is_valid() && !curves.is_empty() {
        notes.extend(surface.fault());
    }
    Ok(features)
}

impl Feature {
    fn of_terminals(TerminalGroup { color, weight, points }: &TerminalGroup) -> Self {
        let mut properties = json!({"color": color});
        if let Some(weight) = weight {
            properties["weight"] = json!(weight);
        }
        Self { properties, geometry: Geometry::Points(points.clone()) }
    }
}

/// A simple polygon turns at its least vertex the way that it runs.
fn is_clockwise(ring: &[Point]) -> bool {
    let at = |index: usize| &ring[index % ring.len()];
    let least = (0..ring.len()).min_by_key(|&index| &ring[index]);
    least.is_some_and(|i| orientation(at(i + ring.len() - 1), at(i), at(i + 1)).is_lt())
}

/// A ring from the same first vertex, the other way round if `is_reversed`.
fn directed<T: Clone>(ring: &[T], is_reversed: bool) -> Vec<T> {
    let mut ring = ring.to_vec();
    if let ([_, rest @ ..], true) = (&mut ring[..], is_reversed) {
        rest.reverse();
    }
    ring
}
