//! One sweep proves that curves are simple and disjoint, finds how they nest, and locates points.
//!
//! The sweep visits the sites by x, then y, and keeps the segments that it is within in a list,
//! bottom to top. It demands that each vertex lie strictly between its neighbours in that list.
//! `proofs/disjointness.md` shows that no contact can then hide between two vertices.
//!
//! The right half is swept from the right at the same time, as the drawing turned upside down.

use super::drawing::{Drawing, Id};
use super::order::{self, Event};
use super::passes::short_curves;
use super::status::{FLOOR, Slot, Status};
use super::{Checked, Faults, Stop, work};
use crate::Error;
use crate::exact::Point;
use crate::model::Curve;
use crate::parallel::both;
use std::{cell::LazyCell, cmp::Ordering};

/// Where a point lies. Curves are named by their position in the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    /// On this curve.
    On(usize),
    /// On no curve, and this is the innermost closed curve around it.
    Inside(usize),
    /// On no curve, and inside none.
    Outside,
}

/// How disjoint simple curves divide the plane.
pub(crate) struct Arrangement {
    /// The innermost curve around each closed curve.
    #[cfg_attr(not(feature = "full"), allow(dead_code, reason = "only solvers ask"))]
    pub parents: Vec<Option<usize>>,
    /// Where each of the given points lies.
    pub places: Vec<Place>,
}

/// Proves that the polygons (if `closed`) or polylines are simple and pairwise disjoint, and
/// locates the points among them, in O(n log n).
pub(crate) fn arrange<'a>(
    curves: &'a [Curve],
    closed: bool,
    points: impl Iterator<Item = &'a Point> + Clone,
) -> Checked<Arrangement> {
    Faults::default().extend(short_curves(curves, closed))?;
    let drawing = Drawing::new(curves, closed, points);
    let events = order::sorted(&drawing.sites);
    let (left, right) = order::halves(&events);
    let [mut forward, mut backward] = [(); 2].map(|()| Sweep::new(&drawing));
    let (left_outcome, right_outcome) = both(
        events.len(),
        || forward.pass(order::positions(left)),
        || backward.pass(order::positions(right).rev()),
    );
    left_outcome?;
    if right_outcome.is_err() || !forward.segments().into_iter().rev().eq(backward.segments()) {
        // The fault that is named is the first from the left.
        forward.pass(order::positions(right))?;
        return Err(right_outcome.err().unwrap_or_else(lost_contact));
    }
    let mut places = vec![Place::Outside; events.len() - drawing.vertex_count() as usize];
    for (id, place) in forward.places.into_iter().chain(backward.places) {
        places[(id - drawing.vertex_count()) as usize] = place;
    }
    let parents = forward.parents.into_iter().zip(backward.parents).map(|(a, b)| a.or(b));
    Ok(Arrangement { parents: parents.collect(), places })
}

fn lost_contact() -> Stop {
    Error::internal("the sweep lost a contact").into()
}

/// A segment under the sweep line.
#[derive(Clone, Copy, Default)]
struct Edge {
    segment: Id,
    /// Its ends, in the order of the sweep.
    from: Id,
    to: Id,
    /// The innermost closed curve around the points just above it.
    region_above: Option<u32>,
}

struct Sweep<'a> {
    drawing: &'a Drawing<'a>,
    status: Status<Edge>,
    /// The slot of each segment that the sweep has reached.
    slots: Vec<Option<Slot>>,
    parents: Vec<Option<usize>>,
    /// Where the loose sites lie that the sweep has passed.
    places: Vec<(Id, Place)>,
    work: u64,
}

impl<'a> Sweep<'a> {
    fn new(drawing: &'a Drawing<'a>) -> Self {
        Self {
            drawing,
            status: Status::new(),
            slots: vec![None; drawing.vertex_count() as usize],
            parents: vec![None; drawing.curves.len()],
            places: Vec::new(),
            work: 0,
        }
    }

