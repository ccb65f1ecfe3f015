//! The claim `clearance_at_least`, against all pairs of a point and a segment.

use crate::brute::{Case, Kind, Point};
use crate::grids::{case, certificate, code, judge};
use fastrand::Rng;
use noncrossing::{CheckOptions, ErrorKind, Verdict, check, check_with};
use num_bigint::BigInt;
use num_rational::BigRational;
use serde_json::{Value, json};

/// A squared distance as a fraction, by way of the nearest point of the segment.
fn squared_distance(point: Point, [a, b]: [Point; 2]) -> BigRational {
    let [way, along] = [point, b].map(|end| [0, 1].map(|axis| i128::from(end[axis] - a[axis])));
    let whole = along[0].pow(2) + along[1].pow(2);
    let share = (way[0] * along[0] + way[1] * along[1]).clamp(0, whole);
    let square: i128 = (0..2).map(|axis| (way[axis] * whole - along[axis] * share).pow(2)).sum();
    BigRational::new_raw(square.into(), whole.pow(2).into())
}

/// For each vertex and each terminal of a separation, the squared distance to the nearest curve
/// that it is not on.
fn nearest(case: &Case) -> Vec<BigRational> {
    let loose = case.terminals.iter().flatten().filter(|_| case.kind == Kind::Separation);
    let nearest = |&point: &Point| {
        let others = (0..case.curves.len()).filter(|&curve| !case.is_on(curve, point));
        others.flat_map(|curve| case.segments(curve)).map(|it| squared_distance(point, it)).min()
    };
    case.curves.iter().flatten().chain(loose).filter_map(nearest).collect()
}

fn claiming(mut certificate: Value, clearance: impl ToString) -> Value {
    certificate["claims"] = json!({"clearance_at_least": clearance.to_string()});
    certificate
}

fn listed(certificate: &Value) -> Verdict {
    let mut options = CheckOptions::default();
    options.all = true;
    check_with(certificate.to_string().as_bytes(), None, &options).unwrap()
}

fn plain([x, y]: Point) -> [String; 2] {
    [x.to_string(), y.to_string()]
}

/// Similarities, each with the numerator and the exponent of ten of its factor on distances.
type Similarity = (fn(Point) -> [String; 2], i64, i32);
const SIMILARITIES: [Similarity; 5] = [
    (plain, 1, 0),
    (|[x, y]| [format!("{}/5", 3 * x - 4 * y), format!("{}/5", 4 * x + 3 * y)], 1, 0),
    (|[x, y]| [format!("{}e-1", 5 * x - 12 * y), format!("{}e-1", 12 * x + 5 * y)], 13, -1),
    (|[x, y]| [format!("4000000.{:011}", x + 1), format!("-5.{:011}", y + 1)], 1, -11),
    (|[x, y]| [format!("{y}e350"), format!("{x}e350")], 1, 350),
];

fn agrees_with_brute_force(kind: Kind) {
    let (mut rng, mut ties, mut rounds) = (Rng::with_seed(kind as u64), 0, 0);
    let cases = std::iter::repeat_with(|| case(&mut rng, kind));
    let cases = cases.filter(|case| case.verdict() == "valid" && case.terminals.len() > 1);
    for (case, &(map, factor, exponent)) in cases.zip(SIMILARITIES.iter().cycle()).take(200) {
        let (file, mut squares) = (certificate(&case, map), nearest(&case));
        squares.sort();
        let unit = BigInt::from(10).pow(30);
        for square in [&squares[0], &squares[squares.len() / 2]] {
            // The roots just below and above, of which the first may be exact.
            let below = (square * unit.pow(2)).to_integer().sqrt();
            for units in [below.clone(), below + 1] {
                let limit = BigRational::new(units.pow(2), unit.pow(2));
                let claim = format!("{}e{}", units * factor, exponent - 30);
                let verdict = listed(&claiming(file.clone(), &claim));
                let too_near = squares.iter().filter(|&square| *square < limit).count();
                assert_eq!(verdict.violations().len(), too_near, "{claim} {file}");
                assert!(verdict.violations().iter().all(|it| it.code() == "clearance"));
                (ties, rounds) = (ties + usize::from(*square == limit), rounds + 1);
            }
        }
    }
    assert!(ties > rounds / 20, "{ties} of {rounds}");
}

