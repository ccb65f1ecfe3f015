//! Gives every edge its multipliers, shortest first, and sums what the edges take off the bound.
//!
//! Soundness rests on two steps alone: no side gets less than its
//! triangles need, and each edge pays for its cheapest state. What `derive` proposes is part of the
//! format, but any proposal would give a bound.

use super::cells::Cells;
use super::prices::{Bearing, EdgePrice, MAX_WEIGHT, Prices, padded};
use super::tables::{EdgeState, SLOTS};
use crate::check::Checked;
use crate::check::bound::setting::Case;
use crate::check::bound::{flaw, not_negative};
use crate::model::bound::ListedEdge;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// A number for each slot.
pub(crate) type Slots = [i64; SLOTS];
/// The need of a slot with no triangle: below every other, and far from overflow.
const NO_NEED: i64 = -(1 << 61);
/// The steps that a triangle is charged, beside one for each cut that it meets.
const TRIANGLE_WORK: u64 = 20;
const FETCHED_EDGES: usize = 64;

/// All that a longer edge's triangle has to know of a side, in one line of the processor's cache.
#[repr(align(64))]
struct Side {
    multipliers: Slots,
    /// Of the edge, from the tail and from the head of this side.
    bearings: [Bearing; 2],
    /// The place of the edge in the proof, if it is listed with flip cuts.
    flips: u32,
    head: u32,
}

/// The least multipliers of a side that leave no triangle filed there a negative reduced cost.
#[derive(Clone, Copy)]
struct Needs {
    all: Slots,
    /// The same without the triangles that are obtuse at the apex.
    acute: Slots,
}

/// The multipliers of an edge: for each side, and for the sum of each slot's flip cuts.
#[derive(Default)]
pub(crate) struct Multipliers {
    pub sides: [Slots; 2],
    pub flips: Slots,
}

pub(crate) struct Completion<'a> {
    cells: &'a Cells<'a>,
    prices: &'a Prices<'a>,
    edges: &'a [ListedEdge],
    /// The place in the proof of each listed edge, by its number.
    listed: FxHashMap<usize, usize>,
    sides: Vec<Side>,
    /// The sum of the negative reduced costs so far.
    pub loss: i128,
}

impl<'a> Completion<'a> {
    pub(crate) fn new(
        cells: &'a Cells<'a>,
        prices: &'a Prices<'a>,
        edges: &'a [ListedEdge],
    ) -> Checked<Self> {
        let mut listed = FxHashMap::default();
        for (place, ListedEdge { ends, sides, flips }) in edges.iter().enumerate() {
            let is_edge = ends[0] < ends[1] && ends[1] < cells.plane.len();
            if !is_edge || listed.insert(cells.side(ends[0], ends[1]) / 2, place).is_some() {
                return Err(flaw(format!("{ends:?} is listed twice, or is no edge of the core")));
            }
            let slots = prices.tables.slots(*ends).len();
            if sides.iter().any(|side| side.len() != slots) || flips.iter().any(|it| it.0 >= slots)
            {
                return Err(flaw(format!("the edge {ends:?} has {slots} slots")));
            }
            flips.iter().try_for_each(|flip| not_negative(flip.2))?;
        }
        let sides = Vec::with_capacity(2 * cells.pairs.len());
        Ok(Self { cells, prices, edges, listed, sides, loss: 0 })
    }

    /// The number of edges that have their multipliers.
    pub(super) fn done(&self) -> usize {
        self.sides.len() / 2
    }

    /// Completes the next edge, and returns the steps taken.
    pub(crate) fn advance(&mut self) -> Checked<u64> {
        let (number, mut work) = (self.done(), 0);
        if number.is_multiple_of(FETCHED_EDGES) {
            self.fetch(number..self.cells.pairs.len().min(number + FETCHED_EDGES));
        }
        let (Multipliers { sides, .. }, bearings, least) = self.complete(number, &mut work);
        self.loss += i128::from(least.min(0));
        let place = self.listed.get(&number).filter(|&&at| !self.edges[at].flips.is_empty());
        let flips = place.map_or(u32::MAX, |&at| at as u32);
        let ([low, high], [up, down]) = (self.cells.pairs[number].ends(), bearings);
        self.sides.extend([
            Side { multipliers: sides[0], bearings: [up, down], flips, head: high as u32 },
            Side { multipliers: sides[1], bearings: [down, up], flips, head: low as u32 },
        ]);
        self.cells.plane.afford().map(|()| work)
    }

