//! Reading and writing whole files, where `-` is standard input or output.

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

#[cfg(feature = "full")]
pub(crate) use writing::{create_folder, ensure_distinct, ensure_writable, write};

#[cfg(feature = "full")]
mod writing {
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
    pub(crate) fn create_folder(path: &Path) -> Result<()> {
        let failure = |cause| Error::input(format!("cannot make this folder: {cause}"));
        fs::create_dir_all(path).map_err(|cause| failure(cause).at(path.display()))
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
}
