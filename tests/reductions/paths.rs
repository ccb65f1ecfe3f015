//! `solve paths`. Whatever it returns has passed the checker, so these tests are about length.

use crate::common::Scratch;
use crate::read;
use fastrand::Rng;
use noncrossing::{Method, Solution, SolveOptions, Task, solve};
use std::sync::atomic::Ordering;
use std::time::Duration;

type Xy = [f64; 2];
/// Polylines with their lengths, the shortest first.
type Ways = Vec<(f64, Vec<Xy>)>;

/// Points 2i and 2i + 1 are pair i, of weight `weights[i]` or 1.
fn table(points: &[Xy], weights: &[f64]) -> String {
    let weight = |at: usize| weights.get(at / 2).unwrap_or(&1.0);
    let row = |(at, [x, y]): (usize, &Xy)| format!("{x},{y},p{},{}\n", at / 2, weight(at));
    format!("x,y,color,weight\n{}", points.iter().enumerate().map(row).collect::<String>())
}

fn solved(table: &str, adjust: impl FnOnce(&mut SolveOptions)) -> Solution {
    let mut options = SolveOptions::default();
    options.threads = Some(1);
    adjust(&mut options);
    solve(Task::Paths, &read("pairs.csv", table).unwrap(), &options).expect(table)
}

fn length(solution: &Solution) -> f64 {
    solution.verdict().length().unwrap()
}

/// Different points of a square lattice; a small one has many on a line.
fn random_points(rng: &mut Rng, count: usize, [width, height]: [u32; 2]) -> Vec<Xy> {
    let mut points = Vec::new();
    while points.len() < count {
        let point = [rng.u32(..width), rng.u32(..height)].map(f64::from);
        points.extend(Some(point).filter(|it| !points.contains(it)));
    }
    points
}

fn distance(a: Xy, b: Xy) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-7 * expected, "{found} is not {expected}");
}

#[test]
fn of_two_crossing_pairs_the_cheaper_one_goes_round() {
    let cross = [[-2.0, 0.0], [2.0, 0.0], [0.0, -1.0], [0.0, 1.0]];
    assert_close(length(&solved(&table(&cross, &[]), |_| ())), 2.0 + 2.0 * 5f64.sqrt());
    let weighted = solved(&table(&cross, &[10.0, 1.0]), |_| ());
    assert_close(length(&weighted), 40.0 + 2.0 * 5f64.sqrt());
    assert_close(weighted.verdict().lower_bound().unwrap(), 42.0);
}

/// All ways between the terminals of a pair by at most three others, with their lengths. Each
/// corner keeps one of three small distances from its terminal, on the outside of its bend.
fn ways(points: &[Xy], pair: usize, most: f64) -> Ways {
    let others = || (0..points.len()).filter(move |at| at / 2 != pair);
    let mut routes = vec![vec![2 * pair]];
    for size in 1..=3 {
        let longer = |route: &Vec<usize>| {
            others()
                .filter(|it| !route.contains(it))
                .map(|it| [&route[..], &[it]].concat())
                .collect::<Vec<_>>()
        };
        routes.extend(
            routes.iter().filter(|it| it.len() == size).flat_map(longer).collect::<Vec<_>>(),
        );
    }
    let mut ways = Vec::new();
    for route in routes {
        let way: Vec<Xy> = route.into_iter().chain([2 * pair + 1]).map(|at| points[at]).collect();
        let length: f64 = way.windows(2).map(|it| distance(it[0], it[1])).sum();
        for depths in (0..3usize.pow(way.len() as u32 - 2)).filter(|_| length < most) {
            let mut moved = way.clone();
            for (at, corner) in way.windows(3).enumerate() {
                let away = |axis: usize| {
                    [0, 2].map(|it| {
                        (corner[1][axis] - corner[it][axis]) / distance(corner[1], corner[it])
                    })
                };
                let outwards = [0, 1].map(|axis| away(axis)[0] + away(axis)[1]);
                let depth = 1e-5 * 20f64.powi((depths / 3usize.pow(at as u32) % 3) as i32)
                    / distance([0.0; 2], outwards);
                moved[at + 1] = [0, 1].map(|axis| corner[1][axis] + depth * outwards[axis]);
            }
            ways.push((length, moved));
        }
    }
    ways.sort_by(|a, b| a.0.total_cmp(&b.0));
    ways
}

