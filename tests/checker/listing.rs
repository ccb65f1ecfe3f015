//! `--all`: every violation once, and the first as without it.

use crate::brute::{Case, Kind, Point};
use crate::certs::files;
use crate::common::Scratch;
use crate::grids::{DISGUISES, case, certificate, rational};
use fastrand::Rng;
use noncrossing::{CheckOptions, Verdict, check, check_with};
use num_integer::Integer;
use num_rational::BigRational;
use serde_json::{Value, json};
use std::collections::{BTreeSet, HashSet};

fn all(certificate: &[u8]) -> noncrossing::Result<Verdict> {
    let mut options = CheckOptions::default();
    options.all = true;
    check_with(certificate, None, &options)
}

fn violations(certificate: &Value) -> Vec<Value> {
    let verdict = all(certificate.to_string().as_bytes()).unwrap();
    assert_eq!(verdict.violations_cut_short(), None);
    verdict.violations().iter().map(|violation| json!(violation)).collect()
}

fn codes(certificate: &Value) -> Vec<String> {
    violations(certificate).iter().map(|it| it["code"].as_str().unwrap().into()).collect()
}

fn example(folder: &str, name: &str) -> Value {
    let (_, bytes) = files(folder).into_iter().find(|(file, _)| file == name).unwrap();
    serde_json::from_slice(&bytes).unwrap()
}

/// `[x, y] / w` in lowest terms.
type Homogeneous = [i64; 3];

fn lowest_terms<const N: usize>(values: [i64; N], sign: i64) -> [i64; N] {
    let divisor = values.iter().fold(0, |divisor: i64, value| divisor.gcd(value));
    values.map(|value| sign * value / divisor)
}

/// For each visit of a curve to a point, whether at a vertex, and the directions in which it leaves.
fn visits(case: &Case, [x, y, w]: Homogeneous) -> Vec<(bool, Vec<Point>)> {
    let from_here = |[a, b]: Point| [a * w - x, b * w - y];
    let mut found = Vec::new();
    for curve in 0..case.curves.len() {
        let segments = case.segments(curve).into_iter().map(|ends| ends.map(from_here));
        let segments: Vec<_> = segments.filter(|[a, b]| a != b).collect();
        for (index, &[a, b]) in segments.iter().enumerate() {
            let is_open = case.kind == Kind::Paths;
            let next = segments.get(index + 1).or(segments.first().filter(|_| !is_open));
            if b == [0, 0] {
                found.push((true, [a].into_iter().chain(next.map(|next| next[1])).collect()));
            } else if a == [0, 0] && is_open && index == 0 {
                found.push((true, vec![b]));
            } else if a[0] * b[1] == a[1] * b[0] && a[0] * b[0] + a[1] * b[1] < 0 {
                found.push((false, vec![a, b]));
            }
        }
    }
    let directions = |rays: Vec<Point>| rays.into_iter().map(|ray| lowest_terms(ray, 1)).collect();
    found.into_iter().map(|(at_vertex, rays)| (at_vertex, directions(rays))).collect()
}

fn manner(ours: &[Point], theirs: &[Point]) -> &'static str {
    let angle = |[x, y]: &Point| (*y as f64).atan2(*x as f64);
    let is_between = |ray| ours.iter().filter(|our| angle(our) < angle(ray)).count() == 1;
    match theirs {
        _ if ours.iter().any(|ray| theirs.contains(ray)) => "overlap",
        [c, d] if ours.len() == 2 && is_between(c) != is_between(d) => "crossing",
        _ => "touching",
    }
}

/// Each contact with its point, from all vertices and all meetings of two segments' lines.
fn contacts(case: &Case) -> Vec<(&'static str, [BigRational; 2])> {
    let segments = (0..case.curves.len()).flat_map(|curve| case.segments(curve));
    let lines = segments.map(|[[a, b], [c, d]]| [b - d, c - a, a * d - b * c]);
    let mut points: BTreeSet<_> = case.curves.iter().flatten().map(|&[x, y]| [x, y, 1]).collect();
    for ([a, b, c], [d, e, f]) in lines.clone().flat_map(|l| lines.clone().map(move |m| (l, m))) {
        let w = a * e - b * d;
        points
            .extend((w != 0).then(|| lowest_terms([b * f - c * e, c * d - a * f, w], w.signum())));
    }
    let mut found = Vec::new();
    for point @ [x, y, w] in points {
        let visits = visits(case, point);
        for (index, (at_vertex, ours)) in visits.iter().enumerate() {
            let fold = (ours.get(1) == Some(&ours[0])).then_some("overlap");
            let pairs = visits[..index]
                .iter()
                .map(|(too, theirs)| (*at_vertex || *too, manner(ours, theirs)));
            let named = pairs.filter(|&(at_vertex, manner)| at_vertex || manner != "overlap");
            let manners = named.map(|(_, manner)| manner).chain(fold);
            found.extend(
                manners.map(|it| (it, [x, y].map(|top| BigRational::new(top.into(), w.into())))),
            );
        }
    }
    found.sort();
    found
}

