//! The syntax of GML: keys, each with a number, a string or a list in square brackets.

use crate::{Error, Result};
use std::borrow::Cow;

const MOST_DEPTH: usize = 32;

pub(super) struct Entry<'a> {
    pub key: &'a str,
    pub value: Value<'a>,
    pub line: usize,
}

pub(super) enum Value<'a> {
    Text(Cow<'a, str>),
    List(Vec<Entry<'a>>),
}

pub(super) fn parse(text: &str) -> Result<Vec<Entry<'_>>> {
    let mut tokens = Tokens::new(text);
    tokens.list(0).map_err(|error| error.at_line(tokens.line))
}

/// Brackets, strings with their quotes, and words.
pub(super) struct Tokens<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1 }
    }

    fn advance(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count();
        self.rest = rest;
        taken
    }

    fn list(&mut self, depth: usize) -> Result<Vec<Entry<'a>>> {
        if depth > MOST_DEPTH {
            return Err(Error::limit(format!("lists are nested more than {MOST_DEPTH} deep")));
        }
        let cut_short = || Error::input("the file is cut short: a list or a string is not closed");
        let mut entries = Vec::new();
        loop {
            let key = match self.next() {
                None if depth == 0 => return Ok(entries),
                Some("]") if depth > 0 => return Ok(entries),
                None => return Err(cut_short()),
                Some(key) if is_key(key) => key,
                Some(other) => {
                    return Err(Error::input(format!("expected a key of GML, not `{other:.40}`")));
                }
            };
            let line = self.line;
            let value = match self.next().ok_or_else(cut_short)? {
                "[" => Value::List(self.list(depth + 1)?),
                "]" => return Err(Error::input(format!("`{key:.40}` has no value"))),
                word => Value::Text(match word.strip_prefix('"') {
                    Some(rest) => unescaped(rest.strip_suffix('"').ok_or_else(cut_short)?),
                    None => word.into(),
                }),
            };
            entries.push(Entry { key, value, line });
        }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        loop {
            self.advance(self.rest.len() - self.rest.trim_start().len());
            let rest = self.rest;
            let end = match rest.chars().next()? {
                '#' => {
                    self.advance(rest.find('\n').unwrap_or(rest.len()));
                    continue;
                }
                '[' | ']' => Some(1),
                '"' => rest[1..].find('"').map(|end| end + 2),
                _ => rest.find(|it: char| it.is_whitespace() || "[]\"".contains(it)),
            };
            return Some(self.advance(end.unwrap_or(rest.len())));
        }
    }
}

pub(super) fn is_key(word: &str) -> bool {
    word.starts_with(|first: char| first.is_alphabetic() || first == '_')
}

/// Strings hold other letters than ASCII's as entities, such as `&#233;`.
fn unescaped(text: &str) -> Cow<'_, str> {
    let Some((start, rest)) = text.split_once('&') else { return text.into() };
    let letter = |name: &str| match name {
        "amp" => Some('&'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        "lt" => Some('<'),
        "gt" => Some('>'),
        _ => char::from_u32(match name.strip_prefix("#x") {
            Some(digits) => u32::from_str_radix(digits, 16).ok()?,
            None => name.strip_prefix('#')?.parse().ok()?,
        }),
    };
    let mut plain = start.to_owned();
    for piece in rest.split('&') {
        let entity = piece.split_once(';').and_then(|(name, after)| Some((letter(name)?, after)));
        let (letter, after) = entity.unwrap_or(('&', piece));
        plain.push(letter);
        plain += after;
    }
    plain.into()
}
