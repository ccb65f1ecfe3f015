//! Reruns the paper's results on small seeded instances, through the library's own entry points.

mod claims;
mod graphs;
mod hardness;
mod lab;
mod patching;
mod plot;
mod report;
mod schemes;
mod structure;

pub(crate) mod api {
    pub use super::{Finding, reproduce};
}

use crate::{Error, Result, Verdict, files};
use claims::{CLAIMS, Claim};
use lab::Lab;
use std::path::Path;

/// The name of the report in the output folder.
pub(crate) const REPORT: &str = "index.html";

/// What became of one result of the paper.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The result's name, such as `Lemma 4.1`.
    pub result: String,
    /// What was measured, in a sentence.
    pub summary: String,
    /// What went wrong; empty if the result was reproduced.
    pub failures: Vec<String>,
    /// The file name of each certificate, with the checker's verdict on it.
    pub certificates: Vec<(String, Verdict)>,
}

/// Reruns the results of the paper that have these numbers, such as `4.1`, or all if none is given.
///
/// The instances, the certificates and the report `index.html` are written into the folder. A
/// result that is not reproduced is no error: see [`Finding::failures`].
pub fn reproduce(folder: impl AsRef<Path>, numbers: &[&str]) -> Result<Vec<Finding>> {
    reproduce_reporting(folder.as_ref(), numbers, |_| Ok(()))
}

pub(crate) fn reproduce_reporting(
    folder: &Path,
    numbers: &[&str],
    mut tell: impl FnMut(&Finding) -> Result<()>,
) -> Result<Vec<Finding>> {
    let known = CLAIMS.each_ref().map(Claim::number);
    if let Some(unknown) = numbers.iter().find(|number| !known.contains(number)) {
        let known = known.join(", ");
        return Err(Error::input(format!("there is no result {unknown:?}; choose from {known}")));
    }
    files::create_folder(folder)?;
    files::ensure_writable(&folder.join(REPORT))?;
    let mut labs = Vec::new();
    for claim in CLAIMS.iter().filter(|c| numbers.is_empty() || numbers.contains(&c.number())) {
        let lab = Lab::run(claim);
        for (name, bytes) in &lab.files {
            files::write(&folder.join(name), bytes)?;
        }
        tell(&lab.finding)?;
        labs.push(lab);
    }
    files::write(&folder.join(REPORT), report::page(&labs).as_bytes())?;
    Ok(labs.into_iter().map(|lab| lab.finding).collect())
}
