//! `certify` on what real solvers print: rounded numbers, touching curves and lists of vertices.

use crate::common::{Run, Scratch, project_file};

const CROSS: &str = "x,y,color\n0,0,a\n4,0,a\n2,-2,b\n2,2,b\n";
const SQUARE: &str = "x,y\n0,0\n4,0\n4,3\n0,3\n";

fn certify(problem: &str, instance: &str, curves: &str, flags: &str) -> Run {
    let scratch = Scratch::new();
    scratch.write("instance", instance).write("curves", curves);
    let run = scratch.run(&format!("certify {problem} instance curves -o out.json --json {flags}"));
    assert_eq!(scratch.path("out.json").exists(), matches!(run.code, Some(0 | 3)), "{run:?}");
    if scratch.path("out.json").exists() && !flags.contains("--x") {
        scratch.run("check out.json --instance instance").exits(0);
    }
    run
}

#[track_caller]
fn assert_length(run: Run, length: f64) {
    let found = run.exits(0).report()["length"].as_f64().unwrap();
    assert!((found - length).abs() <= 1e-7 * length, "{found}");
}

fn file(name: &str) -> String {
    std::fs::read_to_string(project_file(&format!("tests/checker/rounded/{name}"))).unwrap()
}

#[test]
fn a_rounded_tour_is_told_the_snap_that_mends_it() {
    for (points, curves, distance, snap, moved) in [
        ("points.csv", "shapely.wkt", "7.1e-17", "1e-16", 3),
        ("points.csv", "gdal.geojson", "6.2e-16", "1e-15", 6),
        ("savetxt.txt", "four_decimals.wkt", "3.5e-15", "1e-14", 6),
    ] {
        let run = |flags: &str| certify("tours", &file(points), &file(curves), flags);
        let report = run("").exits(1).says(distance).says(&format!("--snap {snap} the")).report();
        assert_eq!(report["violation"]["code"], "uncovered");
        assert!(report["hint"].as_str().unwrap().contains("--snap"));
        run("--snap 1e-30").exits(1).says(&format!("--snap {snap} the"));
        assert_eq!(run(&format!("--snap {snap}")).exits(0).report()["snapped"], moved);
    }
}

#[test]
fn a_snap_reaches_exactly_as_far_as_it_says() {
    let tour = "POLYGON ((0 0, 4.03 0.04, 4 3, 0 3))";
    assert_eq!(certify("tours", SQUARE, tour, "--snap 0.05").exits(0).report()["snapped"], 1);
    certify("tours", SQUARE, tour, "--snap 0.0499999").exits(1).says("onto a terminal: 0");
    assert_length(certify("tours", SQUARE, tour, "--snap 1000"), 14.0);
    certify("tours", SQUARE, tour, "--snap -1").exits(2).says("--snap must be");
}

#[test]
fn a_hint_names_only_flags_that_help() {
    let around = "MULTILINESTRING ((0 0, 4 0), (2 -2, 4 0, 2 2))";
    let touching = certify("paths", CROSS, around, "").exits(1).says("with --touching");
    assert!(!touching.stderr.contains("--snap"));
    let rounded = "MULTILINESTRING ((0 0, 4 0), (2 -2, 3.9999999 0, 2 2))";
    certify("paths", CROSS, rounded, "").exits(1).says("--snap 1e-6 --touching");
    certify("paths", CROSS, rounded, "--touching").exits(1).says("--snap 1e-6 --touching");
    let crossing = certify("paths", CROSS, "MULTILINESTRING ((0 0, 4 0), (2 -2, 2 2))", "");
    assert!(!crossing.exits(1).stderr.contains("--"));
    let both = "POLYGON ((0 0, 4 3, 4 0.0000001, 0 3))";
    assert!(!certify("tours", SQUARE, both, "").exits(1).stderr.contains("are valid"));
    let short = "POLYGON ((0 0.0000001, 4 0, 4 3))";
    certify("tours", SQUARE, short, "").exits(1).says("other faults remain");
}

