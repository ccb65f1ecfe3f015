//! Numbers as spreadsheets write them: with either decimal mark, and with grouped digits.

use crate::exact::Number;
use crate::io::DecimalMark;
use crate::{Error, Result};
use std::borrow::Cow;

const MARKS: [DecimalMark; 2] = [DecimalMark::Point, DecimalMark::Comma];

/// Whether the cell is a number with one decimal mark or the other.
pub(in crate::io) fn is_number(cell: &str) -> bool {
    MARKS.into_iter().any(|mark| plain(cell, mark).is_some())
}

/// Whether the cell says that there is no value.
pub(in crate::io) fn is_missing(cell: &str) -> bool {
    ["", "-", "?", "na", "none"].iter().any(|word| cell.eq_ignore_ascii_case(word)) || is_null(cell)
}

/// Whether it is a program's mark for no value or for an error, which nobody would use as a name.
pub(in crate::io) fn is_null(cell: &str) -> bool {
    #[rustfmt::skip]
    const MARKERS: [&str; 14] = [
        "n/a", "nan", "-nan", "null", "<na>", "<null>", "(null)", "[null]", "<nil>", "\\n", "#n/a",
        "#na", "#nv", "#name?",
    ];
    // Spreadsheets translate errors such as `#DIV/0!`, and LibreOffice numbers some.
    let is_error =
        (cell.starts_with('#') && cell.ends_with('!') && !cell.contains(char::is_lowercase))
            || cell.strip_prefix("Err:").is_some_and(|code| code.parse::<u16>().is_ok());
    is_error || cell == "NaT" || MARKERS.iter().any(|marker| cell.eq_ignore_ascii_case(marker))
}

pub(in crate::io) fn parse(cell: &str, mark: DecimalMark) -> Result<Number> {
    match plain(cell, mark) {
        Some(text) => text.parse(),
        None if is_number(cell) => Err(Error::input(format!(
            "{cell:.40} does not have the decimal mark of the other numbers; use one mark throughout, \
             or for a workbook give --decimal"
        ))),
        None => cell.parse(),
    }
}

/// The decimal mark of these cells, each given with its line. `1,234` fits both marks, so the
/// other cells have to settle it.
pub(in crate::io) fn find_mark<'a>(
    cells: impl Iterator<Item = (usize, &'a str)> + Clone,
) -> Result<DecimalMark> {
    let mark = shown_mark(cells.clone().map(|(_, cell)| cell)).unwrap_or(DecimalMark::Point);
    let grouped = cells.filter(|(_, cell)| cell.contains(letters(mark)[1]) && is_number(cell));
    match grouped.clone().next() {
        Some((line, cell)) if grouped.clone().all(|(_, cell)| is_doubtful(cell)) => {
            Err(Error::input(format!(
                "line {line}: {cell} may be a decimal or a number with grouped thousands; \
                 give --decimal point or --decimal comma"
            )))
        }
        _ => Ok(mark),
    }
}

/// The mark of the first cell that is a number with only one of the two.
pub(in crate::io) fn shown_mark<'a>(
    mut cells: impl Iterator<Item = &'a str>,
) -> Option<DecimalMark> {
    cells.find_map(|cell| match MARKS.map(|mark| plain(cell, mark).is_some()) {
        [true, false] => Some(DecimalMark::Point),
        [false, true] => Some(DecimalMark::Comma),
        _ => None,
    })
}

/// Whether the cell is another number with the other decimal mark, as `1.234` is.
pub(in crate::io) fn is_doubtful(cell: &str) -> bool {
    cell.contains(['.', ',']) && MARKS.into_iter().all(|mark| plain(cell, mark).is_some())
}

/// The decimal mark, and the mark that then groups thousands.
fn letters(mark: DecimalMark) -> [char; 2] {
    match mark {
        DecimalMark::Point => ['.', ','],
        DecimalMark::Comma => [',', '.'],
    }
}

