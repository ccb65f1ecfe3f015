//! Every format, and what is said of a file that cannot be read.

use crate::common::Scratch;
use crate::graph::{Graph, read};
use serde_json::json;

/// The length of the shortest tree of a file.
fn tree(name: &str, content: impl AsRef<[u8]>, flags: &str) -> f64 {
    let scratch = Scratch::new();
    scratch
        .write(name, content)
        .write("colors.csv", "vertex,color\n1,red\n3,Red\n2,\n")
        .write("list.txt", "a\nc\n");
    let run = scratch
        .run(&format!("solve trees {name} --method exact -o out.json --json {flags}"))
        .exits(0);
    scratch.run(&format!("check out.json --instance {name} {flags}")).exits(0);
    run.report()["length"].as_f64().unwrap()
}

const STEINER: &str = "SECTION Graph\r\nNodes 4\r\nEdges 4\r\nE 1 2 3\r\nE 2 3 4\r\nE 1 3 9\r\nE 3 4 1\r\nEND\r\n\
                       Section Terminals\r\nTerminals 2\r\nT 1\r\nT 3\r\nEnd\r\n";

#[test]
fn steiner_files() {
    let drawn = "SECTION Coordinates\nDD 1 0 0\nDD 2 1 1\nDD 3 2 0\nDD 4 3 0\nEND\nEOF\n";
    assert_eq!(tree("a.stp", format!("33D32945 STP File\n{STEINER}{drawn}"), ""), 7.0);
    let pace =
        format!("{STEINER}SECTION Tree Decomposition\ns td 1 4 4\nb 1 1 2 3 4\n1 2\nEND\nEOF\n");
    assert_eq!(tree("a.gr", pace, ""), 7.0);
    let longer = read(STEINER.replace("E 1 2 3", "E 1 2 3 500")).unwrap();
    assert!(longer.notes[0].contains("at the end of line 4"));
    assert!(read(STEINER).unwrap().notes.concat().contains("a planar one was chosen"));
}

#[test]
fn dimacs_arcs_pair_up_and_find_their_coordinates() {
    let arcs = "c roads\np sp 4 5\na 1 2 5\na 2 1 5\na 2 3 7\na 3 2 6\na 3 4 1\n";
    assert_eq!(tree("a.gr", arcs, ""), 12.0);
    assert_eq!(tree("a.gr", arcs, "--vertex-colors colors.csv"), 11.0);
    let scratch = Scratch::new();
    scratch
        .write("a.gr", arcs)
        .write("a.co", "p aux sp co 4\nv 1 0 0\nv 2 2 2\nv 3 2 0\nv 4 0 2\n");
    scratch.run("solve trees a.gr").exits(0).says("cross");
    scratch
        .run("solve trees a.gr --ignore-coordinates -o out.json")
        .exits(0)
        .says("differ in weight");
    assert_eq!(scratch.json("out.json")["graph"]["edges"].as_array().unwrap().len(), 3);
}

#[test]
fn plantri_in_all_its_forms() {
    let (triangle, tetrahedron) =
        ([3, 2, 3, 0, 3, 1, 0, 1, 2, 0], [4, 2, 3, 4, 0, 1, 4, 3, 0, 1, 2, 4, 0, 1, 3, 2, 0]);
    let two = [&b">>planar_code<<"[..], &triangle, &tetrahedron].concat();
    assert_eq!([tree("g", &two, ""), tree("g", &two, "--graph 2")], [2.0, 3.0]);
    for wide in [tetrahedron.map(|it| [it, 0]), tetrahedron.map(|it| [0, it])] {
        assert_eq!(tree("g", [&b">>planar_code<<\0"[..], wide.as_flattened()].concat(), ""), 3.0);
    }
    assert_eq!(tree("g.txt", "4 bcd,adc,abd,acb\n", "--vertex-colors list.txt"), 1.0);
    assert!(read(&two[..two.len() - 1]).unwrap_err().to_string().contains("graph 2 is cut short"));
}

