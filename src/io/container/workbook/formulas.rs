//! Formulas in a sheet. Only their stored results are read, so those have to be real ones.

use super::grid::{Area, Grid, Place, Value, column_name};
use crate::Result;
use crate::io::listed;
use std::collections::{BTreeMap, BTreeSet, HashMap};

const UNCALCULATED: &str = " (never calculated)";
/// Enough to recognise a formula by.
const SHOWN_LETTERS: usize = 100;
#[rustfmt::skip]
const AGGREGATES: &[&str] = &[
    "SUM", "AVERAGE", "SUBTOTAL", "AGGREGATE", "COUNT", "MIN", "MAX", "MEDIAN", "STDEV", "VAR",
];

/// Whether the cell stands for a formula whose result the workbook does not have.
pub(in crate::io) fn uncalculated(cell: &str) -> bool {
    cell.starts_with('=') && cell.ends_with(UNCALCULATED)
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stored {
    Nothing,
    Zero,
    Number,
    Text,
}

pub(super) struct Formula {
    at: Place,
    pub text: String,
    pub stored: Stored,
}

pub(super) fn shortened(text: &str) -> String {
    text.trim_start_matches('=').chars().take(SHOWN_LETTERS).collect()
}

impl Formula {
    pub(super) fn new(at: Place, text: &str, value: &Value) -> Self {
        let stored = match value {
            Value::Empty => Stored::Nothing,
            Value::Number(0.0) => Stored::Zero,
            Value::Number(_) => Stored::Number,
            Value::Text(_) => Stored::Text,
        };
        Self { at, text: shortened(text), stored }
    }

    /// Whether it sums up its own column, as `SUM(B2:B7)` does in B8.
    fn is_total(&self) -> bool {
        if !self.text.contains([':', '[']) {
            return false;
        }
        let text = self.text.to_ascii_uppercase();
        let mut words = text.split(|it: char| !it.is_alphanumeric() && !"$:!".contains(it));
        let is_own =
            |Area(first, last): Area| first.0 < last.0 && [first.1, last.1] == [self.at.1; 2];
        // This is how the totals row of an Excel table refers to a column.
        let is_of_table = text.starts_with("SUBTOTAL(") && text.ends_with("])");
        (is_of_table && !text.contains(['@', '#']))
            || (words.clone().any(|word| AGGREGATES.iter().any(|name| word.starts_with(name)))
                && words.any(|word| Area::parse(word).is_some_and(is_own)))
    }
}

/// Takes out the rows of totals and marks the formulas without a result. Gives the notes.
pub(super) fn settle(grid: &mut Grid) -> Result<Vec<String>> {
    let mut formulas = std::mem::take(&mut grid.formulas);
    formulas.sort_by_key(|formula| formula.at);
    let totals = totals(grid, &formulas);
    grid.rows.retain(|row, _| !totals.contains(row));
    formulas.retain(|formula| !totals.contains(&formula.at.0));

    // A script may supply results. A column in which it did is believed, zeros and all.
    let mut columns = BTreeMap::<usize, [usize; 2]>::new();
    for formula in formulas.iter().filter(|it| matches!(it.stored, Stored::Zero | Stored::Number)) {
        columns.entry(formula.at.1).or_default()[usize::from(formula.stored != Stored::Zero)] += 1;
    }
    let arrays: HashMap<Place, Area> = grid.arrays.iter().map(|&area| (area.0, area)).collect();
    let zero_is_placeholder = grid.zero_is_placeholder;
    for Formula { at, text, stored } in formulas {
        let is_placeholder = || zero_is_placeholder && columns[&at.1][1] == 0;
        if stored == Stored::Nothing || (stored == Stored::Zero && is_placeholder()) {
            let mark = format!("={text}{UNCALCULATED}");
            grid.set(at, mark.clone())?;
            let Some(&array) = arrays.get(&at) else { continue };
            for row in grid.rows_in(array)? {
                (at.1..=array.1.1).try_for_each(|column| grid.set((row, column), mark.clone()))?;
            }
        }
    }

    // A program that converts a workbook may keep the placeholders and drop the sign of them.
    columns.retain(|_, &mut [zeros, others]| match zero_is_placeholder {
        true => zeros > 0 && others > 0,
        false => zeros > 1 && others == 0,
    });
    let mut notes = Vec::new();
    notes.extend((!totals.is_empty()).then(|| {
        let lines = listed(totals.iter().map(|row| (row + 1).to_string()));
        format!("passed over the totals on line {lines}, whose formulas sum up their columns")
    }));
    notes.extend((!columns.is_empty()).then(|| {
        format!(
            "formulas in column {} of the sheet have the stored result 0; if they were never \
             calculated, recalculate the workbook and save it",
            listed(columns.into_keys().map(column_name))
        )
    }));
    Ok(notes)
}

/// The rows in which every number sums up its column, unless most rows are such.
fn totals(grid: &Grid, formulas: &[Formula]) -> BTreeSet<usize> {
    let is_total = |row: &&[Formula]| {
        let has_formula = |column| row.binary_search_by_key(&column, |it| it.at.1).is_ok();
        let is_typed_number = |(column, cell): (usize, &String)| {
            !has_formula(column) && cell.replace(',', ".").trim().parse::<f64>().is_ok()
        };
        let cells = grid.rows.get(&row[0].at.0).into_iter().flatten();
        row.iter().all(|it| it.stored == Stored::Text || it.is_total())
            && row.iter().any(Formula::is_total)
            && !cells.enumerate().any(is_typed_number)
    };
    let rows = formulas.chunk_by(|a, b| a.at.0 == b.at.0).filter(is_total);
    let totals: BTreeSet<usize> = rows.map(|row| row[0].at.0).collect();
    if 2 * totals.len() <= grid.rows.len() { totals } else { BTreeSet::new() }
}
