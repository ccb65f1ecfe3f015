//! Every result has passed the checker's feasibility test, so a search that returns has succeeded.

use super::*;
use crate::author::length_claim;
use crate::exact::{Number, Point};

const CASES: [(Problem, usize); 8] = [
    (Problem::Tours, 1),
    (Problem::Tours, 2),
    (Problem::Separation, 2),
    (Problem::Separation, 3),
    (Problem::Tours, 3),
    (Problem::Separation, 4),
    (Problem::Tours, 7),
    (Problem::Separation, 9),
];

fn colored(mut points: Vec<Point>, colors: usize, rng: &mut Rng) -> Vec<TerminalGroup> {
    points.sort();
    points.dedup();
    rng.shuffle(&mut points);
    let group =
        |color: usize| TerminalGroup { color: color.to_string(), weight: None, points: vec![] };
    let mut groups: Vec<_> = (0..colors).map(group).collect();
    let common = rng.usize(1..=colors);
    for (index, point) in points.into_iter().enumerate() {
        let group = &mut groups[if index < colors { index } else { rng.usize(..common) }];
        group.points.extend(std::iter::repeat_n(point, 1 + usize::from(rng.u8(..10) == 0)));
    }
    groups.retain(|group| !group.points.is_empty() || colors < 3);
    groups
}

/// Points on lattices, lines and parabolas, some at scales that floats cannot tell apart.
fn degenerate(rng: &mut Rng) -> Vec<Point> {
    let (shape, width, count) = (rng.u8(..8), rng.i64(2..12), rng.i64(3..50));
    let point = |index: i64| {
        let step = if index < 3 { index } else { rng.i64(0..width * width) };
        let (column, row) = (step % width, step / width);
        let tiny = |digits: i64| Number::decimal(digits, -25);
        let (x, y): (Number, Number) = match shape {
            0 => (column.into(), row.into()),
            1 => (step.into(), 0.into()),
            2 => ((3 * step).into(), (7 * step + 1).into()),
            3 => (&tiny(column) + &1.into(), &tiny(row) + &1.into()),
            4 => (&tiny(column) + &rng.i64(0..3).into(), &tiny(row) + &rng.i64(0..2).into()),
            5 => (step.into(), (step * step).into()),
            6 => (step.into(), &tiny(rng.i64(0..2)) + &step.into()),
            _ => (Number::ratio(column, 7), Number::ratio(row, 3)),
        };
        Point::new(x, y)
    };
    (0..count).map(point).collect()
}

fn uniform(count: usize, rng: &mut Rng) -> Vec<Point> {
    let mut coordinate = || Number::from(rng.i64(0..1_000_000));
    (0..count).map(|_| Point::new(coordinate(), coordinate())).collect()
}

fn quick(problem: Problem, terminals: &[TerminalGroup], effort: f64) -> Result<Found> {
    shortest(problem, terminals, 1, effort, &Clock::default())
}

#[test]
fn degenerate_instances_are_solved() {
    for seed in 0..3000 {
        let rng = &mut Rng::with_seed(seed);
        let (problem, colors) = CASES[rng.usize(..CASES.len())];
        let terminals = colored(degenerate(rng), colors, rng);
        let found = quick(problem, &terminals, 0.004);
        assert_eq!(found.err().map(|error| error.to_string()), None, "seed {seed}");
    }
}

#[test]
fn colors_that_lie_apart_are_joined_on_lattices_too() {
    let mut joined = 0;
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let mut terminals = colored(Vec::new(), 2, rng);
        let is_nested = rng.bool();
        for (x, y) in (0..900i64).map(|cell| (cell % 30, cell / 30)) {
            let measure = if is_nested { 2 * (x - 15).abs().max((y - 15).abs()) } else { x };
            let color = usize::from(measure + rng.i64(0..3) > 13 || rng.u16(..400) == 0);
            terminals[color].points.extend(rng.bool().then(|| Point::new(x, y)));
        }
        let sites = Sites::of(&terminals).unwrap();
        if let Some(curves) = repair::search(&sites, 0.002, &Clock::default(), rng) {
            assert!(finish(Problem::Tours, &terminals, curves).is_ok(), "seed {seed}");
            joined += 1;
        }
    }
    assert!(joined >= 30, "{joined}");
}

#[test]
fn pulling_apart_adds_next_to_nothing() {
    for seed in 0..80 {
        let rng = &mut Rng::with_seed(seed);
        let (problem, colors) = CASES[seed as usize % CASES.len()];
        let terminals = colored(uniform(80, rng), colors, rng);
        let found = quick(problem, &terminals, 0.004).unwrap();
        let drawn = length_claim(problem, &terminals, &found.curves).to_f64();
        assert!(drawn <= found.length * (1.0 + 1e-7) + 1e-6, "seed {seed}");
    }
}

