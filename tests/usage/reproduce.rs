//! The quick parts of `reproduce`.

use crate::common::Scratch;
use serde_json::Value;

#[test]
fn every_reported_certificate_is_written_and_valid() {
    let folder = Scratch::new();
    let run = folder.run("reproduce --only 1.6,3.2,4.1 -o out --json --threads 1").exits(0);
    let lines: Vec<Value> = run.stdout.lines().map(|line| line.parse().unwrap()).collect();
    let files: Vec<&str> = lines.iter().map(|line| line["file"].as_str().unwrap()).collect();
    assert!(files.len() > 20 && lines.iter().all(|line| line["valid"] == true));
    folder.run(&format!("check {}", files.join(" "))).exits(0);

    let report = folder.read("out/index.html");
    assert!(report.contains("3 of 3 results reproduced") && !report.contains("FAILED"));
    for link in report.split("href=\"").skip(1).filter_map(|rest| rest.split('"').next()) {
        assert!(link.starts_with('#') || folder.path("out").join(link).is_file(), "{link}");
    }
}

#[test]
fn a_wrong_call_is_refused_before_the_work() {
    let folder = Scratch::new();
    folder.run("reproduce --only 7.7").exits(2).says("1.1, 1.2");
    folder.run("reproduce --threads 0").exits(2).says("--threads");
    folder.write("taken", "").run("reproduce -o taken").exits(2).says("taken");
}
