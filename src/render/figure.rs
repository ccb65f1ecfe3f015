//! The picture of terminals and the curves for them.

use super::names::{Raster, names};
use super::regions::Regions;
use super::scene::{Key, MAX_LEGEND_COLORS, Marker, Panel, Scene, Shape, fineness};
use super::spread::{LaneWidths, Obstacle, spread};
use super::style::{Color, Palette, Stroke};
use crate::Violation;
use crate::check::{Arrangement, Place};
use crate::exact::Point;
use crate::model::{Coordinates, Curve, Geometric, Problem, TerminalGroup};
use std::collections::HashSet;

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

    /// One panel with its ruler and its legend, and with the names of the colours on their regions.
    pub(super) fn scene(self, violations: &[Violation], coordinates: &Coordinates) -> Scene {
        let mut panel = Panel::measured("", self.points(), coordinates);
        let regions = Regions::of(self);
        let named =
            regions.as_ref().filter(|_| self.problem != Problem::Paths && self.terminals.len() > 1);
        let raster = named.map(|regions| Raster::of(self, regions, &panel));
        let colors: Vec<_> = self.terminals.iter().map(|group| group.color.as_str()).collect();
        let palette = match raster.as_ref().zip(named) {
            Some((raster, regions)) => Palette::of_map(&colors, || {
                let across = (0..self.curves.len()).map(|curve| regions.sides(curve));
                raster
                    .neighbours()
                    .into_iter()
                    .chain(across.filter_map(|[a, b]| Some([a?, b?])))
                    .collect()
            }),
            None => self.palette(),
        };
        self.paint(&mut panel, violations, regions.as_ref(), &palette);
        let names = raster.map(|it| names(&it, self.terminals, &palette)).unwrap_or_default();
        let named_groups: HashSet<usize>;
        (named_groups, panel.names) = names.into_iter().unzip();
        Scene {
            panels: vec![panel],
            legend: self.legend_in(&palette, &named_groups),
            caption: Vec::new(),
        }
    }

    /// All terminals and vertices.
    pub(super) fn points(self) -> impl Iterator<Item = &'a Point> + Clone {
        self.terminal_points().chain(self.curves.iter().flat_map(|curve| &curve.points))
    }

    pub(super) fn palette(self) -> Palette {
        Palette::new(self.terminals.iter().map(|group| group.color.as_str()))
    }

    pub(super) fn legend(self) -> Vec<(Key, String)> {
        self.legend_in(&self.palette(), &HashSet::new())
    }

    /// Of many colours, it lists only some of those that are not `named` in the picture.
    fn legend_in(self, palette: &Palette, named: &HashSet<usize>) -> Vec<(Key, String)> {
        let entry = |TerminalGroup { color, weight, points }: &TerminalGroup| {
            let text = match (self.problem, weight) {
                (Problem::Paths, Some(weight)) => format!("{color} (weight {weight})"),
                (Problem::Paths, None) => color.clone(),
                _ => format!("{color} ({})", points.len()),
            };
            (Key::Dot(palette.dot(color, 1.0)), text)
        };
        let count = self.terminals.len();
        let named = if count > MAX_LEGEND_COLORS { named } else { &HashSet::new() };
        let listed = (0..count).filter(|group| !named.contains(group)).take(MAX_LEGEND_COLORS);
        let mut legend: Vec<_> = listed.map(|group| entry(&self.terminals[group])).collect();
        let rest = match (count - legend.len(), named.len()) {
            (0, _) => return legend,
            (rest, 0) => format!("and {rest} more colours"),
            (rest, _) if legend.is_empty() => format!("{rest} colours, each named in the picture"),
            (rest, named) => format!("and {rest} more colours, {named} named in the picture"),
        };
        legend.push((Key::Line(Stroke::solid(Color::WHITE, 1.0)), rest));
        legend
    }

    /// Adds the terminals, the curves and the faults to a panel made around [`points`](Self::points).
    /// Lanes are spread unless there is a fault to show, which has to be seen where it is.
    pub(super) fn draw(self, panel: &mut Panel, violations: &[Violation]) {
        self.paint(panel, violations, Regions::of(self).as_ref(), &self.palette());
    }

    fn paint(
        self,
        panel: &mut Panel,
        violations: &[Violation],
        regions: Option<&Regions>,
        palette: &Palette,
    ) {
        let count = self.terminal_points().count();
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
        let arrangement = regions.map(|regions| &regions.arrangement);
        let tint =
            |fence| Some(palette.color(&self.terminals[regions?.group(fence)?].color).tint());
        let order = regions.map_or_else(|| (0..self.curves.len()).collect(), Regions::outside_in);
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
                    arrangement.map(|_| (tint(Some(index)).unwrap_or(Color::WHITE), 1.0))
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
            spread(panel, &mut shapes, &self.obstacles(arrangement, &order), widths);
            panel.shapes.append(&mut shapes);
        }
    }

    pub(super) fn terminal_points(self) -> impl Iterator<Item = &'a Point> + Clone {
        self.terminals.iter().flat_map(|group| &group.points)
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
