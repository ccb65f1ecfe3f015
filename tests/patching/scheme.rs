//! `solve --method scheme` for points.

use crate::common::Scratch;
use crate::report;
use noncrossing::{
    ErrorKind, Instance, Method, Pattern, ReadOptions, SchemeOptions, Seeding, Solution,
    SolveOptions, Source, Task, check, generate, read_instance, solve,
};
use serde_json::Value;
use std::sync::atomic::Ordering;

const TASKS: [(Task, usize); 4] =
    [(Task::Tours, 1), (Task::Tours, 2), (Task::Separate, 2), (Task::Separate, 3)];

fn points(table: &str) -> Instance {
    read_instance(&Source::new("points.csv", table), &ReadOptions::default()).unwrap().instance
}

fn options(set: impl Fn(&mut SchemeOptions)) -> SolveOptions {
    let mut options = SolveOptions::default();
    (options.method, options.scheme.shifts) = (Method::Scheme, Some(2));
    set(&mut options.scheme);
    options
}

fn one_portal(scheme: &mut SchemeOptions) {
    (scheme.portals, scheme.crossings) = (Some(1), Some(4));
}

fn seeded(scheme: &mut SchemeOptions) {
    (scheme.seeding, scheme.shifts) = (Seeding::Always, Some(1));
}

/// Solves, checks both certificates, and returns the scheme's report.
fn solved(task: Task, instance: &Instance, options: &SolveOptions) -> (Solution, Value) {
    let solution = solve(task, instance, options).unwrap();
    assert!(check(solution.certificate(), Some(instance)).unwrap().is_valid());
    let file: Value = serde_json::from_slice(solution.certificate()).unwrap();
    let scheme = file["meta"]["scheme"].clone();
    let snapped = check(&solution.snapped_certificate().unwrap(), None).unwrap();
    assert_eq!(report(&snapped)["r_simple"]["scope"], "quadtree");
    let length = |key: &str| scheme[key].as_f64().unwrap();
    // Portals are points in the tables, and a little wider in the drawing.
    let drawn = snapped.length().unwrap();
    assert!(length("table_length") == 0.0 || (drawn / length("table_length") - 1.0).abs() < 0.05);
    assert!(length("length_after_taut") <= length("length_before_taut") * 1.000001 + 1e-6);
    (solution, scheme)
}

#[test]
fn full_and_seeded_tables_solve_every_problem_on_every_pattern() {
    let patterns = [Pattern::Uniform, Pattern::Clustered, Pattern::Lattice, Pattern::Spiral];
    for (seed, pattern) in (0..).zip(patterns) {
        for (task, colours) in TASKS {
            let instance = points(&generate(pattern, 9, colours, seed).unwrap());
            assert_eq!(solved(task, &instance, &options(one_portal)).1["seeded"], false);
            assert_eq!(solved(task, &instance, &options(seeded)).1["seeded"], true);
        }
    }
}

#[test]
fn degenerate_instances_are_un_snapped() {
    let tables = [
        "0,0,a\n5,5,b\n",
        "0,0,a\n0,0,a\n1,0,b\n2,0,a\n3,0,b\n4,0,a\n",
        "1,1,a\n1.0000000000000000000000001,1,b\n1,1.0000000000000000000000001,a\n7,3,b\n2,9,a\n",
        "0,0,a\n1,0,a\n0,1,a\n1e9,0,b\n1e9,1,b\n1000000001,0,b\n",
        "0,0,a\n1,0,b\n0,1,b\n1,1,a\n2,1,b\n1,2,b\n2,2,a\n1e7,1e7,a\n1e7,0,b\n",
    ];
    for table in tables {
        let instance = points(&format!("x,y,color\n{table}"));
        for task in [Task::Tours, Task::Separate] {
            solved(task, &instance, &options(one_portal));
            solved(task, &instance, &options(seeded));
        }
    }
}

