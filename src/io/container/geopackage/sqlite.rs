//! SQLite's file format, read only: the b-trees of tables, and their records.

use crate::Result;
use crate::io::container::cursor::{Cursor, ensure};
use crate::io::container::damaged;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::borrow::Cow;
use std::collections::HashSet;

pub(super) const SIGNATURE: &[u8] = b"SQLite format 3\0";
const HEADER_BYTES: usize = 100;
const INTERIOR_PAGE: u8 = 5;
const LEAF_PAGE: u8 = 13;

#[derive(Clone)]
pub(super) enum Value<'a> {
    Null,
    Integer(i64),
    Real(f64),
    Text(String),
    Blob(&'a [u8]),
}

impl Value<'_> {
    /// The text of a name or a key.
    pub(super) fn word(&self) -> String {
        match self {
            Self::Integer(value) => value.to_string(),
            Self::Text(text) => text.clone(),
            _ => String::new(),
        }
    }
}

pub(super) struct Database<'a> {
    bytes: &'a [u8],
    page_size: usize,
    /// An extension may keep the end of each page for itself.
    usable_size: usize,
    encoding: &'static Encoding,
}

/// Big-endian, with seven bits in each byte but the ninth.
fn varint(cursor: &mut Cursor) -> Result<u64> {
    let mut value = 0;
    for _ in 0..8 {
        let byte = cursor.byte()?;
        value = value << 7 | u64::from(byte & 0x7f);
        if byte < 0x80 {
            return Ok(value);
        }
    }
    Ok(value << 8 | u64::from(cursor.byte()?))
}

fn length(cursor: &mut Cursor) -> Result<usize> {
    usize::try_from(varint(cursor)?).map_err(|_| damaged())
}

impl<'a> Database<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Result<Self> {
        let field = |offset, width| Cursor::at(bytes, offset)?.big(width);
        let page_size = Some(field(16, 2)?).filter(|&size| size != 1).unwrap_or(1 << 16);
        ensure(page_size >= 512 && page_size.is_power_of_two())?;
        // The count of pages holds only if the program that last wrote the file kept it.
        ensure(field(24, 4)? != field(92, 4)? || field(28, 4)? <= bytes.len() / page_size)?;
        let encoding = match field(56, 4)? {
            2 => UTF_16LE,
            3 => UTF_16BE,
            _ => UTF_8,
        };
        Ok(Self { bytes, page_size, usable_size: page_size - field(20, 1)?, encoding })
    }

    /// No page belongs to a table twice, which bounds the work.
    fn page(&self, number: usize, seen: &mut HashSet<usize>) -> Result<&'a [u8]> {
        ensure(number > 0 && seen.insert(number))?;
        Cursor::at(self.bytes, (number - 1).saturating_mul(self.page_size))?.take(self.usable_size)
    }

    /// Shows the key and the values of each row, for as long as `visit` gives true.
    pub(super) fn scan(
        &self,
        root: usize,
        visit: &mut dyn FnMut(i64, Vec<Value>) -> Result<bool>,
    ) -> Result<()> {
        let (mut pending, mut seen) = (vec![root], HashSet::new());
        let (mut last_key, mut bytes) = (None, 0);
        while let Some(number) = pending.pop() {
            let page = self.page(number, &mut seen)?;
            let mut header = Cursor::at(page, if number == 1 { HEADER_BYTES } else { 0 })?;
            let [kind, _, _, high, low, ..] = header.array::<8>()?;
            ensure(kind == INTERIOR_PAGE || kind == LEAF_PAGE)?;
            if kind == INTERIOR_PAGE {
                pending.push(header.big(4)?);
            }
            let offsets = header.take(2 * usize::from(u16::from_be_bytes([high, low])))?;
            let cells = offsets.chunks(2).map(|offset| Cursor::at(page, Cursor(offset).big(2)?));
            if kind == INTERIOR_PAGE {
                for cell in cells.rev() {
                    pending.push(cell?.big(4)?);
                }
                continue;
            }
            for cell in cells {
                let mut cell = cell?;
                let (size, key) = (length(&mut cell)?, varint(&mut cell)? as i64);
                bytes = size.saturating_add(bytes);
                ensure(last_key.replace(key) < Some(key) && bytes <= self.bytes.len())?;
                if !visit(key, self.record(&self.payload(cell, size, &mut seen)?)?)? {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// What does not fit into its page goes on in a chain of others.
    fn payload(
        &self,
        mut cell: Cursor<'a>,
        size: usize,
        seen: &mut HashSet<usize>,
    ) -> Result<Cow<'a, [u8]>> {
        let (most, least) = (self.usable_size - 35, (self.usable_size - 12) * 32 / 255 - 23);
        if size <= most {
            return cell.take(size).map(Cow::from);
        }
        let local = least + (size - least) % (self.usable_size - 4);
        let mut payload = cell.take(if local <= most { local } else { least })?.to_vec();
        let mut next = cell.big(4)?;
        while payload.len() < size {
            let mut page = Cursor(self.page(next, seen)?);
            next = page.big(4)?;
            payload.extend(page.take(page.0.len().min(size - payload.len()))?);
        }
        Ok(payload.into())
    }

    fn record<'b>(&self, payload: &'b [u8]) -> Result<Vec<Value<'b>>> {
        let header_size = length(&mut Cursor(payload))?;
        let mut body = Cursor(payload);
        let mut types = Cursor(body.take(header_size)?);
        varint(&mut types)?;
        let mut values = Vec::new();
        while !types.0.is_empty() {
            ensure(values.len() <= i16::MAX as usize)?;
            values.push(match length(&mut types)? {
                0 => Value::Null,
                code @ 1..=6 => {
                    let bytes = body.take([1, 2, 3, 4, 6, 8][code - 1])?;
                    let sign = -i64::from(bytes[0] >> 7);
                    Value::Integer(bytes.iter().fold(sign, |sum, &it| sum << 8 | i64::from(it)))
                }
                7 => Value::Real(f64::from_be_bytes(body.array()?)),
                code @ (8 | 9) => Value::Integer(i64::from(code == 9)),
                10 | 11 => return Err(damaged()),
                code if code % 2 == 0 => Value::Blob(body.take((code - 12) / 2)?),
                code => {
                    let bytes = body.take((code - 13) / 2)?;
                    Value::Text(self.encoding.decode_without_bom_handling(bytes).0.into())
                }
            });
        }
        ensure(body.0.is_empty()).map(|()| values)
    }
}
