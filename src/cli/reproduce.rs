//! `noncrossing reproduce`.

use super::{Exit, ThreadFlags, check, console};
use crate::Result;
use crate::reproduce::{Finding, REPORT, reproduce_reporting};
use serde_json::{Map, json};
use std::path::{Path, PathBuf};

/// Rerun the paper's results, check every certificate, and write a report
///
/// It needs no data. The exit code is 1 if any result is not reproduced.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  noncrossing reproduce -o report
  noncrossing reproduce --only 3.2,4.1 --json")]
pub(super) struct Args {
    /// The folder for the instances, the certificates and the report `index.html`
    #[arg(short, long, value_name = "DIR", default_value = "reproduction")]
    output: PathBuf,
    /// Rerun only the theorems and lemmas with these numbers
    #[arg(long, value_name = "NUMBERS", value_delimiter = ',')]
    only: Vec<String>,
    /// Report each certificate, and each failure, as one line of JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    threads: ThreadFlags,
}

pub(super) fn run(Args { output, only, json, threads }: Args) -> Result<Exit> {
    let numbers: Vec<&str> = only.iter().map(String::as_str).collect();
    let tell = |finding: &Finding| {
        let lines = if json { json_lines(finding, &output) } else { text_lines(finding) };
        console::print(&lines.join("\n"))
    };
    let findings = threads.run(|| reproduce_reporting(&output, &numbers, tell))?;
    console::note(format!("the report is {}", output.join(REPORT).display()));
    Ok(Exit::of(findings.iter().all(|finding| finding.failures.is_empty())))
}

fn text_lines(Finding { result, summary, failures, certificates }: &Finding) -> Vec<String> {
    let outcome = if failures.is_empty() { "reproduced" } else { "FAILED" };
    let mut lines = vec![format!("{result}: {outcome}, {} certificates", certificates.len())];
    lines.extend((!summary.is_empty()).then(|| format!("  {summary}")));
    lines.extend(failures.iter().map(|failure| format!("  not so: {failure}")));
    lines
}

fn json_lines(
    Finding { result, failures, certificates, .. }: &Finding,
    folder: &Path,
) -> Vec<String> {
    let certificate = |(name, verdict): &(String, _)| {
        let file = folder.join(name).display().to_string();
        let details =
            Map::from_iter([("result".into(), json!(result)), ("file".into(), json!(file))]);
        check::report(verdict, &details, true)
    };
    let failure = |error| json!({"valid": false, "result": result, "error": error}).to_string();
    certificates.iter().map(certificate).chain(failures.iter().map(failure)).collect()
}
