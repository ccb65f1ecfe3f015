//! The shortest way for one pair between the paths that are laid: A* over their gaps.

use super::approximate::ApproximateAStar;
use super::displacement::{DisplacementCosts, Lift};
use super::funnel::{Funnel, Funnels};
use super::normal::{LEFT, NONE, NormalCoordinates, RIGHT, Side, Slot, face, next, previous};
use super::pairs::Pairs;
use super::queue::Queue;
use super::wiring::Wiring;
use crate::planar::floats::distance;
use fastrand::Rng;
use rustc_hash::FxHashMap;

/// A way has to be shorter than another by this much, or it may be the same but for a loop round
/// one terminal.
const ROUNDING: f64 = 1e-12;

/// A way that has got as far as a gap.
#[derive(Clone, Copy)]
struct Label {
    gap: Slot,
    funnel: Funnel,
    /// Its last entry in the trail.
    step: u32,
    start: Lift,
}

/// The best way so far.
#[derive(Clone, Copy)]
struct Arrival {
    step: u32,
    lifts: [Lift; 2],
}

/// The least lengths with which the middle of a face has been reached in one search.
#[derive(Clone, Copy, Default)]
struct Visit {
    search: u64,
    /// To the two ends of this side, through it.
    through: [f64; 2],
    /// To the origin of this side, through any side.
    origin: f64,
}

/// The memory of the search, kept from one pair to the next.
#[derive(Clone)]
pub(super) struct Router<'a> {
    pairs: &'a Pairs,
    funnels: Funnels<'a>,
    displacement: [DisplacementCosts<'a>; 2],
    approximate: ApproximateAStar,
    queue: Queue<Label>,
    /// Each gap that was passed, and the entry before it.
    trail: Vec<(Slot, u32)>,
    visits: Vec<Visit>,
    search: u64,
    target: u32,
    /// No displacement cost at the target is less than this.
    least_toll: f64,
    bound: f64,
    best: Option<Arrival>,
}

impl<'a> Router<'a> {
    pub(super) fn new(wiring: &Wiring<'a>) -> Self {
        let funnels = Funnels::new(wiring.pairs);
        Self {
            pairs: wiring.pairs,
            displacement: [0, 1].map(|_| DisplacementCosts::new(funnels.clone())),
            funnels,
            queue: Queue::new(),
            approximate: ApproximateAStar::new(wiring),
            trail: Vec::new(),
            visits: vec![Visit::default(); wiring.strands.side_count()],
            search: 0,
            target: NONE,
            least_toll: 0.0,
            bound: 0.0,
            best: None,
        }
    }

    /// Lays a path for a pair, lifting others over its terminals where that pays. Each lift's cost
    /// is raised by up to `noise`. Gives up if the wiring's growth would have to reach `most`.
    pub(super) fn insert(
        &mut self,
        wiring: &mut Wiring,
        pair: usize,
        most: f64,
        noise: f64,
        rng: &mut Rng,
    ) -> Option<()> {
        let room = |wiring: &Wiring| (most - wiring.growth()) / wiring.pairs.weights[pair];
        let (straight, first_room) = (self.pairs.straight(pair), room(wiring));
        self.estimate_tolls(wiring, pair, first_room.max(f64::MIN_POSITIVE));
        self.displacement
            .iter_mut()
            .flat_map(|it| &mut it.costs)
            .for_each(|cost| *cost += noise * rng.f64());
        let bound = straight + first_room + 2.0 * noise;
        let is_dense = wiring.is_dense() && wiring.strands.edge(self.pairs.ends[pair]).is_none();
        let (lifts, found) = if is_dense {
            (self.approximate.lifts(wiring, pair, &self.displacement, bound)?, None)
        } else {
            self.shortest(wiring, pair, bound).map(|arrival| (arrival.lifts, Some(arrival)))?
        };
        let found = found.filter(|_| lifts.iter().all(|lift| lift.strands == 0));
        let arrival = found.or_else(|| {
            lifts.into_iter().for_each(|lift| wiring.lift(lift.spoke, lift.strands));
            self.estimate_tolls(wiring, pair, f64::NEG_INFINITY);
            self.shortest(wiring, pair, straight + room(wiring))
        })?;
        let sides = self.sides(&wiring.strands, pair, arrival.step);
        wiring.lay(pair, sides);
        Some(())
    }

    fn estimate_tolls(&mut self, wiring: &mut Wiring, pair: usize, most: f64) {
        for (displacement, site) in self.displacement.iter_mut().zip(self.pairs.ends[pair]) {
            wiring.work += displacement.estimate(wiring, site, most);
        }
    }

    fn shortest(&mut self, wiring: &mut Wiring, pair: usize, bound: f64) -> Option<Arrival> {
        let (strands, [source, target]) = (&wiring.strands, self.pairs.ends[pair]);
        self.funnels.nodes.clear();
        self.queue.clear();
        self.trail.clear();
        self.search += 1;
        (self.target, self.least_toll) = (target, self.displacement[1].least());
        (self.bound, self.best) = (bound, None);
        self.try_edge(strands, pair);
        for (gap, start, lift_cost) in self.displacement[0].ways_out(strands).collect::<Vec<_>>() {
            let funnel = self.funnels.open(source, lift_cost, strands.ends(gap.side));
            self.enqueue(Label { gap, funnel, step: NONE, start });
        }
        while let Some(label) = self.queue.pop_below(self.bound) {
            self.run(strands, label);
        }
        wiring.work += (30 + self.trail.len() + 4 * self.queue.pushed()) as u64;
        self.best
    }

