//! Which colour each curve is meant for. The checker then decides whether it serves that colour.

use crate::check::{Place, arrange};
use crate::io::curves::Polyline;
use crate::model::{Curve, Problem, TerminalGroup};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// The curves, and whether they need no election: they are fences, or all have their colours.
pub(super) fn labelled(
    problem: Problem,
    terminals: &[TerminalGroup],
    lines: Vec<Polyline>,
) -> (Vec<Curve>, bool) {
    let unpainted = |line: Polyline| (line.label, Curve { color: None, points: line.points });
    let (labels, mut curves): (Vec<_>, Vec<_>) = lines.into_iter().map(unpainted).unzip();
    let is_done = problem == Problem::Separation
        || named(terminals, labels).map(|colors| paint(&mut curves, colors)).is_some();
    (curves, is_done)
}

pub(super) fn elect(problem: Problem, terminals: &[TerminalGroup], curves: &mut [Curve]) {
    let colors = elected(problem, terminals, curves);
    paint(curves, colors);
}

fn paint(curves: &mut [Curve], colors: Vec<String>) {
    curves.iter_mut().zip(colors).for_each(|(curve, color)| curve.color = Some(color));
}

/// The labels, if all are colours of the instance; otherwise they are styles such as `#ff0000`.
fn named(terminals: &[TerminalGroup], labels: Vec<Option<Rc<str>>>) -> Option<Vec<String>> {
    let colors: BTreeSet<_> = terminals.iter().map(|group| group.color.as_str()).collect();
    labels.into_iter().map(|label| Some(colors.get(&*label?)?.to_string())).collect()
}

/// For each curve the colour with the most terminals on it, or else a colour left over.
fn elected(problem: Problem, terminals: &[TerminalGroup], curves: &[Curve]) -> Vec<String> {
    let voters = terminals.iter().enumerate().flat_map(|(at, g)| g.points.iter().map(move |_| at));
    let mut votes = vec![BTreeMap::<usize, usize>::new(); curves.len()];
    for (group, curve) in voters.zip(curves_through(problem, terminals, curves)) {
        if let Some(curve) = curve {
            *votes[curve].entry(group).or_default() += 1;
        }
    }
    let winner = |votes: BTreeMap<_, _>| Some(votes.into_iter().rev().max_by_key(|v| v.1)?.0);
    let winners: Vec<_> = votes.into_iter().map(winner).collect();
    let taken: BTreeSet<_> = winners.iter().flatten().copied().collect();
    let mut left_over = (0..terminals.len()).filter(|group| !taken.contains(group));
    let color = |winner: Option<usize>| match winner.or_else(|| left_over.next()) {
        Some(group) => terminals[group].color.clone(),
        None => String::new(),
    };
    winners.into_iter().map(color).collect()
}

/// A curve through each terminal. Among curves that meet, only their vertices count.
fn curves_through(
    problem: Problem,
    terminals: &[TerminalGroup],
    curves: &[Curve],
) -> Vec<Option<usize>> {
    let points = terminals.iter().flat_map(|group| &group.points);
    if let Ok(arrangement) = arrange(curves, problem != Problem::Paths, points.clone()) {
        let curve = |place| if let Place::On(curve) = place { Some(curve) } else { None };
        return arrangement.places.into_iter().map(curve).collect();
    }
    let vertices =
        curves.iter().enumerate().flat_map(|(at, c)| c.points.iter().map(move |p| (p, at)));
    let owners: BTreeMap<_, _> = vertices.collect();
    points.map(|point| owners.get(point).copied()).collect()
}
