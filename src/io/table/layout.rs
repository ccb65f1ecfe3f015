//! Tells the titles, the header, the points and the footer of a table apart.

use super::numbers::{is_missing, is_number};
use super::{Row, Table};

/// How far down a header is looked for.
const MAX_TITLE_ROWS: usize = 200;
const MAX_FOOTER_ROWS: usize = 6;
/// The rows that a doubtful one is compared with.
const COMPARED_ROWS: usize = 200;

pub(super) fn arrange(mut rows: Vec<Row>, is_header: impl Fn(&Row) -> bool) -> Table {
    let (header_at, data_from) = match named_header(&rows, is_header) {
        Some(at) => (Some(at), first_data_row(&rows, at + 1)),
        None => unnamed_header(&rows),
    };
    let mut data = rows.split_off(data_from);
    let header = header_at.map(|at| rows.remove(at).cells);
    rows.extend(data.extract_if(.., |row| row.comment));
    // Files that were joined end to end repeat their header.
    data.retain(|row| Some(&row.cells) != header.as_ref());
    rows.extend(data.split_off(footer_start(&data)));
    // A comment goes unmentioned, unless it could be a point whose name begins with the mark.
    let width = data.first().map(|row| row.cells.len());
    rows.retain(|row| !row.comment || (row.may_be_point() && Some(row.cells.len()) == width));
    let mut skipped: Vec<usize> = rows.iter().map(|row| row.line).collect();
    skipped.sort_unstable();
    Table { header, rows: data, skipped }
}

/// Whether this is a row of values, though perhaps a broken one, rather than of names.
fn has_values(row: &Row) -> bool {
    let is_gap = |cell: &String| cell.len() > 1 && is_missing(cell);
    row.filled() >= 2 && (row.numbers() > 0 || row.cells.iter().any(is_gap))
}

/// A row without numbers is a broken point if it has a word, such as a colour, that points have.
fn shares_a_word(row: &Row, others: &[Row]) -> bool {
    let mut words =
        row.cells.iter().enumerate().filter(|(_, it)| !is_missing(it) && !is_number(it));
    words.any(|(column, word)| {
        let mut others = others.iter().take(COMPARED_ROWS);
        others.any(|other| other.cell(column) == word && other.may_be_point())
    })
}

/// Where the totals and footnotes below rows of points begin.
fn footer_start(data: &[Row]) -> usize {
    let Some(first) = data.first().filter(|first| first.may_be_point()) else { return data.len() };
    let is_total = |row: &Row| {
        let word = row.cell(0).trim_end_matches(':').to_lowercase();
        ["total", "totals", "grand total", "sum", "mean", "average"].contains(&word.as_str())
    };
    let is_footnote = |row: &Row| {
        let is_prose = row.cell(0).starts_with(|c: char| c.is_alphabetic() || "*©(".contains(c));
        let is_short = row.filled() < first.filled() && is_number(first.cell(0));
        let is_remark = !row.may_be_point() && (is_short || !has_values(row));
        is_prose && is_remark && !is_missing(row.cell(0)) && !shares_a_word(row, data)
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
    let first_values = top.iter().position(|row| !row.comment && row.may_be_point());
    let named = (0..top.len()).filter(|&at| is_header(&top[at]));
    let named = named.filter(|&at| !top[at].comment || (fits(at) && Some(at) < first_values));
    named.min_by_key(|&at| (top[at].comment, !fits(at)))
}

/// The first row of values from `start` on, or `start` if there is none.
fn first_data_row(rows: &[Row], start: usize) -> usize {
    let candidates = rows.iter().enumerate().skip(start).filter(|(_, row)| !row.comment);
    // Under a header there is room for one row of units or rules.
    let found =
        candidates.take(2).find(|&(at, row)| has_values(row) || shares_a_word(row, &rows[at..]));
    found.map_or(start, |(at, _)| at)
}

/// The position of the header, if there is one, and that of the first row of data.
fn unnamed_header(rows: &[Row]) -> (Option<usize>, usize) {
    let plain = || rows.iter().enumerate().filter(|(_, row)| !row.comment);
    let Some((first_full, full)) = plain().find(|(_, row)| row.may_be_point()) else {
        return (None, 0);
    };
    // A title may hold a year, but is narrower than the data.
    let as_wide = |row: &Row| row.cells.len() >= full.cells.len();
    let broken = plain().take_while(|&(at, _)| at < first_full);
    let start = broken.filter(|(_, row)| as_wide(row) && has_values(row)).map(|(at, _)| at).next();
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
