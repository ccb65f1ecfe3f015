//! Reports for a CI: JUnit, GitHub's annotations, and logs in which users' text stays text.

use crate::common::Scratch;
use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::{Value, json};

const HOSTILE: &str = "a\n::error::b\rc\u{85}d\u{2028}e\u{202e}\x1b[2K##[error]%0A</failure>&\"]]>";

fn folder() -> Scratch {
    let scratch = Scratch::new();
    let file = json!({
        "format": "noncrossing-certificate", "version": 1, "kind": "tours",
        "terminals": [{"color": HOSTILE, "points": [[7, 7], [8, 8]]}],
        "curves": [{"color": HOSTILE, "points": [[0, 0], [4, 0], [0, 3]]}],
    });
    scratch.write("bad.json", file.to_string()).copy("certs/valid/tours.json", "good.json");
    scratch
        .write("unknown.json", file.to_string().replace("\"curves\"", &json!(HOSTILE).to_string()));
    scratch.copy("certs/valid/steiner-reduction-without-witness.json", "empty.json");
    scratch
}

/// Every line of both streams.
fn log(scratch: &Scratch, arguments: &[&str]) -> Vec<String> {
    let output =
        cargo_bin_cmd!("noncrossing").current_dir(scratch.path("")).args(arguments).output();
    let text =
        output.map(|it| String::from_utf8([it.stdout, it.stderr].concat())).unwrap().unwrap();
    assert!(
        !text.contains(['\r', '\u{85}', '\u{2028}', '\u{202e}', '\x1b']) && !text.contains("##[")
    );
    text.lines().map(str::to_owned).collect()
}

#[test]
fn no_text_of_a_file_begins_a_line() {
    let lines = log(&folder(), &["check", "--all", "bad.json", "unknown.json"]);
    let starts = ["bad.json: INVALID", "  uncovered: ", "  uncovered: ", "error: unknown.json: "];
    assert_eq!(lines.len(), starts.len());
    assert!(lines.iter().zip(starts).all(|(line, start)| line.starts_with(start)), "{lines:#?}");
}

#[test]
#[cfg(unix)]
fn nor_does_its_name() {
    let scratch = folder();
    let hostile = HOSTILE.replace('/', "");
    for name in [&hostile, "x\ngood.json", "good.json: valid tours", "::error::x", "  x", "valid x"]
    {
        scratch.write(name, scratch.read("bad.json"));
        let lines = log(&scratch, &["check", name]);
        assert!(lines.len() == 2 && lines[0].starts_with('"'), "{lines:#?}");
        let report: Value = log(&scratch, &["check", "--json", name])[0].parse().unwrap();
        assert_eq!(report["file"], name);
        assert_eq!(log(&scratch, &["check", &format!("missing {name}")]).len(), 1);
    }
    let refusal = log(&scratch, &["check", "--x\nforged: valid tours"]);
    assert!(refusal.iter().all(|line| !line.starts_with("forged")), "{refusal:#?}");
    scratch.write("my (2).json", scratch.read("good.json"));
    assert!(log(&scratch, &["check", "my (2).json"])[0].starts_with("my (2).json: valid"));
}

#[test]
fn github_gets_one_annotation_for_each_violation_error_and_warning() {
    let scratch = folder();
    scratch.write("a,b%.json", scratch.read("bad.json"));
    let files = ["good.json", "a,b%.json", "unknown.json", "empty.json"];
    let mut lines = log(&scratch, &[&["check", "--github", "--all"], &files[..]].concat());
    lines.retain(|line| line.trim_start().starts_with("::"));
    let starts = [
        "::error file=a%2Cb%25.json,title=noncrossing%3A uncovered::",
        "::error file=a%2Cb%25.json,title=noncrossing%3A uncovered::",
        "::error file=unknown.json,",
        "::warning file=empty.json,",
    ];
    assert_eq!(lines.len(), starts.len());
    assert!(lines.iter().zip(starts).all(|(line, start)| line.starts_with(start)), "{lines:#?}");
    assert!(lines[0].contains("%250A"));

    let run = scratch.run("check bad.json --github --json").exits(1);
    assert!(run.stdout.lines().count() == 1 && run.stderr.starts_with("::error"));
}

#[test]
#[cfg(feature = "full")]
fn junit_has_a_case_for_each_file() {
    let scratch = folder();
    scratch.run("check good.json bad.json unknown.json --all --junit report.xml").exits(2);
    let text = scratch.read("report.xml");
    let document = roxmltree::Document::parse(&text).unwrap();
    let suite = document.root_element().first_element_child().unwrap();
    let counts = ["tests", "failures", "errors"].map(|name| suite.attribute(name).unwrap());
    assert_eq!(counts, ["3", "1", "1"]);
    let findings: Vec<_> = suite.children().filter_map(|case| case.first_element_child()).collect();
    let tags: Vec<_> = findings.iter().map(|finding| finding.tag_name().name()).collect();
    assert_eq!(tags, ["system-out", "failure", "error"]);
    assert_eq!(findings[1].attribute("type"), Some("uncovered"));
    assert_eq!(findings[1].text().unwrap().matches("</failure>&").count(), 2);
}

#[test]
fn junit_replaces_an_old_report_and_never_an_input() {
    let scratch = folder();
    scratch.write("report.xml", "old").write("cert.xml", scratch.read("good.json"));
    scratch.run("check good.json --instance missing.csv --junit report.xml").exits(2);
    assert!(scratch.read("report.xml").contains("errors=\"1\""));
    scratch.run("check cert.xml --junit ./cert.xml").exits(2).says("overwrite");
    scratch.run("check --junit bad.json good.json").exits(2).says("report.xml");
    scratch.run("check cert.xml bad.json").exits(1);
    let run = scratch.run("check good.json --junit -").exits(0);
    assert!(run.stdout.starts_with("<?xml") && run.stderr.starts_with("good.json: valid"));
}
