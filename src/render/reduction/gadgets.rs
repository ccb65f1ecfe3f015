//! The pairs of a Max-2SAT reduction by level, with their rows and clauses labelled.

use crate::check::reduction::max2sat::decode::Assignment;
use crate::check::reduction::max2sat::gadgets::{Gadgets, PITCH, UNIT, column_line, row_height};
use crate::check::reduction::max2sat::normal::Literal;
use crate::exact::Point;
use crate::model::reduction::Max2SatReduction;
use crate::render::scene::{Align, Key, PANEL_PIXELS, Panel, Scene};
use crate::render::style::{Color, Dot, Stroke, Symbol};
use crate::{Result, Violation};
use std::ops::Range;

/// Of a larger instance, a picture shows so many rows and columns.
const MOST_ROWS: usize = 16;
const MOST_COLUMNS: usize = 16;
/// With more rows or columns than this, one clause is also shown close up.
const LEGIBLE: usize = 5;

const LEVELS: [(Color, &[&str], &str); 4] = [
    (Color::BLUE, &["post"], "posts"),
    (Color::RED, &["switch", "bar", "gate"], "switches, bars, gates"),
    (Color::GREEN, &["link", "fork", "crossing"], "forks, links, crossings"),
    (Color::INK, &["clause"], "clauses"),
];

/// The colour of the level that a pair's name belongs to.
fn color(name: &str) -> Color {
    let word = name.split('-').next().unwrap_or_default();
    LEVELS.iter().find(|level| level.1.contains(&word)).map_or(Color::GREY, |level| level.0)
}

pub(in crate::render) fn scene(body: &Max2SatReduction, faults: &[Violation]) -> Result<Scene> {
    let gadgets = Gadgets::of(&body.formula)?;
    let assignment = body.curves.as_ref().map(|curves| Assignment::of_paths(&gadgets, curves));
    let sheet = Sheet { body, gadgets: &gadgets, assignment, faults };
    let (rows, columns) = (gadgets.normal.rows.len(), gadgets.normal.columns.len());
    // The row and the column to keep in view: those of the first fault, or else of the first clause.
    let [row, column] =
        match faults.iter().find_map(|fault| fault.point.as_ref()).map(Point::to_f64) {
            Some([x, y]) => [-y, x].map(|length| (length * UNIT as f64 / PITCH as f64) as usize),
            None => [gadgets.normal.columns.first().map_or(0, |first| first.literals[0].row), 0],
        };
    let shown = [around(row, MOST_ROWS, rows), around(column, MOST_COLUMNS, columns)];
    let mut scene = Scene::default();
    if shown[0].len() < rows || shown[1].len() < columns {
        scene.caption.push(format!(
            "Shown: {} of {rows} rows and {} of {columns} columns. GeoJSON holds all pairs.",
            shown[0].len(),
            shown[1].len()
        ));
    }
    scene.panels.push(sheet.panel("", shown));
    if rows.max(columns) > LEGIBLE {
        scene
            .panels
            .push(sheet.panel("close up", [around(row + 1, 3, rows), around(column, 1, columns)]));
    }
    for ((level, (color, _, names)), count) in (1..).zip(LEVELS).zip(gadgets.numbers.counts) {
        scene
            .legend
            .push((Key::Line(sheet.stroke(color)), format!("level {level}: {names} ({count})")));
    }
    if body.curves.is_none() {
        scene.caption.push("There is no witness; a dashed line marks each pair.".into());
    }
    Ok(scene)
}

/// At most `size` of the numbers below `count`, with `middle` near their middle.
fn around(middle: usize, size: usize, count: usize) -> Range<usize> {
    let start = middle.saturating_sub(size / 2).min(count.saturating_sub(size));
    start..count.min(start + size)
}

struct Sheet<'a> {
    body: &'a Max2SatReduction,
    gadgets: &'a Gadgets,
    assignment: Option<Assignment>,
    faults: &'a [Violation],
}

