//! The optimum for a few pairs: branch and bound over all ways to lay one path after the other.

use super::funnel::{Funnel, Funnels};
use super::normal::{LEFT, NormalCoordinates, RIGHT, Side, Slot, next};
use super::pairs::Pairs;
use super::wiring::Wiring;
use crate::solve::Clock;

/// A wiring counts as shorter only by more than this share.
const TOLERANCE: f64 = 1e-9;
/// The most crossings of one path. Only a spiral round a tight cluster of terminals has more.
const MOST_CROSSINGS: usize = 400;

/// What is done with each path that is found for a pair.
#[derive(Clone, Copy)]
enum Aim {
    /// Only its length matters.
    Shortest,
    /// The later pairs are laid beside it. The earlier ones weigh `spent`, the later at least `rest`.
    Complete { spent: f64, rest: f64 },
}

/// The search for the paths of one pair.
#[derive(Clone, Copy)]
struct Quest {
    level: usize,
    aim: Aim,
}

struct Search<'a> {
    pairs: &'a Pairs,
    clock: &'a Clock,
    strands: NormalCoordinates,
    funnels: Funnels<'a>,
    /// The pairs in the order in which they are laid, and the crossings of each.
    order: Vec<usize>,
    paths: Vec<Vec<Side>>,
    degrees: Vec<usize>,
    /// What a wiring, or the path of `Aim::Shortest`, has to be shorter than.
    bound: f64,
    shortest: f64,
    best: Option<Vec<Vec<Side>>>,
    steps_left: u64,
    is_complete: bool,
}

/// Replaces a complete wiring by the shortest one found, and tells whether all were tried.
pub(super) fn optimize(
    wiring: &mut Wiring,
    empty: NormalCoordinates,
    steps: u64,
    clock: &Clock,
) -> bool {
    let pairs = wiring.pairs;
    let mut order: Vec<usize> = (0..pairs.count()).collect();
    // A light or short pair has many cheap detours, so it comes when the others have shut them off.
    let size = |pair: usize| pairs.weights[pair] * pairs.straight(pair);
    order.sort_by(|&a, &b| size(b).total_cmp(&size(a)));
    let degree = |site| pairs.terminal(site).map_or(usize::MAX, |_| empty.spokes(site).count());
    let mut search = Search {
        pairs,
        clock,
        degrees: (0..pairs.site_count() as u32).map(degree).collect(),
        strands: empty,
        funnels: Funnels::new(pairs),
        paths: vec![Vec::new(); order.len()],
        order,
        bound: wiring.length() * (1.0 - TOLERANCE),
        shortest: 0.0,
        best: None,
        steps_left: steps,
        is_complete: true,
    };
    search.complete(0, 0.0);
    if let Some(paths) = search.best {
        search.order.iter().for_each(|&pair| wiring.rip_up(pair));
        search.order.iter().zip(paths).for_each(|(&pair, sides)| wiring.lay(pair, sides));
        wiring.commit(None);
    }
    search.is_complete
}

