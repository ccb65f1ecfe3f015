//! `noncrossing check`, and the report that every command prints of a verdict.

use super::{Exit, console};
use crate::check::{self, CheckOptions, Demands};
use crate::model::Certificate;
use crate::{
    Error, Instance, Result, Verdict, files, github_annotations, junit_report, parallel, text,
};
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
  noncrossing check tour.json --instance points.csv --kind tours --length-at-most 7600
  noncrossing check results/*.json --all --junit report.xml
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
    /// Also write a JUnit XML report; with `-` the other reports go to standard error
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Also print each violation and warning as an annotation of GitHub Actions
    #[arg(long)]
    github: bool,
    #[command(flatten)]
    options: CheckOptions,
    #[cfg(feature = "full")]
    #[command(flatten)]
    input: super::InputFlags,
}

pub(super) fn run(args: Args) -> Result<Exit> {
    let demands = Demands::new(&args.options)?;
    args.prepare()?;
    let outcomes = parallel::limited(args.options.threads, || {
        let read = |path| args.read_instance(path).map_err(|error| (files::name(path), error));
        let (instance, details) = match args.instance.as_deref().map(read).transpose() {
            Ok(read) => read.unzip(),
            // A CI's page has to show this too, instead of an earlier run's report.
            Err((file, error)) => {
                console::error(&error);
                return args.annotate(file, Err(error)).map(|outcome| vec![outcome]);
            }
        };
        let outcome = |path: &PathBuf| {
            let outcome = check_file(path, instance.as_ref(), &demands, args.options.all);
            args.tell(&files::name(path), &outcome, details.clone().unwrap_or_default())?;
            args.annotate(files::name(path), outcome)
        };
        args.certificates.iter().map(outcome).collect()
    })?;
    if let Some(path) = &args.junit {
        files::write(path, junit_report(&outcomes).as_bytes())?;
    }
    let exit = |(_, outcome): &Outcome| {
        outcome.as_ref().map_or(Exit::Failed, |it| Exit::of(it.is_valid()))
    };
    Ok(outcomes.iter().map(exit).max().unwrap_or(Exit::Failed))
}

/// A file's name, and its verdict or why it has none.
type Outcome = (String, Result<Verdict>);

/// The text is let go before the check, which lowers the peak of memory.
fn check_file(
    path: &Path,
    instance: Option<&Instance>,
    demands: &Demands,
    all: bool,
) -> Result<Verdict> {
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
        check::judge_with(&certificate, instance, demands, all)
    });
    verdict.map_err(|error| error.at(&name))
}

/// Then a bare table is one of edges, as it was for `solve trees`. A pipe cannot be read twice.
#[cfg(feature = "full")]
fn begins_with_graph_kind(path: &Path) -> bool {
    use std::io::Read;
    let mut head = Vec::new();
    let file = Some(path).filter(|path| path.is_file()).and_then(|it| std::fs::File::open(it).ok());
    file.is_some_and(|file| file.take(200).read_to_end(&mut head).is_ok())
        && ["\"graph-trees\"", "\"graph-tours\"", "\"steiner-reduction\""]
            .iter()
            .any(|kind| String::from_utf8_lossy(&head).contains(kind))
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
    fn read_instance(&self, path: &Path) -> Result<(Instance, Map<String, Value>)> {
        let needs_graph = self.certificates.iter().all(|path| begins_with_graph_kind(path));
        self.input.read(path, needs_graph, self.json)
    }

    #[cfg(not(feature = "full"))]
    fn read_instance(&self, _: &Path) -> Result<(Instance, Map<String, Value>)> {
        let message = "--instance needs the input readers; build with the default features";
        Err(Error::input(message))
    }

    /// Refuses, before any work is done, files that cannot be read or written as they are named.
    fn prepare(&self) -> Result<()> {
        let inputs: Vec<_> =
            self.certificates.iter().chain(&self.instance).map(PathBuf::as_path).collect();
        #[cfg(feature = "full")]
        let inputs = self.input.along_with(&inputs);
        #[cfg(feature = "full")]
        if self.instance.is_none() {
            self.input.note_idle();
        }
        files::ensure_read_once(&inputs)?;
        let Some(junit) = &self.junit else { return Ok(()) };
        // In `--junit *.json` the first certificate would be overwritten instead of checked.
        if junit.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json")) {
            let message = "--junit writes XML, so give it a name such as report.xml";
            return Err(Error::input(message).at(junit.display()));
        }
        files::prepare(junit, &inputs)
    }

    fn tell(
        &self,
        file: &str,
        outcome: &Result<Verdict>,
        mut details: Map<String, Value>,
    ) -> Result<()> {
        let line = match outcome {
            Ok(verdict) if self.json => {
                details.insert("file".into(), file.into());
                report(verdict, &details, true)
            }
            Ok(verdict) => format!("{}: {verdict}", text::file_name(file)),
            Err(error) => {
                console::error(error);
                if !self.json {
                    return Ok(());
                }
                json!({"valid": false, "error": error.to_string(), "file": file}).to_string()
            }
        };
        self.print(&line, false)
    }

    /// GitHub's runner reads both streams, so JSON keeps standard output to itself.
    fn annotate(&self, file: String, outcome: Result<Verdict>) -> Result<Outcome> {
        if self.github {
            github_annotations(&file, &outcome)
                .iter()
                .try_for_each(|line| self.print(line, self.json))?;
        }
        Ok((file, outcome))
    }

    fn print(&self, text: &str, is_aside: bool) -> Result<()> {
        if is_aside || self.junit.as_deref().is_some_and(files::is_standard_stream) {
            console::aside(text);
            return Ok(());
        }
        console::print(text)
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
