//! GeoParquet: which columns hold geometries, and in which reference system.

use super::schema::{Column, Logical};
use crate::io::container::{crs, damaged};
use crate::{Error, Result};
use serde_json::Value;

/// Longitude and latitude, where a file does not say.
pub(super) const DEFAULT_CRS: &str = "OGC:CRS84";

/// The active geometry of a file.
pub(super) struct Geometry {
    /// The column of its WKB, or that of x where it is a struct of coordinates.
    pub column: usize,
    pub y_column: Option<usize>,
    pub crs: Option<String>,
}

/// Marks the columns of WKB, by the file's metadata `geo` or else by Parquet's own type.
pub(super) fn find<'a>(
    columns: &mut [Column],
    metadata: &dyn Fn(&str) -> Option<&'a str>,
) -> Result<Option<Geometry>> {
    let Some(geo) = metadata("geo") else {
        let typed = || {
            (0..columns.len()).filter(|&at| columns[at].crs.is_some() && columns[at].list.is_none())
        };
        let column = typed().find(|&at| columns[at].name == "geometry").or(typed().next());
        return Ok(column.map(|column| {
            let crs = columns[column].crs.as_deref().unwrap_or_default();
            let crs = crs.strip_prefix("projjson:").and_then(metadata).unwrap_or(crs);
            let crs = name(&serde_json::from_str(crs).unwrap_or_else(|_| crs.into()));
            Geometry { column, y_column: None, crs }
        }));
    };
    let geo: Value = serde_json::from_str(geo).map_err(|_| damaged())?;
    let is_wkb = |name: &str| {
        geo["columns"][name]["encoding"].as_str().is_some_and(|it| it.eq_ignore_ascii_case("WKB"))
    };
    for column in columns.iter_mut().filter(|column| is_wkb(&column.name)) {
        column.logical = Logical::Geometry;
    }
    let primary = geo["primary_column"].as_str().ok_or_else(damaged)?;
    let details = &geo["columns"][primary];
    let crs = details.get("crs").map_or(Some(DEFAULT_CRS.into()), name);
    let position = |name: &str| columns.iter().position(|it| it.name == name && it.list.is_none());
    let axis = |axis: &str| position(&format!("{primary}.{axis}"));
    match (details["encoding"].as_str(), axis("x").zip(axis("y"))) {
        // A program that drops the column may keep the metadata.
        _ if is_wkb(primary) => {
            Ok(position(primary).map(|column| Geometry { column, y_column: None, crs }))
        }
        (Some("point"), Some((column, y))) => Ok(Some(Geometry { column, y_column: Some(y), crs })),
        _ => Err(Error::input(format!(
            "column {primary:?} holds GeoArrow lists; write it with geometry_encoding=\"WKB\""
        ))),
    }
}

/// The code of a system in PROJJSON or WKT, or else its definition.
fn name(crs: &Value) -> Option<String> {
    let id = if crs["id"].is_object() { &crs["id"] } else { &crs["ids"][0] };
    match (crs, id["authority"].as_str(), &id["code"]) {
        (Value::Null, ..) => None,
        (Value::String(text), ..) if text == "srid:0" => None,
        (Value::String(text), ..) => crs::from_wkt(text),
        (_, Some(authority), Value::String(code)) => Some(format!("{authority}:{code}")),
        (_, Some(authority), Value::Number(code)) => Some(format!("{authority}:{code}")),
        _ => Some(crs.to_string()),
    }
}
