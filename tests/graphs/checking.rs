//! The checker against altered certificates. `certs/` holds one file for each single rule.

use crate::graph::{Graph, TASKS, read};
use fastrand::Rng;
use noncrossing::{Method, PictureFormat, Task, check, draw};
use serde_json::{Value, json};

fn numbers<'a>(value: &'a mut Value, found: &mut Vec<&'a mut Value>) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| numbers(item, found)),
        Value::Object(fields) => fields.values_mut().for_each(|field| numbers(field, found)),
        Value::Number(_) => found.push(value),
        _ => {}
    }
}

fn alter(value: &mut Value, rng: &mut Rng) {
    let mut found = Vec::new();
    numbers(value, &mut found);
    for _ in 0..if found.is_empty() { 0 } else { rng.usize(1..4) } {
        let at = rng.usize(..found.len());
        let old = found[at].as_u64().unwrap();
        let choices = [
            0,
            old.wrapping_add(1),
            old / 2,
            old.wrapping_mul(2),
            rng.u64(..12),
            1 << 40,
            u64::MAX,
        ];
        *found[at] = json!(rng.choice(choices));
    }
}

#[test]
fn no_altered_proof_shows_more_than_the_optimum() {
    let rng = &mut Rng::with_seed(1);
    for case in 0..12 {
        let (mut graph, task) = (Graph::random(3, 3, 11, rng), TASKS[case % 2]);
        if case % 3 == 0 {
            graph.colors.iter_mut().for_each(|color| *color = color.map(|_| 0));
        }
        let exact = graph.solve(task, Method::Exact, None);
        for honest in [&exact, &graph.solve(task, Method::Search, Some(9.0))] {
            for _ in 0..25 {
                let mut certificate = honest.certificate.clone();
                certificate["claims"]["optimum_at_least"] = json!(exact.length + 0.001);
                alter(&mut certificate["claims"]["optimum_proof"], rng);
                let outcome = check(certificate.to_string().as_bytes(), None);
                assert!(!outcome.is_ok_and(|verdict| verdict.is_valid()), "{certificate}");
            }
        }
    }
}

#[test]
fn an_altered_solution_is_never_shorter_than_the_optimum_and_can_be_drawn() {
    let rng = &mut Rng::with_seed(2);
    let mut rejected = 0;
    for task in TASKS {
        let exact = Graph::random(3, 3, 12, rng).solve(task, Method::Exact, None);
        for case in 0..300 {
            let mut certificate = exact.certificate.clone();
            certificate["claims"] = json!({});
            alter(&mut certificate[if case % 3 == 0 { "graph" } else { "solution" }], rng);
            let Ok(picture) = draw(certificate.to_string().as_bytes(), PictureFormat::Svg) else {
                continue;
            };
            assert!(picture.verdict.length().is_none_or(|length| length == exact.length));
            rejected += usize::from(!picture.verdict.is_valid());
        }
    }
    assert!(rejected > 200);
}

#[test]
fn another_instance_is_a_mismatch() {
    let graph = Graph::star(&[1, 2, 3, 4]);
    let certificate = graph.solve(Task::Trees, Method::Search, None).certificate.to_string();
    let code = |change: fn(&mut Graph)| {
        let mut other = graph.clone();
        change(&mut other);
        let instance = read(other.node_link().to_string()).unwrap().instance;
        let verdict = check(certificate.as_bytes(), Some(&instance)).unwrap();
        verdict.violation().map(|violation| violation.code().to_owned())
    };
    assert_eq!(code(|graph| graph.edges.reverse()), None);
    let changes: [fn(&mut Graph); 4] = [
        |graph| graph.edges[0].2 = 2,
        |graph| graph.colors[0] = Some(0),
        |graph| graph.points.swap(1, 2),
        |graph| graph.edges.push((1, 2, 1)),
    ];
    changes.into_iter().for_each(|change| assert_eq!(code(change).unwrap(), "instance-mismatch"));
}

#[test]
fn another_rotation_is_a_mismatch_unless_the_instance_fixes_none() {
    let file = |order: Option<[u8; 4]>| {
        let mut nodes = vec![json!({"rotation": order})];
        nodes.extend(
            ["r", "b", "r", "b"].map(|it| json!({"color": it, "rotation": order.map(|_| [0])})),
        );
        let edges = [1, 2, 3, 4].map(|leaf| json!({"source": 0, "target": leaf}));
        json!({"nodes": nodes, "edges": edges}).to_string()
    };
    let solved =
        crate::graph::solve(&file(Some([1, 3, 2, 4])), Task::Trees, Method::Search, None).unwrap();
    let is_valid = |order| {
        let instance = read(file(order)).unwrap().instance;
        check(solved.certificate.to_string().as_bytes(), Some(&instance)).unwrap().is_valid()
    };
    assert_eq!([Some([3, 2, 4, 1]), Some([1, 2, 3, 4]), None].map(is_valid), [true, false, true]);
}
