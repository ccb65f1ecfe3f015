//! A header and rows of cells, from delimited text or a container.

mod columns;
mod comments;
mod footer;
mod geometry;
mod header;
mod layout;
mod names;
pub(super) mod numbers;
mod position;
mod row;
mod split;

pub(super) use columns::Columns;
pub(super) use geometry::Extent;
pub(super) use names::{CLASS_NAMES, GEOGRAPHIC_NAMES, GEOMETRY_NAMES, is_one_of};
pub(super) use position::Position;
pub(super) use row::Row;

use super::{Flag, Ledger, Part, ReadOptions, Source, container, listed};
use crate::exact::limit_exponents;
use crate::{Error, Result};
use layout::Layout;
use split::{BLANKS, Rows};
use std::collections::HashSet;

/// What the rows of a table with a schema are called.
const RECORD: &str = "record";

pub(super) struct Table {
    pub header: Option<Vec<String>>,
    /// No row is wider than the header.
    pub rows: Vec<Row>,
    /// What a row's number counts.
    pub unit: &'static str,
    /// What its columns are in the file, and their names in a ledger.
    part: Part,
    names: Vec<String>,
    /// The lines of titles, units, totals and remarks, which were passed over.
    skipped: Vec<usize>,
    has_footer: bool,
}

impl Table {
    fn new(header: Option<Vec<String>>, rows: Vec<Row>) -> Self {
        let (names, skipped) = (Vec::new(), Vec::new());
        Self { header, rows, unit: "line", part: Part::Column, names, skipped, has_footer: false }
    }

    /// A table of numbers or geometries, whose header names the coordinates or else is the last row
    /// of names above them.
    pub(super) fn of_points(
        source: &Source,
        options: &ReadOptions,
        ledger: &mut Ledger,
    ) -> Result<Self> {
        let is_record = |row: &Row| row.numbers() >= 2 || row.has_geometry_of(Extent::Points);
        Self::of_positions(source, options, is_record, ledger)
    }

    /// The same for any rows of numbers or geometries.
    pub(super) fn of_positions(
        source: &Source,
        options: &ReadOptions,
        is_record: impl Fn(&Row) -> bool,
        ledger: &mut Ledger,
    ) -> Result<Self> {
        let is_header = |row: &Row| names::names_position(&row.cells, options);
        let arrange = |layout: Layout| layout.of_points(is_header);
        Self::read(source, options, &is_record, &is_header, ledger, arrange)
    }

    /// A table of words. It has a header only if that comes before the first record.
    pub(super) fn of_records(
        source: &Source,
        options: &ReadOptions,
        is_record: impl Fn(&Row) -> bool,
        is_header: impl Fn(&Row) -> bool,
        ledger: &mut Ledger,
    ) -> Result<Self> {
        let arrange = |layout: Layout| Ok(layout.of_records(&is_record, &is_header));
        Self::read(source, options, &is_record, &is_header, ledger, arrange)
    }

    /// A row for each feature of GeoJSON, and a column for each property.
    pub(super) fn of_properties(header: Vec<String>, rows: Vec<Row>, ledger: &mut Ledger) -> Self {
        Self { unit: "feature", part: Part::Property, ..Self::new(Some(header), rows) }
            .entered(ledger)
    }

    /// Both the sheet and the delimiter are chosen so as to give records.
    fn read(
        source: &Source,
        options: &ReadOptions,
        is_record: &dyn Fn(&Row) -> bool,
        is_header: &dyn Fn(&Row) -> bool,
        ledger: &mut Ledger,
        arrange: impl FnOnce(Layout) -> Result<Self>,
    ) -> Result<Self> {
        let (rows, delimiter) = if container::detect(source) {
            let sheet = container::sheet(source, options, is_record, is_header, ledger)?;
            if sheet.has_schema {
                let mut rows = sheet.rows.into_iter();
                let table = Self::new(rows.next().map(|row| row.cells), rows.collect());
                return Ok(Self { unit: RECORD, ..table }.with_full_header().entered(ledger));
            }
            (sheet.rows, None)
        } else {
            let found = || split::find_delimiter(source.text(), is_record);
            let delimiter = options.delimiter.map_or_else(found, char::from);
            ledger.heed(Flag::Delimiter);
            let rows: Vec<Row> = Rows::new(source.text(), delimiter).collect::<Result<_>>()?;
            ledger.set_format(match delimiter {
                _ if rows.iter().all(|row| row.cells.len() == 1) => "a table of one column".into(),
                ',' => "CSV".into(),
                '\t' => "TSV".into(),
                BLANKS => "a table split at blanks".into(),
                other => format!("CSV split at {other:?}"),
            });
            (rows, Some(delimiter))
        };
        [Flag::Header, Flag::NoHeader, Flag::Footer].into_iter().for_each(|flag| ledger.heed(flag));
        Ok(arrange(Layout { rows, delimiter, options, ledger })?.entered(ledger))
    }

