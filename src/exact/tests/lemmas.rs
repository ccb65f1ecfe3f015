//! Ties the machine-checked lemmas to the code: each quotes the lines that it is about.

use std::{fs, path::Path};

#[test]
fn every_line_that_a_lemma_quotes_is_in_the_code() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    for lemma in ["scaled.gappa", "filter.gappa", "contact.smt2"] {
        let text = fs::read_to_string(root.join("proofs").join(lemma)).unwrap();
        let quotes: Vec<_> = text.lines().filter_map(|line| line.split_once(".rs| ")).collect();
        assert!(!quotes.is_empty(), "{lemma} quotes nothing");
        for (file, quote) in quotes {
            let file = format!("src/{}.rs", file.trim_start_matches(['#', ';', ' ']));
            let code = fs::read_to_string(root.join(&file)).unwrap();
            let found = code.lines().any(|line| line.trim() == quote.trim());
            assert!(found, "{file} has changed, so prove {lemma} again for it: {quote}");
        }
    }
}
