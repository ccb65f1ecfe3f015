//! Every file in `certs/` gets the verdict that its folder and its name promise.

use crate::common::project_file;
use noncrossing::{Result, Verdict, check};
use num_rational::BigRational;
use serde_json::Value;
use std::{fs, path::Path};

/// The names and contents of the files of a folder, in order.
pub fn files(folder: &str) -> Vec<(String, Vec<u8>)> {
    let read = |entry: fs::DirEntry| {
        (entry.file_name().into_string().unwrap(), fs::read(entry.path()).unwrap())
    };
    let entries = fs::read_dir(project_file(&format!("certs/{folder}"))).unwrap();
    let mut files: Vec<_> = entries.map(|entry| read(entry.unwrap())).collect();
    assert!(!files.is_empty());
    files.sort();
    files
}

fn in_words(outcome: &Result<Verdict>) -> String {
    outcome.as_ref().map_or_else(|error| format!("{:?}: {error}", error.kind()), Verdict::to_json)
}

/// Checks each file of a folder, and fails with all those whose outcome is not as `expected`.
fn check_folder(folder: &str, expected: impl Fn(&str, &Result<Verdict>) -> bool) {
    let mut surprises = Vec::new();
    for (name, bytes) in files(folder) {
        let outcome = check(&bytes, None);
        if !expected(&name, &outcome) {
            surprises.push(format!("{name}: {}", in_words(&outcome)));
        }
    }
    assert!(surprises.is_empty(), "{}", surprises.join("\n"));
}

#[test]
fn valid_certificates_are_accepted() {
    for folder in ["valid", "tight"] {
        check_folder(folder, |_, outcome| outcome.as_ref().is_ok_and(Verdict::is_valid));
    }
}

#[test]
fn a_tight_proof_shows_nothing_above_its_claim() {
    let hair = BigRational::new(1.into(), 10u128.pow(30).into());
    for (name, bytes) in files("tight") {
        let mut certificate: Value = serde_json::from_slice(&bytes).unwrap();
        let claim = &mut certificate["claims"]["optimum_at_least"];
        let raised = claim.as_str().unwrap().parse::<BigRational>().unwrap() + &hair;
        *claim = raised.to_string().into();
        let verdict = check(certificate.to_string().as_bytes(), None).unwrap();
        assert_eq!(verdict.violation().map(|it| it.code()), Some("lower-bound"), "{name}");
    }
}

#[test]
fn invalid_certificates_break_the_rule_in_their_name() {
    check_folder("invalid", |name, outcome| {
        let violation = outcome.as_ref().ok().and_then(Verdict::violation);
        violation.is_some_and(|violation| name.starts_with(&format!("{}--", violation.code())))
    });
}

#[test]
fn files_that_are_not_understood_get_no_verdict() {
    check_folder("refused", |_, outcome| {
        outcome.as_ref().is_err_and(|error| error.kind() != noncrossing::ErrorKind::Internal)
    });
}

/// Scripts read the reports, and a file that fails for another reason than its own tests nothing.
#[test]
fn every_report_is_the_recorded_one() {
    let mut reports = String::new();
    for folder in ["valid", "invalid", "refused"] {
        for (name, bytes) in files(folder) {
            reports += &format!("{folder}/{name} {}\n", in_words(&check(&bytes, None)));
        }
    }
    let recorded = fs::read_to_string(project_file("certs/reports.txt")).unwrap();
    if !reports.lines().eq(recorded.lines()) {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("reports.txt");
        fs::write(&path, reports).unwrap();
        panic!(
            "compare {} with certs/reports.txt, and copy it there if it is right",
            path.display()
        );
    }
}
