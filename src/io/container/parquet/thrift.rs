//! Thrift's compact protocol, in which Parquet writes its metadata.

use crate::Result;
use crate::io::container::cursor::{Cursor, ensure};
use crate::io::container::damaged;

const MAX_DEPTH: usize = 32;

/// A struct or a list stays in its bytes until it is asked for, so it takes no memory of its own.
#[derive(Clone, Copy)]
enum Value<'a> {
    Integer(i64),
    Bytes(&'a [u8]),
    Struct(Cursor<'a>),
    /// The number of its structs, and the first.
    Structs(usize, Cursor<'a>),
    Other,
}

/// The fields of a struct, by their numbers in Parquet's definition.
#[derive(Default)]
pub(super) struct Struct<'a>(Vec<(i64, Value<'a>)>);

impl<'a> Struct<'a> {
    pub(super) fn read(cursor: &mut Cursor<'a>) -> Result<Self> {
        let mut fields = Vec::new();
        each_field(cursor, 0, &mut |id, value| {
            fields.push((id, value));
            ensure(fields.len() < 256)
        })?;
        Ok(Self(fields))
    }

    fn get(&self, id: i64) -> Option<Value<'a>> {
        self.0.iter().find(|field| field.0 == id).map(|field| field.1)
    }

    /// Also an enum, or a boolean as 0 or 1.
    pub(super) fn integer(&self, id: i64) -> Option<i64> {
        if let Some(Value::Integer(value)) = self.get(id) { Some(value) } else { None }
    }

    /// A count or an offset that has to be there.
    pub(super) fn size(&self, id: i64) -> Result<usize> {
        self.integer(id).and_then(|value| value.try_into().ok()).ok_or_else(damaged)
    }

    pub(super) fn text(&self, id: i64) -> Option<&'a str> {
        if let Some(Value::Bytes(bytes)) = self.get(id) { str::from_utf8(bytes).ok() } else { None }
    }

    pub(super) fn child(&self, id: i64) -> Option<Self> {
        if let Some(Value::Struct(mut at)) = self.get(id) { Self::read(&mut at).ok() } else { None }
    }

    /// Which field of a union is set, and its value.
    pub(super) fn variant(&self, id: i64) -> Option<(i64, Self)> {
        let union = self.child(id)?;
        let (id, _) = *union.0.first()?;
        Some((id, union.child(id)?))
    }

    pub(super) fn children(&self, id: i64) -> impl Iterator<Item = Result<Self>> + use<'a> {
        let (count, mut at) = match self.get(id) {
            Some(Value::Structs(count, at)) => (count, at),
            _ => (0, Cursor(&[])),
        };
        (0..count).map(move |_| Self::read(&mut at))
    }
}

fn each_field<'a>(
    cursor: &mut Cursor<'a>,
    depth: usize,
    visit: &mut dyn FnMut(i64, Value<'a>) -> Result<()>,
) -> Result<()> {
    let mut id = 0_i64;
    while let header @ 1.. = cursor.byte()? {
        id = if header < 16 { cursor.zigzag()? } else { id.wrapping_add((header >> 4).into()) };
        let value = match header & 15 {
            // A field's header holds its truth.
            truth @ (1 | 2) => Value::Integer((truth == 1).into()),
            kind => value(cursor, kind, depth)?,
        };
        visit(id, value)?;
    }
    Ok(())
}

fn value<'a>(cursor: &mut Cursor<'a>, kind: u8, depth: usize) -> Result<Value<'a>> {
    ensure(depth < MAX_DEPTH)?;
    Ok(match kind {
        1..=3 => Value::Integer(cursor.byte()?.cast_signed().into()),
        4..=6 => Value::Integer(cursor.zigzag()?),
        7 => cursor.take(8).map(|_| Value::Other)?,
        8 => {
            let length = cursor.length()?;
            Value::Bytes(cursor.take(length)?)
        }
        9 | 10 => {
            let header = cursor.byte()?;
            let count = if header >> 4 == 15 { cursor.length()? } else { (header >> 4).into() };
            let first = *cursor;
            (0..count).try_for_each(|_| value(cursor, header & 15, depth + 1).map(drop))?;
            if header & 15 == 12 { Value::Structs(count, first) } else { Value::Other }
        }
        12 => {
            let start = *cursor;
            each_field(cursor, depth + 1, &mut |_, _| Ok(()))?;
            Value::Struct(start)
        }
        _ => return Err(damaged()),
    })
}
