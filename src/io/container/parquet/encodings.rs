//! The encodings of the values in a Parquet page.

use super::schema::Physical;
use crate::io::container::cursor::{Cursor, ensure};
use crate::io::container::damaged;
use crate::{Error, Result};

pub(super) const PLAIN: usize = 0;
pub(super) const PLAIN_DICTIONARY: usize = 2;
pub(super) const RLE: usize = 3;
const DELTA_BINARY_PACKED: usize = 5;
const DELTA_LENGTH_BYTE_ARRAY: usize = 6;
const DELTA_BYTE_ARRAY: usize = 7;
pub(super) const RLE_DICTIONARY: usize = 8;
const BYTE_STREAM_SPLIT: usize = 9;

pub(super) fn unknown(encoding: usize) -> Error {
    Error::input(format!(
        "its encoding, number {encoding}, is not known; write the file with pandas' defaults"
    ))
}

/// Shows each value as the plain encoding has it, but a boolean as a byte.
pub(super) fn decode(
    encoding: usize,
    physical: Physical,
    mut data: Cursor,
    count: usize,
    emit: &mut dyn FnMut(&[u8]) -> Result<()>,
) -> Result<()> {
    match (encoding, physical) {
        _ if count == 0 => Ok(()),
        (PLAIN, Physical::Boolean) => {
            let bits = data.take(count.div_ceil(8))?;
            (0..count).try_for_each(|at| emit(&[packed(bits, 1, at) as u8]))
        }
        (RLE, Physical::Boolean) => {
            data.take(4)?;
            hybrid(data, 1, count)?.into_iter().try_for_each(|bit| emit(&[bit as u8]))
        }
        (PLAIN, _) => (0..count).try_for_each(|_| {
            let length = physical.width().map_or_else(|| data.little(4), Ok)?;
            emit(data.take(length)?)
        }),
        (DELTA_BINARY_PACKED, Physical::Integer(width @ (4 | 8))) => deltas(&mut data, count)?
            .into_iter()
            .try_for_each(|it| emit(&it.to_le_bytes()[..width])),
        (DELTA_LENGTH_BYTE_ARRAY | DELTA_BYTE_ARRAY, Physical::Bytes(_)) => {
            // Each value may begin with a part of the one before.
            let shared =
                if encoding == DELTA_BYTE_ARRAY { deltas(&mut data, count)? } else { vec![] };
            let mut value = Vec::new();
            for (at, length) in deltas(&mut data, count)?.into_iter().enumerate() {
                let kept = shared.get(at).map_or(0, |&kept| kept as u32 as usize);
                ensure(kept <= value.len())?;
                value.truncate(kept);
                value.extend(data.take(length as u32 as usize)?);
                emit(&value)?;
            }
            Ok(())
        }
        (BYTE_STREAM_SPLIT, _) => {
            ensure(physical.width().and_then(|it| it.checked_mul(count)) == Some(data.0.len()))?;
            (0..count)
                .try_for_each(|at| emit(&Vec::from_iter(data.0.chunks(count).map(|it| it[at]))))
        }
        _ => Err(unknown(encoding)),
    }
}

/// One of the numbers of `width` bits that lie in the bytes, lowest bit first.
fn packed(bytes: &[u8], width: usize, index: usize) -> u64 {
    let (first, shift) = (index * width / 8, index * width % 8);
    let window = bytes.iter().skip(first).take((shift + width).div_ceil(8));
    let bits = window.rfold(0_u128, |sum, &byte| sum << 8 | u128::from(byte));
    (bits >> shift & ((1 << width) - 1)) as u64
}

/// Runs of one number, mixed with runs of packed ones: levels, and indices into a dictionary.
pub(super) fn hybrid(mut data: Cursor, width: usize, count: usize) -> Result<Vec<u32>> {
    ensure(width <= 32)?;
    let mut values = Vec::new();
    while values.len() < count {
        let (header, missing) = (data.length()?, count - values.len());
        if header % 2 == 0 {
            let value = data.little(width.div_ceil(8))? as u32;
            values.resize(values.len() + missing.min(header / 2), value);
        } else {
            // Some writers leave out the padding of the last run.
            let run = missing.min((header / 2).saturating_mul(8));
            let bits = data.take((run * width).div_ceil(8))?;
            values.extend((0..run).map(|at| packed(bits, width, at) as u32));
        }
    }
    Ok(values)
}

/// Differences in blocks, each of which has a least one and several runs of packed excesses.
fn deltas(data: &mut Cursor, count: usize) -> Result<Vec<i64>> {
    let (block, runs, total) = (data.length()?, data.length()?, data.length()?);
    let run = block.checked_div(runs).ok_or_else(damaged)?;
    ensure(total == count && run > 0 && run % 8 == 0)?;
    let mut last = data.zigzag()?;
    let mut values = vec![last];
    while values.len() < count {
        let least = data.zigzag()?;
        for width in data.take(runs)?.iter().map(|&width| usize::from(width)) {
            let missing = count - values.len();
            if missing == 0 {
                break;
            }
            ensure(width <= 64)?;
            let bits = data.take((run / 8).saturating_mul(width))?;
            for at in 0..run.min(missing) {
                last = last.wrapping_add(least).wrapping_add(packed(bits, width, at) as i64);
                values.push(last);
            }
        }
    }
    Ok(values)
}
