//! `--overpasses` on small drawings: degenerate ones by hand and at random, against brute force.

use crate::graph::{Graph, read};
use fastrand::Rng;
use noncrossing::{Overpasses, ReadOptions, Result, SolveOptions, Source, Task, read_instance};
use num_rational::BigRational;
use serde_json::{Value, json};

type Line<'a> = &'a [[i64; 2]];

/// The counts of the report, and the graph of a certificate that the checker has passed.
fn changed(file: &Value, action: Overpasses) -> Result<(Value, Value)> {
    let (mut reading, mut options) = (ReadOptions::default(), SolveOptions::default());
    (reading.overpasses, options.epsilon, options.threads) = (Some(action), Some(100.0), Some(1));
    let input = read_instance(&Source::new("graph", file.to_string()), &reading).unwrap();
    let solution = noncrossing::solve(Task::Trees, &input.instance, &options)?;
    let certificate: Value = serde_json::from_slice(solution.certificate()).unwrap();
    assert!(certificate["graph"]["abstract"].is_null());
    Ok((json!(input.reading)["overpasses"].clone(), certificate["graph"].clone()))
}

/// An edge of weight 12 along each line. Equal ends are one vertex, and the first is the terminal.
fn drawing(lines: &[Line]) -> Value {
    let mut graph = Graph::default();
    for line in lines {
        let [a, b] = [line[0], line[line.len() - 1]].map(|end| {
            graph.points.extend((!graph.points.contains(&end)).then_some(end));
            graph.points.iter().position(|&it| it == end).unwrap()
        });
        graph.edges.push((a, b, 12));
    }
    graph.colors = (0..graph.points.len()).map(|it| (it == 0).then_some(0)).collect();
    let mut file = graph.node_link();
    (0..lines.len())
        .for_each(|it| file["edges"][it]["geometry"] = json!(lines[it]).to_string().into());
    file
}

fn list<'a>(graph: &'a Value, name: &str) -> &'a [Value] {
    graph[name].as_array().map_or(&[], Vec::as_slice)
}

fn weights(graph: &Value) -> Vec<&str> {
    list(graph, "edges").iter().map(|edge| edge["weight"].as_str().unwrap()).collect()
}

fn total_weight(graph: &Value) -> BigRational {
    let exact = |text: &str| {
        let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
        format!("{whole}{decimals}/1{}", "0".repeat(decimals.len())).parse::<BigRational>().unwrap()
    };
    weights(graph).into_iter().map(exact).sum()
}

fn ends(edge: &Value) -> [usize; 2] {
    ["tail", "head"].map(|end| edge[end].as_u64().unwrap() as usize)
}

#[test]
fn each_kind_of_contact_costs_what_it_must() {
    let flat: Line = &[[0, 0], [6, 0]];
    // The lines; the edges that are dropped; and the vertices that are added.
    let cases: [(&[Line], u64, u64); 11] = [
        (&[flat, &[[2, -1], [2, 1]]], 1, 1),
        (&[flat, &[[1, -1], [1, 1]], &[[2, -1], [2, 1]], &[[3, -1], [3, 1]]], 1, 3),
        (&[flat, &[[0, -1], [1, 2]], &[[0, 1], [1, -2]]], 2, 1),
        // Two parallel edges outweigh one.
        (&[flat, flat, &[[2, -1], [2, 1]]], 1, 1),
        // A dead end on the line, a junction on it, and a bend that touches it.
        (&[flat, &[[2, 0], [2, 1]]], 0, 0),
        (&[flat, &[[2, 0], [2, 1]], &[[2, 0], [2, -1]]], 1, 0),
        (&[flat, &[[1, 1], [2, 0], [3, 1]]], 0, 1),
        // Along the line for a while, and then back or across.
        (&[flat, &[[1, 1], [2, 0], [3, 0], [4, 1]]], 0, 2),
        (&[flat, &[[1, 1], [2, 0], [3, 0], [4, -1]]], 1, 2),
        // A spiral ramp, and a loop in the shape of an eight.
        (&[&[[0, 0], [4, 0], [4, 2], [2, 2], [2, -2]]], 0, 1),
        (&[&[[0, 0], [2, 2], [2, 0], [0, 2], [0, 0]]], 0, 1),
    ];
    for (lines, dropped, added) in cases {
        let [drop, join] =
            [Overpasses::Drop, Overpasses::Join].map(|it| changed(&drawing(lines), it).unwrap().0);
        assert_eq!(
            [&drop["edges_dropped"], &join["vertices_added"]],
            [dropped, added],
            "{lines:?}"
        );
    }
}

