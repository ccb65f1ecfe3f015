//! The XML within a workbook, as a stream, since a sheet may have millions of elements.

use super::unreadable;
use crate::Result;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};
use std::borrow::Cow;
use std::io::BufRead;

/// Names are without their prefix.
pub(super) enum Node<'a> {
    Open(&'a str, Tag<'a>),
    Close,
    Text(&'a str),
}

pub(super) struct Tag<'a>(&'a BytesStart<'a>);

impl Tag<'_> {
    /// The values of the attributes that have this name after any prefix.
    pub(super) fn all(&self, name: &str) -> impl Iterator<Item = Cow<'_, str>> {
        let mut attributes = self.0.attributes();
        attributes.with_checks(false);
        let named =
            attributes.map_while(Result::ok).filter(move |it| it.key.local_name().as_ref() == name);
        named.map(|it| it.normalized_value(XmlVersion::Implicit1_0).unwrap_or(it.value))
    }

    pub(super) fn get(&self, name: &str) -> Option<Cow<'_, str>> {
        self.all(name).next()
    }

    pub(super) fn flag(&self, name: &str) -> Option<bool> {
        self.get(name).map(|value| value == "1" || value.eq_ignore_ascii_case("true"))
    }
}

/// Shows each node with its offset, for as long as `visit` gives true.
pub(super) fn walk(
    text: &mut dyn BufRead,
    visit: &mut dyn FnMut(Node, usize) -> Result<bool>,
) -> Result<()> {
    let (mut reader, mut buffer) = (Reader::from_reader(text), Vec::new());
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().check_end_names = false;
    loop {
        buffer.clear();
        let offset = reader.buffer_position() as usize;
        let goes_on = match reader.read_event_into(&mut buffer).map_err(unreadable)? {
            Event::Start(tag) => visit(Node::Open(tag.local_name().as_ref(), Tag(&tag)), offset)?,
            Event::End(_) => visit(Node::Close, offset)?,
            Event::Text(text) => visit(Node::Text(&text.xml10_content()), offset)?,
            Event::CData(text) => visit(Node::Text(&text.xml10_content()), offset)?,
            Event::GeneralRef(name) => {
                let entity = format!("&{};", name.xml10_content());
                visit(Node::Text(&escape::unescape(&entity).map_err(unreadable)?), offset)?
            }
            Event::Eof => false,
            _ => true,
        };
        if !goes_on {
            return Ok(());
        }
    }
}
