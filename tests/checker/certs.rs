//! Every file in `certs/` gets the verdict that its folder and its name promise.

use noncrossing::{Result, Verdict, check};
use std::{fs, path::Path};

/// Checks each file of a folder, and fails with all those whose outcome is not as `expected`.
fn check_folder(folder: &str, expected: impl Fn(&str, &Result<Verdict>) -> bool) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("certs").join(folder);
    let paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!paths.is_empty());
    let mut surprises = Vec::new();
    for path in paths {
        let name = path.file_name().unwrap().to_string_lossy();
        let outcome = check(&fs::read(&path).unwrap(), None);
        if !expected(&name, &outcome) {
            let words = outcome.map_or_else(|error| error.to_string(), |v| v.to_string());
            surprises.push(format!("{name}: {words}"));
        }
    }
    assert!(surprises.is_empty(), "{}", surprises.join("\n"));
}

#[test]
fn valid_certificates_are_accepted() {
    check_folder("valid", |_, outcome| outcome.as_ref().is_ok_and(Verdict::is_valid));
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
