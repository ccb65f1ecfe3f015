//! `certify` and `solve --start` in graphs.

use crate::common::{Run, Scratch};
use crate::graph::{Graph, TASKS, read};
use fastrand::Rng;
use noncrossing::{SolveOptions, Source, Task, certify, check, solve, solve_from};
use serde_json::{Value, json};
use std::collections::{BTreeMap, HashMap};

fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

fn index(number: &Value) -> usize {
    number.as_u64().unwrap() as usize
}

/// A row for each strand, in an order that tells nothing.
fn edge_list(certificate: &Value, rng: &mut Rng) -> String {
    let mut rows = Vec::new();
    let edges = items(&certificate["graph"]["edges"]);
    for (edge, colors) in edges.iter().zip(items(&certificate["solution"]["strands"])) {
        rows.extend(
            items(colors).iter().map(|it| format!("{},{},{it}\n", edge["tail"], edge["head"])),
        );
    }
    rng.shuffle(&mut rows);
    format!("u,v,color\n{}", rows.concat())
}

/// The vertices of each tour in order.
fn walks(certificate: &Value) -> String {
    let (graph, solution) = (&certificate["graph"], &certificate["solution"]);
    let (mut onward, mut starts) = (HashMap::new(), BTreeMap::new());
    for (vertex, blocks) in items(&solution["blocks"]).iter().enumerate() {
        let mut round = Vec::new();
        for end in items(&graph["vertices"][vertex]["rotation"]).iter().map(index) {
            let count = items(&solution["strands"][end / 2]).len();
            round
                .extend((0..count).map(|at| (end, if end % 2 == 0 { at } else { count - 1 - at })));
        }
        for block in items(blocks).iter().filter(|block| !items(&block["ends"]).is_empty()) {
            let [a, b] = [0, 1].map(|at| round[index(&block["ends"][at])]);
            onward.extend([(a, (vertex, b)), (b, (vertex, a))]);
            starts.insert(block["color"].as_str().unwrap(), a);
        }
    }
    let walk = |start| {
        let next = |at: &_| {
            Some(onward[at].1).map(|(end, lane)| (end ^ 1, lane)).filter(|&it| it != start)
        };
        std::iter::successors(Some(start), next).map(|at| onward[&at].0).collect::<Vec<_>>()
    };
    json!(starts.into_iter().map(|(color, start)| (color, walk(start))).collect::<BTreeMap<_, _>>())
        .to_string()
}

#[test]
fn the_solvers_strands_are_found_again_from_edges_and_from_walks() {
    let mut options = SolveOptions::default();
    options.threads = Some(1);
    options.interrupt.store(true, std::sync::atomic::Ordering::Relaxed);
    for seed in 0..120 {
        let (rng, side, task) =
            (&mut Rng::with_seed(seed), 3 + seed as usize % 7, TASKS[seed as usize % 2]);
        let graph = Graph::random(side, side, side * side + rng.usize(..side * side), rng);
        let instance = read(graph.node_link().to_string()).unwrap().instance;
        let solution = solve(task, &instance, &options).unwrap();
        let certificate = serde_json::from_slice(solution.certificate()).unwrap();
        let mut files = vec![edge_list(&certificate, rng), certificate.to_string()];
        files.extend((task == Task::Tours).then(|| walks(&certificate)));
        for file in files.into_iter().map(|text| Source::new("solution", text)) {
            let certified =
                certify(task, &instance, &file).unwrap_or_else(|e| panic!("seed {seed}: {e}"));
            assert!(certified.verdict.is_valid(), "seed {seed}: {}", certified.verdict);
            let length = check(&certified.certificate, Some(&instance)).unwrap().length();
            assert_eq!(length, solution.verdict().length(), "seed {seed}");
            assert!(
                solve_from(task, &instance, &file, &options).unwrap().verdict().length() <= length
            );
        }
    }
}

const PACE: &str = "SECTION Graph\nNodes 4\nEdges 4\nE 1 2 2\nE 2 3 2\nE 3 4 3\nE 4 1 3\nEND\n\n\
                    SECTION Terminals\nTerminals 2\nT 1\nT 3\nEND\n\nEOF\n";

fn run(problem: &str, graph: &str, solution: &str, flags: &str) -> Run {
    let scratch = Scratch::new();
    scratch.write("graph", graph).write("solution", solution);
    scratch.run(&format!("certify {problem} graph solution --json --picture out.svg {flags}"))
}

