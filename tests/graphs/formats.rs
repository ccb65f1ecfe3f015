//! Files that NetworkX, pandas, yEd and others wrote, each with the optimum that it means.

use crate::common::{Run, Scratch};

/// Solves trees with these arguments, where each file of `files/` and of `written` is at hand.
pub fn solve(arguments: &str, written: &[(&str, &str)]) -> Run {
    let scratch = Scratch::new();
    for (name, content) in written {
        scratch.write(name, content);
    }
    let is_file = |word: &&str| {
        word.contains('.') && !word.starts_with("graphics") && !scratch.path(word).exists()
    };
    for name in arguments.split_whitespace().filter(is_file) {
        scratch.copy(&format!("tests/graphs/files/{name}"), name);
    }
    scratch.run(&format!("solve trees {arguments} --method exact --json"))
}

#[track_caller]
pub fn gives(length: u32, arguments: &str, written: &[(&str, &str)]) -> Run {
    let run = solve(arguments, written).exits(0);
    assert_eq!(run.report()["length"].as_f64(), Some(length.into()), "{run:#?}");
    run
}

#[test]
fn one_grid_in_each_format_with_attributes() {
    let expected = solve("grid.graphml", &[]).exits(0).report()["length"].as_f64().unwrap();
    for file in ["nx.gml", "nx.gexf", "adj.json", "cy.json"] {
        let run = gives(expected as u32, file, &[]);
        assert!(!run.stderr.contains("no embedding"), "{run:#?}");
    }
}

#[test]
fn the_same_grid_as_edges_alone() {
    let colors = "--vertex-colors edgelist_colors.csv";
    for (file, length) in
        [("nx.edgelist", 11), ("pandas_edges.csv", 11), ("nx_plain.edgelist", 4), ("nx.g6", 4)]
    {
        gives(length, &format!("{file} {colors}"), &[]);
        let scratch = Scratch::new();
        scratch.copy(&format!("tests/graphs/files/{file}"), file);
        assert_eq!(
            scratch.run(&format!("solve tours {file} --json")).report()["kind"],
            "graph-tours"
        );
    }
}

#[test]
fn a_planar_embedding_keeps_its_order_in_any_format() {
    gives(6, "planar_embedding.json", &[]);
    let colors = ("c.csv", "1,red\n2,red\n3,blue\n4,blue\n");
    let leaves = "1 0 {'cw': 0}\n2 0 {'cw': 0}\n3 0 {'cw': 0}\n4 0 {'cw': 0}\n";
    let centre = "0 1 {'cw': 3}\n0 3 {'cw': 2}\n0 2 {'cw': 4}\n0 4 {'cw': 1}\n";
    for list in [format!("{centre}{leaves}"), format!("{centre}{leaves}").replace("cw", "ccw")] {
        gives(6, "g.txt --vertex-colors c.csv", &[colors, ("g.txt", &list)]);
    }
    solve("g.txt", &[("g.txt", centre)]).exits(2).says("does not list its neighbour");
}

#[test]
fn a_rotation_is_read_however_it_is_listed() {
    let file = include_str!("files/rot_typo.json");
    solve("rot_typo.json", &[]).exits(2).says("no node \"9\"");
    for list in ["[1,3,2,4]", "\"1,3,2,4\"", "\"(1, 3, 2, 4)\"", "\"['1', '3', '2', '4']\""] {
        gives(6, "g.json", &[("g.json", &file.replace("[1,3,2,9]", list))]);
    }
    gives(6, "g.json", &[("g.json", &file.replace("9]", "4,1]"))]).says("listed twice");
}

#[test]
fn sections_that_change_the_problem_are_named() {
    solve("nodeweights.stp", &[]).exits(2).says("NodeWeights");
    gives(3, "presolve.stp", &[]).says("add 100");
    gives(1, "arcs.stp", &[]).says("direction is ignored: 3 arcs");
    gives(2, "n.col", &[]).says("2 `n` lines");
    gives(3, "hash.stp", &[]);
    let weighted = r#"{"nodes": [{"id": 0, "weight": 9}], "edges": []}"#;
    gives(0, "g.json", &[("g.json", weighted)]).says("`weight` is not counted");
}

