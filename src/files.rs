//! Reading and writing whole files, where `-` is standard input or output.

mod writing;

#[cfg(feature = "full")]
pub(crate) use writing::{create_folder, ensure_distinct, ensure_writable};
pub(crate) use writing::{prepare, write};

use crate::{Error, Result};
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

/// The largest file that is read.
const MAX_BYTES: u64 = 1 << 30;

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call the input at this path.
pub(crate) fn name(path: &Path) -> String {
    if is_standard_stream(path) { "standard input".into() } else { path.display().to_string() }
}

/// Refuses inputs of which more than one is standard input.
pub(crate) fn ensure_read_once(inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<()> {
    if inputs.into_iter().filter(|path| is_standard_stream(path.as_ref())).count() > 1 {
        return Err(Error::input("standard input can be read only once; give `-` for one file"));
    }
    Ok(())
}

pub(crate) fn read(path: &Path) -> Result<Vec<u8>> {
    match read_within_limit(path) {
        Ok(Some(bytes)) => Ok(bytes),
        Ok(None) => Err(Error::limit("the file is larger than the limit of 1 GiB")),
        Err(cause) => Err(Error::input(format!("cannot read it: {cause}"))),
    }
    .map_err(|error| error.at(name(path)))
}

fn read_within_limit(path: &Path) -> io::Result<Option<Vec<u8>>> {
    let reader: Box<dyn Read> = if is_standard_stream(path) {
        Box::new(io::stdin().lock())
    } else {
        let file = File::open(path)?;
        if file.metadata()?.len() > MAX_BYTES {
            return Ok(None);
        }
        Box::new(file)
    };
    let mut bytes = Vec::new();
    let length = reader.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    Ok((length as u64 <= MAX_BYTES).then_some(bytes))
}

/// A reader that has gone away is no error, so the exit code still tells the verdict.
pub(crate) fn write_standard_output(bytes: &[u8]) -> Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::input(format!("cannot write to standard output: {cause}")))
        }
        _ => Ok(()),
    }
}