    /// Opens the columns under distinct names, and tells of the rows that were passed over.
    fn entered(mut self, ledger: &mut Ledger) -> Self {
        let mut seen = HashSet::new();
        let name = |number: usize| match self.header.as_ref().map(|it| it[number - 1].as_str()) {
            None => number.to_string(),
            Some("") => format!("(unnamed {number})"),
            Some(name) if seen.insert(name) => name.to_owned(),
            Some(name) => format!("{name} ({number})"),
        };
        self.names = (1..=self.width()).map(name).collect();
        ledger.open(self.part, &self.names);
        ledger.notes(self.skipped_note());
        self
    }

    /// What a ledger calls a column: its name, or else its number.
    pub(super) fn name(&self, column: usize) -> String {
        self.names.get(column).cloned().unwrap_or_else(|| (column + 1).to_string())
    }

    /// The same with the kind of part, for a column whose use is settled later.
    pub(super) fn entry(&self, column: usize) -> (Part, String) {
        (self.part, self.name(column))
    }

    /// Refuses formulas without a result in columns that are used.
    pub(super) fn admit(&self, columns: &[usize]) -> Result<()> {
        let cells = self.rows.iter().flat_map(|row| columns.iter().map(move |&at| (row, at)));
        let mut unknown = cells.filter(|(row, at)| container::uncalculated(row.cell(*at)));
        let Some((row, column)) = unknown.next() else { return Ok(()) };
        Err(Error::input(format!(
            "line {}, column {:?}: the formula {} has no result, as in {} more cells; open the \
             workbook in a spreadsheet, recalculate and save it, or write values",
            row.line,
            self.name(column),
            row.cell(column),
            unknown.count()
        )))
    }

    /// Only columns that are read as numbers count, since a code such as `6E4500` is none.
    pub(super) fn limit_exponents(&self, columns: impl Iterator<Item = usize>) -> Result<()> {
        let cells = columns.flat_map(|column| self.rows.iter().map(move |row| row.cell(column)));
        let cells = cells.filter(|cell| cell.contains(['e', 'E']) && !geometry::is_binary(cell));
        limit_exponents(&cells.collect::<Vec<_>>().join(" "))
    }

    fn skipped_note(&self) -> Option<String> {
        let lines = listed(self.skipped.iter().map(usize::to_string));
        let advice =
            if self.has_footer { "; --footer N sets how many last rows are no data" } else { "" };
        let note = "passed over the titles, units, totals or remarks";
        (!lines.is_empty()).then(|| format!("{note} on line {lines}{advice}"))
    }

    /// Whether the header names both coordinates, or a geometry.
    pub(super) fn names_position(&self, options: &ReadOptions) -> bool {
        self.header.as_ref().is_some_and(|header| names::names_position(header, options))
    }

    fn has_schema(&self) -> bool {
        self.unit == RECORD
    }

    /// The first column that has one of these names.
    pub(super) fn column(&self, names: &[&str]) -> Option<usize> {
        self.header.as_ref()?.iter().position(|cell| names::is_one_of(cell, names))
    }

    pub(super) fn width(&self) -> usize {
        let widest = || self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        self.header.as_ref().map_or_else(widest, Vec::len)
    }
}

/// Bounds the memory of a table that a small file describes.
#[derive(Default)]
pub(super) struct CellBudget(usize);

impl CellBudget {
    /// Sets a cell of a row, which grows as needed.
    pub(super) fn put(
        &mut self,
        cells: &mut Vec<String>,
        column: usize,
        text: String,
    ) -> Result<()> {
        let added = (column + 1).saturating_sub(cells.len());
        self.0 = self.0.saturating_add(added.saturating_mul(size_of::<String>()) + text.len());
        if self.0 > 1 << 30 {
            return Err(Error::limit("its table passes the limit of 1 GiB; remove unused columns"));
        }
        cells.resize(cells.len() + added, String::new());
        cells[column] = text;
        Ok(())
    }
}
