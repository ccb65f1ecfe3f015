//! The words for a contact, and whether it crosses, by the order of the rays that leave its point.
//!
//! A *pass* is one visit of a curve to a point. It has the number of the segment by which it leaves,
//! or at the end of a path that of the last vertex.

use super::drawing::{Drawing, Id, curve_name};
use super::{Contact, Violation};
use crate::exact::{Point, orientation};
use crate::model::Curve;

/// The other ends of the segments by which a pass comes and goes. A path's end lacks one.
type Rays<'a> = [Option<&'a Point>; 2];

/// Each curve with too few vertices to be simple.
pub(super) fn short_curves(curves: &[Curve], closed: bool) -> impl Iterator<Item = Violation> {
    let (least, shape) = if closed { (3, "a simple polygon") } else { (2, "a path") };
    let short = curves.iter().enumerate().filter(move |(_, curve)| curve.points.len() < least);
    short.map(move |(index, curve)| {
        let name = curve_name(curves, index);
        let message = format!("{name} is not {shape}, which needs at least {least} points");
        Violation {
            point: curve.points.first().cloned(),
            ..Violation::new("intersection", message)
        }
    })
}

impl<'a> Drawing<'a> {
    /// The short curves, and the segments of length zero in the others.
    pub(super) fn degenerate_parts(&self) -> impl Iterator<Item = Violation> {
        let is_zero = |&segment: &Id| {
            let [start, end] = self.ends(segment);
            start == end && self.neighbours(segment)[1].is_some() && !self.is_short(segment)
        };
        let zero =
            (0..self.vertex_count()).filter(is_zero).map(|segment| self.zero_length(segment));
        short_curves(self.curves, self.closed).chain(zero)
    }

    /// The folds of these passes through a point, and each two of them.
    pub(super) fn contacts_at(
        &self,
        point: &Point,
        passes: &[Id],
    ) -> impl Iterator<Item = Violation> {
        let has_segment = |pass: &Id| self.size(*pass) > 1;
        let passes = passes.iter().copied().filter(has_segment);
        passes.clone().enumerate().flat_map(move |(index, pass)| {
            let [before, after] = self.rays(pass, point);
            let is_fold = before.zip(after).is_some_and(|(a, b)| is_same_ray(point, a, b));
            let fold = (is_fold && !self.is_short(pass)).then(|| {
                let incoming = self.first_off(pass, 0, point).unwrap_or(pass);
                self.meeting([incoming, pass], point)
            });
            let earlier = passes.clone().take(index);
            let pair =
                move |other| self.meeting([other, pass].map(|it| self.segment_at(it)), point);
            fold.into_iter().chain(
                earlier
                    .filter(move |&other| !self.is_named_elsewhere([pass, other], point))
                    .map(pair),
            )
        })
    }

    fn size(&self, vertex: Id) -> usize {
        self.curves[self.curve(vertex)].points.len()
    }

    fn is_short(&self, vertex: Id) -> bool {
        self.size(vertex) < 2 + usize::from(self.closed)
    }

    /// A polygon of two points has its own words, and an overlap is named only at its vertices.
    fn is_named_elsewhere(&self, passes @ [a, b]: [Id; 2], point: &Point) -> bool {
        let [first, second] = passes.map(|pass| self.site(pass).point);
        (self.is_short(a) && self.curve(a) == self.curve(b))
            || (first != point && second != point && orientation(point, first, second).is_eq())
    }

    /// The violation of two vertices at one position.
    pub(super) fn repetition(&self, a: Id, b: Id) -> Violation {
        match self.neighbours(a) {
            [_, Some(after)] if after == b => self.zero_length(a),
            [Some(before), _] if before == b => self.zero_length(b),
            _ => self.meeting([self.segment_at(a), self.segment_at(b)], self.site(a).point),
        }
    }

    fn zero_length(&self, segment: Id) -> Violation {
        let [point, _] = self.ends(segment);
        let closes = self.neighbours(segment)[1].is_some_and(|after| after < segment);
        let advice = if closes { "; a closed curve does not repeat its first point" } else { "" };
        let message = format!("{} has length zero at {point}{advice}", self.name(segment));
        Violation::new("intersection", message).at(point)
    }

    /// The violation of two segments through a point.
    pub(super) fn meeting(&self, mut segments: [Id; 2], point: &Point) -> Violation {
        segments.sort_unstable();
        let [first, second] = segments.map(|segment| self.name(segment));
        let mut passes = segments.map(|segment| self.pass(segment, point));
        passes.sort_unstable();
        let contact = manner(point, passes.map(|pass| self.rays(pass, point)));
        let message = if self.neighbours(segments[0]).contains(&Some(segments[1])) {
            format!("{first} overlaps {second} at {point}")
        } else {
            let verb = match contact {
                Contact::Crossing => "cross",
                Contact::Touching => "touch",
                Contact::Overlap => "overlap",
            };
            format!("{first} meets {second} at {point}, where they {verb}")
        };
        let violation = Violation::new("intersection", message).at(point);
        let ends = segments.map(|segment| self.ends(segment).map(Point::clone));
        Violation { contact: Some(contact), passes: Some(passes), ..violation.along(ends) }
    }

    /// A vertex, and then those before (0) or after (1) it, once round its curve at most.
    fn walk(&self, vertex: Id, direction: usize) -> impl Iterator<Item = Id> {
        let next = move |&vertex: &Id| self.neighbours(vertex)[direction];
        std::iter::successors(Some(vertex), next).take(self.size(vertex))
    }

    fn first_off(&self, vertex: Id, direction: usize, point: &Point) -> Option<Id> {
        self.walk(vertex, direction).find(|&other| self.site(other).point != point)
    }

    /// The pass that a segment belongs to at one of its points.
    fn pass(&self, segment: Id, point: &Point) -> Id {
        let here = self.walk(segment, 1).skip(1).take_while(|&it| self.site(it).point == point);
        here.last().unwrap_or(segment)
    }

    fn rays(&self, pass: Id, point: &Point) -> Rays<'a> {
        let ends = [self.first_off(pass, 0, point), self.neighbours(pass)[1]];
        ends.map(|end| Some(self.site(end?).point).filter(|&end| end != point))
    }

    fn name(&self, segment: Id) -> String {
        let curve = curve_name(self.curves, self.curve(segment));
        format!("segment {} of {curve}", self.index_in_curve(segment))
    }
}

fn is_same_ray(point: &Point, a: &Point, b: &Point) -> bool {
    a.cmp(point) == b.cmp(point) && orientation(point, a, b).is_eq()
}

/// Two passes cross if their rays alternate round the point.
fn manner(point: &Point, [ours, theirs]: [Rays; 2]) -> Contact {
    let is_shared = |&a: &&Point| theirs.iter().flatten().any(|b| is_same_ray(point, a, b));
    if ours.iter().flatten().any(is_shared) {
        return Contact::Overlap;
    }
    let ([Some(a), Some(b)], [Some(c), Some(d)]) = (ours, theirs) else {
        return Contact::Touching;
    };
    // Anticlockwise from straight down, and so by halves of the plane as the points are ordered.
    let is_before = |p: &Point, q: &Point| {
        point.cmp(p).cmp(&point.cmp(q)).then(orientation(point, q, p)).is_lt()
    };
    let is_between = |ray| is_before(a, ray) != is_before(b, ray);
    if is_between(c) == is_between(d) { Contact::Touching } else { Contact::Crossing }
}
