//! Finds the header of a table of points, and the first row of data below it.

use super::names::{CLASS_NAMES, OTHER_NAMES, is_one_of};
use super::numbers::{is_missing, is_number};
use super::row::{Row, sample};
use crate::io::{Ledger, colors};
use std::ops::RangeInclusive;

const YEARS: RangeInclusive<f64> = 1800.0..=2200.0;

/// The position of the header, if there is one, and that of the first row of data. `declared` is
/// what the user says of it.
pub(super) fn find(
    rows: &[Row],
    declared: Option<bool>,
    is_header: impl Fn(&Row) -> bool,
    ledger: &mut Ledger,
) -> (Option<usize>, usize) {
    if declared == Some(false) {
        return (None, 0);
    }
    if let Some(at) = named(rows, is_header) {
        return (Some(at), first_data_row(rows, at + 1));
    }
    let plain = || rows.iter().enumerate().filter(|(_, row)| !row.comment);
    let Some((first_full, full)) = plain().find(|(_, row)| row.may_be_point()) else {
        return (None, 0);
    };
    // A title may hold a year, but is narrower than the data.
    let as_wide = |row: &Row| row.cells.len() >= full.cells.len();
    let broken = plain().take_while(|&(at, _)| at < first_full);
    let start = broken.filter(|(_, row)| as_wide(row) && row.has_values()).map(|(at, _)| at).next();
    let start = start.unwrap_or(first_full);
    let names =
        |row: &Row| row.filled() >= full.filled().min(2) && row.cells.len() + 1 >= full.cells.len();
    let above = plain().take_while(|&(at, _)| at < start).last().filter(|(_, row)| names(row));
    let line = rows[start].line;
    // Solvers' files often begin with the number of rows, beside a dimension or a second count.
    let below = plain().filter(|&(at, _)| at > start).count();
    let is_whole = rows[start].cells.iter().all(|cell| cell.parse::<usize>().is_ok());
    let is_count = below > 2 && is_whole && rows[start].cells.contains(&below.to_string());
    let likeness = match likeness(&rows[start], sample(&rows[start + 1..])) {
        Likeness::Values if is_count => Likeness::Either,
        likeness => likeness,
    };
    match (likeness, above, declared) {
        (Likeness::Names, _, None) => {
            ledger.note(format!("line {line} is read as a header; --no-header makes it a point"))
        }
        (Likeness::Names, ..) | (_, None, Some(_)) => {}
        (Likeness::Either, None, _) => {
            ledger.note(format!("line {line} is read as a point; --header makes it a header"));
            return (None, start);
        }
        _ => return (above.map(|(at, _)| at), start),
    }
    (Some(start), start + 1)
}

/// A comment is the header only if no other row is, and if it is as wide as the data.
fn named(rows: &[Row], is_header: impl Fn(&Row) -> bool) -> Option<usize> {
    let top = sample(rows);
    let width_below = |at: usize| rows.get(first_data_row(rows, at + 1)).map(|row| row.cells.len());
    let fits = |at: usize| width_below(at) == Some(rows[at].cells.len());
    let first_values = top.iter().position(|row| !row.comment && row.may_be_point());
    let named = (0..top.len()).filter(|&at| is_header(&top[at]) && !top[at].has_geometry());
    let named = named.filter(|&at| !top[at].comment || (fits(at) && Some(at) < first_values));
    named.min_by_key(|&at| (top[at].comment, !fits(at)))
}

/// The first row of values from `start` on, or `start` if there is none.
fn first_data_row(rows: &[Row], start: usize) -> usize {
    let candidates = rows.iter().enumerate().skip(start).filter(|(_, row)| !row.comment);
    // Under a header there is room for one row of units or rules.
    let found =
        candidates.take(2).find(|&(at, row)| row.has_values() || row.shares_a_word(&rows[at..]));
    found.map_or(start, |(at, _)| at)
}

/// What a first row that has numbers looks like.
enum Likeness {
    Names,
    Either,
    Values,
}

/// pandas names columns 0, 1, 2, and a pivot table names them by years or other whole numbers.
fn likeness(first: &Row, below: &[Row]) -> Likeness {
    let below: Vec<&Row> = below.iter().filter(|row| !row.comment && row.may_be_point()).collect();
    let column = |at: usize| below.iter().map(move |row| row.cell(at)).filter(|it| !is_missing(it));
    let (numeric, worded): (Vec<usize>, Vec<usize>) =
        (0..first.cells.len()).partition(|&at| is_number(first.cell(at)));
    if below.is_empty() || numeric.is_empty() {
        return Likeness::Values;
    }
    let stands_alone = |at: usize| column(at).all(|cell| cell != first.cell(at));
    let is_heading = |&at: &usize| {
        let headings = [colors::HEADINGS, CLASS_NAMES, &["id", "name", "index"]];
        headings.iter().any(|names| is_one_of(first.cell(at), names)) && stands_alone(at)
    };
    let has_heading = worded.iter().any(is_heading);
    let values = numeric.iter().map(|&at| first.cell(at).parse::<f64>().ok());
    let ascends = values.is_sorted_by(|a, b| a < b);
    let has_index = below.iter().all(|row| match first.cell(0) {
        "" => !row.cell(0).is_empty(),
        _ => row.cells.len() == first.cells.len() + 1,
    });
    let whole: Option<Vec<u32>> = numeric.iter().map(|&at| first.cell(at).parse().ok()).collect();
    let whole = whole.filter(|_| ascends).unwrap_or_default();
    let counts = !whole.is_empty() && whole.iter().copied().eq(0..whole.len() as u32);
    let in_years = |cell: &str| cell.parse().is_ok_and(|value| YEARS.contains(&value));
    let are_years = !whole.is_empty()
        && numeric.iter().all(|&at| in_years(first.cell(at)) && !column(at).any(in_years));
    // A program that writes the numbers below as 3.0 would have written this row so too.
    let differs = |&&at: &&usize| column(at).all(|cell| cell.parse::<i64>().is_err());
    let differing = numeric.iter().filter(differs).count();
    let is_over_words = |&at: &usize| !column(at).any(is_number);
    let is_over_numbers = |&at: &usize| !first.cell(at).is_empty() && column(at).all(is_number);
    let has_odd_word = worded.iter().any(|&at| {
        let words: Vec<&str> = column(at).collect();
        let repeats = |word: &&str| words.iter().filter(|other| *other == word).nth(1).is_some();
        is_one_of(first.cell(at), OTHER_NAMES) || (stands_alone(at) && words.iter().all(repeats))
    });
    let is_set_apart =
        has_index || (differing >= numeric.len().min(2) && !is_first_id(first, &below));
    let has_other_sign = is_set_apart
        || (are_years && has_odd_word)
        || numeric.iter().any(is_over_words)
        || worded.iter().any(is_over_numbers);
    if worded.iter().any(|&at| !first.cell(at).is_empty() && !stands_alone(at)) {
        Likeness::Values
    } else if (has_heading && ascends) || ((counts || are_years) && has_other_sign) {
        Likeness::Names
    } else if has_heading
        || counts
        || are_years
        || (!whole.is_empty() && differing >= 2 && below.len() > 1)
    {
        Likeness::Either
    } else {
        Likeness::Values
    }
}

/// Whether the rows below count on from this one's first cell, as they do from an id.
fn is_first_id(first: &Row, below: &[&Row]) -> bool {
    let next = below.iter().zip(1..).all(|(row, number)| row.cell(0).parse() == Ok(number));
    first.cell(0) == "0" && first.cells.len() > 2 && next
}
