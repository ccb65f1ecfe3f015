//! Magnifies the rectangle of a patch. Its details differ in size by many orders of magnitude, so
//! each axis is stretched until the coordinates that occur are evenly spaced.

use super::SEGMENT;
use crate::Result;
use crate::check::patching::{Frame, Rectangle};
use crate::exact::{Number, Point, coordinate, edges, line_at};
use crate::model::Curve;
use crate::model::patching::Patching;
use crate::render::scene::{Panel, Xy};
use crate::render::style::{Color, Stroke};

/// The height of a panel, whose width is 1.
const HEIGHT: f64 = 0.36;
/// With more marks than this nothing can be read, and slanted pieces are not bent.
const MOST_BENDS: usize = 400;

/// The part of an edge that lies in the rectangle, in the segment's frame, and its curve.
type Piece = ([Point; 2], usize);

pub(super) struct Lens {
    /// Before and after.
    pieces: [Vec<Piece>; 2],
    /// For each axis, the coordinates that occur, in order.
    marks: [Vec<Number>; 2],
}

impl Lens {
    pub(super) fn new(body: &Patching) -> Result<Self> {
        let frame = Frame::new(&body.segment)?;
        let rectangle = Rectangle::round_segment(&body.margin, &body.half_height);
        let clip = |(index, curve): (usize, &Curve)| {
            let points: Vec<_> = curve.points.iter().map(|point| frame.local(point)).collect();
            let parts = edges(&points).filter_map(|[a, b]| rectangle.clip(a, b));
            parts.filter(|[a, b]| a != b).map(|ends| (ends, index)).collect::<Vec<_>>()
        };
        let pieces = [&body.before, &body.curves]
            .map(|curves| curves.iter().enumerate().flat_map(clip).collect::<Vec<_>>());
        let fixed = [Point::new(0, 0), Point::new(1, 0), rectangle.low, rectangle.high];
        let points = pieces.iter().flatten().flat_map(|(ends, _)| ends).chain(&fixed);
        let marks = [0, 1].map(|axis| {
            let mut marks: Vec<_> = points.clone().map(|p| coordinate(p, axis).clone()).collect();
            // Mirrored heights keep the segment in the middle.
            marks.extend(points.clone().filter(|_| axis == 1).map(|point| -&point.y));
            marks.sort();
            marks.dedup();
            marks
        });
        Ok(Self { pieces, marks })
    }

    /// The rectangle before (side 0) or after (side 1), with a colour for each curve.
    pub(super) fn panel(&self, side: usize, colors: &[Color]) -> Panel {
        let mut panel = Panel::new("");
        let corners = vec![[0.0, 0.0], [1.0, 0.0], [1.0, HEIGHT], [0.0, HEIGHT]];
        panel.polygon(corners, Some(Stroke::solid(Color::FAINT, 1.0)), None);
        panel.line([0, 1].map(|t| self.place(&Point::new(t, 0))).into(), SEGMENT);
        panel.fineness = (120.0 / self.marks[0].len() as f64).clamp(0.15, 1.0);
        // Chords and axis-parallel pieces stay apart when drawn straight; other mixtures may not.
        let slanted = |([a, b], _): &&Piece| a.x != b.x && a.y != b.y;
        let rim = &self.marks[1][0].abs();
        let chord = |([a, b], _): &Piece| &a.y.abs() == rim && b.y == -&a.y;
        let pieces = &self.pieces[side];
        let bend = pieces.iter().any(|piece| slanted(&piece))
            && !pieces.iter().all(chord)
            && self.marks.iter().map(Vec::len).sum::<usize>() <= MOST_BENDS;
        for (ends, curve) in pieces {
            let points = if bend { self.bends(ends) } else { ends.to_vec() };
            let stroke = Stroke::solid(colors[*curve], 2.0);
            panel.line(points.iter().map(|point| self.place(point)).collect(), stroke);
        }
        panel
    }

    /// The ends of a piece, and every point between them at which the stretching changes.
    fn bends(&self, [a, b]: &[Point; 2]) -> Vec<Point> {
        let mut points = vec![a.clone(), b.clone()];
        for (axis, marks) in self.marks.iter().enumerate() {
            let (from, to) = (coordinate(a, axis), coordinate(b, axis));
            let between = marks.iter().filter(|&mark| mark > from.min(to) && mark < from.max(to));
            points.extend(between.map(|mark| line_at(a, b, axis, mark)));
        }
        points.sort();
        points
    }

    fn place(&self, point: &Point) -> Xy {
        let [x, y] = [0, 1].map(|axis| {
            let (marks, value) = (&self.marks[axis], coordinate(point, axis));
            let next = marks.partition_point(|mark| mark < value).clamp(1, marks.len() - 1);
            let share = &(value - &marks[next - 1]) / &(&marks[next] - &marks[next - 1]);
            ((next - 1) as f64 + share.to_f64()) / (marks.len() - 1) as f64
        });
        [x, y * HEIGHT]
    }
}
