//! Python's literals, as NetworkX prints tuples and dictionaries into lines of text.

use super::attributes::Attributes;
use crate::{Error, Result};
use std::borrow::Cow;

/// The letters that stand outside all brackets and quotes, with their places.
fn outermost(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut quote, mut escaped, mut before) = (0_usize, None, false, ' ');
    text.char_indices().filter(move |&(_, letter)| {
        let is_outermost = depth == 0 && quote.is_none();
        match (quote, letter) {
            (Some(open), _) if open == letter && !escaped => quote = None,
            (Some(_), _) => {}
            // The apostrophe of O'Hare opens nothing.
            (None, '\'' | '"') if !before.is_alphanumeric() => quote = Some(letter),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        (escaped, before) = (letter == '\\' && !escaped, letter);
        is_outermost
    })
}

/// The trimmed pieces between the outermost separators.
pub(super) fn split(text: &str, separates: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for (at, letter) in outermost(text).filter(|&(_, letter)| separates(letter)) {
        pieces.push(text[start..at].trim());
        start = at + letter.len_utf8();
    }
    pieces.push(text[start..].trim());
    pieces
}

/// The pieces between blanks. A tuple or a dictionary is one.
pub(super) fn words(text: &str) -> Vec<&str> {
    let mut words = split(text, char::is_whitespace);
    words.retain(|word| !word.is_empty());
    words
}

/// The lines that hold anything but a comment, with their numbers.
pub(super) fn statements(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let lines = (1..).zip(text.lines().map(without_comment));
    lines.filter(|(_, line)| !line.trim().is_empty() && !line.trim_start().starts_with('%'))
}

/// A `#` within a name, as in `pump#2`, begins no comment.
fn without_comment(line: &str) -> &str {
    let mut in_name = false;
    let mark = outermost(line).find(|&(_, letter)| {
        let begins = letter == '#' && !in_name;
        in_name = !letter.is_whitespace() && (in_name || letter.is_alphabetic() || letter == ',');
        begins
    });
    mark.map_or(line, |(at, _)| &line[..at])
}

pub(super) fn is_dictionary(text: &str) -> bool {
    let inside = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).map(str::trim);
    inside.is_some_and(|inside| inside.is_empty() || split(inside, |it| it == ':').len() > 1)
}

/// The entries of a dictionary.
pub(super) fn dictionary(text: &str) -> Result<Attributes<'_>> {
    let fault = || Error::input(format!("`{text:.40}` is no dictionary such as {{'weight': 2}}"));
    let inside = text.strip_prefix('{').and_then(|it| it.strip_suffix('}')).ok_or_else(fault)?;
    let entries = split(inside, |it| it == ',').into_iter().filter(|entry| !entry.is_empty());
    let entry = |entry| match split(entry, |it| it == ':')[..] {
        [key, content] => Ok((value(key), value(content))),
        _ => Err(fault()),
    };
    entries.map(entry).collect()
}

/// The items of a list, with or without its brackets and commas.
pub(super) fn items(text: &str) -> Vec<Cow<'_, str>> {
    let separated = |text| split(text, |it| it.is_whitespace() || ",;".contains(it));
    let inside = text.strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']']));
    let items = separated(inside.filter(|_| separated(text).len() == 1).unwrap_or(text));
    items.into_iter().filter(|item| !item.is_empty()).map(value).collect()
}

/// The content of a string, or a number without the name of its type, as in `np.float64(0.5)`.
pub(super) fn value(text: &str) -> Cow<'_, str> {
    let call = text.strip_suffix(')').and_then(|call| call.split_once('('));
    let text = match call {
        Some(("Fraction", terms)) => return terms.replace(", ", "/").into(),
        Some((name, argument)) if name == "Decimal" || name.starts_with("np.") => argument,
        _ => text,
    };
    let within = |quote: char| text.strip_prefix(quote)?.strip_suffix(quote);
    within('\'').or_else(|| within('"')).unwrap_or(text).into()
}