impl Sheet<'_> {
    fn stroke(&self, color: Color) -> Stroke {
        Stroke { dashed: self.body.curves.is_none(), ..Stroke::solid(color, 1.6) }
    }

    /// The file's own pairs and paths that start in these rows and columns.
    fn panel(&self, title: &str, [rows, columns]: [Range<usize>; 2]) -> Panel {
        let (left, right) = (PITCH * columns.start as i64, PITCH * columns.end as i64 - 1);
        let (top, bottom) = (row_height(rows.start) + 2 * UNIT, row_height(rows.end) + 5 * UNIT);
        let [low, high] = [[left, bottom], [right, top]].map(|at| self.gadgets.point(at));
        let is_shown = |points: &[Point]| {
            points.first().is_some_and(|at| {
                (&low.x..=&high.x).contains(&&at.x) && (&low.y..=&high.y).contains(&&at.y)
            })
        };
        let pairs: Vec<_> =
            self.body.terminals.iter().filter(|pair| is_shown(&pair.points)).collect();
        let mut lines: Vec<(&str, &[Point])> = match &self.body.curves {
            Some(curves) => curves
                .iter()
                .map(|it| (it.color.as_deref().unwrap_or_default(), &it.points[..]))
                .collect(),
            None => pairs.iter().map(|pair| (pair.color.as_str(), &pair.points[..])).collect(),
        };
        lines.retain(|(_, points)| is_shown(points));

        let terminals = pairs.iter().flat_map(|pair| &pair.points);
        let all = terminals.chain(lines.iter().flat_map(|(_, points)| *points));
        let mut panel = Panel::around(title, all.chain([&low, &high]));
        panel.thin_for(4 * pairs.len());
        panel.margin = 84.0;
        for (name, points) in lines {
            panel.line(panel.place_all(points), self.stroke(color(name)));
        }
        for pair in pairs {
            let dot = Dot::new(Symbol::Circle, color(&pair.color), 2.2);
            let weight = pair.weight.clone().unwrap_or(1.into());
            for point in &pair.points {
                panel.marker(
                    panel.place(point),
                    dot,
                    format!("{}\nweight {weight}\n{point}", pair.color),
                );
            }
        }
        let first = self.faults.first().filter(|_| title.is_empty()).map(|first| &first.point);
        let is_in_view =
            |it: &&Violation| first == Some(&it.point) || is_shown(it.point.as_slice());
        panel.mark_faults(self.faults.iter().filter(is_in_view));
        self.label(&mut panel, [rows, columns]);
        panel
    }

    fn label(&self, panel: &mut Panel, [rows, columns]: [Range<usize>; 2]) {
        let normal = &self.gadgets.normal;
        let name = |row: usize| match normal.rows[row].checked_sub(normal.padding) {
            None => format!("x{}", normal.rows[row]),
            Some(0) => "z".into(),
            Some(_) => "z′".into(),
        };
        for row in rows.clone() {
            let is_true = self.assignment.as_ref().map(|it| it.0.contains(&normal.rows[row]));
            let text =
                is_true.map_or(name(row), |value| format!("{} = {}", name(row), u8::from(value)));
            let at = self.gadgets.point([PITCH * columns.start as i64, row_height(row)]);
            panel.label(panel.place(&at), text, Align::End, [-10.0, -5.0]);
        }
        // Where columns are close, their clauses are written one literal above the other.
        let pitch = PANEL_PIXELS / rows.len().max(columns.len()).max(1) as f64;
        for column in columns {
            let literal = |Literal { row, positive }| {
                format!("{}{}", if positive { "" } else { "¬" }, name(row))
            };
            let [upper, lower] = normal.columns[column].literals.map(literal);
            let number = format!("c{}", column + 1);
            let lines = if pitch > 110.0 {
                vec![format!("{upper} ∨ {lower}"), number]
            } else {
                vec![lower, upper, number]
            };
            let at = panel.place(
                &self.gadgets.point([column_line(column), row_height(rows.start) + 2 * UNIT]),
            );
            for (height, line) in (0..).zip(lines) {
                panel.label(at, line, Align::Middle, [0.0, 8.0 + 17.0 * f64::from(height)]);
            }
        }
    }
}
