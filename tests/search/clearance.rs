//! `solve --clearance`.

use crate::common::Scratch;
use crate::touching::{TASKS, hurried, random_instance};
use fastrand::Rng;
use noncrossing::{ErrorKind, Instance, Result, Solution, Task, solve};
use serde_json::Value;
use std::f64::consts::TAU;

fn thick(task: Task, instance: &Instance, clearance: &str, seed: u64) -> Result<Solution> {
    let mut options = hurried(seed);
    options.clearance = Some(clearance.into());
    let solution = solve(task, instance, &options)?;
    let certificate: Value = serde_json::from_slice(solution.certificate()).unwrap();
    assert_eq!(certificate["claims"]["clearance_at_least"], clearance);
    Ok(solution)
}

fn length(task: Task, points: &[(i64, i64, &str)], clearance: &str) -> f64 {
    let mut options = noncrossing::SolveOptions::default();
    options.clearance = Some(clearance.into());
    let instance = Instance::from_points(points.iter().copied()).unwrap();
    solve(task, &instance, &options).unwrap().verdict().length().unwrap()
}

#[test]
fn degenerate_instances_take_a_small_clearance() {
    for seed in 0..120 {
        let task = TASKS[seed as usize % 3];
        let instance = random_instance(task, &mut Rng::with_seed(seed));
        let clearance = ["0.03", "1/70", "0.000000000000001"][seed as usize / 3 % 3];
        thick(task, &instance, clearance, seed).unwrap_or_else(|it| panic!("seed {seed}: {it}"));
    }
}

#[test]
fn arcs_are_within_a_percent_of_circles() {
    let points = [(0, 0, "a"), (4, 0, "a"), (0, 3, "a"), (50, 0, "b"), (-50, 9, "b")];
    let arcs = length(Task::Separate, &points, "2") - 12.0;
    assert!((1.0..1.01).contains(&(arcs / (2.0 * TAU))), "{arcs}");
}

#[test]
fn a_path_bends_round_a_terminal_that_it_only_comes_close_to() {
    let points = [(-10, 0, "a"), (10, 0, "a"), (0, 1, "b"), (0, 9, "b")];
    // Two tangents and an arc of radius 3 round (0, 1), and the other path.
    let angle = (3.0 / 101f64.sqrt()).asin() - 0.1f64.atan();
    let shortest = 2.0 * (92f64.sqrt() + 3.0 * angle) + 8.0;
    assert!((shortest..1.001 * shortest).contains(&length(Task::Paths, &points, "3")));
}

#[test]
fn a_lattice_needs_no_room_to_spare() {
    let color = |x: i64, y: i64| i64::from((1..4).contains(&x) && (1..=x).contains(&y));
    let points = (0..25).map(|at| (at % 5, at / 5, color(at % 5, at / 5)));
    thick(Task::Separate, &Instance::from_points(points).unwrap(), "0.5", 0).unwrap();
}

/// The shortest fence joins the two red points through the slit between two blue ones.
const SLIT: &str = "x,y,color\n-10,0,red\n10,0,red\n0,1,blue\n0,-1,blue\n40,40,blue\n-40,0,blue\n";

#[test]
fn a_fence_leaves_a_passage_that_is_too_narrow() {
    let scratch = Scratch::new();
    scratch.write("slit.csv", SLIT);
    let mut lengths = Vec::new();
    for clearance in [0.5, 2.0] {
        let command = format!("solve separate slit.csv --clearance {clearance} --json");
        let report = scratch.run(&command).exits(0).report();
        assert_eq!(report["clearance"], clearance);
        assert!(report["lower_bound"].as_f64().unwrap() <= 40.0);
        lengths.push(report["length"].as_f64().unwrap() - TAU * clearance);
    }
    // The way round one blue point adds about 2.5.
    assert!(lengths[0] < 40.1 && (41.0..43.0).contains(&lengths[1]), "{lengths:?}");
}

#[test]
fn fences_nest_anew_if_two_do_not_fit_between_two_colours() {
    // The shortest fences go round "a" and round "b", side by side.
    let points = [(0, 0, "a"), (-9, 0, "a"), (1, 0, "b"), (9, 0, "b"), (0, 50, "c"), (0, -50, "c")];
    assert!(length(Task::Separate, &points, "0.3") < 40.0);
    assert!(length(Task::Separate, &points, "0.45") > 50.0);
}

