//! Models of a formula: `v` lines of literals or of bits, MiniSat's result file, Z3's definitions
//! and Python's lists.

mod log;

use super::{Ledger, Part, Source, container, foreign, listed};
use crate::model::reduction::Formula;
use crate::text::count;
use crate::{Error, Result};
use log::{Form, Values};
use std::collections::BTreeMap;

pub(crate) const EXPECTED: &str =
    "give `v` lines of literals (v 1 -2 3) or of bits (v 101), or a list such as [1, -2, 3]";

/// The last model in a file. Solvers that improve or enumerate models print several.
#[derive(Default)]
pub(crate) struct Model {
    /// The value of each variable that it sets.
    pub values: BTreeMap<u64, bool>,
    /// The line that it begins on.
    pub line: usize,
    /// The line that claims a cost for it, and that cost.
    pub cost: Option<(usize, u128)>,
    /// The lines on which the file's models begin, up to this one.
    starts: Vec<usize>,
    /// The lines on which a 0 ends it, though it goes on.
    early_ends: Vec<usize>,
    /// A later line that only repeats a part of it, and so is no model of its own.
    echo: Option<usize>,
}

pub(crate) fn read(source: &Source, formula: &Formula, ledger: &mut Ledger) -> Result<Model> {
    foreign::refuse(source)?;
    if container::detect(source) {
        return Err(Error::input(format!("it is not text; {EXPECTED}")));
    }
    let log = log::read(source.text(), ledger)?;
    ledger.set_format(match log.form {
        Form::Marked => "`v` lines",
        Form::Defined => "Z3 model",
        Form::Bare => "literals",
        Form::List | Form::Labelled => "list of literals",
    });
    let mut model = Model { cost: log.cost, ..Model::default() };
    let literals = formula.clauses.iter().flat_map(|clause| &clause.literals);
    let last_used = literals.map(|literal| literal.unsigned_abs()).max().unwrap_or(0);
    let mut runs = log.values.chunk_by(|_, next| !next.is_first).peekable();
    while let Some(lines) = runs.next() {
        let outcome =
            match bit_strings(lines).filter(|_| matches!(log.form, Form::Marked | Form::Bare)) {
                Some(strings) => {
                    model.read_bits(&strings, last_used, formula.variables);
                    Ok(())
                }
                None if log.form == Form::Defined => model.read_definitions(lines),
                None => model.read_literals(lines, log.form),
            };
        // A fault in a model that a later one replaces does no harm.
        if runs.peek().is_none() {
            outcome?;
        }
    }
    model.report(formula, ledger);
    let line = model.line;
    if log.form == Form::Labelled {
        ledger.note(format!("the list on line {line} is taken for the model"));
    }
    if let Some(denial) = log.denial {
        ledger.note(format!("line {denial} says that there is no model, but line {line} has one"));
    }
    Ok(model)
}

/// The numbered words, if each line has one, of zeros and ones.
fn bit_strings<'a>(lines: &[Values<'a>]) -> Option<Vec<(usize, &'a str)>> {
    let string = |line: &Values<'a>| {
        let mut words = line.words();
        let word = words.next().unwrap_or_default();
        let is_bits = words.next().is_none() && word.bytes().all(|bit| matches!(bit, b'0' | b'1'));
        is_bits.then_some((line.number, word))
    };
    let strings: Vec<_> = lines.iter().map(string).collect::<Option<_>>()?;
    let is_closed_literal = matches!(strings[..], [(_, "1"), (_, "0")]);
    (!is_closed_literal).then_some(strings)
}

impl Model {
    /// Begins the next model, and returns the one before it.
    fn begin(&mut self, line: usize) -> Self {
        self.starts.push(line);
        let starts = std::mem::take(&mut self.starts);
        let next = Self { line, cost: self.cost, starts, ..Self::default() };
        std::mem::replace(self, next)
    }

