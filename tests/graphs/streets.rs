//! Street networks through the commands: the refusals, the two flags, and the report.

use crate::common::Scratch;
use crate::graph::Graph;
use fastrand::Rng;
use serde_json::{Value, json};

/// A grid of streets with bridges across it, and a stray street of two terminals beneath them.
fn town() -> Scratch {
    let rng = &mut Rng::with_seed(1);
    let mut graph = Graph::grid(6, 6, |x, y| ((x + y) % 3 == 0).then_some(x / 3));
    graph.points.iter_mut().for_each(|point| *point = point.map(|it| 10 * it));
    graph.edges.extend((0..8).map(|_| (rng.usize(..36), rng.usize(..36), rng.u64(1..9))));
    graph.points.extend([[3, 14], [47, 15]]);
    graph.colors.extend([Some(0); 2]);
    graph.edges.push((36, 37, 1));
    let scratch = Scratch::new();
    scratch.write("town.json", graph.node_link().to_string());
    scratch
}

#[test]
fn each_refusal_names_the_flag_that_mends_it() {
    let scratch = town();
    scratch
        .run("solve trees town.json")
        .exits(2)
        .says("--overpasses drop")
        .says("--overpasses join");
    scratch.run("solve trees town.json --overpasses drop").exits(2).says("--largest-component");
    for action in ["drop", "join"] {
        let flags = format!("--overpasses {action} --largest-component");
        scratch
            .run(&format!("solve tours town.json {flags} --epsilon 100 -o {action}.json"))
            .exits(0)
            .says("left out 1 stray piece with 2 vertices, 1 edge and 2 terminals")
            .says(r#"2 of the 8 terminals of "red": "36", "37""#)
            .says("for the changed graph");
        scratch
            .run(&format!("check {action}.json --instance town.json {flags} --deny-warnings"))
            .exits(0);
        scratch.run(&format!("certify tours town.json {action}.json {flags}")).exits(0);
        scratch.run(&format!("draw {action}.json -o map.svg")).exits(0);
    }
    scratch
        .run("check drop.json --instance town.json --overpasses join")
        .exits(1)
        .says("instance-mismatch");
}

/// A certificate that a release made with these flags has to match its file in every later one.
#[test]
fn the_changed_graph_is_the_released_one() {
    let scratch = town();
    for (action, fingerprint) in [("drop", 15134024321227442889), ("join", 8450986367715050716)] {
        let flags = format!("--overpasses {action} --largest-component --epsilon 100");
        scratch.run(&format!("solve trees town.json {flags} -o out.json")).exits(0);
        let graph = scratch.json("out.json")["graph"].to_string();
        let hash = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        assert_eq!(graph.bytes().fold(0, hash), fingerprint, "{action}");
    }
}

fn bridge(colors: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.copy("tests/graphs/files/bridge.graphml", "g.graphml").write("c.csv", colors);
    scratch
}

const SOLVE: &str = "solve trees g.graphml --vertex-colors c.csv -o out.json";

#[test]
fn the_report_counts_what_changed_in_a_file_of_osmnx() {
    let scratch = bridge("1,red\n2,red\n3,blue\n");
    let input = |flags: &str| {
        scratch.run(&format!("{SOLVE} --json {flags}")).exits(0).report()["input"].clone()
    };
    let counts = |dropped, split, added| -> Value {
        json!({"crossings": 1, "edges_dropped": dropped, "edges_split": split, "vertices_added": added, "links_added": 0})
    };
    assert_eq!(input("--overpasses join")["overpasses"], counts(0, 2, 1));
    let dropped = input("--overpasses drop --largest-component");
    assert_eq!(dropped["overpasses"], counts(1, 0, 0));
    let strays = json!({"components_dropped": 1, "vertices_dropped": 1, "edges_dropped": 0, "terminals_dropped": 0});
    assert_eq!(dropped["largest_component"], strays);
    assert!(input("--ignore-coordinates").get("overpasses").is_none());
}

#[test]
fn terminals_that_a_drop_cuts_off_are_named() {
    let scratch = bridge("1,red\n2,red\n3,blue\n4,blue\n");
    scratch.run(&format!("{SOLVE} --overpasses drop")).exits(2).says(r#"cuts off 1 terminal: "1""#);
    scratch
        .run(&format!("{SOLVE} --overpasses drop --largest-component"))
        .exits(0)
        .says(r#"1 of the 2 terminals of "red": "1""#);
}

#[test]
fn a_map_of_one_colour_keeps_its_positions() {
    let scratch = bridge("1\n4\n");
    scratch.run(SOLVE).exits(0).says("the drawing does not matter");
    assert_eq!(
        scratch.json("out.json")["graph"]["vertices"][0]["position"],
        json!(["8", "47.001"])
    );
}

#[test]
fn the_largest_component_keeps_a_listed_embedding_and_needs_a_terminal() {
    let mut graph = Graph::star(&[1; 4]);
    graph.points.push([7, 7]);
    graph.colors.push(None);
    let mut file = graph.node_link();
    for (vertex, order) in [&[1, 3, 2, 4][..], &[0], &[0], &[0], &[0], &[]].into_iter().enumerate()
    {
        file["nodes"][vertex]["rotation"] = json!(order);
    }
    file["nodes"].as_array_mut().unwrap().rotate_right(1);
    let scratch = Scratch::new();
    scratch.write("g.json", file.to_string()).write("c.csv", "5,red\n");
    scratch.run("solve trees g.json --largest-component").exits(0).says("length 4,");
    scratch
        .run("solve trees g.json --largest-component --vertex-colors c.csv")
        .exits(2)
        .says("has no terminal");
}
