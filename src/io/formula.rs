//! DIMACS CNF, and WCNF with and without a `p` line.

use super::Source;
use crate::check::reduction::{max2sat::normal::admit, whole};
use crate::exact::Number;
use crate::model::reduction::{Clause, Formula};
use crate::{Error, Result};

pub(super) fn detect(source: &Source) -> bool {
    let text = source.text();
    let is_clause = |line: &str| {
        let mut words = words(line.strip_prefix("h ").unwrap_or(line)).peekable();
        words.peek().is_some() && words.try_fold(1, |_, word| word.parse::<i128>().ok()) == Some(0)
    };
    // Without a `p` line, soft clauses alone would also read as a table of points.
    let is_marked = |line: &str| line.starts_with("c ") || line.starts_with("h ");
    match statements(text).next().map(|(_, line)| words(line).take(2).collect::<Vec<_>>()) {
        Some(start) if matches!(start[..], ["p", "cnf" | "wcnf"]) => true,
        _ if matches!(source.extension().as_str(), "cnf" | "wcnf") => true,
        Some(_) => statements(text).all(|(_, line)| is_clause(line)) && text.lines().any(is_marked),
        None => false,
    }
}

/// The numbered lines that are neither blank nor comments. SATLIB ends its files with `%`.
fn statements(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = (1..).zip(text.lines().map(str::trim)).take_while(|(_, line)| *line != "%");
    lines.filter(|(_, line)| words(line).next().is_some())
}

/// A comment may also follow a clause.
fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split_whitespace().take_while(|word| !word.starts_with('c') || *word == "cnf")
}

/// What the `p` line says.
struct Header {
    variables: u32,
    clauses: usize,
    /// A clause of at least this weight is hard.
    top: Option<Number>,
}

struct Reader {
    header: Option<Header>,
    weighted: bool,
    clauses: Vec<Clause>,
    /// The clause whose closing 0 has not been read.
    open: Option<Clause>,
}

pub(super) fn read(
    source: &Source,
    _: &super::ReadOptions,
    _: &mut super::Ledger,
) -> Result<Formula> {
    let text = source.text();
    if text.trim().is_empty() {
        return Err(Error::input("the file is empty"));
    }
    let has_hard = statements(text).any(|(_, line)| line.starts_with('h'));
    let weighted = has_hard || source.extension() != "cnf";
    let mut reader = Reader { header: None, weighted, clauses: Vec::new(), open: None };
    for (number, line) in statements(text) {
        reader.line(line).map_err(|error| error.at_line(number))?;
    }
    reader.finish()
}

impl Reader {
    fn line(&mut self, line: &str) -> Result<()> {
        if !line.starts_with('p') {
            return words(line).try_for_each(|word| self.word(word));
        }
        if self.header.is_some() || !self.clauses.is_empty() || self.open.is_some() {
            return Err(Error::input("a file has one `p` line, before all clauses"));
        }
        let expected = || {
            Error::input("expected `p cnf VARIABLES CLAUSES` or `p wcnf VARIABLES CLAUSES [TOP]`")
        };
        let (weighted, variables, clauses, top) = match words(line).collect::<Vec<_>>()[..] {
            ["p", "cnf", variables, clauses] => (false, variables, clauses, None),
            ["p", "wcnf", variables, clauses] => (true, variables, clauses, None),
            ["p", "wcnf", variables, clauses, top] => {
                (true, variables, clauses, Some(weight(top)?))
            }
            _ => return Err(expected()),
        };
        let (variables, clauses) =
            variables.parse().ok().zip(clauses.parse().ok()).ok_or_else(expected)?;
        (self.weighted, self.header) = (weighted, Some(Header { variables, clauses, top }));
        Ok(())
    }

    fn word(&mut self, word: &str) -> Result<()> {
        if self.open.is_none() && self.weighted {
            let top = self.header.as_ref().and_then(|header| header.top.as_ref());
            let weight = (word != "h").then(|| weight(word)).transpose()?;
            let weight = weight.filter(|weight| top.is_none_or(|top| weight < top));
            self.open = Some(Clause { literals: Vec::new(), hard: weight.is_none(), weight });
            return Ok(());
        }
        let unweighted = || Clause { literals: Vec::new(), weight: None, hard: false };
        match word.parse() {
            Ok(0) => {
                let clause = self.open.take().unwrap_or_else(unweighted);
                self.close(clause)
            }
            Ok(literal) => {
                self.open.get_or_insert_with(unweighted).literals.push(literal);
                Ok(())
            }
            Err(_) => Err(Error::input(format!(
                "{word:.40} is not a literal; a clause is whole numbers, and ends with 0"
            ))),
        }
    }

    fn close(&mut self, clause: Clause) -> Result<()> {
        admit(&clause, self.header.as_ref().map_or(u32::MAX, |header| header.variables))?;
        self.clauses.push(clause);
        Ok(())
    }

    fn finish(self) -> Result<Formula> {
        if self.open.is_some() {
            return Err(Error::input(
                "the last clause lacks its closing 0; is the file cut short?",
            ));
        }
        let Self { header, clauses, .. } = self;
        let variables = match header {
            Some(header) if header.clauses != clauses.len() => {
                return Err(Error::input(format!(
                    "the `p` line announces {} clauses, but the file has {}; if none is lost, \
                     correct that line",
                    header.clauses,
                    clauses.len()
                )));
            }
            Some(header) => header.variables,
            None => {
                let literals = clauses.iter().flat_map(|clause| &clause.literals);
                literals.map(|literal| literal.unsigned_abs() as u32).max().unwrap_or(0)
            }
        };
        Ok(Formula { variables, clauses })
    }
}

fn weight(word: &str) -> Result<Number> {
    let weight = word.parse().map_err(|_| {
        Error::input(format!(
            "{word:.40} is not a weight; a clause begins with a whole one, or `h`"
        ))
    })?;
    whole(&weight, "the weight").map(Number::from)
}
