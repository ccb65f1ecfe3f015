//! The cells of a sheet, and what turns them into the rows that its author sees.

use super::formulas::{self, Formula};
use crate::io::container::{Extract, records};
use crate::io::table::{CellBudget, Row};
use crate::io::{DecimalMark, listed};
use crate::{Error, Result};
use std::collections::BTreeMap;

/// Arrays that overlap could have each cell visited any number of times.
const MAX_VISITS: usize = 1 << 26;

/// A row and a column, from 0.
pub(super) type Place = (usize, usize);

pub(super) fn place((row, column): (u32, u32)) -> Place {
    (row as usize, column as usize)
}

#[derive(Clone, PartialEq)]
pub(super) enum Value {
    Empty,
    Number(f64),
    Text(String),
}

/// A rectangle of cells, with both corners.
#[derive(Clone, Copy)]
pub(super) struct Area(pub Place, pub Place);

impl Area {
    /// Reads `A2:B7`, `$A$2:$B$7` or `A2`.
    pub(super) fn parse(text: &str) -> Option<Self> {
        let corner = |text: &str| {
            let text = text.replace('$', "").to_ascii_uppercase();
            let (letters, digits) = text.split_at(text.find(|it: char| !it.is_ascii_uppercase())?);
            let letters = (letters.len() <= 3).then_some(letters)?.bytes();
            let column = letters.fold(0, |sum, letter| 26 * sum + usize::from(letter - b'A') + 1);
            Some((digits.parse::<u32>().ok()?.checked_sub(1)? as usize, column.checked_sub(1)?))
        };
        let (first, last) = text.split_once(':').unwrap_or((text, text));
        Some(Self(corner(first)?, corner(last)?)).filter(|Self(a, b)| a.0 <= b.0 && a.1 <= b.1)
    }
}

/// `A` for 0, `AA` for 26.
pub(super) fn column_name(column: usize) -> String {
    let front = if column < 26 { String::new() } else { column_name(column / 26 - 1) };
    format!("{front}{}", char::from(b'A' + (column % 26) as u8))
}

/// Rows are sparse, since one stray cell far away would make a dense range huge.
#[derive(Default)]
pub(super) struct Grid {
    pub rows: BTreeMap<usize, Vec<String>>,
    pub formulas: Vec<Formula>,
    /// The program that wrote the file stores 0 for a formula that it did not calculate.
    pub zero_is_placeholder: bool,
    pub merged: Vec<Area>,
    /// The areas that the formula in their first cell fills.
    pub arrays: Vec<Area>,
    pub hidden_rows: Vec<usize>,
    decimal: Option<DecimalMark>,
    budget: CellBudget,
    visits: usize,
}

impl Grid {
    pub(super) fn new(decimal: Option<DecimalMark>) -> Self {
        Self { decimal, ..Self::default() }
    }

    pub(super) fn put(&mut self, at: Place, value: Value, formula: Option<&str>) -> Result<()> {
        if let Some(text) = formula {
            let formula = Formula::new(at, text, &value);
            // It is charged as a row of its own would be.
            self.budget.put(&mut Vec::new(), 2, formula.text.clone())?;
            self.formulas.push(formula);
        }
        match value {
            Value::Empty => Ok(()),
            Value::Number(number) => self.set(at, records::decimal(number, self.decimal)),
            Value::Text(text) => self.set(at, text),
        }
    }

    pub(super) fn set(&mut self, (row, column): Place, text: String) -> Result<()> {
        self.budget.put(self.rows.entry(row).or_default(), column, text)
    }

    pub(super) fn cell(&self, (row, column): Place) -> &str {
        self.rows.get(&row).and_then(|cells| cells.get(column)).map_or("", String::as_str)
    }

    /// The rows of an area that hold anything.
    pub(super) fn rows_in(&mut self, Area(first, last): Area) -> Result<Vec<usize>> {
        let rows = self.rows.range(first.0..).take_while(|(row, _)| **row <= last.0);
        let rows: Vec<usize> = rows.map(|(row, _)| *row).collect();
        let width = last.1.saturating_sub(first.1).saturating_add(1);
        self.visits = self.visits.saturating_add(rows.len().saturating_mul(width));
        if self.visits > MAX_VISITS {
            return Err(Error::limit("it has too many array formulas; save it as CSV"));
        }
        Ok(rows)
    }

    pub(super) fn finish(mut self) -> Result<Extract> {
        let mut notes = formulas::settle(&mut self)?;
        self.rows.retain(|_, cells| cells.iter().any(|cell| !cell.trim().is_empty()));
        notes.extend(self.fill_merged_cells()?);
        let hidden = self.hidden_rows.iter().filter(|row| self.rows.contains_key(row));
        let hidden = listed(hidden.map(|row| (row + 1).to_string()));
        notes.extend((!hidden.is_empty()).then(|| {
            format!("hidden or filtered rows are read too, on line {hidden}; delete any not meant")
        }));
        let rows = self.rows.into_iter().map(|(row, cells)| Row::new(row + 1, cells));
        let rows = rows.filter(|row| !row.cells.is_empty()).collect();
        Ok(Extract { rows, notes, ..Extract::default() })
    }

    /// A cell that spans rows belongs to each. One that spans columns is a title, and stays one.
    fn fill_merged_cells(&mut self) -> Result<Option<String>> {
        let mut filled = Vec::new();
        for Area(first, last) in std::mem::take(&mut self.merged) {
            if self.cell(first).is_empty() {
                continue;
            }
            // In ODS, pandas lets an area run on into the next.
            let below = self.rows.range(first.0..).skip(1).map(|(row, _)| *row);
            let is_covered = |&row: &usize| row <= last.0 && self.cell((row, first.1)).is_empty();
            let rows: Vec<usize> = below.take_while(is_covered).collect();
            for &row in &rows {
                self.set((row, first.1), self.cell(first).to_owned())?;
            }
            filled.extend(rows.last().map(|&row| [first, (row, first.1)]));
        }
        let name = |(row, column): Place| format!("{}{}", column_name(column), row + 1);
        let areas = listed(filled.iter().map(|corners| corners.map(name).join(":")));
        let note = format!("the merged cells {areas} give their value to each of their rows");
        Ok((!filled.is_empty()).then_some(note))
    }
}
