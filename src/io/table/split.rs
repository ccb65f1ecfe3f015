//! Delimited text as rows of cells.
//!
//! This is RFC 4180 and also what people type: a blank before a quote, columns aligned with
//! blanks, and comment lines.

use super::Row;
use crate::{Error, Result};
use std::collections::BTreeSet;

/// The delimiter that stands for any run of blanks.
pub(super) const BLANKS: char = ' ';

/// In order of preference, where two split a file equally well.
pub(super) const DELIMITERS: [char; 5] = ['\t', ';', '|', ',', BLANKS];
const SAMPLE_ROWS: usize = 200;

/// The delimiter that a first line of `sep=;` declares, or else the one that fits best.
pub(super) fn find_delimiter(text: &str, is_record: impl Fn(&Row) -> bool) -> char {
    let declared = text.trim_start_matches('"').strip_prefix("sep=");
    if let Some(delimiter) = declared.and_then(|rest| rest.chars().next()) {
        return delimiter;
    }
    let fits = DELIMITERS.map(|delimiter| {
        let sample = Rows::new(text, delimiter).map_while(Result::ok).filter(|row| !row.comment);
        let sample: Vec<Row> = sample.take(SAMPLE_ROWS).collect();
        let records = sample.iter().filter(|row| is_record(row)).count();
        let split = sample.iter().filter(|row| row.cells.len() >= 2).count();
        let words: usize = sample.iter().map(|row| row.filled() - row.numbers()).sum();
        let widths: BTreeSet<usize> = sample.iter().map(|row| row.cells.len()).collect();
        (delimiter, records, (2 * split <= sample.len(), words, widths.len()))
    });
    // A few broken rows must not hand the choice to a delimiter that finds records in them.
    let most = fits.iter().map(|&(_, records, _)| records).max().unwrap_or(0);
    let plausible = fits.into_iter().filter(|&(_, records, _)| 3 * records >= 2 * most);
    plausible.min_by_key(|&(.., misfit)| misfit).map_or(',', |(delimiter, ..)| delimiter)
}

/// The rows that hold anything.
pub(super) struct Rows<'a> {
    rest: &'a str,
    line: usize,
    delimiter: char,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: &'a str, delimiter: char) -> Self {
        Self { rest: text, line: 1, delimiter }
    }

    fn row(&mut self) -> Result<Row> {
        let (line, comment) = (self.line, self.skip_comment_mark());
        let mut row = Row { line, cells: Vec::new(), comment, marked: None, has_gaps: false };
        loop {
            self.skip_padding();
            let quoted = if row.comment { None } else { self.quoted_cell()? };
            let cell = quoted.unwrap_or_else(|| {
                let cell = self.plain_cell();
                if row.marked.is_none() && (cell.contains('#') || cell.contains("//")) {
                    row.marked = u32::try_from(row.cells.len()).ok();
                }
                cell
            });
            row.cells.push(cell);
            let mut letters = self.rest.chars();
            let end = letters.next();
            self.rest = letters.as_str();
            if end.is_none_or(|end| end == '\n') {
                self.line += 1;
                return Ok(row.trimmed());
            }
        }
    }

    /// `#ff0000,1,2` and `#N/A,2,red` are data, so a mark counts only before a blank or alone.
    fn skip_comment_mark(&mut self) -> bool {
        let line = self.rest.split('\n').next().unwrap_or_default().trim();
        let text = line.trim_start_matches(['#', '%']).trim_start_matches("//");
        let text = text.trim_start_matches("```").trim_start_matches("sep=");
        let apart = text.starts_with(' ')
            || !text.trim_end_matches(self.delimiter).contains(self.delimiter);
        let is_comment = text.len() < line.len() && apart;
        if is_comment {
            self.rest = &self.rest.trim_start()[line.len() - text.len()..];
        }
        is_comment
    }

    fn ends_cell(&self, letter: char) -> bool {
        letter == '\n' || letter == self.delimiter || (self.delimiter == BLANKS && letter == '\t')
    }

    fn skip_padding(&mut self) {
        let pads =
            |letter: char| letter != '\n' && (self.delimiter == BLANKS || letter != self.delimiter);
        self.rest =
            self.rest.trim_start_matches(|letter: char| letter.is_whitespace() && pads(letter));
    }

    fn plain_cell(&mut self) -> String {
        let end = self.rest.find(|letter| self.ends_cell(letter)).unwrap_or(self.rest.len());
        let (cell, rest) = self.rest.split_at(end);
        self.rest = rest;
        cell.to_owned()
    }

    /// Nothing unless the whole cell is in quotes.
    fn quoted_cell(&mut self) -> Result<Option<String>> {
        let Some(inside) = self.rest.strip_prefix('"') else { return Ok(None) };
        let unclosed = || Error::input("a quote is never closed").at_line(self.line);
        let mut end = inside.find('"').ok_or_else(unclosed)?;
        while inside[end + 1..].starts_with('"') {
            end += 2 + inside[end + 2..].find('"').ok_or_else(unclosed)?;
        }
        let (cell, after) = (&inside[..end], &inside[end + 1..]);
        let after = after.trim_start_matches(|letter| letter == ' ' && !self.ends_cell(letter));
        if !after.chars().next().is_none_or(|letter| self.ends_cell(letter)) {
            return Ok(None);
        }
        self.line += cell.matches('\n').count();
        self.rest = after;
        Ok(Some(cell.replace("\"\"", "\"")))
    }
}

impl Iterator for Rows<'_> {
    type Item = Result<Row>;

    fn next(&mut self) -> Option<Result<Row>> {
        while !self.rest.is_empty() {
            match self.row() {
                Ok(row) if row.cells.is_empty() => {}
                found => return Some(found),
            }
        }
        None
    }
}
