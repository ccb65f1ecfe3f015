//! A header and rows of cells, from delimited text or a workbook.

mod columns;
mod layout;
pub(super) mod numbers;
mod split;

pub(super) use columns::{CLASS_NAMES, Columns, GEOMETRY_NAMES};

use super::{Flag, Ledger, Part, ReadOptions, Source, container, listed};
use crate::{Error, Result};
use numbers::is_number;
use split::{BLANKS, Rows};

pub(super) struct Table {
    pub header: Option<Vec<String>>,
    /// No row is wider than the header.
    pub rows: Vec<Row>,
    /// The lines of titles, units, totals and remarks, which were passed over.
    pub skipped: Vec<usize>,
}

pub(super) struct Row {
    pub line: usize,
    /// Without padding, and without the empty ones at the end.
    pub cells: Vec<String>,
    comment: bool,
}

impl Row {
    pub(super) fn new(line: usize, cells: Vec<String>) -> Self {
        Self { line, cells, comment: false }.trimmed()
    }

    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    fn trimmed(mut self) -> Self {
        let pads = |letter: char| letter.is_whitespace() || "\0\u{200b}\u{feff}".contains(letter);
        for cell in &mut self.cells {
            if cell.starts_with(pads) || cell.ends_with(pads) {
                *cell = cell.trim_matches(pads).to_owned();
            }
        }
        while self.cells.pop_if(|cell| cell.is_empty()).is_some() {}
        self
    }

    /// Whether a cell is one of these names.
    pub(super) fn has(&self, names: &[&str]) -> bool {
        self.cells.iter().any(|cell| columns::is_one_of(cell, names))
    }

    fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| is_number(cell)).count()
    }

    fn may_be_point(&self) -> bool {
        self.numbers() >= 2
    }
}

/// The rows of a workbook or of text, and the delimiter of the text. Both the sheet and the
/// delimiter are chosen so as to give records.
fn rows(
    source: &Source,
    options: &ReadOptions,
    is_record: impl Fn(&Row) -> bool,
    is_header: impl Fn(&Row) -> bool,
    ledger: &mut Ledger,
) -> Result<(Vec<Row>, Option<char>)> {
    if container::detect(source) {
        return Ok((container::sheet(source, options, &is_record, &is_header, ledger)?.rows, None));
    }
    ledger.heed(Flag::Delimiter);
    let text = source.text();
    let delimiter =
        options.delimiter.map_or_else(|| split::find_delimiter(text, is_record), char::from);
    Ok((Rows::new(text, delimiter).collect::<Result<_>>()?, Some(delimiter)))
}

impl Table {
    /// A table of numbers, whose header names the coordinates or else is the last row of names
    /// above them.
    pub(super) fn of_points(
        source: &Source,
        options: &ReadOptions,
        ledger: &mut Ledger,
    ) -> Result<Self> {
        let is_header = |row: &Row| columns::names_coordinates(&row.cells, options);
        let (rows, delimiter) = rows(source, options, Row::may_be_point, is_header, ledger)?;
        Ok(layout::arrange(rows, is_header).with_even_rows(delimiter)?.entered(ledger))
    }

    /// A table of words. It has a header only if that comes before the first record.
    pub(super) fn of_records(
        source: &Source,
        options: &ReadOptions,
        is_record: impl Fn(&Row) -> bool,
        is_header: impl Fn(&Row) -> bool,
        ledger: &mut Ledger,
    ) -> Result<Self> {
        let (mut above, delimiter) = rows(source, options, &is_record, &is_header, ledger)?;
        above.retain(|row| !row.comment);
        let first = above.iter().position(|row| is_header(row) || is_record(row));
        let rows =
            above.split_off(first.filter(|&at| is_header(&above[at])).map_or(0, |at| at + 1));
        let header = above.pop().map(|row| row.cells);
        let mut table = Self { header, rows, skipped: above.iter().map(|row| row.line).collect() };
        if delimiter == Some(BLANKS) {
            table.join_last_words();
        }
        Ok(table.with_full_header().entered(ledger))
    }

