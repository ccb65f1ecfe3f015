//! Formulas as libraries and benchmark sets write them.

use crate::common::Scratch;
use crate::{read, run_on_files};
use noncrossing::{ReadOptions, Source, read_instance, reduce_max2sat};
use serde_json::{Value, json};

fn clauses(name: &str, formula: &str) -> Value {
    let reduced = reduce_max2sat(&read(name, formula).unwrap(), 0, None).unwrap();
    serde_json::from_slice::<Value>(&reduced.certificate).unwrap()["formula"]["clauses"].take()
}

#[test]
fn the_layouts_of_cnf_read_alike() {
    let expected = json!([{"literals": [1, -2]}, {"literals": [2]}]);
    for (name, formula) in [
        ("f", "p cnf 2 2\n1 -2 0\n2 0\n"),
        ("f", "\u{feff}c about\r\nc{\r\n\r\np  cnf  2\t2 \r\n 1 -2  0 c why\r\n2 0"),
        ("f", "p cnf 2 2\n1\n-2 0 2\n0\n"),
        ("f", "p cnf 2 2\n1 -2 0\n2 0\n%\n0\n"),
        ("f.cnf", "1 -2 0\n2 0\n"),
        ("f.dimacs", "1 -2 0\n2 0\n"),
        ("f", "%\n% about\n%\nP CNF 2 2\n1 -2 0 % why\n%\n2 0\n"),
        ("f", "# a\n// b\n; c\n* d\nC e\n/* f */\np cnf 2 2 # g\n1 -2 0# h\n2 0 // i\n"),
        ("f.cnf", "%\n1 -2 0\n2 0\n"),
        ("f", "p cnf+ 2 2\n1 -2 0\n2 0\n"),
    ] {
        assert_eq!(clauses(name, formula), expected, "{formula:?}");
    }
}

#[test]
fn both_dialects_of_wcnf_read_alike() {
    let soft = json!({"literals": [-1], "weight": "18446744073709551615"});
    let expected = json!([{"literals": [1, 2], "hard": true}, soft]);
    let old =
        "p wcnf 2 2 18446744073709551616\n18446744073709551616 1 2 0\n18446744073709551615 -1 0";
    assert_eq!(clauses("f", old), expected);
    assert_eq!(clauses("f", "c new\nh 1 2 0\n18446744073709551615 -1 0\n"), expected);
    let all_soft = json!([{"literals": [1, 2], "weight": "9"}]);
    assert_eq!(clauses("f", "p wcnf 2 1\n9 1 2 0\n"), all_soft);
    assert_eq!(clauses("f.wcnf", "9 1 2 0\n"), all_soft);
}

#[test]
fn a_bad_formula_is_refused_with_its_place() {
    for (formula, words) in [
        ("p cnf 3 1\n1 2 3 0\n", "line 2: the clause has 3 variables"),
        ("p cnf 2 1\n1 3 0\n", "line 2: the literal 3 is not among the 2 variables"),
        ("p cnf 2 1\n1 -9223372036854775808 0\n", "line 2: the literal"),
        ("p cnf 2 2\n1 2 0\n", "announces 2 clauses, but the file has 1"),
        ("p cnf 2 1\n1 2\n", "lacks its closing 0"),
        ("p cnf 2 1\n1 x 0\n", "line 2: x is not a literal"),
        ("p cnf two 1\n", "line 1: expected `p cnf"),
        ("p cnf 2 1\np cnf 2 1\n", "line 2: a file has one `p` line"),
        ("p wcnf 2 1\n1.5 1 2 0\n", "line 2: the weight is 1.5"),
        ("p wcnf 2 1\n-1 1 2 0\n", "line 2: the weight is -1"),
        ("p wcnf 2 1\n1e50 1 2 0\n", "limit of 128 bits"),
        ("", "empty"),
        ("p cnf 2 1\n1 2 0\n2 0\n", "announces 1 clauses, but the file has 2"),
        ("p cnf+ 3 2\n1 2 0\n1 2 3 <= 1\n", "line 3: this is a cardinality"),
        ("p wcnf+ 3 2 9\n1 2 0\n9 1 2 3 >= 1\n", "line 3: this is a cardinality"),
        ("h 1 2 3 <= 1\n", "line 1: this is a cardinality"),
        ("p cnf 2 1\nx1 -2 0\n", "line 2: this is an XOR"),
        ("x 1 2 0\n", "line 1: this is an XOR"),
        ("p cnf 2 1\na 1 0\ne 2 0\n1 2 0\n", "line 2: this is a quantifier"),
        ("p cnf 2 2\n1 2 0\n%\n0\n", "announces 2 clauses, but the file has 1"),
        ("p dnf 2 1\n1 2 0\n", "line 1: expected `p cnf"),
        ("p\n", "line 1: expected `p cnf"),
        ("s SATISFIABLE\nv 1 2 0\n", "line 1: this is a solver's output"),
    ] {
        let run =
            Scratch::new().write("f.cnf", formula).run("reduce max2sat f.cnf --unsatisfied 0");
        run.exits(2).says("f.cnf: ").says(words);
    }
}

