//! Makes the gaps round terminals wide enough for floats to hold.

use super::{Obstacle, Sites};
use crate::exact::Point;
use crate::render::plane::Vector;
use crate::render::scene::{Panel, Shape};

/// A vertex this near to a terminal hugs it. The panel's extent is 1.
const HUGGING: f64 = 1e-8;

pub(super) struct Line {
    pub points: Vec<Vector>,
    pub closed: bool,
}

/// The shapes, with the exact offsets of all hugging vertices enlarged by one factor.
pub(super) fn lines(
    panel: &Panel,
    shapes: &[Shape],
    terminals: &[Obstacle],
    sites: &Sites,
) -> Vec<Line> {
    let anchored = |(&at, exact): (&[f64; 2], &Point)| {
        let nearest = sites.locate_within_distance(at, HUGGING * HUGGING).take(16).map(|site| {
            let offset = panel.offset(terminals[site.data].point, exact);
            (Vector::from(*site.geom()), Vector::from(offset))
        });
        let nearest = nearest.min_by(|a, b| size(a.1).total_cmp(&size(b.1)));
        nearest.unwrap_or((at.into(), Vector::default()))
    };
    let vertices = |shape: &Shape| shape.points.iter().zip(&shape.exact).map(anchored).collect();
    let vertices: Vec<Vec<(Vector, Vector)>> = shapes.iter().map(vertices).collect();
    let widest = vertices.iter().flatten().map(|&(_, offset)| size(offset)).fold(1e-300, f64::max);
    let factor = (HUGGING / 10.0 / widest).max(1.0);
    let line = |(shape, vertices): (&Shape, Vec<(Vector, Vector)>)| Line {
        points: vertices.into_iter().map(|(anchor, offset)| anchor + offset * factor).collect(),
        closed: shape.closed,
    };
    shapes.iter().zip(vertices).map(line).collect()
}

/// Unlike the length, this does not underflow.
fn size(offset: Vector) -> f64 {
    offset.x.abs().max(offset.y.abs())
}
