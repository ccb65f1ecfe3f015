//! Microsoft's compound files (MS-CFB), far enough to find the stream of an xls workbook.
//!
//! calamine follows a chain of sectors that runs in a circle until memory ends. Every chain that
//! it will follow is therefore followed here first.

use crate::Result;
use crate::io::container::cursor::{Cursor, ensure};
use crate::io::container::damaged;

const SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";
const ENTRY_BYTES: usize = 128;
/// From here on the numbers of sectors are marks, such as that of a chain's end.
const FIRST_MARK: usize = 0xffff_fffa;
/// A shorter stream lies in the small sectors.
const LARGE_STREAM_BYTES: usize = 4096;

/// Whether this is a compound file with something like an entry of this name.
pub(super) fn mentions(bytes: &[u8], name: &str) -> bool {
    bytes.starts_with(SIGNATURE) && bytes.chunks(ENTRY_BYTES).any(|entry| is_named(entry, name))
}

fn is_named(entry: &[u8], name: &str) -> bool {
    let units = entry.chunks(2).map(|unit| [unit[0].to_ascii_lowercase(), unit[unit.len() - 1]]);
    units.take(name.len() + 1).eq(name.bytes().chain([0]).map(|it| [it.to_ascii_lowercase(), 0]))
}

struct Sectors<'a> {
    bytes: &'a [u8],
    size: usize,
    /// For each sector, the next of its chain.
    links: Vec<usize>,
}

impl<'a> Sectors<'a> {
    /// The last one may be short.
    fn get(&self, number: usize) -> Result<&'a [u8]> {
        self.bytes.chunks(self.size).nth(number).ok_or_else(damaged)
    }

    fn chain(&self, mut number: usize, length: usize) -> Result<Vec<u8>> {
        let mut chain = Vec::new();
        while number < FIRST_MARK && chain.len() < length {
            chain.extend(self.get(number)?);
            ensure(chain.len() <= self.bytes.len())?;
            number = *self.links.get(number).ok_or_else(damaged)?;
        }
        chain.truncate(length);
        Ok(chain)
    }
}

fn numbers(bytes: &[u8]) -> impl Iterator<Item = usize> {
    bytes.chunks_exact(4).flat_map(|word| Cursor(word).little(4))
}

/// The stream that has the first of these names.
pub(super) fn stream(bytes: &[u8], names: &[&str]) -> Result<Vec<u8>> {
    let field = |bytes, offset| Cursor::at(bytes, offset)?.little(4);
    let size = if Cursor::at(bytes, 30)?.byte()? == 12 { 4096 } else { 512 };
    let mut large = Sectors { bytes: Cursor::at(bytes, size)?.0, size, links: Vec::new() };
    let most = bytes.len() / size;
    let mut tables: Vec<usize> = numbers(&bytes[76..512]).collect();
    let mut next = field(bytes, 68)?;
    for _ in 0..most {
        if next < FIRST_MARK {
            tables.extend(numbers(large.get(next)?));
            next = tables.pop().ok_or_else(damaged)?;
        }
    }
    tables.retain(|&table| table < FIRST_MARK);
    ensure(next >= FIRST_MARK && tables.len() <= most)?;
    for table in tables {
        let links = numbers(large.get(table)?);
        large.links.extend(links);
    }

    let directory = large.chain(field(bytes, 48)?, usize::MAX)?;
    let extent = |entry: &[u8]| -> Result<_> {
        let mut fields = Cursor::at(entry, 116)?;
        let extent = (fields.little(4)?, fields.little(4)?);
        ensure(size == 512 || fields.little(4)? == 0).map(|()| extent)
    };
    let (mut small_bytes, mut links) = (Vec::new(), Vec::new());
    if let tables @ 1.. = field(bytes, 64)? {
        let (start, length) = extent(&directory)?;
        small_bytes = large.chain(start, length)?;
        links = numbers(&large.chain(field(bytes, 60)?, tables.saturating_mul(size))?).collect();
    }
    let small = Sectors { bytes: &small_bytes, size: 64, links };
    let find = |name: &&str| directory.chunks_exact(ENTRY_BYTES).find(|it| is_named(it, name));
    let (start, length) = extent(names.iter().find_map(find).ok_or_else(damaged)?)?;
    let stream = if length < LARGE_STREAM_BYTES { small } else { large }.chain(start, length)?;
    ensure(stream.len() == length).map(|()| stream)
}