    fn pass<'e>(&mut self, positions: impl Iterator<Item = &'e [Event]>) -> Checked {
        let drawing = self.drawing;
        let allowance =
            LazyCell::new(|| work::sweep_allowance(drawing.sites.iter().map(|s| s.point)));
        for events in positions {
            // Among equal sites the vertices come first.
            let is_vertex = |event: &Event| event.id < drawing.vertex_count();
            let (vertices, loose) = events.split_at(events.partition_point(is_vertex));
            let place = match vertices {
                [] => self.locate(events[0].id),
                [vertex] => self.visit(vertex.id).map(|()| Place::On(drawing.curve(vertex.id)))?,
                [a, b, ..] => return Err(drawing.repetition(a.id, b.id).into()),
            };
            self.places.extend(loose.iter().map(|event| (event.id, place)));
            if self.work > work::FREE_SWEEP && self.work > *allowance {
                return Err(work::too_much().into());
            }
        }
        Ok(())
    }

    /// The list, bottom to top.
    fn segments(&self) -> Vec<Id> {
        let slots = std::iter::successors(self.status.above(FLOOR), |&s| self.status.above(s));
        slots.map(|slot| self.status[slot].segment).collect()
    }

    fn locate(&mut self, id: Id) -> Place {
        match self.search(id) {
            Ok(below) => match self.status[below].region_above {
                Some(curve) => Place::Inside(curve as usize),
                None => Place::Outside,
            },
            Err(segment) => Place::On(self.drawing.curve(segment)),
        }
    }

    /// The slot such that the site is strictly above it and strictly below the next, or else a
    /// segment through the site.
    fn search(&mut self, id: Id) -> Result<Slot, Id> {
        let (drawing, mut through) = (self.drawing, None);
        let below = self.status.highest(|edge| {
            let side = side(drawing, id, edge, &mut self.work);
            if side.is_eq() {
                through = Some(edge.segment);
            }
            side.is_gt()
        });
        through.map_or(Ok(below), Err)
    }

    fn visit(&mut self, vertex: Id) -> Checked {
        let [before, after] = self.drawing.neighbours(vertex);
        let edge = |segment, to| Edge { segment, from: vertex, to, region_above: None };
        let edges = [before.map(|to| edge(to, to)), after.map(|to| edge(vertex, to))];
        // A segment that the sweep has reached ends here; any other begins here.
        let slot = |edge: &Edge| self.slots[edge.segment as usize];
        let mut ending = edges.iter().flatten().filter_map(slot);
        let mut beginning = edges.iter().flatten().copied().filter(|edge| slot(edge).is_none());
        match ([ending.next(), ending.next()], [beginning.next(), beginning.next()]) {
            ([Some(a), Some(b)], _) => self.end_two(vertex, a, b),
            ([Some(slot), None], [next, _]) => self.end_one(vertex, slot, next),
            (_, [Some(first), second]) => self.begin(vertex, first, second),
            _ => unreachable!("every vertex has a segment"),
        }
    }

    fn begin(&mut self, vertex: Id, first: Edge, second: Option<Edge>) -> Checked {
        let drawing = self.drawing;
        let point = |id| drawing.site(id).point;
        let below = self
            .search(vertex)
            .map_err(|through| drawing.meeting([through, first.segment], point(vertex)))?;
        let Some(second) = second else {
            self.insert(below, first, None);
            return Ok(());
        };
        let (lower, upper) = match side(drawing, second.to, &first, &mut self.work) {
            Ordering::Greater => (first, second),
            Ordering::Less => (second, first),
            Ordering::Equal => {
                let nearer = point(first.to).min(point(second.to));
                return Err(drawing.meeting([first.segment, second.segment], nearer).into());
            }
        };
        let around = self.status[below].region_above;
        let between = self.across(drawing.curve(vertex), around);
        let slot = self.insert(below, lower, between);
        self.insert(slot, upper, around);
        Ok(())
    }

    /// The region on the other side of a curve from `region`.
    fn across(&mut self, curve: usize, region: Option<u32>) -> Option<u32> {
        if !self.drawing.closed {
            return None;
        }
        if region == Some(curve as u32) {
            return self.parents[curve].map(|parent| parent as u32);
        }
        self.parents[curve] = region.map(|parent| parent as usize);
        Some(curve as u32)
    }

    fn insert(&mut self, below: Slot, edge: Edge, region_above: Option<u32>) -> Slot {
        let slot = self.status.insert_above(below, Edge { region_above, ..edge });
        self.slots[edge.segment as usize] = Some(slot);
        slot
    }

    fn end_one(&mut self, vertex: Id, slot: Slot, next: Option<Edge>) -> Checked {
        self.between_neighbours(vertex, slot, slot)?;
        match next {
            Some(edge) => {
                self.status[slot] = Edge { region_above: self.status[slot].region_above, ..edge };
                self.slots[edge.segment as usize] = Some(slot);
            }
            None => self.status.remove(slot),
        }
        Ok(())
    }

    fn end_two(&mut self, vertex: Id, a: Slot, b: Slot) -> Checked {
        let (lower, upper) = if self.status.below(a) == b { (b, a) } else { (a, b) };
        if self.status.below(upper) != lower {
            return Err(self.culprit());
        }
        self.between_neighbours(vertex, lower, upper)?;
        self.status.remove(lower);
        self.status.remove(upper);
        Ok(())
    }

    /// The vertex is strictly above the slot under `lower`, and below the one over `upper`.
    fn between_neighbours(&mut self, vertex: Id, lower: Slot, upper: Slot) -> Checked {
        let mut side = |slot| side(self.drawing, vertex, &self.status[slot], &mut self.work);
        let (below, above) = (self.status.below(lower), self.status.above(upper));
        let clear =
            (below == FLOOR || side(below).is_gt()) && above.is_none_or(|s| side(s).is_lt());
        if clear { Ok(()) } else { Err(self.culprit()) }
    }

    /// The list is out of order, so two neighbours in it meet: names the lowest such pair.
    fn culprit(&self) -> Stop {
        let segments = self.segments();
        let found = segments.windows(2).find_map(|pair| self.drawing.crossing([pair[0], pair[1]]));
        found.map_or_else(lost_contact, Stop::from)
    }
}

/// `Greater` if the site is above the line of the edge.
fn side(drawing: &Drawing, id: Id, edge: &Edge, work: &mut u64) -> Ordering {
    drawing.site(id).side_counting(drawing.site(edge.from), drawing.site(edge.to), work)
}