/// The cell in the syntax of [`Number`], if it is a number with this decimal mark.
fn plain(cell: &str, mark: DecimalMark) -> Option<Cow<'_, str>> {
    let is_usual = |byte: u8| {
        byte.is_ascii_digit() || byte == b'-' || (byte == b'.' && mark == DecimalMark::Point)
    };
    if cell.bytes().all(is_usual) {
        return cell.parse::<f64>().is_ok().then_some(cell.into());
    }
    let may_be_number = cell.bytes().any(|byte| byte.is_ascii_digit());
    may_be_number.then(|| respelled(cell, mark)).flatten().map(Cow::from)
}

/// `8.5° W` is −8.5. Degrees with minutes, or with both a sign and a letter, are no number.
fn without_degrees(cell: &str) -> Option<String> {
    let Some((value, side)) = cell.split_once('°') else { return Some(cell.into()) };
    let (value, is_bare) = (value.trim_end(), value.starts_with(|it: char| it.is_ascii_digit()));
    match side.trim_start() {
        "" => Some(value.into()),
        "N" | "E" if is_bare => Some(value.into()),
        "S" | "W" if is_bare => Some(format!("-{value}")),
        _ => None,
    }
}

fn respelled(cell: &str, mark: DecimalMark) -> Option<String> {
    let [decimal, grouping] = letters(mark);
    let cell = without_degrees(cell)?.replace('\u{2212}', "-");
    let unsigned = cell.strip_prefix(['-', '+']).unwrap_or(&cell);
    let (sign, digits) = (&cell[..cell.len() - unsigned.len()], |text: &str| {
        !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
    });
    if let Some((top, bottom)) = unsigned.split_once('/') {
        return (digits(top) && digits(bottom)).then_some(cell.clone());
    }
    let (whole, rest) =
        unsigned.split_at(unsigned.find([decimal, 'e', 'E']).unwrap_or(unsigned.len()));
    let groups: Vec<&str> = whole.split([grouping, ' ', '\'', '’', '\u{a0}', '\u{202f}']).collect();
    if let [first, others @ ..] = groups.as_slice()
        && !others.is_empty()
    {
        let leads = digits(first) && first.len() <= 3 && !first.starts_with('0');
        let has_exponent = rest.contains(['e', 'E']);
        if !leads || has_exponent || others.iter().any(|group| group.len() != 3) {
            return None;
        }
    }
    let (whole, rest) = (groups.concat(), rest.replacen(decimal, ".", 1));
    let text = format!("{sign}{whole}{rest}");
    // The float only judges the syntax.
    let sound = (whole.is_empty() || digits(&whole)) && rest != "." && text.parse::<f64>().is_ok();
    (sound || (mark == DecimalMark::Point && rest == "." && digits(&whole))).then_some(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(cells: &[&str]) -> Result<Vec<String>> {
        let mark = find_mark(cells.iter().copied().enumerate())?;
        cells.iter().map(|cell| Ok(parse(cell, mark)?.to_string())).collect()
    }

    #[test]
    fn other_cells_settle_the_decimal_mark() {
        assert_eq!(read(&["1,234", "0,078"]).unwrap(), ["1.234", "0.078"]);
        assert_eq!(read(&["1,234", "1,234.5"]).unwrap(), ["1234", "1234.5"]);
        assert_eq!(read(&["1.234", "1.234,5"]).unwrap(), ["1234", "1234.5"]);
        assert_eq!(read(&["1.234", "5."]).unwrap(), ["1.234", "5"]);
        assert_eq!(read(&["−1 234,5", "1,234E+02", "1/3"]).unwrap(), ["-1234.5", "123.4", "1/3"]);
    }

    #[test]
    fn doubtful_and_mixed_marks_are_refused() {
        for cells in [["1,234", "7"], ["1,234", "2.5"], ["1.234", "2,5"], ["1.5", "2,5"]] {
            assert!(read(&cells).is_err(), "{cells:?}");
        }
    }

    #[test]
    fn only_numbers_are_numbers() {
        for cell in ["", "-", ".", "1,", "e5", "inf", "NaN", "1 2", "1.2.3", "--1", "1/2/3", "1e"] {
            assert!(!is_number(cell), "{cell:?}");
        }
    }
}
