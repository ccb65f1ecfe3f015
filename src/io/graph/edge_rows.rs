//! The rows of an edge list or an edge table, and the names of its columns.
//!
//! A list has no quotes round its tuples and dictionaries, so it is split here. Delimited text and
//! workbooks are a `Table`.

use super::attributes::END_NAMES;
use super::literal::{self, statements};
use crate::Result;
use crate::io::table::numbers::is_number;
use crate::io::table::{Row, Table, is_one_of};
use crate::io::{Flag, Ledger, Part, ReadOptions, Source, container};

/// How many lines show the layout.
const SAMPLE: usize = 30;

pub(super) struct EdgeRows {
    pub header: Option<Row>,
    pub rows: Vec<Row>,
    /// Whether blanks separate the cells, as in NetworkX's lists and not in pandas' tables.
    pub by_blanks: bool,
}

/// Whether a row is the header of an edge table, by the usual names or by those of the flags.
pub(super) fn names_ends(row: &Row, options: &ReadOptions) -> bool {
    let mut given = [&options.source, &options.target].into_iter().flatten();
    let has = |name: &String| !is_number(name) && row.cells.iter().any(|it| same(it, name));
    given.any(has) || END_NAMES.iter().any(|ends| ends.iter().all(|end| row.has(&[end])))
}

pub(super) fn same(a: &str, b: &str) -> bool {
    a.to_lowercase() == b.to_lowercase()
}

/// Whether a cell is one of these names, apart from case, punctuation and a unit.
pub(super) fn is_named(cell: &str, names: &[&str]) -> bool {
    names.contains(&cell) || is_one_of(cell, names)
}

impl EdgeRows {
    /// `is_header` chooses among the sheets of a workbook too.
    pub(super) fn read(
        source: &Source,
        options: &ReadOptions,
        is_header: impl Fn(&Row) -> bool,
        ledger: &mut Ledger,
    ) -> Result<Self> {
        let is_header = |row: &Row| options.header != Some(false) && is_header(row);
        let mut read = if container::detect(source) {
            Self::of_table(source, options, is_header, ledger)?
        } else {
            let text = source.text();
            let delimiter = options.delimiter.unwrap_or_else(|| find_delimiter(text));
            ledger.heed(Flag::Delimiter);
            if delimiter == b' ' || statements(text).take(SAMPLE).any(|(_, it)| has_literal(it)) {
                ledger.set_format("edge list");
                Self::of_list(text, delimiter.into())
            } else {
                ledger.set_format("edge table");
                let options = ReadOptions { delimiter: Some(delimiter), ..options.clone() };
                Self::of_table(source, &options, is_header, ledger)?
            }
        };
        let is_rule = |cell: &String| cell.bytes().all(|letter| b"-:=".contains(&letter));
        read.rows.retain(|row| !row.cells.iter().all(is_rule));
        let declared = (options.header == Some(true) && !read.rows.is_empty()).then_some(0);
        let named = read.rows.iter().take(SAMPLE).position(is_header);
        if let Some(at) = declared.or(named).filter(|_| read.header.is_none()) {
            ledger.open(Part::Line, read.rows.drain(..at).map(|title| title.line.to_string()));
            ledger.heed(Flag::Header);
            read.take_header();
        }
        Ok(read)
    }

    fn of_list(text: &str, delimiter: char) -> Self {
        let row = |(number, line)| {
            let cells = match delimiter {
                ' ' => literal::words(line),
                _ => literal::split(line, |letter| letter == delimiter),
            };
            Row::new(number, cells.into_iter().map(|it| literal::value(it).into()).collect())
        };
        Self {
            header: None,
            rows: statements(text).map(row).collect(),
            by_blanks: delimiter == ' ',
        }
    }

    fn of_table(
        source: &Source,
        options: &ReadOptions,
        is_header: impl Fn(&Row) -> bool,
        ledger: &mut Ledger,
    ) -> Result<Self> {
        let is_record = |row: &Row| row.cells.len() >= 2;
        let table = Table::of_records(source, options, is_record, is_header, ledger)?;
        // The columns come back into the ledger as the attributes of the edges.
        ledger.settle(Part::Column, (0..table.width()).map(|column| table.name(column)));
        let header = table.header.map(|names| Row::new(0, names));
        Ok(Self { header, rows: table.rows, by_blanks: false })
    }

    /// Makes the first row the header.
    pub(super) fn take_header(&mut self) {
        self.header = Some(self.rows.remove(0));
    }

    pub(super) fn width(&self) -> usize {
        self.rows.iter().chain(&self.header).map(|row| row.cells.len()).max().unwrap_or(0)
    }

    /// What a column is called: its name, or else its number.
    pub(super) fn name(&self, column: usize) -> String {
        let name = self.header.as_ref().map(|header| header.cell(column));
        name.filter(|name| !name.is_empty()).map_or_else(|| (column + 1).to_string(), str::to_owned)
    }

    /// The first column that has one of these names.
    pub(super) fn column(&self, names: &[&str]) -> Option<usize> {
        self.header.as_ref()?.cells.iter().position(|cell| is_named(cell, names))
    }

    /// Whether the first column only numbers the rows, as pandas and R have it.
    pub(super) fn has_index(&self) -> bool {
        self.width() > 2 && self.column(&["", "index", "unnamed0"]) == Some(0)
    }

    /// Whether the rows are those of an adjacency matrix, or its first ones.
    pub(super) fn has_zero_diagonal(&self) -> bool {
        let labels = usize::from(self.has_index());
        let is_zero = |cell: &str| cell.parse() == Ok(0.0) || same(cell, "false");
        self.width() - labels >= 3
            && self.rows.iter().enumerate().all(|(at, row)| is_zero(row.cell(at + labels)))
    }
}

/// Whether the line has a tuple or a dictionary that no quotes hold together.
fn has_literal(line: &str) -> bool {
    line.trim_start().starts_with('(') || line.trim_end().ends_with('}')
}

/// The first delimiter that most lines have. Blanks may also stand within names, so they come last.
fn find_delimiter(text: &str) -> u8 {
    let sample: Vec<&str> = statements(text).take(SAMPLE).map(|(_, line)| line).collect();
    let fits = |&delimiter: &u8| {
        let split = |line| literal::split(line, |letter| letter == char::from(delimiter));
        let rows: Vec<_> = sample.iter().copied().map(split).collect();
        // In `0 1<tab>2.5` and `0 1 2,5`, blanks separate the first cells.
        let has_blanks = |row: &Vec<&str>| {
            let words = literal::words(row[0]);
            words.len() > 1 && words.iter().all(|word| is_number(word))
        };
        2 * rows.iter().filter(|row| row.len() > 1 && !has_blanks(row)).count() > sample.len()
    };
    b"\t;|,".iter().copied().find(fits).unwrap_or(b' ')
}