fn cross(one: &[Xy], other: &[Xy]) -> bool {
    let side = |it: &[Xy], p: Xy| {
        (it[1][0] - it[0][0]) * (p[1] - it[0][1]) > (it[1][1] - it[0][1]) * (p[0] - it[0][0])
    };
    let parts = |a: &[Xy], b: &[Xy]| side(a, b[0]) != side(a, b[1]);
    one.windows(2).any(|a| other.windows(2).any(|b| parts(a, b) && parts(b, a)))
}

/// The least weighted length below `most` of disjoint ways, one from each list.
fn least_choice<'a>(lists: &'a [(f64, Ways)], chosen: &mut Vec<&'a [Xy]>, mut most: f64) -> f64 {
    let Some(((weight, ways), later)) = lists.split_first() else { return 0.0 };
    let rest: f64 = later.iter().map(|(weight, ways)| weight * ways[0].0).sum();
    for (length, way) in ways {
        if weight * length + rest < most && !chosen.iter().any(|other| cross(way, other)) {
            chosen.push(way);
            most = most.min(weight * length + least_choice(later, chosen, most - weight * length));
            chosen.pop();
        }
    }
    most
}

#[test]
fn up_to_four_pairs_get_the_optimum_of_a_search_over_polylines() {
    let (rng, mut bent) = (&mut Rng::with_seed(4), 0);
    for round in 0..60 {
        let pairs = 2 + round % 3;
        let points = random_points(rng, 2 * pairs, [100_000; 2]);
        let weights: Vec<f64> = (0..pairs).map(|_| f64::from(rng.u32(1..=3))).collect();
        let solution = solved(&table(&points, &weights), |it| it.method = Method::Exact);
        assert!(solution.meets_epsilon());
        let (found, bound) = (length(&solution), solution.verdict().lower_bound().unwrap());
        let most = |pair: usize| {
            distance(points[2 * pair], points[2 * pair + 1])
                + (1.001 * found - bound) / weights[pair]
        };
        let lists: Vec<_> =
            (0..pairs).map(|pair| (weights[pair], ways(&points, pair, most(pair)))).collect();
        assert_close(found, least_choice(&lists, &mut Vec::new(), 1.001 * found));
        bent += usize::from(found > 1.001 * bound);
    }
    assert!(bent > 25, "{bent}");
}

#[test]
fn lattices_and_lines_are_solved() {
    let rng = &mut Rng::with_seed(2);
    for (pairs, size) in
        [(1, [2, 1]), (2, [2, 2]), (4, [3, 3]), (8, [4, 4]), (18, [6, 6]), (20, [30, 2])]
    {
        let points = random_points(rng, 2 * pairs, size);
        assert!(solved(&table(&points, &[]), |_| ()).verdict().gap().unwrap() < 1.0);
    }
    // On one line all paths can run side by side.
    for (pairs, size) in [(3, [6, 1]), (12, [1, 24])] {
        assert!(
            solved(&table(&random_points(rng, 2 * pairs, size), &[]), |_| ())
                .verdict()
                .gap()
                .unwrap()
                < 1e-7
        );
    }
}

