//! The codecs of Parquet's pages: Snappy, gzip and Zstandard.

use crate::io::container::cursor::{Cursor, ensure};
use crate::io::container::damaged;
use crate::{Error, Result};
use std::borrow::Cow;
use std::io::Read;

/// Memory grows with what is unpacked, and not with the size that the page claims.
pub(super) fn unpack(codec: usize, mut bytes: &[u8], size: usize) -> Result<Cow<'_, [u8]>> {
    let mut page = Vec::new();
    let mut append = |decoder: &mut dyn Read| {
        let room = (size + 1).saturating_sub(page.len());
        decoder.take(room as u64).read_to_end(&mut page).map_err(|_| damaged())?;
        ensure(page.len() <= size)
    };
    match codec {
        // A page of nulls may have no values to compress.
        _ if codec == 0 || bytes.is_empty() => {
            return ensure(bytes.len() == size).map(|()| bytes.into());
        }
        1 => page = snappy(Cursor(bytes), size)?,
        2 => append(&mut flate2::bufread::MultiGzDecoder::new(bytes))?,
        6 => {
            while !bytes.is_empty() {
                let frame = ruzstd::decoding::StreamingDecoder::new(&mut bytes);
                append(&mut frame.map_err(|_| damaged())?)?;
            }
        }
        _ => {
            let name = match codec {
                3 => "LZO",
                4 => "Brotli",
                5 | 7 => "LZ4",
                _ => "an unknown codec",
            };
            return Err(Error::input(format!(
                "it is compressed with {name}; write the file with snappy, zstd or gzip"
            )));
        }
    }
    ensure(page.len() == size).map(|()| page.into())
}

/// Snappy's raw format: literal bytes, and copies of earlier ones.
fn snappy(mut input: Cursor, size: usize) -> Result<Vec<u8>> {
    ensure(input.length()? == size)?;
    let mut output = Vec::new();
    while !input.0.is_empty() {
        let tag = usize::from(input.byte()?);
        let (mut length, distance) = match (tag & 3, tag >> 2) {
            (0, code) => {
                let length = if code < 60 { code } else { input.little(code - 59)? };
                output.extend(input.take(length.saturating_add(1))?);
                continue;
            }
            (1, code) => (4 + (code & 7), (code >> 3) << 8 | input.little(1)?),
            (2, code) => (code + 1, input.little(2)?),
            (_, code) => (code + 1, input.little(4)?),
        };
        ensure((1..=output.len()).contains(&distance) && output.len() + length <= size)?;
        // A copy may overlap its own result, which repeats it.
        let start = output.len() - distance;
        while length > 0 {
            let step = length.min(output.len() - start);
            output.extend_from_within(start..start + step);
            length -= step;
        }
    }
    Ok(output)
}