    /// A line that sets all variables stands alone; shorter ones continue one another.
    fn read_bits(&mut self, strings: &[(usize, &str)], last_used: u64, declared: u32) {
        let lengths = || strings.iter().map(|(_, bits)| bits.len() as u64);
        let stand_alone =
            lengths().all(|it| it >= last_used) && lengths().sum::<u64>() != u64::from(declared);
        let first = if stand_alone { strings.len() - 1 } else { 0 };
        self.starts.extend(strings[..first].iter().map(|(line, _)| line));
        self.begin(strings[first].0);
        let bits = strings[first..].iter().flat_map(|(_, bits)| bits.bytes());
        self.values = (1..).zip(bits.map(|bit| bit == b'1')).collect();
    }

    fn read_definitions(&mut self, lines: &[Values]) -> Result<()> {
        self.begin(lines[0].number);
        let words = lines.iter().flat_map(|line| line.words().map(|word| (line.number, word)));
        let mut words = words.filter(|(_, word)| !matches!(*word, "define-fun" | "Bool"));
        while let Some((line, name)) = words.next() {
            let variable = name.strip_prefix("k!").and_then(|number| number.parse().ok());
            let value = words.next().and_then(|(_, word)| word.parse().ok());
            if variable.zip(value).is_none_or(|(it, value)| self.values.insert(it, value).is_some())
            {
                let expected = "expected one `(define-fun k!1 () Bool true)` for each variable";
                return Err(Error::input(expected).at_line(line));
            }
        }
        Ok(())
    }

    /// Not every solver closes a model with 0, and some close each line, so the next model is
    /// known by a variable that comes again.
    fn read_literals(&mut self, lines: &[Values], form: Form) -> Result<()> {
        let (mut leader, mut closed_on, mut previous) = (None, None, Self::default());
        self.begin(lines[0].number);
        for line in lines {
            let fault = |what: String| Err(Error::input(what).at_line(line.number));
            for (at, word) in line.words().enumerate() {
                let Some((variable, value)) = literal(word) else {
                    return fault(format!("{word:.40} is not a literal; {EXPECTED}"));
                };
                if variable == 0 {
                    closed_on = Some(line.number);
                    continue;
                }
                let is_next = match closed_on {
                    Some(_) => self.values.contains_key(&variable),
                    None => at == 0 && leader == Some(variable),
                };
                if is_next && matches!(form, Form::Marked | Form::Bare) {
                    previous = self.begin(line.number);
                    (leader, closed_on) = (None, None);
                }
                self.early_ends.extend(closed_on.take());
                leader.get_or_insert(variable);
                match self.values.insert(variable, value) {
                    Some(earlier) if earlier != value => {
                        return fault(format!(
                            "variable {variable} is both true and false; give each one value"
                        ));
                    }
                    // Rows of a variable and its value would pass for literals.
                    Some(_) if form != Form::Marked => {
                        return fault(format!("variable {variable} comes twice; {EXPECTED}"));
                    }
                    _ => {}
                }
            }
        }
        let agrees = |(variable, value)| previous.values.get(variable) == Some(value);
        if self.values.len() < previous.values.len() && self.values.iter().all(agrees) {
            let echo = self.starts.pop();
            *self = Self { echo, starts: std::mem::take(&mut self.starts), ..previous };
        }
        Ok(())
    }

    fn report(&self, formula: &Formula, ledger: &mut Ledger) {
        ledger.open(Part::Line, self.echo.map(|line| line.to_string()));
        if let [earlier @ .., last] = &self.starts[..]
            && !earlier.is_empty()
        {
            let (all, earlier) = (self.starts.len(), listed(earlier.iter().map(usize::to_string)));
            ledger.note(format!(
                "the last of {all} models is taken, from line {last}, and none from line {earlier}"
            ));
        }
        if !self.early_ends.is_empty() {
            let lines = listed(self.early_ends.iter().map(usize::to_string));
            ledger.note(format!("the model goes on after the 0 on line {lines}"));
        }
        let further = self.values.range(u64::from(formula.variables) + 1..).count();
        if further > 0 {
            let (further, known) = (count(further, "variable"), formula.variables);
            ledger.note(format!("passed over {further} beyond the formula's {known}"));
        }
    }
}

/// A variable and its value. Pseudo-Boolean solvers write `-x2`.
fn literal(word: &str) -> Option<(u64, bool)> {
    let (name, value) = word.strip_prefix('-').map_or((word, true), |name| (name, false));
    Some((name.strip_prefix('x').unwrap_or(name).parse().ok()?, value))
}
