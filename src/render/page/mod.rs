//! A scene as one self-contained page that pans and zooms.

mod data;

use super::markup::{document, escape};
use super::scene::{Panel, Scene};
use super::svg;
use crate::Verdict;

const STYLE: &str = include_str!("page.css");
/// These share one scope, in this order.
const SCRIPTS: [&str; 5] = [
    include_str!("camera.js"),
    include_str!("model.js"),
    include_str!("paint.js"),
    include_str!("ruler.js"),
    include_str!("viewer.js"),
];

pub(super) fn page(scene: &Scene, verdict: &Verdict) -> String {
    let headline = super::headline(verdict);
    let items = |lines: &[String]| -> String {
        lines.iter().map(|line| format!("<li>{}</li>", escape(line))).collect()
    };
    let paragraph = |words: String| format!("<p>{}</p>", escape(&words));
    let violations = verdict.violations().iter().map(ToString::to_string);
    let warnings = verdict.warnings().iter().map(|warning| format!("Warning: {warning}."));
    let mut finding: String = violations.chain(warnings).map(paragraph).collect();
    if verdict.is_valid() {
        let proved = items(verdict.statements());
        finding +=
            &format!("<details><summary>What is proved</summary><ul>{proved}</ul></details>");
    }
    let class = if verdict.is_valid() { "valid" } else { "invalid" };
    let entry = |(key, text): &(_, String)| format!("<li>{} {}</li>", svg::key(*key), escape(text));
    let body = format!(
        "<header class=\"{class}\"><h1>{}</h1>{finding}</header>\n\
         <main>{}</main>\n\
         <footer><ul class=\"legend\">{}</ul><ul class=\"caption\">{}</ul>\n\
         <p class=\"hint\">Drag to pan and scroll to zoom, or use the arrow keys, + and −. \
         Point at a terminal for its data; double-click it for the true gaps around it.</p>\
         </footer>\n<div id=\"tip\" role=\"tooltip\" hidden></div>\n\
         <noscript>The picture needs JavaScript.</noscript>\n\
         <script type=\"module\">\n{}</script>\n",
        escape(&headline),
        scene.panels.iter().map(figure).collect::<String>(),
        scene.legend.iter().map(entry).collect::<String>(),
        items(&scene.caption),
        SCRIPTS.join("\n"),
    );
    document(&headline, STYLE, &body)
}

fn figure(panel: &Panel) -> String {
    // In JSON a `<` can only be inside a string, where the escape keeps it from ending the script.
    let data = data::panel(panel).to_string().replace('<', "\\u003c");
    let which = if panel.faults.len() > 1 { "the next" } else { "the" };
    format!(
        "<figure><nav><h2>{}</h2>\
         <label hidden><input type=\"checkbox\" checked> Draw lanes apart</label>\
         <button name=\"fault\" hidden>Show {which} violation</button>\
         <button name=\"gap\" hidden>Show a gap</button>\
         <button name=\"in\" aria-label=\"Zoom in\">+</button>\
         <button name=\"out\" aria-label=\"Zoom out\">−</button>\
         <button name=\"all\">Show all</button></nav>\
         <div><canvas tabindex=\"0\" role=\"img\" aria-label=\"The certificate's picture\"></canvas>\
         <output></output></div>\n<script type=\"application/json\">{data}</script></figure>\n",
        escape(&panel.title),
    )
}
