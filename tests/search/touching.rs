//! `certify --touching` on the solvers' own curves, snapped to their terminals.

use fastrand::Rng;
use noncrossing::{
    CertifyOptions, Instance, SolveOptions, Source, Task, certify_with, check, solve,
};
use serde_json::Value;
use std::collections::BTreeSet;

pub const TASKS: [Task; 3] = [Task::Tours, Task::Separate, Task::Paths];

/// Distinct whole points on a line, a lattice or a wide square. Some colours have one or two.
pub fn random_instance(task: Task, rng: &mut Rng) -> Instance {
    let count = 2 * rng.usize(2..16);
    let [width, height] = *rng.choice(&[[40, 1], [6, 6], [20, 2], [1000, 1000]]).unwrap();
    let [shear, turn] = [rng.i64(0..3), rng.i64(-1..2)];
    let mut points = BTreeSet::new();
    while points.len() < count {
        let (x, y) = (rng.i64(0..width), rng.i64(0..height));
        points.insert(if turn < 0 { (y, -x) } else { (x, y + shear * turn * x) });
    }
    let mut points = Vec::from_iter(points);
    rng.shuffle(&mut points);
    let colors = rng.usize(1..=2) + usize::from(task == Task::Separate);
    let rare = *rng.choice(&[colors, 2 * colors, count, count]).unwrap();
    let color = |at: usize| match task {
        Task::Paths => at / 2,
        _ if at < rare => at % colors,
        _ => at % (colors - 1).max(1),
    };
    Instance::from_points(points.iter().enumerate().map(|(at, (x, y))| (x, y, color(at)))).unwrap()
}

/// Options that end a search at its first solution, which is taut like any other.
pub fn hurried(seed: u64) -> SolveOptions {
    let mut options = SolveOptions::default();
    (options.seed, options.threads) = (seed, Some(1));
    options.interrupt.store(true, std::sync::atomic::Ordering::Relaxed);
    options
}

/// The curves of a certificate as WKT without colours, rounded to whole points.
pub fn snapped(certificate: &[u8]) -> Source {
    let certificate: Value = serde_json::from_slice(certificate).unwrap();
    let whole = |number: &Value| {
        let mut parts = number.as_str().unwrap().split('/').map(|it| it.parse::<f64>().unwrap());
        (parts.next().unwrap() / parts.next().unwrap_or(1.0)).round() as i64
    };
    let line = |curve: &Value| {
        let points = curve["points"].as_array().unwrap().iter();
        let points: Vec<_> =
            points.map(|it| format!("{} {}", whole(&it[0]), whole(&it[1]))).collect();
        format!("LINESTRING ({})\n", points.join(", "))
    };
    let curves = certificate["curves"].as_array().unwrap().iter().rev();
    Source::new("snapped.wkt", curves.map(line).collect::<String>())
}

/// Curves round single points are tiny beside the instance, but not beside each other.
pub fn is_no_longer(length: f64, other: f64) -> bool {
    length <= other * (1.0 + 1e-7) || length < 1e-3
}

#[test]
fn every_snapped_solution_is_pulled_apart_again() {
    let mut options = CertifyOptions::default();
    (options.touching, options.threads) = (true, Some(1));
    for seed in 0..450 {
        let task = TASKS[seed as usize % 3];
        let instance = random_instance(task, &mut Rng::with_seed(seed));
        let solution = solve(task, &instance, &hurried(seed)).unwrap();
        let certified = certify_with(task, &instance, &snapped(solution.certificate()), &options);
        let verdict = check(&certified.unwrap().certificate, Some(&instance)).unwrap();
        assert!(verdict.is_valid(), "seed {seed}: {verdict}");
        let [before, after] = [solution.verdict(), &verdict].map(|it| it.length().unwrap());
        assert!(is_no_longer(after, before) && is_no_longer(before, after), "seed {seed}");
    }
}

#[test]
fn random_curves_are_pulled_apart_unless_they_cross_or_miss() {
    let mut options = CertifyOptions::default();
    (options.touching, options.threads) = (true, Some(1));
    let mut valid = 0;
    for seed in 0..1500 {
        let (rng, task) = (&mut Rng::with_seed(seed), TASKS[seed as usize % 3]);
        let height = rng.i64(1..4);
        let mut cells: Vec<_> = (0..6 * height).map(|cell| (cell % 6, cell / 6)).collect();
        rng.shuffle(&mut cells);
        let terminals = cells[..6].iter().enumerate().map(|(at, (x, y))| (x, y, at / 2));
        let instance = Instance::from_points(terminals).unwrap();
        let (mut text, mut length) = (String::new(), 0.0);
        for ends in cells[..6].chunks(2).skip(usize::from(task == Task::Separate)) {
            let mut way = vec![ends[0]];
            way.extend((0..rng.usize(..4)).map(|_| cells[rng.usize(..cells.len())]));
            way.push(ends[1]);
            way.extend((task != Task::Paths).then_some(ends[0]));
            let step =
                |it: &[(i64, i64)]| ((it[1].0 - it[0].0) as f64).hypot((it[1].1 - it[0].1) as f64);
            length += way.windows(2).map(step).sum::<f64>();
            let points: Vec<_> = way.iter().map(|(x, y)| format!("{x} {y}")).collect();
            text += &format!("LINESTRING ({})\n", points.join(", "));
        }
        let curves = Source::new("random.wkt", text);
        let verdict = certify_with(task, &instance, &curves, &options).unwrap().verdict;
        match verdict.violation() {
            Some(fault) if fault.code() == "not-separated" => {}
            Some(fault) => assert!(fault.message().contains(" crosses "), "seed {seed}: {fault}"),
            None => {
                assert!((verdict.length().unwrap() / length - 1.0).abs() <= 1e-7, "seed {seed}")
            }
        }
        valid += usize::from(verdict.is_valid());
    }
    assert!(valid > 500, "{valid}");
}

#[test]
fn the_threads_do_not_change_the_certificate() {
    let instance = random_instance(Task::Paths, &mut Rng::with_seed(7));
    let curves = snapped(solve(Task::Paths, &instance, &hurried(0)).unwrap().certificate());
    let on = |threads| {
        let mut options = CertifyOptions::default();
        (options.snap, options.touching, options.threads) = (Some(0.1), true, Some(threads));
        certify_with(Task::Paths, &instance, &curves, &options).unwrap().certificate
    };
    assert_eq!(on(1), on(3));
}