#[test]
fn the_papers_rule_gives_a_solution_that_is_r_simple_for_that_r() {
    let instance = points(&generate(Pattern::Uniform, 5, 2, 1).unwrap());
    for (r, seeding) in [(1, Seeding::Never), (3, Seeding::Always), (41, Seeding::Always)] {
        let options = options(|scheme| (scheme.r, scheme.seeding) = (Some(r), seeding));
        let (solution, scheme) = solved(Task::Separate, &instance, &options);
        let snapped = check(&solution.snapped_certificate().unwrap(), None).unwrap();
        assert_eq!((&report(&snapped)["r_simple"]["r"], &scheme["r"]), (&r.into(), &r.into()));
    }
}

#[test]
fn an_r_whose_full_tables_give_nothing_is_seeded() {
    let instance = points(&generate(Pattern::Uniform, 30, 2, 0).unwrap());
    let (solution, scheme) = solved(Task::Tours, &instance, &options(|s| s.r = Some(1)));
    assert_eq!((&scheme["seeded"], &scheme["r"]), (&true.into(), &1.into()));
    assert!(solution.notes().iter().any(|note| note.contains("the full tables gave no solution")));
}

#[test]
fn more_portals_never_lengthen_the_tables_optimum() {
    let instance = points(&generate(Pattern::Uniform, 8, 1, 2).unwrap());
    let lengths = [1, 3, 7].map(|portals| {
        let set = |s: &mut SchemeOptions| {
            (s.portals, s.crossings, s.shifts) = (Some(portals), Some(4), Some(1));
        };
        solved(Task::Tours, &instance, &options(set)).1["table_length"].as_f64().unwrap()
    });
    assert!(lengths[0] > lengths[1] && lengths[1] >= lengths[2], "{lengths:?}");
}

#[test]
fn threads_do_not_change_the_bytes() {
    let instance = points(&generate(Pattern::Uniform, 9, 3, 4).unwrap());
    let [one, three] = [1, 3].map(|threads| {
        let mut options = options(one_portal);
        (options.threads, options.scheme.shifts) = (Some(threads), Some(7));
        solve(Task::Separate, &instance, &options).unwrap()
    });
    assert_eq!(one.certificate(), three.certificate());
}

#[test]
fn an_interrupted_run_still_gives_a_solution() {
    let (instance, options) =
        (points(&generate(Pattern::Uniform, 14, 2, 0).unwrap()), options(|_| ()));
    options.interrupt.store(true, Ordering::Relaxed);
    assert_eq!(solved(Task::Tours, &instance, &options).1["shifts"], 1);
}

#[test]
fn budgets_that_cannot_run_or_have_no_solution_are_refused() {
    let instance = points(&generate(Pattern::Uniform, 40, 2, 0).unwrap());
    let cases: [(fn(&mut SchemeOptions), _); 4] = [
        (|s| s.r = Some(41), "the limit is 4096 MB"),
        (|s| (s.portals, s.crossings) = (Some(9), Some(12)), "the limit is 4096 MB"),
        (|s| (s.portals, s.crossings, s.memory) = (Some(2), Some(4), Some(1)), "the limit is 1 MB"),
        (|s| (s.portals, s.crossings) = (Some(1), Some(2)), "no solution keeps to this budget"),
    ];
    for (set, words) in cases {
        let error = solve(Task::Tours, &instance, &options(set)).unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.to_string().contains(words), "{error}");
    }
}

#[test]
fn the_command_says_what_ran_and_writes_the_snapped_solution() {
    let scratch = Scratch::new();
    scratch.run("generate uniform -n 8 -o points.csv").exits(0);
    let solve = "solve tours points.csv --method scheme --portals 1 --shifts 2";
    let run = scratch.run(&format!("{solve} --snapped snapped.json")).exits(0);
    run.says("1 portal a boundary").says("not seeded").says("ratio does not apply");
    scratch.run("check snapped.json").exits(0).says("-simple for the shifted quadtree");
    scratch.run("draw snapped.json -o snapped.svg").exits(0);
    scratch.run(&format!("{solve} --snapped points.csv")).exits(2).says("overwrite");
    scratch.run(&format!("{solve} --seeding always")).exits(2).says("paper's rule alone");
    scratch.run("solve tours points.csv --r 3").exits(2).says("--method scheme");
    scratch.run("solve tours points.csv --snapped other.json").exits(2).says("--method scheme");
}
