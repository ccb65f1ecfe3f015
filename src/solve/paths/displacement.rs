//! Displacement costs: what it costs the other paths to make way for a terminal.
//!
//! A terminal without a path can get into any gap near it, by lifting the strands between over
//! itself. In a dense wiring that choice saves far more than any detour can.

use super::funnel::Funnels;
use super::normal::{NormalCoordinates, Side, Slot, face, next, previous};
use super::wiring::{Wiring, change, lifted};

/// How many bends before and after a lifted crossing are free to move in the estimate.
const FREE_BENDS: usize = 1;

/// So many strands of a spoke are lifted over its origin.
#[derive(Clone, Copy)]
pub(super) struct Lift {
    pub spoke: Side,
    pub strands: u32,
}

#[derive(Clone)]
pub(super) struct DisplacementCosts<'a> {
    /// Each spoke of the terminal, and where its entries begin; then where they all end.
    spokes: Vec<(Side, usize)>,
    /// For each spoke, the cost of lifting 0, 1, 2... strands, in lengths of the terminal's path.
    pub costs: Vec<f64>,
    funnels: Funnels<'a>,
    sides: Vec<Side>,
}

impl<'a> DisplacementCosts<'a> {
    pub(super) fn new(funnels: Funnels<'a>) -> Self {
        Self { spokes: Vec::new(), costs: Vec::new(), funnels, sides: Vec::new() }
    }

    /// Estimates the costs of a terminal that are below `most`, and returns the work done.
    pub(super) fn estimate(&mut self, wiring: &Wiring, site: u32, most: f64) -> u64 {
        let (strands, weight) = (&wiring.strands, wiring.pairs.weights[wiring.pairs.owner(site)]);
        self.spokes.clear();
        self.costs.clear();
        let mut work = 0;
        for spoke in strands.spokes(site) {
            let first = self.costs.len();
            match self.spokes.last() {
                // The strands that cut the corner between two spokes cross both.
                Some(&(last, start)) => {
                    self.costs.extend_from_within(
                        start..first.min(start + strands.arcs(last) as usize + 1),
                    );
                }
                None => self.costs.push(0.0),
            }
            self.spokes.push((spoke, first));
            let (mut sampled, mut added) = (None, 0.0);
            for rank in (self.costs.len() - first - 1) as u32..strands.count(spoke) {
                let so_far = self.costs[self.costs.len() - 1];
                if so_far >= most {
                    break;
                }
                // Deep in a bundle, neighbours cost about the same.
                if sampled.is_none_or(|last| rank > last + last / 4) {
                    added = self
                        .one_lift(wiring, Slot { side: spoke, rank }, &mut work)
                        .unwrap_or(f64::INFINITY);
                    sampled = Some(rank);
                }
                self.costs.push(so_far + added / weight);
            }
        }
        work
    }

    /// The weighted growth of a path that is lifted, if its bends further off stay.
    fn one_lift(&mut self, wiring: &Wiring, strand: Slot, work: &mut u64) -> Option<f64> {
        let (pair, route, at) = wiring.identify(strand)?;
        let (bends, site) = (&route.bends, wiring.strands.origin(strand.side));
        let before = bends.partition_point(|bend| bend.crossing <= at).min(bends.len() - 1) - 1;
        let (mut from, mut to) =
            (before.saturating_sub(FREE_BENDS), (before + 1 + FREE_BENDS).min(bends.len() - 1));
        from -= usize::from(bends[from].site == site);
        to += usize::from(bends[to].site == site);
        let (from, to) = (bends[from], bends[to]);
        let (ends, window) = ([from.site, to.site], &route.sides[from.crossing..=to.crossing]);
        lifted(&wiring.strands, ends, window, at - from.crossing, site, &mut self.sides);
        let length = self.funnels.taut(&wiring.strands, ends, &self.sides).reach;
        *work += (window.len() + route.sides.len() / 10 + 4) as u64;
        Some(wiring.pairs.weights[pair] * change(to.reach, from.reach + length))
    }

    pub(super) fn least(&self) -> f64 {
        self.costs.iter().copied().fold(f64::INFINITY, f64::min)
    }

    /// The cost of a lift, if it was estimated.
    pub(super) fn of(&self, Lift { spoke, strands }: Lift) -> Option<f64> {
        let at = self.spokes.iter().position(|&(known, _)| face(known) == face(spoke))?;
        let end = self.spokes.get(at + 1).map_or(self.costs.len(), |&(_, start)| start);
        self.costs[self.spokes[at].1..end].get(strands as usize).copied()
    }

    /// Each gap by which a path can leave the terminal's faces, with the lift that opens it.
    pub(super) fn ways_out(
        &self,
        strands: &NormalCoordinates,
    ) -> impl Iterator<Item = (Slot, Lift, f64)> {
        let rims =
            self.spokes.iter().map(|&(spoke, _)| next(spoke)).filter(|&rim| !strands.is_wall(rim));
        let gaps =
            rims.flat_map(|side| (0..=strands.count(side)).map(move |rank| Slot { side, rank }));
        gaps.filter_map(|gap| {
            self.for_gap(strands, gap).map(|(lift, cost)| (strands.turn_gap(gap), lift, cost))
        })
    }

    /// The lift after which a gap leads straight to the terminal, the apex of its face.
    pub(super) fn for_gap(&self, strands: &NormalCoordinates, gap: Slot) -> Option<(Lift, f64)> {
        let lift = match strands.exits(gap) {
            [_, Some(right)] => Lift { spoke: right.side, strands: right.rank },
            [left, None] => {
                let spoke = previous(gap.side);
                Lift { spoke, strands: strands.count(spoke) - left?.rank }
            }
        };
        Some((lift, self.of(lift)?))
    }
}