#[test]
fn a_clearance_that_is_named_fits() {
    let scratch = Scratch::new();
    // Three paths have to pass between the ends of two long ones.
    let rows =
        "0,1,up\n0,99,up\n0,-1,down\n0,-99,down\n-9,0,a\n9,0,a\n-9,2,b\n9,2,b\n-9,-2,c\n9,-2,c";
    scratch.write("pairs.csv", format!("x,y,color\n{rows}\n"));
    let run = scratch.run("solve paths pairs.csv --clearance 1 -o out.json").exits(2);
    let run = run.says("terminal (0, 1)").says("terminal (0, -1)").says("--clearance 0.48 fits");
    assert!(!scratch.path("out.json").exists(), "{run:?}");
    scratch.run("solve paths pairs.csv --clearance 0.48").exits(0).says("with clearance 0.48");
}

#[test]
fn a_ring_that_no_fence_can_leave_is_named() {
    // Red has to get out of a ring of blue points, which are at most 5 apart.
    let ring = [(7, 2), (7, -2), (5, 5), (5, -5), (2, 7), (-2, 7)];
    let ring = ring.into_iter().flat_map(|(x, y)| [(x, y, "blue"), (-x, -y, "blue")]);
    let instance = Instance::from_points(ring.chain([(0, 0, "red"), (30, 0, "red")])).unwrap();
    let error = thick(Task::Separate, &instance, "3.5", 0).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    let message = error.to_string();
    let fitting = message.split("--clearance ").nth(1).unwrap().split(' ').next().unwrap();
    thick(Task::Separate, &instance, fitting, 0).unwrap();
}

#[test]
fn what_cannot_work_is_refused() {
    let scratch = Scratch::new();
    scratch.write("two.csv", "x,y,color\n0,0,a\n3,4,b\n");
    let run = |arguments: &str| scratch.run(&format!("solve {arguments}"));
    run("separate two.csv --clearance 2.50000000000000000001").exits(2).says("no solution has");
    run("tours two.csv --clearance 5.1").exits(2).says("terminal (3, 4) is about 5");
    run("tours two.csv --clearance 4.5").exits(0);
    for clearance in ["0", "-1", "wide"] {
        run(&format!("tours two.csv --clearance {clearance}")).exits(2).says("--clearance");
    }
    for method in ["scheme", "exact"] {
        run(&format!("tours two.csv --clearance 1 --method {method}")).exits(2).says("--clearance");
    }
    let node = |id: u8| format!(r#"{{"id": {id}, "x": {id}, "y": 0, "color": "a"}}"#);
    let links = r#""links": [{"source": 0, "target": 1, "weight": 1}]"#;
    scratch.write("graph.json", format!(r#"{{"nodes": [{}, {}], {links}}}"#, node(0), node(1)));
    run("trees graph.json --clearance 1").exits(2).says("--clearance is for points");
}

#[test]
fn the_gap_is_that_of_the_thick_curves() {
    let scratch = Scratch::new();
    scratch.write("slit.csv", SLIT);
    let run = |epsilon| {
        scratch.run(&format!("solve separate slit.csv --clearance 0.5 --epsilon {epsilon} --json"))
    };
    assert!(run(0.1).exits(0).report()["gap"].as_f64().unwrap() > 0.07);
    assert_eq!(run(0.05).exits(3).report()["clearance"], 0.5);
}

#[test]
fn only_a_run_that_asks_for_the_claim_makes_it() {
    let scratch = Scratch::new();
    scratch.write("slit.csv", SLIT);
    let first = "solve separate slit.csv --clearance 2 -o thick.json --json";
    let first = scratch.run(first).exits(0).report();
    let again = |flags: &str| {
        let command = "solve separate slit.csv --start thick.json --time-limit 0 --json";
        scratch.run(&format!("{command} {flags}")).exits(0).report()
    };
    assert!(again("--clearance 2")["length"].as_f64() <= first["length"].as_f64());
    assert_eq!(again("--clearance 3")["clearance"], 3.0);
    assert_eq!(again("")["clearance"], Value::Null);
    for command in ["certify separate slit.csv thick.json", "patch thick.json --r 41"] {
        scratch.run(&format!("{command} -o other.json")).exits(0);
        assert!(!scratch.read("other.json").contains("clearance"));
    }
}
