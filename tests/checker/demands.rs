//! The caller's own demands are decided exactly, and no file meets one by saying nothing.

use crate::common::Scratch;
use serde_json::json;

/// The code of the violation, or `valid`.
#[track_caller]
fn outcome(scratch: &Scratch, call: &str) -> String {
    let run = scratch.run(&format!("check --json {call}"));
    let code = run.report()["violation"]["code"].as_str().unwrap_or("valid").to_owned();
    run.exits(i32::from(code != "valid"));
    code
}

#[test]
fn each_demand_is_met_at_its_limit_and_missed_just_below() {
    let scratch = Scratch::new();
    let under = |whole: u32| format!("{whole}.{}", "9".repeat(60));
    for (name, flag, met, missed, code) in [
        ("separation", "kind", "separate", "tours", "kind"),
        ("graph-tours", "kind", "graph-tours", "tours", "kind"),
        ("separation", "length-at-most", "32", &under(31), "length"),
        ("paths", "length-at-most", "20", &under(19), "length"),
        // 12 + 2 + sqrt(5/2)
        (
            "tours",
            "length-at-most",
            "15.58113883008418966599944677222",
            "15.58113883008418966599944677221",
            "length",
        ),
        (
            "graph-trees-with-fractions",
            "length-at-most",
            "59/20",
            "2.94999999999999999999",
            "length",
        ),
        ("patching-adds-exactly-its-claim", "length-at-most", "32", &under(31), "length"),
        ("steiner-reduction", "length-at-most", "6", &under(5), "length"),
        ("max2sat-reduction", "length-at-most", "115031860.087674", "115031860.0876739", "length"),
        ("separation-bound-by-gates", "gap-at-most", "62/153", "0.40522875816993464052287", "gap"),
        ("graph-trees", "gap-at-most", "0.5", "0.49999999999999999999999", "gap"),
        ("patching-adds-exactly-its-claim", "crossings-at-most", "3", "2", "crossings"),
        (
            "patching-adds-exactly-its-claim",
            "added-length-at-most",
            "1/2",
            "0.4999999999999999999999",
            "added-length",
        ),
        ("r-simple-in-a-coarse-grid", "r-at-most", "4", "3", "r-simple"),
    ] {
        scratch.copy(&format!("certs/valid/{name}.json"), "file.json");
        scratch.run(&format!("check file.json --{flag} {met}")).exits(0).says("as demanded");
        assert_eq!(outcome(&scratch, &format!("file.json --{flag} {missed}")), code, "{name}");
    }
}

#[test]
fn a_file_that_has_nothing_to_measure_misses_a_demand() {
    let scratch = Scratch::new();
    scratch
        .copy("certs/valid/tours.json", "tours.json")
        .copy("certs/valid/paths.json", "paths.json");
    for (call, code) in [
        ("tours.json --gap-at-most 1e99", "gap"),
        ("tours.json --crossings-at-most 99", "crossings"),
        ("tours.json --added-length-at-most 99", "added-length"),
        ("tours.json --r-at-most 99", "r-simple"),
        ("paths.json --r-at-most 99", "r-simple"),
        ("tours.json --deny-warnings", "valid"),
    ] {
        assert_eq!(outcome(&scratch, call), code, "{call}");
    }
    let empty = json!({
        "format": "noncrossing-certificate", "version": 1, "kind": "graph-trees",
        "graph": {"vertices": [{"rotation": []}], "edges": []},
        "solution": {"strands": [], "blocks": [[]]},
    });
    scratch.write("empty.json", empty.to_string());
    assert_eq!(outcome(&scratch, "empty.json --length-at-most 1"), "length");
}

#[test]
fn a_bound_that_is_not_positive_proves_no_gap() {
    let scratch = Scratch::new();
    for bound in ["0", "-1"] {
        let pair = json!([{"color": "a", "points": [[0, 0], [3, 4]]}]);
        let file = json!({
            "format": "noncrossing-certificate", "version": 1, "kind": "paths",
            "terminals": pair, "curves": pair,
            "claims": {"optimum_at_least": bound, "optimum_proof": "straight-lines"},
        });
        scratch.write("path.json", file.to_string()).run("check path.json").says("not positive");
        assert_eq!(outcome(&scratch, "path.json --gap-at-most 1e99"), "gap");
    }
}

#[test]
fn a_false_claim_is_not_excused_by_a_demand_that_is_met() {
    let scratch = Scratch::new();
    scratch.copy("certs/invalid/lower-bound--tree-claim-raised.json", "raised.json");
    let report = scratch.run("check raised.json --gap-at-most 9 --all --json").exits(1).report();
    let violations = &report["violations"];
    assert_eq!([&violations[0]["code"], &violations[1]["code"]], ["lower-bound", "gap"]);
}

#[test]
fn a_malformed_demand_is_a_wrong_call() {
    let scratch = Scratch::new();
    scratch.copy("certs/valid/tours.json", "tours.json");
    for (flag, value) in [
        ("--kind", "tour"),
        ("--length-at-most", "NaN"),
        ("--length-at-most", "-1"),
        ("--gap-at-most", "5%"),
        ("--r-at-most", "1/0"),
        ("--threads", "0"),
    ] {
        assert_eq!(
            scratch.run(&format!("check tours.json {flag} {value}")).exits(2).says(flag).stdout,
            ""
        );
    }
}