#[test]
fn scale_and_offset_change_nothing() {
    let points = random_points(&mut Rng::with_seed(3), 12, [1000; 2]);
    let gap = |write: fn(f64) -> String| {
        let rows = points
            .iter()
            .enumerate()
            .map(|(at, &[x, y])| format!("{},{},p{}\n", write(x), write(y), at / 2));
        solved(&format!("x,y,color\n{}", rows.collect::<String>()), |_| ()).verdict().gap().unwrap()
    };
    let plain = gap(|x| x.to_string());
    let others =
        [gap(|x| format!("{x}e-200")), gap(|x| format!("{x}e200")), gap(|x| format!("1{x:040}"))];
    assert!(
        plain > 0.0 && others.iter().all(|other| (other - plain).abs() < 1e-6),
        "{plain} {others:?}"
    );
}

#[test]
fn terminals_closer_than_floats_can_tell_are_solved() {
    let rng = &mut Rng::with_seed(8);
    for pairs in [3, 10] {
        let mut row = |at| {
            format!(
                "{}.{:050},{}.{:050},p{}\n",
                rng.u8(..2),
                rng.u32(..),
                rng.u8(..2),
                rng.u32(..),
                at / 2
            )
        };
        let rows: String = (0..2 * pairs).map(&mut row).collect();
        assert!(solved(&format!("x,y,color\n{rows}"), |_| ()).verdict().gap().unwrap() < 0.5);
    }
}

#[test]
fn the_seed_fixes_the_bytes_on_any_number_of_threads() {
    let pairs = table(&random_points(&mut Rng::with_seed(5), 30, [1000; 2]), &[]);
    let [one, three] = [1, 3].map(|threads| solved(&pairs, |it| it.threads = Some(threads)));
    assert_eq!(one.certificate(), three.certificate());
}

#[test]
fn a_run_with_no_time_still_has_a_solution() {
    let rng = &mut Rng::with_seed(7);
    for size in [[100_000; 2], [35, 35]] {
        let pairs = table(&random_points(rng, 1200, size), &[]);
        let hurried = solved(&pairs, |it| it.time_limit = Some(Duration::ZERO));
        let interrupted = solved(&pairs, |it| it.interrupt.store(true, Ordering::Relaxed));
        assert_eq!(hurried.certificate(), interrupted.certificate());
    }
    // Near pairs are laid more quickly one by one than round a tree, and far shorter.
    let centres = random_points(rng, 2000, [1_000_000; 2]);
    let near = |&[x, y]: &Xy| [[x, y], [x + 2e4 * rng.f64(), y + 4e4 * (rng.f64() - 0.5)]];
    let pairs = table(&centres.iter().flat_map(near).collect::<Vec<_>>(), &[]);
    assert!(
        solved(&pairs, |it| it.time_limit = Some(Duration::ZERO)).verdict().gap().unwrap() < 0.2
    );
}

#[test]
fn a_dense_wiring_gets_to_a_third_of_the_length_along_a_tour() {
    // Along a tour, 200 random pairs take about seven times their straight length.
    let pairs = table(&random_points(&mut Rng::with_seed(7), 400, [100_000; 2]), &[]);
    assert!(solved(&pairs, |it| it.epsilon = Some(1.35)).meets_epsilon());
}

#[test]
fn the_exit_code_tells_what_was_not_done() {
    let scratch = Scratch::new();
    scratch.write("cross.csv", "x,y,pair\n-2,0,a\n2,0,a\n0,-1,b\n0,1,b\n");
    scratch.run("solve paths cross.csv --method exact").exits(0).says("optimal");
    scratch.run("solve paths cross.csv --epsilon 0.01").exits(3);
    scratch.run("solve paths cross.csv --epsilon 0.1").exits(0);
    scratch.run("solve paths cross.csv --method scheme").exits(2).says("--method");
    scratch.write("many.csv", table(&random_points(&mut Rng::with_seed(1), 40, [100; 2]), &[]));
    scratch.run("solve paths many.csv --method exact").exits(2).says("at most");
    scratch
        .write("three.csv", "x,y,color\n0,0,a\n1,0,a\n2,1,a\n")
        .run("solve paths three.csv")
        .exits(2)
        .says("\"a\" has 3");
}
