//! Approximate A*, to choose the lifts in a dense wiring, where hundreds of long corridors compete.
//!
//! A corridor is measured only roughly, by hopping to the nearest point of every few sides. Over
//! hundreds of sides the errors even out, and it takes a fraction of the time of a funnel.

use super::displacement::{DisplacementCosts, Lift};
use super::normal::{NormalCoordinates, Slot, face};
use super::pairs::Pairs;
use super::queue::Queue;
use super::wiring::Wiring;
use crate::planar::floats::{Xy, distance};

/// The number of sides from one hop to the next.
const STRIDE: usize = 8;

#[derive(Clone, Copy)]
struct Label {
    gap: Slot,
    xy: Xy,
    reach: f64,
    start: Lift,
}

#[derive(Clone)]
pub(super) struct ApproximateAStar {
    queue: Queue<Label>,
    /// For each face, the last search that reached its middle, and the least length in it.
    visits: Vec<(u64, f64)>,
    search: u64,
}

/// What one search is after, and the best that it has found.
struct Goal<'a> {
    pairs: &'a Pairs,
    strands: &'a NormalCoordinates,
    site: u32,
    displacement: &'a DisplacementCosts<'a>,
    least_toll: f64,
    bound: f64,
    lifts: Option<[Lift; 2]>,
    steps: u64,
}

impl Goal<'_> {
    fn least(&self, label: &Label) -> f64 {
        label.reach + distance(label.xy, self.pairs.xy(self.site)) + self.least_toll
    }

    /// Moves a label to the nearest point of its side.
    #[inline]
    fn hop(&self, label: &mut Label) {
        let ([a, b], from) =
            (self.strands.ends(label.gap.side).map(|end| self.pairs.xy(end)), label.xy);
        let along = [b[0] - a[0], b[1] - a[1]];
        let dot = |v: Xy| v[0] * along[0] + v[1] * along[1];
        let share = (dot([from[0] - a[0], from[1] - a[1]]) / (dot(along) + f64::MIN_POSITIVE))
            .clamp(0.0, 1.0);
        label.xy = [a[0] + share * along[0], a[1] + share * along[1]];
        label.reach += distance(from, label.xy);
    }
}

impl ApproximateAStar {
    pub(super) fn new(wiring: &Wiring) -> Self {
        Self {
            queue: Queue::new(),
            visits: vec![(0, 0.0); face(wiring.strands.side_count() as u32)],
            search: 0,
        }
    }

    /// The lifts at both terminals of about the cheapest way, if that costs less than the bound.
    pub(super) fn lifts(
        &mut self,
        wiring: &mut Wiring,
        pair: usize,
        displacement: &[DisplacementCosts; 2],
        bound: f64,
    ) -> Option<[Lift; 2]> {
        let (pairs, strands, [source, site]) =
            (wiring.pairs, &wiring.strands, wiring.pairs.ends[pair]);
        let least_toll = displacement[1].least();
        let mut goal = Goal {
            pairs,
            strands,
            site,
            displacement: &displacement[1],
            least_toll,
            bound,
            lifts: None,
            steps: 0,
        };
        self.search += 1;
        self.queue.clear();
        for (gap, start, reach) in displacement[0].ways_out(strands) {
            let label = Label { gap, xy: pairs.xy(source), reach, start };
            self.queue.push(goal.least(&label), label);
        }
        while let Some(label) = self.queue.pop_below(goal.bound) {
            self.run(&mut goal, label);
        }
        let (lifts, steps) = (goal.lifts, goal.steps);
        wiring.work += steps / 4 + 2 * self.queue.pushed() as u64;
        lifts
    }

    /// Follows a corridor to where it forks.
    fn run(&mut self, goal: &mut Goal, mut label: Label) {
        let strands = goal.strands;
        while goal.least(&label) < goal.bound {
            for _ in 0..STRIDE {
                goal.steps += 1;
                if strands.apex(label.gap.side) == goal.site
                    && let Some((lift, lift_cost)) = goal.displacement.for_gap(strands, label.gap)
                {
                    let cost =
                        label.reach + distance(label.xy, goal.pairs.xy(goal.site)) + lift_cost;
                    if cost < goal.bound {
                        (goal.bound, goal.lifts) = (cost, Some([label.start, lift]));
                    }
                }
                label.gap = match strands.along_corridor(label.gap) {
                    Some(gap) => gap,
                    None => match strands.exits(label.gap) {
                        [Some(left), Some(right)] => return self.fork(goal, label, [left, right]),
                        [Some(gap), None] | [None, Some(gap)] if !strands.is_closed(gap) => gap,
                        _ => return,
                    },
                };
            }
            goal.hop(&mut label);
        }
    }

    fn fork(&mut self, goal: &Goal, mut label: Label, exits: [Slot; 2]) {
        goal.hop(&mut label);
        let visit = &mut self.visits[face(label.gap.side)];
        if visit.0 == self.search && visit.1 <= label.reach {
            return;
        }
        *visit = (self.search, label.reach);
        for gap in exits.into_iter().filter(|&gap| !goal.strands.is_closed(gap)) {
            self.queue.push(goal.least(&label), Label { gap, ..label });
        }
    }
}
