//! The figures of a verdict never promise more than the certificate proves.

use crate::grids::judge;
use noncrossing::Verdict;
use serde_json::json;

/// A straight path, with a lower bound.
fn path(length: &str, bound: &str) -> Verdict {
    let pair = json!([{"color": "a", "points": [[0, 0], [length, 0]]}]);
    judge(&json!({
        "format": "noncrossing-certificate", "version": 1, "kind": "paths",
        "terminals": pair, "curves": pair,
        "claims": {"optimum_at_least": bound, "optimum_proof": "straight-lines"},
    }))
}

#[test]
fn no_gap_is_reported_where_floats_cannot_hold_it() {
    assert_eq!((path("2", "1").kind(), path("2", "1").gap()), ("paths", Some(1.0)));
    for (length, bound) in [
        ("9e400", "1e400"),
        ("9e-400", "0"),
        ("2", "-1"),
        ("1e300", "1e-300"),
        ("1e-300", "1e-320"),
    ] {
        assert_eq!(path(length, bound).gap(), None, "{length} over {bound}");
    }
}

#[test]
fn the_headline_rounds_the_gap_up() {
    for (length, bound, headline) in [
        ("1.01201", "1", "length 1.01201, lower bound 1, proven within 1.3% of optimal"),
        ("1.00012", "1", "length 1.00012, lower bound 1, proven within 0.013% of optimal"),
        (
            "3.99999999999",
            "1",
            "length 3.99999999999, lower bound 1, proven within 300% of optimal",
        ),
        ("4.0000000001", "1", "length 4.0000000001, lower bound 1, proven within 301% of optimal"),
        ("1", "7e-30", "length 1, lower bound 7e-30, proven within 1.5e31% of optimal"),
        (
            "1/3",
            "1/3",
            "length 0.333333333333, lower bound 0.333333333333, proven within 0.000001% of optimal",
        ),
        ("3.999999995", "1", "length 3.999999995, lower bound 1, proven within 300% of optimal"),
        ("2e20", "2e20", "length 2e20, lower bound 2e20, proven within 0.000001% of optimal"),
        ("9e400", "0", "length 9e400, lower bound 0"),
    ] {
        let words = path(length, bound).to_string();
        assert_eq!(words.lines().next().unwrap(), format!("valid paths, {headline}"));
    }
}

/// Far from the origin, and with too many vertices to be measured again, fewer digits are known.
#[test]
fn a_length_has_no_digit_that_is_not_known() {
    for (steps, offset) in [(1, 50_000), (30, 9_000_000), (12_000, 5_000), (12_000, 90_000)] {
        let step = |at: i64| [3, 4].map(|side| format!("{}/997", 997 * offset + 1001 * side * at));
        let ends = json!([{"color": "a", "points": [step(0), step(steps)]}]);
        let verdict = judge(&json!({
            "format": "noncrossing-certificate", "version": 1, "kind": "paths", "terminals": ends,
            "curves": [{"color": "a", "points": (0..=steps).map(step).collect::<Vec<_>>()}],
        }));
        let (shown, length) = (verdict.length().unwrap(), (5 * 1001 * steps) as f64 / 997.0);
        let places = shown.to_string().split_once('.').unwrap().1.len();
        let error = (shown - length).abs();
        assert!(
            error < 0.1f64.powi(places as i32) && error < 1e-9 * length,
            "{shown} for {length}"
        );
    }
}
