//! Formulas and assignments as solvers and benchmark sets write them.

use crate::common::Scratch;
use crate::{read, text};
use noncrossing::{Source, decode, reduce_max2sat};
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
    ] {
        let run =
            Scratch::new().write("f.cnf", formula).run("reduce max2sat f.cnf --unsatisfied 0");
        run.exits(2).says("f.cnf: ").says(words);
    }
}

#[test]
fn the_output_of_solvers_is_read() {
    let formula = read("f", "p cnf 4 2\n1 -2 0\n3 -1 0\n").unwrap();
    for output in [
        "s SATISFIABLE\nv 1 -2\nv 3 -4 0\n",
        "c solver\no 0\ns OPTIMUM FOUND\nv 1010\n",
        "o 1\nv 0100\no 0\nv 1010\ns OPTIMUM FOUND\n",
        "o 1\nv -1 2 -3\no 0\nv 1 -2 3\n",
        "v 10\nv 10\n",
        "v x1 -x2 x3 -x4\n",
        "SAT\n1 -2 3 4 5 0\n",
    ] {
        let reduced = reduce_max2sat(&formula, 0, Some(&Source::new("model", output))).unwrap();
        let decoded = text(decode(&reduced.certificate, None).unwrap().bytes);
        assert_eq!(decoded, "o 0\nv 1 -2 3 -4 0\n", "{output:?}");
    }
    for (output, words) in [
        ("v 1 -2 0\n", "model: variable 3 has no value"),
        ("", "model: variable 1 has no value"),
        ("v 1 -1 2 3\n", "model: line 1: variable 1 is both true and false"),
        ("v 1 two 3\n", "model: line 1: two is not a literal"),
        ("s UNSATISFIABLE\n", "model: line 1: the solver found no assignment"),
    ] {
        let error = reduce_max2sat(&formula, 0, Some(&Source::new("model", output))).unwrap_err();
        assert!(error.to_string().starts_with(words), "{error}");
    }
}
