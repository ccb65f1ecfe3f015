//! The certificate reader against `serde_json`, on every small change to a file.

use noncrossing::check;
use serde_json::Value;

const FILE: &str = r#"{"claims": {"length_at_most": 1.2e1, "optimum_at_least": "10",
 "optimum_proof": "straight-lines"}, "meta": {"kind": ["tours", null]},
 "curves": [{"points": [[0, 0], ["3/1", -0.0], [ 30e-1 , "4" ]], "color": "a:]}\u00e9"},
  {"color": "b", "points": [["9", "1\/1"], [9, 6]]}],
 "format": "noncrossing-certificate", "kind": "paths", "version": 1,
 "terminals": [{"color": "a:]}é", "points": [[0, 0], [3, 4]]},
  {"color": "b", "weight": 1, "points": [[9, 1], [9, 6]]}]}"#;

fn verdict(text: &str) -> Option<String> {
    check(text.as_bytes(), None).ok().map(|verdict| verdict.to_json())
}

#[test]
fn a_file_has_a_verdict_only_if_it_is_json_and_however_it_is_laid_out() {
    assert!(check(FILE.as_bytes(), None).unwrap().is_valid());
    let mut verdicts = 0;
    for (at, old) in FILE.char_indices() {
        let (before, after) = (&FILE[..at], &FILE[at + old.len_utf8()..]);
        assert_eq!(verdict(before), None);
        let marks = "[]{},:\" \n\u{c}\\05+-./e".chars();
        let changes = marks.flat_map(|mark| [format!("{mark}"), format!("{mark}{old}")]);
        for text in changes.chain([String::new()]).map(|change| [before, &change, after].concat()) {
            let ours = verdict(&text);
            match text.parse::<Value>() {
                Ok(value) => {
                    assert_eq!(ours.is_some(), verdict(&format!("{value:#}")).is_some(), "{text}");
                    verdicts += usize::from(ours.is_some());
                }
                Err(error) => {
                    assert!(ours.is_none() || error.to_string().contains("range"), "{text}")
                }
            }
        }
    }
    assert!(verdicts > 500);
}

#[test]
fn a_fault_is_placed_by_line_and_column() {
    for (from, to, words) in [
        ("[9, 6]]}]}", "[9, 6, 7]]}]}", "line 7, column 55: expected `]`"),
        (r#""3/1""#, r#""3,1""#, r#"line 3, column 39: "3,1" is not a number"#),
        (r#""weight": 1"#, r#""weight": 1, "weight": 1"#, "the key \"weight\" is repeated"),
        (r#""straight-lines""#, r#"{"straight-lines": null}"#, "`null`"),
    ] {
        let error = check(FILE.replace(from, to).as_bytes(), None).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}
