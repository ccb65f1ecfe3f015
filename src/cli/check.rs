//! `noncrossing check`, and the report that every command prints of a verdict.

use super::{Exit, console};
use crate::model::Certificate;
use crate::{Instance, Result, Verdict, check, files};
use serde::Serialize;
use serde_json::{Map, Value, json};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::{thread, time::Duration};

/// An ordinary check is over long before this.
const PATIENCE: Duration = Duration::from_secs(2);

/// Verify certificates in exact arithmetic
///
/// With several files the exit code is the highest of theirs, so it is 0 only if all are valid.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  noncrossing check fences.json
  noncrossing check fences.json --instance points.csv
  noncrossing check results/*.json --json")]
pub(super) struct Args {
    /// The certificates; `-` is standard input
    #[arg(required = true, value_name = "CERT")]
    certificates: Vec<PathBuf>,
    /// Also demand that each certificate is about the instance in this file
    #[arg(long, value_name = "INPUT")]
    instance: Option<PathBuf>,
    /// Report each certificate as one line of JSON
    #[arg(long)]
    json: bool,
    #[cfg(feature = "full")]
    #[command(flatten)]
    input: super::InputFlags,
}

pub(super) fn run(args: Args) -> Result<Exit> {
    files::ensure_read_once(args.certificates.iter().chain(&args.instance))?;
    let instance = args.instance.as_deref().map(|path| args.read_instance(path)).transpose()?;
    let mut worst = Exit::Done;
    for path in &args.certificates {
        worst = worst.max(args.tell(path, check_file(path, instance.as_ref()))?);
    }
    Ok(worst)
}

/// The text is let go before the check, which lowers the peak of memory.
fn check_file(path: &Path, instance: Option<&Instance>) -> Result<Verdict> {
    let (text, name) = (files::read(path)?, files::name(path));
    let notice = || {
        console::note(format!(
            "{name}: still checking; long numbers and proofs of lower bounds can take a minute, \
             and the check stops at its limits on work"
        ));
    };
    let verdict = announcing_delay(PATIENCE, notice, || {
        let certificate = Certificate::from_json(&text)?;
        drop(text);
        check::judge(&certificate, instance)
    });
    verdict.map_err(|error| error.at(&name))
}

/// Does a job, and gives notice once if it outlasts the patience.
fn announcing_delay<T>(
    patience: Duration,
    notice: impl FnOnce() + Send,
    job: impl FnOnce() -> T,
) -> T {
    thread::scope(|scope| {
        let (_working, finished) = mpsc::channel::<()>();
        // Where the system refuses a thread, the job goes on without the notice.
        let _ = thread::Builder::new().spawn_scoped(scope, move || {
            if finished.recv_timeout(patience) == Err(RecvTimeoutError::Timeout) {
                notice();
            }
        });
        job()
    })
}

impl Args {
    #[cfg(feature = "full")]
    fn read_instance(&self, path: &Path) -> Result<Instance> {
        self.input.read(path)
    }

    #[cfg(not(feature = "full"))]
    fn read_instance(&self, _: &Path) -> Result<Instance> {
        let message = "--instance needs the input readers; build with the default features";
        Err(crate::Error::input(message))
    }

    fn tell(&self, path: &Path, outcome: Result<Verdict>) -> Result<Exit> {
        let file = files::name(path);
        match outcome {
            Ok(verdict) => {
                let prefix = if self.json { String::new() } else { format!("{file}: ") };
                let details = Map::from_iter(self.json.then(|| ("file".into(), file.into())));
                console::print(&(prefix + &report(&verdict, &details, self.json)))?;
                Ok(Exit::of(verdict.is_valid()))
            }
            Err(error) => {
                console::error(&error);
                if self.json {
                    let line = json!({"valid": false, "error": error.to_string(), "file": file});
                    console::print(&line.to_string())?;
                }
                Ok(Exit::Failed)
            }
        }
    }
}

/// The verdict as text, or as one line of JSON that also holds `details`; no line end.
pub(super) fn report(verdict: &Verdict, details: &Map<String, Value>, json: bool) -> String {
    #[derive(Serialize)]
    struct Report<'a> {
        #[serde(flatten)]
        verdict: &'a Verdict,
        #[serde(flatten)]
        details: Map<String, Value>,
    }
    if !json {
        return verdict.to_string();
    }
    // What the checker found is never overwritten, and no key is repeated.
    let (checked, mut details) = (json!(verdict), details.clone());
    details.retain(|key, _| checked.get(key).is_none());
    serde_json::to_string(&Report { verdict, details }).expect("a report has only string keys")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_job_that_outlasts_the_patience_is_announced() {
        let (notify, notices) = mpsc::channel();
        let notice = || notify.send(()).unwrap();
        let hour = Duration::from_secs(3600);
        assert!(announcing_delay(Duration::ZERO, notice, || notices.recv_timeout(hour)).is_ok());
        announcing_delay(hour, notice, || ());
        assert!(notices.try_recv().is_err());
    }
}