#[test]
fn a_joined_weight_is_split_by_length_on_the_ground() {
    let mut file = drawing(&[&[[0, 60], [4, 60], [4, 62]], &[[2, 59], [2, 61]]]);
    assert_eq!(weights(&changed(&file, Overpasses::Join).unwrap().1), ["4", "6", "8", "6"]);
    file["graph"] = json!({"crs": "epsg:4326"});
    assert_eq!(weights(&changed(&file, Overpasses::Join).unwrap().1), ["3", "6", "9", "6"]);
}

#[test]
fn vertices_at_one_position_keep_their_names_and_colours() {
    let points = vec![[0, 0], [1, 0], [1, 0], [2, 0]];
    let colors = vec![Some(0), Some(0), Some(1), Some(1)];
    let mut file = Graph { points, colors, edges: vec![(0, 1, 5), (2, 3, 7)] }.node_link();
    assert_eq!(weights(&changed(&file, Overpasses::Drop).unwrap().1), ["5", "7"]);
    let (counts, graph) = changed(&file, Overpasses::Join).unwrap();
    assert_eq!((weights(&graph), &counts["links_added"]), (vec!["5", "7", "0"], &json!(1)));
    assert_eq!(graph["vertices"][2]["color"], "blue");
    // A lift between the two.
    file["edges"].as_array_mut().unwrap().push(json!({"source": 1, "target": 2, "weight": 3}));
    assert_eq!(weights(&changed(&file, Overpasses::Drop).unwrap().1), ["5", "7", "3"]);
}

#[test]
fn a_new_vertex_takes_no_name_of_the_file() {
    let mut file = drawing(&[&[[0, 0], [2, 2]], &[[0, 2], [2, 0]]]);
    file["nodes"].as_array_mut().unwrap().push(json!({"id": "crossing1", "x": 5, "y": 5}));
    assert_eq!(changed(&file, Overpasses::Join).unwrap().1["vertices"][5]["id"], "crossing2");
}

#[test]
fn a_bridge_goes_only_where_that_is_as_good() {
    let mut file = drawing(&[&[[0, 0], [6, 0]], &[[2, -1], [2, 1]]]);
    for (tagged, tag) in [(0, "bridge"), (1, "tunnel")] {
        let mut file = file.clone();
        (file["edges"][tagged][tag], file["edges"][1 - tagged][tag]) = ("yes".into(), "no".into());
        let kept = ends(&changed(&file, Overpasses::Drop).unwrap().1["edges"][0]);
        assert_eq!(kept, [[2, 3], [0, 1]][tagged]);
    }
    (file["edges"][0]["bridge"], file["nodes"][1]["color"]) = ("yes".into(), "red".into());
    assert_eq!(ends(&changed(&file, Overpasses::Drop).unwrap().1["edges"][0]), [0, 1]);
}