impl Search<'_> {
    /// Tries all ways to lay the pairs from this level on.
    fn complete(&mut self, level: usize, spent: f64) {
        if level == self.order.len() {
            (self.bound, self.best) = (spent * (1.0 - TOLERANCE), Some(self.paths.clone()));
            return;
        }
        let pairs = self.pairs;
        let straight = |&pair: &usize| pairs.weights[pair] * pairs.straight(pair);
        let own = straight(&self.order[level]);
        let mut rest: f64 = self.order[level + 1..].iter().map(straight).sum();
        for later in (level + 1..self.order.len()).filter(|_| level > 0) {
            let pair = self.order[later];
            rest -= straight(&pair);
            let room = (self.bound - spent - own - rest) / pairs.weights[pair];
            let Some(length) = self.shortest_below(later, room) else { return };
            rest += pairs.weights[pair] * length;
        }
        if level + 1 < self.order.len() {
            return self.start(Quest { level, aim: Aim::Complete { spent, rest } });
        }
        let weight = pairs.weights[self.order[level]];
        if let Some(length) = self.shortest_below(level, (self.bound - spent) / weight) {
            // Just above that length, the same path is found again and recorded.
            self.bound = self.bound.min((spent + weight * length) * (1.0 + TOLERANCE));
            self.start(Quest { level, aim: Aim::Complete { spent, rest } });
        }
    }

    /// The least length of a path for the pair of this level, if it is below `most`. The bound is
    /// widened by steps, since a light pair may have room for countless detours.
    fn shortest_below(&mut self, level: usize, most: f64) -> Option<f64> {
        let mut bound = self.pairs.straight(self.order[level]).max(f64::MIN_POSITIVE);
        while bound < most && self.steps_left > 0 {
            bound = most.min(1.5 * bound);
            self.shortest = bound;
            self.start(Quest { level, aim: Aim::Shortest });
            if self.shortest < bound {
                return Some(self.shortest);
            }
        }
        None
    }

    /// What a path has to be shorter than.
    fn room(&self, quest: Quest) -> f64 {
        match quest.aim {
            Aim::Shortest => self.shortest,
            Aim::Complete { spent, rest } => {
                (self.bound - spent - rest) / self.pairs.weights[self.order[quest.level]]
            }
        }
    }

    fn arrive(&mut self, quest: Quest, length: f64) {
        match quest.aim {
            _ if length >= self.room(quest) => {}
            Aim::Shortest => self.shortest = length,
            Aim::Complete { spent, .. } => {
                self.complete(
                    quest.level + 1,
                    spent + self.pairs.weights[self.order[quest.level]] * length,
                );
            }
        }
    }

    fn start(&mut self, quest: Quest) {
        let pair = self.order[quest.level];
        let ends = self.pairs.ends[pair];
        if self.strands.edge(ends).is_some_and(|edge| self.strands.count(edge) == 0) {
            self.strands.set_path(ends, &[], true);
            self.arrive(quest, self.pairs.straight(pair));
            self.strands.set_path(ends, &[], false);
        }
        let rims: Vec<Side> = self.strands.spokes(ends[0]).map(next).collect();
        for rim in rims {
            let gap = self.strands.open_to_apex(rim).map(|gap| self.strands.turn_gap(gap));
            let Some(gap) = gap.filter(|&gap| !self.strands.is_closed(gap)) else { continue };
            let nodes = self.funnels.nodes.len();
            let funnel = self.funnels.open(ends[0], 0.0, self.strands.ends(gap.side));
            self.strands.set_stub(rim, true);
            self.cross(quest, gap, funnel, [1, 1]);
            self.strands.set_stub(rim, false);
            self.funnels.nodes.truncate(nodes);
        }
    }

    /// The path so far is among the strands, so it cannot cross itself. `fans` counts its last
    /// crossings that have the same site on the left, and on the right.
    fn cross(&mut self, quest: Quest, gap: Slot, funnel: Funnel, fans: [usize; 2]) {
        let target = self.pairs.ends[self.order[quest.level]][1];
        let ends = self.strands.ends(gap.side);
        // More than one turn round a terminal is a spiral with no way out.
        let is_trapped = (0..2).any(|hand| fans[hand] > self.degrees[ends[hand] as usize]);
        if is_trapped
            || self.funnels.least_to(funnel, self.pairs.xy(target)) >= self.room(quest)
            || !self.may_step(quest)
        {
            return;
        }
        let (site, nodes) = (self.strands.apex(gap.side), self.funnels.nodes.len());
        self.paths[quest.level].push(gap.side);
        if site == target
            && self.strands.open_to_apex(gap.side).is_some_and(|open| open.rank == gap.rank)
        {
            let end = self.funnels.advance(funnel, LEFT, site).tips[LEFT];
            self.strands.set_stub(gap.side, true);
            self.arrive(quest, self.funnels.node(end).reach);
            self.strands.set_stub(gap.side, false);
        }
        for (exit, hand) in self.strands.exits(gap).into_iter().zip([RIGHT, LEFT]) {
            let Some(exit) = exit.filter(|&exit| !self.strands.is_closed(exit)) else { continue };
            let mut onward_fans = fans.map(|fan| fan + 1);
            onward_fans[hand] = 1;
            let onward = self.funnels.advance(funnel, hand, site);
            self.strands.set_arc(gap.side, exit.side, true);
            self.cross(quest, exit, onward, onward_fans);
            self.strands.set_arc(gap.side, exit.side, false);
        }
        self.paths[quest.level].pop();
        self.funnels.nodes.truncate(nodes);
    }

    fn may_step(&mut self, quest: Quest) -> bool {
        self.steps_left = self.steps_left.saturating_sub(1);
        if self.steps_left.is_multiple_of(4096) && self.clock.expired() {
            self.steps_left = 0;
        }
        let may = self.steps_left > 0 && self.paths[quest.level].len() < MOST_CROSSINGS;
        self.is_complete &= may;
        may
    }
}
