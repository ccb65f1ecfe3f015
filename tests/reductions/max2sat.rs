//! Max-2SAT as weighted noncrossing paths.

use crate::common::Scratch;
use crate::{code, read, report, text};
use fastrand::Rng;
use noncrossing::{ErrorKind, Source, check, decode, reduce_max2sat};
use serde_json::{Value, json};

const CONTRADICTION: &str = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";

/// 256 times a decimal.
fn in_256ths(number: &Value) -> u128 {
    let (whole, fraction) =
        number.as_str().unwrap().split_once('.').unwrap_or((number.as_str().unwrap(), ""));
    format!("{whole}{fraction:0<8}").parse::<u128>().unwrap() * 256 / 100_000_000
}

#[test]
fn sizes_weights_and_thresholds_have_their_known_values() {
    let four = ([48, 64, 16, 4], "189439415", [4665872894089, 4665872894105]);
    for (formula, (counts, heaviest, thresholds)) in [
        ("p cnf 2 1\n1 2 0", ([12, 16, 4, 1], "4751318", [29448156190, 29448156206])),
        (CONTRADICTION, four),
        ("p cnf 2 3\n1 0\n-1 -1 0\n2 -2 0", four),
        (
            "p cnf 3 2\n1 -3 0\n-2 3 0",
            ([36, 47, 12, 2], "62627301", [1157761079374, 1157761079391]),
        ),
        (
            "h 1 2 0\n3 -1 0\n5 -2 0",
            ([90, 116, 28, 5], "3123088254", [144082499821137, 144082499821153]),
        ),
        ("p cnf 0 0", ([0; 4], "11", [8, 8])),
    ] {
        for (bound, threshold) in (0..).zip(thresholds) {
            let found =
                report(&reduce_max2sat(&read("f", formula).unwrap(), bound, None).unwrap().verdict);
            assert_eq!(found["pairs_by_level"], json!(counts), "{formula}");
            assert_eq!(found["weights_by_level"][0], heaviest, "{formula}");
            assert_eq!(in_256ths(&found["threshold"]), threshold, "{formula}");
        }
    }
}