#[test]
fn touching_curves_are_pulled_apart() {
    let line = "x,y,color\n0,0,a\n1,0,b\n2,0,a\n3,0,b\n";
    let nested = "x,y,color\n0,0,a\n4,0,b\n0,3,c\n";
    for (problem, instance, curves, length) in [
        ("paths", CROSS, "MULTILINESTRING ((0 0, 4 0), (2 -2, 2 0, 4 0, 2 0, 2 2))", 12.0),
        ("paths", line, "MULTILINESTRING ((0 0, 2 0), (3 0, 1 0))", 4.0),
        ("tours", line, "MULTILINESTRING ((3 0, 1 0), (0 0, 2 0))", 8.0),
        ("tours", line, "MULTILINESTRING ((0 0, 3 0), (0 0, 3 0))", 12.0),
        (
            "tours",
            "x,y,color\n0,0,a\n1,1,b\n2,2,a\n",
            "x,y,color\n0,0,a\n2,2,a\n1,1,b",
            32f64.sqrt(),
        ),
        ("tours", SQUARE, "POLYGON ((0 0, 4 0, 4 3, 4 0, 0 0, 0 3, 0 0))", 20.0),
        ("separate", line, "LINESTRING (0 0, 2 0)", 4.0),
        ("separate", nested, "MULTILINESTRING ((0 0, 0 0), (0 0, 4 0))", 8.0),
        ("separate", nested, "MULTILINESTRING ((0 0, 4 0, 0 3), (0 3, 4 0, 0 0))", 24.0),
    ] {
        certify(problem, instance, curves, "").exits(1).says("--touching");
        assert_length(certify(problem, instance, curves, "--touching"), length);
    }
}

#[test]
fn a_real_crossing_is_named_and_not_the_first_touch() {
    for (problem, instance, curves, point) in [
        ("paths", CROSS, "MULTILINESTRING ((0 0, 4 0), (2 -2, 0 0, 1 -1, 3 1, 2 2))", ["2", "0"]),
        ("paths", CROSS, "MULTILINESTRING ((0 0, 3 0, 4 0), (2 -2, 3 0, 2 2))", ["3", "0"]),
        ("tours", SQUARE, "POLYGON ((0 0, 2 1, 4 3, 4 0, 2 1, 0 3))", ["2", "1"]),
    ] {
        let report = certify(problem, instance, curves, "--touching --all")
            .exits(1)
            .says("crosses")
            .report();
        assert_eq!(report["violation"]["code"], "intersection");
        assert_eq!(report["violation"]["point"], serde_json::json!(point));
        assert_eq!(report["violations"].as_array().unwrap().len(), 1);
    }
    let along = "MULTILINESTRING ((0 0, 4 0), (2 -2, 1 0, 3 0, 2 2))";
    certify("paths", CROSS, along, "--touching").exits(1).says("in any order");
    let twice = "POLYGON ((0 0, 4 0, 4 3, 0 3, 0 0, 4 0, 4 3, 0 3))";
    certify("tours", SQUARE, twice, "--touching").exits(1).says("in any order");
}

#[test]
fn touching_excuses_no_other_fault() {
    certify("tours", SQUARE, "LINESTRING (0 0, 4 0, 4 3, 4 0)", "--touching")
        .exits(1)
        .says("(0, 3) is not");
    let apart = "x,y,color\n0,0,a\n1,0,b\n2,0,a\n3,0,a\n3,1,b\n";
    certify("separate", apart, "LINESTRING (0 0, 2 0)", "--touching")
        .exits(1)
        .says("not-separated");
    let swapped = "x,y,color\n0,0,b\n4,0,b\n2,-2,a\n4,0,a\n2,2,a\n";
    certify("paths", CROSS, swapped, "--touching").exits(1).says("uncovered");
}

