//! The exact method and every bound, against known optima and brute force.

use crate::brute;
use crate::graph::{Graph, TASKS, solve};
use fastrand::Rng;
use noncrossing::{Method, Task};

fn optima(file: &str) -> [f64; 2] {
    TASKS.map(|task| {
        let answer = solve(file, task, Method::Exact, None).unwrap();
        assert_eq!(answer.length, answer.bound);
        answer.length
    })
}

#[test]
fn a_star_of_alternating_leaves_forces_a_detour() {
    assert_eq!(optima(&Graph::star(&[1, 1, 1, 1]).node_link().to_string()), [12.0, 6.0]);
    assert_eq!(optima(&Graph::star(&[1, 2, 2, 2]).node_link().to_string()), [18.0, 9.0]);
}

#[test]
fn a_free_loop_round_two_leaves_saves_the_detour() {
    let mut file = Graph::star(&[1, 1, 1, 1]).node_link();
    let course = "LINESTRING (0 0, 3e6 -1e6, 3e6 3e6, -1e6 3e6, 0 0)";
    let ring = serde_json::json!({"source": 0, "target": 0, "weight": 0, "geometry": course});
    file["edges"].as_array_mut().unwrap().push(ring);
    assert_eq!(optima(&file.to_string()), [8.0, 4.0]);
}

#[test]
fn all_methods_agree_with_brute_force() {
    let rng = &mut Rng::with_seed(1);
    let mut detours = 0;
    for case in 0..60 {
        let graph = match case % 6 {
            0 => Graph::star(&(0..5).map(|_| rng.u64(1..4)).collect::<Vec<_>>()),
            _ => Graph::random(3, 2, 5 + case % 3, rng),
        };
        for task in TASKS {
            let exact = graph.solve(task, Method::Exact, None);
            let optimum =
                brute::optimum(&graph, task == Task::Tours, exact.length as u64).unwrap() as f64;
            assert_eq!([exact.length, exact.bound], [optimum; 2], "{task:?} on {graph:?}");
            // With no ring slit, the scheme has the dynamic program find the solution by itself.
            let whole = graph.solve(task, Method::Scheme, None);
            assert_eq!(whole.length, optimum, "{task:?} on {graph:?}");
            assert_eq!(whole.certificate["meta"]["scheme"]["slit_optimum"], optimum);
            for method in [Method::Search, Method::Scheme] {
                let rough = graph.solve(task, method, Some(100.0));
                assert!(rough.bound <= optimum && optimum <= rough.length, "{task:?} on {graph:?}");
                detours += usize::from(method == Method::Search && rough.bound < optimum);
            }
        }
    }
    assert!(detours > 20, "the cases are too easy");
}

#[test]
fn the_dynamic_program_finds_what_the_search_finds() {
    let rng = &mut Rng::with_seed(2);
    for case in 0..16 {
        let mut graph = Graph::random(4, 3, 14 + case % 5, rng);
        if case % 4 == 0 {
            graph.colors.iter_mut().for_each(|color| *color = color.filter(|&it| it == 0));
        }
        for task in TASKS {
            let (search, whole) =
                (graph.solve(task, Method::Search, None), graph.solve(task, Method::Scheme, None));
            assert_eq!(whole.certificate["meta"]["scheme"]["slit_weight"], 0.0);
            assert_eq!([search.length, search.bound], [whole.length; 2], "{task:?} on {graph:?}");
        }
    }
}

#[test]
fn weights_of_any_size_are_exact() {
    for (weights, trees) in [
        (["0.1", "0.2", "0.2", "0.2"], "0.9"),
        (["1/3", "2/3", "2/3", "2/3"], "3"),
        (["1e-30", "2e-30", "2e-30", "2e-30"], "9e-30"),
        (["1e40", "2e40", "2e40", "2e40"], "9e40"),
        (["1.000000000000000000001", "2", "2", "2"], "9.000000000000000000003"),
        (["0", "0", "0", "0"], "0"),
    ] {
        let mut file = Graph::star(&[1; 4]).node_link();
        (0..4).for_each(|edge| file["edges"][edge]["weight"] = weights[edge].into());
        let barred = serde_json::json!({"source": 1, "target": 2, "weight": "1e90"});
        file["edges"].as_array_mut().unwrap().push(barred);
        let answer = solve(&file.to_string(), Task::Trees, Method::Exact, None).unwrap();
        assert_eq!(answer.length, trees.parse::<f64>().unwrap());
        assert!(answer.bound >= answer.length * (1.0 - 1e-8), "{weights:?}");
    }
}
