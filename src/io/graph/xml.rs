//! What the formats in XML share.

use super::attributes::Attributes;
use crate::io::{Ledger, Part};
use crate::{Error, Result};
use roxmltree::{Document, Node, ParsingOptions};
use std::borrow::Cow;

/// The XML parser recurses, so it must not meet elements that are nested deeper.
const MOST_DEPTH: usize = 500;

pub(super) type Element<'a> = Node<'a, 'a>;

pub(super) fn parse<'a>(text: &'a str, format: &str) -> Result<Document<'a>> {
    let text = text.trim_start();
    if depth(text) > MOST_DEPTH {
        return Err(Error::limit(format!("elements are nested more than {MOST_DEPTH} deep")));
    }
    let parsing = ParsingOptions { allow_dtd: !text.contains("<!ENTITY"), ..Default::default() };
    Document::parse_with_options(text, parsing)
        .map_err(|error| Error::input(format!("not {format}: {error}")))
}

/// Its name without the namespace.
pub(super) fn tag(element: Element<'_>) -> &str {
    element.tag_name().name()
}

pub(super) fn children<'a>(
    parent: Element<'a>,
    name: &'static str,
) -> impl Iterator<Item = Element<'a>> {
    parent.children().filter(move |&child| tag(child) == name)
}

/// Opens each child in the ledger, but those that the reader knows at this place.
pub(super) fn open_children(parent: Element, known: &[&str], ledger: &mut Ledger) {
    let names = parent.children().filter(Node::is_element).map(tag);
    ledger.open(Part::Element, names.filter(|name| !known.contains(name)));
}

/// The XML attributes of an element, but those that the format gives a meaning.
pub(super) fn further_attributes<'a>(element: Element<'a>, known: &[&str]) -> Attributes<'a> {
    let further = element.attributes().filter(|it| !known.contains(&it.name()));
    further.map(|it| (it.name().into(), it.value().trim().into())).collect()
}

/// The text within an element, which comments may interrupt.
pub(super) fn text(element: Element<'_>) -> Cow<'_, str> {
    let mut pieces = element.children().filter(Node::is_text).filter_map(|piece| piece.text());
    match (pieces.next().unwrap_or_default(), pieces.collect::<String>()) {
        (first, rest) if rest.is_empty() => first.trim().into(),
        (first, rest) => (first.to_owned() + &rest).trim().to_owned().into(),
    }
}

pub(super) fn required(element: Element, name: &str) -> Result<String> {
    let value = element.attribute(name).map(str::to_owned);
    value.ok_or_else(|| fault(element, &format!("has no `{name}`")))
}

pub(super) fn fault(element: Element, what: &str) -> Error {
    let line = element.document().text_pos_at(element.range().start).row;
    Error::input(format!("the <{}> {what}", tag(element))).at_line(line as usize)
}

/// How deep the elements are nested.
fn depth(mut text: &str) -> usize {
    let (mut depth, mut deepest) = (0_usize, 0);
    while let Some((_, tag)) = text.split_once('<') {
        let skipped = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>"), ("!", ">")];
        if let Some((_, end)) = skipped.iter().find(|(start, _)| tag.starts_with(start)) {
            text = tag.split_once(end).map_or("", |(_, rest)| rest);
            continue;
        }
        let mut quote = None;
        let end = tag.find(|letter| {
            match quote {
                None if letter == '"' || letter == '\'' => quote = Some(letter),
                Some(open) if open == letter => quote = None,
                _ => {}
            }
            quote.is_none() && letter == '>'
        });
        let (inside, rest) = tag.split_at(end.unwrap_or(tag.len()));
        if inside.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !inside.ends_with('/') {
            depth += 1;
        }
        (deepest, text) = (deepest.max(depth), rest);
    }
    deepest
}
