//! A header and rows of cells, from delimited text or a workbook.

pub(super) mod numbers;
mod split;
pub(super) mod workbook;

use super::{ReadOptions, Source};
use crate::{Error, Result};
use numbers::{is_missing, is_number};
use split::{BLANKS, Rows};

/// How far down a header is looked for.
const MAX_TITLE_ROWS: usize = 200;
const MAX_FOOTER_ROWS: usize = 6;

pub(crate) struct Table {
    pub header: Option<Vec<String>>,
    /// No row is wider than the header.
    pub rows: Vec<Row>,
    /// The lines of titles, units, totals and footnotes, which were passed over.
    pub skipped: Vec<usize>,
}

pub(crate) struct Row {
    pub line: usize,
    /// Without padding, and without the empty ones at the end.
    pub cells: Vec<String>,
    comment: bool,
}

impl Row {
    pub(super) fn new(line: usize, cells: Vec<String>) -> Self {
        Self { line, cells, comment: false }.trimmed()
    }

    pub(crate) fn cell(&self, column: usize) -> &str {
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

    fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| is_number(cell)).count()
    }

    /// Whether this is a row of values, though perhaps a broken one, rather than of names.
    fn has_values(&self) -> bool {
        let is_gap = |cell: &String| cell.len() > 1 && is_missing(cell);
        self.filled() >= 2 && (self.numbers() > 0 || self.cells.iter().any(is_gap))
    }
}

/// All rows but the comments, for a table of names in which nothing tells a header from data.
pub(super) fn plain_rows(source: &Source, options: &ReadOptions) -> Result<Vec<Row>> {
    let mut rows = if workbook::detect(source) {
        workbook::rows(source, options, |_| true)?
    } else {
        let text = source.text();
        let delimiter = options.delimiter.map_or_else(|| split::find_delimiter(text), char::from);
        Rows::new(text, delimiter).collect::<Result<_>>()?
    };
    rows.retain(|row| !row.comment && !row.cells.is_empty());
    Ok(rows)
}

impl Table {
    /// Reads a table whose header is known by its names, or else is the last row of names above
    /// the numbers.
    pub(crate) fn read(
        source: &Source,
        options: &ReadOptions,
        is_header: impl Fn(&[String]) -> bool,
    ) -> Result<Self> {
        let is_header = |row: &Row| is_header(&row.cells);
        if workbook::detect(source) {
            let table = Self::arrange(workbook::rows(source, options, is_header)?, is_header);
            return table.with_even_rows(None);
        }
        let text = source.text();
        let delimiter = options.delimiter.map_or_else(|| split::find_delimiter(text), char::from);
        let rows = Rows::new(text, delimiter).collect::<Result<_>>()?;
        Self::arrange(rows, is_header).with_even_rows(Some(delimiter))
    }

    pub(crate) fn width(&self) -> usize {
        let widest = || self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        self.header.as_ref().map_or_else(widest, Vec::len)
    }

    /// Tells titles, header and data apart.
    fn arrange(mut rows: Vec<Row>, is_header: impl Fn(&Row) -> bool) -> Self {
        let (header_at, data_from) = match named_header(&rows, is_header) {
            Some(at) => (Some(at), first_data_row(&rows, at + 1)),
            None => unnamed_header(&rows),
        };
        let mut data = rows.split_off(data_from);
        let header = header_at.map(|at| rows.remove(at).cells);
        // Files that were joined end to end repeat their header.
        data.retain(|row| !row.comment && Some(&row.cells) != header.as_ref());
        rows.extend(data.split_off(footer_start(&data)));
        let skipped = rows.iter().filter(|row| !row.comment).map(|row| row.line).collect();
        Self { header, rows: data, skipped }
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

    /// In a workbook a cell's column is certain, even where it has no name.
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

/// Where the totals and footnotes below rows of points begin.
fn footer_start(data: &[Row]) -> usize {
    let Some(first) = data.first().filter(|first| first.numbers() >= 2) else { return data.len() };
    let is_total = |row: &Row| {
        let word = row.cell(0).trim_end_matches(':').to_lowercase();
        ["total", "totals", "grand total", "sum", "mean", "average"].contains(&word.as_str())
    };
    let is_footnote = |row: &Row| {
        let is_prose = row.cell(0).starts_with(|c: char| c.is_alphabetic() || "*©".contains(c));
        let is_short = row.filled() < first.filled() && is_number(first.cell(0));
        is_prose && !is_missing(row.cell(0)) && row.numbers() < 2 && (is_short || !row.has_values())
    };
    let start = data.iter().rposition(|row| !is_total(row) && !is_footnote(row));
    // Where such words also stand among the points, they are the names of colours.
    match start.map(|last| data.split_at(last + 1)) {
        Some((points, footer))
            if footer.len() <= MAX_FOOTER_ROWS && !points.iter().any(is_total) =>
        {
            points.len()
        }
        _ => data.len(),
    }
}

/// A comment is the header only if no other row is, and if it is as wide as the data.
fn named_header(rows: &[Row], is_header: impl Fn(&Row) -> bool) -> Option<usize> {
    let top = &rows[..rows.len().min(MAX_TITLE_ROWS)];
    let width_below = |at: usize| rows.get(first_data_row(rows, at + 1)).map(|row| row.cells.len());
    let fits = |at: usize| width_below(at) == Some(rows[at].cells.len());
    let first_values = top.iter().position(|row| !row.comment && row.numbers() >= 2);
    let named = (0..top.len()).filter(|&at| is_header(&top[at]));
    let named = named.filter(|&at| !top[at].comment || (fits(at) && Some(at) < first_values));
    named.min_by_key(|&at| (top[at].comment, !fits(at)))
}

/// The first row of values from `start` on, or `start` if there is none.
fn first_data_row(rows: &[Row], start: usize) -> usize {
    let mut candidates = rows.iter().enumerate().skip(start).filter(|(_, row)| !row.comment);
    // Under a header there is room for one row of units or rules.
    let found = candidates.by_ref().take(2).find(|(_, row)| row.has_values());
    found.map_or(start, |(at, _)| at)
}

/// The position of the header, if there is one, and that of the first row of data.
fn unnamed_header(rows: &[Row]) -> (Option<usize>, usize) {
    let plain = || rows.iter().enumerate().filter(|(_, row)| !row.comment);
    let Some((first_full, full)) = plain().find(|(_, row)| row.numbers() >= 2) else {
        return (None, 0);
    };
    // A title may hold a year, but is narrower than the data.
    let as_wide = |row: &Row| row.cells.len() >= full.cells.len();
    let broken = plain().take_while(|&(at, _)| at < first_full);
    let start = broken.filter(|(_, row)| as_wide(row) && row.has_values()).map(|(at, _)| at).next();
    let start = start.unwrap_or(first_full);
    if counts_columns(&rows[start..]) {
        return (Some(start), start + 1);
    }
    let names = |row: &Row| row.filled() >= 2 && row.cells.len() + 1 >= full.cells.len();
    let above = plain().take_while(|&(at, _)| at < start).last();
    (above.filter(|(_, row)| names(row)).map(|(at, _)| at), start)
}

/// pandas names columns 0, 1, 2; such a row is no point if words stand below its last number.
fn counts_columns(rows: &[Row]) -> bool {
    let [first, others @ ..] = rows else { return false };
    let names = first.cells.iter().filter(|cell| !cell.is_empty());
    let last = first.cells.len() - 1;
    names.enumerate().all(|(index, name)| *name == index.to_string())
        && !others.is_empty()
        && others.iter().all(|row| !is_number(row.cell(last)))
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