    /// Reads what these edges will need, so that the processor waits for all of it at once.
    fn fetch(&self, edges: Range<usize>) {
        let mut heads = 0;
        for side in 2 * edges.start..2 * edges.end {
            for &other in self.cells.filed(side).as_flattened() {
                heads ^= self.sides.get(other as usize).map_or(0, |side| side.head);
            }
        }
        std::hint::black_box(heads);
    }

    /// The multipliers of an edge, its bearings from both ends, and its least reduced cost. All
    /// shorter edges must be done.
    pub(crate) fn complete(
        &self,
        number: usize,
        work: &mut u64,
    ) -> (Multipliers, [Bearing; 2], i64) {
        let (pair, prices) = (self.cells.pairs[number], self.prices);
        let ([low, high], price) = (pair.ends(), prices.edge(pair, work));
        let states = prices.tables.edge([low, high]);
        let [up, down] = [prices.bearing(low, high), prices.bearing(high, low)];
        let listed = self.listed.get(&number).map(|&place| &self.edges[place]);
        let mut needs = [(0, [up, down]), (1, [down, up])]
            .map(|(side, bearings)| self.needs(2 * number + side, bearings, listed, &price, work));
        let mut costs = [0; MOST_STATES];
        costs.iter_mut().zip(states).for_each(|(cost, state)| *cost = price.of(state));
        let mut multipliers = Multipliers::default();
        if let Some(edge) = listed {
            multipliers.sides = [padded(&edge.sides[0]), padded(&edge.sides[1])];
            edge.flips.iter().for_each(|&(slot, _, value)| multipliers.flips[slot] += value);
        } else {
            multipliers = derive(states, &costs, &needs);
            for (slot, &flip) in multipliers.flips.iter().enumerate() {
                for Needs { all, acute } in &mut needs {
                    all[slot] = acute[slot].max(all[slot] - flip);
                }
            }
        }
        for (side, needs) in multipliers.sides.iter_mut().zip(needs) {
            (0..SLOTS).for_each(|slot| side[slot] = side[slot].max(needs.all[slot]));
        }
        let reduced = states.iter().zip(costs).map(|(state, cost)| cost - multipliers.on(state));
        let least = reduced.min().unwrap_or(0);
        (multipliers, [up, down], least)
    }

    fn needs(
        &self,
        side: usize,
        [from_tail, from_head]: [Bearing; 2],
        listed: Option<&ListedEdge>,
        price: &EdgePrice,
        work: &mut u64,
    ) -> Needs {
        let mut needs = Needs { all: [NO_NEED; SLOTS], acute: [NO_NEED; SLOTS] };
        let [a, b] = self.cells.ends(side);
        for others in self.cells.filed(side) {
            let [next, last] = others.map(|side| &self.sides[side as usize]);
            let c = next.head as usize;
            let bearings = [
                [from_tail, last.bearings[1]],
                [next.bearings[0], from_head],
                [last.bearings[0], next.bearings[1]],
            ];
            let price = self.prices.face([a, b, c], bearings, price, work);
            let mut sides = [[0; SLOTS], next.multipliers, last.multipliers];
            let flips = |side: &Side| self.edges.get(side.flips as usize);
            self.relieve(&mut sides[0], listed, [a, b, c], work);
            self.relieve(&mut sides[1], flips(next), [b, c, a], work);
            self.relieve(&mut sides[2], flips(last), [c, a, b], work);
            let is_acute = !self.cells.plane.is_obtuse(c, a, b);
            for state in self.prices.tables.face([a, b, c]) {
                let [own, next, last] = state.slots.map(usize::from);
                let need = -(price.of(state) + sides[0][own] + sides[1][next] + sides[2][last]);
                needs.all[own] = needs.all[own].max(need);
                needs.acute[own] = needs.acute[own].max(if is_acute { need } else { NO_NEED });
            }
            *work += TRIANGLE_WORK;
        }
        needs
    }

    /// Adds the multipliers of a listed edge's flip cuts that count this triangle.
    #[inline]
    fn relieve(
        &self,
        slots: &mut Slots,
        edge: Option<&ListedEdge>,
        [tail, head, apex]: [usize; 3],
        work: &mut u64,
    ) {
        let Some(ListedEdge { flips, .. }) = edge else { return };
        let cotangent = self.cells.plane.cotangent_above(apex, tail, head);
        for &(slot, threshold, multiplier) in flips {
            slots[slot] += multiplier * i64::from(counts(cotangent, tail > head, threshold));
        }
        *work += 10 + flips.len() as u64;
    }

