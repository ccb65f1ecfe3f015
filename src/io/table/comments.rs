//! Comments that hold a header, and comments that follow the cells of a row.

use super::names::{GEOGRAPHIC_NAMES, words};
use super::numbers::is_number;
use super::row::{Row, sample};
use super::split::{BLANKS, DELIMITERS, Rows};
use crate::io::{Flag, Ledger, ReadOptions, listed};
use std::collections::HashSet;

/// A header that was typed by hand, as for NumPy's `savetxt`, may have another delimiter than the
/// data, a label in front, and units apart from their names. Splits it so that it fits the data.
pub(super) fn fit_header(rows: &mut [Row], delimiter: char, is_header: impl Fn(&Row) -> bool) {
    let Some(first) = sample(rows).iter().position(|row| !row.comment && row.may_be_point()) else {
        return;
    };
    let width = rows[first].cells.len();
    let fits = |row: &Row| row.cells.len() == width && is_header(row);
    if rows[..first].iter().any(fits) {
        return;
    }
    for row in &mut rows[..first] {
        if delimiter != BLANKS && !row.comment && is_header(row) {
            continue;
        }
        let text = row.cells.join(&delimiter.to_string());
        let texts = [&*text, text.split_once([':', '=']).unwrap_or_default().1];
        let splits = texts.iter().flat_map(|text| DELIMITERS.map(|it| Rows::new(text, it).next()));
        if let Some(fitting) = splits.flatten().flatten().map(with_units_joined).find(fits) {
            row.cells = fitting.cells;
        }
    }
}

fn with_units_joined(mut row: Row) -> Row {
    row.cells.dedup_by(|unit, name| {
        let is_open = name.matches(['(', '[']).count() > name.matches([')', ']']).count();
        let joins = is_open || unit.starts_with(['(', '[']);
        if joins {
            *name += &format!(" {unit}");
        }
        joins
    });
    row
}

/// For a table without a header: a remark that speaks of latitude may say that it comes first.
pub(super) fn doubt(above: &[Row]) -> Option<String> {
    let speaks = |row: &&Row| {
        let mut all = row.cells.iter().flat_map(|cell| words(cell));
        all.any(|word| GEOGRAPHIC_NAMES[1].contains(&word.as_str()))
    };
    above.iter().find(speaks).map(|Row { line, .. }| {
        format!(
            "line {line} speaks of latitude, but does not match the columns and is no header; \
             --x and --y take the columns' numbers"
        )
    })
}

/// Cuts off what follows a comment's mark, unless the row needs those cells.
pub(super) fn cut_trailing(
    rows: &mut [Row],
    header: Option<&[String]>,
    options: &ReadOptions,
    ledger: &mut Ledger,
) {
    if rows.iter().all(|row| row.marked.is_none()) {
        return;
    }
    let plain = || rows.iter().filter(|row| row.marked.is_none());
    let width = header.map(<[_]>::len).or_else(|| plain().map(|row| row.cells.len()).next());
    let known: HashSet<String> = plain().filter_map(|row| row.cells.last().cloned()).collect();
    let mut lines = Vec::new();
    for row in rows.iter_mut() {
        let Some((column, end)) = comment_start(row, &known) else { continue };
        if column + usize::from(end > 0) < width.unwrap_or(2) {
            continue;
        }
        if options.exact_colors && end > 0 && !is_number(row.cells[column][..end].trim_end()) {
            ledger.heed(Flag::ExactColors);
            continue;
        }
        row.cells.truncate(column + 1);
        row.cells[column].truncate(end);
        *row = Row::new(row.line, std::mem::take(&mut row.cells));
        lines.push(row.line.to_string());
    }
    if !lines.is_empty() {
        let lines = listed(lines);
        ledger.note(format!(
            "cut off the comment on line {lines}; --exact-colors keeps it as part of a colour"
        ));
    }
}

/// The cell and the byte. `C#`, `plot # 2` and `#ff0000` are names, unless other rows show that the
/// name ends before the mark.
fn comment_start(row: &Row, known: &HashSet<String>) -> Option<(usize, usize)> {
    (row.marked? as usize..row.cells.len()).find_map(|column| {
        let cell = &row.cells[column];
        let (end, mark) = cell.match_indices('#').chain(cell.match_indices("//")).min()?;
        let (before, text) = (&cell[..end], &cell[end + mark.len()..]);
        let is_apart = before.ends_with(' ') && text.starts_with(' ');
        let is_prose = text.contains(char::is_alphabetic);
        let value = before.trim_end();
        let begins = if before.is_empty() {
            text.is_empty() || is_prose
        } else {
            is_number(value) || (is_prose && (is_apart || known.contains(value)))
        };
        begins.then_some((column, end))
    })
}
