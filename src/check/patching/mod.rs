//! The certificate of a patch, whoever made it. The argument is in `proofs/patching.md`.

mod frame;

pub(crate) use frame::{Frame, Rectangle};

use super::work::afford_transform;
use super::{Checked, Length, Proved, Stop, Violation, curve_name, feasible, same_terminals};
use crate::Error;
use crate::exact::{Number, Point, RootSum, contact, edges, on_segment, orientation};
use crate::model::patching::{Patching, Portal};
use crate::model::{Curve, Instance, Problem};
use serde_json::json;

/// The added length is reported to this many decimal places of the segment's length.
const REPORTED_PLACES: i32 = 6;

/// Checks both solutions, that they differ only in the rectangle, and then every claim.
pub(crate) fn verify(body: &Patching, instance: Option<&Instance>) -> Checked<Proved> {
    let Patching { problem, segment, half_height, margin, claims, terminals, before, curves } =
        body;
    let frame = well_formed(body)?;
    same_terminals(terminals, instance)?;
    feasible(*problem, terminals, before).map_err(|stop| within(stop, "before the patch"))?;
    feasible(*problem, terminals, curves).map_err(|stop| within(stop, "after the patch"))?;
    let rectangle = Rectangle::round_segment(margin, half_height);
    let inside = |point: &Point| rectangle.holds(&frame.local(point));
    if let Some(point) = terminals.iter().flat_map(|group| &group.points).find(|p| inside(p)) {
        let message = format!("the terminal {point} lies in the rectangle");
        return Err(Violation::new("terminal-in-rectangle", message).at(point).into());
    }
    unchanged_outside(before, curves, inside)?;

    let lengths = [before, curves].map(|curves| Length::of(*problem, terminals, curves));
    let [a, b] = segment;
    let mut statements = vec![
        "the curves before and after are simple, disjoint and feasible for the terminals".into(),
        format!(
            "they differ only in a rectangle without terminals that reaches {half_height}·|S| to \
             the sides of S = {a} to {b}, and {margin}·|S| beyond its ends"
        ),
    ];
    let meetings = meetings(segment, curves);
    if claims.crossings_at_most.is_some() || claims.portal.is_some() {
        let edges = meetings.as_ref().map_err(|&edge| overlap(segment, edge))?;
        if let Some(claim) = &claims.crossings_at_most {
            statements.push(few_crossings(segment, edges, claim)?);
        }
        if let Some(portal) = &claims.portal {
            statements.push(all_in_portal(segment, edges, portal)?);
        }
    }
    let growth = Growth::new(segment, &lengths, [before, curves]);
    if let Some(claim) = &claims.added_length_at_most {
        growth.at_most(claim)?;
        statements.push(format!("the patch adds at most {claim}·|S| to the length"));
    }
    if let Some(claim) = &claims.length_at_most {
        lengths[1].at_most(claim)?;
        statements.push(format!("the total length is at most {claim}"));
    }

    let [length_before, length] = lengths.each_ref().map(|length| length.rounded().to_length());
    let mut proved = Proved { statements, length: Some(length), ..Proved::default() };
    let count = |meetings: Result<Vec<Edge>, Edge>| meetings.ok().map(|edges| edges.len());
    proved.details.extend([
        ("length_before".into(), json!(length_before)),
        ("crossings_before".into(), json!(count(self::meetings(segment, before)))),
        ("crossings".into(), json!(count(meetings))),
        ("added_length_ratio".into(), json!(growth.rounded())),
    ]);
    Ok(proved)
}

fn well_formed(body: &Patching) -> crate::Result<Frame> {
    if body.problem == Problem::Paths {
        return Err(Error::input("`problem` must be tours or separation; paths are not patched"));
    }
    if body.half_height.sign().is_le() {
        return Err(Error::input("`half_height` must be positive"));
    }
    let radius = body.claims.portal.as_ref().map(|portal| &portal.radius);
    if [&body.margin].into_iter().chain(radius).any(|distance| distance.sign().is_lt()) {
        return Err(Error::input("`margin` and the portal's `radius` must not be negative"));
    }
    let [a, b] = &body.segment;
    let extent = Point::new(body.margin.clone(), body.half_height.clone());
    let portal = body.claims.portal.as_ref();
    let reach = portal.map_or(Point::new(0, 0), |portal| Point::new(portal.radius.clone(), 0));
    let curves = body.before.iter().chain(&body.curves).map(|curve| &curve.points);
    afford_transform(
        &[a, b, &extent, &reach, portal.map_or(a, |portal| &portal.point)],
        curves.chain(body.terminals.iter().map(|group| &group.points)).flatten(),
    )?;
    Frame::new(&body.segment)
}

/// Says which of the two solutions is at fault.
fn within(stop: Stop, solution: &str) -> Stop {
    match stop {
        Stop::Violated(violation) => {
            Violation { message: format!("{solution}, {}", violation.message), ..*violation }.into()
        }
        Stop::Refused(error) => error.at(solution).into(),
    }
}

type Edge<'a> = [&'a Point; 2];

/// Outside the rectangle, each curve has the same corners between the same lines as before.
/// Both lists are feasible for the same terminals, so they are equally long.
fn unchanged_outside(
    before: &[Curve],
    after: &[Curve],
    inside: impl Fn(&Point) -> bool,
) -> Checked {
    for (index, (old, new)) in before.iter().zip(after).enumerate() {
        let mut all: Vec<_> = corners(&old.points).chain(corners(&new.points)).collect();
        all.sort_by_key(|&(corner, _)| corner);
        let kept = |twins: &[(&Point, Edge)]| match *twins {
            [(corner, [a, b]), (_, [c, d])] => {
                let aligned = |p, q| orientation(corner, p, q).is_eq();
                (aligned(a, c) && aligned(b, d)) || (aligned(a, d) && aligned(b, c))
            }
            _ => false,
        };
        let changed = all.chunk_by(|a, b| a.0 == b.0).filter(|twins| !kept(twins));
        if let Some(corner) = changed.map(|twins| twins[0].0).find(|corner| !inside(corner)) {
            let name = curve_name(after, index);
            let message = format!("{name} is changed at {corner}, outside the rectangle");
            return Err(Violation::new("changed-outside", message).at(corner).into());
        }
    }
    Ok(())
}

