//! Every contact of curves that are known to have one: the sweep of Bentley and Ottmann, in the form
//! of de Berg et al. that handles all segments through a point at once.
//!
//! It only adds to the violations of an invalid certificate, so no *valid* rests on it.

use super::drawing::{Drawing, Id};
use super::status::{FLOOR, Slot, Status};
use super::{Checked, Faults, Violation, order, work};
use crate::exact::{Point, Site, contact};
use std::cmp::Ordering;
use std::collections::{BTreeSet, HashSet};

/// Finding or naming a point reduces fractions, which is as dear as so many tests.
const TESTS_PER_POINT: u64 = 256;

/// A segment of positive length, with its ends in the order of the sweep.
#[derive(Clone, Copy, Default)]
struct Edge {
    segment: Id,
    from: Id,
    to: Id,
}

struct Sweep<'a> {
    drawing: &'a Drawing<'a>,
    status: Status<Edge>,
    /// The common points of neighbours that lie ahead, and the pairs that have given one.
    ahead: BTreeSet<Point>,
    crossed: HashSet<[Id; 2]>,
    work: u64,
}

/// Adds each contact but the last one in `faults`, from left to right. Shows `visit` each loose
/// point, by its number, with each curve that it lies on.
pub(super) fn list(
    drawing: &Drawing,
    faults: &mut Faults,
    mut visit: impl FnMut(usize, usize),
) -> Checked {
    let known = faults.found.last().cloned();
    let is_new = |found: &Violation| !known.as_ref().is_some_and(|known| is_same(known, found));
    faults.extend(drawing.degenerate_parts().filter(is_new))?;

    let allowance = work::sweep_allowance(drawing.sites.iter().map(|site| site.point));
    let (ahead, crossed) = Default::default();
    let mut sweep = Sweep { drawing, status: Status::new(), ahead, crossed, work: 0 };
    let events = order::sorted(&drawing.sites);
    let mut positions = order::positions(&events).peekable();
    while let Some(next) = positions.peek() {
        let site = *drawing.site(next[0].id);
        let crossing = sweep.ahead.first().filter(|&point| point <= site.point).cloned();
        let crossing = crossing.inspect(|point| _ = sweep.ahead.remove(point));
        let site = crossing.as_ref().map_or(site, |point| drawing.frame.site(point));
        let here = positions.next_if(|next| drawing.site(next[0].id).point == site.point);
        let ids = here.unwrap_or_default().iter().map(|event| event.id);
        let (vertices, loose): (Vec<_>, Vec<_>) = ids.partition(|&id| id < drawing.vertex_count());

        let passes = sweep.advance(&site, &vertices);
        for violation in drawing.contacts_at(site.point, &passes).filter(is_new) {
            sweep.work += TESTS_PER_POINT
                * violation.segments.iter().flatten().map(Point::cost).max().unwrap_or(0);
            faults.add(violation)?;
            work::within(sweep.work, allowance)?;
        }
        let tests = loose.len() * (passes.len() + vertices.len()) + passes.len().pow(2);
        sweep.work += tests as u64 * site.point.cost();
        work::within(sweep.work, allowance)?;
        for id in loose {
            let number = (id - drawing.vertex_count()) as usize;
            passes.iter().chain(&vertices).for_each(|&it| visit(number, drawing.curve(it)));
        }
    }
    Ok(())
}

fn is_same(known: &Violation, found: &Violation) -> bool {
    known.message == found.message
        || (known.passes.is_some() && (known.passes, &known.point) == (found.passes, &found.point))
}

impl Sweep<'_> {
    /// Moves past a point at which these vertices lie, and returns the passes through it in order.
    fn advance(&mut self, site: &Site, vertices: &[Id]) -> Vec<Id> {
        let drawing = self.drawing;
        let mut side = |site: &Site, edge: &Edge| {
            site.side_counting(drawing.site(edge.from), drawing.site(edge.to), &mut self.work)
        };
        let below = self.status.highest(|edge| side(site, edge).is_gt());
        let (mut passes, mut leaving) = (Vec::new(), Vec::new());
        while let Some(slot) = self.status.above(below)
            && let edge = self.status[slot]
            && side(site, &edge).is_eq()
        {
            self.status.remove(slot);
            if drawing.site(edge.to).point != site.point {
                passes.push(edge.segment);
                leaving.push(edge);
            }
        }
        for &from in vertices {
            let [before, after] = drawing.neighbours(from);
            let edges =
                [before.map(|to| (to, to)), after.map(|to| (from, to))].into_iter().flatten();
            let edges = edges.map(|(segment, to)| Edge { segment, from, to });
            leaving.extend(edges.filter(|edge| drawing.site(edge.to).point > site.point));
            // A run of equal vertices is one pass, by its last.
            if after.is_none_or(|after| drawing.site(after).point != site.point) {
                passes.push(from);
            }
        }
        leaving.sort_by(|a, b| side(drawing.site(a.to), b));
        let top =
            leaving.into_iter().fold(below, |slot, edge| self.status.insert_above(slot, edge));
        self.look_ahead(below, site.point);
        if top != below {
            self.look_ahead(top, site.point);
        }
        passes.sort_unstable();
        passes
    }

    /// Schedules the point at which a slot's segment is yet to cross the one above it.
    fn look_ahead(&mut self, slot: Slot, now: &Point) {
        let Some(above) = self.status.above(slot).filter(|_| slot != FLOOR) else { return };
        let [a, b] = [slot, above].map(|slot| self.status[slot]);
        let site = |id| self.drawing.site(id);
        let mut straddles = |line: Edge, other: Edge| {
            let side =
                |end| site(end).side_counting(site(line.from), site(line.to), &mut self.work);
            let [first, second] = [other.from, other.to].map(side);
            first != Ordering::Equal && first == second.reverse()
        };
        if straddles(a, b) && straddles(b, a) && self.crossed.insert([a.segment, b.segment]) {
            let [a, b] = [a, b].map(|edge| [edge.from, edge.to].map(|end| site(end).point));
            self.work +=
                TESTS_PER_POINT * a.iter().chain(&b).map(|end| end.cost()).max().unwrap_or(0);
            self.ahead.extend(contact(a, b).filter(|point| point > now));
        }
    }
}
