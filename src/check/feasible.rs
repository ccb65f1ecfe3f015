//! What the curves have to do for the terminals. See `proofs/feasibility.md`.

use super::drawing::{Drawing, curve_name};
use super::{Checked, Faults, Place, Violation, arrange, contacts};
use crate::exact::{Number, Point};
use crate::model::{Curve, Problem, TerminalGroup};
use crate::{Error, Result};
use std::collections::HashMap;

/// A weight enters the length of each of its path's segments, so it may be 10 to this power at most.
const MAX_WEIGHT_EXPONENT: i32 = 300;

/// The curves are simple and disjoint, and solve the problem for these terminals.
#[cfg(feature = "full")]
pub(crate) fn feasible(problem: Problem, terminals: &[TerminalGroup], curves: &[Curve]) -> Checked {
    list_infeasibilities(problem, terminals, curves, &mut Faults::default())
}

/// Adds each way in which the curves are not simple and disjoint, or do not solve the problem.
pub(super) fn list_infeasibilities(
    problem: Problem,
    terminals: &[TerminalGroup],
    curves: &[Curve],
    faults: &mut Faults,
) -> Checked {
    let groups = groups_of_curves(problem, terminals, curves)?;
    let closed = problem != Problem::Paths;
    let located = if closed { terminals } else { &[] };
    let points = located.iter().flat_map(|group| &group.points);
    let arrangement = faults.note(arrange(curves, closed, points.clone()))?;
    let has_regions = arrangement.is_some();
    let places = match arrangement {
        Some(arrangement) => arrangement.places,
        None => {
            places_among_contacts(&Drawing::new(curves, closed, points), located, &groups, faults)?
        }
    };
    match problem {
        Problem::Tours => {
            faults.extend(uncovered(terminals, &groups, &places))?;
            one_curve_each(terminals, curves, &groups, faults)
        }
        Problem::Separation if has_regions => separated(terminals, curves, &places, faults),
        Problem::Separation => {
            let placed = each_terminal(terminals).zip(places);
            let on_fences = placed.filter(|(_, place)| *place != Place::Outside);
            faults.extend(on_fences.map(|(it, place)| stray(terminals, it, place, it)))?;
            faults.extend(wrong_fence_count(terminals, curves))
        }
        Problem::Paths => {
            one_curve_each(terminals, curves, &groups, faults)?;
            faults.extend(unjoined(terminals, curves, &groups))
        }
    }
}

/// Lists the contacts. Such curves make no regions, so a terminal is on a curve, one of its own
/// colour if possible, or else counts as outside.
fn places_among_contacts(
    drawing: &Drawing,
    terminals: &[TerminalGroup],
    groups: &[Option<usize>],
    faults: &mut Faults,
) -> Checked<Vec<Place>> {
    let colors: Vec<_> = each_terminal(terminals).map(|(group, _)| group).collect();
    let mut places = vec![Place::Outside; colors.len()];
    contacts::list(drawing, faults, |terminal, curve| {
        if places[terminal] == Place::Outside || groups[curve] == Some(colors[terminal]) {
            places[terminal] = Place::On(curve);
        }
    })?;
    Ok(places)
}

/// The group of each curve's colour, if there is one. Refuses what is no instance of the problem.
fn groups_of_curves(
    problem: Problem,
    terminals: &[TerminalGroup],
    curves: &[Curve],
) -> Result<Vec<Option<usize>>> {
    if terminals.is_empty() {
        return Err(Error::input("`terminals` is empty, so there is nothing to check"));
    }
    let mut by_color = HashMap::with_capacity(terminals.len());
    for (index, group) in terminals.iter().enumerate() {
        let repeated = by_color.insert(group.color.as_str(), index).is_some();
        let fault = repeated.then_some("is listed twice; merge its groups");
        if let Some(fault) = fault.or_else(|| malformed(problem, group)) {
            return Err(Error::input(format!("the colour {:?} {fault}", group.color)));
        }
        if group.weight.as_ref().is_some_and(|w| *w > Number::decimal(1, MAX_WEIGHT_EXPONENT)) {
            let limit = format!("passes the limit of 1e{MAX_WEIGHT_EXPONENT}");
            return Err(Error::limit(format!("the weight of {:?} {limit}", group.color)));
        }
    }
    let group = |(index, curve): (usize, &Curve)| match (&curve.color, problem) {
        (None, Problem::Separation) => Ok(None),
        (Some(_), Problem::Separation) => {
            Err(Error::input(format!("curve {index} has a `color`, but a fence has none")))
        }
        (None, _) => Err(Error::input(format!("curve {index} needs a `color`"))),
        (Some(color), _) => Ok(by_color.get(color.as_str()).copied()),
    };
    curves.iter().enumerate().map(group).collect()
}

fn malformed(problem: Problem, group: &TerminalGroup) -> Option<&'static str> {
    let paths = problem == Problem::Paths;
    match &group.weight {
        _ if group.points.is_empty() => Some("has no points"),
        _ if paths && pair(group).is_none() => Some("needs exactly two distinct points for a path"),
        Some(_) if !paths => Some("has a `weight`, which only paths have"),
        Some(weight) if !weight.is_integer() || weight.sign().is_le() => {
            Some("needs a whole `weight` of at least 1")
        }
        _ => None,
    }
}

/// The two positions of a group that has exactly two.
fn pair(group: &TerminalGroup) -> Option<[&Point; 2]> {
    let first = group.points.first()?;
    let mut others = group.points.iter().filter(|&point| point != first);
    let second = others.next()?;
    others.all(|point| point == second).then_some([first, second])
}