/// Curves through random points of a tiny grid, which meet in every degenerate way.
fn scribble(rng: &mut Rng, kind: Kind, least_size: usize) -> Case {
    let (side, count) = (rng.i64(2..7), rng.usize(1..4));
    let mut points = |least, most| -> Vec<Point> {
        (0..rng.usize(least..most)).map(|_| [rng.i64(0..side), rng.i64(0..side)]).collect()
    };
    let curves = (0..count).map(|_| points(least_size, 7)).collect();
    let pair = |ends: Vec<Point>| if kind == Kind::Paths { vec![ends[0], [9, 9]] } else { ends };
    Case { kind, curves, terminals: (0..count).map(|_| pair(points(1, 4))).collect() }
}

#[test]
fn the_contacts_are_those_that_brute_force_finds() {
    let (mut rng, mut seen) = (Rng::with_seed(1), HashSet::new());
    for (round, kind) in [Kind::Tours, Kind::Paths].repeat(600).into_iter().enumerate() {
        let case = scribble(&mut rng, kind, 3);
        if case.curves.iter().any(|curve| curve.iter().all(|&point| point == curve[0])) {
            continue;
        }
        let (expected, disguise) = (contacts(&case), round / 2 % DISGUISES.len());
        let listed = violations(&certificate(&case, DISGUISES[disguise]));
        let mut found: Vec<_> = listed.iter().filter(|it| it["contact"].is_string()).collect();
        let point = |it: &Value| [0, 1].map(|axis| rational(&it["point"][axis]));
        found.sort_by_cached_key(|it| (it["contact"].to_string(), point(it)));
        assert_eq!(found.len(), expected.len(), "{case:?}");
        for (found, (manner, at)) in found.into_iter().zip(expected) {
            assert!(found["contact"] == manner && (disguise > 0 || point(found) == at), "{case:?}");
            seen.insert(manner);
        }

        let count =
            |words| listed.iter().filter(|it| it["message"].to_string().contains(words)).count();
        let segments = (0..case.curves.len()).flat_map(|curve| case.segments(curve));
        assert_eq!(count("length zero"), segments.filter(|[a, b]| a == b).count(), "{case:?}");
        let off = |(curve, points): (usize, &Vec<Point>)| {
            points.iter().filter(|&&point| kind == Kind::Tours && !case.is_on(curve, point)).count()
        };
        assert_eq!(
            count("not on a curve"),
            case.terminals.iter().enumerate().map(off).sum::<usize>()
        );
    }
    assert_eq!(seen.len(), 3);
}

#[test]
fn the_list_begins_with_the_one_violation_of_a_plain_check() {
    let mut rng = Rng::with_seed(2);
    let mut inputs = [files("valid"), files("invalid"), files("refused")].concat();
    for kind in [Kind::Tours, Kind::Separation, Kind::Paths].repeat(300) {
        for case in [case(&mut rng, kind), scribble(&mut rng, kind, 0)] {
            inputs.push((format!("{case:?}"), certificate(&case, DISGUISES[0]).to_string().into()));
        }
    }
    for (name, bytes) in inputs {
        let [plain, listed] =
            [check(&bytes, None), all(&bytes)].map(|it| it.ok().map(|it| json!(it)));
        let (Some(plain), Some(mut listed)) = (plain.clone(), listed.clone()) else {
            assert_eq!(plain, listed, "{name}");
            continue;
        };
        let fields = listed.as_object_mut().unwrap();
        assert_eq!(fields.remove("violations").unwrap()[0], plain["violation"], "{name}");
        assert_eq!(fields.remove("violations_cut_short"), Some(Value::Null), "{name}");
        assert_eq!(listed, plain, "{name}");
    }
}

#[test]
fn a_curve_that_is_too_short_still_covers_its_terminals() {
    let curves = vec![vec![[0, 0]], vec![[1, 1], [5, 1]], vec![[3, 0], [4, 0], [3, 1]]];
    let case = Case { kind: Kind::Tours, terminals: curves.clone(), curves };
    // The triangle touches both segments of the curve of two points.
    assert_eq!(codes(&certificate(&case, DISGUISES[0])), ["intersection"; 4]);
}