    /// The edge between the two terminals, whose strands are shared out between them.
    fn try_edge(&mut self, strands: &NormalCoordinates, pair: usize) {
        let Some(edge) = strands.edge(self.pairs.ends[pair]) else { return };
        let count = strands.count(edge);
        for first in 0..=count {
            let lifts = [
                Lift { spoke: edge, strands: first },
                Lift { spoke: strands.twin(edge), strands: count - first },
            ];
            if let Some((one, other)) =
                self.displacement[0].of(lifts[0]).zip(self.displacement[1].of(lifts[1]))
            {
                self.offer(self.pairs.straight(pair) + one + other, Arrival { step: NONE, lifts });
            }
        }
    }

    fn offer(&mut self, cost: f64, arrival: Arrival) {
        if cost < self.bound {
            (self.bound, self.best) = (cost, Some(arrival));
        }
    }

    fn enqueue(&mut self, label: Label) {
        let least =
            self.funnels.least_to(label.funnel, self.pairs.xy(self.target)) + self.least_toll;
        if least < self.bound {
            self.queue.push(least, label);
        }
    }

    /// Follows a corridor between two strands to where it forks.
    fn run(&mut self, strands: &NormalCoordinates, mut label: Label) {
        let target = self.pairs.xy(self.target);
        loop {
            self.trail.push((label.gap, label.step));
            label.step = self.trail.len() as u32 - 1;
            let site = strands.apex(label.gap.side);
            if site == self.target
                && let Some((lift, lift_cost)) = self.displacement[1].for_gap(strands, label.gap)
            {
                let end = self.funnels.advance(label.funnel, LEFT, site).tips[LEFT];
                let arrival = Arrival { step: label.step, lifts: [label.start, lift] };
                self.offer(self.funnels.node(end).reach + lift_cost, arrival);
            }
            let (gap, hand) = match strands.exits(label.gap) {
                [Some(left), Some(right)] => {
                    return self.fork(strands, label, [(left, RIGHT), (right, LEFT)]);
                }
                [Some(left), None] => (left, RIGHT),
                [None, Some(right)] => (right, LEFT),
                [None, None] => return,
            };
            if strands.is_closed(gap) {
                return;
            }
            let funnel = self.funnels.advance(label.funnel, hand, site);
            let apex = self.funnels.node(funnel.apex);
            let room = self.bound - self.least_toll - apex.reach;
            let [dx, dy] = [apex.xy[0] - target[0], apex.xy[1] - target[1]];
            if room * room.abs() <= dx * dx + dy * dy {
                return;
            }
            (label.gap, label.funnel) = (gap, funnel);
        }
    }

    fn fork(&mut self, strands: &NormalCoordinates, label: Label, exits: [(Slot, usize); 2]) {
        let side = label.gap.side;
        let sides = [side, next(side), previous(side)].map(|side| side as usize);
        if self.visits[sides[0]].search != self.search {
            let fresh =
                Visit { search: self.search, through: [f64::INFINITY; 2], origin: f64::INFINITY };
            sides.into_iter().for_each(|side| self.visits[side] = fresh);
        }
        let [left, right] = label.funnel.tips.map(|tip| *self.funnels.node(tip));
        let [through_left, through_right] = self.visits[sides[0]].through;
        let lateness =
            left.reach + right.reach - self.visits[sides[0]].origin - self.visits[sides[1]].origin;
        if (left.reach + ROUNDING >= through_left && right.reach + ROUNDING >= through_right)
            || lateness > distance(left.xy, right.xy) + ROUNDING
        {
            return;
        }
        self.visits[sides[0]].through =
            [left.reach.min(through_left), right.reach.min(through_right)];
        let mut reaches = [left.reach, right.reach, 0.0];
        for (gap, hand) in exits {
            let funnel = self.funnels.advance(label.funnel, hand, strands.apex(side));
            reaches[2] = self.funnels.node(funnel.tips[hand]).reach;
            if !strands.is_closed(gap) {
                self.enqueue(Label { gap, funnel, ..label });
            }
        }
        for (side, reach) in sides.into_iter().zip(reaches) {
            self.visits[side].origin = self.visits[side].origin.min(reach);
        }
    }

    /// The crossings of a way. Where it meets itself in a face, the loop is cut out, which makes
    /// it simple whatever rounding did to the search.
    fn sides(&self, strands: &NormalCoordinates, pair: usize, last: u32) -> Vec<Side> {
        let entry = |step: u32| self.trail.get(step as usize);
        let backwards = std::iter::successors(entry(last), |&&(_, before)| entry(before));
        let gaps: Vec<Slot> = backwards.map(|&(gap, _)| gap).collect();
        let mut latest = FxHashMap::default();
        for (at, gap) in gaps.iter().enumerate().filter(|(_, gap)| strands.is_fork(**gap)) {
            latest.entry(face(gap.side)).or_insert(at);
        }
        let start = gaps.last().and_then(|gap| latest.get(&face(strands.twin(gap.side))));
        let (mut sides, mut left) =
            (Vec::with_capacity(gaps.len()), start.copied().unwrap_or(gaps.len()));
        while let Some(&gap) = gaps[..left].last() {
            sides.push(gap.side);
            left = if strands.is_fork(gap) { latest[&face(gap.side)] } else { left - 1 };
        }
        strands.trim(&mut sides, self.pairs.ends[pair]);
        sides
    }
}
