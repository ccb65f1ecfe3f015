//! The output of a SAT or MaxSAT solver, sorted into lines of values, costs and verdicts.

use crate::io::formula::lines::{is_doubtful_comment, is_header, numbered, words};
use crate::io::{Ledger, Part};
use crate::{Error, Result};

const OPENING: [char; 3] = ['[', '(', '{'];
const CLOSING: [char; 3] = [']', ')', '}'];

/// A line of literals or of bits.
pub(super) struct Values<'a> {
    pub number: usize,
    text: &'a str,
    /// Whether it cannot continue the line of values before it.
    pub is_first: bool,
}

impl<'a> Values<'a> {
    pub(super) fn words(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let parts = |it: char| it == ',' || OPENING.contains(&it) || CLOSING.contains(&it);
        words(self.text).flat_map(move |word| word.split(parts)).filter(|word| !word.is_empty())
    }
}

/// How a file writes its models. It has one form: the first of these that occurs in it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Form {
    /// `v 1 -2 0` or `v 10`, as in the competitions.
    Marked,
    /// `(define-fun k!1 () Bool true)`, as Z3 answers a WCNF.
    Defined,
    /// `[1, -2]`, as Python prints it.
    List,
    /// `1 -2 0`, as in MiniSat's result file.
    Bare,
    /// `model: [1, -2]`.
    Labelled,
}

pub(super) struct Log<'a> {
    pub form: Form,
    /// There is at least one.
    pub values: Vec<Values<'a>>,
    /// The last `o` line, and the cost on it.
    pub cost: Option<(usize, u128)>,
    /// The line after the last model that denies that there is one.
    pub denial: Option<usize>,
}

enum Verdict {
    Found,
    Impossible,
    Unknown,
}

pub(super) fn read<'a>(text: &'a str, ledger: &mut Ledger) -> Result<Log<'a>> {
    let lines = numbered(text).filter(|(_, line)| words(line).next().is_some());
    let form = lines.filter_map(|(_, line)| Some(values(line)?.0)).min();
    let form = form.unwrap_or(Form::Marked);
    let mut log = Log { form, values: Vec::new(), cost: None, denial: None };
    let (mut is_first, mut open_list, mut last_verdict) = (true, None, None);
    for (number, line) in numbered(text) {
        if words(line).next().is_none() {
            ledger.open(Part::Line, is_doubtful_comment(line).then(|| number.to_string()));
            continue;
        }
        let found = values(line).filter(|found| found.0 == form).map(|found| found.1);
        if let Some(text) = open_list.map(|_| line).or(found) {
            log.values.push(Values { number, text, is_first });
            let is_list = matches!(form, Form::List | Form::Labelled);
            let is_closed = words(text).any(|word| word.contains(CLOSING));
            open_list = (is_list && !is_closed).then(|| open_list.unwrap_or(number));
            (is_first, log.denial) = (is_list && is_closed, None);
        } else if let Some(verdict) = verdict(line) {
            if matches!(verdict, Verdict::Impossible) {
                if log.values.is_empty() {
                    let message = "the solver found no assignment; leave out --assignment, or \
                                   give the model of a MaxSAT solver";
                    return Err(Error::input(message).at_line(number));
                }
                log.denial = Some(number);
            }
            (is_first, last_verdict) = (true, Some((number, verdict)));
        } else if is_header(line) && form == Form::Bare && line.contains("cnf") {
            let message = "this is a formula; give a solver's model of it";
            return Err(Error::input(message).at_line(number));
        } else {
            let words: Vec<&str> = words(line).take(3).collect();
            is_first |= matches!(words[0], "o" | "s");
            match words[..] {
                ["o", cost] if cost.parse::<u128>().is_ok() => {
                    log.cost = cost.parse().ok().map(|cost| (number, cost));
                }
                _ => ledger.open(Part::Line, [number.to_string()]),
            }
        }
    }
    if let Some(number) = open_list {
        let message = "the list that begins here is never closed; is the file cut short?";
        return Err(Error::input(message).at_line(number));
    }
    if log.values.is_empty() { Err(no_model(last_verdict)) } else { Ok(log) }
}

/// The form that a line could be values in, and those values.
fn values(line: &str) -> Option<(Form, &str)> {
    let is_numeral = |it: char| it == '-' || it.is_ascii_digit();
    let is_list = |text: &str| {
        let inside = text.strip_prefix(OPENING).and_then(|rest| rest.split(CLOSING).next());
        let is_plain = |it: char| is_numeral(it) || it == ',' || it.is_whitespace();
        inside.is_some_and(|inside| inside.chars().all(is_plain))
    };
    let ends_with_list = |text: &str| {
        let rest = text.split_once(CLOSING).map_or("", |(_, rest)| rest);
        is_list(text) && words(rest).all(|word| word == ",")
    };
    if matches!(words(line).next(), Some("v" | "V")) {
        Some((Form::Marked, line[1..].trim_start()))
    } else if line.starts_with("(define-fun k!") || matches!(line, "true)" | "false)") {
        Some((Form::Defined, line))
    } else if ends_with_list(line) {
        Some((Form::List, line))
    } else if line.starts_with(is_numeral) {
        Some((Form::Bare, line))
    } else {
        let list = &line[line.find('[')?..];
        (ends_with_list(list) && list.contains(']')).then_some((Form::Labelled, list))
    }
}

/// `True`, `False` and `None` are what Python prints of PySAT's answers.
fn verdict(line: &str) -> Option<Verdict> {
    let words: Vec<_> = words(line).take(4).map(str::to_ascii_uppercase).collect();
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    match words.strip_prefix(&["S"]).unwrap_or(&words) {
        ["SOLUTIONS", "0"] => Some(Verdict::Impossible),
        ["SAT" | "SATISFIABLE" | "TRUE"] | ["OPTIMUM", "FOUND"] | ["SOLUTIONS", _] => {
            Some(Verdict::Found)
        }
        ["UNSAT" | "UNSATISFIABLE" | "FALSE" | "NONE"] => Some(Verdict::Impossible),
        ["UNKNOWN" | "INDET" | "INDETERMINATE" | "TIMEOUT"] => Some(Verdict::Unknown),
        _ => None,
    }
}

fn no_model(verdict: Option<(usize, Verdict)>) -> Error {
    match verdict {
        Some((_, Verdict::Found)) => Error::input(
            "there is no model in it, only the solver's verdict; have the solver print one: RC2 \
             takes -vv, Glucose and Z3 take -model, and MiniSat the name of a result file",
        ),
        Some((number, _)) => {
            Error::input("there is no model, for the solver gave up; allow it more time")
                .at_line(number)
        }
        None => Error::input(format!("there is no model in it; {}", super::EXPECTED)),
    }
}
