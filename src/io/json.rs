//! JSON as programs write it, which is not always standard.

use crate::model::FORMAT;
use serde_json::value::RawValue;
use std::borrow::Cow;

/// Opens each object of a sequence after RFC 7464.
const RECORD_SEPARATOR: &str = "\x1e";

/// What may stand outside strings, and the JSON for it. Python writes a missing number as `NaN`.
/// An infinite one becomes a word, which is refused wherever a number is needed.
const STRAYS: [(&str, &str); 4] = [
    ("NaN", "null"),
    ("Infinity", "\"Infinity\""),
    ("-Infinity", "\"-Infinity\""),
    (RECORD_SEPARATOR, " "),
];

pub(crate) fn opens_object(text: &str) -> bool {
    let mut lines = text.lines().map(|line| line.trim_start_matches(RECORD_SEPARATOR).trim_start());
    lines.find(|line| !line.is_empty() && !is_remark(line)).is_some_and(|it| it.starts_with('{'))
}

/// A comment, or the fence of a Markdown block. No line of standard JSON begins like either.
fn is_remark(line: &str) -> bool {
    ["//", "#", "```"].iter().any(|mark| line.trim_start().starts_with(mark))
}

pub(crate) fn is_certificate(text: &str) -> bool {
    opens_object(text) && text.contains(&format!("\"{FORMAT}\""))
}

/// The text with its remarks blanked and its [`STRAYS`] replaced. Lines keep their numbers.
pub(super) fn standard(text: &str) -> Cow<'_, str> {
    if !text.lines().any(is_remark) {
        return without_strays(text);
    }
    let lines: Vec<_> = text.lines().map(|line| if is_remark(line) { "" } else { line }).collect();
    without_strays(&lines.join("\n")).into_owned().into()
}

fn without_strays(text: &str) -> Cow<'_, str> {
    if !STRAYS.iter().any(|(stray, _)| text.contains(stray)) {
        return text.into();
    }
    let (mut mended, mut rest) = (String::with_capacity(text.len()), text);
    let (mut quoted, mut escaped) = (false, false);
    while let Some(letter) = rest.chars().next() {
        let letter = &rest[..letter.len_utf8()];
        let stray = STRAYS.into_iter().find(|(stray, _)| !quoted && rest.starts_with(stray));
        let (read, written) = stray.unwrap_or((letter, letter));
        quoted ^= read == "\"" && !escaped;
        escaped = read == "\\" && !escaped;
        mended += written;
        rest = &rest[read.len()..];
    }
    mended.into()
}

/// The content of a string, or any other value as it is written.
pub(super) fn text(value: &RawValue) -> Cow<'_, str> {
    let content = value.get().starts_with('"').then(|| serde_json::from_str(value.get()).ok());
    content.flatten().map_or(Cow::Borrowed(value.get()), Cow::Owned)
}
