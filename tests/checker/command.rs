//! `noncrossing check`: its reports and exit codes.

use crate::common::Scratch;
use serde_json::{Value, json};

const TRIANGLES: &str = r#"{"format": "noncrossing-certificate", "version": 1, "kind": "tours",
  "terminals": [{"color": "red", "points": [["0", "0"], ["4", "0"], ["0", "3"]]},
                {"color": "blue", "points": [["1", "1"], ["3/2", "1"]]}],
  "curves": [{"color": "red", "points": [["0", "0"], ["4", "0"], ["0", "3"]]},
             {"color": "blue", "points": [["0.5", "1"], ["2", "1"], ["0.5", "0.5"]]}],
  "claims": {"length_at_most": "15.5812"}}"#;

const POINTS: &str = "x,y,color\n1.5,1,blue\n0,3,red\n0,0,red\n4e0,0,red\n1,1,blue\n0,0,red\n";

fn folder() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("good.json", TRIANGLES).write("points.csv", POINTS);
    scratch.write("crossing.json", TRIANGLES.replace(r#"["2", "1"]"#, r#"["3", "1"]"#));
    scratch.write("broken.json", &TRIANGLES[..200]);
    scratch
}

#[test]
fn a_verdict_restates_what_was_proved() {
    let run = folder().run("check good.json").exits(0);
    assert_eq!(
        run.stdout,
        "good.json: valid tours, length 15.58113883008\n  \
         2 closed curves of 6 segments: simple and disjoint\n  \
         5 terminals of 2 colours: each lies on the one curve of its colour\n  \
         the total length is at most 15.5812\n"
    );
    assert_eq!(run.stderr, "");
}

#[test]
fn a_violation_names_the_segments_and_the_exact_point() {
    let scratch = folder();
    let words = r#"segment 1 of curve 0 ("red") meets segment 0 of curve 1 ("blue") at (8/3, 1)"#;
    scratch.run("check crossing.json").exits(1).says("INVALID tours").says(words);
    let report = scratch.run("check crossing.json --json").exits(1).report();
    assert_eq!((&report["valid"], &report["kind"]), (&json!(false), &json!("tours")));
    assert_eq!(report["violation"]["code"], "intersection");
    assert_eq!(report["violation"]["point"], json!(["8/3", "1"]));
}

#[test]
fn json_has_null_where_no_bound_is_claimed() {
    let report = folder().run("check good.json --json").exits(0).report();
    assert_eq!((&report["valid"], &report["length"]), (&json!(true), &json!(15.58113883008)));
    assert_eq!([report.get("lower_bound"), report.get("gap")], [Some(&Value::Null); 2]);
}

#[test]
fn many_files_get_a_line_each_and_the_worst_exit_code() {
    let scratch = folder();
    scratch.run("check good.json good.json").exits(0);
    scratch.run("check crossing.json good.json").exits(1).says("good.json: valid");
    let files = ["broken.json", "crossing.json", "missing.json", "good.json"];
    let run = scratch.run(&format!("check --json {}", files.join(" "))).exits(2);
    let lines: Vec<Value> = run.stdout.lines().map(|line| line.parse().unwrap()).collect();
    let column = |key| lines.iter().map(|line| line[key].clone()).collect::<Vec<_>>();
    assert_eq!(column("file"), files);
    assert_eq!(column("valid"), [false, false, false, true]);
    assert!(run.stderr.contains("broken.json") && run.stderr.contains("missing.json"));
}

#[test]
fn a_wrong_call_or_an_unreadable_file_is_exit_2() {
    let scratch = folder();
    scratch.write("empty.json", "").write("binary.json", [0xff, 0xfe, 0]);
    for call in ["", "empty.json", "binary.json", "points.csv", ".", "- -", "good.json --what"] {
        let run = scratch.run(&format!("check {call}")).exits(2).says("error");
        assert_eq!(run.stdout, "");
    }
}

#[test]
fn standard_input_may_hold_the_certificate_or_the_instance() {
    let scratch = folder();
    scratch.run_with_input("check -", format!("\u{feff}{TRIANGLES}")).exits(0);
    scratch.run_with_input("check - - -", TRIANGLES).exits(2).says("only once");
    #[cfg(feature = "full")]
    scratch.run_with_input("check good.json --instance -", POINTS).exits(0);
}

#[test]
#[cfg(feature = "full")]
fn the_instance_is_compared_as_coloured_sets() {
    let scratch = folder();
    scratch.run("check good.json --instance points.csv").exits(0).says("the one given");
    for (from, to, words) in [
        ("1,1,blue\n", "", "terminal (1, 1) of the certificate"),
        ("1,1,blue\n", "1,1,blue\n2,1,blue\n", "terminal (2, 1) of the instance"),
        ("1,1,blue", "1,1,red", "terminal (1, 1)"),
        ("1.5,", "1.5000000000000000000000001,", "1.5000000000000000000000001"),
        ("blue", "green", "the colour \"green\""),
    ] {
        scratch.write("other.csv", POINTS.replace(from, to));
        let run = scratch.run("check good.json --instance other.csv");
        run.exits(1).says("instance-mismatch").says(words);
    }
    scratch.run("check good.json --instance missing.csv").exits(2).says("missing.csv");
}

#[test]
#[cfg(feature = "full")]
fn the_weights_are_part_of_the_instance() {
    let scratch = Scratch::new();
    let certificate = json!({
        "format": "noncrossing-certificate", "version": 1, "kind": "paths",
        "terminals": [{"color": "a", "weight": 2, "points": [[0, 0], [3, 4]]}],
        "curves": [{"color": "a", "points": [[3, 4], [0, 0]]}],
    });
    scratch.write("path.json", certificate.to_string());
    let pair = |weight| format!("x,y,color,weight\n0,0,a,{weight}\n3,4,a,{weight}\n");
    scratch.run_with_input("check path.json --instance -", pair(2)).exits(0).says("length 10");
    scratch.run_with_input("check path.json --instance -", pair(3)).exits(1).says("weighs 3");
}
