//! The planarity test, and the rotations of drawings. The reader has the checker confirm each
//! embedding, so a graph that is read without a note to the contrary is planar.

use crate::graph::{Graph, read};
use fastrand::Rng;

fn is_planar(count: usize, edges: &[(usize, usize)]) -> bool {
    let lines = edges.iter().map(|(a, b)| format!("e {} {}\n", a + 1, b + 1));
    let outcome = read(format!("p edge {count} {}\n{}", edges.len(), lines.collect::<String>()));
    !outcome.unwrap().notes.concat().contains("not planar")
}

#[test]
fn of_all_graphs_on_six_vertices_32071_are_planar() {
    let pairs: Vec<_> = (0..6).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
    let edges = |mask: u32| {
        (0..15).filter(|bit| mask >> bit & 1 == 1).map(|bit| pairs[bit]).collect::<Vec<_>>()
    };
    assert_eq!((0..1 << 15).filter(|&mask| is_planar(6, &edges(mask))).count(), 32_071);
}

#[test]
fn shuffled_plane_graphs_are_planar_with_loops_and_parallel_edges() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..300 {
        let graph = Graph::random(8, 7, rng.usize(55..150), rng);
        let mut names: Vec<usize> = (0..56).collect();
        rng.shuffle(&mut names);
        let mut edges: Vec<_> = graph.edges.iter().map(|&(a, b, _)| (names[a], names[b])).collect();
        edges.extend([edges[0], (edges[0].1, edges[0].0), edges[9], (3, 3)]);
        rng.shuffle(&mut edges);
        assert!(is_planar(56, &edges[rng.usize(..20)..]));
    }
}

#[test]
fn a_deep_graph_needs_no_deep_stack() {
    let ladder = Graph::grid(50_000, 2, |_, _| None);
    let mut edges: Vec<_> = ladder.edges.iter().map(|&(a, b, _)| (a, b)).collect();
    assert!(is_planar(100_000, &edges));
    edges.extend([(0, 99_999), (49_999, 50_000)]);
    assert!(!is_planar(100_000, &edges));
}

fn side(a: [i64; 2], b: [i64; 2], c: [i64; 2]) -> i64 {
    ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).signum()
}

/// Whether two edges cross, or one holds an end of the other within it.
fn clash([a, b]: [[i64; 2]; 2], [c, d]: [[i64; 2]; 2]) -> bool {
    let within = |p| side(a, b, p) == 0 && a.min(b) < p && p < a.max(b);
    within(c)
        || within(d)
        || (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0)
}

#[test]
fn a_drawing_is_refused_exactly_if_two_edges_clash() {
    let rng = &mut Rng::with_seed(2);
    let mut refused = 0;
    for _ in 0..4000 {
        let mut graph = Graph::grid(4, 4, |x, _| Some(x % 2));
        graph.edges = (0..rng.usize(2..7)).map(|_| (rng.usize(..16), rng.usize(..16), 1)).collect();
        let segments: Vec<_> = graph
            .edges
            .iter()
            .filter(|it| it.0 != it.1)
            .map(|it| [graph.points[it.0], graph.points[it.1]])
            .collect();
        let clashes = segments.iter().any(|&a| segments.iter().any(|&b| clash(a, b)));
        assert_eq!(read(graph.node_link().to_string()).is_err(), clashes, "{graph:?}");
        refused += usize::from(clashes);
    }
    assert!((1000..3000).contains(&refused));
}

#[test]
fn a_crossing_names_both_edges_and_the_way_out() {
    let mut graph = Graph::grid(2, 2, |x, _| Some(x));
    graph.edges.extend([(0, 3, 1), (1, 2, 1)]);
    let message = read(graph.node_link().to_string()).unwrap_err().to_string();
    for words in [r#""0"–"3""#, r#""1"–"2""#, "(0.5, 0.5)", "--ignore-coordinates"] {
        assert!(message.contains(words), "{message}");
    }
}
