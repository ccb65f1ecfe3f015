//! Planar Steiner tree as two noncrossing spanning trees.

use crate::common::Scratch;
use crate::{code, read, report, text};
use fastrand::Rng;
use noncrossing::{Method, SolveOptions, Source, Task, decode, export, reduce_steiner, solve};
use serde_json::{Value, json};

/// Two vertices, from 1, and a weight.
type Edge = [usize; 3];

const TRIANGLE: [Edge; 3] = [[1, 2, 1], [2, 3, 1], [1, 3, 1]];
const K4: [Edge; 6] = [[1, 2, 1], [2, 3, 1], [1, 3, 1], [1, 4, 1], [2, 4, 1], [3, 4, 1]];

fn stp(vertices: usize, edges: &[Edge], terminals: &[usize]) -> String {
    let lines: String =
        edges.iter().map(|[a, b, weight]| format!("E {a} {b} {weight}\n")).collect();
    let marks: String = terminals.iter().map(|vertex| format!("T {vertex}\n")).collect();
    format!(
        "SECTION Graph\nNodes {vertices}\nEdges {}\n{lines}END\n\nSECTION Terminals\nTerminals {}\n{marks}END\n\nEOF\n",
        edges.len(),
        terminals.len()
    )
}

/// The least weight of a set of edges that joins the terminals, and that set as a PACE solution.
fn least_tree(vertices: usize, edges: &[Edge], terminals: &[usize]) -> Option<(usize, String)> {
    let tree = |bits: usize| {
        let chosen: Vec<_> =
            (0..edges.len()).filter(|at| bits >> at & 1 == 1).map(|at| edges[at]).collect();
        let mut parts: Vec<usize> = (0..=vertices).collect();
        for &[a, b, _] in &chosen {
            let (old, new) = (parts[a], parts[b]);
            parts.iter_mut().filter(|part| **part == old).for_each(|part| *part = new);
        }
        let weight: usize = chosen.iter().map(|edge| edge[2]).sum();
        let lines: String = chosen.iter().map(|[a, b, _]| format!("{a} {b}\n")).collect();
        let joins = terminals.iter().all(|&it| parts[it] == parts[terminals[0]]);
        joins.then(|| (weight, format!("VALUE {weight}\n{lines}")))
    };
    (0..1 << edges.len()).filter_map(tree).min()
}

/// Checks that the witness and the exact solver's optimum both equal the threshold at the least
/// budget, and returns that budget and the report.
fn optimum_equals_threshold(
    vertices: usize,
    edges: &[Edge],
    terminals: &[usize],
) -> Option<(usize, Value)> {
    let (least, tree) = least_tree(vertices, edges, terminals)?;
    let file = stp(vertices, edges, terminals);
    let (graph, tree) = (read("g.gr", &file).unwrap(), Source::new("tree", tree));
    let reduced = reduce_steiner(&graph, least as u128, Some(&tree)).unwrap();
    let found = report(&reduced.verdict);
    let threshold: f64 = found["threshold"].as_str().expect(&file).parse().unwrap();
    assert_eq!(reduced.verdict.length(), Some(threshold), "{file}");
    if least > 0 {
        let tight = reduce_steiner(&graph, least as u128 - 1, Some(&tree)).unwrap();
        assert_eq!(code(&tight.verdict), "length", "{file}");
    }

    let image =
        read("image.graphml", &text(export(&reduced.certificate, None).unwrap().bytes)).unwrap();
    let mut options = SolveOptions::default();
    (options.method, options.threads) = (Method::Exact, Some(1));
    let optimum = solve(Task::Trees, &image, &options).expect(&file);
    assert!(optimum.meets_epsilon(), "{file}");
    assert_eq!(optimum.verdict().length(), Some(threshold), "{file}");
    let decoded =
        decode(&reduced.certificate, Some(&Source::new("trees", optimum.certificate()))).unwrap();
    assert_eq!(code(&decoded.verdict), "valid", "{file}");
    assert!(text(decoded.bytes).starts_with(&format!("VALUE {least}\n")), "{file}");
    Some((least, found))
}

#[test]
fn sizes_and_optima_have_their_known_values() {
    let cases: [(usize, &[Edge], &[usize], _); 5] = [
        (1, &[], &[1], json!([0, 1, 0, "0"])),
        (2, &[[1, 2, 1]], &[1, 2], json!([1, 7, 10, "6"])),
        (2, &[[1, 2, 3]], &[1, 2], json!([3, 19, 30, "22"])),
        (3, &TRIANGLE, &[1, 2, 3], json!([2, 18, 30, "18"])),
        (4, &K4, &[1, 2, 3], json!([2, 34, 60, "34"])),
    ];
    for (vertices, edges, terminals, expected) in cases {
        let (least, found) = optimum_equals_threshold(vertices, edges, terminals).unwrap();
        assert_eq!(json!([least, found["vertices"], found["edges"], found["threshold"]]), expected);
    }
}

