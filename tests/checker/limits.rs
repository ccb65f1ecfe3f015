//! Each limit of `docs/limits.md`, from both sides, and files large enough to use two threads.

use crate::common::project_file;
use noncrossing::{CheckOptions, ErrorKind, Result, Verdict, check, check_with};
use num_bigint::BigInt;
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
        let within = certificate(&format!("valid/{name}"));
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
fn all_faults_of_a_large_certificate_are_listed_alike_on_any_number_of_threads() {
    let mut certificate = saw(30_000);
    for vertex in [2, 30_000, 60_000 - 2] {
        certificate["curves"][0]["points"][vertex][1] = json!(-1);
    }
    let [one, three] = [1, 3].map(|threads| {
        let mut options = CheckOptions::default();
        (options.all, options.threads) = (true, Some(threads));
        check_with(certificate.to_string().as_bytes(), None, &options).unwrap()
    });
    assert_eq!(one.to_json(), three.to_json());
    let contacts = one.violations().iter().filter_map(|it| it.contact().and(it.point_decimal()));
    assert!(contacts.eq([6.0, 90_000.0, 179_994.0].map(|x| [x, -1.0])), "{one}");
}

#[test]
fn a_list_of_contacts_with_long_numbers_ends_at_the_limit_on_work() {
    let star = (0..41).map(|at| at * 20 % 41).map(|x| [x, x * x].map(|it| format!("{it}e3000")));
    let mut options = CheckOptions::default();
    options.all = true;
    let certificate = tour(json!([[0, 0]]), json!(star.collect::<Vec<_>>())).to_string();
    let verdict = check_with(certificate.as_bytes(), None, &options).unwrap();
    assert!(
        !verdict.is_valid() && verdict.violations_cut_short().unwrap().contains("limit on work")
    );
}

#[test]
fn names_that_look_like_exponents_are_no_numbers() {
    let mut certificate = triangle("1".into());
    certificate["meta"] = json!({"ids": vec!["123e4567-3e45-2e999a-b1e4000-12e4521"; 9000]});
    assert!(outcome(&certificate).unwrap().is_valid());
}

fn certificate(name: &str) -> Value {
    std::fs::read_to_string(project_file(&format!("certs/{name}.json"))).unwrap().parse().unwrap()
}

fn with(name: &str, field: &str, value: Value) -> Value {
    let mut certificate = certificate(name);
    *certificate.pointer_mut(field).unwrap() = value;
    certificate
}

fn power_of_two(exponent: u32) -> BigInt {
    BigInt::from(1) << exponent
}

#[test]
fn the_weights_of_a_reduction_are_limited() {
    let name = "valid/max2sat-reduction-of-a-unit-clause";
    let allowing = |weight: BigInt| with(name, "/unsatisfied", json!(weight.to_string()));
    assert_limit_lies_between(allowing(power_of_two(128) - 1), allowing(power_of_two(128)));
}

#[test]
fn the_common_denominator_of_a_graph_is_limited() {
    let name = "valid/graph-trees-with-fractions";
    let tiny =
        |bits| with(name, "/graph/edges/0/weight", json!(format!("1/{}", power_of_two(bits))));
    // The other weights add a factor of 15.
    assert_limit_lies_between(tiny(16_380), tiny(16_381));
}

#[test]
fn the_numbers_of_a_graph_bound_are_limited() {
    let (name, proof) = ("tight/graph-tours-odd-cycle", "/claims/optimum_proof");
    let unit =
        |bits| with(name, &format!("{proof}/unit"), json!(format!("1/{}", power_of_two(bits))));
    let multiplier = |size: u64| with(name, &format!("{proof}/multipliers/red/0"), json!(size));
    for (within, past) in [(unit(4095), unit(4096)), (multiplier(1 << 40), multiplier(1 << 41))] {
        assert!(outcome(&within).is_ok() && outcome(&past).is_err());
    }
}

#[test]
fn the_colours_of_a_graph_bound_are_limited() {
    let lone_terminals = |count: usize| {
        let colors = || (0..count).map(|color| color.to_string());
        let vertices: Value =
            colors().map(|color| json!({"color": color, "rotation": []})).collect();
        let blocks: Value =
            colors().map(|it| json!([{"color": it, "ends": [], "marked": true}])).collect();
        let multipliers: Value = colors().map(|color| (color, json!([0]))).collect();
        json!({"format": "noncrossing-certificate", "version": 1, "kind": "graph-tours",
            "graph": {"vertices": vertices, "edges": []}, "solution": {"strands": [], "blocks": blocks},
            "claims": {"optimum_at_least": 0, "optimum_proof": {"unit": 1, "multipliers": multipliers}}})
    };
    assert_limit_lies_between(lone_terminals(100), lone_terminals(5600));
}

#[test]
fn long_numbers_may_cross_fewer_boundaries() {
    let strip = |length: u32| {
        let (right, top) = (format!("{length}.5"), format!("0.001{}1", "0".repeat(3000)));
        let corners = json!([["0.5", "0.0001"], [right, "0.0001"], [right, top], ["0.5", top]]);
        let mut strip = tour(json!([corners[0]]), corners);
        strip["claims"] = json!({"r_simple": {"r": 1, "grid": 2048, "origin": [0.5, 0.5], "scale": 1,
            "shift": [1, 1], "scope": "dissection", "crossings_per_portal": 2}});
        strip
    };
    // The 3,000 digits leave 5,263 crossings and tests, and each unit of length takes 4.
    assert_limit_lies_between(strip(1315), strip(1316));
}
