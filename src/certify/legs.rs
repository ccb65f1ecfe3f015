//! Joins the legs of a route, which routing tools export as a line each.

use crate::exact::Point;
use crate::io::curves::Polyline;
use std::collections::BTreeMap;

/// Open lines of one colour that meet end to end become one line.
pub(super) fn join(lines: Vec<Polyline>) -> Vec<Polyline> {
    let is_open = |line: &Polyline| line.points.first() != line.points.last();
    // Legs in order are joined first, since a curve that touches itself leaves a choice.
    let mut runs: Vec<(Polyline, bool)> = Vec::new();
    for line in lines {
        match runs.last_mut() {
            Some((run, true))
                if is_open(&line)
                    && run.label == line.label
                    && run.points.last() == line.points.first() =>
            {
                run.points.extend(line.points.into_iter().skip(1));
            }
            _ => {
                let is_leg = is_open(&line);
                runs.push((line, is_leg));
            }
        }
    }
    let runs: Vec<Polyline> = runs.into_iter().map(|(run, _)| run).collect();

    // End 2i is the start of run i, and end 2i + 1 its finish.
    let mut ends = BTreeMap::<_, Vec<usize>>::new();
    for (index, run) in runs.iter().enumerate().filter(|(_, run)| is_open(run)) {
        for (side, point) in [run.points.first(), run.points.last()].into_iter().enumerate() {
            ends.entry((&run.label, point)).or_default().push(2 * index + side);
        }
    }
    let mut partners = vec![None; 2 * runs.len()];
    for pair in ends.into_values().filter(|ends| ends.len() == 2) {
        (partners[pair[0]], partners[pair[1]]) = (Some(pair[1]), Some(pair[0]));
    }
    let loose = (0..partners.len()).filter(|&end| partners[end].is_none());
    let (mut joined, mut is_used) = (Vec::new(), vec![false; runs.len()]);
    for start in loose.chain(0..partners.len()) {
        let (mut points, mut next) = (Vec::<Point>::new(), Some(start));
        while let Some(end) = next.filter(|end| !std::mem::replace(&mut is_used[end / 2], true)) {
            let mut run = runs[end / 2].points.clone();
            if end % 2 == 1 {
                run.reverse();
            }
            points.pop();
            points.extend(run);
            next = partners[end ^ 1];
        }
        if !points.is_empty() {
            let Polyline { label, hole, .. } = &runs[start / 2];
            joined.push(Polyline { points, label: label.clone(), hole: *hole });
        }
    }
    joined
}
