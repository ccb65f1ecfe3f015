//! `patch --segment`.

use crate::common::Scratch;
use crate::report;
use noncrossing::{Crossings, ErrorKind, Patched, check, generate_crossings, patch};
use serde_json::{Value, json};

/// Patches along whole coordinates, and asserts the bounds for two curves.
fn patched(
    certificate: &[u8],
    ends: [i64; 4],
    portal: Option<[f64; 2]>,
) -> noncrossing::Result<Patched> {
    let [a, b, c, d] = ends.map(|value| value.to_string());
    let portal = portal.map(|portal| portal.map(|value| value.to_string()));
    let portal = portal.as_ref().map(|[x, y]| [x.as_str(), y.as_str()]);
    let patched = patch(certificate, [[&a, &b], [&c, &d]], portal)?;
    let report = report(&check(&patched.certificate, None)?);
    assert!(report["crossings"].as_u64().unwrap() <= 6, "{report}");
    assert!(report["added_length_ratio"].as_f64().unwrap() <= 12.0, "{report}");
    Ok(patched)
}

/// Tours side by side, each with a terminal at its lower left corner.
fn triangles(count: i64) -> Vec<u8> {
    let group = |i: i64, corners: usize| {
        let points = [[3 * i, 0], [3 * i + 2, 0], [3 * i + 1, 2]];
        json!({ "color": i.to_string(), "points": points[..corners] })
    };
    let [terminals, curves] = [1, 3].map(|n| (0..count).map(|i| group(i, n)).collect::<Vec<_>>());
    let file = json!({
        "format": "noncrossing-certificate", "version": 1, "kind": "tours",
        "terminals": terminals, "curves": curves,
    });
    file.to_string().into_bytes()
}

#[test]
fn random_configurations_meet_the_bounds_of_one_and_two_curves() {
    for seed in 0..120 {
        let (count, curves) = (2 + seed as usize % 37, 1 + seed as usize % 2);
        let crossings = Crossings::random(count, curves, seed);
        let crossings = if seed % 3 == 0 { crossings.as_fences() } else { crossings };
        let portal = (seed % 5 < 3).then_some([(seed as usize * 7 % (count + 2)) as f64, 0.0]);
        let ends = [0, 0, count as i64 + 1, 0];
        let done = patched(&generate_crossings(&crossings).unwrap(), ends, portal).unwrap();
        let report = report(&done.verdict);
        assert_eq!(report["crossings_before"], count);
        if curves == 1 {
            let most = if portal.is_some() { 4.0 } else { 2.0 };
            assert!(report["crossings"].as_u64().unwrap() <= 2, "{report}");
            assert!(report["added_length_ratio"].as_f64().unwrap() <= most, "{report}");
        }
    }
}

/// The generated curves run along whole coordinates, so such segments hit their vertices, overlap
/// their edges and end on them.
#[test]
fn segments_between_lattice_points_cope_with_every_degeneracy() {
    let (mut rng, mut margins, mut overlaps) = (fastrand::Rng::with_seed(1), 0, 0);
    for seed in 0..600 {
        let crossings = Crossings::random(3 + seed as usize % 9, 1 + seed as usize % 2, seed);
        let fences = generate_crossings(&crossings.as_fences()).unwrap();
        let (x, y) = (rng.i64(0..8), rng.i64(-3..=3));
        let [dx, dy] = [[1, 0], [-1, 0], [0, 1], [1, -1], [2, 1]][rng.usize(..5)];
        let (steps, at) = (rng.i64(1..8), rng.i64(0..=2) as f64 / 2.0);
        let along = |from: i64, step: i64| from as f64 + at * (steps * step) as f64;
        let portal = rng.bool().then(|| [along(x, dx), along(y, dy)]);
        match patched(&fences, [x, y, x + steps * dx, y + steps * dy], portal) {
            Ok(done) => {
                let file: Value = serde_json::from_slice(&done.certificate).unwrap();
                margins += usize::from(file["margin"] != "0");
                overlaps += usize::from(report(&done.verdict)["crossings_before"].is_null());
            }
            Err(error) => assert!(error.to_string().contains("lies on the segment"), "{error}"),
        }
    }
    assert!(margins > 50 && overlaps > 50, "{margins} through an end, {overlaps} overlaps");
}