#[test]
fn vertex_lists_are_read_in_every_spelling() {
    let nested = "x,y,color\n5,5,red\n3,3,green\n0,0,blue\n";
    let rows = |row: &dyn Fn(usize, usize, u8, u8) -> String| -> String {
        let rings = [[(2, 2), (8, 2), (8, 8), (2, 8)], [(4, 4), (4, 6), (6, 6), (6, 4)]];
        (0..8)
            .map(|at| (at / 4, at % 4))
            .map(|(c, v)| row(c, v, rings[c][v].0, rings[c][v].1))
            .collect()
    };
    for curves in [
        format!("x,y,color\n{}", rows(&|c, _, x, y| format!("{x},{y},{}\n", ["green", "red"][c]))),
        format!(
            ",fence,order,X,Y\n{}",
            rows(&|c, v, x, y| format!("{},{c},{v},{x},{y}\n", 4 * c + v))
        ),
        format!("# x y\n{}", rows(&|_, v, x, y| format!("{x}.0e+00 {y}\n{}", &"\n"[..v / 3]))),
        format!("id,x,y\n{}", rows(&|c, _, x, y| format!("{c},{x},{y}\n"))),
        rows(&|c, _, x, y| format!("{x},0;{y},0;{c}\r\n")),
    ] {
        assert_length(certify("separate", nested, &curves, ""), 32.0);
    }
    certify("paths", CROSS, "x,y,color\n0,0,a\n2,2,b\n4,0,a\n5,0,b\n2,-2,b\n", "")
        .exits(0)
        .says("though they are apart");
    // The first number counts the others, as in Concorde's format.
    assert_length(certify("tours", "x,y\n5,0\n1,0\n1,3\n", "5 0\n1 0\n1 3\n", ""), 12.0);
    let named = "a,b,c\n0,0,7\n4,0,8\n4,3,9\n";
    assert_length(
        certify("tours", named, "b,a\n0,0\n0,4\n3,4\n", "--x a --y b --color none"),
        12.0,
    );
    assert_length(
        certify("tours", named, "x,y\n0,0\n4,0\n4,3\n", "--x a --y b --color none"),
        12.0,
    );
}

#[test]
fn a_faulty_vertex_list_is_refused() {
    for (curves, words) in [
        ("x,y\n0,0\n4,\n4,0\n4,3\n0,3\n", "line 3, column \"y\""),
        ("x,y,color\n0,0,a\n4,0,\n4,3,a\n0,3,a\n", "line 3: column \"color\" is empty"),
        ("x,y,order\n0,0,0\n4,0,2\n4,3,1\n0,3,3\n", "line 4: column \"order\" falls"),
        ("no solution found\n", "holds no curves"),
    ] {
        certify("tours", SQUARE, curves, "").exits(2).says("curves: ").says(words);
    }
}

#[test]
fn a_bound_tells_the_gap_and_leaves_the_solution_alone() {
    let (best, detour) = ("POLYGON ((0 0, 4 0, 4 3, 0 3))", "POLYGON ((0 0, 4 0, 4 3, 4 6, 0 3))");
    assert!(certify("tours", SQUARE, best, "").exits(0).report()["gap"].is_null());
    assert!(
        certify("tours", SQUARE, best, "--epsilon 1e-5").exits(0).report()["gap"].as_f64()
            < Some(1e-5)
    );
    for (flags, code) in
        [("--bound", 0), ("--time-limit 60", 0), ("--epsilon 0.3", 0), ("--epsilon 0.2", 3)]
    {
        let report = certify("tours", SQUARE, detour, flags).exits(code).report();
        assert_eq!(report["length"], 18.0);
        assert!((0.285..0.3).contains(&report["gap"].as_f64().unwrap()), "{report}");
    }
    let paths = "MULTILINESTRING ((0 0, 4 0), (2 -2, 5 -2, 5 2, 2 2))";
    assert_eq!(certify("paths", CROSS, paths, "--bound").exits(0).report()["lower_bound"], 8.0);
    certify("tours", SQUARE, "POLYGON ((0 0, 4 0, 4 3))", "--epsilon 0.1").exits(1);
    let three = "x,y,color\n0,0,a\n1,0,a\n0,1,b\n1,1,b\n0,2,c\n1,2,c\n";
    let report = certify("tours", three, three, "--touching --epsilon 1e-6").exits(0).report();
    assert!((5.999_999..=6.0).contains(&report["lower_bound"].as_f64().unwrap()), "{report}");
}