#[test]
fn one_colour_is_read_in_every_spelling() {
    for tree in [
        "VALUE 4\n1 2\n2 3\n",
        "c done\nc 1 4\nVALUE 4\nE 1 2\nE 3 2\n",
        "1 2 {'weight': 2, 'name': 'a'}\n2 3 {'weight': 2}\n",
        "1 2 2.0\n2 3 2.0\n",
        ",source,target,weight\n0,1,2,2\n1,2,3,2\n",
        "[[1, 2], [\"2\", \"3\", {\"weight\": 2}]]",
        "1 2 3",
    ] {
        assert_eq!(run("trees", PACE, tree, "").exits(0).report()["length"], 4.0, "{tree}");
    }
    for tour in [
        "1 2 3 2 1",
        "1\n2\n3\n2\n",
        "[1, 2, 3, 2]",
        "terminal: 1, 2, 3, 2",
        "node\n2\n3\n2\n1",
        "1 2\n2 1\n2 3\n2 3",
    ] {
        assert_eq!(run("tours", PACE, tour, "").exits(0).report()["length"], 8.0, "{tour}");
    }
    run("trees", PACE, "u,v,used\n1,2,1\n2,3,1\n", "").exits(0).says("not read: \"used\"");
    run("trees", PACE, "VALUE 1\n1 2\n2 3\n", "").exits(0).says("VALUE 1, but its edges weigh 4");
}

#[test]
fn faults_are_named() {
    for (problem, solution, code) in [
        ("trees", "VALUE 2\n1 2\n", "uncovered"),
        ("trees", "VALUE 0\n", "uncovered"),
        ("trees", "1 2\n3 4\n", "disconnected"),
        ("trees", "1 2\n2 3\n3 4\n4 1\n", "not-a-tree"),
        ("trees", "1 3\n", "not-a-tree"),
        ("tours", "1 2 3", "not-a-tour"),
        ("tours", "1 2\n2 3\n", "not-a-tour"),
    ] {
        let report = run(problem, PACE, solution, "").exits(1).report();
        assert_eq!(report["violation"]["code"], code, "{solution}");
    }
    for (solution, words) in [
        ("", "empty"),
        ("1 2\n2 9\n", "line 2: \"9\" is not a vertex"),
        ("1 2\n2 3 4 1\n", "line 2: expected the two vertices"),
        ("VALUE 6\n1 4\n4 3\nVALUE 4\n1 2\n2 3\n", "line 4: a second solution"),
        ("u,v,color\n1,2,red\n", "none of the graph's colours"),
    ] {
        run("trees", PACE, solution, "").exits(2).says("solution: ").says(words);
    }
}

#[test]
fn a_walk_may_cross_itself_only_in_an_embedding_that_its_author_never_saw() {
    let square = Graph::grid(2, 2, |_, _| Some(0)).node_link().to_string();
    run("tours", &square, "0 1 3 2 0 1 3 2", "")
        .exits(1)
        .says("crosses itself")
        .says("list of edges");
    let twice = run("tours", PACE, "1 2 3 4 1 2 3 4", "").exits(0).says("joined anew");
    assert_eq!(twice.report()["length"], 20.0);
}

#[test]
fn two_colours_cross_unless_one_goes_round() {
    let star = Graph::star(&[1; 4]).node_link().to_string();
    let straight = "1 0 red\n0 3 red\n2 0 blue\n0 4 blue\n";
    run("trees", &star, straight, "").exits(1).says("at vertex \\\"0\\\", the colours cross");
    let round = format!("{straight}0 2 red\n2 0 red\n");
    assert_eq!(run("trees", &star, &round, "").exits(0).report()["length"], 6.0);
    run("tours", &star, "red: 1 0 3 0\nblue: 2 0 4 0", "").exits(1).says("walk crosses the");
    let tours = "red: 1 0 2 0 3 0 2 0\nblue: 2 0 4 0";
    assert_eq!(run("tours", &star, tours, "").exits(0).report()["length"], 12.0);
    run("trees", &star, "1 0\n0 3\n", "").exits(2).says("u,v,color");
}

#[test]
fn a_bound_leaves_the_solution_alone_and_a_start_does_not() {
    let long = "VALUE 6\n1 4\n4 3\n";
    let report = run("trees", PACE, long, "--bound").exits(0).report();
    assert_eq!([&report["length"], &report["lower_bound"]], [6.0, 4.0]);
    run("trees", PACE, long, "--epsilon 0.6").exits(0);
    run("trees", PACE, long, "--epsilon 0.4").exits(3);
    let scratch = Scratch::new();
    scratch.write("graph", PACE).write("long", long);
    assert_eq!(
        scratch.run("solve trees graph --start long --json").exits(0).report()["length"],
        4.0
    );
}