#[test]
fn six_crossings_and_nearly_twelve_lengths_are_reached() {
    let worst = generate_crossings(&Crossings::given("((()))", "()()()")).unwrap();
    let report = report(&patched(&worst, [0, 0, 9999, 0], Some([9999.0, 0.0])).unwrap().verdict);
    assert_eq!(report["crossings"], 6);
    assert!(report["added_length_ratio"].as_f64().unwrap() > 11.99);
}

#[test]
fn a_segment_that_no_curve_meets_changes_nothing() {
    let done = patched(&triangles(2), [5, 5, 7, 5], Some([6.0, 5.0])).unwrap();
    let file: Value = serde_json::from_slice(&done.certificate).unwrap();
    assert_eq!((&file["before"], done.growth), (&file["curves"], 1.0));
}

#[test]
fn a_crossing_very_near_an_end_keeps_the_bound() {
    let snake = generate_crossings(&Crossings::given("()(", "(()")).unwrap();
    let [near, far] = ["0.99999999999999999999", "3.00000000000000000001"];
    let done = patch(&snake, [[near, "0"], [far, "0"]], None).unwrap();
    assert_eq!(report(&done.verdict)["added_length_ratio"], 2.0);
}

#[test]
fn what_cannot_be_patched_is_refused() {
    let three = triangles(3);
    for (ends, portal, words) in [
        ([0, 1, 9, 1], None, "3 curves meet the segment"),
        ([-1, 0, 1, 0], None, "the terminal (0, 0) lies on the segment"),
        ([1, 1, 1, 1], None, "both ends"),
        ([0, 1, 5, 1], Some([2.0, 1.5]), "is not on the segment"),
    ] {
        let error = patched(&three, ends, portal).unwrap_err();
        assert!(error.kind() == ErrorKind::Input && error.to_string().contains(words), "{error}");
    }
    patched(&three, [0, 1, 5, 1], Some([2.0, 1.0])).unwrap();
}

#[test]
fn the_checker_judges_the_bounds_that_the_file_claims() {
    let worst = generate_crossings(&Crossings::given("((()))", "()()()")).unwrap();
    let done = patched(&worst, [0, 0, 700, 0], Some([700.0, 0.0])).unwrap();
    let mut file: Value = serde_json::from_slice(&done.certificate).unwrap();
    for (crossings, length, code) in
        [(10, 20, None), (5, 20, Some("crossings")), (10, 11, Some("added-length"))]
    {
        file["claims"] = json!({ "crossings_at_most": crossings, "added_length_at_most": length });
        let verdict = check(file.to_string().as_bytes(), None).unwrap();
        assert_eq!(verdict.violation().map(|violation| violation.code()), code);
    }
}

#[test]
fn the_command_patches_draws_and_patches_again() {
    let scratch = Scratch::new();
    scratch.run("generate crossings -m 30 --seed 3 -o snake.json").exits(0);
    let run = scratch.run("patch snake.json --segment -1,0,31,0 --portal -0.5,0 -o a.json --json");
    assert_eq!(run.exits(0).report()["crossings_before"], 30);
    scratch.run("check a.json").exits(0).says("at most 12·|S|");
    scratch.run("patch a.json --segment 0,1/4,31,1/4 -o b.json --picture b.svg").exits(0);
    assert!(
        scratch.read("b.svg").contains(">Before<") && scratch.read("b.svg").contains(">After<")
    );
    scratch.run("patch snake.json --segment 0,0,1").exits(2).says("give 4 numbers");
    scratch.run("patch snake.json --segment 0,0,1,0 --r 3").exits(2);
    scratch.run("patch snake.json --segment 0,0,1,0 -o snake.json").exits(2).says("overwrite");
    scratch.copy("certs/valid/paths.json", "paths.json");
    scratch.run("patch paths.json --r 5").exits(2).says("only closed curves");
    scratch.copy("certs/invalid/intersection--curves-cross.json", "bad.json");
    scratch.run("patch bad.json --r 5 -o c.json").exits(1).says("intersection");
    assert!(!scratch.path("c.json").exists());
}

#[test]
fn brackets_that_describe_no_two_curves_are_refused() {
    for (above, below, words) in [
        ("()()()", "()()()", "form 3 curves"),
        ("((", "()", "round the right end"),
        ("()", "(())", "2 brackets above and 4 below"),
        ("[]", "()", "is no bracket"),
        ("", "", "give from 1"),
    ] {
        let error = generate_crossings(&Crossings::given(above, below)).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
    generate_crossings(&Crossings::given(")(()", ")()(").as_fences()).unwrap();
}
