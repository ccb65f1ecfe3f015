//! A line plot.

use crate::render::markup::figure;
use crate::render::scene::{Align, Key, Panel, Scene, Xy};
use crate::render::style::{Color, Palette, Stroke};
use crate::render::svg::svg;

/// The height of the axes' box, whose width is 1.
const HEIGHT: f64 = 0.36;

/// Series over the same evenly spaced columns, with y from 0.
pub(super) struct Plot {
    pub x_title: &'static str,
    pub y_title: &'static str,
    pub columns: Vec<String>,
    pub series: Vec<(String, Vec<f64>)>,
    /// A level that no series may pass.
    pub limit: Option<(&'static str, f64)>,
}

impl Plot {
    pub(super) fn svg(&self) -> String {
        let values = self.series.iter().flat_map(|(_, values)| values.iter().copied());
        let highest = values.chain(self.limit.map(|(_, level)| level)).fold(0.0, f64::max);
        let step = tick_step(if highest > 0.0 { highest } else { 1.0 });
        let ticks = (highest / step).ceil().max(1.0);
        let x = |column: usize| (column as f64 + 0.5) / self.columns.len() as f64;
        let y = |value: f64| HEIGHT * value / (ticks * step);
        let level = |value: f64| vec![[0.0, y(value)], [1.0, y(value)]];

        let (mut panel, mut legend) = (Panel::new(""), Vec::new());
        panel.margin = 56.0;
        for value in (0..=ticks as u32).map(|tick| f64::from(tick) * step) {
            panel.line(level(value), Stroke::solid(Color::FAINT, 1.0));
            panel.label([0.0, y(value)], figure(value), Align::End, [-8.0, 0.0]);
        }
        for (column, name) in self.columns.iter().enumerate() {
            panel.label([x(column), 0.0], name, Align::Middle, [0.0, -14.0]);
        }
        panel.label([0.5, 0.0], self.x_title, Align::Middle, [0.0, -36.0]);
        panel.label([0.0, HEIGHT], self.y_title, Align::Start, [0.0, 18.0]);
        let palette = Palette::new(self.series.iter().map(|(name, _)| name.as_str()));
        for (name, values) in &self.series {
            let points: Vec<Xy> = values.iter().enumerate().map(|(at, &v)| [x(at), y(v)]).collect();
            let dot = palette.dot(name, 4.0);
            points.iter().for_each(|&point| panel.marker(point, dot, ""));
            panel.line(points, Stroke::solid(dot.color, 1.6));
            legend.push((Key::Dot(dot), name.clone()));
        }
        if let Some((name, value)) = self.limit {
            let stroke = Stroke::dashed(Color::INK, 1.4);
            panel.line(level(value), stroke);
            legend.push((Key::Line(stroke), name.to_owned()));
        }
        svg(&Scene { panels: vec![panel], legend, caption: Vec::new() })
    }
}

/// The least of 1, 2 and 5 times a power of ten that reaches the value in at most six steps.
fn tick_step(value: f64) -> f64 {
    let power = 10f64.powf((value / 6.0).log10().floor());
    let steps = [1.0, 2.0, 5.0].map(|digit| digit * power);
    steps.into_iter().find(|step| 6.0 * step >= value).unwrap_or(10.0 * power)
}