#[test]
fn a_steiner_file_is_never_cut_in_silence() {
    solve("cut.gr", &[]).exits(2).says("cut short");
    let whole = include_str!("files/presolve.stp").trim_end();
    for end in whole.find("SECTION").unwrap()..whole.len() {
        let outcome = format!("{:?}", crate::graph::read(&whole[..end]));
        assert!(outcome.starts_with("Err") || outcome.contains("cut off"), "{}", &whole[..end]);
    }
}

#[test]
fn an_edge_follows_its_geometry_or_is_named() {
    for arguments in ["geo_off.graphml", "geo_ok.graphml", "geo_ok.graphml --x x --y y"] {
        gives(4, arguments, &[]);
    }
    let far = include_str!("files/geo_off.graphml").replace("10.001 0", "90 0");
    gives(6, "g.graphml", &[("g.graphml", &far)]).says("took 1 edge as straight");
}

#[test]
fn drawings_of_other_programs_give_the_embedding() {
    gives(6, "yed.graphml --vertex-colors yed.csv", &[]);
    gives(6, "yed.graphml --color graphics.fill", &[]);
    let bent = include_str!("files/yed.graphml")
        .replace("<graph ", r#"<key for="edge" id="e" yfiles.type="edgegraphics"/><graph "#)
        .replace(
            r#"target="n4"/>"#,
            r#"target="n4"><data key="e"><y:PolyLineEdge><y:Path><y:Point x="200" y="60"/>
            <y:Point x="200" y="-85"/></y:Path></y:PolyLineEdge></data></edge>"#,
        );
    gives(4, "g.graphml --vertex-colors yed.csv", &[("g.graphml", &bent)]);
    let places = [(0, 0, ""), (1, 0, "r"), (-1, 0, "r"), (0, 1, "b"), (0, -1, "b")];
    let nodes = places.iter().enumerate().map(|(id, (x, y, color))| {
        format!("node [ id {id} color \"{color}\" graphics [ x {x} y {y} ] ]\n")
    });
    let edges = (1..5).map(|leaf| format!("edge [ source 0 target {leaf} ]\n"));
    let gml = format!("Creator \"yFiles\"\ngraph\n[{}]", nodes.chain(edges).collect::<String>());
    gives(6, "g.txt", &[("g.txt", &gml)]);
}

#[test]
fn a_position_is_read_however_it_is_written() {
    for (name, form) in [
        ("pos", r#"{"x": X, "y": Y}"#),
        ("pos", r#""(np.float64(X), np.float64(Y))""#),
        ("geometry", r#""POINT (X Y)""#),
        ("coords", "[X, Y]"),
    ] {
        let mut file = crate::graph::Graph::star(&[1; 4]).node_link();
        for node in file["nodes"].as_array_mut().unwrap() {
            let [x, y] = ["x", "y"].map(|it| node.as_object_mut().unwrap().remove(it).unwrap());
            let text = form.replace('X', &x.to_string()).replace('Y', &y.to_string());
            node[name] = serde_json::from_str(&text).unwrap();
        }
        let run = gives(6, "g.json", &[("g.json", &file.to_string())]);
        assert!(!run.stderr.contains("no embedding"), "{run:#?}");
    }
}

#[test]
fn with_one_colour_a_crossing_in_the_drawing_is_noted() {
    gives(3, "drawn.stp", &[]).says("the drawing does not matter");
    let colors = [("c.csv", "1,red\n2,blue\n")];
    solve("drawn.stp --vertex-colors c.csv", &colors).exits(2).says("--ignore-coordinates");
}

#[test]
fn tables_of_colours_as_pandas_writes_them() {
    gives(3, "p6.graphml --vertex-colors pd_node.csv", &[]);
    gives(3, "p6.graphml --vertex-colors pd_map.csv", &[]);
    for (table, flags) in [
        (",0\n0,2\n1,5\n", ""),
        (",0,1\n0,2,red\n1,5,red\n", ""),
        ("0,1\n2,red\n5,red\n", ""),
        (",site,color\n0,2,red\n1,5,red\n", ""),
        ("Unnamed: 0,node\n0,2.0\n1,5.0\n", ""),
        ("\"\",\"x\"\n\"1\",2\n\"2\",5\n", ""),
        (",terminal\n0,False\n2,True\n5,True\n", ""),
        (",is_terminal\n0,0\n1,0\n2,1\n5,1\n", ""),
        ("node,is_terminal\n0,0\n2,1\n5,1\n", ""),
        ("id,stop,color\n0,2,red\n1,5,red\n", "--id stop"),
    ] {
        gives(3, &format!("p6.graphml --vertex-colors c.csv {flags}"), &[("c.csv", table)]);
    }
    gives(5, "p6.graphml --vertex-colors c.csv", &[("c.csv", "0\n2\n5\n")]).says("pandas' header");
}

#[test]
fn false_marks_no_terminal() {
    gives(2, "bool_terminal.graphml --color terminal", &[]).says("\"False\" are no terminals");
    gives(6, "bool_terminal.graphml --color terminal --exact-colors", &[]);
}

#[test]
fn edges_in_json_go_by_id_name_or_place() {
    gives(2, "idx.json", &[]).says("count the nodes from 0");
    gives(2, "name.json", &[]);
    let file = r#"{"nodes": [{"name": 1, "color": "r"}, {"name": 2}, {"name": 0, "color": "r"}],
        "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}"#;
    let file = [("g.json", file)];
    solve("g.json", &file).exits(2).says("--id name or --id none");
    gives(1, "g.json --id name", &file);
    gives(2, "g.json --id none", &file);
    let tree = r#"{"id": 0, "children": [{"id": 1}, {"id": 2, "children": [{"id": 3}]}]}"#;
    gives(3, "g.json", &[("g.json", tree)]);
}

#[test]
fn a_table_of_colours_may_go_by_the_nodes_names() {
    let graph = r#"{"nodes": [{"id": 0, "name": "a"}, {"id": 1, "name": "b"}, {"id": 2, "name": "c"}],
        "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}"#;
    let files = [("g.json", graph), ("c.csv", "a,red\nb,red\n")];
    gives(1, "g.json --vertex-colors c.csv", &files).says("go by the nodes' `name`");
}

#[test]
fn nested_graphs_are_one() {
    gives(2, "group.graphml", &[]).says("nested graphs");
}

#[test]
fn nauty_formats_hold_several_graphs() {
    // A path on 5 vertices, the example of sparse6 in nauty's manual, and a directed triangle.
    let file = [("g.txt", "DhC\n:Fa@x^\n&BP_\n"), ("c.txt", "1\n2\n")];
    gives(4, "g.txt", &file).says("the first of 3 graphs");
    gives(1, "g.txt --graph 2 --vertex-colors c.txt", &file);
    gives(2, "g.txt --graph 3", &file).says("3 arcs");
    solve("g.g6", &[("g.g6", "DhC\nDh\n")]).exits(2).says("line 2");
    solve("g.s6", &[("g.s6", ":~~??G~~~\n")]).exits(2).says("have no edge");
}

#[test]
fn other_formats_are_named_with_the_way_out() {
    for (content, words) in [
        ("*Vertices 2\n1 a 0 0\n2 b 1 1\n*Edges\n1 2\n", "nx.read_pajek"),
        ("strict graph {\ngraph [a=b];\n0 -- 1;\n}\n", "read_dot"),
        ("%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 5\n", "mmread"),
        ("LEDA.GRAPH\nstring\nint\n-2\n", "nx.read_leda"),
        ("0 1 1\n1 0 1\n1 1 0\n", "adjacency matrix"),
        (",a,b,c\na,0.0,0.5,0.0\nb,0.5,0.0,1.0\nc,0.0,1.0,0.0\n", "adjacency matrix"),
        ("# a\nb 2\nc 1\n# b\nc 4\n", "LGL"),
        ("1 a\n2 b\n#\n1 2\n", "Trivial Graph Format"),
        (r#"{"0": [1], "1": [0]}"#, "node_link_data"),
        ("<osm version=\"0.6\"/>", "OSMnx"),
    ] {
        solve("g.txt", &[("g.txt", content)]).exits(2).says(words);
    }
}
