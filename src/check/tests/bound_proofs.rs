//! Each faulty proof in `certs/invalid` is rejected for the fault that it is named after.

use super::read;
use crate::check::check;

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
    ] {
        let verdict = check(&read(&format!("invalid/lower-bound--{fault}")), None).unwrap();
        let message = &verdict.violation().unwrap_or_else(|| panic!("{fault} is valid")).message;
        assert!(message.contains(words), "{fault}: {message}");
    }
}