#[test]
fn taut_curves_stay_as_long_as_they_are() {
    for seed in 0..600 {
        let rng = &mut Rng::with_seed(seed);
        let (problem, colors) = CASES[seed as usize % CASES.len()];
        let points = if rng.bool() { uniform(30, rng) } else { degenerate(rng) };
        let terminals = colored(points, colors, rng);
        let mut found = quick(problem, &terminals, 0.002).unwrap();
        found.curves.iter_mut().filter(|_| rng.bool()).for_each(|curve| curve.points.reverse());
        rng.shuffle(&mut found.curves);
        let taut = pull_taut(problem, &terminals, &found.curves).unwrap();
        assert!(taut.length <= found.length * (1.0 + 1e-7) + 1e-6, "seed {seed}");
    }
}

#[test]
fn a_search_from_given_curves_never_lengthens_them() {
    for seed in 0..600 {
        let rng = &mut Rng::with_seed(seed);
        let (problem, colors) = CASES[seed as usize % CASES.len()];
        let terminals = colored(degenerate(rng), colors, rng);
        let found = quick(problem, &terminals, 0.0).unwrap();
        let next = improved(problem, &terminals, &found.curves, seed, 0.002, &Clock::default());
        assert!(next.unwrap().length <= found.length * (1.0 + 1e-7) + 1e-6, "seed {seed}");
    }
}

#[test]
fn a_slack_fence_shrinks_to_the_hull() {
    let points =
        |xy: &[[i64; 2]]| -> Vec<Point> { xy.iter().map(|&[x, y]| Point::new(x, y)).collect() };
    let group = |color: &str, xy: &[[i64; 2]]| TerminalGroup {
        color: color.into(),
        weight: None,
        points: points(xy),
    };
    let terminals = [group("in", &[[0, 0], [4, 0], [0, 3], [1, 1]]), group("out", &[[30, 0]])];
    let fence = Curve { color: None, points: points(&[[-9, -9], [-9, 9], [9, 9], [9, -9]]) };
    let taut = pull_taut(Problem::Separation, &terminals, &[fence]).unwrap();
    assert!((taut.length - 12.0).abs() < 1e-9);
}

#[test]
fn windows_and_paths_give_the_same_curves_on_any_number_of_threads() {
    for (count, (problem, colors)) in [6000, 2500, 2500, 2500, 1000, 1000].into_iter().zip(CASES) {
        let rng = &mut Rng::with_seed(2);
        let terminals = colored(uniform(count, rng), colors, rng);
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let curves = pool.install(|| quick(problem, &terminals, 0.02)).unwrap().curves;
            curves.into_iter().map(|curve| curve.points).collect::<Vec<_>>()
        });
        assert!(one == three);
    }
}

#[test]
fn many_mixed_colors_cost_less_than_a_tour_of_all_for_each_curve() {
    let rng = &mut Rng::with_seed(4);
    let points = uniform(400, rng);
    let group = |color: usize, step: usize| TerminalGroup {
        color: color.to_string(),
        weight: None,
        points: points[color..].iter().step_by(step).cloned().collect(),
    };
    let once = quick(Problem::Tours, &[group(0, 1)], 0.01).unwrap().length;
    let terminals: Vec<_> = (0..25).map(|color| group(color, 25)).collect();
    for problem in [Problem::Tours, Problem::Separation] {
        let length = quick(problem, &terminals, 0.01).unwrap().length;
        assert!(length < 0.8 * 25.0 * once, "{} tours", length / once);
    }
}

#[test]
fn many_tours_that_lie_apart_are_joined_even_if_one_is_lost() {
    for seed in 0..20 {
        let rng = &mut Rng::with_seed(seed);
        let mut terminals: Vec<_> = (0..6)
            .map(|color: usize| TerminalGroup {
                color: color.to_string(),
                weight: None,
                points: vec![],
            })
            .collect();
        // Five ragged strips, and a pair whose own tour would cut through them all.
        for (x, y) in (0..1600i64).map(|cell| (cell % 40 - 20, cell / 40 - 20)) {
            let strip = ((x + 20 + rng.i64(0..2)) / 8).min(4) as usize;
            let color = if y == 0 && [-19, 18].contains(&x) { 5 } else { strip };
            terminals[color]
                .points
                .extend((color == 5 || rng.u8(..4) > 0).then(|| Point::new(x, y)));
        }
        let sites = Sites::for_closed_curves(Problem::Tours, &terminals).unwrap();
        let curves = repair::search(&sites, 0.002, &Clock::default(), rng).expect("a solution");
        assert_eq!(curves.check_invariants(), Ok(()), "seed {seed}");
        assert!(finish(Problem::Tours, &terminals, curves).is_ok(), "seed {seed}");
    }
}
