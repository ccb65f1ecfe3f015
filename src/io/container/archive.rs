//! Zip archives, which hold workbooks and shapefiles.

use super::damaged;
use crate::{Error, Result};
use std::collections::HashMap;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use zip::ZipArchive;

/// The most that is unpacked into memory, and in all.
const MAX_MEMBER_BYTES: u64 = 1 << 30;
const MAX_TOTAL_BYTES: u64 = 1 << 32;

pub(in crate::io) struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// Of the files, without the folders and the metadata that macOS adds.
    names: Vec<String>,
    /// By the name in lower case.
    places: HashMap<String, usize>,
}

impl<'a> Archive<'a> {
    /// Nothing unless the bytes are an archive whose directory is sound.
    pub(in crate::io) fn open(bytes: &'a [u8]) -> Option<Self> {
        let zip = bytes.starts_with(b"PK\x03\x04").then(|| ZipArchive::new(Cursor::new(bytes)))?;
        let (zip, mut names, mut places) = (zip.ok()?, Vec::new(), HashMap::new());
        for place in 0..zip.len() {
            let name = zip.name_for_index(place)?.ok()?.replace('\\', "/");
            let is_litter = name.starts_with("__MACOSX/") || name.ends_with(".DS_Store");
            if !name.ends_with('/') && !is_litter {
                places.insert(name.to_lowercase(), place);
                names.push(name);
            }
        }
        Some(Self { zip, names, places })
    }

    pub(in crate::io) fn names(&self) -> &[String] {
        &self.names
    }

    /// Letter case does not count, here and below.
    pub(in crate::io) fn has(&self, name: &str) -> bool {
        self.places.contains_key(&name.to_lowercase())
    }

    /// Has a member read as it is unpacked; nothing if there is none of this name.
    pub(super) fn stream<T>(
        &self,
        name: &str,
        read: impl FnOnce(&mut dyn BufRead) -> Result<T>,
    ) -> Result<Option<T>> {
        let Some(&place) = self.places.get(&name.to_lowercase()) else { return Ok(None) };
        let mut zip = self.zip.clone();
        let mut member = zip.by_index(place).map_err(|cause| {
            Error::input(format!("{name:?} cannot be unpacked ({cause}); unpack or save it anew"))
        })?;
        read(&mut BufReader::new(&mut member as &mut dyn Read)).map(Some)
    }

    pub(super) fn read(&self, name: &str) -> Result<Option<Vec<u8>>> {
        // Counted first, so that a small archive cannot claim the memory.
        let size = self.size(name, MAX_MEMBER_BYTES)?;
        self.stream(name, |member| {
            let mut bytes = Vec::with_capacity(size as usize);
            member.read_to_end(&mut bytes).map(|_| bytes).map_err(|_| damaged())
        })
    }

    /// Checks the sizes and the checksums of a workbook's parts. A parser stops at the last tag
    /// that it needs, and so would never see that the digits before it are damaged.
    pub(super) fn verify(&self) -> Result<()> {
        let mut room = MAX_TOTAL_BYTES;
        for name in self.names.iter().map(|name| name.to_lowercase()) {
            if [".xml", ".rels", ".bin"].iter().any(|end| name.ends_with(end)) {
                let is_streamed = name.contains("worksheets/") || name.contains("pivotcache/");
                let most = if is_streamed { room } else { room.min(MAX_MEMBER_BYTES) };
                room -= self.size(&name, most)?;
            }
        }
        Ok(())
    }

    fn size(&self, name: &str, most: u64) -> Result<u64> {
        let count = |member: &mut dyn BufRead| {
            io::copy(&mut member.take(most + 1), &mut io::sink()).map_err(|_| damaged())
        };
        match self.stream(name, count)?.unwrap_or(0) {
            size if size <= most => Ok(size),
            _ => Err(Error::limit(format!(
                "{name:?} is too large once unpacked; export only the columns that are needed"
            ))),
        }
    }
}
