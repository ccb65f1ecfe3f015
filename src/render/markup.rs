//! Text and numbers for SVG and HTML. Users' text stays text.

pub(crate) use crate::text::escape;

/// A number with at most seven significant digits.
pub(crate) fn figure(value: f64) -> String {
    let rounded: f64 = format!("{value:.6e}").parse().unwrap_or(value);
    let is_plain = rounded == 0.0 || (1e-4..1e12).contains(&rounded.abs());
    if is_plain { rounded.to_string() } else { format!("{rounded:e}") }
}

/// A page that may load nothing from elsewhere.
pub(crate) fn document(title: &str, style: &str, body: &str) -> String {
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; \
         style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n\
         <title>{}</title>\n<style>\n\
         body {{ margin: 0; background: #fff; color: #222; font: 15px/1.45 system-ui, sans-serif; }}\n\
         {style}</style>\n<body>\n{body}</body>\n</html>\n",
        escape(title)
    )
}

/// An estimate of a text's width that is seldom too small, since the reader's font is not known.
pub(super) fn ems(text: &str) -> f64 {
    let ems = |letter: char| match letter {
        'A'..='Z' | 'm' | 'w' | '%' => 0.78,
        '\u{2e80}'.. => 1.0,
        _ => 0.56,
    };
    text.chars().map(ems).sum()
}

/// The text, cut after so many letters.
pub(super) fn shortened(text: &str, letters: usize) -> String {
    match text.char_indices().nth(letters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
