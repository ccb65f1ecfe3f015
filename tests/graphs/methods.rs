//! What the search, the scheme and the exact method promise on graphs too large for brute force.

use crate::common::Scratch;
use crate::graph::{Graph, TASKS, solve};
use fastrand::Rng;
use noncrossing::{ErrorKind, Method, Task};
use serde_json::json;

fn ragged(side: usize) -> Graph {
    let mut rng = Rng::with_seed(3);
    Graph::grid(side, side, |x, _| Some(usize::from(x + rng.usize(..5) > side / 2 + 2)))
}

fn scratch(graph: &Graph) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("graph.json", graph.node_link().to_string());
    scratch
}

#[test]
fn a_ragged_grid_gets_the_gap_that_is_asked_for() {
    for task in TASKS {
        let answer = ragged(30).solve(task, Method::Search, Some(0.08));
        assert!(answer.length <= 1.08 * answer.bound, "{} to {}", answer.length, answer.bound);
    }
}

#[test]
fn random_graphs_get_valid_solutions_wherever_the_search_stops() {
    let rng = &mut Rng::with_seed(4);
    for case in 0..6 {
        let scratch = scratch(&Graph::random(16, 12, 200 + 50 * case, rng));
        for problem in ["tours", "trees"] {
            let run = scratch.run(&format!("solve {problem} graph.json --time-limit 0.2 --json"));
            assert_eq!(run.exits(0).report()["valid"], true);
        }
    }
}

#[test]
fn a_vertex_of_high_degree_is_solved_exactly() {
    // One colour goes round the leaves of the other: all of them in a tour, all but one in a tree.
    let answers = TASKS.map(|task| Graph::star(&[1; 200]).solve(task, Method::Search, None));
    assert_eq!(answers.map(|it| [it.length, it.bound]), [[600.0; 2], [398.0; 2]]);
}

#[test]
fn the_scheme_adds_at_most_a_word_on_each_slit_edge() {
    let rng = &mut Rng::with_seed(5);
    for (task, strands) in [(Task::Tours, 6.0), (Task::Trees, 3.0)] {
        for k in [1, 1, 2] {
            let graph = Graph::random(4, 4, 24, rng);
            let answer = graph.solve(task, Method::Scheme, Some(3.0 * strands / f64::from(k)));
            let figure = |name: &str| answer.certificate["meta"]["scheme"][name].as_f64().unwrap();
            let total: u64 = graph.edges.iter().map(|edge| edge.2).sum();
            assert_eq!(figure("k"), f64::from(k));
            assert!(figure("slit_weight") <= total as f64 / f64::from(k));
            assert!(answer.length <= figure("slit_optimum") + strands * figure("slit_weight"));
            assert!(figure("slit_optimum") <= answer.bound);
            assert!(answer.bound <= graph.solve(task, Method::Exact, None).length);
        }
    }
}

#[test]
fn the_scheme_says_which_k_is_the_largest_that_can_run() {
    // Close terminals keep the tables small, so the width alone stops k.
    let graph = Graph::grid(14, 14, |x, y| (x < 2 && y < 2).then_some((x + y) % 2));
    let (scratch, solve) = (scratch(&graph), "solve trees graph.json --method scheme");
    scratch.run(solve).exits(0).says("k = 4, the largest that can run");
    let run = scratch.run(&format!("{solve} --epsilon 0.01 --json")).exits(0);
    assert_eq!(run.report()["scheme"]["k"], 4);
    run.says("needs k = 900, but the largest that can run is k = 4");
}

#[test]
fn a_scheme_that_runs_out_of_time_gives_a_solution() {
    let mut rng = Rng::with_seed(6);
    let scratch = scratch(&Graph::grid(30, 30, |_, _| Some(rng.usize(..2))));
    let run = scratch.run("solve tours graph.json --method scheme --time-limit 0.3 --json");
    assert_eq!(run.exits(0).report()["valid"], true);
}

#[test]
fn the_exact_method_refuses_a_wide_graph() {
    let mut rng = Rng::with_seed(6);
    let file = Graph::grid(14, 14, |_, _| Some(rng.usize(..2))).node_link().to_string();
    let error = solve(&file, Task::Trees, Method::Exact, None).err().unwrap();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.to_string().contains("at most 10 edges"), "{error}");
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    let scratch = scratch(&ragged(16));
    for (problem, gap) in [("tours", 0.12), ("trees", 0.06)] {
        let [one, three] = [1, 3].map(|threads| {
            scratch
                .run(&format!(
                    "solve {problem} graph.json -o - --epsilon {gap} --threads {threads}"
                ))
                .exits(0)
                .stdout
        });
        assert_eq!(one, three);
    }
}

#[test]
fn no_time_at_all_still_gives_a_solution_and_a_bound() {
    let run = scratch(&ragged(20)).run("solve tours graph.json --time-limit 0 --json").exits(0);
    assert!(run.report()["gap"].as_f64().unwrap() < 1.0);
}

#[test]
fn colours_may_lie_in_different_components_but_not_in_two() {
    let nodes = ["red", "red", "blue", "blue", ""].map(|color| json!({"color": color}));
    let file = |edges: [[u8; 2]; 2]| {
        json!({"nodes": nodes, "links": edges.map(|[a, b]| json!({"source": a, "target": b}))})
            .to_string()
    };
    for method in [Method::Search, Method::Exact, Method::Scheme] {
        assert_eq!(solve(&file([[0, 1], [2, 3]]), Task::Tours, method, None).unwrap().length, 4.0);
    }
    let error = solve(&file([[0, 2], [1, 3]]), Task::Trees, Method::Search, None).err().unwrap();
    assert_eq!(error.kind(), ErrorKind::Infeasible);
}

#[test]
fn lone_terminals_cost_nothing() {
    let single = json!({"nodes": [{"id": "a"}], "edges": []}).to_string();
    let pair = Graph::grid(2, 1, |x, _| Some(x)).node_link().to_string();
    for (file, task) in [&single, &pair].into_iter().flat_map(|file| TASKS.map(|task| (file, task)))
    {
        for method in [Method::Search, Method::Exact, Method::Scheme] {
            assert_eq!(solve(file, task, method, None).unwrap().length, 0.0);
        }
    }
}
