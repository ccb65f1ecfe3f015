//! Escapes that keep users' text as text: in a terminal, in a CI's log, and in markup.

/// GitHub's and Azure's runners obey these anywhere in a line of a log.
const LOG_COMMANDS: [&str; 2] = ["##[", "##vso["];

/// The text without anything that steers a terminal or a CI's runner. The escapes are JSON's too.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for (at, letter) in text.char_indices() {
        // Unicode's own line breaks, and the marks that reorder a line.
        let is_layout = matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        let is_command = LOG_COMMANDS.iter().any(|command| text[at..].starts_with(command));
        if is_layout || is_command || (letter.is_control() && !matches!(letter, '\n' | '\t')) {
            shown += &format!("\\u{:04x}", u32::from(letter));
        } else {
            shown.push(letter);
        }
    }
    shown
}

/// The same on one line, so that no part of the text can pass for a line of a report.
pub(crate) fn one_line(text: &str) -> String {
    printable(text).replace('\n', "\\n")
}

/// A file's name as it may begin a line: in quotes if it could be read as anything but a name.
pub(crate) fn file_name(name: &str) -> String {
    let is_plain = one_line(name) == name
        && ![": ", "::"].iter().any(|mark| format!("{name}:").contains(mark))
        && !name.starts_with(|first: char| first.is_whitespace() || first == '"')
        && !["valid ", "INVALID "].iter().any(|verdict| name.starts_with(verdict));
    if is_plain { name.into() } else { one_line(&format!("{name:?}")) }
}

/// The text as XML or HTML character data, or as the value of a quoted attribute.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\'' => escaped += "&#39;",
            '\n' => escaped += "&#10;",
            '\t' => escaped.push(letter),
            // XML forbids these even as references.
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(letter),
        }
    }
    escaped
}

/// A number and its noun, in the plural unless the number is 1.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
