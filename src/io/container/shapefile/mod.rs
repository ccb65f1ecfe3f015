//! Esri's shapefiles: a .shp with the files beside it, or a zip archive of them.

pub(super) mod dbase;
mod shapes;

use super::records::Records;
use super::{Archive, Contents, Entry, Extract, crs, damaged};
use crate::io::{DecimalMark, Part, Source, listed};
use crate::{Error, Result, files};
use dbase::Table;
use std::collections::HashSet;
use std::path::PathBuf;
use std::rc::Rc;

/// The files of a layer that are read, and those of indexes, metadata and styles.
#[rustfmt::skip]
const EXTENSIONS: &[&str] = &[
    "shp", "shx", "dbf", "prj", "cpg",
    "sbn", "sbx", "qix", "fbn", "fbx", "ain", "aih", "ixs", "mxs", "qpj", "qmd", "qml", "shp.xml",
];

/// Gives the layer's file that has this extension, if there is one.
type Companions<'a> = &'a dyn Fn(&str) -> Result<Option<Vec<u8>>>;

/// The index begins as the shapes do.
pub(super) fn detect(source: &Source) -> bool {
    source.bytes().starts_with(shapes::SIGNATURE) && source.extension() != "shx"
}

pub(super) fn is_in(archive: &Archive) -> bool {
    archive.names().iter().any(|name| stem(name, "shp").is_some())
}

fn stem<'a>(name: &'a str, extension: &str) -> Option<&'a str> {
    let (stem, end) = name.split_at_checked(name.len().checked_sub(extension.len())?)?;
    stem.strip_suffix('.').filter(|_| end.eq_ignore_ascii_case(extension))
}

fn path_beside(source: &Source, extension: &str) -> Option<PathBuf> {
    let spellings = [extension.to_owned(), extension.to_uppercase()];
    let path = source.path()?;
    spellings.into_iter().map(|it| path.with_extension(it)).find(|path| path.is_file())
}

fn beside(source: &Source, extension: &str) -> Result<Option<Vec<u8>>> {
    path_beside(source, extension).map(|path| files::read(&path)).transpose()
}

pub(super) fn open(source: &Source, decimal: Option<DecimalMark>) -> Result<Contents<'_>> {
    Ok(Contents::of_one("shapefile", move |limit| {
        layer(source, source.bytes(), &|extension| beside(source, extension), decimal, limit)
    }))
}

pub(super) fn open_archive(source: &Source, decimal: Option<DecimalMark>) -> Result<Contents<'_>> {
    let archive = Rc::new(Archive::open(source.bytes()).ok_or_else(damaged)?);
    let stems: Vec<&str> = archive.names().iter().filter_map(|name| stem(name, "shp")).collect();
    let short = |stem: &str| stem.rsplit('/').next().unwrap_or_default().to_owned();
    let are_distinct =
        stems.iter().map(|it| short(it)).collect::<HashSet<_>>().len() == stems.len();
    let entry = |&stem: &&str| {
        let name = if are_distinct { short(stem) } else { stem.to_owned() };
        let (archive, stem) = (archive.clone(), stem.to_owned());
        Entry::new(&name, false, move |limit| {
            let member = |extension: &str| archive.read(&format!("{stem}.{extension}"));
            layer(source, &member("shp")?.unwrap_or_default(), &member, decimal, limit)
        })
    };
    let known: HashSet<String> = stems.iter().map(|stem| stem.to_lowercase()).collect();
    let is_stray = |name: &&String| {
        let mut stems = EXTENSIONS.iter().filter_map(|extension| stem(name, extension));
        !stems.any(|stem| known.contains(&stem.to_lowercase()))
    };
    let strays = archive.names().iter().filter(is_stray).cloned().collect();
    let entries = stems.iter().map(entry).collect();
    Ok(Contents { strays, ..Contents::of_several("shapefile", Part::Layer, entries) })
}

/// A .dbf file that was given by itself.
pub(super) fn open_table(source: &Source, decimal: Option<DecimalMark>) -> Result<Contents<'_>> {
    Ok(Contents::of_one("dBASE", move |limit| {
        let table = Table::new(source.bytes(), source.encoding, beside(source, "cpg")?, decimal)?;
        let mut extract = join(Some(table), None, limit)?;
        extract.notes.extend(path_beside(source, "shp").map(|path| {
            format!("only attributes are read; give {} for the geometries too", files::name(&path))
        }));
        Ok(extract)
    }))
}

fn layer(
    source: &Source,
    shp: &[u8],
    companion: Companions,
    decimal: Option<DecimalMark>,
    limit: usize,
) -> Result<Extract> {
    let shapes = shapes::locate(shp, companion("shx")?.as_deref())?;
    let (dbf, cpg) = (companion("dbf")?, companion("cpg")?);
    let table = dbf.as_deref().map(|dbf| Table::new(dbf, source.encoding, cpg, decimal));
    let table = table.transpose().map_err(|error| error.at("its .dbf file"))?;
    let mut extract = join(table, Some(&shapes), limit)?;
    extract.crs = companion("prj")?.and_then(|wkt| crs::from_wkt(&String::from_utf8_lossy(&wkt)));
    if dbf.is_none() {
        extract.notes.push("there is no .dbf file beside it, so it has no attributes".into());
    }
    Ok(extract)
}

/// Attributes and shapes belong together by their order alone.
fn join(table: Option<Table>, shapes: Option<&[&[u8]]>, limit: usize) -> Result<Extract> {
    let counts = (table.as_ref().map(Table::len), shapes.map(<[_]>::len));
    if let (Some(records), Some(shapes)) = counts
        && records != shapes
    {
        return Err(Error::input(format!(
            "it has {shapes} shapes, but its .dbf file has {records} records; export the layer again"
        )));
    }
    let mut names = table.as_ref().map(Table::names).unwrap_or_default();
    let geometry = shapes.map(|_| names.len());
    names.extend(geometry.map(|_| String::new()));
    let (mut records, mut deleted) = (Records::new(names, geometry), Vec::new());
    for index in 0..counts.0.or(counts.1).unwrap_or(0).min(limit) {
        if table.as_ref().is_some_and(|table| table.is_deleted(index)) {
            deleted.push(index + 1);
            continue;
        }
        let attributes = table.iter().flat_map(|table| table.cells(index)).map(Ok);
        records.push(index + 1, attributes.chain(shapes.map(|it| shapes::to_wkt(it[index]))))?;
    }
    let mut extract = records.finish();
    extract.notes.extend((!deleted.is_empty()).then(|| {
        let numbers = listed(deleted.iter().map(usize::to_string));
        format!("passed over record {numbers}, marked as deleted")
    }));
    if let Some(table) = table {
        extract.omitted = table.omitted;
        extract.notes.extend(table.note);
    }
    Ok(extract)
}
