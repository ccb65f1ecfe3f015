//! Fixed-width fields of a binary file, each checked against its end.

use super::damaged;
use crate::Result;

/// The bytes that are still to be read.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a>(pub &'a [u8]);

impl<'a> Cursor<'a> {
    pub(super) fn at(bytes: &'a [u8], offset: usize) -> Result<Self> {
        bytes.get(offset..).map(Self).ok_or_else(damaged)
    }

    pub(super) fn take(&mut self, count: usize) -> Result<&'a [u8]> {
        self.0.split_off(..count).ok_or_else(damaged)
    }

    pub(super) fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        self.take(N)?.try_into().map_err(|_| damaged())
    }

    pub(super) fn byte(&mut self) -> Result<u8> {
        self.array().map(|[byte]| byte)
    }

    /// An unsigned little-endian number of up to four bytes.
    pub(super) fn little(&mut self, width: usize) -> Result<usize> {
        Ok(self.take(width)?.iter().rfold(0, |sum, &byte| sum << 8 | usize::from(byte)))
    }

    /// The same, big-endian.
    pub(super) fn big(&mut self, width: usize) -> Result<usize> {
        Ok(self.take(width)?.iter().fold(0, |sum, &byte| sum << 8 | usize::from(byte)))
    }

    pub(super) fn double(&mut self) -> Result<f64> {
        self.array().map(f64::from_le_bytes)
    }

    /// A number in LEB128.
    pub(super) fn varint(&mut self) -> Result<u64> {
        let mut value = 0;
        for shift in (0..64).step_by(7) {
            let byte = self.byte()?;
            value |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Ok(value);
            }
        }
        Err(damaged())
    }

    /// A count or a size in LEB128.
    pub(super) fn length(&mut self) -> Result<usize> {
        Ok(u32::try_from(self.varint()?).map_err(|_| damaged())? as usize)
    }

    /// A signed number in LEB128, with the sign in its lowest bit.
    pub(super) fn zigzag(&mut self) -> Result<i64> {
        self.varint().map(|code| (code >> 1) as i64 ^ -((code & 1) as i64))
    }
}

/// Refuses a file that breaks a rule of its format.
pub(super) fn ensure(holds: bool) -> Result<()> {
    if holds { Ok(()) } else { Err(damaged()) }
}
