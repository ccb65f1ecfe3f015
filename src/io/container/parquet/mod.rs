//! Apache Parquet and GeoParquet.

mod compression;
mod encodings;
mod geo;
mod pages;
mod schema;
mod thrift;
mod values;

use super::cursor::{Cursor, ensure};
use super::records::Records;
use super::{Contents, Extract, damaged};
use crate::io::DecimalMark;
use crate::{Error, Result};
use geo::Geometry;
use schema::Column;
use serde_json::Value;
use thrift::Struct;

const SIGNATURE: &[u8] = b"PAR1";

/// A table in text may begin with the signature too, but has no length before its last one.
pub(super) fn detect(bytes: &[u8]) -> bool {
    footer(bytes).is_some()
}

fn footer(bytes: &[u8]) -> Option<&[u8]> {
    let (rest, length) =
        bytes.strip_prefix(SIGNATURE)?.strip_suffix(SIGNATURE)?.split_last_chunk()?;
    rest.get(rest.len().checked_sub(u32::from_le_bytes(*length) as usize)?..)
}

pub(super) fn open(bytes: &[u8], decimal: Option<DecimalMark>) -> Result<Contents<'_>> {
    let footer = Struct::read(&mut Cursor(footer(bytes).ok_or_else(damaged)?))?;
    let metadata =
        |key: &str| footer.children(5).flatten().find(|pair| pair.text(1) == Some(key))?.text(2);
    let mut columns = schema::columns(&footer)?;
    let geometry = geo::find(&mut columns, &metadata)?;
    let index =
        metadata("pandas").and_then(|json| RangeIndex::of(&serde_json::from_str(json).ok()?));
    let format = if geometry.is_some() { "GeoParquet" } else { "Parquet" };
    let file = File { bytes, footer, columns, geometry, index, decimal };
    Ok(Contents::of_one(format, move |_| file.read()))
}

/// The bytes that a file may unpack to. A few can describe any number of equal values.
fn room(file: &[u8]) -> usize {
    file.len().saturating_mul(1 << 10).clamp(1 << 27, 1 << 30)
}

fn charge(room: &mut usize, bytes: usize) -> Result<()> {
    let message = "it unpacks to more than 1 GiB or 1,000 times its size; remove unused columns";
    *room = room.checked_sub(bytes).ok_or_else(|| Error::limit(message))?;
    Ok(())
}

/// pandas stores an index of evenly spaced numbers in the metadata alone.
struct RangeIndex {
    name: String,
    start: i64,
    step: i64,
    stop: i64,
}

impl RangeIndex {
    /// Nothing unless it has a name, as ids have.
    fn of(pandas: &Value) -> Option<Self> {
        let index = &pandas["index_columns"][0];
        let [start, step, stop] = ["start", "step", "stop"].map(|key| index[key].as_i64());
        Some(Self { name: index["name"].as_str()?.into(), start: start?, step: step?, stop: stop? })
    }

    fn value(&self, row: usize) -> i128 {
        i128::from(self.start) + row as i128 * i128::from(self.step)
    }

    /// A program that filters the rows may keep the metadata.
    fn fits(&self, rows: usize) -> bool {
        let is_within =
            |row| (i128::from(self.stop) - self.value(row)).signum() == self.step.signum().into();
        rows > 0 && is_within(rows - 1) && !is_within(rows)
    }
}

struct File<'a> {
    bytes: &'a [u8],
    footer: Struct<'a>,
    columns: Vec<Column>,
    geometry: Option<Geometry>,
    index: Option<RangeIndex>,
    decimal: Option<DecimalMark>,
}

impl File<'_> {
    fn read(&self) -> Result<Extract> {
        let total = self.footer.size(3)?;
        let (active, y_column) = self.geometry.as_ref().map(|it| (it.column, it.y_column)).unzip();
        let y_column = y_column.flatten();
        let is_shown = |&at: &usize| self.columns[at].list.is_none() && Some(at) != y_column;
        let shown: Vec<usize> = (0..self.columns.len()).filter(is_shown).collect();
        let mut names: Vec<String> =
            shown.iter().map(|&at| self.columns[at].name.clone()).collect();
        if let Some(at) = names.iter().position(|name| name == "__index_level_0__")
            && !names.iter().any(|name| name == "index")
        {
            names[at] = "index".into();
        }
        let index = self.index.as_ref().filter(|it| it.fits(total) && !names.contains(&it.name));
        names.extend(index.map(|index| index.name.clone()));
        let mut records = Records::new(names, shown.iter().position(|&at| Some(at) == active));
        records.expect(total)?;
        charge(&mut room(self.bytes), total * (shown.len() + 2) * size_of::<String>())?;

        let mut reader = pages::Reader::new(self.bytes, self.decimal);
        for group in self.footer.children(4) {
            let group = group?;
            let rows = group.size(3)?;
            ensure(rows <= total - records.len())?;
            let mut cells = self.group(&group, rows, &mut reader)?;
            if let Some((x, y)) = active.zip(y_column) {
                cells[x] = cells[x].iter().zip(&cells[y]).map(|(x, y)| point(x, y)).collect();
            }
            let mut cells: Vec<_> = cells.into_iter().map(Vec::into_iter).collect();
            for _ in 0..rows {
                let label = index.map(|index| index.value(records.len()).to_string());
                let texts = shown.iter().map(|&at| cells[at].next().unwrap_or_default());
                records.push(records.len() + 1, texts.chain(label).map(Ok))?;
            }
        }
        ensure(records.len() == total)?;
        let omitted = self.columns.iter().filter_map(|column| column.list.clone()).collect();
        let crs = self.geometry.as_ref().and_then(|geometry| geometry.crs.clone());
        Ok(Extract { omitted, crs, ..records.finish() })
    }

    /// The cells of each column, but none for a list.
    fn group(
        &self,
        group: &Struct,
        rows: usize,
        reader: &mut pages::Reader,
    ) -> Result<Vec<Vec<String>>> {
        let mut chunks = group.children(1);
        let read = |column: &Column| {
            let chunk = chunks.next().ok_or_else(damaged)??;
            if column.list.is_some() || rows == 0 {
                return Ok(Vec::new());
            }
            let cells = reader.cells(column, &chunk, rows);
            cells.map_err(|error| error.at(format!("column {:?}", column.name)))
        };
        let cells = self.columns.iter().map(read).collect::<Result<_>>()?;
        ensure(chunks.next().is_none()).map(|()| cells)
    }
}

fn point(x: &str, y: &str) -> String {
    match (x, y) {
        ("", _) | (_, "") => String::new(),
        ("NaN", "NaN") => "POINT EMPTY".into(),
        _ => format!("POINT ({x} {y})").replace(',', "."),
    }
}
