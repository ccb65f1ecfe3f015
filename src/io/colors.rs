//! The names of colours, which follow the same rules in every format.

use super::listed;
use crate::io::{Flag, Ledger, ReadOptions};
use std::collections::HashMap;
use unicode_normalization::UnicodeNormalization;

/// What a column, a property or an attribute of colours is called.
pub(super) const HEADINGS: &[&str] = &["color", "colour", "colors", "colours"];

/// For each of these distinct names, the first that differs from it only by accidents of typing.
/// With `--exact-colors` that is each name itself.
pub(super) fn merge_spellings(
    names: &[&str],
    options: &ReadOptions,
    ledger: &mut Ledger,
) -> Vec<usize> {
    let mut firsts = HashMap::new();
    let first = |(at, name): (usize, &&str)| *firsts.entry(spelling(name)).or_insert(at);
    let targets: Vec<usize> = names.iter().enumerate().map(first).collect();
    let merged = targets.iter().enumerate().filter(|&(at, &target)| at != target);
    let merged =
        listed(merged.map(|(at, &target)| format!("{:?} as {:?}", names[at], names[target])));
    if !merged.is_empty() {
        if options.exact_colors {
            ledger.heed(Flag::ExactColors);
            return (0..names.len()).collect();
        }
        ledger.note(format!("read {merged}; --exact-colors keeps them apart"));
    }
    targets
}

/// Short codes such as the genotypes `Aa` and `aa` differ on purpose.
pub(super) fn spelling(name: &str) -> String {
    let name: String = name.trim().nfkc().collect();
    let words = name.trim_end_matches('.').split_whitespace().collect::<Vec<_>>().join(" ");
    let whole = name.trim_end_matches('0').strip_suffix('.').filter(|_| name.ends_with('0'));
    match whole.filter(|whole| whole.parse::<i64>().is_ok()) {
        Some(whole) => whole.to_owned(),
        None if words.chars().filter(|c| c.is_alphabetic()).count() > 2 => words.to_lowercase(),
        None => name,
    }
}
