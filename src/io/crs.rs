//! Coordinate reference systems, and the ways in which files name them.

use serde_json::{Value, json};

const OF_GEOJSON: &str = "OGC:CRS84";

/// `EPSG:2056` for each spelling of that code, and any other name as it is.
pub(super) fn normalized(name: &str) -> String {
    let (upper, name) = (name.to_ascii_uppercase(), name.trim());
    let code = name.rsplit([':', '/', '#']).next().filter(|code| code.parse::<u32>().is_ok());
    match code {
        Some(code) if upper.contains("EPSG") && !name.contains('[') => format!("EPSG:{code}"),
        _ if upper.ends_with("CRS84") => OF_GEOJSON.into(),
        _ => name.into(),
    }
}

/// The system that the member `crs` of the GeoJSON of 2008 names.
pub(super) fn of_member(member: &Value) -> Option<String> {
    let properties = &member["properties"];
    let name =
        [member, &properties["name"], &properties["href"]].into_iter().find_map(Value::as_str);
    let code = properties["code"].as_u64().map(|code| format!("EPSG:{code}"));
    name.map(normalized).or(code)
}

/// That member, as GDAL writes it.
pub(crate) fn member(crs: &str) -> Value {
    let name = match crs.strip_prefix("EPSG:") {
        Some(code) => format!("urn:ogc:def:crs:EPSG::{code}"),
        None if crs == OF_GEOJSON => "urn:ogc:def:crs:OGC:1.3:CRS84".into(),
        None => crs.into(),
    };
    json!({"type": "name", "properties": {"name": name}})
}

/// Whether its coordinates may be degrees. EPSG numbers most such systems from 4000.
pub(super) fn may_be_geographic(crs: &str) -> bool {
    let code = crs.strip_prefix("EPSG:").and_then(|code| code.parse().ok());
    crate::geo::is_geographic(crs).unwrap_or(code.is_some_and(|it: u32| (4000..5000).contains(&it)))
}

/// Files give longitude first in both `EPSG:4326` and GeoJSON's own system.
pub(crate) fn are_same(a: &str, b: &str) -> bool {
    a == b || [a, b].iter().all(|crs| ["EPSG:4326", OF_GEOJSON].contains(crs))
}
