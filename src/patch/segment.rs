//! Patching along one segment, whatever the curves do on it.

use super::rings::{Gap, Node, Rings};
use super::strip::{Pass, Slots, Strip, clearance, power_of_ten_within_half};
use super::sweep::{MOST_STRANDS, is_reduced};
use crate::check::patching::{Frame, Rectangle};
use crate::exact::{Number, Point, line_at};
use crate::model::patching::{PatchClaims, Patching, Portal};
use crate::model::{Curve, Geometric, Problem};
use crate::{Error, Result};
use std::cmp::Ordering;

/// A solution and a segment, in the segment's frame.
pub(super) struct Site<'a> {
    problem: Problem,
    body: &'a Geometric,
    segment: &'a [Point; 2],
    /// The portal, and the place on the segment nearest to it.
    portal: Option<(Portal, Number)>,
    frame: Frame,
    rings: Rings,
    terminals: Vec<Point>,
    /// In order along the segment.
    contacts: Vec<Contact>,
    curves_met: usize,
}

/// A maximal piece of a curve that lies on the segment.
struct Contact {
    /// The edges by which the curve comes and goes; they may be the same.
    edges: [Node; 2],
    /// Where on the segment it comes and goes.
    span: [Number; 2],
}

impl<'a> Site<'a> {
    pub(super) fn new(
        problem: Problem,
        body: &'a Geometric,
        segment: &'a [Point; 2],
        portal: Option<&Point>,
    ) -> Result<Self> {
        let frame = Frame::new(segment)?;
        let local = |points: &[Point]| points.iter().map(|point| frame.local(point)).collect();
        let terminals: Vec<Vec<_>> = body.terminals.iter().map(|g| local(&g.points)).collect();
        let terminals = terminals.concat();
        let bare = Rectangle::round_segment(&Number::default(), &Number::default());
        if let Some(terminal) = terminals.iter().find(|terminal| bare.holds(terminal)) {
            let terminal = frame.world(&terminal.x, &terminal.y);
            return Err(Error::input(format!(
                "the terminal {terminal} lies on the segment; move or shorten the segment"
            )));
        }
        let mut rings = Rings::new(body.curves.iter().map(|curve| local(&curve.points)));
        let contacts = contacts(&mut rings, &bare);
        let mut met: Vec<usize> = contacts.iter().map(|c| rings.curve[c.edges[0]]).collect();
        met.sort_unstable();
        met.dedup();
        let curves_met = met.len();
        if curves_met > 2 {
            return Err(Error::input(format!(
                "{curves_met} curves meet the segment, and only two can be patched; shorten it"
            )));
        }
        let portal = portal.map(|point| locate_portal(&frame, point)).transpose()?;
        Ok(Self { problem, body, segment, portal, frame, rings, terminals, contacts, curves_met })
    }

    /// The patch inside a rectangle that reaches at most `reach`·|S| from the segment. Its claim
    /// of added length holds if `reach` is small enough.
    pub(super) fn patch(&self, reach: &Number) -> Patching {
        let margin = self.margin(reach);
        let edges = (0..self.rings.points.len()).map(|node| self.rings.edge(node));
        let sides = [&-&margin, &(&Number::from(1) + &margin)];
        let twice = reach + reach;
        let half_height =
            power_of_ten_within_half(&clearance(edges, &self.terminals, sides, &twice));
        let rectangle = Rectangle::round_segment(&margin, &half_height);
        let curves =
            if self.is_settled() { self.body.curves.clone() } else { self.redraw(&rectangle) };
        let crossings = if self.curves_met == 2 { MOST_STRANDS as i64 } else { 2 };
        let both_ways = self.curves_met == 2 || self.portal.is_some();
        let claims = PatchClaims {
            crossings_at_most: Some(crossings.into()),
            portal: self.portal.as_ref().map(|(portal, _)| portal.clone()),
            added_length_at_most: Some(if both_ways { 2 * crossings } else { crossings }.into()),
            length_at_most: None,
        };
        Patching {
            problem: self.problem,
            segment: self.segment.clone(),
            half_height,
            margin,
            claims,
            terminals: self.body.terminals.clone(),
            before: self.body.curves.clone(),
            curves,
        }
    }

    /// Whether there is nothing to do: the curves only cross, and few enough times.
    fn is_settled(&self) -> bool {
        let curves: Vec<_> = self.contacts.iter().map(|c| self.rings.curve[c.edges[0]]).collect();
        let crosses = |contact: &Contact| {
            let [from, to] = self.sides(contact);
            contact.span[0] == contact.span[1] && from.is_ne() && from == to.reverse()
        };
        (self.portal.is_none() || curves.is_empty())
            && is_reduced(&curves)
            && self.contacts.iter().all(crosses)
    }

    /// The sides of the segment's line from which a contact is entered and to which it is left.
    fn sides(&self, contact: &Contact) -> [Ordering; 2] {
        let [from, to] = contact.edges;
        [self.rings.edge(from).0, self.rings.edge(to).1].map(|point| point.y.sign())
    }

    /// Room beyond the ends of the segment, if a curve passes through one of them.
    fn margin(&self, reach: &Number) -> Number {
        let one = Number::from(1);
        if !self.contacts.iter().flat_map(|c| &c.span).any(|t| t.is_zero() || t == &one) {
            return Number::default();
        }
        let edges = (0..self.rings.points.len()).map(|node| self.rings.edge(node));
        let through = edges.filter(|(a, b)| a.y.sign() != b.y.sign());
        let through = through.map(|(a, b)| line_at(a, b, 1, &Number::default()).x);
        let resting = self.rings.points.iter().chain(&self.terminals).filter(|p| p.y.is_zero());
        let on_line = through.chain(resting.map(|point| point.x.clone()));
        let beyond = on_line.map(|t| (-&t).max(&t - &one)).filter(|gap| gap.sign().is_gt());
        power_of_ten_within_half(&beyond.fold(reach + reach, Number::min))
    }

