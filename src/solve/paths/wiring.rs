//! A path for some of the pairs, with undo.

use super::funnel::Funnels;
use super::normal::{NormalCoordinates, Side, Slot};
use super::pairs::Pairs;
use std::sync::Arc;

/// Two lengths this close are equal but for rounding, which a heavy weight must not magnify.
const ROUNDING: f64 = 1e-13;

/// A wiring is dense if its paths cross more sides than this on average.
const DENSE: usize = 12;

/// One path, pulled taut.
pub(super) struct Route {
    pub sides: Vec<Side>,
    /// Its first terminal, those that it touches, and its last.
    pub bends: Vec<Bend>,
    pub length: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Bend {
    pub site: u32,
    /// The index of the first crossing that it is an end of.
    pub crossing: usize,
    pub reach: f64,
}

/// The former routes of the pairs that have changed since some moment.
#[derive(Clone)]
pub(super) struct Journal {
    routes: Vec<(usize, Option<Arc<Route>>)>,
    noted: Vec<bool>,
}

impl Journal {
    pub(super) fn new(pairs: usize) -> Self {
        Self { routes: Vec::new(), noted: vec![false; pairs] }
    }

    fn note(&mut self, pair: usize, route: Option<Arc<Route>>) {
        if !std::mem::replace(&mut self.noted[pair], true) {
            self.routes.push((pair, route));
        }
    }

    fn drain(&mut self) -> impl Iterator<Item = (usize, Option<Arc<Route>>)> {
        self.routes.drain(..).inspect(|(pair, _)| self.noted[*pair] = false)
    }

    pub(super) fn clear(&mut self) {
        self.drain().for_each(drop);
    }
}

#[derive(Clone)]
pub(super) struct Wiring<'a> {
    pub pairs: &'a Pairs,
    pub strands: NormalCoordinates,
    pub routes: Vec<Option<Arc<Route>>>,
    /// The number of paths, and of all their crossings.
    laid: usize,
    pub size: usize,
    /// A count of elementary steps, which stands in for time where runs have to be reproducible.
    pub work: u64,
    journal: Journal,
    funnels: Funnels<'a>,
}

/// The difference of two lengths, without the noise of rounding.
pub(super) fn change(old: f64, new: f64) -> f64 {
    if (new - old).abs() > ROUNDING * old.max(new) { new - old } else { 0.0 }
}

impl<'a> Wiring<'a> {
    pub(super) fn new(pairs: &'a Pairs, strands: NormalCoordinates) -> Self {
        let (routes, journal) = (vec![None; pairs.count()], Journal::new(pairs.count()));
        Self {
            pairs,
            strands,
            routes,
            laid: 0,
            size: 0,
            work: 0,
            journal,
            funnels: Funnels::new(pairs),
        }
    }

    /// Gives a pair the path that crosses these sides. It has to miss all other paths.
    pub(super) fn lay(&mut self, pair: usize, sides: Vec<Side>) {
        let end = *self.funnels.taut(&self.strands, self.pairs.ends[pair], &sides);
        let last = sides.len().saturating_sub(1);
        let mut bends = vec![Bend { site: end.site, crossing: last, reach: end.reach }];
        let mut at = end.parent;
        while let Some(node) = self.funnels.nodes.get(at as usize) {
            bends.push(Bend {
                site: node.site,
                crossing: at.saturating_sub(2) as usize,
                reach: node.reach,
            });
            at = node.parent;
        }
        bends.reverse();
        self.work += 10 + sides.len() as u64;
        self.replace(pair, Some(Arc::new(Route { sides, bends, length: end.reach })));
    }

    pub(super) fn rip_up(&mut self, pair: usize) {
        self.replace(pair, None);
    }

    fn replace(&mut self, pair: usize, route: Option<Arc<Route>>) {
        let old = self.take(pair);
        self.journal.note(pair, old);
        self.put(pair, route);
    }

    fn take(&mut self, pair: usize) -> Option<Arc<Route>> {
        let route = self.routes[pair].take()?;
        self.strands.set_path(self.pairs.ends[pair], &route.sides, false);
        (self.laid, self.size) = (self.laid - 1, self.size - route.sides.len());
        Some(route)
    }

