//! A scene as SVG.

mod overlay;

use super::markup::{ems, escape, shortened};
use super::ruler::Ruler;
use super::scene::{Align, Fault, Key, Panel, Scene, Shape, Xy};
use super::style::{Color, Dot, Stroke, Symbol};

const FONT_SIZE: f64 = 14.0;
const LINE_HEIGHT: f64 = 21.0;
const INDENT: f64 = 24.0;
const MIN_WIDTH: f64 = 520.0;
/// The room for a key of the legend, before its text.
const KEY_WIDTH: f64 = 26.0;
/// Panels side by side are shrunk by this, so that the text stays legible on a page.
const PAIR_SCALE: f64 = 0.6;
const MAX_LEGEND_LETTERS: usize = 48;
const MAX_CAPTION_LINES: usize = 8;
const SMALL_PRINT: Color = Color([0x55; 3]);

pub(crate) fn svg(scene: &Scene) -> String {
    let scale = if scene.panels.len() > 1 { PAIR_SCALE } else { 1.0 };
    let size = |panel: &Panel| size(panel, scale);
    let mut sheet = Sheet::default();
    let row_width = |row: &[Panel]| row.iter().map(|panel| size(panel)[0]).sum::<f64>();
    sheet.width = scene.panels.chunks(2).map(row_width).fold(MIN_WIDTH, f64::max).ceil();
    for row in scene.panels.chunks(2) {
        let mut left = (sheet.width - row_width(row)) / 2.0;
        for panel in row {
            sheet.panel(panel, left, scale);
            left += size(panel)[0];
        }
        sheet.height += row.iter().map(|panel| size(panel)[1]).fold(0.0, f64::max);
    }
    sheet.legend(&scene.legend);
    scene.caption.iter().for_each(|paragraph| sheet.caption(paragraph));

    let (width, height) = (sheet.width, (sheet.height + INDENT / 2.0).ceil());
    let title = scene.caption.first().map(|line| format!("<title>{}</title>\n", escape(line)));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\" \
         font-size=\"{FONT_SIZE}\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n\
         {}<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{}</svg>\n",
        title.unwrap_or_default(),
        sheet.body,
    )
}

/// A key of the legend alone, for a page.
pub(super) fn key(key: Key) -> String {
    let mut sheet = Sheet::default();
    sheet.key([0.0, 8.0], key);
    format!("<svg width=\"22\" height=\"16\">{}</svg>", sheet.body)
}

/// The width and height of a panel with its margin and title.
fn size(panel: &Panel, scale: f64) -> Xy {
    let ([low, high], pixel) = (panel.bounds(), panel.pixel() / scale);
    let [width, height] = [0, 1].map(|axis| (high[axis] - low[axis]) / pixel + 2.0 * panel.margin);
    let [left, below] = ruler_room(panel);
    [
        left + width.max(text_width(&panel.title) + 2.0 * INDENT),
        title_height(panel) + height + below,
    ]
}

fn ruler_room(panel: &Panel) -> Xy {
    panel.ruler.as_ref().map(Ruler::room).unwrap_or_default()
}

fn title_height(panel: &Panel) -> f64 {
    if panel.title.is_empty() { 0.0 } else { LINE_HEIGHT + 6.0 }
}

fn text_width(text: &str) -> f64 {
    FONT_SIZE * ems(text)
}

/// The picture so far, which grows downwards.
#[derive(Default)]
struct Sheet {
    body: String,
    width: f64,
    height: f64,
}

impl Sheet {
    fn panel(&mut self, panel: &Panel, left: f64, scale: f64) {
        let ([low, high], pixel) = (panel.bounds(), panel.pixel() / scale);
        let fineness = panel.fineness * scale.sqrt();
        let middle = left + (size(panel, scale)[0] + ruler_room(panel)[0]) / 2.0;
        let top = self.height + title_height(panel) + panel.margin;
        let place = |[x, y]: Xy| {
            [middle + (x - low[0].midpoint(high[0])) / pixel, top + (high[1] - y) / pixel]
        };
        if !panel.title.is_empty() {
            let at = [middle, self.height + LINE_HEIGHT];
            self.text(at, &panel.title, Align::Middle, Color::INK);
        }
        if let Some(color) = panel.background {
            let [[left, bottom], [right, top]] = panel.frame([low, high], pixel);
            let corners = [[left, bottom], [right, bottom], [right, top], [left, top]].map(place);
            self.path(&outline(corners.into_iter(), true), None, Some((color, 1.0)));
        }
        for shape in &panel.shapes {
            self.shape(shape, fineness, place);
        }
        for alike in panel.markers.chunk_by(|a, b| a.dot == b.dot) {
            let dot = Dot { radius: alike[0].dot.radius * fineness, ..alike[0].dot };
            self.dots(alike.iter().map(|marker| place(marker.at)), dot);
        }
        for label in &panel.labels {
            let [x, y] = place(label.at);
            let at = [x + label.shift[0], y - label.shift[1]];
            self.text(at, &label.text, label.align, label.color);
        }
        for name in &panel.names {
            self.name(name, place(name.at));
        }
        for fault in &panel.faults {
            self.fault(fault, panel.fault_size(), place);
        }
        for mark in panel.ruler.iter().flat_map(|ruler| ruler.marks(panel, pixel, place)) {
            self.mark(mark);
        }
    }

