//! The pages of a Parquet column within one group of rows.

use super::charge;
use super::compression::unpack;
use super::encodings::{self, PLAIN, PLAIN_DICTIONARY, RLE, RLE_DICTIONARY};
use super::schema::Column;
use super::thrift::Struct;
use crate::io::DecimalMark;
use crate::io::container::cursor::{Cursor, ensure};
use crate::io::container::damaged;
use crate::{Error, Result};

const DATA_PAGE: usize = 0;
const DICTIONARY_PAGE: usize = 2;
const DATA_PAGE_V2: usize = 3;

pub(super) struct Reader<'a> {
    file: &'a [u8],
    decimal: Option<DecimalMark>,
    /// What is left for the text of cells, and for unpacked pages.
    text_bytes: usize,
    page_bytes: usize,
}

/// The cells of a column so far, and the dictionary that they may refer to.
struct Chunk<'a> {
    column: &'a Column,
    cells: Vec<String>,
    dictionary: Vec<String>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(file: &'a [u8], decimal: Option<DecimalMark>) -> Self {
        let room = super::room(file);
        Self { file, decimal, text_bytes: room, page_bytes: room }
    }

    /// The cells of a column that is no list, in a group of so many rows.
    pub(super) fn cells(
        &mut self,
        column: &Column,
        chunk: &Struct,
        rows: usize,
    ) -> Result<Vec<String>> {
        if chunk.text(1).is_some_and(|path| !path.is_empty()) || chunk.child(8).is_some() {
            return Err(Error::input("it is encrypted or lies in another file; write it anew"));
        }
        let metadata = chunk.child(3).ok_or_else(damaged)?;
        let (codec, first) = (metadata.size(4)?, metadata.size(9)?);
        let dictionary = metadata.size(11).ok().filter(|at| (1..first).contains(at));
        let mut pages = Cursor::at(self.file, dictionary.unwrap_or(first))?;
        let mut chunk = Chunk { column, cells: Vec::new(), dictionary: Vec::new() };
        while chunk.cells.len() < rows {
            let before = pages.0.len();
            let header = Struct::read(&mut pages)?;
            let (size, stored) = (header.size(2)?, pages.take(header.size(3)?)?);
            charge(&mut self.page_bytes, size.max(before - pages.0.len()))?;
            if let Some(expected) = header.integer(4) {
                let mut checksum = flate2::Crc::new();
                checksum.update(stored);
                ensure(checksum.sum() == expected as u32)?;
            }
            let details = |id| header.child(id).ok_or_else(damaged);
            let count = |details: &Struct| {
                let count = details.size(1)?;
                ensure(count <= rows - chunk.cells.len()).map(|()| count)
            };
            match header.size(1)? {
                DICTIONARY_PAGE => {
                    let (count, page) = (details(7)?.size(1)?, unpack(codec, stored, size)?);
                    charge(&mut self.page_bytes, count.saturating_mul(size_of::<String>()))?;
                    chunk.dictionary = self.values(&chunk, PLAIN, Cursor(&page), count)?;
                }
                DATA_PAGE => {
                    let (details, page) = (details(5)?, unpack(codec, stored, size)?);
                    let (mut page, mut levels) = (Cursor(&page), Cursor(&[]));
                    if column.level > 0 {
                        if details.size(3)? != RLE {
                            return Err(encodings::unknown(details.size(3)?));
                        }
                        let length = page.little(4)?;
                        levels = Cursor(page.take(length)?);
                    }
                    let count = count(&details)?;
                    self.append(&mut chunk, details.size(2)?, levels, page, count)?;
                }
                // Here the levels are not compressed.
                DATA_PAGE_V2 => {
                    let (details, mut rest) = (details(8)?, Cursor(stored));
                    rest.take(details.size(6)?)?;
                    let levels = Cursor(rest.take(details.size(5)?)?);
                    let size = size.checked_sub(stored.len() - rest.0.len()).ok_or_else(damaged)?;
                    let codec = if details.integer(7) == Some(0) { 0 } else { codec };
                    let (count, page) = (count(&details)?, unpack(codec, rest.0, size)?);
                    self.append(&mut chunk, details.size(4)?, levels, Cursor(&page), count)?;
                }
                _ => return Err(damaged()),
            }
        }
        Ok(chunk.cells)
    }

    /// A page stores no value for a null, only its lower level.
    fn append(
        &mut self,
        chunk: &mut Chunk,
        encoding: usize,
        levels: Cursor,
        data: Cursor,
        count: usize,
    ) -> Result<()> {
        let full = chunk.column.level;
        let levels = match full.checked_ilog2() {
            Some(log) => encodings::hybrid(levels, log as usize + 1, count)?,
            None => vec![0; count],
        };
        ensure(levels.iter().all(|&level| level <= full))?;
        let present = levels.iter().filter(|&&level| level == full).count();
        let mut values = self.values(chunk, encoding, data, present)?.into_iter();
        let cell = |level| if level == full { values.next() } else { None }.unwrap_or_default();
        chunk.cells.extend(levels.into_iter().map(cell));
        Ok(())
    }

    fn values(
        &mut self,
        chunk: &Chunk,
        encoding: usize,
        mut data: Cursor,
        count: usize,
    ) -> Result<Vec<String>> {
        let mut values = Vec::new();
        if count > 0 && [PLAIN_DICTIONARY, RLE_DICTIONARY].contains(&encoding) {
            let width = data.little(1)?;
            for index in encodings::hybrid(data, width, count)? {
                let text = chunk.dictionary.get(index as usize).ok_or_else(damaged)?;
                charge(&mut self.text_bytes, text.len())?;
                values.push(text.clone());
            }
            return Ok(values);
        }
        encodings::decode(encoding, chunk.column.physical, data, count, &mut |bytes| {
            let text = chunk.column.text(bytes, self.decimal)?;
            charge(&mut self.text_bytes, text.len().max(bytes.len())).map(|()| values.push(text))
        })?;
        Ok(values)
    }
}