#[test]
fn graphml_with_defaults_renamed_attributes_and_bends() {
    let node = |id, x, y| {
        format!(r#"<node id="{id}"><data key="y">{y}</data><data key="d0">{x}</data></node>"#)
    };
    let file = format!(
        r#"<?xml version="1.0"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="d0" for="node" attr.name="x"/><key id="y" for="node"/><key id="g" attr.name="geometry"/>
        <key id="k" for="node" attr.name="kind"><default>shop</default></key>
        <key id="w" for="edge" attr.name="metres"><default>0.1</default></key>
        <graph edgedefault="directed">{}{}{}{}
        <edge source="a" target="b"/><edge source="b" target="a"/>
        <edge source="c" target="d"><data key="g">LINESTRING (2 0, 3 3, 0 2)</data></edge>
        <edge source="a" target="c"><data key="w">0.25</data></edge></graph></graphml>"#,
        node("a", 0, 0),
        node("b", 2, 2),
        node("c", 0, 2),
        node("d", 2, 0)
    );
    assert_eq!(tree("g.graphml", &file, "--weight metres --color kind"), 0.45);
    assert_eq!(tree("g.graphml", &file, ""), 3.0);
}

#[test]
fn node_link_with_tuples_positions_and_nan() {
    let file = r#"{"directed": false, "nodes": [
        {"id": [0, 0], "pos": [0, 0], "colour": "NaN land", "height": NaN}, {"id": [0, 1], "pos": [0, 1], "colour": NaN},
        {"id": [1, 1], "pos": [1, 1], "colour": "NaN land"}],
        "links": [{"source": [0,0], "target": [0,1], "length": 2}, {"source": [0, 1], "target": [1, 1], "length": 0.5}]}"#;
    assert_eq!(tree("g.json", file, ""), 2.5);
}

#[test]
fn a_listed_rotation_fixes_the_embedding() {
    let star = |order: [u8; 4]| {
        let mut file = Graph::star(&[1; 4]).node_link();
        file["nodes"][0]["rotation"] = json!(order);
        (1..5).for_each(|leaf| file["nodes"][leaf]["rotation"] = json!([0]));
        file.to_string()
    };
    assert_eq!(
        [[1, 2, 3, 4], [1, 3, 2, 4]].map(|order| tree("g.json", star(order), "")),
        [6.0, 4.0]
    );
    let mut arcs = Vec::new();
    for (leaf, next) in [(1, 3), (3, 2), (2, 4), (4, 1)] {
        arcs.extend([
            json!({"source": 0, "target": leaf, "cw": next}),
            json!({"source": leaf, "target": 0, "cw": 0}),
        ]);
    }
    let nodes = &Graph::star(&[1; 4]).node_link()["nodes"];
    assert_eq!(
        tree("g.json", json!({"directed": true, "nodes": nodes, "edges": arcs}).to_string(), ""),
        4.0
    );
}

#[test]
fn faults_are_named_with_their_place() {
    let deep = format!("<graphml>{}", "<a>".repeat(100_000));
    for (file, words) in [
        (STEINER.replace("E 1 2 3", "E 1 7 3"), "line 4: `7` is not a vertex from 1 to 4"),
        (STEINER.replace("E 1 2 3", "E 1 2 -3"), "line 4: the weight -3 is negative"),
        (STEINER.replace("Edges 4", "Edges 5"), "5 edges are announced, but 4 are listed"),
        (STEINER.replace("T 1", "TP 1 5"), "not part of a plain Steiner tree problem"),
        ("p sp 99999999999 0".into(), "over the 4000000 allowed"),
        ("4 bcd,acd,abd,abc".into(), "not plane"),
        (r#"{"nodes": [{"id": 1}, {"id": 1}], "edges": []}"#.into(), "two nodes have the id"),
        (
            r#"{"nodes": [{"id": 1}], "edges": [{"source": 1, "target": 2}]}"#.into(),
            "no node \"2\"",
        ),
        (
            r#"{"nodes": [{"x": 1, "y": 2, "color": 1}, {"color": 2}], "edges": []}"#.into(),
            "\"1\" has no coordinates",
        ),
        (r#"{"nodes": [], "edges": []}"#.into(), "no vertices"),
        (
            "<graphml><graph>\n<edge source='a'/></graph></graphml>".into(),
            "line 2: the <edge> has no `target`",
        ),
        (deep, "nested more than"),
    ] {
        let message = read(file).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
    let scratch = Scratch::new();
    scratch
        .write("a.stp", STEINER)
        .write("bad.csv", "1,red\n9,blue\n")
        .write("three.csv", "1,a\n2,b\n3,c\n");
    scratch
        .run("solve trees a.stp --vertex-colors bad.csv")
        .exits(2)
        .says("bad.csv: line 2: vertex \"9\"");
    scratch.run("solve trees a.stp --vertex-colors three.csv").exits(2).says("3 colours");
}