    fn shape(&mut self, shape: &Shape, fineness: f64, place: impl Fn(Xy) -> Xy) {
        let outline = if shape.spread.is_empty() {
            outline(shape.points.iter().map(|&at| place(at)), shape.closed)
        } else {
            outline(shape.spread.iter().map(|moved| place(moved.to)), shape.closed)
        };
        let stroke = shape.stroke.map(|stroke| Stroke { width: stroke.width * fineness, ..stroke });
        self.path(&outline, stroke, shape.fill);
    }

    fn dots(&mut self, places: impl Iterator<Item = Xy>, Dot { symbol, color, radius }: Dot) {
        let one = |[x, y]: Xy| match symbol.corners() {
            [] => circle([x, y], radius),
            corners => {
                outline(corners.iter().map(|c| [x + radius * c[0], y + radius * c[1]]), true)
            }
        };
        let ring = (symbol == Symbol::Ring).then(|| Stroke::solid(color, 0.4 * radius));
        let inside = if ring.is_some() { Color::WHITE } else { color };
        self.path(&places.map(one).collect::<String>(), ring, Some((inside, 1.0)));
    }

    fn fault(&mut self, fault: &Fault, size: f64, place: impl Fn(Xy) -> Xy) {
        self.body += "<g class=\"violation\">\n";
        for ends in &fault.segments {
            let line = outline(ends.iter().map(|&end| place(end)), false);
            self.path(&line, Some(Stroke::solid(Color::FAULT, 3.0 * size)), None);
        }
        if let Some(point) = fault.point {
            let ring = Some(Stroke::solid(Color::FAULT, 2.0 * size));
            self.path(&circle(place(point), 14.0 * size), ring, Some((Color::FAULT, 0.15)));
        }
        self.body += "</g>\n";
    }

    fn legend(&mut self, entries: &[(Key, String)]) {
        let mut x = INDENT;
        for (key, text) in entries {
            let text = shortened(text, MAX_LEGEND_LETTERS);
            let width = KEY_WIDTH + text_width(&text);
            if x > INDENT && x + width > self.width - INDENT {
                (x, self.height) = (INDENT, self.height + LINE_HEIGHT);
            }
            let y = self.height + LINE_HEIGHT / 2.0;
            self.key([x, y], *key);
            self.text([x + KEY_WIDTH, y], &text, Align::Start, Color::INK);
            x += width + FONT_SIZE;
        }
        if !entries.is_empty() {
            self.height += LINE_HEIGHT + 4.0;
        }
    }

    fn key(&mut self, [x, y]: Xy, key: Key) {
        match key {
            Key::Dot(dot) => self.dots([[x + 12.0, y]].into_iter(), Dot { radius: 5.0, ..dot }),
            Key::Line(stroke) => {
                let line = outline([[x, y], [x + 20.0, y]].into_iter(), false);
                self.path(&line, Some(stroke), None);
            }
        }
    }

    fn caption(&mut self, paragraph: &str) {
        let room = self.width - 2.0 * INDENT;
        let letters = (room / text_width("0")) as usize;
        let mut lines: Vec<String> = Vec::new();
        for word in paragraph.split_whitespace().map(|word| shortened(word, letters)) {
            match lines.last_mut() {
                Some(line) if text_width(line) + text_width(&word) < room => {
                    *line += &format!(" {word}")
                }
                _ => lines.push(word),
            }
        }
        if lines.len() > MAX_CAPTION_LINES {
            lines.splice(MAX_CAPTION_LINES - 1.., ["…".to_owned()]);
        }
        for line in lines {
            let at = [INDENT, self.height + LINE_HEIGHT / 2.0];
            self.text(at, &line, Align::Start, SMALL_PRINT);
            self.height += LINE_HEIGHT;
        }
    }

    fn path(&mut self, outline: &str, stroke: Option<Stroke>, fill: Option<(Color, f64)>) {
        let fill = match fill {
            Some((color, 1.0)) => format!("fill=\"{color}\""),
            Some((color, opacity)) => format!("fill=\"{color}\" fill-opacity=\"{opacity}\""),
            None => "fill=\"none\"".to_owned(),
        };
        let stroke = stroke.map_or(String::new(), |Stroke { color, width, dashed }| {
            let dashes = if dashed { " stroke-dasharray=\"6 5\"" } else { "" };
            format!(" stroke=\"{color}\" stroke-width=\"{}\"{dashes}", rounded(width))
        });
        self.body += &format!("<path {fill}{stroke} d=\"{outline}\"/>\n");
    }

    /// Writes one line, centred vertically on its position.
    fn text(&mut self, [x, y]: Xy, text: &str, align: Align, color: Color) {
        let [x, y] = [x, y + 0.35 * FONT_SIZE].map(rounded);
        let (anchor, text) = (["start", "middle", "end"][align as usize], escape(text));
        self.body += &format!(
            "<text x=\"{x}\" y=\"{y}\" text-anchor=\"{anchor}\" fill=\"{color}\">{text}</text>\n"
        );
    }
}

fn outline(points: impl Iterator<Item = Xy>, closed: bool) -> String {
    let step = |(index, [x, y]): (usize, Xy)| {
        format!("{}{} {}", if index == 0 { 'M' } else { 'L' }, rounded(x), rounded(y))
    };
    let steps: String = points.enumerate().map(step).collect();
    if closed && !steps.is_empty() { steps + "Z" } else { steps }
}

fn circle([x, y]: Xy, radius: f64) -> String {
    let [left, y, r] = [x - radius, y, radius].map(rounded);
    format!("M{left} {y}a{r} {r} 0 1 0 {0} 0a{r} {r} 0 1 0 -{0} 0Z", 2.0 * r)
}

fn rounded(pixels: f64) -> f64 {
    (pixels * 100.0).round() / 100.0
}
