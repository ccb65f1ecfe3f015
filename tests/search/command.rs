//! What `solve` promises besides a short solution.

use crate::common::Scratch;
use noncrossing::{Pattern, ReadOptions, SolveOptions, Source, Task};
use serde_json::json;

fn with_points(pattern: Pattern, points: usize, colours: usize) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("points.csv", noncrossing::generate(pattern, points, colours, 5).unwrap());
    scratch
}

#[test]
fn the_threads_do_not_change_the_bytes() {
    for (problem, points, colours) in
        [("tours", 150, 1), ("tours", 14, 2), ("separate", 20, 3), ("separate", 16, 5)]
    {
        let scratch = with_points(Pattern::Uniform, points, colours);
        let [one, three] = [1, 3].map(|threads| {
            let call = format!("solve {problem} points.csv --seed 9 --threads {threads} -o -");
            scratch.run(&call).exits(0).stdout
        });
        assert_eq!(one, three);
    }
}

#[test]
fn a_pipe_gets_no_progress() {
    let run = with_points(Pattern::Uniform, 8, 2).run("solve tours points.csv --json").exits(0);
    assert_eq!((run.stderr.as_str(), run.stdout.lines().count()), ("", 1));
}

#[test]
fn no_time_at_all_still_gives_a_solution() {
    for (problem, colours) in
        [("tours", 1), ("tours", 2), ("separate", 3), ("tours", 6), ("separate", 12)]
    {
        let scratch = with_points(Pattern::Clustered, 6000, colours);
        scratch.run(&format!("solve {problem} points.csv --time-limit 0 -o out.json")).exits(0);
        scratch.run("check out.json --instance points.csv").exits(0);
    }
}

#[test]
fn an_interrupted_library_call_returns_a_solution() {
    let table = noncrossing::generate(Pattern::Spiral, 3000, 2, 0).unwrap();
    let input = noncrossing::read_instance(&Source::new("a.csv", table), &ReadOptions::default());
    let options = SolveOptions::default();
    options.interrupt.store(true, std::sync::atomic::Ordering::Relaxed);
    let solution = noncrossing::solve(Task::Tours, &input.unwrap().instance, &options).unwrap();
    assert!(solution.verdict().is_valid());
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_writes_the_best_solution_so_far() {
    use std::process::{Command, Stdio};
    let scratch = with_points(Pattern::Uniform, 3000, 2);
    let mut command = Command::new(env!("CARGO_BIN_EXE_noncrossing"));
    command.args("solve tours points.csv --time-limit 600 -o out.json".split(' '));
    command.stdout(Stdio::null());
    let child = command.current_dir(scratch.path("")).stderr(Stdio::piped()).spawn().unwrap();
    // The search's threads start after the handler is in place.
    let tasks = format!("/proc/{}/task", child.id());
    while std::fs::read_dir(&tasks).unwrap().count() < 3 {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    std::thread::sleep(std::time::Duration::from_millis(200));
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(0));
    assert!(String::from_utf8_lossy(&output.stderr).contains("interrupted"));
    scratch.run("check out.json --instance points.csv").exits(0);
}

#[test]
fn a_damaged_solution_fails() {
    let mut rng = fastrand::Rng::with_seed(3);
    for (problem, colours) in [("tours", 2), ("separate", 3)] {
        let scratch = with_points(Pattern::Uniform, 60, colours);
        scratch.run(&format!("solve {problem} points.csv --time-limit 0.1 -o good.json")).exits(0);
        let good = scratch.json("good.json");
        for damage in 0..40 {
            let mut bad = good.clone();
            let (curve, point) = (rng.usize(..2), rng.usize(..3));
            match damage % 4 {
                0 => {
                    bad["curves"][curve]["points"][point] =
                        good["curves"][1 - curve]["points"][0].clone()
                }
                1 => {
                    bad["terminals"][curve]["points"][point] =
                        good["terminals"][1 - curve]["points"][0].clone()
                }
                2 => drop(bad["curves"].as_array_mut().unwrap().remove(curve)),
                _ => {
                    let claim: f64 =
                        good["claims"]["length_at_most"].as_str().unwrap().parse().unwrap();
                    bad["claims"]["length_at_most"] = json!((claim * (1.0 - 1e-8)).to_string());
                }
            }
            let verdict = noncrossing::check(bad.to_string().as_bytes(), None).unwrap();
            assert!(!verdict.is_valid(), "{problem}, damage {damage}");
        }
    }
}

#[test]
fn pairs_that_are_too_entangled_are_refused() {
    let scratch = with_points(Pattern::Uniform, 40_000, 20_000);
    scratch.run("solve paths points.csv").exits(2).says("entangled").says("a part of them");
}

#[test]
fn what_cannot_be_solved_is_refused_with_the_way_out() {
    let scratch = with_points(Pattern::Uniform, 9, 3);
    let one_color = scratch.run("solve separate points.csv --color none");
    one_color.exits(2).says("points.csv").says("`solve tours`");
    scratch.run("solve trees points.csv").exits(2).says("plane graph");
    scratch.run("solve separate points.csv --epsilon -1").exits(2).says("--epsilon");
    scratch.run("solve separate points.csv --threads 0").exits(2).says("--threads");
    scratch.run("solve separate points.csv --time-limit -1").exits(2).says("seconds");
    scratch.write("shared.csv", "x,y,color\n0,0,a\n0,0,b\n1,0,a\n2,2,b\n");
    scratch.run("solve tours shared.csv").exits(2).says("--coincident drop");
    scratch.run("solve tours shared.csv --coincident drop").exits(0);
}
