//! Lays given paths on the triangulation, by walking along each of their segments.

use super::normal::{NONE, Side, next, previous};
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
        if points[0] != empty.pairs.point(ends[0]) {
            points.reverse();
        }
        wiring.lay(pair, crossed_sides(empty, ends, &points)?);
        wiring.commit(None);
    }
    Some(wiring)
}

fn crossed_sides(wiring: &Wiring, ends: [u32; 2], points: &[&Point]) -> Option<Vec<Side>> {
    let (strands, pairs) = (&wiring.strands, wiring.pairs);
    let (mut entry, mut sides) = (strands.spokes(ends[0]).next()?, Vec::new());
    for segment in points.windows(2) {
        let (from, to) = (segment[0], segment[1]);
        // No segment passes through a site, so a corner on its line lies before or after it.
        let is_exit = |&side: &Side| {
            let [right, left] = strands.ends(side).map(|site| pairs.point(site));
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

#[cfg(test)]
mod tests {
    use super::super::{normal::NormalCoordinates, pairs::Pairs};
    use super::*;
    use crate::model::{Certificate, Content};
    use crate::{Instance, SolveOptions, Task, solve};

    #[test]
    fn taut_paths_on_a_lattice_keep_their_length() {
        let options = SolveOptions::default();
        options.interrupt.store(true, std::sync::atomic::Ordering::Relaxed);
        for seed in 0..40 {
            let mut cells: Vec<_> = (0..30).collect();
            fastrand::Rng::with_seed(seed).shuffle(&mut cells);
            let points = cells[..20].iter().zip(0..).map(|(cell, at)| (cell % 6, cell / 6, at / 2));
            let instance = Instance::from_points(points).unwrap();
            let solution = solve(Task::Paths, &instance, &options).unwrap();
            let (Content::Points(terminals), Ok(Certificate::Paths(body))) =
                (&instance.0, Certificate::from_json(solution.certificate()))
            else {
                panic!("paths are solved for points");
            };
            let pairs = Pairs::new(terminals).unwrap();
            let strands = NormalCoordinates::new(&pairs.triangles(), pairs.site_count());
            let loaded = wiring(&Wiring::new(&pairs, strands), terminals, &body.curves).unwrap();
            let length = solution.verdict().length().unwrap();
            assert!((loaded.length() * pairs.scale / length - 1.0).abs() < 1e-7, "seed {seed}");
        }
    }
}
