//! From rows to a table: titles, a header, records and a footer, in even columns.

use super::names::same_name;
use super::numbers::is_number;
use super::split::BLANKS;
use super::{Row, Table, comments, footer, header};
use crate::io::{Ledger, ReadOptions};
use crate::{Error, Result};

/// The rows of a file, with the delimiter if it is text.
pub(super) struct Layout<'a> {
    pub rows: Vec<Row>,
    pub delimiter: Option<char>,
    pub options: &'a ReadOptions,
    pub ledger: &'a mut Ledger,
}

impl Layout<'_> {
    pub(super) fn of_points(self, is_header: impl Fn(&Row) -> bool) -> Result<Table> {
        let Self { mut rows, delimiter, options, ledger } = self;
        if let Some(delimiter) = delimiter {
            comments::fit_header(&mut rows, delimiter, &is_header);
        }
        let (header_at, data_from) = header::find(&rows, options.header, is_header, ledger);
        let mut data = rows.split_off(data_from);
        let header = header_at.map(|at| rows.remove(at).cells);
        if header.is_none() && options.x.is_none() {
            ledger.notes(comments::doubt(&rows));
        }
        rows.extend(data.extract_if(.., |row| row.comment));
        comments::cut_trailing(&mut data, header.as_deref(), options, ledger);
        // Files that were joined end to end repeat their header. A point may equal one of numbers.
        let names = header.as_ref().filter(|it| it.iter().filter(|it| is_number(it)).count() < 2);
        data.retain(|row| Some(&row.cells) != names);
        let footer_from = declared_footer(&data, options).unwrap_or_else(|| {
            let believed = options.color.as_deref().and_then(|wanted| {
                let named = header.iter().flatten().position(|name| same_name(name, wanted));
                named.or_else(|| wanted.parse::<usize>().ok()?.checked_sub(1))
            });
            let start = footer::start(&data, believed);
            footer::doubt(&data[..start], ledger);
            start
        });
        let footer = data.split_off(footer_from);
        // A comment goes unmentioned, unless it could be a point whose name begins with the mark.
        let width = data.first().map(|row| row.cells.len());
        rows.retain(|row| !row.comment || (row.may_be_point() && Some(row.cells.len()) == width));
        Table::new(header, data).skipping(&rows, &footer).with_even_rows(delimiter)
    }

    pub(super) fn of_records(
        self,
        is_record: impl Fn(&Row) -> bool,
        is_header: impl Fn(&Row) -> bool,
    ) -> Table {
        let Self { rows: mut above, delimiter, options, ledger } = self;
        above.retain(|row| !row.comment);
        let first = above.iter().position(|row| is_header(row) || is_record(row));
        let data_from = match (first.filter(|&at| is_header(&above[at])), options.header) {
            (_, Some(false)) | (None, None) => 0,
            (Some(at), _) => at + 1,
            (None, Some(true)) => above.len().min(1),
        };
        let mut rows = above.split_off(data_from);
        let header = above.pop().map(|row| row.cells);
        comments::cut_trailing(&mut rows, header.as_deref(), options, ledger);
        let footer = rows.split_off(declared_footer(&rows, options).unwrap_or(rows.len()));
        let mut table = Table::new(header, rows).skipping(&above, &footer);
        if delimiter == Some(BLANKS) {
            table.join_last_words();
        }
        table.with_full_header()
    }
}

fn declared_footer(rows: &[Row], options: &ReadOptions) -> Option<usize> {
    options.footer.map(|count| rows.len().saturating_sub(count))
}

impl Table {
    fn skipping(mut self, titles: &[Row], footer: &[Row]) -> Self {
        self.skipped = titles.iter().chain(footer).map(|row| row.line).collect();
        self.skipped.sort_unstable();
        self.has_footer = !footer.is_empty();
        self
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
    pub(super) fn with_full_header(mut self) -> Self {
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
