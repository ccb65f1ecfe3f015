//! Verdicts for a CI's own pages: JUnit XML, and GitHub's workflow commands.

use crate::text::{escape, file_name, one_line};
use crate::{Result, Verdict, Violation};

/// A JUnit XML report with one test case for each file, given by its name and its outcome.
///
/// An invalid certificate is a failure, and a file that got no verdict is an error.
///
/// ```
/// let outcome = noncrossing::check(b"{}", None);
/// let report = noncrossing::junit_report(&[("empty.json", outcome)]);
/// assert!(report.contains(r#"tests="1" failures="0" errors="1""#));
/// ```
pub fn junit_report(outcomes: &[(impl AsRef<str>, Result<Verdict>)]) -> String {
    let (mut cases, mut failures, mut errors) = (String::new(), 0, 0);
    for (file, outcome) in outcomes {
        let fault = |tag: &str, code: &str, message: &str, text: &str| {
            let (message, text) = (escape(message), lines(text));
            format!(r#"<{tag} type="{code}" message="{message}">{text}</{tag}>"#)
        };
        let finding = match outcome.as_ref().map(|verdict| (verdict, verdict.violation())) {
            Ok((verdict, None)) => {
                format!("<system-out>{}</system-out>", lines(&verdict.to_string()))
            }
            Ok((verdict, Some(first))) => {
                failures += 1;
                fault("failure", first.code(), first.message(), &verdict.to_string())
            }
            Err(error) => {
                errors += 1;
                fault("error", "unchecked", &error.to_string(), &format!("error: {error}"))
            }
        };
        let file = escape(&one_line(file.as_ref()));
        cases += &format!(
            "    <testcase classname=\"noncrossing.check\" name=\"{file}\" file=\"{file}\">\n      \
             {finding}\n    </testcase>\n"
        );
    }
    let counts = format!(r#"tests="{}" failures="{failures}" errors="{errors}""#, outcomes.len());
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {counts}>\n  \
         <testsuite name=\"noncrossing check\" {counts} skipped=\"0\">\n{cases}  </testsuite>\n\
         </testsuites>\n"
    )
}

/// A report of ours as character data. Its line breaks are all our own.
fn lines(text: &str) -> String {
    text.lines().map(escape).collect::<Vec<_>>().join("\n")
}

/// The lines that make GitHub Actions annotate a file, when a step prints them: an error for each
/// violation or for a file that got no verdict, and a warning for each warning.
///
/// ```
/// let lines = noncrossing::github_annotations("empty.json", &noncrossing::check(b"{}", None));
/// assert!(lines[0].starts_with("::error file=empty.json,title="));
/// ```
pub fn github_annotations(file: &str, outcome: &Result<Verdict>) -> Vec<String> {
    // The runner decodes `%25`, and in a property also `%3A` and `%2C`.
    let data = |text: &str| one_line(text).replace('%', "%25");
    let property = |text: &str| data(text).replace(':', "%3A").replace(',', "%2C");
    let command = |level: &str, title: &str, message: &str| {
        let title = property(&format!("noncrossing: {title}"));
        format!("::{level} file={},title={title}::{}", property(file), data(message))
    };
    let verdict = match outcome {
        Ok(verdict) => verdict,
        Err(error) => return vec![command("error", "not checked", &error.to_string())],
    };
    // The log shows only the message, so that names the file too.
    let name = file_name(file);
    let error = |it: &Violation| command("error", it.code(), &format!("{name}: {it}"));
    let warning = |words| command("warning", "warning", &format!("{name}: {words}"));
    verdict.violations().iter().map(error).chain(verdict.warnings().iter().map(warning)).collect()
}