/// A terminal with the number of its group.
type Terminal<'a> = (usize, &'a Point);

pub(super) fn each_terminal(terminals: &[TerminalGroup]) -> impl Iterator<Item = Terminal<'_>> {
    let groups = terminals.iter().enumerate();
    groups.flat_map(|(index, group)| group.points.iter().map(move |point| (index, point)))
}

pub(crate) fn terminal_name(terminals: &[TerminalGroup], (group, point): Terminal) -> String {
    format!("the {:?} terminal {point}", terminals[group].color)
}

fn uncovered(
    terminals: &[TerminalGroup],
    groups: &[Option<usize>],
    places: &[Place],
) -> impl Iterator<Item = Violation> {
    let is_covered =
        |group, place| matches!(place, Place::On(curve) if groups[curve] == Some(group));
    let placed = each_terminal(terminals).zip(places);
    placed.filter(move |&((group, _), &place)| !is_covered(group, place)).map(|(terminal, _)| {
        let name = terminal_name(terminals, terminal);
        Violation::new("uncovered", format!("{name} is not on a curve of its colour"))
            .at(terminal.1)
    })
}

fn one_curve_each(
    terminals: &[TerminalGroup],
    curves: &[Curve],
    groups: &[Option<usize>],
    faults: &mut Faults,
) -> Checked {
    let mut served = vec![false; terminals.len()];
    let mut surplus = Vec::new();
    for (curve, &group) in groups.iter().enumerate() {
        match group {
            Some(group) if !served[group] => served[group] = true,
            Some(_) => surplus.push((curve, "is the second of its colour")),
            None => surplus.push((curve, "has a colour that no terminal has")),
        }
    }
    for (group, _) in terminals.iter().zip(served).filter(|(_, served)| !served) {
        let message = format!("the colour {:?} has no curve", group.color);
        faults.add(Violation::new("uncovered", message).at(&group.points[0]))?;
    }
    faults.extend(surplus.into_iter().map(|(curve, fault)| {
        let message = format!("{} {fault}", curve_name(curves, curve));
        let point = curves[curve].points.first().cloned();
        Violation { point, ..Violation::new("curve-count", message) }
    }))
}

fn unjoined(
    terminals: &[TerminalGroup],
    curves: &[Curve],
    groups: &[Option<usize>],
) -> impl Iterator<Item = Violation> {
    let paths = groups.iter().enumerate().filter_map(|(index, &group)| Some((index, group?)));
    paths.flat_map(move |(index, group)| {
        let ends = [curves[index].points.first(), curves[index].points.last()];
        let pair = pair(&terminals[group]).into_iter().flatten();
        pair.filter(move |&point| !ends.contains(&Some(point))).map(move |point| {
            let name = terminal_name(terminals, (group, point));
            let message = format!("{name} is not an end of {}", curve_name(curves, index));
            Violation::new("uncovered", message).at(point)
        })
    })
}

/// With k regions for k colours, no region of two colours leaves each colour a region of its own.
fn separated(
    terminals: &[TerminalGroup],
    curves: &[Curve],
    places: &[Place],
    faults: &mut Faults,
) -> Checked {
    let placed = || each_terminal(terminals).zip(places.iter().copied());
    let region = |place| match place {
        Place::On(_) => None,
        Place::Inside(curve) => Some(curve),
        Place::Outside => Some(curves.len()),
    };
    let fault = |(terminal, place): (_, Place), residents: &mut [Option<_>]| {
        let Some(region) = region(place) else {
            return Some(stray(terminals, terminal, place, terminal));
        };
        let resident: Terminal = *residents[region].get_or_insert(terminal);
        (resident.0 != terminal.0).then(|| stray(terminals, terminal, place, resident))
    };
    let mut residents = vec![None; curves.len() + 1];
    if let Some(first) = placed().find_map(|it| fault(it, &mut residents)) {
        let named = first.point.clone();
        faults.add(first)?;
        // A region goes to its commonest colour, so that one stray does not put all others at fault.
        let (mut counts, mut most) = (HashMap::new(), vec![0; residents.len()]);
        for (terminal, region) in placed().filter_map(|(it, place)| Some((it, region(place)?))) {
            let count = counts.entry((region, terminal.0)).or_insert(0);
            *count += 1;
            if *count > most[region] {
                (most[region], residents[region]) = (*count, Some(terminal));
            }
        }
        let others = placed().filter(|((_, point), _)| Some(*point) != named.as_ref());
        faults.extend(others.filter_map(|it| fault(it, &mut residents)))?;
    }
    faults.extend(wrong_fence_count(terminals, curves))
}

/// The violation of a terminal on a fence, or in the region of a resident of another colour.
fn stray(
    terminals: &[TerminalGroup],
    terminal: Terminal,
    place: Place,
    resident: Terminal,
) -> Violation {
    let [name, other] = [terminal, resident].map(|it| terminal_name(terminals, it));
    let message = match place {
        Place::On(curve) => format!("{name} lies on curve {curve}"),
        Place::Inside(curve) => format!("{name} shares the region in curve {curve} with {other}"),
        Place::Outside => format!("{name} shares the outer region with {other}"),
    };
    Violation::new("not-separated", message).at(terminal.1)
}

fn wrong_fence_count(terminals: &[TerminalGroup], curves: &[Curve]) -> Option<Violation> {
    let (colors, count) = (terminals.len(), curves.len());
    (count + 1 != colors).then(|| {
        let message = format!(
            "{count} curves make {} regions, but each of the {colors} colours must have exactly one",
            count + 1
        );
        Violation::new("not-separated", message)
    })
}