/// The vertices at which a polygon turns, each with its two neighbours.
fn corners(points: &[Point]) -> impl Iterator<Item = (&Point, Edge<'_>)> {
    let triples = edges(points).zip(points.iter().cycle().skip(2));
    triples.filter(|&([a, b], c)| orientation(a, b, c).is_ne()).map(|([a, b], c)| (b, [a, c]))
}

/// One edge for each common point of simple, disjoint curves with the segment. The error is an
/// edge that overlaps the segment.
fn meetings<'a>([a, b]: &[Point; 2], curves: &'a [Curve]) -> Result<Vec<Edge<'a>>, Edge<'a>> {
    let mut found = Vec::new();
    for edge @ [p, q] in curves.iter().flat_map(|curve| edges(&curve.points)) {
        let [p_side, q_side] = edge.map(|end| orientation(a, b, end));
        if p_side.is_eq() && q_side.is_eq() && a.min(b).max(p.min(q)) < a.max(b).min(p.max(q)) {
            return Err(edge);
        }
        // A vertex on the segment counts for the edge that leaves it.
        let passes = p_side.is_ne() && p_side == q_side.reverse();
        if (passes && orientation(p, q, a) != orientation(p, q, b))
            || (p_side.is_eq() && on_segment(p, [a, b]))
        {
            found.push(edge);
        }
    }
    Ok(found)
}

/// A violation that marks the segment, and an edge's common point with it.
fn at_meeting(violation: Violation, segment: &[Point; 2], edge: Edge) -> Violation {
    let point = contact(segment.each_ref(), edge);
    Violation { point, segments: vec![edge.map(Point::clone)], ..violation }
}

fn overlap(segment: &[Point; 2], edge @ [p, q]: Edge) -> Violation {
    let message = format!("after the patch, the edge from {p} to {q} runs along the segment");
    at_meeting(Violation::new("segment-overlap", message), segment, edge)
}

fn few_crossings(segment: &[Point; 2], edges: &[Edge], claim: &Number) -> Checked<String> {
    let count = edges.len();
    if Number::from(count as i64) <= *claim {
        return Ok(format!("the number of their common points with S is {count}, at most {claim}"));
    }
    let message = format!("the curves meet the segment in {count} points, more than {claim}");
    let violation = Violation::new("crossings", message);
    Err(edges.last().into_iter().fold(violation, |v, &edge| at_meeting(v, segment, edge)).into())
}

fn all_in_portal(segment: &[Point; 2], edges: &[Edge], portal: &Portal) -> Checked<String> {
    let Portal { point: centre, radius } = portal;
    let reach = &(radius * radius) * &frame::square_distance(&segment[0], &segment[1]);
    for &edge in edges {
        let point = contact(segment.each_ref(), edge)
            .ok_or_else(|| Error::internal("a crossing of the segment has no point"))?;
        if frame::square_distance(&point, centre) > reach {
            let message =
                format!("the crossing {point} is more than {radius}·|S| from the portal {centre}");
            return Err(Violation::new("off-portal", message).at(&point).into());
        }
    }
    Ok(format!("each common point with S is within {radius}·|S| of the portal {centre}"))
}

/// The length after less the length before.
struct Growth<'a> {
    segment: &'a [Point; 2],
    curves: [&'a Vec<Curve>; 2],
    /// Bounds on the growth, and on the segment's length.
    bounds: [Number; 2],
    unit: [Number; 2],
}

impl<'a> Growth<'a> {
    fn new(segment: &'a [Point; 2], [old, new]: &[Length; 2], curves: [&'a Vec<Curve>; 2]) -> Self {
        let mut unit = RootSum::default();
        unit.add_segment(&1.into(), &segment[0], &segment[1]);
        let bounds = [&new.low - &old.high, &new.high - &old.low];
        let mut growth = Self { segment, curves, bounds, unit: unit.enclose(64) };
        let width = &growth.bounds[1] - &growth.bounds[0];
        if width > &growth.unit[0] * &Number::decimal(1, -REPORTED_PLACES - 1) {
            growth.bounds = growth.exact().enclose(256);
        }
        growth
    }

    fn exact(&self) -> RootSum {
        let mut sum = RootSum::default();
        for (curves, sign) in self.curves.into_iter().zip([-1, 1].map(Number::from)) {
            for [a, b] in curves.iter().flat_map(|curve| edges(&curve.points)) {
                sum.add_segment(&sign, a, b);
            }
        }
        sum
    }

    fn at_most(&self, claim: &Number) -> Checked {
        if self.unit.iter().all(|unit| self.bounds[1] <= claim * unit) {
            return Ok(());
        }
        let mut excess = self.exact();
        excess.add_segment(&-claim, &self.segment[0], &self.segment[1]);
        if excess.sign()?.is_le() {
            return Ok(());
        }
        let message = format!("the patch adds about {}·|S|, more than {claim}·|S|", self.rounded());
        Err(Violation::new("added-length", message).into())
    }

    /// As a multiple of the segment's length, for reading.
    fn rounded(&self) -> f64 {
        let places = 10f64.powi(REPORTED_PLACES);
        // Adding zero turns -0 into 0.
        ((&self.bounds[1] / &self.unit[1]).to_f64() * places).round() / places + 0.0
    }
}
