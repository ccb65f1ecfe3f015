//! The checker against the brute-force one on tiny grids, where degeneracy is the rule.

use crate::brute::{Case, Kind, Point};
use fastrand::Rng;
use noncrossing::{Verdict, check};
use num_rational::BigRational;
use serde_json::{Value, json};
use std::collections::BTreeMap;

fn any_point(rng: &mut Rng, side: i64) -> Point {
    [rng.i64(0..side), rng.i64(0..side)]
}

/// Disjoint simple curves, grown by whichever random changes keep them so.
fn tangle(rng: &mut Rng, kind: Kind, side: i64) -> Case {
    let mut case = Case { kind, terminals: Vec::new(), curves: Vec::new() };
    let steps = rng.i64(1..8 * side);
    if kind != Kind::Paths && rng.bool() {
        let square = |at, to| vec![[at, at], [to, at], [to, to], [at, to]];
        case.curves.extend((0..side / 4).map(|ring| square(2 * ring, side - 1 - 2 * ring)));
    }
    for step in 0.. {
        if step >= steps && !case.curves.is_empty() {
            break;
        }
        let mut grown = case.clone();
        if case.curves.is_empty() || rng.u8(..4) == 0 {
            let size = if kind == Kind::Paths { 2 } else { 3 };
            grown.curves.push((0..size).map(|_| any_point(rng, side)).collect());
        } else {
            let curve = &mut grown.curves[rng.usize(..case.curves.len())];
            curve.insert(rng.usize(..=curve.len()), any_point(rng, side));
        }
        if grown.is_disjoint() {
            case = grown;
        }
    }
    rng.shuffle(&mut case.curves);
    case
}

/// Terminals that the curves serve, as far as the grid has room for them.
fn terminals(rng: &mut Rng, case: &Case, side: i64) -> Vec<Vec<Point>> {
    let grid = (-1..=side).flat_map(|x| (-1..=side).map(move |y| [x, y]));
    let curves = 0..case.curves.len();
    let mut groups: Vec<Vec<Point>> = match case.kind {
        Kind::Paths => return case.curves.iter().map(|c| vec![c[c.len() - 1], c[0]]).collect(),
        Kind::Tours => {
            curves.map(|curve| grid.clone().filter(|&p| case.is_on(curve, p)).collect()).collect()
        }
        Kind::Separation => {
            let mut regions = BTreeMap::<_, Vec<_>>::new();
            for point in grid.filter(|&p| !curves.clone().any(|curve| case.is_on(curve, p))) {
                regions.entry(case.around(point)).or_default().push(point);
            }
            regions.into_values().collect()
        }
    };
    for group in &mut groups {
        *group = (0..rng.usize(1..12)).map(|_| group[rng.usize(..group.len())]).collect();
    }
    groups
}

/// A solution, or one with a vertex or a terminal moved.
pub fn case(rng: &mut Rng, kind: Kind) -> Case {
    let side = rng.i64(3..11);
    let mut case = tangle(rng, kind, side);
    case.terminals = terminals(rng, &case, side);
    let lists = match rng.u8(..4) {
        0 => return case,
        1 => &mut case.terminals,
        _ => &mut case.curves,
    };
    let (list, target) = (rng.choice(lists).unwrap(), any_point(rng, side));
    if !(kind == Kind::Paths && list.len() == 2 && list.contains(&target)) {
        *rng.choice(list).unwrap() = target;
    }
    case
}

/// Affine maps keep every verdict, and each of these takes another path through the arithmetic.
pub const DISGUISES: [fn(Point) -> [String; 2]; 8] = [
    |[x, y]| [x.to_string(), y.to_string()],
    |[x, y]| [format!("{}/3", x + 2 * y), format!("{}/7", y - x)],
    |[x, y]| [format!("{}e-1", 3 * x - y), format!("{}e-2", 7 * y + x)],
    |[x, y]| [format!("4000000.{:011}", x + 1), format!("-5.{:016}", y + x + 2)],
    |[x, y]| [format!("4000000.{:011}", x + 1), y.to_string()],
    |[x, y]| [format!("1.{:025}", x + y + 2), format!("1.{:030}", y + 1)],
    |[x, y]| [format!("1{:060}/7", y + 1), format!("{}/{}", x + y, "3".repeat(50))],
    |[x, y]| [format!("{x}e350"), format!("{}e-350", y - x)],
];

pub fn certificate(case: &Case, disguise: fn(Point) -> [String; 2]) -> Value {
    let groups = |lists: &[Vec<Point>], colored: bool| -> Value {
        let group = |(color, points): (usize, &Vec<Point>)| {
            let points: Vec<_> = points.iter().copied().map(disguise).collect();
            match colored {
                true => json!({"color": color.to_string(), "points": points}),
                false => json!({"points": points}),
            }
        };
        lists.iter().enumerate().map(group).collect()
    };
    json!({
        "format": "noncrossing-certificate",
        "version": 1,
        "kind": format!("{:?}", case.kind).to_lowercase(),
        "terminals": groups(&case.terminals, true),
        "curves": groups(&case.curves, case.kind != Kind::Separation),
    })
}