    /// Opens the columns, and tells of the rows that were passed over.
    fn entered(self, ledger: &mut Ledger) -> Self {
        ledger.open(Part::Column, (0..self.width()).map(|column| self.name(column)));
        ledger.notes(self.skipped_note());
        self
    }

    /// What a ledger calls a column: its name, or else its number.
    pub(super) fn name(&self, column: usize) -> String {
        let name = self.header.as_ref().and_then(|header| header.get(column));
        name.filter(|name| !name.is_empty()).cloned().unwrap_or_else(|| (column + 1).to_string())
    }

    /// Tells of the rows that were passed over, if there are any.
    pub(super) fn skipped_note(&self) -> Option<String> {
        let lines = listed(self.skipped.iter().map(usize::to_string));
        let note = format!("passed over the titles, units, totals or remarks on line {lines}");
        (!lines.is_empty()).then_some(note)
    }

    /// The first column that has one of these names.
    pub(super) fn column(&self, names: &[&str]) -> Option<usize> {
        self.header.as_ref()?.iter().position(|cell| columns::is_one_of(cell, names))
    }

    pub(super) fn width(&self) -> usize {
        let widest = || self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        self.header.as_ref().map_or_else(widest, Vec::len)
    }

    /// Refuses a row whose cells cannot be matched with the columns.
    fn with_even_rows(mut self, delimiter: Option<char>) -> Result<Self> {
        let by_blanks = delimiter == Some(BLANKS);
        if by_blanks {
            self.join_last_words();
        }
        if by_blanks || delimiter == Some('\t') {
            self.name_row_numbers();
        }
        let width = match (&self.header, self.rows.first()) {
            (Some(header), _) if delimiter.is_some() => header.len(),
            (None, Some(first)) if delimiter.is_some() => first.cells.len(),
            _ => return Ok(self.with_full_header()),
        };
        let uneven = |row: &&Row| row.cells.len() > width || (by_blanks && row.cells.len() < width);
        let Some(Row { line, cells, .. }) = self.rows.iter().find(uneven) else { return Ok(self) };
        let (count, delimiter) = (cells.len(), delimiter.unwrap_or_default());
        Err(Error::input(format!(
            "line {line} has {count} cells, but the table has {width} columns; put quotes round a \
             cell that holds {delimiter:?}, or give another --delimiter"
        )))
    }

    /// Keeps the columns that have no name, for where a cell's column is certain.
    fn with_full_header(mut self) -> Self {
        let widest = self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        if let Some(header) = &mut self.header {
            header.resize(header.len().max(widest), String::new());
        }
        self
    }

    /// Where blanks separate the cells, a name of several words may still follow the numbers.
    fn join_last_words(&mut self) {
        let narrowest = || self.rows.iter().map(|row| row.cells.len()).min();
        let width = self.header.as_ref().map(Vec::len).or_else(narrowest).unwrap_or(0);
        for row in self.rows.iter_mut().filter(|row| row.cells.len() > width) {
            let first_word = row.cells.iter().position(|cell| !is_number(cell));
            if let Some(last) = first_word.filter(|first| first + 1 == width) {
                let name = row.cells.split_off(last).join(" ");
                row.cells.push(name);
            }
        }
    }

    /// R and pandas print a column of row numbers that the header leaves out.
    fn name_row_numbers(&mut self) {
        let Some(header) = &mut self.header else { return };
        let number = |row: &Row| row.cell(0).parse::<u64>().ok();
        let numbered = |row: &Row| row.cells.len() == header.len() + 1 && number(row).is_some();
        if self.rows.iter().all(numbered) && self.rows.is_sorted_by(|a, b| number(a) < number(b)) {
            header.insert(0, String::new());
        }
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
