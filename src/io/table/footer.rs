//! Tells totals, other statistics and footnotes from the points above them.

use super::numbers::{find_mark, is_missing, is_number, parse};
use super::row::{Row, sample};
use crate::io::{Ledger, listed};

const MAX_FOOTER_ROWS: usize = 12;
/// These label a footer whatever its numbers are.
const TOTALS: [&str; 5] = ["total", "totals", "grand total", "subtotal", "sum"];
const REMARKS: [&str; 6] = ["note", "notes", "source", "sources", "end", "eof"];

/// The values that a statistic may have, given a column.
type Statistic = fn(&[f64]) -> [f64; 2];

const SUM_OR_MEAN: Statistic = |values| [values.iter().sum(), mean(values)];
const STATISTICS: [(&[&str], Statistic); 8] = [
    (&["total", "totals", "subtotal", "sum", "all", "summe", "gesamt", "somme"], SUM_OR_MEAN),
    (&["mean", "average", "avg", "mittelwert", "moyenne"], |values| [mean(values); 2]),
    (&["std", "stdev", "stddev", "sd", "standard"], |values| variances(values).map(f64::sqrt)),
    (&["var", "variance"], variances),
    (&["median"], |values| [median(values); 2]),
    (&["min", "minimum"], |values| [values.iter().copied().fold(f64::INFINITY, f64::min); 2]),
    (&["max", "maximum"], |values| [values.iter().copied().fold(f64::NEG_INFINITY, f64::max); 2]),
    (&["count"], |values| [values.len() as f64; 2]),
];

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn median(values: &[f64]) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_unstable_by(f64::total_cmp);
    (sorted[sorted.len() / 2] + sorted[(sorted.len() - 1) / 2]) / 2.0
}

/// That of a sample, and that of a population.
fn variances(values: &[f64]) -> [f64; 2] {
    let (mean, count) = (mean(values), values.len() as f64);
    let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
    [squares / (count - 1.0), squares / count]
}

/// Where the footer begins. A label in the column `believed`, which the user has named, is a colour
/// unless the numbers bear it out.
pub(super) fn start(data: &[Row], believed: Option<usize>) -> usize {
    if !data.first().is_some_and(Row::may_be_point) {
        return data.len();
    }
    let may_be_footer = |row: &&Row| {
        let is_quantile = ["25%", "50%", "75%"].contains(&row.cell(0));
        label(row).is_some() || is_quantile || is_footnote(row, data)
    };
    let most = data[1..].iter().rev().take(MAX_FOOTER_ROWS).take_while(may_be_footer).count();
    let begins = |&start: &usize| {
        let (points, footer) = data.split_at(start);
        let is_computed = |row: &Row| label(row).is_some_and(|(_, it)| agrees(row, points, it));
        let is_total = |row: &Row| {
            label(row).is_some_and(|(column, _)| {
                let text = row.cell(column);
                let is_plain = TOTALS.iter().any(|it| it.eq_ignore_ascii_case(bare(text)));
                (is_plain && Some(column) != believed || row.numbers() < 2 && !row.has_geometry())
                    && points.iter().all(|point| point.cell(column) != text)
            })
        };
        is_computed(&footer[0])
            || footer.iter().all(|row| is_footnote(row, data) || is_total(row) || is_computed(row))
    };
    (data.len() - most..data.len()).find(begins).unwrap_or(data.len())
}

/// Tells of the rows that are read as points, but look like statistics.
pub(super) fn doubt(points: &[Row], ledger: &mut Ledger) {
    let labelled = points.iter().filter_map(|row| Some((row, label(row)?.0)));
    let labelled: Vec<_> = labelled.take(MAX_FOOTER_ROWS).collect();
    let odd = labelled.iter().filter(|&&(row, column)| {
        let text = row.cell(column);
        let is_single = || points.iter().filter(|it| it.cell(column) == text).nth(1).is_none();
        text.to_lowercase().contains("total") || is_single()
    });
    let odd = listed(odd.map(|(row, at)| format!("{} ({:?})", row.line, row.cell(*at))));
    if !odd.is_empty() {
        ledger.note(format!(
            "line {odd} is read as a point, in spite of its label; --footer N leaves out the last \
             N rows"
        ));
    } else if let [above @ .., last] = points
        && above.len() > 2
        && agrees(last, above, SUM_OR_MEAN)
    {
        ledger.note(format!(
            "line {} has the sums or the means of the rows above, but is read as a point; \
             --footer 1 leaves it out",
            last.line
        ));
    }
}

