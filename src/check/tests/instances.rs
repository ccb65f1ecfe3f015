//! A certificate is valid for its own instance in any order, and for no other.

use super::certificate;
use crate::check::judge;
use crate::exact::{Number, Point};
use crate::model::graph::{Edge, End, GraphInstance, Vertex};
use crate::model::reduction::{Clause, Formula};
use crate::model::{Certificate, Content, Instance, TerminalGroup};

/// What is wrong with the instance, in words; empty if nothing is.
fn objection(certificate: &Certificate, content: Content) -> String {
    let verdict = judge(certificate, Some(&Instance(content, Default::default()))).unwrap();
    let Some(violation) = verdict.violation() else { return String::new() };
    assert_eq!(violation.code(), "instance-mismatch");
    violation.message().into()
}

/// A change to an instance, and words of the objection to it.
type Change<T> = (fn(&mut T), &'static str);

#[track_caller]
fn assert_objections<T: Clone>(
    certificate: &Certificate,
    own: &T,
    content: fn(T) -> Content,
    changes: &[Change<T>],
) {
    assert_eq!(objection(certificate, content(own.clone())), "");
    for (index, (change, words)) in changes.iter().enumerate() {
        let mut other = own.clone();
        change(&mut other);
        let found = objection(certificate, content(other));
        let fits = if words.is_empty() { found.is_empty() } else { found.contains(words) };
        assert!(fits, "change {index}: {found:?} instead of {words:?}");
    }
}

fn terminals(certificate: &Certificate) -> Vec<TerminalGroup> {
    match certificate {
        Certificate::Tours(body) | Certificate::Separation(body) | Certificate::Paths(body) => {
            body.terminals.clone()
        }
        Certificate::Patching(body) => body.terminals.clone(),
        Certificate::Max2SatReduction(body) => body.terminals.clone(),
        _ => panic!("no points"),
    }
}

#[test]
fn points_are_compared_as_weighted_colored_sets() {
    let names =
        ["tours", "separation", "paths", "patching-by-another-procedure", "max2sat-reduction"];
    for name in names {
        let certificate = certificate(&format!("valid/{name}"));
        let changes: [Change<Vec<TerminalGroup>>; 8] = [
            (|groups| groups.reverse(), ""),
            (|groups| groups[0].points.reverse(), ""),
            (|groups| groups.push(groups[0].clone()), ""),
            (|groups| groups[0].points.push(Point::new(-77, 1)), "(-77, 1) of the instance"),
            (|groups| drop(groups[0].points.pop()), "of the certificate is not"),
            (|groups| groups[0].color = "mauve".into(), "the colour \"mauve\""),
            (|groups| groups[0].weight = Some(77.into()), "weighs 77"),
            (|groups| drop(groups.pop()), "of the certificate is not"),
        ];
        assert_objections(&certificate, &terminals(&certificate), Content::Points, &changes);
        assert!(objection(&certificate, Content::Graph(GraphInstance::default())).contains("not"));
    }
}

#[test]
fn only_a_single_color_may_go_unnamed() {
    for (name, words) in [("patching-by-another-procedure", ""), ("tours", "the colour \"points\"")]
    {
        let certificate = certificate(&format!("valid/{name}"));
        let unnamed: Change<Vec<TerminalGroup>> =
            (|groups| groups[0].color = TerminalGroup::UNCOLORED.into(), words);
        assert_objections(&certificate, &terminals(&certificate), Content::Points, &[unnamed]);
    }
}

/// The same graph, with its vertices and edges listed backwards and every edge but a loop turned round.
fn reverse(graph: &mut GraphInstance) {
    let (last_vertex, last_end) = (graph.vertices.len() - 1, 2 * graph.edges.len() - 1);
    for index in 0..=last_vertex {
        graph.vertices[index].id = Some(graph.name(index));
        for end in &mut graph.vertices[index].rotation {
            let Edge { tail, head, .. } = graph.edges[end.edge()];
            *end = End(last_end - if tail == head { end.opposite().0 } else { end.0 });
        }
    }
    for edge in &mut graph.edges {
        (edge.tail, edge.head) = (last_vertex - edge.head, last_vertex - edge.tail);
    }
    graph.vertices.reverse();
    graph.edges.reverse();
}

fn mirror(graph: &mut GraphInstance) {
    graph.vertices.iter_mut().for_each(|vertex| vertex.rotation.reverse());
}

fn graph_changes() -> [Change<GraphInstance>; 9] {
    [
        (reverse, ""),
        (mirror, "in another order"),
        (|graph| (mirror(graph), graph.embedding_chosen = true).0, ""),
        (|graph| graph.vertices.push(Vertex::default()), "vertices and"),
        (|graph| graph.edges.push(Edge::default()), "vertices and"),
        (|graph| graph.vertices[1].id = Some("stranger".into()), "is not in the instance"),
        (|graph| graph.vertices.iter_mut().for_each(|it| it.color = None), "another colour"),
        (|graph| graph.edges[1].weight = 77.into(), "only one has an edge"),
        (|graph| graph.edges[1].head = graph.edges[1].tail, "only one has an edge"),
    ]
}

#[test]
fn graphs_are_compared_by_names_weights_and_rotation() {
    let mut certificate = certificate("valid/graph-tours-optimal");
    let Certificate::GraphTours(body) = &mut certificate else { panic!("no graph") };
    body.graph.vertices[0].position = Some(Point::new(0, 0));
    let graph = body.graph.clone();
    assert_objections(&certificate, &graph, Content::Graph, &graph_changes());
    let moves: [Change<GraphInstance>; 2] = [
        (|graph| graph.vertices[0].position = None, ""),
        (|graph| graph.vertices[0].position = Some(Point::new(0, 1)), "another position"),
    ];
    assert_objections(&certificate, &graph, Content::Graph, &moves);
    assert!(objection(&certificate, Content::Points(Vec::new())).contains("not a graph"));
}

#[test]
fn a_steiner_reduction_is_about_its_source_or_its_image() {
    let certificate = certificate("valid/steiner-reduction-of-a-multigraph");
    let Certificate::SteinerReduction(body) = &certificate else { panic!("no reduction") };
    assert_objections(&certificate, &body.source, Content::Graph, &graph_changes());
    assert_objections(&certificate, &body.graph, Content::Graph, &graph_changes()[..6]);
    assert!(objection(&certificate, Content::Points(Vec::new())).contains("not a graph"));
}

#[test]
fn formulas_are_compared_as_multisets_of_weighted_clauses() {
    let certificate = certificate("valid/max2sat-reduction");
    let Certificate::Max2SatReduction(body) = &certificate else { panic!("no reduction") };
    let changes: [Change<Formula>; 6] = [
        (|formula| formula.clauses[0].literals.reverse(), ""),
        (|formula| formula.clauses[0].literals[0] *= -1, "that the other lacks"),
        (|formula| formula.clauses[0].weight = Some(Number::from(77)), "that the other lacks"),
        (
            |formula| formula.clauses[0] = Clause { hard: true, ..formula.clauses[0].clone() },
            "hard",
        ),
        (|formula| formula.clauses.push(formula.clauses[0].clone()), "the instance has"),
        (|formula| formula.clauses.clear(), "the certificate has"),
    ];
    assert_objections(&certificate, &body.formula, Content::Formula, &changes);
}