#[test]
fn the_optimum_of_the_image_is_the_threshold_at_the_least_budget() {
    let (rng, mut solved) = (&mut Rng::with_seed(14), 0);
    while solved < 40 {
        let vertices = rng.usize(2..=5);
        // Loops, parallel edges and further components come up too.
        let mut edge =
            |_| [rng.usize(1..=vertices), rng.usize(1..=vertices), 1 + rng.usize(..4) / 3];
        let edges: Vec<Edge> = (0..vertices + 2).map(&mut edge).collect();
        let terminals: Vec<usize> = (1..=vertices).filter(|&it| it == 1 || rng.bool()).collect();
        solved += optimum_equals_threshold(vertices, &edges, &terminals).iter().count();
    }
}

#[test]
fn a_tree_that_is_none_is_exit_1() {
    let scratch = Scratch::new();
    scratch.write("g.gr", stp(6, &[&K4[..], &[[4, 5, 1], [5, 6, 1]]].concat(), &[1, 2, 3]));
    for (tree, exit, words) in [
        ("VALUE 3\n1 4\n4 2\n3 4\n", 0, "Steiner tree of weight 3"),
        ("VALUE 3\n1 2\n2 3\n1 3\n", 1, "closes a cycle"),
        ("VALUE 1\n1 2\n", 1, "does not join the terminals"),
        ("VALUE 3\n1 2\n2 3\n5 6\n", 1, "is apart from the rest"),
        ("VALUE 2\n1 2\n2 6\n", 1, "has an edge \"2\"–\"6\""),
        ("VALUE 4\n1 4\n4 2\n3 4\n4 5\n", 1, "above the threshold"),
        ("VALUE 2\n1 2\n2 9\n", 1, "tree: line 3: \"9\" is not a vertex"),
        ("VALUE 2\n1 2 3 4\n", 2, "tree: line 2"),
    ] {
        scratch
            .write("tree", tree)
            .run("reduce steiner g.gr --budget 3 --tree tree")
            .exits(exit)
            .says(words);
    }
}

#[test]
fn a_certificate_serves_as_the_tree_and_both_exports_keep_the_embedding() {
    let scratch = Scratch::new();
    scratch.write("g.gr", stp(4, &K4, &[1, 2, 3])).write("other.gr", stp(4, &K4, &[1, 2]));
    scratch.run("solve trees g.gr -o tree.json").exits(0);
    scratch.run("reduce steiner g.gr --budget 2 --tree tree.json -o c.json").exits(0);
    scratch.run("decode c.json").exits(0).says("VALUE 2\n");
    scratch.run("decode c.json tree.json").exits(1).says("instance-mismatch");
    for file in ["image.graphml", "image.json"] {
        scratch.run(&format!("export c.json -o {file}")).exits(0);
        scratch.run(&format!("check c.json --instance {file}")).exits(0);
    }
    scratch.run("check c.json --instance g.gr").exits(0);
    scratch.run("check c.json --instance other.gr").exits(1).says("instance-mismatch");
    scratch.run("export tree.json").exits(2).says("graph-trees certificate");
}

#[test]
fn a_solution_is_decoded_in_any_numbering() {
    let graph = read("g.gr", &stp(3, &TRIANGLE, &[1, 2])).unwrap();
    let certificate = reduce_steiner(&graph, 1, None).unwrap().certificate;
    let exported = export(&certificate, Some(noncrossing::ExportFormat::NodeLink)).unwrap();
    let mut image: Value = serde_json::from_str(&text(exported.bytes)).unwrap();
    let rng = &mut Rng::with_seed(1);
    for node in image["nodes"].as_array_mut().unwrap() {
        node["rotation"].as_array_mut().unwrap().rotate_left(rng.usize(..3));
    }
    for edge in image["edges"].as_array_mut().unwrap().iter_mut().step_by(2) {
        *edge = json!({"source": edge["target"], "target": edge["source"], "weight": 1});
    }
    ["nodes", "edges"].into_iter().for_each(|key| rng.shuffle(image[key].as_array_mut().unwrap()));
    let image = read("image.json", &image.to_string()).unwrap();
    let trees = solve(Task::Trees, &image, &SolveOptions::default()).unwrap();
    let decoded = decode(&certificate, Some(&Source::new("trees", trees.certificate()))).unwrap();
    assert_eq!(
        (code(&decoded.verdict), text(decoded.bytes.clone()).as_str()),
        ("valid", "VALUE 1\n1 2\n")
    );
}

#[test]
fn what_cannot_be_reduced_is_refused_with_the_reason() {
    let k5: Vec<Edge> = (1..=5).flat_map(|a| (1..a).map(move |b| [a, b, 1])).collect();
    for (file, words) in [
        (stp(5, &k5, &[1, 2]), "planar"),
        (stp(3, &[[1, 2, 1]], &[1, 3]), "no path joins the terminals \"1\" and \"3\""),
        (stp(2, &[[1, 2, 0]], &[1, 2]), "weighs 0"),
        (stp(2, &[[1, 2, 7]], &[1, 2]).replace("2 7", "2 1.5"), "weighs 1.5"),
        (stp(2, &[[1, 2, 1_000_000_000]], &[1, 2]), "6000000001 vertices and 10000000000 edges"),
        ("x,y,color\n0,0,a\n1,1,a\n".into(), "needs a graph"),
    ] {
        Scratch::new().write("g", file).run("reduce steiner g --budget 1").exits(2).says(words);
    }
}
