//! Solutions stay valid when every coordinate is read as the nearest double.

use crate::touching::{TASKS, hurried};
use fastrand::Rng;
use noncrossing::{Instance, Task, check, solve};
use num_rational::BigRational;
use serde_json::Value;

/// A lattice as other programs hand it over: its lines are straight only up to rounding.
const PLACINGS: [fn([f64; 2]) -> [f64; 2]; 3] = [
    |[x, y]| [(x - 3.3) / 1.7, (y - 2.9) / 2.3],
    |[x, y]| [x * 1f64.cos() - y * 1f64.sin(), x * 1f64.sin() + y * 1f64.cos()],
    |[x, y]| [450_000.0 + 8.1 * x - 3.3 * y, 5_400_000.0 + 3.3 * x + 8.1 * y],
];

fn round_points(parts: &mut Value) {
    for part in parts.as_array_mut().unwrap() {
        let points = part["points"].as_array_mut().unwrap();
        for number in points.iter_mut().flat_map(|point| point.as_array_mut().unwrap()) {
            let double = number.as_str().unwrap().parse::<f64>().unwrap();
            *number = BigRational::from_float(double).unwrap().to_string().into();
        }
    }
}

#[test]
fn near_collinear_terminals_do_not_shrink_the_gap() {
    for seed in 0..135 {
        let (task, place) = (TASKS[seed % 3], PLACINGS[seed / 3 % 3]);
        let rng = &mut Rng::with_seed(seed as u64);
        let mut cells: Vec<_> = (0..64).map(|at| [at % 8, at / 8].map(f64::from)).collect();
        rng.shuffle(&mut cells);
        let colors = rng.usize(2..6);
        // The last colour has one point.
        let color = |at: usize| match (task, at) {
            (Task::Paths, _) => at / 2,
            (_, 0) => colors,
            _ => at % colors,
        };
        cells.truncate(if task == Task::Paths { 20 } else { 40 });
        let points = cells.into_iter().map(place).zip(0..).map(|([x, y], at)| (x, y, color(at)));
        let solution = solve(task, &Instance::from_points(points).unwrap(), &hurried(0)).unwrap();
        let mut certificate: Value = serde_json::from_slice(solution.certificate()).unwrap();
        certificate.as_object_mut().unwrap().remove("claims");
        ["terminals", "curves"].into_iter().for_each(|key| round_points(&mut certificate[key]));
        let verdict = check(certificate.to_string().as_bytes(), None).unwrap();
        assert!(verdict.is_valid(), "seed {seed}: {verdict}");
    }
}

#[test]
fn a_gap_for_doubles_is_not_bought_with_length() {
    // The spacing of doubles is 1e-9 here, and the triangles' sides add up to 12 units.
    for unit in [1.0, 0.0625, 0.03125, 0.015625, 0.0009765625] {
        let points = [(0, 0, "a"), (4, 0, "a"), (0, 3, "a"), (50, 0, "b"), (-50, 9, "b")];
        let place = |part: i32| 5_400_000.0 + unit * f64::from(part);
        let instance =
            Instance::from_points(points.map(|(x, y, color)| (place(x), place(y), color)));
        let solution = solve(Task::Separate, &instance.unwrap(), &Default::default()).unwrap();
        let growth = solution.verdict().length().unwrap() / (12.0 * unit) - 1.0;
        assert!(growth < 1e-7, "{unit}: {growth}");
    }
}
