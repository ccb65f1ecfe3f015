//! JSON as certificates use it. `serde_json` decodes each string and scalar, and this reader does the
//! brackets: so it can hand out numbers as text, and a list of points without a pass over it.
//!
//! It has none of serde's leniencies: a struct must be an object, there is no `null`, and no object
//! repeats a key.

use crate::{Error, Result};
use serde::de::value::{MapAccessDeserializer, SeqDeserializer};
use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, IntoDeserializer, Visitor};
use serde::{Deserialize, forward_to_deserialize_any};
use std::{borrow::Cow, collections::BTreeSet, fmt::Display};

const MAX_DEPTH: usize = 64;

/// A tuple struct of this name gets two readings of one value, and may do without the second.
pub(super) const TWO_READINGS: &str = "two readings";

/// Reads an object, passing over the values of its `hidden` keys.
pub(super) fn read<'de, T: Deserialize<'de>>(text: &'de str, hidden: &'de [&str]) -> Result<T> {
    let mut reader = Reader { rest: text, depth: 0, hidden };
    let value = T::deserialize(&mut reader).and_then(|value| match reader.peek() {
        None => Ok(value),
        Some(_) => Err(reader.expected("the end of the file")),
    });
    value.map_err(|error| {
        let before = &text[..text.len() - reader.rest.len()];
        let (line, last) = (1..).zip(before.split('\n')).last().unwrap_or((1, ""));
        error.at(format!("line {line}, column {}", last.chars().count() + 1))
    })
}

/// Only the words of an error pass through serde's visitors.
impl de::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        let words = message.to_string();
        if words.contains("passes the limit") { Self::limit(words) } else { Self::input(words) }
    }
}

#[derive(Clone, Copy)]
struct Reader<'de> {
    rest: &'de str,
    depth: usize,
    hidden: &'de [&'de str],
}

impl<'de> Reader<'de> {
    fn peek(&mut self) -> Option<u8> {
        self.rest = self.rest.trim_start_matches([' ', '\n', '\r', '\t']);
        self.rest.bytes().next()
    }

    fn advance(&mut self, length: usize) -> &'de str {
        let passed;
        (passed, self.rest) = self.rest.split_at(length);
        passed
    }

    fn expected(&self, what: impl Display) -> Error {
        match self.rest.chars().next() {
            Some(found) => Error::input(format!("expected {what}, not {found:?}")),
            None => Error::input(format!("expected {what}, but the file ends")),
        }
    }

    fn take(&mut self, mark: u8) -> Result<()> {
        if self.peek() != Some(mark) {
            return Err(self.expected(format!("`{}`", char::from(mark))));
        }
        self.advance(1);
        Ok(())
    }

    /// The next value, as `serde_json` reads it.
    fn decode<T: Deserialize<'de>>(&mut self, what: &str) -> Result<T> {
        let mut values = serde_json::Deserializer::from_str(self.rest).into_iter();
        let value = values.next().and_then(Result::ok).ok_or_else(|| self.expected(what))?;
        self.advance(values.byte_offset());
        Ok(value)
    }

    fn string(&mut self) -> Result<Cow<'de, str>> {
        let what = "a well-formed string";
        self.peek();
        self.decode::<&str>(what).map(Cow::from).or_else(|_| self.decode(what))
    }

    fn within<T>(
        &mut self,
        [open, close]: [u8; 2],
        visit: impl FnOnce(Items<'_, 'de>) -> Result<T>,
    ) -> Result<T> {
        self.take(open)?;
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(Error::limit(format!("nesting passes the limit of {MAX_DEPTH} levels")));
        }
        let value = visit(Items { reader: self, close, first: true, keys: BTreeSet::new() })?;
        self.depth -= 1;
        self.take(close).map(|()| value)
    }
}

impl<'de> Deserializer<'de> for &mut Reader<'de> {
    type Error = Error;

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string byte_buf unit unit_struct seq
        tuple map identifier ignored_any
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.peek() {
            Some(b'[') => self.within(*b"[]", |items| visitor.visit_seq(items)),
            Some(b'{') => self.within(*b"{}", |items| visitor.visit_map(items)),
            Some(b'"') => visitor.visit_str(&self.string()?),
            Some(b't' | b'f') => visitor.visit_bool(self.decode("a value")?),
            _ => {
                let number: serde_json::Number = self.decode("a value other than `null`")?;
                number.deserialize_any(visitor).map_err(Error::input)
            }
        }
    }

    /// The text of the next value. That of a list is only a guess, which its reader must check: a
    /// list of points holds no `:` or `}`, and one of those follows it before any other `]`.
    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.peek() != Some(b'[') {
            let raw: &serde_json::value::RawValue = self.decode("a number")?;
            return visitor.visit_borrowed_str(raw.get());
        }
        let bound = memchr::memchr2(b':', b'}', self.rest.as_bytes()).unwrap_or(self.rest.len());
        visitor.visit_borrowed_str(self.advance(self.rest[..bound].rfind(']').unwrap_or(0) + 1))
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        _: usize,
        visitor: V,
    ) -> Result<V::Value> {
        if name != TWO_READINGS {
            return self.deserialize_any(visitor);
        }
        let [mut first, mut second] = [*self; 2];
        let value = visitor.visit_seq(SeqDeserializer::new([&mut first, &mut second].into_iter()));
        *self = if second.rest.len() < self.rest.len() { second } else { first };
        value
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value> {
        self.within(*b"{}", |items| visitor.visit_map(items))
    }

    /// A variant's name, or an object with that name as its one key.
    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value> {
        if self.peek() == Some(b'"') {
            return visitor.visit_enum(self.string()?.into_deserializer());
        }
        self.within(*b"{}", |items| visitor.visit_enum(MapAccessDeserializer::new(items)))
    }
}

impl<'de> IntoDeserializer<'de, Error> for &mut Reader<'de> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

/// The inside of a list or an object.
struct Items<'a, 'de> {
    reader: &'a mut Reader<'de>,
    close: u8,
    first: bool,
    keys: BTreeSet<Cow<'de, str>>,
}

impl Items<'_, '_> {
    fn has_next(&mut self) -> Result<bool> {
        let has_next = self.reader.peek() != Some(self.close);
        if has_next && !std::mem::take(&mut self.first) {
            self.reader.take(b',')?;
        }
        Ok(has_next)
    }
}

impl<'de> de::SeqAccess<'de> for Items<'_, 'de> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        self.has_next()?.then(|| seed.deserialize(&mut *self.reader)).transpose()
    }
}

impl<'de> de::MapAccess<'de> for Items<'_, 'de> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        while self.has_next()? {
            let key = self.reader.string()?;
            if !self.keys.insert(key.clone()) {
                return Err(Error::input(format!("the key {key:?} is repeated")));
            }
            self.reader.take(b':')?;
            if self.reader.depth > 1 || !self.reader.hidden.contains(&&*key) {
                return seed.deserialize(key.into_deserializer()).map(Some);
            }
            if self.reader.peek() != Some(b'{') && key == "meta" {
                return Err(Error::input("`meta` must be an object"));
            }
            self.reader.decode::<IgnoredAny>("well-formed JSON")?;
        }
        Ok(None)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        seed.deserialize(&mut *self.reader)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn nesting_is_limited_whatever_type_is_read() {
        let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
        let is_read = |depth| super::read::<serde_json::Value>(&nested(depth), &[]).is_ok();
        assert_eq!([64, 65].map(is_read), [true, false]);
    }
}
