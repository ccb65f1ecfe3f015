//! One colour in a graph that is not planar.

use crate::common::Scratch;
use crate::graph::{Graph, TASKS, read};
use fastrand::Rng;
use noncrossing::{Method, Task, check};
use serde_json::json;

/// K₅ or K₃,₃, with a few more vertices and edges. Its drawing is random.
fn nonplanar(rng: &mut Rng) -> Graph {
    let (core, is_complete) = *rng.choice(&[(5, true), (6, false)]).unwrap();
    let pairs = (0..core).flat_map(|a| (0..a).map(move |b| (a, b)));
    let mut ends: Vec<_> = pairs.filter(|(a, b)| is_complete || (a + b) % 2 == 1).collect();
    let count = core + rng.usize(..4);
    ends.extend((core..count).map(|vertex| (vertex, rng.usize(..vertex))));
    ends.extend((0..rng.usize(..5)).map(|_| (rng.usize(..count), rng.usize(..count))));
    let blank = rng.f64() / 2.0;
    Graph {
        points: (0..count).map(|_| [rng.i64(0..9), rng.i64(0..9)]).collect(),
        colors: (0..count).map(|it| (it == 0 || rng.f64() > blank).then_some(0)).collect(),
        edges: ends.into_iter().map(|(a, b)| (a, b, rng.u64(0..12))).collect(),
    }
}

/// The least over every order of the terminals, or over every set of further vertices.
fn optimum(graph: &Graph, task: Task) -> u64 {
    let count = graph.points.len();
    let mut distance = vec![vec![u64::MAX / 4; count]; count];
    for &(a, b, weight) in &graph.edges {
        distance[a][b] = distance[a][b].min(weight);
        distance[b][a] = distance[a][b];
    }
    (0..count).for_each(|vertex| distance[vertex][vertex] = 0);
    for [via, a, b] in
        (0..count.pow(3)).map(|it| [it / count / count, it / count % count, it % count])
    {
        distance[a][b] = distance[a][b].min(distance[a][via] + distance[via][b]);
    }
    let members = |set: usize| (1..count).filter(move |it| set >> it & 1 == 1);
    let terminals = (1..count).filter(|&it| graph.colors[it].is_some()).map(|it| 1 << it).sum();
    fn walk(distance: &[Vec<u64>], at: usize, left: usize) -> u64 {
        let next = (0..distance.len()).filter(|it| left >> it & 1 == 1);
        let lengths = next.map(|it| distance[at][it] + walk(distance, it, left ^ 1 << it));
        lengths.min().unwrap_or(distance[at][0])
    }
    let spanning_tree = |mut left: usize| {
        let (mut tree, mut weight) = (vec![0], 0);
        let nearest = |tree: &[usize], it: usize| tree.iter().map(|&v| (distance[v][it], it)).min();
        while let Some((length, next)) = members(left).filter_map(|it| nearest(&tree, it)).min() {
            (left, weight) = (left ^ 1 << next, weight + length);
            tree.push(next);
        }
        weight
    };
    match task {
        Task::Tours => walk(&distance, 0, terminals),
        _ => (0..1 << count).map(|set| spanning_tree(set | terminals)).min().unwrap(),
    }
}

/// Any tree of joins that is narrow enough, and not only those that the solver likes.
fn random_joins(count: usize, rng: &mut Rng) -> Vec<[usize; 2]> {
    let mut sets: Vec<usize> = (0..count).collect();
    let join = |union| {
        let pair = [(); 2].map(|()| sets.swap_remove(rng.usize(..sets.len())));
        sets.push(union);
        pair
    };
    (count..2 * count - 1).map(join).collect()
}

#[test]
fn solutions_and_bounds_agree_with_brute_force() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..100 {
        let graph = nonplanar(rng);
        for task in TASKS {
            let (exact, optimum) =
                (graph.solve(task, Method::Exact, None), optimum(&graph, task) as f64);
            assert_eq!(exact.certificate["graph"]["abstract"], true);
            assert_eq!([exact.length, exact.bound], [optimum; 2], "{task:?} on {graph:?}");
            let rough = graph.solve(task, Method::Search, Some(100.0));
            assert!(rough.bound <= optimum && optimum <= rough.length, "{task:?} on {graph:?}");
        }
    }
}

#[test]
fn the_dynamic_program_shows_that_the_petersen_graph_is_not_hamiltonian() {
    let mut graph = Graph::grid(5, 2, |_, _| Some(0));
    let spokes_and_cycles =
        |it| [(it, it + 5, 1), (it, (it + 1) % 5, 1), (it + 5, (it + 2) % 5 + 5, 1)];
    graph.edges = (0..5).flat_map(spokes_and_cycles).collect();
    let tour = graph.solve(Task::Tours, Method::Search, None);
    assert_eq!([tour.length, tour.bound], [11.0; 2]);
    assert!(tour.certificate["claims"]["optimum_proof"]["program"].is_object());
}

