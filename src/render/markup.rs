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
