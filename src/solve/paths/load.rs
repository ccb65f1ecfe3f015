//! Lays given paths on the triangulation, by walking along each of their segments.

use super::strands::{NONE, Side, next, previous};
use super::wiring::Wiring;
use crate::exact::{Point, orientation};
use crate::model::{Curve, TerminalGroup};
use std::collections::HashMap;

/// The wiring of feasible paths, unless one leaves the frame round the terminals.
pub(super) fn wiring<'a>(
    empty: &Wiring<'a>,
    terminals: &[TerminalGroup],
    curves: &[Curve],
) -> Option<Wiring<'a>> {
    let curves: HashMap<_, _> = curves.iter().map(|it| (it.color.as_ref(), &it.points)).collect();
    let mut wiring = empty.clone();
    for (pair, group) in terminals.iter().enumerate() {
        let ends = empty.pairs.ends[pair];
        let mut points: Vec<&Point> = curves.get(&Some(&group.color))?.iter().collect();
        if points[0] != empty.pairs.plane.point(ends[0]) {
            points.reverse();
        }
        wiring.lay(pair, crossed_sides(empty, ends, &points)?);
        wiring.commit(None);
    }
    Some(wiring)
}

fn crossed_sides(wiring: &Wiring, ends: [u32; 2], points: &[&Point]) -> Option<Vec<Side>> {
    let (strands, plane) = (&wiring.strands, &wiring.pairs.plane);
    let (mut entry, mut sides) = (strands.spokes(ends[0]).next()?, Vec::new());
    for segment in points.windows(2) {
        let (from, to) = (segment[0], segment[1]);
        // No segment passes through a site, so a corner on its line lies before or after it.
        let is_exit = |&side: &Side| {
            let [right, left] = strands.ends(side).map(|site| plane.point(site));
            orientation(right, left, to).is_lt()
                && orientation(from, to, right).is_le()
                && orientation(from, to, left).is_ge()
        };
        while let Some(exit) = [entry, next(entry), previous(entry)].into_iter().find(is_exit) {
            entry = Some(strands.twin(exit)).filter(|&twin| twin != NONE)?;
            strands.append(&mut sides, entry);
        }
    }
    strands.trim(&mut sides, ends);
    Some(sides)
}