#[test]
fn the_dynamic_program_gives_the_optimum_for_any_order_of_joins() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..150 {
        // K₃,₃ needs no splitting, so the joins are of its own vertices.
        let mut graph = Graph::grid(3, 2, |x, y| (x == y || rng.u8(..4) > 0).then_some(0));
        graph.edges = (0..9).map(|it| (it / 3, 3 + it % 3, rng.u64(1..9))).collect();
        for task in TASKS {
            let (optimum, mut file) =
                (optimum(&graph, task), graph.solve(task, Method::Exact, None).certificate);
            let program = json!({"ceiling": 1000, "joins": random_joins(6, rng)});
            let proof = json!({"unit": 1, "program": program});
            file["claims"] = json!({"optimum_at_least": optimum + 1, "optimum_proof": proof});
            let verdict = check(file.to_string().as_bytes(), None).unwrap();
            let message = verdict.violation().unwrap().to_string();
            assert!(message.contains(&format!("the proof gives {optimum},")), "{message}: {file}");
        }
    }
}

fn complete(count: usize) -> String {
    let pairs = (0..count).flat_map(|a| (0..a).map(move |b| format!("{b},{a}\n")));
    format!("source,target\n{}", pairs.collect::<String>())
}

#[test]
fn every_command_takes_it_or_says_why_not() {
    let scratch = Scratch::new();
    scratch.write("k5.csv", complete(5)).write("two.csv", "0,red\n1,blue\n");
    let claim = "with no claim of planarity or of noncrossing";
    scratch.run("solve tours k5.csv -o tour.json").exits(0).says("not planar").says(claim);
    let report =
        scratch.run("check tour.json --instance k5.csv --gap-at-most 0 --json").exits(0).report();
    assert_eq!((&report["length"], &report["embedding"]), (&json!(5.0), &json!("none")));
    assert!(!report["proved"].to_string().contains("nothing crosses"));
    scratch.run("draw tour.json -o tour.svg").exits(0);
    assert!(!scratch.read("tour.svg").contains("NaN"));
    scratch.run("certify tours k5.csv tour.json").exits(0).says(claim);

    scratch.write("euler.txt", "0 1 2 3 4 0 2 4 1 3 0\n").write("short.txt", "0 1 2 3 0\n");
    scratch.run("certify tours k5.csv euler.txt --bound").exits(0).says("length 10, lower bound 5");
    scratch.run("solve tours k5.csv --start euler.txt").exits(0).says("length 5,");
    scratch.run("certify tours k5.csv short.txt").exits(1).says("uncovered");
    scratch.write("tree.txt", "VALUE 4\n0 1\n0 2\n0 3\n0 4\n");
    scratch.run("certify trees k5.csv tree.txt --bound").exits(0).says("length 4, lower bound 4");

    scratch.run("solve tours k5.csv --method scheme").exits(2).says("needs a planar graph");
    scratch.run("reduce steiner k5.csv --budget 4").exits(2).says("not planar");
    scratch.run("solve trees k5.csv --vertex-colors two.csv").exits(2).says("not planar");
}

#[test]
fn a_dense_matrix_is_read() {
    // K₂₀ in graph6.
    let input = read(format!(">>graph6<<S{}{{\n", "~".repeat(31))).unwrap();
    assert_eq!(json!(input.reading)["edges"], 190);
}

#[test]
fn an_abstract_certificate_does_not_pass_for_a_planar_instance() {
    let graph = Graph::grid(2, 2, |_, _| Some(0));
    let mut file = graph.solve(Task::Tours, Method::Search, None).certificate;
    file["graph"]["abstract"] = true.into();
    let instance = read(graph.node_link().to_string()).unwrap().instance;
    assert!(check(file.to_string().as_bytes(), None).unwrap().is_valid());
    let verdict = check(file.to_string().as_bytes(), Some(&instance)).unwrap();
    assert_eq!(verdict.violation().unwrap().code(), "instance-mismatch");
}

#[test]
fn a_reduction_has_no_abstract_graph() {
    let scratch = Scratch::new();
    scratch.write("k3.csv", complete(3)).run("reduce steiner k3.csv --budget 2 -o r.json").exits(0);
    for graph in ["source", "graph"] {
        let mut file = scratch.json("r.json");
        file[graph]["abstract"] = true.into();
        scratch.write("a.json", file.to_string()).run("check a.json").exits(1).says("not-plane");
    }
}
