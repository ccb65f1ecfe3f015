//! Carries curves between the plane of a projected instance and longitude and latitude.
//!
//! A terminal is its place's image rounded to a millimetre, and curves pass it far closer than
//! that. So the plane is warped by those roundings, each fading out halfway to the next terminal.

use super::antimeridian::{eastwards, wrapped};
use super::{Projector, densify};
use crate::exact::Point;
use crate::model::{Projected, TerminalGroup};
use crate::plane::{Vector, Xy, between, distance};
use crate::{Error, Result};
use rstar::{RTree, primitives::GeomWithData};
use std::collections::HashSet;

/// No terminal is farther than this from the image of its place, in metres.
pub(super) const ROUNDING: f64 = 1e-3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    ToDegrees,
    ToPlane,
}

/// One point in both pictures.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Vertex {
    pub plane: Xy,
    pub place: Xy,
}

pub(crate) struct Transport {
    pub(super) projector: Projector,
    pub(super) direction: Direction,
    /// Each terminal where the warp finds it, with the shift that it gets.
    pub(super) anchors: RTree<GeomWithData<Xy, (Vertex, Vector)>>,
}

impl Transport {
    /// It is an error if the record of the projection is not about these terminals.
    pub(crate) fn new(
        Projected { to, from, places }: &Projected,
        terminals: &[TerminalGroup],
        direction: Direction,
    ) -> Result<Self> {
        let misfit = |why: &str| {
            Error::input(format!("`meta.projection` {why}; without it, the plane is exported"))
        };
        let projector = Projector::named(to, from.as_deref())
            .ok_or_else(|| misfit("names no known projection"))?;
        let points = terminals.iter().flat_map(|group| &group.points);
        if points.clone().count() != places.len() {
            return Err(misfit("does not have one place for each terminal"));
        }
        let (mut anchors, mut seen) = (Vec::new(), HashSet::new());
        for (point, &place) in points.zip(places) {
            let plane = point.to_f64();
            let image =
                projector.forward(place).filter(|_| super::is_place(place) && place[0] <= 180.0);
            let image = image.filter(|&image| distance(image, plane) <= ROUNDING);
            let image = image.ok_or_else(|| misfit(&format!("has another place for {point}")))?;
            let (from, to) = match direction {
                Direction::ToDegrees => (plane, image),
                Direction::ToPlane => (image, plane),
            };
            if seen.insert(plane.map(f64::to_bits)) {
                let shift = Vector::from(to) - from.into();
                anchors.push(GeomWithData::new(from, (Vertex { plane, place }, shift)));
            }
        }
        Ok(Self { projector, direction, anchors: RTree::bulk_load(anchors) })
    }

    /// The lines in the other picture, whose edges in degrees take the short way round. With
    /// `densifies` they gain the vertices that keep them on course and each point on its side.
    pub(crate) fn carry<'a>(
        &self,
        lines: impl Iterator<Item = &'a [Point]>,
        closed: bool,
        densifies: bool,
    ) -> Result<Vec<Vec<Xy>>> {
        let vertex = |point: &Point| {
            self.vertex(point.to_f64()).ok_or_else(|| {
                Error::input(format!(
                    "the vertex {point} is beyond the map of {}",
                    self.projector.name
                ))
            })
        };
        let mut lines: Vec<Vec<Vertex>> =
            lines.map(|line| line.iter().map(vertex).collect()).collect::<Result<_>>()?;
        if densifies {
            lines = densify::densified(self, lines, closed);
        }
        let target = |vertex: Vertex| match self.direction {
            Direction::ToDegrees => vertex.place,
            Direction::ToPlane => vertex.plane,
        };
        let line = |line: Vec<Vertex>| {
            let next = line.iter().skip(1).chain(if closed { line.first() } else { line.last() });
            let edges =
                line.iter().zip(next).take(if closed { line.len() } else { line.len().max(2) - 1 });
            let mut line = Vec::from_iter(edges.flat_map(|(&a, &b)| ends([a, b])).map(target));
            line.dedup();
            if closed && line.len() > 1 && line.first() == line.last() {
                line.pop();
            }
            line
        };
        Ok(lines.into_iter().map(line).collect())
    }

    /// The point of an edge that is straight in the picture that it comes from.
    pub(super) fn on_edge(&self, [a, b]: [Vertex; 2], share: f64) -> Option<Vertex> {
        // Two curves that share an edge in opposite directions get the same point.
        let (a, b, share) = if a.plane < b.plane { (a, b, share) } else { (b, a, 1.0 - share) };
        self.vertex(match self.direction {
            Direction::ToDegrees => between(a.plane, b.plane, share),
            Direction::ToPlane => between_places(a.place, b.place, share),
        })
    }

    fn vertex(&self, given: Xy) -> Option<Vertex> {
        let place = [wrapped(given[0]), given[1]];
        let at = match self.direction {
            Direction::ToDegrees => given,
            Direction::ToPlane => self.projector.forward(place)?,
        };
        // Beyond this the squares of distances overflow.
        let at = Some(at).filter(|at| at.iter().all(|it| it.abs() < 1e100))?;
        let mut nearest = self.anchors.nearest_neighbor_iter_with_distance_2(at);
        let (anchor, squared) = nearest.next()?;
        let (terminal, shift) = anchor.data;
        let is_same_pole =
            self.direction == Direction::ToPlane && is_pole(place) && place[1] == terminal.place[1];
        if squared == 0.0 || is_same_pole {
            return Some(terminal);
        }
        let weight =
            nearest.next().map_or(1.0, |(_, next)| ((next / squared).sqrt() - 1.0).min(1.0));
        let warped = (Vector::from(at) + shift * weight).into();
        Some(match self.direction {
            Direction::ToDegrees => Vertex { plane: at, place: self.projector.inverse(warped)? },
            Direction::ToPlane => Vertex { plane: warped, place },
        })
    }
}

fn is_pole(place: Xy) -> bool {
    place[1].abs() == 90.0
}

/// The ends of an edge. A pole has any longitude, so it takes that of the other end.
pub(super) fn ends([a, b]: [Vertex; 2]) -> [Vertex; 2] {
    [[a, b], [b, a]].map(|[end, other]| match is_pole(end.place) {
        true => Vertex { place: [other.place[0], end.place[1]], ..end },
        false => end,
    })
}

pub(super) fn between_places(a: Xy, b: Xy, share: f64) -> Xy {
    [wrapped(a[0] + share * eastwards(a[0], b[0])), a[1] + share * (b[1] - a[1])]
}