#[test]
fn alpha_and_the_clearance_have_their_known_values() {
    let model = Source::new("model", "v 1 2");
    let built = |formula| {
        text(Some(
            reduce_max2sat(&read("f", formula).unwrap(), 9, Some(&model)).unwrap().certificate,
        ))
    };
    // 13/4 + 61/128, 1 + 2^-28, and 13/4 + 3897/8192.
    assert!(built("p cnf 2 1\n1 2 0").contains(r#"["3.7265625","-3.5"]"#));
    assert!(built("p cnf 2 1\n1 2 0").contains(r#""268435457/268435456"]"#));
    assert!(built("h 1 2 0\n3 -1 0\n5 -2 0").contains(r#"["3.7257080078125","-3.5"]"#));
}

/// The weight, or none for a hard clause, and the literals.
type Clause = (Option<u128>, Vec<i32>);

fn random_clause(rng: &mut Rng, variables: i32) -> Clause {
    let weight = [None, Some(0), Some(1), Some(1), Some(2), Some(7), Some(1 << 62)][rng.usize(..7)];
    let size = [0, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2][rng.usize(..12)];
    (weight, (0..size).map(|_| rng.i32(1..=variables) * if rng.bool() { 1 } else { -1 }).collect())
}

#[test]
fn a_witness_fits_the_threshold_exactly_when_its_assignment_meets_the_bound() {
    let (rng, mut outcomes) = (&mut Rng::with_seed(6), [0, 0]);
    for _ in 0..40 {
        let variables = rng.i32(1..=4);
        let clauses: Vec<Clause> =
            (0..rng.usize(1..=4)).map(|_| random_clause(rng, variables)).collect();
        let line = |(weight, literals): &Clause| {
            let literals: String = literals.iter().map(|literal| format!("{literal} ")).collect();
            format!("{} {literals}0\n", weight.map_or("h".into(), |weight| weight.to_string()))
        };
        let file: String = clauses.iter().map(line).collect();
        let formula = read("f.wcnf", &file).unwrap();
        for bits in 0..1 << variables {
            let holds = |literal: &i32| (bits >> (literal.abs() - 1) & 1 == 1) == (*literal > 0);
            let failed = clauses.iter().filter(|(_, literals)| !literals.iter().any(holds));
            let cost: Option<u128> = failed.map(|(weight, _)| *weight).sum();
            let values: String =
                (1..=variables).map(|it| if holds(&it) { '1' } else { '0' }).collect();
            let model = Source::new("model", format!("v {values}"));
            let bounds =
                cost.map_or([None, Some(u128::MAX)], |cost| [cost.checked_sub(1), Some(cost)]);
            for bound in bounds.into_iter().flatten() {
                let verdict = reduce_max2sat(&formula, bound, Some(&model)).unwrap().verdict;
                let fits = cost.is_some_and(|cost| cost <= bound);
                assert_eq!(
                    code(&verdict),
                    if fits { "valid" } else { "length" },
                    "{file}{values} {bound}"
                );
                assert!(!fits || report(&verdict)["unsatisfied"] == bound.to_string().as_str());
                outcomes[usize::from(fits)] += 1;
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 100), "{outcomes:?}");
}

#[test]
fn a_certificate_is_compared_with_a_formula_in_any_order_or_with_its_pairs() {
    let scratch = Scratch::new();
    scratch
        .write("f.cnf", "p cnf 3 2\n1 -3 0\n-2 3 0\n")
        .write("same.cnf", "p cnf 3 2\n3 -2 0\n1 -3 0\n");
    scratch
        .write("other.cnf", "p cnf 3 2\n1 -3 0\n2 3 0\n")
        .write("other.csv", "x,y,color\n0,0,a\n1,1,a\n");
    scratch.run("reduce max2sat f.cnf --unsatisfied 0 -o c.json").exits(0).says("not established");
    for file in ["pairs.csv", "pairs.geojson"] {
        scratch.run(&format!("export c.json -o {file}")).exits(0);
        scratch.run(&format!("check c.json --instance {file}")).exits(0);
    }
    scratch.run("check c.json --instance same.cnf").exits(0);
    scratch.run("check c.json --instance other.cnf").exits(1).says("instance-mismatch");
    scratch.run("check c.json --instance other.csv").exits(1).says("instance-mismatch");
    scratch.run("export c.json -o graph.graphml").exits(2).says(".csv or .geojson");
    scratch.run("decode c.json").exits(2).says("no witness");
}

#[test]
fn huge_weights_are_exported_exactly() {
    let scratch = Scratch::new();
    scratch.write("f.wcnf", "9223372036854775807 1 2 0\n1 -1 2 0\n");
    scratch.run("reduce max2sat f.wcnf --unsatisfied 0 -o c.json").exits(0);
    scratch.run("export c.json -o pairs.csv").exits(0);
    assert!(!scratch.read("pairs.csv").contains('/'));
    scratch.run("check c.json --instance pairs.csv").exits(0);
}

#[test]
fn an_assignment_that_misses_the_threshold_is_exit_1_and_writes_nothing() {
    let scratch = Scratch::new();
    scratch.write("f.cnf", CONTRADICTION).write("model", "v 1 2 0\n");
    let reduce = |bound| {
        scratch.run(&format!(
            "reduce max2sat f.cnf --unsatisfied {bound} --assignment model -o c.json"
        ))
    };
    reduce(-1).exits(2).says("whole number");
    reduce(0).exits(1).says("leaves weight 1 unsatisfied");
    assert!(!scratch.path("c.json").exists());
    reduce(1).exits(0);
    scratch.run("reduce max2sat f.cnf --unsatisfied 1 -o f.cnf").exits(2).says("overwrite");
}

#[test]
fn the_solver_closes_the_loop() {
    let scratch = Scratch::new();
    scratch.write("f.cnf", "p cnf 2 1\n1 -2 0\n");
    // Every assignment meets this bound, so the solver only has to get all the chains right.
    scratch.run("reduce max2sat f.cnf --unsatisfied 1 -o c.json").exits(0);
    scratch.run("export c.json -o pairs.csv").exits(0);
    scratch.run("solve paths pairs.csv -o paths.json --picture paths.wkt").exits(0);
    scratch.run("draw paths.json -o paths.geojson").exits(0);
    for solution in ["paths.json", "paths.wkt", "paths.geojson"] {
        let model = scratch.run(&format!("decode c.json {solution}")).exits(0).stdout;
        assert!(
            ["o 0\nv 1 2 0\n", "o 0\nv 1 -2 0\n", "o 0\nv -1 -2 0\n", "o 1\nv -1 2 0\n"]
                .contains(&&*model),
            "{model}"
        );
    }
    scratch.write("few.wkt", "LINESTRING (0.90625 -1, 0.90625 1)");
    assert_eq!(scratch.run("decode c.json few.wkt").exits(1).says("uncovered").stdout, "");
}

#[test]
fn paths_that_miss_the_threshold_are_decoded_all_the_same() {
    let formula = read("f", "p cnf 2 1\n1 2 0").unwrap();
    let reduced = reduce_max2sat(&formula, 0, Some(&Source::new("model", "v -1 -2"))).unwrap();
    let decoded = decode(&reduced.certificate, None).unwrap();
    assert_eq!(
        (code(&decoded.verdict), text(decoded.bytes.clone()).as_str()),
        ("length", "o 1\nv -1 -2 0\n")
    );
}

#[test]
fn size_is_tested_before_anything_is_built() {
    let clauses: String = (1..20_000).map(|it| format!("{it} {} 0\n", it + 1)).collect();
    let error = reduce_max2sat(&read("f.cnf", &clauses).unwrap(), 0, None).unwrap_err();
    assert!(
        error.kind() == ErrorKind::Limit && error.to_string().contains("4799939991 pairs"),
        "{error}"
    );

    let small = reduce_max2sat(&read("f", "p cnf 0 0").unwrap(), 0, None).unwrap().certificate;
    let mut file: Value = serde_json::from_slice(&small).unwrap();
    let clauses: Vec<_> = (1..20_000).map(|it| json!({"literals": [it, it + 1]})).collect();
    file["formula"] = json!({"variables": 20_000, "clauses": clauses});
    assert_eq!(code(&check(file.to_string().as_bytes(), None).unwrap()), "not-the-image");
}