#[test]
fn where_terminals_have_to_be_cut_off_the_few_go() {
    // The one way to three terminals crosses the one way to a fourth, which is the shorter street.
    let points = vec![[0, 0], [1, 0], [3, 0], [4, 0], [5, 0], [0, 2], [2, 2], [2, -1]];
    let edges = [(0, 1, 1), (1, 2, 9), (2, 3, 1), (3, 4, 1), (0, 5, 1), (5, 6, 1), (6, 7, 1)];
    let file = Graph { points, colors: vec![Some(0); 8], edges: edges.into() }.node_link();
    let mut options = ReadOptions::default();
    options.overpasses = Some(Overpasses::Drop);
    let input = read_instance(&Source::new("graph", file.to_string()), &options).unwrap();
    assert!(input.notes.concat().contains(r#"cuts off 1 terminal: "7""#), "{:?}", input.notes);
}

#[test]
fn every_degenerate_drawing_becomes_plane() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..1000 {
        let mut point = || [rng.i64(0..4), rng.i64(0..4)];
        let (points, bends) = ((0..6).map(|_| point()).collect(), [(); 12].map(|()| point()));
        let edges =
            (0..rng.usize(1..7)).map(|_| (rng.usize(..6), rng.usize(..6), rng.u64(..9))).collect();
        let graph = Graph { points, colors: vec![Some(0), Some(1), None, None, None, None], edges };
        let mut file = graph.node_link();
        for (edge, &(a, b, _)) in graph.edges.iter().enumerate() {
            let line =
                [&[graph.points[a]], &bends[2 * edge..][..rng.usize(..3)], &[graph.points[b]]];
            file["edges"][edge]["geometry"] = json!(line.concat()).to_string().into();
        }
        let (counts, dropped) = changed(&file, Overpasses::Drop).unwrap();
        assert_eq!(counts["edges_dropped"], graph.edges.len() - list(&dropped, "edges").len());

        let (_, joined) = changed(&file, Overpasses::Join).unwrap();
        let weight: u64 = graph.edges.iter().map(|edge| edge.2).sum();
        assert_eq!(total_weight(&joined), BigRational::from_integer(weight.into()), "{file}");
        // The sweep, which shares no search with the join, has to find its drawing plane.
        let position = |vertex: usize| &joined["vertices"][vertex]["position"];
        let text = |point: &Value| point.to_string().replace('"', "");
        let node = |it| json!({"id": it, "pos": text(position(it)), "color": it % 2});
        let edges = list(&joined, "edges").iter().filter_map(|edge| {
            let ([a, b], bends) = (ends(edge), list(edge, "bends"));
            let line = [position(a)].into_iter().chain(bends).chain([position(b)]);
            let is_link = position(a) == position(b) && bends.is_empty();
            (!is_link).then(
                || json!({"source": a, "target": b, "geometry": text(&line.cloned().collect())}),
            )
        });
        let nodes: Value = (0..list(&joined, "vertices").len()).map(node).collect();
        let again = read(json!({"nodes": nodes, "edges": edges.collect::<Value>()}).to_string());
        assert!(!again.unwrap().notes.concat().contains("straight"), "{file}");
    }
}

#[test]
fn dropping_cuts_a_colour_apart_only_if_every_choice_does() {
    let rng = &mut Rng::with_seed(2);
    let mut solved = 0;
    for _ in 0..600 {
        // On a parabola, two chords cross exactly if their ends alternate.
        let mut graph = Graph::grid(9, 1, |x, _| (x == 0 || rng.bool()).then(|| rng.usize(..2)));
        graph.points.iter_mut().for_each(|point| point[1] = point[0] * point[0]);
        graph.edges = (0..11).map(|_| (rng.usize(..9), rng.usize(..9), 1)).collect();
        graph
            .edges
            .iter_mut()
            .zip(1..)
            .for_each(|(it, own)| *it = (it.0.min(it.1), it.0.max(it.1), own));
        let crossed: Vec<u32> = graph
            .edges
            .iter()
            .map(|&(a, b, _)| {
                let crosses = |&(c, d, _): &(usize, usize, u64)| {
                    (a < c && c < b && b < d) || (c < a && a < d && d < b)
                };
                graph
                    .edges
                    .iter()
                    .enumerate()
                    .map(|(at, other)| u32::from(crosses(other)) << at)
                    .sum()
            })
            .collect();
        let is_maximal_and_plane =
            |set: u32| (0..11).all(|it| (set >> it & 1 == 1) == (set & crossed[it] == 0));
        let connects = |set: u32| {
            let mut piece: Vec<usize> = (0..9).collect();
            for (_, &(a, b, _)) in
                graph.edges.iter().enumerate().filter(|(at, _)| set >> at & 1 == 1)
            {
                let (from, to) = (piece[a], piece[b]);
                piece.iter_mut().filter(|it| **it == from).for_each(|it| *it = to);
            }
            let are_alike = |a: usize, b: usize| {
                graph.colors[a].is_some() && graph.colors[a] == graph.colors[b]
            };
            (0..9).all(|a| (0..a).all(|b| piece[a] == piece[b] || !are_alike(a, b)))
        };
        let outcome = changed(&graph.node_link(), Overpasses::Drop);
        let is_possible = (0..1 << 11).any(|set| is_maximal_and_plane(set) && connects(set));
        assert_eq!(outcome.is_ok(), is_possible, "{graph:?}");
        if let Ok((_, kept)) = outcome {
            let set = weights(&kept).iter().map(|own| 1 << (own.parse::<u32>().unwrap() - 1)).sum();
            assert!(is_maximal_and_plane(set), "{graph:?}");
            solved += 1;
        }
    }
    assert!((100..500).contains(&solved), "{solved}");
}