#[test]
fn tours_get_the_brute_force_verdict() {
    agrees_with_brute_force(Kind::Tours);
}

#[test]
fn fences_get_the_brute_force_verdict() {
    agrees_with_brute_force(Kind::Separation);
}

#[test]
fn paths_get_the_brute_force_verdict() {
    agrees_with_brute_force(Kind::Paths);
}

fn paths(curves: Vec<Vec<Point>>) -> Value {
    let terminals = curves.iter().map(|it| vec![it[0], it[it.len() - 1]]).collect();
    certificate(&Case { kind: Kind::Paths, terminals, curves }, plain)
}

/// Turned, and five times as large.
fn slanted([x, y]: Point) -> Point {
    [3 * x - 4 * y, 4 * x + 3 * y]
}

/// Trying a hundredth of all pairs would pass the limit on work.
const LARGE: i64 = 70_000;

#[track_caller]
fn assert_clearance_is(file: Value, clearance: i64) {
    assert_eq!(code(&judge(&claiming(file.clone(), clearance))), "valid");
    assert_eq!(code(&judge(&claiming(file, format!("{clearance}.00000000001")))), "clearance");
}

#[test]
fn long_slanted_segments_are_within_the_limit() {
    let mut rng = Rng::with_seed(0);
    let mut line = |row| {
        let start = rng.i64(0..1_000_000_000);
        [start, start + rng.i64(1..1_000_000_000)].map(|x| slanted([x, row])).into()
    };
    assert_clearance_is(paths((0..LARGE / 2).map(&mut line).collect()), 5);
}

#[test]
fn interleaved_spirals_are_within_the_limit() {
    let spiral = |start: i64| {
        let turn = |at: i64| [[at, -at], [at, at], [-at, at], [-at, -at - 2]];
        (0..LARGE / 8).flat_map(|round| turn(start + 2 * round)).map(slanted).collect()
    };
    assert_clearance_is(paths(vec![spiral(1), spiral(2)]), 5);
}

#[test]
fn interlocked_combs_are_within_the_limit() {
    let comb = |shift: i64| {
        let (left, right) = (shift, shift + 1_000_000_000);
        let tooth = |y| {
            [[left, y - shift], [right, y - shift], [right, y + 2 + shift], [left, y + 2 + shift]]
        };
        (0..LARGE / 8).flat_map(|at| tooth(6 * at)).map(slanted).collect()
    };
    assert_clearance_is(paths(vec![comb(0), comb(1)]), 5);
}

#[test]
fn a_fan_is_within_the_limit() {
    let ray = |at: i64| vec![slanted([0, at]), slanted([1_000_000_000, 10_000 * at])];
    let verdict = judge(&claiming(paths((0..LARGE / 2).map(ray).collect()), 4));
    assert!(verdict.is_valid());
}

#[test]
fn many_ties_with_long_numbers_are_refused() {
    // Floats see one point, so every pair needs an exact test.
    let line = |row| (0..60).map(|x| [x, row]).collect();
    let terminals = (0..2).map(|row| vec![[0, row], [59, row]]).collect();
    let case = Case { kind: Kind::Paths, terminals, curves: vec![line(0), line(1)] };
    let file = certificate(&case, |point| point.map(|part| format!("1.{part:03000}")));
    assert!(judge(&file).is_valid());
    let error = check(claiming(file, "1e-3000").to_string().as_bytes(), None).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn a_claim_that_says_nothing_gets_a_warning() {
    let (one, other) = (vec![[0, 0], [1, 0]], vec![[0, 1], [1, 1]]);
    let warnings = |curves, claim| judge(&claiming(paths(curves), claim)).warnings().len();
    assert_eq!(warnings(vec![one.clone(), other.clone()], "1"), 0);
    assert_eq!(warnings(vec![one.clone(), other], "0"), 1);
    assert_eq!(warnings(vec![one], "1e999"), 1);
}
