//! Curves and terminals as GeoJSON and WKT, with their exact digits.

use super::Figure;
use crate::Verdict;
use crate::author::Decimal;
use crate::exact::{Number, Point, orientation};
use crate::model::{Curve, Problem, TerminalGroup};
use serde_json::{Value, json};

pub(super) fn geojson(
    figure: Figure,
    verdict: &Verdict,
    crs: Option<&str>,
    notes: &mut Vec<String>,
) -> String {
    let mut writer = Writer::new(figure, |x, y| format!("[{x},{y}]"));
    let mut features = Vec::new();
    for (index, curve) in figure.curves.iter().enumerate() {
        let line = writer.line(curve);
        let (kind, nested) =
            if writer.closed { ("Polygon", format!("[{line}]")) } else { ("LineString", line) };
        features.push(feature(json!({"curve": index, "color": curve.color}), kind, &nested));
    }
    for TerminalGroup { color, weight, points } in figure.terminals {
        let mut properties = json!({"color": color});
        if let Some(weight) = weight {
            properties["weight"] = json!(weight);
        }
        features.push(feature(properties, "MultiPoint", &writer.list(points)));
    }
    notes.extend(writer.note());
    let (verdict, features) = (verdict.to_json(), features.join(",\n"));
    let crs =
        crs.map(|crs| format!("\"crs\":{},", crate::io::crs::member(crs))).unwrap_or_default();
    format!(
        "{{\"type\":\"FeatureCollection\",{crs}\"verdict\":{verdict},\"features\":[\n{features}\n]}}\n"
    )
}

fn feature(properties: Value, kind: &str, coordinates: &str) -> String {
    let geometry = format!(r#"{{"type":"{kind}","coordinates":[{coordinates}]}}"#);
    format!(r#"{{"type":"Feature","properties":{properties},"geometry":{geometry}}}"#)
}

/// A collection, because the polygons of a multipolygon may not lie inside each other.
pub(super) fn wkt(figure: Figure, notes: &mut Vec<String>) -> String {
    let mut writer = Writer::new(figure, |x, y| format!("{x} {y}"));
    let geometry = |curve| match (writer.line(curve), writer.closed) {
        (line, _) if line.is_empty() => "LINESTRING EMPTY".to_owned(),
        (line, true) => format!("POLYGON (({line}))"),
        (line, false) => format!("LINESTRING ({line})"),
    };
    let geometries: Vec<String> = figure.curves.iter().map(geometry).collect();
    notes.extend(writer.note());
    match geometries.as_slice() {
        [] => "GEOMETRYCOLLECTION EMPTY\n".to_owned(),
        _ => format!("GEOMETRYCOLLECTION ({})\n", geometries.join(", ")),
    }
}

/// Writes positions, and counts the coordinates that it has to round.
struct Writer {
    position: fn(String, String) -> String,
    closed: bool,
    rounded: usize,
}

impl Writer {
    fn new(figure: Figure, position: fn(String, String) -> String) -> Self {
        Self { position, closed: figure.problem != Problem::Paths, rounded: 0 }
    }

    /// Both formats want a ring to repeat its first point and to run anticlockwise.
    fn line(&mut self, Curve { points, .. }: &Curve) -> String {
        let mut line: Vec<&Point> = points.iter().collect();
        if self.closed {
            line.extend(points.first());
            if is_clockwise(points) {
                line.reverse();
            }
        }
        self.list(line)
    }

    fn list<'a>(&mut self, points: impl IntoIterator<Item = &'a Point>) -> String {
        let position = |Point { x, y }: &Point| (self.position)(self.decimal(x), self.decimal(y));
        points.into_iter().map(position).collect::<Vec<_>>().join(",")
    }

    fn decimal(&mut self, number: &Number) -> String {
        let Decimal { text, is_cut } = number.to_decimal();
        self.rounded += usize::from(is_cut);
        text
    }

    fn note(&self) -> Option<String> {
        (self.rounded > 0).then(|| {
            format!(
                "{} coordinates are fractions that no decimal equals, and are cut after at least \
                 {} digits; only the certificate holds them exactly",
                self.rounded,
                Decimal::KEPT_DIGITS
            )
        })
    }
}

/// A simple polygon turns at its least vertex the way that it runs.
fn is_clockwise(ring: &[Point]) -> bool {
    let at = |index: usize| &ring[index % ring.len()];
    let least = (0..ring.len()).min_by_key(|&index| &ring[index]);
    least.is_some_and(|i| orientation(at(i + ring.len() - 1), at(i), at(i + 1)).is_lt())
}
