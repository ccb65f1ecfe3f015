//! Formats that no reader takes, and how to convert them.

use super::Source;
use crate::{Error, Result};

/// How the files begin that are often given by mistake, and what to do with them.
const FOREIGN: [(&[u8], &str); 7] = [
    (b"\x1f\x8b", "it is compressed with gzip; unpack it first"),
    (b"\xfd7zXZ", "it is compressed with xz; unpack it first"),
    (b"BZh91AY", "it is compressed with bzip2; unpack it first"),
    (b"\xd0\xcf\x11\xe0", "it is an xls or an encrypted workbook; save it as xlsx or CSV"),
    (b"\0\0\x27\x0a", "it is a shapefile; export it as GeoJSON or CSV"),
    (b"SQLite format", "it is a database or a GeoPackage; export it as GeoJSON or CSV"),
    (b"PAR1", "it is a Parquet file; export it as CSV"),
];

/// Refuses a file that is known to be in another format.
pub(crate) fn refuse(source: &Source) -> Result<()> {
    let foreign = FOREIGN.iter().find(|(start, _)| source.bytes().starts_with(start));
    foreign.map_or(Ok(()), |(_, advice)| Err(Error::input(advice)))
}
