//! The `p` line and the clauses of DIMACS CNF and WCNF.

use super::lines::{is_header, numbered, words};
use crate::check::reduction::{max2sat::normal::admit, whole};
use crate::exact::Number;
use crate::io::Dialect;
use crate::model::reduction::{Clause, Formula};
use crate::{Error, Result};

/// A file's formula in one dialect.
pub(super) struct Reading {
    pub formula: Formula,
    pub dialect: Dialect,
    /// The lines that hold anything after the closing `%`.
    pub after_end: Vec<usize>,
    /// The lines whose clause gets further literals from the next. A lost 0 looks the same.
    pub unclosed: Vec<usize>,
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
    dialect: Dialect,
    clauses: Vec<Clause>,
    /// The clause whose closing 0 has not been read.
    open: Option<Clause>,
}

/// The dialect that a `p` line names. With a `+`, PySAT allows constraints, but there may be none.
pub(super) fn dialect(word: &str) -> Option<Dialect> {
    match word.to_ascii_lowercase().as_str() {
        "cnf" | "cnf+" => Some(Dialect::Cnf),
        "wcnf" | "wcnf+" => Some(Dialect::Wcnf),
        _ => None,
    }
}

/// Reads the text in this dialect, unless a `p` line names another.
pub(super) fn read(text: &str, dialect: Dialect) -> Result<Reading> {
    let mut reader = Reader { header: None, dialect, clauses: Vec::new(), open: None };
    let (mut lines, mut unclosed, mut previous) = (numbered(text), Vec::new(), 0);
    while let Some((number, line)) = lines.next() {
        // SATLIB puts a lone 0 after its `%`, which must not pass for a clause that is lost.
        let next = || lines.clone().map(|(_, line)| line).find(|line| !line.is_empty());
        if line == "%" && (reader.may_end() || next() == Some("0")) {
            break;
        }
        let Some(first) = words(line).next() else { continue };
        unclosed.extend((reader.open.is_some() && first != "0").then_some(previous));
        reader.line(line).map_err(|error| error.at_line(number))?;
        previous = number;
    }
    if reader.open.is_some() {
        let message = "the last clause lacks its closing 0; if the file is not cut short, add it";
        return Err(Error::input(message).at_line(previous));
    }
    let after_end = lines.filter(|(_, line)| words(line).any(|word| word != "0"));
    let after_end = after_end.map(|(number, _)| number).collect();
    Ok(Reading { dialect: reader.dialect, formula: reader.finish()?, after_end, unclosed })
}

impl Reader {
    /// Before this point, a lone `%` is an empty comment.
    fn may_end(&self) -> bool {
        self.clauses.len() >= self.header.as_ref().map_or(1, |header| header.clauses)
    }

    fn line(&mut self, line: &str) -> Result<()> {
        if is_header(line) {
            return self.header(line);
        }
        let outcome = words(line).try_for_each(|word| self.word(word));
        outcome.map_err(|error| other_statement(line).map_or(error, Error::input))
    }

    fn header(&mut self, line: &str) -> Result<()> {
        if self.header.is_some() || !self.clauses.is_empty() || self.open.is_some() {
            return Err(Error::input("a file has one `p` line, before all clauses"));
        }
        let expected = || {
            Error::input("expected `p cnf VARIABLES CLAUSES` or `p wcnf VARIABLES CLAUSES [TOP]`")
        };
        let words: Vec<&str> = words(line).take(6).collect();
        self.dialect = words.get(1).and_then(|word| dialect(word)).ok_or_else(expected)?;
        let (variables, clauses, top) = match (self.dialect, &words[2..]) {
            (_, [variables, clauses]) => (variables, clauses, None),
            (Dialect::Wcnf, [variables, clauses, top]) => (variables, clauses, Some(weight(top)?)),
            _ => return Err(expected()),
        };
        let (variables, clauses) =
            variables.parse().ok().zip(clauses.parse().ok()).ok_or_else(expected)?;
        self.header = Some(Header { variables, clauses, top });
        Ok(())
    }

    fn word(&mut self, word: &str) -> Result<()> {
        if self.open.is_none() && self.dialect == Dialect::Wcnf {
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
        if let Some(Header { variables, .. }) = self.header
            && let Some(literal) =
                clause.literals.iter().find(|it| it.unsigned_abs() > u64::from(variables))
        {
            return Err(Error::input(format!(
                "the literal {literal} is not among the {variables} variables of the `p` line; \
                 correct one of the two"
            )));
        }
        admit(&clause, u32::MAX)?;
        self.clauses.push(clause);
        Ok(())
    }

    fn finish(self) -> Result<Formula> {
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

/// What a line that is no clause means in a related format, and what to do about it.
fn other_statement(line: &str) -> Option<&'static str> {
    let first = words(line).next()?;
    let is_xor =
        first.strip_prefix('x').is_some_and(|it| it.is_empty() || it.parse::<i64>().is_ok());
    Some(match first {
        _ if first == "k" || words(line).any(|word| matches!(word, "<=" | ">=")) => {
            "this is a cardinality or pseudo-Boolean constraint; encode it as clauses"
        }
        _ if is_xor => "this is an XOR constraint; encode it as clauses",
        "a" | "e" => "this is a quantifier of QDIMACS; give a formula without quantifiers",
        "s" | "v" | "o" | "SAT" | "UNSAT" => {
            "this is a solver's output; give the formula here, and the model as --assignment"
        }
        _ => return None,
    })
}

fn weight(word: &str) -> Result<Number> {
    let weight = word.parse().map_err(|_| {
        Error::input(format!(
            "{word:.40} is not a weight; a clause begins with a whole one, or `h`"
        ))
    })?;
    whole(&weight, "the weight").map(Number::from)
}
