//! More than two curves.

use crate::common::Scratch;
use noncrossing::Pattern;
use serde_json::Value;

/// The corners and the middles of the sides of squares, one for each colour: centre and radius.
fn squares(squares: &[[i64; 3]]) -> Scratch {
    let mut table = String::from("x,y,color\n");
    for (color, [x, y, radius]) in squares.iter().enumerate() {
        for cell in (0..9).filter(|&cell| cell != 4) {
            table += &format!(
                "{},{},c{color}\n",
                x + radius * (cell % 3 - 1),
                y + radius * (cell / 3 - 1)
            );
        }
    }
    let scratch = Scratch::new();
    scratch.write("points.csv", table);
    scratch
}

fn assert_proved(report: &Value, optimum: f64) {
    let [length, bound] = ["length", "lower_bound"].map(|key| report[key].as_f64().unwrap());
    assert!(bound <= optimum && optimum <= length && length <= bound * (1.0 + 1e-6), "{report}");
}

#[test]
fn classes_apart_nested_or_both_are_solved_and_proved_optimal() {
    let apart: Vec<_> =
        (0..12).map(|at| [100 * (at % 4), 100 * (at / 4), 10 + (5 * at) % 12]).collect();
    let rings: Vec<_> = (0..7).map(|at| [0, 0, 10 + 10 * ((3 * at) % 7)]).collect();
    let both = vec![[0, 0, 90], [-40, 0, 30], [-40, 0, 9], [40, 0, 20], [300, 0, 99], [300, 0, 5]];
    for layout in [apart, rings, both] {
        let sizes = layout.iter().map(|square| 8.0 * square[2] as f64);
        let (all, largest) = (sizes.clone().sum::<f64>(), sizes.fold(0.0, f64::max));
        let solve = |problem| squares(&layout).run(&format!("solve {problem} points.csv --json"));
        assert_proved(&solve("separate").exits(0).report(), all - largest);
        assert_proved(&solve("tours").exits(0).report(), all);
    }
}

/// A wedge reaches into a square, whose fence has to give way or hold it.
#[test]
fn hulls_that_overlap_are_proved_optimal_by_splits() {
    let scratch = Scratch::new();
    let rows = "x,y,color\n0,0,square\n12,0,square\n12,10,square\n0,10,square\n6,8,wedge\n\
                5,30,wedge\n7,30,wedge\n20,0,small\n21,1,small\n-60,-9,wide\n80,-9,wide\n";
    scratch.write("points.csv", rows);
    let report = scratch.run("solve separate points.csv --json -o out.json").exits(0).report();
    assert!(report["gap"].as_f64().unwrap() < 1e-5, "{report}");
    assert!(scratch.json("out.json").to_string().contains("splits"));
    scratch.run("check out.json --instance points.csv").exits(0);
}

#[test]
fn a_start_is_never_lengthened_and_a_given_solution_gets_a_bound() {
    for problem in ["tours", "separate"] {
        let scratch = Scratch::new();
        scratch.write("points.csv", noncrossing::generate(Pattern::Clustered, 120, 6, 2).unwrap());
        let length =
            |call: String| scratch.run(&call).exits(0).report()["length"].as_f64().unwrap();
        let solve = format!("solve {problem} points.csv --json --time-limit 0.3");
        let first = length(format!("{solve} -o first.json --picture first.wkt"));
        assert!(length(format!("{solve} --start first.json")) <= first * (1.0 + 1e-7));
        let given =
            scratch.run(&format!("certify {problem} points.csv first.wkt --time-limit 0.3 --json"));
        assert!(given.exits(0).report()["lower_bound"].as_f64().unwrap() > 0.3 * first);
    }
}

#[test]
fn the_scheme_keeps_the_colours_of_the_paper() {
    let scratch = squares(&[[0, 0, 1], [9, 0, 1], [0, 9, 1], [9, 9, 1]]);
    for (problem, most) in [("tours", "1 or 2 colours"), ("separate", "2 or 3 colours")] {
        let run = scratch.run(&format!("solve {problem} points.csv --method scheme"));
        run.exits(2).says(most).says("--method search");
    }
}

#[test]
fn each_point_may_have_its_own_colour_up_to_the_limit() {
    let scratch = Scratch::new();
    scratch.write("most.csv", noncrossing::generate(Pattern::Uniform, 1000, 1000, 1).unwrap());
    scratch.write("more.csv", noncrossing::generate(Pattern::Uniform, 1001, 1001, 1).unwrap());
    let report = scratch.run("solve separate most.csv --time-limit 0.5 --json").exits(0).report();
    // The points are a million wide, and each gets a tiny loop.
    assert!(report["length"].as_f64().unwrap() < 1e-2, "{report}");
    scratch.run("solve tours more.csv").exits(2).says("limit is 1000 colours").says("--color");
}

#[test]
fn colours_too_mixed_for_memory_are_refused() {
    let scratch = Scratch::new();
    scratch.write("points.csv", noncrossing::generate(Pattern::Uniform, 600_000, 300, 1).unwrap());
    scratch.run("solve separate points.csv").exits(2).says("so mixed").says("merge some colours");
}
