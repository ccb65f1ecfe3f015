//! Curves and loose points as one numbered list of sites.

use super::Violation;
use crate::exact::{Frame, Point, Site, contact};
use crate::model::Curve;

/// The number of a site. Vertices come first, curve after curve. A segment has the number of the
/// vertex that it leaves.
pub(super) type Id = u32;

pub(super) struct Drawing<'a> {
    pub curves: &'a [Curve],
    pub closed: bool,
    pub frame: Frame,
    pub sites: Vec<Site<'a>>,
    /// The curve of each vertex.
    owners: Vec<u32>,
    /// The first vertex of each curve, and then the number of vertices.
    starts: Vec<Id>,
}

impl<'a> Drawing<'a> {
    pub(super) fn new(
        curves: &'a [Curve],
        closed: bool,
        loose: impl Iterator<Item = &'a Point> + Clone,
    ) -> Self {
        let (mut owners, mut starts) = (Vec::new(), vec![0]);
        for (index, curve) in curves.iter().enumerate() {
            owners.resize(owners.len() + curve.points.len(), index as u32);
            starts.push(owners.len() as Id);
        }
        let points = curves.iter().flat_map(|curve| &curve.points).chain(loose);
        let frame = Frame::around(points.clone());
        let mut sites = Vec::with_capacity(points.clone().count());
        points.for_each(|point| sites.push(frame.site(point)));
        Self { curves, closed, frame, sites, owners, starts }
    }

    pub(super) fn site(&self, id: Id) -> &Site<'a> {
        &self.sites[id as usize]
    }

    pub(super) fn vertex_count(&self) -> Id {
        self.owners.len() as Id
    }

    pub(super) fn curve(&self, vertex: Id) -> usize {
        self.owners[vertex as usize] as usize
    }

    /// The vertices before and after this one on its curve.
    pub(super) fn neighbours(&self, vertex: Id) -> [Option<Id>; 2] {
        let curve = self.curve(vertex);
        let (first, last) = (self.starts[curve], self.starts[curve + 1] - 1);
        let before = if vertex > first { Some(vertex - 1) } else { self.closed.then_some(last) };
        let after = if vertex < last { Some(vertex + 1) } else { self.closed.then_some(first) };
        [before, after]
    }

    /// A segment that has this vertex as an end.
    pub(super) fn segment_at(&self, vertex: Id) -> Id {
        if self.neighbours(vertex)[1].is_some() { vertex } else { vertex - 1 }
    }

    pub(super) fn ends(&self, segment: Id) -> [&'a Point; 2] {
        let end = self.neighbours(segment)[1].unwrap_or(segment);
        [self.site(segment).point, self.site(end).point]
    }

    /// A common point of two segments that do not follow one another on a curve.
    pub(super) fn crossing(&self, segments: [Id; 2]) -> Option<Violation> {
        let [a, b] = segments;
        if self.neighbours(a).contains(&Some(b)) {
            return None;
        }
        contact(self.ends(a), self.ends(b)).map(|point| self.meeting(segments, &point))
    }

    pub(super) fn index_in_curve(&self, vertex: Id) -> Id {
        vertex - self.starts[self.curve(vertex)]
    }
}

/// A curve by its position in the list, from 0, and its colour if it has one.
pub(crate) fn curve_name(curves: &[Curve], index: usize) -> String {
    match &curves[index].color {
        Some(color) => format!("curve {index} ({color:?})"),
        None => format!("curve {index}"),
    }
}
