//! Curves in longitude and latitude, for an instance that was projected.

use super::{legs, tidy};
use crate::exact::{Number, Point};
use crate::geo::is_place;
use crate::io::curves::Polyline;
use crate::model::TerminalGroup;
use crate::plane::{Extent, Vector, Xy};
use std::collections::BTreeSet;
use std::ops::Bound::Excluded;

/// Whether the lines lie where the places do, rather than where the terminals in the plane do.
pub(super) fn are_meant(lines: &[Polyline], places: &[Xy], terminals: &[TerminalGroup]) -> bool {
    let vertices = lines.iter().flat_map(|line| &line.points).map(Point::to_f64);
    let drawn = Extent::of(vertices.clone().map(Vector::from));
    let misfit =
        |other: Extent| (drawn.low - other.low).length() + (drawn.high - other.high).length();
    let terminals = terminals.iter().flat_map(|group| &group.points).map(|it| it.to_f64().into());
    vertices.clone().all(is_place)
        && misfit(Extent::of(places.iter().map(|&it| it.into()))) <= misfit(Extent::of(terminals))
}

fn is_on_meridian(point: &Point) -> bool {
    point.x.abs() == 180.into()
}

/// Splits the edges along the 180th meridian at every vertex there, so that any two overlap wholly
/// or not at all.
fn split_on_meridian(lines: &mut [Polyline]) {
    let on_meridian = lines.iter().flat_map(|line| &line.points).filter(|it| is_on_meridian(it));
    let latitudes: BTreeSet<_> = on_meridian.map(|point| point.y.clone()).collect();
    for line in lines {
        let mut points = Vec::from_iter(line.points.first().cloned());
        for (from, to) in line.points.iter().zip(line.points.iter().skip(1)) {
            if is_on_meridian(from) && from.x == to.x && from.y != to.y {
                let ends = [(&from.y).min(&to.y), (&from.y).max(&to.y)].map(Excluded);
                let passed = latitudes
                    .range::<Number, _>((ends[0], ends[1]))
                    .map(|y| Point { x: to.x.clone(), y: y.clone() });
                if from.y < to.y { points.extend(passed) } else { points.extend(passed.rev()) }
            }
            points.push(to.clone());
        }
        line.points = points;
    }
}

/// Undoes the cut at the 180th meridian, and the edges along the map's border that closed it.
pub(super) fn rejoined(mut lines: Vec<Polyline>) -> Vec<Polyline> {
    split_on_meridian(&mut lines);
    let pole = Number::from(90);
    let seam = |line: &Polyline, [a, b]: [&Point; 2], side: &Number| {
        let (low, high) = (a.y.clone().min(b.y.clone()), a.y.clone().max(b.y.clone()));
        (is_on_meridian(a) && a.x == b.x).then(|| (line.label.clone(), side.clone(), low, high))
    };
    let seams = lines.iter().flat_map(|line| {
        line.points.windows(2).filter_map(move |it| seam(line, [&it[0], &it[1]], &it[0].x))
    });
    let seams: BTreeSet<_> = seams.collect();
    let (mut whole, mut arcs) = (Vec::new(), Vec::new());
    for line in lines {
        // An edge on the meridian is a cut if the other side of the map has it too.
        let is_cut = |a: &Point, b: &Point| {
            (a.y.abs() == pole && a.y == b.y && is_on_meridian(a) && is_on_meridian(b))
                || seam(&line, [a, b], &-&a.x).is_some_and(|twin| seams.contains(&twin))
        };
        let runs: Vec<_> = line.points.chunk_by(|a, b| !is_cut(a, b)).collect();
        let ends = [line.points.first(), line.points.last()];
        if runs.len() == 1
            && (ends[0] == ends[1] || !ends.into_iter().flatten().any(is_on_meridian))
        {
            whole.push(line);
            continue;
        }
        let eastern = |point: &Point| match is_on_meridian(point) {
            true => Point { x: 180.into(), y: point.y.clone() },
            false => point.clone(),
        };
        arcs.extend(runs.into_iter().filter(|run| run.len() > 1).map(|run| Polyline {
            points: run.iter().map(eastern).collect(),
            label: line.label.clone(),
            hole: false,
        }));
    }
    // Of the two regions that a rejoined ring lies between, one has it as a hole. Which one
    // is not known, and so neither is a tour's colour.
    let (mut joined, mut seen) = (legs::join(arcs), BTreeSet::new());
    for line in &mut joined {
        let ring = Vec::from_iter(tidy::canonical(&line.points[1..]).into_iter().cloned());
        line.hole = !seen.insert(ring);
    }
    if joined.iter().any(|line| line.hole) {
        joined.iter_mut().for_each(|line| line.label = None);
    }
    whole.append(&mut joined);
    whole
}