    fn redraw(&self, rectangle: &Rectangle) -> Vec<Curve> {
        let mut rings = Rings::new(self.body.curves.iter().map(|curve| curve.points.clone()));
        rings.starts.clone_from(&self.rings.starts);
        let place = |t: &Number, h: &Number| self.frame.world(t, h);
        let mut passes = Vec::new();
        for contact in &self.contacts {
            let [from, to] = contact.edges;
            let (last, (a, b)) = (self.rings.edge(to), self.rings.edge(from));
            let ends = [entry(rectangle, a, b), entry(rectangle, last.1, last.0)];
            let placed = ends.each_ref().map(|end| place(&end.x, &end.y));
            let gap @ Gap { entry, exit } = rings.open(from, self.rings.next[to], placed);
            if let Some(corners) = way_round(rectangle, contact, &ends) {
                rings.link(entry, corners.iter().map(|corner| place(&corner.x, &corner.y)), exit);
            } else {
                let downward = ends[0].y > ends[1].y;
                let [first, second] = ends.map(|end| end.x);
                let ends = if downward { [first, second] } else { [second, first] };
                passes.push(Pass { ends, downward, gap });
            }
        }
        let half_height = rectangle.high.y.clone();
        let slots = self.portal.as_ref().map(|(_, at)| slots_round(at, &half_height));
        Strip { half_height, place: &place }.redraw(&mut rings, &passes, slots.as_ref());
        let curve = |(index, old): (usize, &Curve)| Curve {
            color: old.color.clone(),
            points: rings.nodes(index).map(|node| rings.points[node].clone()).collect(),
        };
        self.body.curves.iter().enumerate().map(curve).collect()
    }
}

/// Finds the contacts, and makes each ring start off the segment.
fn contacts(rings: &mut Rings, segment: &Rectangle) -> Vec<Contact> {
    let mut contacts = Vec::new();
    for curve in 0..rings.starts.len() {
        let clear = rings.nodes(curve).find(|&node| !segment.holds(&rings.points[node]));
        rings.starts[curve] = clear.unwrap_or(rings.starts[curve]);
        let mut open = None;
        for node in rings.nodes(curve) {
            let (a, b) = rings.edge(node);
            let Some([first, last]) = segment.clip(a, b) else { continue };
            let (from, start) = open.take().unwrap_or((node, first.x));
            if segment.holds(b) {
                open = Some((from, start));
            } else {
                contacts.push(Contact { edges: [from, node], span: [start, last.x] });
            }
        }
    }
    contacts.sort_by(|a, b| a.span[0].cmp(&b.span[0]));
    contacts
}

/// Where an edge that starts outside the rectangle and meets the segment enters the rectangle.
fn entry(rectangle: &Rectangle, outer: &Point, inner: &Point) -> Point {
    let Rectangle { low, high } = rectangle;
    match outer.y.sign() {
        Ordering::Greater => line_at(outer, inner, 1, &high.y),
        Ordering::Less => line_at(outer, inner, 1, &low.y),
        Ordering::Equal => Point::new((&outer.x).clamp(&low.x, &high.x).clone(), 0),
    }
}

/// The corners of the rectangle by which a contact can follow its rim and avoid the segment.
/// It can if it only touches the segment, or passes through one of its ends.
fn way_round(rectangle: &Rectangle, contact: &Contact, ends: &[Point; 2]) -> Option<Vec<Point>> {
    let Rectangle { low, high } = rectangle;
    let corner = |x: &Number, y: &Number| Point::new(x.clone(), y.clone());
    let [a, b] = ends;
    match (a.y.is_zero(), b.y.is_zero()) {
        (true, true) => Some(vec![corner(&a.x, &high.y), corner(&b.x, &high.y)]),
        (true, false) => Some(vec![corner(&a.x, &b.y)]),
        (false, true) => Some(vec![corner(&b.x, &a.y)]),
        _ if a.y == b.y => Some(Vec::new()),
        _ => {
            let rims = [(Number::from(0), &low.x), (Number::from(1), &high.x)];
            let (_, x) = rims.into_iter().find(|(end, _)| contact.span.contains(end))?;
            Some(vec![corner(x, &a.y), corner(x, &b.y)])
        }
    }
}

/// The point has to be on the segment, give or take the rounding of someone's coordinates.
fn locate_portal(frame: &Frame, point: &Point) -> Result<(Portal, Number)> {
    let (local, tolerance) = (frame.local(point), Number::decimal(5, -8));
    if !Rectangle::round_segment(&tolerance, &tolerance).holds(&local) {
        let along = local.x.clamp(0.into(), 1.into());
        let [x, y] = frame.world(&along, &Number::default()).to_f64();
        return Err(Error::input(format!(
            "the portal {point} is not on the segment, whose nearest point is about {x},{y}"
        )));
    }
    Ok((Portal { point: point.clone(), radius: Number::decimal(1, -7) }, local.x))
}

/// Slots strictly inside the segment, about as near to the portal as the rectangle is high.
fn slots_round(portal: &Number, half_height: &Number) -> Slots {
    let step = half_height * &Number::decimal(1, -1);
    let steps = |count: i64| &step * &count.into();
    let first = &portal.floor_to(&step) - &steps(2);
    let first = first.clamp(step.clone(), &Number::from(1) - &steps(MOST_STRANDS as i64));
    Slots { first, step }
}
