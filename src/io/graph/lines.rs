//! What the formats with one record a line share.

use crate::exact::{Number, Point};
use crate::{Error, Result};
use std::str::SplitWhitespace;

/// The words of one line that have not been read yet.
pub(super) struct Words<'a>(SplitWhitespace<'a>);

/// The first line that is neither blank nor a comment, in lower case with single blanks.
pub(super) fn first_record(text: &str) -> String {
    let is_comment = |line: &str| line.starts_with(['c', '#']);
    let line = text.lines().map(str::trim).find(|line| !line.is_empty() && !is_comment(line));
    let words: Vec<_> = line.unwrap_or_default().split_whitespace().take(4).collect();
    words.join(" ").to_ascii_lowercase()
}

/// Hands over the first word of each line, in lower case, and the rest. Errors get the line number.
pub(super) fn each_record(
    text: &str,
    mut read: impl FnMut(&str, &mut Words) -> Result<()>,
) -> Result<()> {
    for (index, line) in text.lines().enumerate() {
        let mut words = Words(line.split_whitespace());
        if let Some(keyword) = words.0.next().filter(|word| !word.starts_with('#')) {
            let read = read(&keyword.to_ascii_lowercase(), &mut words);
            read.map_err(|error| error.at(format!("line {}", index + 1)))?;
        }
    }
    Ok(())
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
    pub(super) fn word(&mut self, what: &str) -> Result<&'a str> {
        self.0.next().ok_or_else(|| Error::input(format!("{what} is missing")))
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
        self.0.next().map_or(Ok(1.into()), str::parse)
    }

    pub(super) fn point(&mut self) -> Result<Point> {
        Ok(Point { x: self.number("x")?, y: self.number("y")? })
    }
}
