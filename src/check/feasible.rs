//! What the curves have to do for the terminals. See `proofs/feasibility.md`.

use super::drawing::curve_name;
use super::{Checked, Place, Violation, arrange};
use crate::exact::{Number, Point};
use crate::model::{Curve, Problem, TerminalGroup};
use crate::{Error, Result};
use std::collections::HashMap;

/// A weight enters the length of each of its path's segments, so it may be 10 to this power at most.
const MAX_WEIGHT_EXPONENT: i32 = 300;

/// The curves are simple and disjoint, and solve the problem for these terminals.
pub(crate) fn feasible(problem: Problem, terminals: &[TerminalGroup], curves: &[Curve]) -> Checked {
    let groups = groups_of_curves(problem, terminals, curves)?;
    let points = terminals.iter().flat_map(|group| &group.points);
    match problem {
        Problem::Tours => {
            let places = arrange(curves, true, points)?.places;
            covered(terminals, &groups, &places)?;
            one_curve_each(terminals, curves, &groups)
        }
        Problem::Separation => separated(terminals, curves, &arrange(curves, true, points)?.places),
        Problem::Paths => {
            arrange(curves, false, std::iter::empty())?;
            one_curve_each(terminals, curves, &groups)?;
            joined(terminals, curves, &groups)
        }
    }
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

/// Every terminal with the number of its group.
fn each_terminal(terminals: &[TerminalGroup]) -> impl Iterator<Item = (usize, &Point)> {
    let groups = terminals.iter().enumerate();
    groups.flat_map(|(index, group)| group.points.iter().map(move |point| (index, point)))
}

fn terminal_name(terminals: &[TerminalGroup], (group, point): (usize, &Point)) -> String {
    format!("the {:?} terminal {point}", terminals[group].color)
}

fn covered(terminals: &[TerminalGroup], groups: &[Option<usize>], places: &[Place]) -> Checked {
    for (terminal @ (group, point), &place) in each_terminal(terminals).zip(places) {
        if !matches!(place, Place::On(curve) if groups[curve] == Some(group)) {
            let name = terminal_name(terminals, terminal);
            let message = format!("{name} is not on a curve of its colour");
            return Err(Violation::new("uncovered", message).at(point).into());
        }
    }
    Ok(())
}

fn one_curve_each(
    terminals: &[TerminalGroup],
    curves: &[Curve],
    groups: &[Option<usize>],
) -> Checked {
    let mut served = vec![false; terminals.len()];
    let mut surplus = None;
    for (curve, &group) in groups.iter().enumerate() {
        match group {
            Some(group) if !served[group] => served[group] = true,
            Some(_) => surplus = surplus.or(Some((curve, "is the second of its colour"))),
            None => surplus = surplus.or(Some((curve, "has a colour that no terminal has"))),
        }
    }
    if let Some((group, _)) = terminals.iter().zip(served).find(|(_, served)| !served) {
        let message = format!("the colour {:?} has no curve", group.color);
        return Err(Violation::new("uncovered", message).at(&group.points[0]).into());
    }
    surplus.map_or(Ok(()), |(curve, fault)| {
        let message = format!("{} {fault}", curve_name(curves, curve));
        Err(Violation::new("curve-count", message).at(&curves[curve].points[0]).into())
    })
}

fn joined(terminals: &[TerminalGroup], curves: &[Curve], groups: &[Option<usize>]) -> Checked {
    for (index, (curve, &group)) in curves.iter().zip(groups.iter().flatten()).enumerate() {
        let ends = [curve.points.first(), curve.points.last()];
        if let Some(point) = terminals[group].points.iter().find(|&p| !ends.contains(&Some(p))) {
            let name = terminal_name(terminals, (group, point));
            let message = format!("{name} is not an end of {}", curve_name(curves, index));
            return Err(Violation::new("uncovered", message).at(point).into());
        }
    }
    Ok(())
}

/// With k regions for k colours, no region of two colours leaves each colour a region of its own.
fn separated(terminals: &[TerminalGroup], curves: &[Curve], places: &[Place]) -> Checked {
    let mut residents = vec![None; curves.len() + 1];
    for (terminal @ (group, point), &place) in each_terminal(terminals).zip(places) {
        let fault = |words: String| {
            let message = format!("{} {words}", terminal_name(terminals, terminal));
            Err(Violation::new("not-separated", message).at(point).into())
        };
        let region = match place {
            Place::On(curve) => return fault(format!("lies on curve {curve}")),
            Place::Inside(curve) => curve,
            Place::Outside => curves.len(),
        };
        let resident = *residents[region].get_or_insert(terminal);
        if resident.0 != group {
            let other = terminal_name(terminals, resident);
            return fault(match place {
                Place::Inside(curve) => format!("shares the region in curve {curve} with {other}"),
                _ => format!("shares the outer region with {other}"),
            });
        }
    }
    let (colors, count) = (terminals.len(), curves.len());
    if count + 1 != colors {
        let message = format!(
            "{count} curves make {} regions, but each of the {colors} colours must have exactly one",
            count + 1
        );
        return Err(Violation::new("not-separated", message).into());
    }
    Ok(())
}
