//! The picture of terminals and the curves for them.

use super::scene::{Key, MAX_LEGEND_COLORS, Marker, Panel, Scene, Shape, fineness};
use super::spread::{LaneWidths, Obstacle, spread};
use super::style::{Color, Palette, Stroke};
use crate::Violation;
use crate::check::{Arrangement, Place, arrange};
use crate::exact::Point;
use crate::model::{Curve, Geometric, Problem, TerminalGroup};
use std::collections::HashMap;

/// Terminals, and curves that may or may not solve the problem for them.
#[derive(Clone, Copy)]
pub(super) struct Figure<'a> {
    pub problem: Problem,
    pub terminals: &'a [TerminalGroup],
    pub curves: &'a [Curve],
}

impl<'a> Figure<'a> {
    pub(super) fn of(problem: Problem, body: &'a Geometric) -> Self {
        Self { problem, terminals: &body.terminals, curves: &body.curves }
    }

    /// One panel with its legend.
    pub(super) fn scene(self, violations: &[Violation]) -> Scene {
        let mut panel = Panel::around("", self.points());
        self.draw(&mut panel, violations);
        Scene { panels: vec![panel], legend: self.legend(), caption: Vec::new() }
    }

    /// All terminals and vertices.
    pub(super) fn points(self) -> impl Iterator<Item = &'a Point> + Clone {
        self.terminal_points().chain(self.curves.iter().flat_map(|curve| &curve.points))
    }

    pub(super) fn palette(self) -> Palette {
        Palette::new(self.terminals.iter().map(|group| group.color.as_str()))
    }

    pub(super) fn legend(self) -> Vec<(Key, String)> {
        let palette = self.palette();
        let entry = |TerminalGroup { color, weight, points }: &TerminalGroup| {
            let text = match (self.problem, weight) {
                (Problem::Paths, Some(weight)) => format!("{color} (weight {weight})"),
                (Problem::Paths, None) => color.clone(),
                _ => format!("{color} ({})", points.len()),
            };
            (Key::Dot(palette.dot(color, 1.0)), text)
        };
        let mut legend: Vec<_> = self.terminals.iter().take(MAX_LEGEND_COLORS).map(entry).collect();
        if self.terminals.len() > legend.len() {
            let rest = format!("and {} more colours", self.terminals.len() - legend.len());
            legend.push((Key::Line(Stroke::solid(Color::WHITE, 1.0)), rest));
        }
        legend
    }

    /// Adds the terminals, the curves and the faults to a panel made around [`points`](Self::points).
    /// Lanes are spread unless there is a fault to show, which has to be seen where it is.
    pub(super) fn draw(self, panel: &mut Panel, violations: &[Violation]) {
        let (palette, count) = (self.palette(), self.terminal_points().count());
        let radius = if count <= 120 { 3.8 } else { 2.7 };
        panel.thin_for(count);
        panel.mark_faults(violations);
        for group in self.terminals {
            let dot = palette.dot(&group.color, radius);
            for point in &group.points {
                let (at, info) = (panel.place(point), group.color.clone());
                panel.markers.push(Marker { at, dot, info, exact: Some(point.clone()) });
            }
        }

        let closed = self.problem != Problem::Paths;
        let arrangement = arrange(self.curves, closed, self.terminal_points()).ok();
        let regions = arrangement.as_ref().map(|arrangement| self.regions(arrangement));
        let tint =
            |fence: Option<usize>| Some(palette.color(regions.as_ref()?.get(&fence)?).tint());
        let order = match &arrangement {
            Some(arrangement) => outside_in(&arrangement.parents),
            None => (0..self.curves.len()).collect(),
        };
        // A few fences round very many points should not be as faint as the points.
        let vertices: usize = self.curves.iter().map(|curve| curve.points.len()).sum();
        let width = 0.4 * radius * (fineness(vertices) / panel.fineness).clamp(1.0, 2.0);
        let shape = |&index: &usize| {
            let Curve { color, points } = &self.curves[index];
            let color = color.as_ref().map(|name| palette.color(name));
            let fill = match self.problem {
                Problem::Tours if arrangement.is_some() => color.map(|color| (color.tint(), 1.0)),
                Problem::Tours => color.map(|color| (color, 0.13)),
                Problem::Separation => {
                    arrangement.as_ref().map(|_| (tint(Some(index)).unwrap_or(Color::WHITE), 1.0))
                }
                Problem::Paths => None,
            };
            let stroke = Some(Stroke::solid(color.unwrap_or(Color::INK), width));
            let (points, exact) = (panel.place_all(points), points.clone());
            Shape { points, closed, stroke, fill, exact, spread: Vec::new() }
        };
        let first_shape = panel.shapes.len();
        let shapes: Vec<Shape> = order.iter().map(shape).collect();
        panel.shapes.extend(shapes);
        if self.problem == Problem::Separation {
            panel.background = tint(None).map(Color::paler);
        }
        if let Some(arrangement) = arrangement.filter(|_| panel.faults.is_empty()) {
            let dot = radius * panel.fineness * panel.pixel();
            let widths = LaneWidths { first: 1.8 * dot, next: 3.0 * width / radius * dot };
            let mut shapes = panel.shapes.split_off(first_shape);
            spread(panel, &mut shapes, &self.obstacles(&arrangement, &order), widths);
            panel.shapes.append(&mut shapes);
        }
    }

    fn terminal_points(self) -> impl Iterator<Item = &'a Point> + Clone {
        self.terminals.iter().flat_map(|group| &group.points)
    }

    /// The colour of the first terminal in each region, by the fence round it.
    fn regions(self, arrangement: &Arrangement) -> HashMap<Option<usize>, &'a str> {
        let colors =
            self.terminals.iter().flat_map(|group| group.points.iter().map(|_| &group.color));
        let mut regions = HashMap::new();
        for (place, color) in arrangement.places.iter().zip(colors) {
            let fence = match *place {
                Place::Inside(curve) => Some(curve),
                Place::Outside => None,
                Place::On(_) => continue,
            };
            regions.entry(fence).or_insert(color.as_str());
        }
        regions
    }

    /// The terminals, for curves that are drawn in this order.
    fn obstacles(self, arrangement: &Arrangement, order: &[usize]) -> Vec<Obstacle<'a>> {
        let mut shape_of = vec![0; order.len()];
        order.iter().enumerate().for_each(|(shape, &curve)| shape_of[curve] = shape);
        let obstacle = |(point, place): (&'a Point, &Place)| match *place {
            Place::On(curve) => Obstacle { point, on: Some(shape_of[curve]) },
            _ => Obstacle { point, on: None },
        };
        self.terminal_points().zip(&arrangement.places).map(obstacle).collect()
    }
}

/// The curves, each before those inside it.
fn outside_in(parents: &[Option<usize>]) -> Vec<usize> {
    let (mut order, mut children) = (Vec::new(), vec![Vec::new(); parents.len()]);
    for (curve, parent) in parents.iter().enumerate() {
        parent.map_or(&mut order, |parent| &mut children[parent]).push(curve);
    }
    let mut next = 0;
    while let Some(&curve) = order.get(next) {
        order.append(&mut children[curve]);
        next += 1;
    }
    order
}
