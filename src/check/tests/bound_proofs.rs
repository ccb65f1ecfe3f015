//! Each faulty proof in `certs/invalid` is rejected for the fault that it is named after.

use super::read;
use crate::check::{CheckOptions, check, check_with};

#[test]
fn each_fault_is_named() {
    for (fault, words) in [
        ("tree-claim-raised", "shows only"),
        ("program-claim-raised", "shows only"),
        ("hull-claim-raised", "shows only"),
        ("case-dropped", "shows only"),
        ("case-listed-twice", "listed twice"),
        ("case-of-another-problem", "no case"),
        ("side-of-a-split-dropped", "lacks one side"),
        ("leaf-after-the-tree", "after its last leaf"),
        ("split-on-no-cell", "no cell"),
        ("cut-multiplier-negative", "negative"),
        ("answer-multiplier-negative", "negative"),
        ("multiplier-missing", "one multiplier for each"),
        ("connection-cut-round-a-whole-colour", "no rule allows"),
        ("euler-cut-without-a-terminal", "no rule allows"),
        ("taut-cut-on-a-visit", "no rule allows"),
        ("wrap-cut-on-no-strand", "no rule allows"),
        ("core-with-a-foreign-point", "no terminal"),
        ("core-with-a-repeat", "distinct terminals"),
        ("core-without-a-colour", "two a colour"),
        ("gate-within-a-colour", "need not cross"),
        ("gate-from-another-colour", "need not cross"),
        ("gate-for-a-tour", "need not cross"),
        ("penalty-missing", "penalties for"),
        ("tree-listed-twice", "two trees"),
        ("tree-of-no-colour", "no colour"),
        ("sparse-claim-raised", "shows only"),
        ("sparse-case-listed-twice", "listed twice"),
        ("sparse-dual-of-no-case", "at least one case"),
        ("sparse-dual-of-two-rings", "the same ring"),
        ("sparse-proof-without-a-dual", "no dual"),
        ("sparse-core-with-a-repeat", "distinct terminals"),
        ("sparse-region-missing", "each region"),
        ("sparse-strand-missing", "each strand"),
        ("sparse-edge-listed-twice", "listed twice"),
        ("sparse-edge-descending", "no edge"),
        ("sparse-edge-to-infinity", "no edge"),
        ("sparse-slot-missing", "6 slots"),
        ("sparse-flip-on-no-slot", "6 slots"),
        ("sparse-flip-multiplier-negative", "negative"),
        ("sparse-cut-multiplier-negative", "negative"),
        ("sparse-set-with-infinity", "no rule allows"),
        ("sparse-connection-cut-round-a-whole-colour", "no rule allows"),
        ("sparse-taut-cut-on-a-visit", "no rule allows"),
        ("sparse-wrap-cut-past-itself", "no rule allows"),
        ("many-fences-claim-raised", "shows only"),
        ("many-tours-claim-raised", "shows only"),
        ("part-dropped", "shows only"),
        ("part-turned-inside-out", "shows only"),
        ("splits-dropped", "shows only"),
        ("parts-for-two-curves", "more than two curves"),
        ("splits-for-two-curves", "more than two curves"),
        ("many-fences-with-a-tree", "have only"),
        ("many-tours-with-splits", "have only"),
        ("many-tours-with-a-case", "have only"),
        ("many-tours-with-a-sparse-proof", "have only"),
        ("part-without-a-class", "no class"),
        ("part-with-an-empty-class", "an empty one"),
        ("part-of-no-colour", "no colour"),
        ("colour-on-both-sides", "two classes"),
        ("tour-in-two-parts", "two classes"),
        ("tours-merged-in-a-class", "one colour each"),
        ("part-of-three-tours", "one colour each"),
        ("fence-part-of-one-class", "inside and outside"),
        ("colour-split-twice", "split twice"),
        ("split-on-the-own-colour", "side is known"),
        ("split-repeated-on-a-branch", "side is known"),
        ("splits-lack-a-leaf", "lack a leaf"),
        ("splits-after-the-last-leaf", "after their last leaf"),
    ] {
        let verdict = check(&read(&format!("invalid/lower-bound--{fault}")), None).unwrap();
        let message = &verdict.violation().unwrap_or_else(|| panic!("{fault} is valid")).message;
        assert!(message.contains(words), "{fault}: {message}");
    }
}

/// No sound proof gets that far, so the rule is seen beside the flaw of the proof.
#[test]
fn a_bound_above_the_length_is_a_violation_of_its_own() {
    let is_refuted = |name: &str, claim: &str| {
        let mut file: serde_json::Value = serde_json::from_slice(&read(name)).unwrap();
        file["claims"]["optimum_at_least"] = claim.into();
        let options = CheckOptions { all: true, ..CheckOptions::default() };
        let verdict = check_with(file.to_string().as_bytes(), None, &options).unwrap();
        let mut violations = verdict.violations().iter();
        violations.any(|it| it.code == "lower-bound" && it.message.contains("this very solution"))
    };
    // The length of each solution, and a little more.
    assert!(!is_refuted("valid/tours-bound-by-program", "65.37547432703771052085"));
    assert!(is_refuted("valid/tours-bound-by-program", "65.37547432703771052086"));
    assert!(!is_refuted("valid/graph-trees-optimal", "6"));
    assert!(is_refuted("valid/graph-trees-optimal", "6.000000000000000000001"));
}
