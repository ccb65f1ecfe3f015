//! Features as GeoJSON and WKT, with their exact digits.

use super::{Feature, Geometry};
use crate::Verdict;
use crate::author::Decimal;
use crate::exact::{Number, Point};
use crate::model::Coordinates;

pub(in crate::render) fn geojson(
    features: &[Feature],
    verdict: &Verdict,
    coordinates: &Coordinates,
    notes: &mut Vec<String>,
) -> String {
    let mut writer =
        Writer { position: |x, y| format!("[{x},{y}]"), brackets: ['[', ']'], rounded: 0 };
    let feature = |Feature { properties, geometry }: &Feature| {
        let (kind, coordinates) = writer.geometry(geometry);
        let geometry = format!(r#"{{"type":"{kind}","coordinates":{coordinates}}}"#);
        format!(r#"{{"type":"Feature","properties":{properties},"geometry":{geometry}}}"#)
    };
    let features = Vec::from_iter(features.iter().map(feature)).join(",\n");
    notes.extend(writer.note());
    let crs = coordinates.projection.as_ref().map_or(&coordinates.crs, |it| &it.from).as_deref();
    let crs =
        crs.map(|crs| format!("\"crs\":{},", crate::io::crs::member(crs))).unwrap_or_default();
    let verdict = verdict.to_json();
    format!(
        "{{\"type\":\"FeatureCollection\",{crs}\"verdict\":{verdict},\"features\":[\n{features}\n]}}\n"
    )
}

/// All but the terminals. It is a collection, because the polygons of a multipolygon may not lie
/// inside each other.
pub(in crate::render) fn wkt(features: &[Feature], notes: &mut Vec<String>) -> String {
    let mut writer =
        Writer { position: |x, y| format!("{x} {y}"), brackets: ['(', ')'], rounded: 0 };
    let shapes =
        features.iter().map(|it| &it.geometry).filter(|it| !matches!(it, Geometry::Points(_)));
    let text = |geometry| match writer.geometry(geometry) {
        (_, list) if list.trim_matches(['(', ')']).is_empty() => "LINESTRING EMPTY".to_owned(),
        (kind, list) => format!("{} {list}", kind.to_uppercase()),
    };
    let geometries: Vec<String> = shapes.map(text).collect();
    notes.extend(writer.note());
    match geometries.as_slice() {
        [] => "GEOMETRYCOLLECTION EMPTY\n".to_owned(),
        _ => format!("GEOMETRYCOLLECTION ({})\n", geometries.join(", ")),
    }
}

/// Writes nested lists of positions, and counts the coordinates that it has to round.
struct Writer {
    position: fn(String, String) -> String,
    brackets: [char; 2],
    rounded: usize,
}

impl Writer {
    /// Its type and its coordinates.
    fn geometry(&mut self, geometry: &Geometry) -> (&'static str, String) {
        match geometry {
            Geometry::Points(points) => ("MultiPoint", self.points(points)),
            Geometry::Line(parts) if parts.len() == 1 => ("LineString", self.points(&parts[0])),
            Geometry::Line(lines) | Geometry::Lines(lines) => {
                ("MultiLineString", self.list(lines, |writer, line| writer.points(line)))
            }
            Geometry::Area(parts) if parts.len() == 1 => ("Polygon", self.polygon(&parts[0])),
            Geometry::Area(parts) => {
                ("MultiPolygon", self.list(parts, |writer, it| writer.polygon(it)))
            }
        }
    }

    /// Both formats want a ring to repeat its first point.
    fn polygon(&mut self, rings: &[Vec<Point>]) -> String {
        self.list(rings, |writer, ring| writer.points(ring.iter().chain(ring.first())))
    }

    fn points<'a>(&mut self, points: impl IntoIterator<Item = &'a Point>) -> String {
        self.list(points, |writer, Point { x, y }| {
            (writer.position)(writer.decimal(x), writer.decimal(y))
        })
    }

    fn list<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        write: fn(&mut Self, T) -> String,
    ) -> String {
        let [open, close] = self.brackets;
        let items: Vec<_> = items.into_iter().map(|item| write(self, item)).collect();
        format!("{open}{}{close}", items.join(","))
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
