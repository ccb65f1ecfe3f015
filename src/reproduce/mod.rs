//! Reruns the paper's results on small seeded instances, through the library's own entry points.

mod claims;
mod graphs;
mod hardness;
mod patching;
mod plot;
mod record;
mod report;
mod schemes;
mod structure;

pub(crate) mod api {
    pub use super::record::Finding;
    pub use super::reproduce;
}

use crate::{Error, Result, files};
use claims::{CLAIMS, Claim};
pub(crate) use record::Finding;
use std::path::Path;

/// The name of the report in the output folder.
pub(crate) const REPORT: &str = "index.html";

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
    let mut records = Vec::new();
    for claim in CLAIMS.iter().filter(|c| numbers.is_empty() || numbers.contains(&c.number())) {
        let record = claim.run();
        for (name, bytes) in &record.files {
            files::write(&folder.join(name), bytes)?;
        }
        tell(&record.finding)?;
        records.push((claim, record));
    }
    files::write(&folder.join(REPORT), report::page(&records).as_bytes())?;
    Ok(records.into_iter().map(|(_, record)| record.finding).collect())
}