    /// The bound on a case, once every edge is done.
    pub(crate) fn bound(&self, case: Case) -> i128 {
        self.prices.base(case) + self.loss + self.cells_at_infinity(case)
    }

    /// These cells are fixed by a layer at each corner of the hull, so the cheapest choice is a
    /// shortest cycle.
    fn cells_at_infinity(&self, case: Case) -> i128 {
        const NONE: i128 = 1 << 100;
        let (plane, tables) = (&self.cells.plane, self.prices.tables);
        // From each layer of the first corner to each layer of the present one.
        let mut paths =
            [0, 1, 2, 3].map(|first| [0, 1, 2, 3].map(|to| NONE * i128::from(to != first)));
        for [before, from, to] in (0..plane.hull.len()).map(|place| plane.around(place)) {
            let costs = self.prices.edge_to_infinity(from, [before, to]);
            let (side, mut longer) = (&self.sides[self.cells.side(to, from)], [[NONE; 4]; 4]);
            for (slot, [here, there]) in tables.directed_slots(from, to) {
                if tables.layers(from).regions[here] == case.outside {
                    let cost = i128::from(costs[here] + side.multipliers[slot]);
                    for (longer, paths) in longer.iter_mut().zip(paths) {
                        longer[there] = longer[there].min(paths[here] + cost);
                    }
                }
            }
            paths = longer;
        }
        (0..4).map(|layer| paths[layer][layer]).fold(NONE, Ord::min)
    }
}

/// Whether a flip cut counts a triangle, given the bound on its apex's cotangent.
#[inline]
pub(crate) fn counts(cotangent: i64, is_right: bool, threshold: i32) -> bool {
    cotangent <= if is_right { -i64::from(threshold) } else { threshold.into() }
}

/// No edge has more states.
pub(crate) const MOST_STATES: usize = 64;

impl Multipliers {
    /// What they take off the reduced cost of a state.
    #[inline]
    fn on(&self, state: &EdgeState) -> i64 {
        let [left, right] = state.slots.map(usize::from);
        let flips = self.flips[left] + if state.strands > 0 { self.flips[right] } else { 0 };
        self.sides[0][left] + self.sides[1][right] + flips
    }
}

/// The multipliers that are proposed for an unlisted edge.
fn derive(states: &[EdgeState], costs: &[i64], [left, right]: &[Needs; 2]) -> Multipliers {
    let is_bare = [left, right].map(|needs| needs.all[0] == NO_NEED);
    let start = |needs: &Needs| needs.all.map(|need| if need == NO_NEED { 0 } else { need });
    let mut needed = Multipliers { sides: [start(left), start(right)], flips: [0; SLOTS] };
    if is_bare == [false; 2] {
        for (state, cost) in states.iter().zip(costs).filter(|pair| pair.0.strands == 0) {
            let slot = usize::from(state.slots[0]);
            let spare = |needs: &Needs| needs.all[slot] - needs.acute[slot];
            let excess = left.all[slot] + right.all[slot] - cost;
            let flip = excess.min(spare(left)).min(spare(right)).clamp(0, MAX_WEIGHT);
            needed.flips[slot] = flip;
            needed.sides.iter_mut().for_each(|side| side[slot] -= flip);
        }
    }
    let mut slacks = [[-NO_NEED; SLOTS]; 2];
    for (state, cost) in states.iter().zip(costs) {
        let slack = cost - needed.on(state);
        for (slacks, slot) in slacks.iter_mut().zip(state.slots.map(usize::from)) {
            slacks[slot] = slacks[slot].min(slack);
        }
    }
    let shortfall = slacks[0].into_iter().fold(0, Ord::min);
    for side in 0..2 {
        for (multiplier, slack) in needed.sides[side].iter_mut().zip(slacks[side]) {
            let share = match (is_bare[side], is_bare[1 - side]) {
                (false, false) => (slack - shortfall) / 2,
                (true, false) => slack,
                (true, true) => slack.div_euclid(2),
                (false, true) => 0,
            };
            *multiplier = (*multiplier + share).clamp(-MAX_WEIGHT, MAX_WEIGHT);
        }
    }
    needed
}
