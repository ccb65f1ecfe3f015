//! DIMACS CNF, and WCNF with and without a `p` line: which of them a file is.

mod clauses;
pub(super) mod lines;

use super::{Dialect, Flag, Ledger, Part, ReadOptions, Source, container, listed};
use crate::model::reduction::Formula;
use crate::{Error, Result};
use clauses::Reading;
use lines::{is_doubtful_comment, is_header, numbered, words};

pub(super) fn detect(source: &Source) -> bool {
    let (text, extension) = (source.text(), source.extension());
    let is_clause = |line: &str| {
        let mut words = words(line.strip_prefix("h ").unwrap_or(line)).peekable();
        words.peek().is_some() && words.try_fold(1, |_, word| word.parse::<i128>().ok()) == Some(0)
    };
    // Without a `p` line, soft clauses alone would also read as a table of points.
    let is_marked = |line: &str| line.starts_with("c ") || line.starts_with("h ");
    match statements(text).next() {
        _ if matches!(extension.as_str(), "cnf" | "wcnf") => true,
        Some(first) if is_header(first) => words(first).nth(1).and_then(clauses::dialect).is_some(),
        Some(_) => {
            statements(text).all(is_clause)
                && (extension == "dimacs" || text.lines().any(is_marked))
        }
        None => false,
    }
}

/// The lines that are neither blank nor comments, up to the `%` that ends the files of SATLIB.
fn statements(text: &str) -> impl Iterator<Item = &str> {
    let is_empty = |line: &&str| words(line).next().is_none();
    let lines = numbered(text).map(|(_, line)| line).skip_while(is_empty);
    lines.take_while(|line| *line != "%").filter(move |line| !is_empty(line))
}

pub(super) fn read(source: &Source, options: &ReadOptions, ledger: &mut Ledger) -> Result<Formula> {
    if container::detect(source) {
        return Err(Error::input("it is not text; give a formula in DIMACS CNF or WCNF"));
    }
    let text = source.text();
    if text.trim().is_empty() {
        return Err(Error::input("the file is empty"));
    }
    let says_which = |line| is_header(line) || words(line).next() == Some("h");
    let reading = match options.dialect {
        // A `p` line overrules the dialect that the reading begins in.
        _ if statements(text).any(says_which) => clauses::read(text, Dialect::Wcnf)?,
        Some(dialect) => {
            ledger.heed(Flag::Dialect);
            clauses::read(text, dialect)?
        }
        None => likeliest(source, ledger)?,
    };
    ledger.set_format(name(reading.dialect));
    let doubtful = numbered(text).filter(|(_, line)| is_doubtful_comment(line));
    ledger.open(Part::Line, doubtful.map(|(number, _)| number.to_string()));
    ledger.open(Part::Line, reading.after_end.iter().map(usize::to_string));
    if !reading.unclosed.is_empty() {
        let lines = listed(reading.unclosed.iter().map(usize::to_string));
        ledger.note(format!("no 0 ends line {lines}, so its clause goes on in the next"));
    }
    Ok(reading.formula)
}

/// The reading of a file that has neither a `p` line nor a hard clause.
fn likeliest(source: &Source, ledger: &mut Ledger) -> Result<Reading> {
    let (text, extension) = (source.text(), source.extension());
    let named = match extension.as_str() {
        "cnf" | "dimacs" => Some(Dialect::Cnf),
        "wcnf" => Some(Dialect::Wcnf),
        _ => None,
    };
    let (reading, reason) = match [Dialect::Cnf, Dialect::Wcnf].map(|it| clauses::read(text, it)) {
        [Ok(plain), Ok(_)] if plain.formula.clauses.is_empty() => {
            ledger.note("the file has no clauses");
            return Ok(plain);
        }
        [Ok(plain), Ok(weighted)] => match named {
            Some(Dialect::Cnf) => (plain, "as the file's name suggests"),
            Some(Dialect::Wcnf) => (weighted, "as the file's name suggests"),
            None => (weighted, "the form that needs none"),
        },
        [Ok(plain), Err(_)] if named != Some(Dialect::Wcnf) => return Ok(plain),
        [Err(_), Ok(weighted)] if named == Some(Dialect::Wcnf) => return Ok(weighted),
        // The other reading may be the right one, of a formula that is no Max-2SAT.
        [Ok(only), Err(_)] | [Err(_), Ok(only)] => (only, "which alone gives Max-2SAT"),
        [Err(plain), Err(weighted)] => {
            let is_plain = statements(text).any(|line| line.starts_with('-'));
            let dialect = named.unwrap_or(if is_plain { Dialect::Cnf } else { Dialect::Wcnf });
            return Err(if dialect == Dialect::Cnf { plain } else { weighted });
        }
    };
    let other = match reading.dialect {
        Dialect::Cnf => "--dialect wcnf takes the first number of each clause as its weight",
        Dialect::Wcnf => "--dialect cnf takes the first number of each clause as a literal",
    };
    let format = name(reading.dialect);
    ledger.note(format!("there is no `p` line, so it is read as {format}, {reason}; {other}"));
    Ok(reading)
}

fn name(dialect: Dialect) -> &'static str {
    match dialect {
        Dialect::Cnf => "DIMACS CNF",
        Dialect::Wcnf => "WCNF",
    }
}
