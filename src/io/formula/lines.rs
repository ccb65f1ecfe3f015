//! The lines of DIMACS formulas and of solvers' output, which have the same comments.

/// The lines with their numbers, without padding.
pub(in crate::io) fn numbered(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let pads = |letter: char| letter.is_whitespace() || "\0\u{200b}\u{feff}".contains(letter);
    (1..).zip(text.lines().map(move |line| line.trim_matches(pads)))
}

/// The words before a line's comment.
pub(in crate::io) fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
    // Further on in a line, these marks could stand between two clauses.
    let is_comment = line == "C"
        || ["C ", "C\t", ";", "*", "```"].iter().any(|mark| line.starts_with(mark))
        || (line.starts_with("/*") && line.ends_with("*/"));
    let marks = ["#", "%", "//"].into_iter().filter_map(|mark| line.find(mark));
    let end = if is_comment { 0 } else { marks.min().unwrap_or(line.len()) };
    let names_format = is_header(line);
    let words = line[..end].split_whitespace().enumerate();
    words
        .take_while(move |&(at, word)| !word.starts_with('c') || (at == 1 && names_format))
        .map(|(_, word)| word)
}

pub(in crate::io) fn is_header(line: &str) -> bool {
    matches!(line.split_whitespace().next(), Some("p" | "P"))
}

/// DIMACS makes a line such as `clause 1 2` a comment, but its author may not have meant one.
pub(in crate::io) fn is_doubtful_comment(line: &str) -> bool {
    line.strip_prefix('c').is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
}
