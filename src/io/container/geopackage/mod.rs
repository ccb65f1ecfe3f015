//! OGC GeoPackage: layers of features and tables of attributes in an SQLite database.

mod schema;
mod sqlite;

use super::cursor::{Cursor, ensure};
use super::records::{self, Records};
use super::{Contents, Entry, Extract, crs, damaged};
use crate::io::{DecimalMark, Part, Source, wkb};
use crate::{Error, Result};
use schema::{Column, Schema};
use sqlite::{Database, Value};
use std::collections::{BTreeSet, HashMap};
use std::io::Read;
use std::rc::Rc;

/// How the names of the tables begin that hold indexes and metadata.
const INTERNAL: [&str; 3] = ["gpkg", "rtree_", "sqlite_"];
/// Layers that QGIS and GDAL add for themselves.
const AUXILIARY: [&str; 2] = ["layer_styles", "ogr_empty_table"];

pub(super) fn detect(bytes: &[u8]) -> bool {
    let is_marked = bytes.get(68..70) == Some(b"GP");
    bytes.starts_with(sqlite::SIGNATURE)
        && (is_marked || memchr::memmem::find(bytes, b"gpkg_contents").is_some())
}

pub(super) fn open(source: &Source, decimal: Option<DecimalMark>) -> Result<Contents<'_>> {
    refuse_pending_changes(source)?;
    let schema = Rc::new(Schema::new(Database::new(source.bytes())?)?);
    let mut systems = HashMap::new();
    let fields = ["srs_id", "organization", "organization_coordsys_id", "definition"];
    for [id, authority, code, wkt] in schema.select("gpkg_spatial_ref_sys", fields)? {
        let crs = match authority.to_uppercase() {
            authority if ["EPSG", "ESRI", "OGC"].contains(&&*authority) => {
                Some(format!("{authority}:{code}"))
            }
            // GDAL spells out that a system is undefined.
            _ if wkt == "undefined" || wkt.contains("[\"Undefined ") => None,
            _ => crs::from_wkt(&wkt),
        };
        systems.insert(id, crs.map(Rc::<str>::from));
    }
    let mut geometries = HashMap::new();
    let fields = ["table_name", "column_name", "srs_id"];
    for [table, column, system] in schema.select("gpkg_geometry_columns", fields)? {
        geometries.insert(table.to_lowercase(), (column, systems.get(&system).cloned().flatten()));
    }
    let is_internal = |name: &str| INTERNAL.iter().any(|start| name.starts_with(start));
    let mut unlisted: BTreeSet<_> = schema.names().filter(|it| !is_internal(it)).cloned().collect();
    let mut entries = Vec::new();
    for [name, kind] in schema.select("gpkg_contents", ["table_name", "data_type"])? {
        let (schema, table) = (schema.clone(), name.clone());
        let (geometry, crs) = geometries.remove(&name.to_lowercase()).unzip();
        unlisted.remove(&name.to_lowercase());
        if AUXILIARY.contains(&name.as_str()) {
            continue;
        }
        let is_raster = kind.contains("tiles") || kind.contains("coverage");
        entries.push(Entry::new(&name, is_raster, move |limit| {
            if is_raster {
                return Err(Error::input("it holds tiles; choose a layer of features"));
            }
            ensure(geometry.is_some() || kind != "features")?;
            let extract = layer(&schema, &table, geometry.as_deref(), decimal, limit)?;
            Ok(Extract { crs: crs.clone().flatten().map(|crs| crs.to_string()), ..extract })
        }));
    }
    if entries.iter().all(|entry| entry.is_hidden) {
        return Err(Error::input("the GeoPackage has no features; export a layer of them to it"));
    }
    // A table that was added with plain SQL is no layer, but is not to be lost.
    entries.extend(unlisted.into_iter().map(|name| {
        let (schema, table) = (schema.clone(), name.clone());
        Entry::new(&name, true, move |limit| layer(&schema, &table, None, decimal, limit))
    }));
    Ok(Contents::of_several("GeoPackage", Part::Layer, entries))
}

/// While a program has the database open, its latest state may lie partly in a log.
fn refuse_pending_changes(source: &Source) -> Result<()> {
    let Some(path) = source.path() else { return Ok(()) };
    // SQLite keeps the logs beside the file that a link leads to.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    for suffix in ["-wal", "-journal"] {
        let mut log = path.clone().into_os_string();
        log.push(suffix);
        // A log that is done with is empty, or has its header zeroed.
        let mut start = [0; 33];
        let is_read = std::path::Path::new(&log).is_file()
            && std::fs::File::open(log).and_then(|mut it| it.read_exact(&mut start)).is_ok();
        if is_read && start[0] != 0 {
            return Err(Error::input(format!(
                "the {suffix} file beside it may hold changes that it lacks; close the program \
                 that has it open, or run `sqlite3 FILE vacuum`"
            )));
        }
    }
    Ok(())
}

fn layer(
    schema: &Schema,
    name: &str,
    geometry: Option<&str>,
    decimal: Option<DecimalMark>,
    limit: usize,
) -> Result<Extract> {
    let table = schema.table(name)?;
    let geometry = geometry.map(|name| table.position(name)).transpose()?;
    let names = table.columns.iter().map(|column| column.name.clone()).collect();
    let mut records = Records::new(names, geometry);
    schema.scan(&table, &mut |values| {
        let cells = table.columns.iter().zip(values).enumerate();
        let cells = cells.map(|(at, (column, value))| match value {
            Value::Blob(bytes) if Some(at) == geometry => to_wkt(bytes),
            value => Ok(cell(column, value, decimal)),
        });
        records.push(records.len() + 1, cells)?;
        Ok(records.len() < limit)
    })?;
    Ok(Extract { omitted: table.computed, ..records.finish() })
}

fn cell(column: &Column, value: Value, decimal: Option<DecimalMark>) -> String {
    match (value, column.kind.as_str()) {
        (Value::Null, _) => String::new(),
        (Value::Integer(bit @ (0 | 1)), "BOOLEAN") => (bit == 1).to_string(),
        (Value::Integer(value), _) => value.to_string(),
        // SQLite widens what the GeoPackage declares to have 32 bits.
        (Value::Real(value), "FLOAT") if f64::from(value as f32) == value => {
            records::decimal(value as f32, decimal)
        }
        (Value::Real(value), _) => records::decimal(value, decimal),
        (Value::Text(text), _) => text,
        (Value::Blob(bytes), _) => to_wkt(bytes).unwrap_or_else(|_| records::blob(bytes)),
    }
}

/// A geometry is WKB behind a header, which may have a bounding box.
fn to_wkt(blob: &[u8]) -> Result<String> {
    let mut blob = Cursor(blob);
    let [b'G', b'P', _version, flags, ..] = blob.array::<8>()? else { return Err(damaged()) };
    let bounds = [0, 4, 6, 6, 8].get(usize::from(flags >> 1 & 7)).ok_or_else(damaged)?;
    blob.take(8 * bounds)?;
    wkb::to_wkt(blob.0)
}
