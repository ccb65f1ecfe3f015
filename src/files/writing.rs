//! Writing files whole, and finding out beforehand whether that can be done.

use super::{is_standard_stream, write_standard_output};
use crate::{Error, Result};
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// Replaces a regular file in one step; a device or a pipe is written to as it is.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    if is_standard_stream(path) {
        return write_standard_output(bytes);
    }
    let written = if is_special(path) { fs::write(path, bytes) } else { replace(path, bytes) };
    match written {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => Err(failure(path, cause)),
        _ => Ok(()),
    }
}

/// Makes a folder and those above it, unless they exist.
#[cfg(feature = "full")]
pub(crate) fn create_folder(path: &Path) -> Result<()> {
    let failure = |cause| Error::input(format!("cannot make this folder: {cause}"));
    fs::create_dir_all(path).map_err(|cause| failure(cause).at(path.display()))
}

/// Refuses, before any work is done, an output that cannot be written or is one of the inputs.
pub(crate) fn prepare(output: &Path, inputs: &[&Path]) -> Result<()> {
    inputs.iter().try_for_each(|input| ensure_distinct(input, output))?;
    ensure_writable(output)
}

/// Finds a missing folder or a lack of permission before the work instead of after it.
pub(crate) fn ensure_writable(path: &Path) -> Result<()> {
    if is_standard_stream(path) {
        Ok(())
    } else if path.is_dir() {
        Err(failure(path, io::Error::other("it is a folder; name a file in it")))
    } else if is_special(path) {
        Ok(())
    } else {
        draft_beside(&follow_links(path)).map(drop).map_err(|cause| failure(path, cause))
    }
}

/// Refuses to write over a file that the command also reads or writes.
pub(crate) fn ensure_distinct(kept: &Path, written: &Path) -> Result<()> {
    let file = |path: &Path| fs::canonicalize(path).ok().filter(|path| path.is_file());
    if file(kept).is_some_and(|kept| file(written) == Some(kept)) {
        let cause = format!("that would overwrite {}; give another name", kept.display());
        return Err(failure(written, io::Error::other(cause)));
    }
    Ok(())
}

fn failure(path: &Path, cause: io::Error) -> Error {
    Error::input(format!("cannot write it: {cause}")).at(path.display())
}

fn is_special(path: &Path) -> bool {
    // `/dev/stdout` may lead to a regular file, which the shell holds open.
    let is_descriptor = path.starts_with("/dev/fd") || path.parent() == Some(Path::new("/dev"));
    fs::metadata(path).is_ok_and(|found| is_descriptor || !found.is_file())
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let target = follow_links(path);
    let mut draft = draft_beside(&target)?;
    draft.write_all(bytes)?;
    if let Ok(old) = fs::metadata(&target) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.persist(target)?;
    Ok(())
}

/// Unlike `canonicalize`, this also follows a link to a file that does not exist yet.
fn follow_links(path: &Path) -> PathBuf {
    const MAX_LINKS: usize = 40;
    let next = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    let chain = std::iter::successors(Some(path.to_owned()), next);
    chain.take(MAX_LINKS).last().unwrap_or_default()
}

fn draft_beside(target: &Path) -> io::Result<NamedTempFile> {
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
    let folder = folder.unwrap_or(Path::new("."));
    if !folder.is_dir() {
        return Err(io::Error::other(format!("there is no folder {}", folder.display())));
    }
    // `create_new` gives the permissions of an ordinary file, not those of a temporary one.
    let made = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path));
    made.map_err(|cause| cause.kind().into())
}