#[test]
fn a_name_picks_the_dialect_only_with_a_note() {
    for (files, [by_name, other], unsatisfied) in [
        ("pysat_wcnf_named.cnf --assignment model_12.txt", ["cnf", "wcnf"], [0, 1]),
        ("headerless.dimacs --assignment model_123.txt", ["cnf", "wcnf"], [0, 1]),
    ] {
        let run = |flags| run_on_files(&format!("reduce max2sat {files} --unsatisfied 0 {flags}"));
        run(String::new()).exits(0).says("no `p` line").says(&format!("--dialect {other}"));
        for (dialect, exit) in [by_name, other].into_iter().zip(unsatisfied) {
            let run = run(format!("--dialect {dialect}")).exits(exit);
            assert!(!run.stderr.contains("--dialect"), "{run:?}");
        }
    }
    let run = "reduce max2sat pysat_wcnf_named.cnf --assignment model_12.txt --dialect wcnf";
    let report = run_on_files(&format!("{run} --unsatisfied 1 --json")).exits(0).report();
    assert_eq!(report["unsatisfied"], "1");
}

#[test]
fn the_content_picks_the_dialect_where_it_can() {
    let notes = |name, formula| {
        read_instance(&Source::new(name, formula), &ReadOptions::default()).unwrap().notes.concat()
    };
    for (name, formula, is_weighted, note) in [
        ("f", "c\nc a\n1 2 0\n-1 2 0\n", false, ""),
        ("f.cnf", "1 2 0\nh 2 0\n", true, ""),
        ("f.cnf", "p wcnf 2 1\n1 2 0\n", true, ""),
        ("f.wcnf", "p cnf 2 1\n1 2 0\n", false, ""),
        ("f.wcnf", "3 1 2 0\n", true, ""),
        ("f.wcnf", "1 2 0\n", true, "--dialect cnf"),
        ("f.wcnf", "-1 2 0\n", false, "--dialect wcnf"),
        ("f.cnf", "3 1 2 0\n", true, "--dialect cnf"),
        ("f", "c a\n1 2 0\n", true, "--dialect cnf"),
        ("f.cnf", "1\n-2 0\n", false, "no 0 ends line 1"),
        ("f.cnf", "-1 2 0\n%\n0\n1 0\n", false, "passed over line 4"),
    ] {
        assert_eq!(clauses(name, formula)[0]["weight"].is_string(), is_weighted, "{formula:?}");
        let notes = notes(name, formula);
        assert!(
            notes.contains(note) && notes.is_empty() == note.is_empty(),
            "{formula:?}: {notes}"
        );
    }
    let run = run_on_files("reduce max2sat f.cnf --unsatisfied 0 --dialect wcnf");
    run.exits(0).says("--dialect has no effect");
}