fn bare(label: &str) -> &str {
    label.trim_end_matches([':', '.', ' '])
}

/// The column of a word such as `Mean`, `Std. dev.` or `oak total`, and what it stands for.
fn label(row: &Row) -> Option<(usize, Statistic)> {
    let short = row.cells.iter().enumerate().filter(|(_, cell)| (2..40).contains(&cell.len()));
    short.filter(|(_, cell)| cell.starts_with(char::is_alphabetic)).find_map(|(column, cell)| {
        let (first, last) = bare(cell).split_once([' ', '.']).unwrap_or((bare(cell), ""));
        let is = |word: &str, names: &[&str]| names.iter().any(|it| it.eq_ignore_ascii_case(word));
        let is_deviation = last.trim().get(..3).is_some_and(|it| is(it, &["dev"]));
        let word = if last.is_empty() || is_deviation || is(first, &TOTALS) { first } else { last };
        STATISTICS.iter().find(|(names, _)| is(word, names)).map(|&(_, it)| (column, it))
    })
}

/// Whether two of the row's numbers are this statistic of their columns, as far as their digits go.
fn agrees(row: &Row, above: &[Row], statistic: Statistic) -> bool {
    let value = |cell: &str| {
        let spelled = || parse(cell, find_mark([(0, cell)].into_iter()).ok()?).ok();
        let is_plain = !cell.contains(['e', 'E']);
        cell.parse().ok().or_else(|| Some(is_plain.then(spelled)??.to_f64()))
    };
    let agreeing = row.cells.iter().enumerate().filter(|&(column, cell)| {
        let Some(shown) = Some(cell).filter(|it| is_number(it)).and_then(|it| value(it)) else {
            return false;
        };
        let numbers = above.iter().map(|row| row.cell(column)).filter(|cell| is_number(cell));
        let values: Vec<f64> = numbers.filter_map(value).collect();
        let decimals = cell.rsplit_once(['.', ',']).map_or(0, |(_, digits)| digits.len().min(99));
        let rounding = if decimals == 0 { 0.0 } else { 0.5 * 0.1f64.powi(decimals as i32) };
        let is_near = |it: &f64| (it - shown).abs() <= rounding + 1e-9 * shown.abs();
        values.windows(2).any(|pair| pair[0] != pair[1]) && statistic(&values).iter().any(is_near)
    });
    agreeing.take(2).count() == 2
}

fn is_footnote(row: &Row, data: &[Row]) -> bool {
    let (first, text) = (&data[0], row.cell(0));
    let is_prose = text.starts_with(|it: char| it.is_alphabetic() || "*©(".contains(it));
    let is_short = row.filled() < first.filled() && is_number(first.cell(0));
    let is_remark = !row.may_be_point() && (is_short || !row.has_values());
    is_prose && is_remark && !is_missing(text) && !row.shares_a_word(data) && !is_name(row, data)
}

/// Whether the row is a point that has a name like those above it, and then gaps.
fn is_name(row: &Row, data: &[Row]) -> bool {
    let (text, words) = (row.cell(0), |text: &str| text.split_whitespace().count());
    let names = sample(data).iter().filter(|row| row.may_be_point()).map(|row| row.cell(0));
    let longest = names.filter(|name| name.starts_with(char::is_alphabetic)).map(words).max();
    row.has_gaps
        && longest.is_some_and(|longest| words(text) <= longest.max(2))
        && text.starts_with(char::is_alphabetic)
        && !text.contains([':', '='])
        && !text.ends_with('.')
        && !REMARKS.iter().any(|remark| text.to_lowercase().split(' ').any(|it| it == *remark))
}