#[test]
fn a_stray_terminal_does_not_put_its_whole_region_at_fault() {
    let inside = (1..9).map(|x| [x, 1]).collect();
    let case = Case {
        kind: Kind::Separation,
        terminals: vec![vec![[1, 2], [2, 2], [20, 20], [0, 5]], inside],
        curves: vec![vec![[0, 0], [20, 0], [0, 20]]],
    };
    let listed = violations(&certificate(&case, DISGUISES[0]));
    let points: Vec<_> = listed.iter().map(|it| it["point_decimal"].clone()).collect();
    assert_eq!(json!(points), json!([[0.0, 5.0], [1.0, 2.0], [2.0, 2.0]]));
}

#[test]
fn every_kind_goes_on_after_a_false_claim() {
    for (name, changes, expected) in [
        (
            "tours-bound-by-trees.json",
            json!({"/claims/length_at_most": 1, "/claims/optimum_at_least": 99}),
            // The proof falls short of the bound, and the solution itself refutes it.
            &["length", "lower-bound", "lower-bound"][..],
        ),
        (
            "graph-trees.json",
            json!({"/claims/length_at_most": 1, "/claims/optimum_at_least": 5}),
            &["length", "lower-bound"],
        ),
        (
            "graph-trees.json",
            json!({"/solution/blocks/1/1/marked": false, "/solution/blocks/2/0/ends": [], "/claims/length_at_most": 1}),
            &["uncovered", "blocks", "length"],
        ),
        (
            "patching-by-another-procedure.json",
            json!({"/claims/crossings_at_most": 0, "/claims/portal/point": [3, 0], "/claims/added_length_at_most": 0}),
            &["crossings", "off-portal", "added-length"],
        ),
        (
            "r-simple-in-two-fine-portals.json",
            json!({"/claims/r_simple/origin": [99, 99]}),
            &["outside-root"; 4],
        ),
        ("steiner-reduction.json", json!({"/budget": 0}), &["threshold", "decoding"]),
    ] {
        let mut file = example("valid", name);
        for (place, value) in changes.as_object().unwrap() {
            *file.pointer_mut(place).unwrap() = value.clone();
        }
        assert_eq!(codes(&file), expected, "{name}");
    }
}

#[test]
fn a_long_list_ends_at_its_limit_and_says_so() {
    let scratch = Scratch::new();
    for (strays, cut_short) in [(1000, Value::Null), (1001, json!("there are more than 1000"))] {
        let terminals = vec![(0..strays).map(|x| [x, 9]).collect()];
        let case =
            Case { kind: Kind::Tours, terminals, curves: vec![vec![[0, 0], [4, 0], [0, 3]]] };
        scratch.write("far.json", certificate(&case, DISGUISES[0]).to_string());
        let report = scratch.run("check far.json --all --json").exits(1).report();
        assert_eq!(report["violations"].as_array().unwrap().len(), 1000);
        assert_eq!(report["violations_cut_short"], cut_short);
    }
    scratch.run("check far.json --all").exits(1).says("at least 1000 violations").says("ends here");
    assert_eq!(scratch.run("check far.json").exits(1).stdout.lines().count(), 2);
}

#[test]
fn a_claim_that_cannot_be_read_cuts_the_list_and_keeps_the_verdict() {
    let mut file = example("valid", "r-simple-in-two-fine-portals.json");
    file["claims"]["length_at_most"] = json!(1);
    file["claims"]["r_simple"]["grid"] = json!(5);
    let verdict = all(file.to_string().as_bytes()).unwrap();
    assert_eq!(verdict.violation().unwrap().code(), "length");
    assert!(verdict.violations_cut_short().unwrap().contains("power of two"));
}

#[test]
#[cfg(feature = "full")]
fn a_picture_marks_every_violation() {
    let star = vec![[0, 0], [6, 4], [-2, 4], [4, 0], [2, 7]];
    let case = Case { kind: Kind::Tours, terminals: vec![vec![[2, 3]]], curves: vec![star] };
    let scratch = Scratch::new();
    scratch.write("star.json", certificate(&case, DISGUISES[0]).to_string());
    scratch
        .write("star.csv", "x,y\n2,3\n")
        .write("star.wkt", "LINESTRING (0 0, 6 4, -2 4, 4 0, 2 7)");
    for call in ["draw star.json --threads 1 -o", "certify tours star.csv star.wkt --picture"] {
        scratch.run(&format!("{call} star.svg")).exits(1);
        assert_eq!(scratch.read("star.svg").matches("class=\"violation\"").count(), 6);
    }
    let first = scratch.run("draw star.json -o star.html").exits(1).says("6 violations; --all");
    assert!(!first.stderr.contains("uncovered") && scratch.read("star.html").contains("uncovered"));
    scratch.run("draw star.json -o star.svg --all").exits(1).says("uncovered");
}
