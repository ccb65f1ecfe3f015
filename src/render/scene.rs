//! What a picture shows, in no particular format.

use super::ruler::Ruler;
use super::style::{Color, Dot, Stroke};
use crate::Violation;
use crate::check::patching::Rectangle;
use crate::exact::{Number, Point};

pub(crate) use crate::plane::Xy;

/// The side of what a square panel shows, in pixels.
pub(super) const PANEL_PIXELS: f64 = 760.0;
/// The longer side of what a flat or a narrow one shows.
const MAX_PANEL_PIXELS: f64 = 1000.0;

/// The most colours that a legend lists.
pub(super) const MAX_LEGEND_COLORS: usize = 12;

/// Panels, two to a row, above a legend and a caption.
#[derive(Default)]
pub(crate) struct Scene {
    pub panels: Vec<Panel>,
    pub legend: Vec<(Key, String)>,
    pub caption: Vec<String>,
}

/// What a line of the legend explains.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Key {
    Dot(Dot),
    Line(Stroke),
}

/// One drawing: shapes in order, then markers, then labels. Its bounds are those of its content.
pub(crate) struct Panel {
    pub title: String,
    pub shapes: Vec<Shape>,
    pub markers: Vec<Marker>,
    pub labels: Vec<Label>,
    /// The factor, at most 1, on all widths and radii. A page undoes it as the reader zooms in.
    pub fineness: f64,
    /// The room around the content, in pixels.
    pub margin: f64,
    /// The colour of the unbounded region.
    pub(super) background: Option<Color>,
    pub(super) faults: Vec<Fault>,
    /// The exact point at `[0, 0]`, and the exact lengths along x and y that are 1 here.
    pub(super) origin: Point,
    pub(super) units: [Number; 2],
    pub(super) names: Vec<Name>,
    pub(super) ruler: Option<Ruler>,
}

#[derive(Default)]
pub(crate) struct Shape {
    pub points: Vec<Xy>,
    pub closed: bool,
    pub stroke: Option<Stroke>,
    /// The colour inside, and its opacity.
    pub fill: Option<(Color, f64)>,
    /// What `points` stand for, if that is known: a page zooms in on these.
    pub(super) exact: Vec<Point>,
    /// What to draw instead of `points`, so that lanes which almost touch are seen apart.
    pub(super) spread: Vec<Moved>,
}

/// A point of a spread curve, and the point of the true curve that it stands for.
#[derive(Clone, Copy)]
pub(super) struct Moved {
    pub from: Xy,
    pub to: Xy,
}

pub(crate) struct Marker {
    pub at: Xy,
    pub dot: Dot,
    /// What a page shows on hover; empty for nothing.
    pub info: String,
    pub(super) exact: Option<Point>,
}

pub(crate) struct Label {
    pub at: Xy,
    pub text: String,
    pub color: Color,
    pub align: Align,
    /// Pixels to the right of and above `at`.
    pub shift: Xy,
}

/// The name of a region, centred on its position and readable over whatever is there.
pub(super) struct Name {
    pub at: Xy,
    pub text: String,
    pub color: Color,
}

impl Name {
    /// That of its font, in pixels.
    pub(super) const SIZE: f64 = 13.0;
}

/// Which part of a label is at its position.
#[derive(Clone, Copy)]
pub(crate) enum Align {
    Start,
    Middle,
    End,
}

pub(super) struct Fault {
    pub point: Option<Xy>,
    pub segments: Vec<[Xy; 2]>,
    /// The same, if the violation has exact coordinates.
    pub exact: Option<(Option<Point>, Vec<[Point; 2]>)>,
}

