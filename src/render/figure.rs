//! The picture of terminals and the curves for them.

use super::scene::{Key, Panel, Scene, Shape};
use super::spread::{LaneWidths, spread};
use super::style::{Color, Palette, Stroke};
use crate::Violation;
use crate::check::{Arrangement, Place, arrange};
use crate::exact::Point;
use crate::model::{Curve, Geometric, Problem, TerminalGroup};

const MAX_LEGEND_ENTRIES: usize = 12;

/// Terminals, and curves that may or may not solve the problem for them.
#[derive(Clone, Copy)]
pub(crate) struct Figure<'a> {
    pub problem: Problem,
    pub terminals: &'a [TerminalGroup],
    pub curves: &'a [Curve],
}

impl<'a> Figure<'a> {
    pub(crate) fn of(problem: Problem, body: &'a Geometric) -> Self {
        Self { problem, terminals: &body.terminals, curves: &body.curves }
    }

    /// One panel with its legend.
    pub(crate) fn scene(self, violation: Option<&Violation>) -> Scene {
        let mut panel = Panel::around("", self.points());
        self.draw(&mut panel, violation);
        Scene { panels: vec![panel], legend: self.legend(), caption: Vec::new() }
    }

    /// All terminals and vertices.
    pub(crate) fn points(self) -> impl Iterator<Item = &'a Point> {
        self.terminal_points().chain(self.curves.iter().flat_map(|curve| &curve.points))
    }

    pub(crate) fn palette(self) -> Palette {
        Palette::new(self.terminals.iter().map(|group| group.color.as_str()))
    }

    pub(crate) fn legend(self) -> Vec<(Key, String)> {
        let palette = self.palette();
        let entry = |TerminalGroup { color, weight, points }: &TerminalGroup| {
            let text = match (self.problem, weight) {
                (Problem::Paths, Some(weight)) => format!("{color} (weight {weight})"),
                (Problem::Paths, None) => color.clone(),
                _ => format!("{color} ({})", points.len()),
            };
            (Key::Dot(palette.dot(color, 1.0)), text)
        };
        let mut legend: Vec<_> =
            self.terminals.iter().take(MAX_LEGEND_ENTRIES).map(entry).collect();
        if self.terminals.len() > legend.len() {
            let rest = format!("and {} more colours", self.terminals.len() - legend.len());
            legend.push((Key::Line(Stroke::solid(Color::WHITE, 1.0)), rest));
        }
        legend
    }

    /// Adds the terminals, the curves and the fault to a panel made around [`points`](Self::points).
    /// Lanes are spread unless there is a fault to show, which has to be seen where it is.
    pub(crate) fn draw(self, panel: &mut Panel, violation: Option<&Violation>) {
        let (palette, count) = (self.palette(), self.terminal_points().count());
        let radius = if count <= 60 { 3.6 } else { 2.3 };
        panel.thin_for(count);
        panel.mark_fault(violation);
        let first_marker = panel.markers.len();
        for group in self.terminals {
            let dot = palette.dot(&group.color, radius);
            for point in &group.points {
                panel.marker(panel.place(point), dot, format!("{}\n{point}", group.color));
            }
        }

        let closed = self.problem != Problem::Paths;
        let arrangement = arrange(self.curves, closed, self.terminal_points()).ok();
        let (first_shape, disjoint) = (panel.shapes.len(), arrangement.is_some());
        for (index, region) in self.regions(arrangement) {
            let curve = &self.curves[index];
            let color = curve.color.as_ref().map(|name| palette.color(name));
            let fill = match self.problem {
                Problem::Tours => color.map(|color| (color, 0.13)),
                Problem::Separation => region.map(|name| (palette.color(name).tint(), 1.0)),
                Problem::Paths => None,
            };
            let stroke = Some(Stroke::solid(color.unwrap_or(Color::INK), 0.48 * radius));
            let points = panel.place_all(&curve.points);
            panel.shapes.push(Shape { points, closed, stroke, fill, ..Shape::default() });
        }

        if disjoint && panel.fault.is_none() {
            let dot = radius * panel.fineness * panel.pixel();
            let terminals: Vec<_> = panel.markers[first_marker..].iter().map(|m| m.at).collect();
            let widths = LaneWidths { first: 2.0 * dot, next: 1.25 * dot };
            spread(&mut panel.shapes[first_shape..], &terminals, widths);
        }
    }

    fn terminal_points(self) -> impl Iterator<Item = &'a Point> + Clone {
        self.terminals.iter().flat_map(|group| &group.points)
    }

    /// The curves from the outside in, each with a colour that lies directly inside it.
    fn regions(self, arrangement: Option<Arrangement>) -> Vec<(usize, Option<&'a str>)> {
        let Some(Arrangement { parents, places }) = arrangement else {
            return (0..self.curves.len()).map(|index| (index, None)).collect();
        };
        let mut inside = vec![None; parents.len()];
        let colors =
            self.terminals.iter().flat_map(|group| group.points.iter().map(|_| &group.color));
        for (place, color) in places.into_iter().zip(colors) {
            if let Place::Inside(curve) = place {
                inside[curve].get_or_insert(color.as_str());
            }
        }
        let (mut order, mut children) = (Vec::new(), vec![Vec::new(); parents.len()]);
        for (curve, parent) in parents.into_iter().enumerate() {
            parent.map_or(&mut order, |parent| &mut children[parent]).push(curve);
        }
        let mut next = 0;
        while let Some(&curve) = order.get(next) {
            order.append(&mut children[curve]);
            next += 1;
        }
        order.into_iter().map(|curve| (curve, inside[curve])).collect()
    }
}
