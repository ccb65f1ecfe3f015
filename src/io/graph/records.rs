//! What the formats with one record a line share.

use crate::exact::{Number, Point};
use crate::io::{Ledger, Part, listed};
use crate::model::graph::Vertex;
use crate::{Error, Result};
use std::str::SplitWhitespace;

/// The words of one line that have not been read yet.
pub(super) struct Words<'a> {
    rest: SplitWhitespace<'a>,
    /// Whether the line was used or is known to be irrelevant.
    is_settled: bool,
}

/// The first line that is neither blank nor a comment, in lower case with single blanks.
pub(super) fn first_record(text: &str) -> String {
    let is_record = |line: &&str| !line.is_empty() && !line.starts_with(['c', 'C', '#', '%']);
    let line = text.lines().map(str::trim).find(is_record);
    let words: Vec<_> = line.unwrap_or_default().split_whitespace().take(4).collect();
    words.join(" ").to_ascii_lowercase()
}

/// Hands over the first word of each line, in lower case, and the rest. Errors get the line number.
/// A line of which `read` takes nothing stays open in the ledger, and spare words get a note.
pub(super) fn each_record(
    text: &str,
    ledger: &mut Ledger,
    mut read: impl FnMut(&str, &mut Words, &mut Ledger) -> Result<()>,
) -> Result<()> {
    let is_comment = |word: &str| word.starts_with('%') || word.eq_ignore_ascii_case("c");
    let mut longer = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        let line = line.split_once('#').map_or(line, |(record, _)| record);
        let mut words = Words { rest: line.split_whitespace(), is_settled: false };
        let Some(keyword) = words.rest.next().filter(|word| !is_comment(word)) else { continue };
        read(&keyword.to_ascii_lowercase(), &mut words, ledger).map_err(|e| e.at_line(number))?;
        if !words.is_settled {
            ledger.open(Part::Line, [number.to_string()]);
        } else if words.rest.next().is_some_and(|word| !is_comment(word)) {
            longer.push(number);
        }
    }
    if !longer.is_empty() {
        let lines = listed(longer.iter().map(usize::to_string));
        ledger.note(format!("passed over further numbers or words at the end of line {lines}"));
    }
    Ok(())
}

/// Gives a vertex its position, unless it has another.
pub(super) fn place(vertices: &mut [Vertex], words: &mut Words) -> Result<()> {
    let (vertex, point) = (words.vertex(vertices.len())?, words.point()?);
    match vertices[vertex].position.replace(point.clone()) {
        Some(other) if other != point => {
            Err(Error::input(format!("vertex {} is already at {other}", vertex + 1)))
        }
        _ => Ok(()),
    }
}

/// The index of the vertex that a word numbers from 1.
pub(super) fn vertex(word: &str, count: usize) -> Result<usize> {
    let number = word.parse().ok().filter(|number| (1..=count).contains(number));
    let fault = || Error::input(format!("`{word:.40}` is not a vertex from 1 to {count}"));
    number.map(|number: usize| number - 1).ok_or_else(fault)
}

/// Refuses a file that lists more or fewer things than it announces.
pub(super) fn as_announced(what: &str, announced: Option<usize>, found: usize) -> Result<()> {
    match announced.filter(|&count| count != found) {
        None => Ok(()),
        Some(count) => Err(Error::input(format!(
            "{count} {what} are announced, but {found} are listed; \
             if the file is whole, correct that number"
        ))),
    }
}

impl<'a> Words<'a> {
    /// Takes the rest of the line, which is irrelevant or is reported in another way.
    pub(super) fn rest(&mut self) -> Vec<&'a str> {
        self.is_settled = true;
        self.rest.by_ref().collect()
    }

    pub(super) fn word(&mut self, what: &str) -> Result<&'a str> {
        self.is_settled = true;
        self.rest.next().ok_or_else(|| Error::input(format!("{what} is missing")))
    }

    pub(super) fn count(&mut self) -> Result<usize> {
        let word = self.word("a count")?;
        word.parse().map_err(|_| Error::input(format!("`{word:.40}` is not a count")))
    }

    pub(super) fn vertex(&mut self, count: usize) -> Result<usize> {
        vertex(self.word("a vertex")?, count)
    }

    pub(super) fn number(&mut self, what: &str) -> Result<Number> {
        self.word(what)?.parse()
    }

    /// The next number, or 1 at the end of the line.
    pub(super) fn number_or_one(&mut self) -> Result<Number> {
        self.rest.next().map_or(Ok(1.into()), str::parse)
    }

    fn point(&mut self) -> Result<Point> {
        Ok(Point { x: self.number("x")?, y: self.number("y")? })
    }
}
