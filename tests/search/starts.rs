//! `solve --start`.

use crate::common::Scratch;
use crate::touching::{TASKS, hurried, is_no_longer, random_instance, snapped};
use fastrand::Rng;
use noncrossing::{Source, solve, solve_from};

#[test]
fn the_result_is_never_longer_than_the_start() {
    for seed in 0..150 {
        let task = TASKS[seed as usize % 3];
        let instance = random_instance(task, &mut Rng::with_seed(seed));
        let first = solve(task, &instance, &hurried(seed)).unwrap();
        let before = first.verdict().length().unwrap();
        for start in [snapped(first.certificate()), Source::new("first.json", first.certificate())]
        {
            let second = solve_from(task, &instance, &start, &hurried(seed + 1)).unwrap();
            let after = second.verdict().length().unwrap();
            assert!(is_no_longer(after, before), "seed {seed}: {before} {after}");
        }
    }
}

#[test]
fn a_long_tour_of_one_colour_is_kicked_on() {
    let scratch = Scratch::new();
    // Two rows, visited in a zigzag; the shortest tour goes round them.
    let rows: String = (0..120).map(|at| format!("{},{}\n", at / 2, at % 2)).collect();
    scratch.write("points.csv", format!("x,y\n{rows}"));
    scratch.write("start.csv", format!("x,y\n{rows}59,5\n-1,5\n"));
    let run = scratch.run("solve tours points.csv --start start.csv --json");
    assert_eq!(run.exits(0).report()["length"], 120.0);
}

/// Ten points whose shortest tour has the length 18, and a tour that zigzags.
fn ladder() -> Scratch {
    let scratch = Scratch::new();
    let rows: String = (0..10).map(|at| format!("{},{}\n", 2 * (at / 2), at % 2)).collect();
    scratch.write("points.csv", format!("x,y\n{rows}"));
    scratch.write("start.csv", format!("x,y\n{rows}8,5\n-1,5\n"));
    scratch
}

#[test]
fn a_poor_start_is_improved() {
    let scratch = ladder();
    let report = scratch.run("solve tours points.csv --start start.csv --json").exits(0).report();
    assert_eq!(report["length"], 18.0);
}

#[test]
fn a_start_is_pulled_taut_even_without_time() {
    let scratch = Scratch::new();
    scratch.write("pairs.csv", "x,y,color\n0,0,a\n8,0,a\n4,-3,b\n4,3,b\n");
    scratch.write("start.wkt", "MULTILINESTRING ((0 0, 0 9, 9 9, 8 0), (4 3, 5 0, 4 -3.00000001))");
    let run = scratch.run("solve paths pairs.csv --start start.wkt --time-limit 0 --json");
    let length = run.exits(0).says("moved onto a terminal: 1").report()["length"].as_f64().unwrap();
    assert!((length - 16.0).abs() < 1e-6, "{length}");
}

#[test]
fn a_start_that_is_no_solution_is_refused() {
    let scratch = ladder();
    scratch.write("short.wkt", "POLYGON ((0 0, 8 0, 8 1))");
    scratch
        .run("solve tours points.csv --start short.wkt")
        .exits(2)
        .says("short.wkt: it is not a solution");
    scratch.run("solve tours points.csv --start start.csv -o start.csv").exits(2);
    scratch
        .run("solve tours points.csv --start start.csv --method scheme")
        .exits(2)
        .says("--start");
    scratch.copy("certs/valid/paths.json", "paths.json");
    scratch.run("solve tours points.csv --start paths.json").exits(2).says("its kind is paths");
}
