//! Each limit of `docs/limits.md`, from both sides, and files large enough to use two threads.

use crate::common::project_file;
use noncrossing::{ErrorKind, Result, Verdict, check};
use serde_json::{Value, json};

fn file(kind: &str, terminals: Value, curves: Value) -> Value {
    json!({"format": "noncrossing-certificate", "version": 1, "kind": kind,
           "terminals": terminals, "curves": curves})
}

fn tour(terminals: Value, points: Value) -> Value {
    let red = |points| json!([{"color": "red", "points": points}]);
    file("tours", red(terminals), red(points))
}

fn outcome(certificate: &Value) -> Result<Verdict> {
    check(certificate.to_string().as_bytes(), None)
}

#[track_caller]
fn assert_limit_lies_between(within: Value, past: Value) {
    assert!(outcome(&within).unwrap().is_valid());
    assert_eq!(outcome(&past).unwrap_err().kind(), ErrorKind::Limit);
}

fn triangle(size: String) -> Value {
    tour(json!([[0, 0]]), json!([[0, 0], [size, 0], [0, 1]]))
}

#[test]
fn digits_are_limited() {
    let ones = |count| "1".repeat(count);
    assert_limit_lies_between(triangle(ones(10_000)), triangle(ones(10_001)));
    let decimal = |places| triangle(format!("1.{}", ones(places)));
    assert_limit_lies_between(decimal(9_999), decimal(10_000));
    let fraction = |digits| triangle(format!("1/{}", ones(digits)));
    assert_limit_lies_between(fraction(10_000), fraction(10_001));
}

#[test]
fn exponents_are_limited_one_by_one_and_together() {
    assert_limit_lies_between(triangle("1e5000".into()), triangle("1e5001".into()));
    assert_limit_lies_between(triangle("1e-5000".into()), triangle("1e-99999999999".into()));
    let many = |size: &str, count| {
        tour(json!(vec![json!([size, 0]); count]), json!([[0, 0], [1, 0], [0, 1]]))
    };
    assert_limit_lies_between(many("1e-5000", 400), many("1.E-5000", 401));
    assert_limit_lies_between(many("1e-400", 6000), many("1e-401", 6000));
    let escaped = |number: &str| triangle("SIZE".into()).to_string().replace("SIZE", number);
    assert!(check(escaped(r"1E\u002B5").as_bytes(), None).unwrap().is_valid());
    assert!(check(escaped(r"1\/3").as_bytes(), None).unwrap().is_valid());
    assert!(check(escaped(r"1\u00655000").as_bytes(), None).is_err());
}

#[test]
fn weights_are_limited() {
    let path = |weight: &str| {
        let ends = json!([[0, 0], [1, 1]]);
        let terminals = json!([{"color": "a", "weight": weight, "points": ends}]);
        file("paths", terminals, json!([{"color": "a", "points": ends}]))
    };
    assert_limit_lies_between(path("1e300"), path("2e300"));
}

#[test]
fn a_long_number_cannot_be_used_without_end() {
    let on_long_edge = |count| {
        let long = format!("{}/{}", "7".repeat(10_000), "3".repeat(9_990));
        let terminals: Vec<_> = (0..count).map(|at| [at, at]).collect();
        tour(json!(terminals), json!([[0, 0], [long, long], [1, 0]]))
    };
    assert_limit_lies_between(on_long_edge(100), on_long_edge(50_000));
}

#[test]
fn a_long_parameter_cannot_be_applied_to_many_points() {
    let zeros = "0".repeat(5000);
    for (name, field) in [
        ("patching-by-another-procedure", "/segment/0/0"),
        ("r-simple-in-a-coarse-grid", "/claims/r_simple/scale"),
    ] {
        let text = std::fs::read_to_string(project_file(&format!("certs/valid/{name}.json")));
        let within: Value = text.unwrap().parse().unwrap();
        let mut past = within.clone();
        *past.pointer_mut(field).unwrap() = json!(format!("1{zeros}1/1{zeros}"));
        past["terminals"][0]["points"] = json!(vec![&within["terminals"][0]["points"][0]; 100]);
        assert_limit_lies_between(within, past);
    }
}

#[test]
fn deep_nesting_does_not_overflow_the_stack() {
    let deep = "[".repeat(200_000) + &"]".repeat(200_000);
    for field in ["terminals", "curves", "claims", "version"] {
        let mut certificate = triangle("1".into());
        certificate[field] = json!("DEEP");
        let text = certificate.to_string().replace("\"DEEP\"", &deep);
        assert!(check(text.as_bytes(), None).is_err());
    }
    let text = triangle("DEEP".into()).to_string().replace("\"DEEP\"", &deep);
    assert!(check(text.as_bytes(), None).is_err());
}

/// A zigzag of edges of length 5 above a straight base, with every vertex a terminal.
fn saw(teeth: i64) -> Value {
    let edge = (0..=2 * teeth).map(|step| [3 * step, 4 * (step % 2)]);
    let points: Vec<_> = edge.chain([[6 * teeth, -1], [0, -1]]).collect();
    tour(json!(points), json!(points))
}

#[test]
fn a_large_certificate_is_decided_exactly() {
    let mut certificate = saw(30_000);
    for (claim, valid) in [("480002", true), ("480001.99999999999999999999999", false)] {
        certificate["claims"] = json!({"length_at_most": claim});
        assert_eq!(outcome(&certificate).unwrap().is_valid(), valid);
    }
}

#[test]
fn of_several_faults_in_a_large_certificate_the_leftmost_is_named() {
    let mut certificate = saw(30_000);
    for vertex in [60_000 - 2, 30_002, 30_000, 2] {
        certificate["curves"][0]["points"][vertex][1] = json!(-1);
        let point = outcome(&certificate).unwrap().violation().unwrap().point();
        assert_eq!(point, Some([(3 * vertex).to_string(), "-1".into()]));
    }
    certificate["terminals"][0]["points"][50_000] = json!([1, "two"]);
    let words = outcome(&certificate).unwrap_err().to_string();
    assert!(
        words.contains("\"two\" is not a number") && words.starts_with("line 1, column"),
        "{words}"
    );
}

#[test]
fn names_that_look_like_exponents_are_no_numbers() {
    let mut certificate = triangle("1".into());
    certificate["meta"] = json!({"ids": vec!["123e4567-3e45-2e999a-b1e4000-12e4521"; 9000]});
    assert!(outcome(&certificate).unwrap().is_valid());
}

#[test]
fn no_gap_is_reported_where_floats_cannot_hold_the_length() {
    for (length, bound, gap) in
        [("2", "1", Some(1.0)), ("9e400", "1e400", None), ("9e-400", "0", None)]
    {
        let pair = json!([{"color": "a", "points": [[0, 0], [length, 0]]}]);
        let mut path = file("paths", pair.clone(), pair);
        path["claims"] = json!({"optimum_at_least": bound, "optimum_proof": "straight-lines"});
        assert_eq!(outcome(&path).unwrap().gap(), gap);
    }
}
