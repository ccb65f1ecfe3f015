//! One row of cells, and what it looks like.

use super::numbers::{is_missing, is_number};
use super::{geometry, names};
use crate::io::container::uncalculated;

pub(in crate::io) struct Row {
    pub line: usize,
    /// Without padding, and without the empty ones at the end.
    pub cells: Vec<String>,
    /// The line begins with a comment's mark, which is not among the cells.
    pub(super) comment: bool,
    /// The first cell without quotes that holds such a mark.
    pub(super) marked: Option<u32>,
    /// Empty cells follow the last one, or a sheet cannot tell.
    pub(super) has_gaps: bool,
}

impl Row {
    pub(in crate::io) fn new(line: usize, cells: Vec<String>) -> Self {
        Self { line, cells, comment: false, marked: None, has_gaps: true }.trimmed()
    }

    pub(in crate::io) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub(super) fn trimmed(mut self) -> Self {
        let pads = |letter: char| letter.is_whitespace() || "\0\u{200b}\u{feff}".contains(letter);
        for cell in &mut self.cells {
            if cell.starts_with(pads) || cell.ends_with(pads) {
                *cell = cell.trim_matches(pads).to_owned();
            }
        }
        while self.cells.pop_if(|cell| cell.is_empty()).is_some() {
            self.has_gaps = true;
        }
        self
    }

    /// Whether a cell is one of these names.
    pub(in crate::io) fn has(&self, names: &[&str]) -> bool {
        self.cells.iter().any(|cell| names::is_one_of(cell, names))
    }

    pub(super) fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    /// A formula without a result stands for one.
    pub(super) fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| is_number(cell) || uncalculated(cell)).count()
    }

    pub(in crate::io) fn has_geometry(&self) -> bool {
        self.cells.iter().any(|cell| geometry::is_geometry(cell))
    }

    pub(in crate::io) fn may_be_point(&self) -> bool {
        self.numbers() >= 2 || self.has_geometry()
    }

    /// Whether this is a row of values, though perhaps a broken one, rather than of names.
    pub(super) fn has_values(&self) -> bool {
        let is_gap = |cell: &String| cell.len() > 1 && is_missing(cell);
        (self.filled() >= 2 && (self.numbers() > 0 || self.cells.iter().any(is_gap)))
            || self.has_geometry()
    }

    /// A row without numbers is a broken point if it has a word, such as a colour, that points have.
    pub(super) fn shares_a_word(&self, others: &[Self]) -> bool {
        let mut words =
            self.cells.iter().enumerate().filter(|(_, it)| !is_missing(it) && !is_number(it));
        words.any(|(column, word)| {
            sample(others).iter().any(|other| other.cell(column) == word && other.may_be_point())
        })
    }
}

/// The rows that a doubtful one is compared with, and in which a header is looked for.
pub(super) fn sample(rows: &[Row]) -> &[Row] {
    &rows[..rows.len().min(200)]
}
