//! The certificate of a patch, whoever made it. The argument is in `proofs/patching.md`.

mod frame;
mod growth;
mod setting;

pub(crate) use frame::{Frame, Rectangle};

use super::work::afford_transform;
use super::{Checked, Faults, Length, Proved, Stop, Violation};
use super::{curve_name, list_infeasibilities, same_terminals};
use crate::Error;
use crate::exact::{Number, Point, contact, edges, on_segment, orientation};
use crate::model::patching::{Patching, Portal};
use crate::model::{Curve, Instance, Problem};
use growth::Growth;
use serde_json::json;

/// Checks both solutions, that they differ only in the rectangle, and then every claim.
pub(crate) fn verify(
    body: &Patching,
    instance: Option<&Instance>,
    faults: &mut Faults,
) -> Checked<Proved> {
    let Patching { problem, segment, half_height, margin, claims, terminals, before, curves } =
        body;
    let frame = well_formed(body)?;
    same_terminals(terminals, instance, faults)?;
    let mut is_feasible = true;
    for (solution, curves) in [("before the patch", before), ("after the patch", curves)] {
        let rule = |faults: &mut Faults| list_infeasibilities(*problem, terminals, curves, faults);
        is_feasible &= holds_for(solution, faults, rule)?;
    }
    let rectangle = Rectangle::round_segment(margin, half_height);
    let inside = |point: &Point| rectangle.holds(&frame.local(point));
    for point in terminals.iter().flat_map(|group| &group.points).filter(|p| inside(p)) {
        let message = format!("the terminal {point} lies in the rectangle");
        faults.add(Violation::new("terminal-in-rectangle", message).at(point))?;
    }
    let lengths = lengths(body);
    let mut proved = Proved { length: Some(lengths[1].measure()), ..Proved::default() };
    if !is_feasible {
        return Ok(proved);
    }
    unchanged_outside(before, curves, inside, faults)?;

    let [a, b] = segment;
    let mut statements = vec![
        "the curves before and after are simple, disjoint and feasible for the terminals".into(),
        format!(
            "they differ only in a rectangle without terminals that reaches {half_height}·|S| to \
             the sides of S = {a} to {b}, and {margin}·|S| beyond its ends"
        ),
    ];
    let meetings = meetings(segment, curves);
    if (claims.crossings_at_most.is_some() || claims.portal.is_some())
        && let Some(edges) =
            faults.note(meetings.as_ref().map_err(|&edge| overlap(segment, edge)))?
    {
        if let Some(claim) = &claims.crossings_at_most {
            statements.extend(faults.note(few_crossings(segment, edges, claim))?);
        }
        if let Some(portal) = &claims.portal {
            statements.push(all_in_portal(segment, edges, portal, faults)?);
        }
    }
    let growth = Growth::new(body, &lengths);
    if let Some(claim) = &claims.added_length_at_most {
        statements.extend(faults.note(growth.at_most(claim))?);
    }
    if let Some(claim) = &claims.length_at_most {
        faults.note(lengths[1].at_most(claim))?;
        statements.push(format!("the total length is at most {claim}"));
    }

    let count = |meetings: Result<Vec<Edge>, Edge>| meetings.ok().map(|edges| edges.len());
    let crossings_before = count(self::meetings(segment, before));
    proved.statements = statements;
    proved.details.extend([
        ("length_before".into(), json!(lengths[0].measure().figure.value().to_length())),
        ("crossings_before".into(), json!(crossings_before)),
        ("crossings".into(), json!(count(meetings))),
        ("added_length_ratio".into(), json!(growth.rounded().to_f64())),
    ]);
    setting::state(body, &frame, crossings_before != Some(0), &mut proved);
    Ok(proved)
}

/// The caller's demand on the crossings of a patch that [`verify`] has seen.
pub(super) fn crossings_at_most(body: &Patching, limit: &Number) -> Checked<String> {
    let segment = &body.segment;
    let edges = meetings(segment, &body.curves).map_err(|edge| overlap(segment, edge))?;
    few_crossings(segment, &edges, limit)
}

/// The same for its added length, which a far-reaching rectangle lets any change offset.
pub(super) fn added_length_at_most(body: &Patching, limit: &Number) -> Checked<String> {
    let statement = Growth::new(body, &lengths(body)).at_most(limit)?;
    setting::far_reach(body)
        .map_or(Ok(statement), |why| Err(Violation::new("added-length", why).into()))
}

/// Before and after.
fn lengths(body: &Patching) -> [Length<'_>; 2] {
    [&body.before, &body.curves].map(|curves| Length::of(body.problem, &body.terminals, curves))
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

/// [`Faults::holds`], with each fault put down to one of the two solutions.
fn holds_for(
    solution: &str,
    faults: &mut Faults,
    rule: impl FnOnce(&mut Faults) -> Checked,
) -> Checked<bool> {
    let name = |it: &mut Violation| it.message.insert_str(0, &format!("{solution}, "));
    let start = faults.count();
    let outcome = faults.holds(rule);
    faults.found[start..].iter_mut().for_each(name);
    outcome.map_err(|stop| match stop {
        Stop::Violated(mut violation) => {
            name(&mut violation);
            Stop::Violated(violation)
        }
        Stop::Refused(error) => error.at(solution).into(),
    })
}

type Edge<'a> = [&'a Point; 2];

/// Outside the rectangle, each curve has the same corners between the same lines as before.
/// Both lists are feasible for the same terminals, so they are equally long.
fn unchanged_outside(
    before: &[Curve],
    after: &[Curve],
    inside: impl Fn(&Point) -> bool,
    faults: &mut Faults,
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
        for corner in changed.map(|twins| twins[0].0).filter(|corner| !inside(corner)) {
            let name = curve_name(after, index);
            let message = format!("{name} is changed at {corner}, outside the rectangle");
            faults.add(Violation::new("changed-outside", message).at(corner))?;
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
    Violation { point, ..violation.along([edge.map(Point::clone)]) }
}

fn overlap(segment: &[Point; 2], edge @ [p, q]: Edge) -> Stop {
    let message = format!("after the patch, the edge from {p} to {q} runs along the segment");
    at_meeting(Violation::new("segment-overlap", message), segment, edge).into()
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

fn all_in_portal(
    segment: &[Point; 2],
    edges: &[Edge],
    portal: &Portal,
    faults: &mut Faults,
) -> Checked<String> {
    let Portal { point: centre, radius } = portal;
    let reach = &(radius * radius) * &frame::square_distance(&segment[0], &segment[1]);
    for &edge in edges {
        let point = contact(segment.each_ref(), edge)
            .ok_or_else(|| Error::internal("a crossing of the segment has no point"))?;
        if frame::square_distance(&point, centre) > reach {
            let message =
                format!("the crossing {point} is more than {radius}·|S| from the portal {centre}");
            faults.add(Violation::new("off-portal", message).at(&point))?;
        }
    }
    Ok(format!("each common point with S is within {radius}·|S| of the portal {centre}"))
}