impl Panel {
    /// A panel whose positions are the coordinates themselves.
    pub(crate) fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            shapes: Vec::new(),
            markers: Vec::new(),
            labels: Vec::new(),
            fineness: 1.0,
            margin: 24.0,
            background: None,
            faults: Vec::new(),
            origin: Point::new(0, 0),
            units: [1.into(), 1.into()],
            names: Vec::new(),
            ruler: None,
        }
    }

    /// A panel that [places](Self::place) these points in the unit square. That is done exactly,
    /// so the picture is right however large, small or far from the origin they are.
    pub(super) fn around<'a>(
        title: impl Into<String>,
        points: impl Iterator<Item = &'a Point> + Clone,
    ) -> Self {
        let mut panel = Self::new(title);
        if let Some(Rectangle { low, high }) = Rectangle::around(points) {
            let extent = (&high.x - &low.x).max(&high.y - &low.y);
            panel.origin = low;
            if !extent.is_zero() {
                panel.units = [extent.clone(), extent];
            }
        }
        panel
    }

    /// The position of an exact point.
    pub(super) fn place(&self, point: &Point) -> Xy {
        self.offset(&self.origin, point)
    }

    /// The way from one exact point to another, however short it is.
    pub(super) fn offset(&self, start: &Point, end: &Point) -> Xy {
        let axis = |start: &Number, end: &Number, unit: &Number| (&(end - start) / unit).to_f64();
        [axis(&start.x, &end.x, &self.units[0]), axis(&start.y, &end.y, &self.units[1])]
    }

    pub(super) fn place_all<'a>(&self, points: impl IntoIterator<Item = &'a Point>) -> Vec<Xy> {
        points.into_iter().map(|point| self.place(point)).collect()
    }

    pub(crate) fn line(&mut self, points: Vec<Xy>, stroke: Stroke) {
        self.shapes.push(Shape { points, stroke: Some(stroke), ..Shape::default() });
    }

    pub(super) fn polygon(
        &mut self,
        points: Vec<Xy>,
        stroke: Option<Stroke>,
        fill: Option<(Color, f64)>,
    ) {
        self.shapes.push(Shape { points, closed: true, stroke, fill, ..Shape::default() });
    }

    pub(crate) fn marker(&mut self, at: Xy, dot: Dot, info: impl Into<String>) {
        self.markers.push(Marker { at, dot, info: info.into(), exact: None });
    }

    pub(crate) fn label(&mut self, at: Xy, text: impl Into<String>, align: Align, shift: Xy) {
        self.labels.push(Label { at, text: text.into(), color: Color::INK, align, shift });
    }

    /// Thins lines and dots to suit this many evenly spread points.
    pub(super) fn thin_for(&mut self, count: usize) {
        self.fineness = fineness(count);
    }

    /// Marks the point and the segments of each violation that has any.
    pub(super) fn mark_faults<'a>(&mut self, violations: impl IntoIterator<Item = &'a Violation>) {
        for Violation { point, segments, .. } in violations {
            let placed = segments.iter().map(|ends| ends.each_ref().map(|end| self.place(end)));
            self.mark(Fault {
                point: point.as_ref().map(|point| self.place(point)),
                segments: placed.collect(),
                exact: Some((point.clone(), segments.clone())),
            });
        }
    }

    /// Marks a fault by its position in the panel.
    pub(super) fn mark_fault_at(&mut self, point: Xy) {
        self.mark(Fault { point: Some(point), segments: Vec::new(), exact: None });
    }

    fn mark(&mut self, mut fault: Fault) {
        let drawable = |at: &Xy| at.iter().all(|value| value.is_finite());
        fault.point = fault.point.filter(drawable);
        fault.segments.retain(|ends| ends.iter().all(drawable));
        if fault.point.is_some() || !fault.segments.is_empty() {
            self.faults.push(fault);
        }
    }

    /// The factor on the marks of faults, which would hide the curves if many were of full size.
    pub(super) fn fault_size(&self) -> f64 {
        (10.0 / self.faults.len().max(1) as f64).powf(0.3).clamp(0.3, 1.0)
    }

    /// The lower left and upper right corners of the content.
    pub(super) fn bounds(&self) -> [Xy; 2] {
        let shapes = self.shapes.iter().flat_map(|shape| &shape.points);
        let markers = self.markers.iter().map(|marker| &marker.at);
        let labels = self.labels.iter().map(|label| &label.at);
        let fault = self.faults.iter().flat_map(|fault| &fault.point);
        let corners = shapes.chain(markers).chain(labels).chain(fault).map(|&at| [at, at]);
        let join = |[low, high]: [Xy; 2], [[x, y], _]: [Xy; 2]| {
            [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]]
        };
        corners.reduce(join).unwrap_or_default()
    }

    /// The corners of the background for these bounds, which reaches almost through the margin.
    pub(super) fn frame(&self, [low, high]: [Xy; 2], pixel: f64) -> [Xy; 2] {
        let border = (self.margin - 6.0).max(0.0) * pixel;
        [low.map(|it| it - border), high.map(|it| it + border)]
    }

    /// The length of one pixel, for the content so far.
    pub(super) fn pixel(&self) -> f64 {
        pixel(self.bounds())
    }
}

/// The length of one pixel in a panel with these bounds.
pub(super) fn pixel([low, high]: [Xy; 2]) -> f64 {
    let [width, height] = [0, 1].map(|axis| high[axis] - low[axis]);
    let by_area = width.sqrt() * height.sqrt() / PANEL_PIXELS;
    let pixel = by_area.max(width.max(height) / MAX_PANEL_PIXELS);
    if pixel.is_normal() { pixel } else { 1.0 / PANEL_PIXELS }
}

/// The factor on widths and radii that suits this many evenly spread points.
pub(super) fn fineness(count: usize) -> f64 {
    (20.0 / (count.max(1) as f64).sqrt()).powf(0.6).clamp(0.2, 1.0)
}
