//! Every place at which two segments of a drawing meet. An R-tree proposes pairs, and exact
//! predicates decide, so the result does not depend on floats or on the tree.

use crate::exact::Site;
use crate::io::graph::courses::Courses;
use crate::{Error, Result};
use rstar::RTree;
use rstar::RTreeObject;
use rstar::primitives::{GeomWithData, Rectangle};

const MOST_CONTACTS: usize = 1_000_000;
/// The pairs of boxes that may overlap: a base, and so many for each segment.
const WORK: u64 = 50_000_000;
const WORK_PER_SEGMENT: u64 = 200;
/// In steps of the frame's grid, more than snapping and interpolating can be wrong by.
const MARGIN: f64 = 8.0;

#[derive(Clone, Copy)]
pub(super) struct Segment {
    pub course: usize,
    /// It is the course's segment of this number.
    pub place: usize,
    pub corners: [usize; 2],
}

/// Two segments that have more in common than one corner of both.
pub(super) struct Contact {
    pub segments: [Segment; 2],
    /// Those of their corners that lie on both. There is none if they cross.
    pub corners: Vec<usize>,
}

pub(super) fn contacts(courses: &Courses) -> Result<Vec<Contact>> {
    let mut segments = Vec::new();
    for (course, it) in courses.all.iter().enumerate() {
        let pairs = it.corners.windows(2).map(|pair| [pair[0], pair[1]]).enumerate();
        segments.extend(pairs.map(|(place, corners)| Segment { course, place, corners }));
    }
    let boxes = boxes(courses, &segments);
    let (tree, sites) = (RTree::bulk_load(boxes.clone()), courses.sites());
    let (mut contacts, mut near, mut work) = (Vec::new(), Vec::new(), 0);
    for own in boxes.chunk_by(|a, b| a.data == b.data) {
        let index = own[0].data;
        let found = own.iter().flat_map(|it| tree.locate_in_envelope_intersecting(it.envelope()));
        near.extend(found.inspect(|_| work += 1).map(|it| it.data).filter(|&it| it > index));
        near.sort_unstable();
        near.dedup();
        for other in near.drain(..) {
            let segments = [segments[index], segments[other]];
            let corners = common_corners(&sites, segments.map(|it| it.corners), &mut work);
            contacts.extend(corners.map(|corners| Contact { segments, corners }));
        }
        let most_work = WORK + WORK_PER_SEGMENT * segments.len() as u64;
        if contacts.len() > MOST_CONTACTS || work > most_work {
            return Err(Error::limit(format!(
                "the drawing is too tangled for --overpasses: its segments meet over \
                 {MOST_CONTACTS} times, or too many lie close together; see that --x and --y name \
                 the positions on the map"
            )));
        }
    }
    Ok(contacts)
}

/// Boxes that cover the segments, in their order. A long segment gets several, or its box would
/// hold much of the map.
fn boxes(courses: &Courses, segments: &[Segment]) -> Vec<GeomWithData<Rectangle<[f64; 2]>, usize>> {
    let frame = courses.frame();
    let places: Vec<_> = courses.points.iter().map(|it| frame.snap(it).map(|x| x as f64)).collect();
    let extent = |segment: &Segment| {
        let [a, b] = segment.corners.map(|corner| places[corner]);
        (a[0] - b[0]).abs().max((a[1] - b[1]).abs())
    };
    let longest = (2.0 * segments.iter().map(extent).sum::<f64>() / segments.len() as f64).max(1.0);
    let mut boxes = Vec::new();
    for (index, segment) in segments.iter().enumerate() {
        let [a, b] = segment.corners.map(|corner| places[corner]);
        let parts = (extent(segment) / longest) as usize + 1;
        let at =
            |part: usize, axis: usize| a[axis] + (b[axis] - a[axis]) * part as f64 / parts as f64;
        boxes.extend((0..parts).map(|part| {
            let low = [0, 1].map(|axis| at(part, axis).min(at(part + 1, axis)) - MARGIN);
            let high = [0, 1].map(|axis| at(part, axis).max(at(part + 1, axis)) + MARGIN);
            GeomWithData::new(Rectangle::from_corners(low, high), index)
        }));
    }
    boxes
}

/// [`Contact::corners`], if the segments are in contact.
fn common_corners(sites: &[Site], [a, b]: [[usize; 2]; 2], work: &mut u64) -> Option<Vec<usize>> {
    let (mut common, mut cross) = (Vec::new(), true);
    for (own, other) in [(a, b), (b, a)] {
        let [from, to] = other.map(|corner| &sites[corner]);
        let sides = own.map(|corner| match other.contains(&corner) {
            true => 0,
            false => sites[corner].side_counting(from, to, work) as i8,
        });
        if sides[0] * sides[1] > 0 {
            return None;
        }
        cross &= sides[0] * sides[1] < 0;
        let is_between = |it: &Site| it.order(from) as i8 * it.order(to) as i8 <= 0;
        let on_line = own.into_iter().zip(sides).filter(|&(_, side)| side == 0).map(|it| it.0);
        common.extend(on_line.filter(|it| other.contains(it) || is_between(&sites[*it])));
    }
    common.sort_unstable();
    common.dedup();
    let is_joint = matches!(common[..], [only] if a.contains(&only) && b.contains(&only));
    (cross || !(common.is_empty() || is_joint)).then_some(common)
}
