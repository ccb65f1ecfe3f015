//! The flags of every command that makes a certificate, and how it is handed over.

use super::{Exit, check, console};
use crate::render::{self, Picture, PictureFormat, Subject};
use crate::{Error, Result, Verdict, files};
use serde_json::{Map, Value};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub(super) struct OutputFlags {
    /// Write the certificate here; with `-` the report goes to standard error
    #[arg(short, long, value_name = "CERT")]
    output: Option<PathBuf>,
    /// Also draw it, as .svg, .png, .html, .geojson or .wkt, or list a graph's route as .csv
    #[arg(long, value_name = "FILE")]
    picture: Option<PathBuf>,
    /// Report as one line of JSON
    #[arg(long)]
    pub json: bool,
}

impl OutputFlags {
    /// Refuses, before any work is done, files that could not be written or that are `inputs`.
    pub(super) fn prepare(&self, inputs: &[&Path]) -> Result<()> {
        files::ensure_read_once(inputs)?;
        if let Some(picture) = &self.picture {
            PictureFormat::of_path(picture)?;
            if let Some(output) = &self.output {
                if output == picture {
                    return Err(Error::input("-o and --picture are the same; give two names"));
                }
                files::ensure_distinct(output, picture)?;
            }
        }
        self.paths().try_for_each(|path| files::prepare(path, inputs))
    }

    /// Refuses, before any work is done, a picture that cannot hold this.
    pub(super) fn admit(&self, subject: Subject) -> Result<()> {
        let Some(path) = &self.picture else { return Ok(()) };
        PictureFormat::of_path(path)?.admit(subject).map_err(|error| error.at(path.display()))
    }

    /// [`prepare`](Self::prepare) for a further file that the command writes.
    pub(super) fn prepare_further(&self, path: &Path, inputs: &[&Path]) -> Result<()> {
        if files::is_standard_stream(path) || self.paths().any(|other| other == path) {
            return Err(Error::input("give this output a file of its own").at(path.display()));
        }
        self.paths().try_for_each(|other| files::ensure_distinct(other, path))?;
        files::prepare(path, inputs)
    }

    /// Writes the certificate if it is valid, then the report with `details`, then the picture.
    /// The verdict has to be the checker's on these same bytes.
    pub(super) fn emit(
        &self,
        certificate: &[u8],
        verdict: &Verdict,
        details: &Map<String, Value>,
    ) -> Result<Exit> {
        let valid = verdict.is_valid();
        match &self.output {
            Some(path) if valid => files::write(path, certificate)?,
            Some(_) => console::note("no certificate is written, because it would be invalid"),
            None => {}
        }
        let report = check::report(verdict, details, self.json);
        if self.paths().any(files::is_standard_stream) {
            console::aside(&report);
        } else {
            console::print(&report)?;
        }
        if let Some(path) = &self.picture {
            let format = PictureFormat::of_path(path)?;
            write_picture(
                path,
                &render::draw_checked(certificate, Some(verdict.clone()), format)?,
            )?;
        }
        Ok(Exit::of(valid))
    }

    fn paths(&self) -> impl Iterator<Item = &Path> {
        self.output.iter().chain(&self.picture).map(PathBuf::as_path)
    }
}

pub(super) fn write_picture(path: &Path, picture: &Picture) -> Result<()> {
    picture.notes.iter().for_each(console::note);
    files::write(path, &picture.bytes)
}