pub fn judge(certificate: &Value) -> Verdict {
    check(certificate.to_string().as_bytes(), None).unwrap_or_else(|e| panic!("{e}: {certificate}"))
}

pub fn code(verdict: &Verdict) -> &str {
    verdict.violation().map_or("valid", |violation| violation.code())
}

fn agrees_with_brute_force(kind: Kind) {
    let mut rng = Rng::with_seed(kind as u64);
    let mut seen = BTreeMap::<_, usize>::new();
    for round in 0..4000 {
        let case = case(&mut rng, kind);
        let certificate = certificate(&case, DISGUISES[round % DISGUISES.len()]);
        assert_eq!(code(&judge(&certificate)), case.verdict(), "{certificate}");
        *seen.entry(case.verdict()).or_default() += 1;
    }
    assert!(seen.len() == 3 && seen.values().all(|&count| count > 400), "{seen:?}");
}

#[test]
fn tours_get_the_brute_force_verdict() {
    agrees_with_brute_force(Kind::Tours);
}

#[test]
fn separations_get_the_brute_force_verdict() {
    agrees_with_brute_force(Kind::Separation);
}

#[test]
fn paths_get_the_brute_force_verdict() {
    agrees_with_brute_force(Kind::Paths);
}

#[test]
fn every_closed_walk_of_five_steps_on_nine_points_gets_the_brute_force_verdict() {
    for walk in 0..9i64.pow(5) {
        let digits = (0..5).map(|place| walk / 9i64.pow(place) % 9);
        let curve: Vec<_> = digits.map(|digit| [digit % 3, digit / 3]).collect();
        let case = Case { kind: Kind::Tours, terminals: vec![vec![[1, 1]]], curves: vec![curve] };
        assert_eq!(code(&judge(&certificate(&case, DISGUISES[0]))), case.verdict(), "{case:?}");
    }
}

/// A decimal or a fraction in quotes.
pub fn rational(text: &Value) -> BigRational {
    let text = text.as_str().unwrap();
    let places = text.split_once('.').map(|(_, places)| format!("/1{}", "0".repeat(places.len())));
    (text.replace('.', "") + &places.unwrap_or_default()).parse().unwrap()
}

#[test]
fn the_point_of_an_intersection_is_on_both_of_its_segments() {
    let (mut rng, mut tried) = (Rng::with_seed(3), 0);
    for kind in [Kind::Tours, Kind::Paths].repeat(500) {
        let report = json!(judge(&certificate(&case(&mut rng, kind), DISGUISES[1])));
        let violation = &report["violation"];
        for segment in violation["segments"].as_array().into_iter().flatten() {
            let offset = |end: usize, axis: usize| {
                rational(&segment[end][axis]) - rational(&violation["point"][axis])
            };
            assert_eq!(offset(0, 0) * offset(1, 1), offset(0, 1) * offset(1, 0), "{report}");
            let dot = offset(0, 0) * offset(1, 0) + offset(0, 1) * offset(1, 1);
            assert!(dot <= BigRational::default(), "{report}");
            tried += 1;
        }
    }
    assert!(tried > 300);
}

#[test]
fn a_length_claim_holds_just_above_the_length_and_fails_just_below() {
    let mut rng = Rng::with_seed(4);
    let cases = [Kind::Tours, Kind::Separation, Kind::Paths].repeat(300);
    let cases = cases.into_iter().map(|kind| case(&mut rng, kind));
    for (round, case) in cases.filter(|case| case.verdict() == "valid").enumerate() {
        let far: fn(Point) -> [String; 2] = |point| point.map(|x| (x + (1 << 47)).to_string());
        let mut certificate = certificate(&case, [DISGUISES[0], far][round % 2]);
        for (room, expected) in [(1e-9, "valid"), (1e-14, "valid"), (-1e-14, "length")] {
            certificate["claims"] = json!({"length_at_most": case.length() * (1.0 + room)});
            assert_eq!(code(&judge(&certificate)), expected, "{certificate}");
        }
        certificate["claims"] = json!({});
        assert!((judge(&certificate).length().unwrap() / case.length() - 1.0).abs() < 1e-9);
    }
}

#[test]
fn each_kind_of_contact_has_its_own_words() {
    let [a, b, c, d] = [[0, 0], [4, 0], [2, 2], [2, 0]];
    for (kind, curve, words) in [
        (Kind::Tours, vec![a, b, b, c], "segment 1 of curve 0 (\"0\") has length zero at (4, 0)"),
        (Kind::Tours, vec![a, b, c, a], "a closed curve does not repeat its first point"),
        (Kind::Tours, vec![a, b, d, c], "overlaps segment 1"),
        (Kind::Paths, vec![a, b, c, a], "segment 0 of curve 0 (\"0\") meets segment 2"),
    ] {
        let case = Case { kind, terminals: vec![vec![a, c]], curves: vec![curve] };
        let verdict = judge(&certificate(&case, DISGUISES[0])).to_string();
        assert!(verdict.contains(words), "{verdict}");
    }
}