    fn put(&mut self, pair: usize, route: Option<Arc<Route>>) {
        if let Some(route) = &route {
            self.strands.set_path(self.pairs.ends[pair], &route.sides, true);
            (self.laid, self.size) = (self.laid + 1, self.size + route.sides.len());
        }
        self.routes[pair] = route;
    }

    /// A pair without a path counts as straight.
    fn length_of(&self, pair: usize, route: &Option<Arc<Route>>) -> f64 {
        route.as_ref().map_or_else(|| self.pairs.straight(pair), |route| route.length)
    }

    pub(super) fn length(&self) -> f64 {
        let weighted = |(pair, route)| self.pairs.weights[pair] * self.length_of(pair, route);
        self.routes.iter().enumerate().map(weighted).sum()
    }

    /// Compares pair by pair, so that the light ones count where the heavy ones agree.
    pub(super) fn is_shorter_than(&self, other: &Self) -> bool {
        let weighted = |pair: usize| {
            let lengths = [other, self].map(|wiring| wiring.length_of(pair, &wiring.routes[pair]));
            self.pairs.weights[pair] * change(lengths[0], lengths[1])
        };
        (0..self.routes.len()).map(weighted).sum::<f64>() < 0.0
    }

    pub(super) fn is_dense(&self) -> bool {
        self.size > DENSE * self.laid
    }

    /// How much the weighted length has grown since the last commit.
    pub(super) fn growth(&self) -> f64 {
        self.growth_since(&self.journal)
    }

    pub(super) fn growth_since(&self, journal: &Journal) -> f64 {
        let weighted = |(pair, old): &(usize, _)| {
            let lengths = [old, &self.routes[*pair]].map(|route| self.length_of(*pair, route));
            self.pairs.weights[*pair] * change(lengths[0], lengths[1])
        };
        journal.routes.iter().map(weighted).sum()
    }

    /// Accepts the changes. An older journal, if there is one, can still undo them.
    pub(super) fn commit(&mut self, older: Option<&mut Journal>) {
        match older {
            Some(older) => self.journal.drain().for_each(|(pair, route)| older.note(pair, route)),
            None => self.journal.clear(),
        }
    }

    pub(super) fn roll_back(&mut self) {
        let mut journal = std::mem::replace(&mut self.journal, Journal::new(0));
        self.restore(&mut journal);
        self.journal = journal;
    }

    /// Goes back to where the journal began. There must be no other change to commit.
    pub(super) fn restore(&mut self, journal: &mut Journal) {
        journal.routes.iter().for_each(|&(pair, _)| drop(self.take(pair)));
        journal.drain().for_each(|(pair, route)| self.put(pair, route));
    }

    /// The pair that a strand belongs to, its route, and which of its crossings the strand is.
    pub(super) fn identify(&self, mut strand: Slot) -> Option<(usize, &Route, usize)> {
        let mut steps = 0;
        while let Some(onward) = self.strands.follow(strand) {
            (strand, steps) = (onward, steps + 1);
        }
        let end = self.strands.apex(strand.side);
        let pair = self.pairs.owner(end);
        let route = self.routes[pair].as_deref()?;
        let backwards = end == self.pairs.ends[pair][0];
        Some((pair, route, if backwards { steps } else { route.sides.len() - 1 - steps }))
    }

    /// Moves the innermost strands of a spoke over its origin, a terminal without a path.
    pub(super) fn lift(&mut self, spoke: Side, strands: u32) {
        for _ in 0..strands {
            let innermost =
                (self.strands.count(spoke) > 0).then_some(Slot { side: spoke, rank: 0 });
            let Some((pair, route, at)) = innermost.and_then(|it| self.identify(it)) else {
                return;
            };
            let mut sides = Vec::with_capacity(route.sides.len() + 8);
            let (site, ends) = (self.strands.origin(spoke), self.pairs.ends[pair]);
            lifted(&self.strands, ends, &route.sides, at, site, &mut sides);
            self.lay(pair, sides);
        }
    }
}

/// The way between two sites that passes `site` on the other hand than `sides[at]` does.
pub(super) fn lifted(
    strands: &NormalCoordinates,
    ends: [u32; 2],
    sides: &[Side],
    at: usize,
    site: u32,
    out: &mut Vec<Side>,
) {
    out.clear();
    out.extend(&sides[..at]);
    strands.append_other_way(out, sides[at], site);
    sides[at + 1..].iter().for_each(|&side| strands.append(out, side));
    strands.trim(out, ends);
}
