//! The states of a leaf and their lengths. Each path is a straight chord, or is bent at the site.

use super::meter::{Halt, Meter};
use super::problem::Program;
use super::state::{Mark, State};
use super::tree::{Kind, Site};
use crate::planar::floats::{Xy, determinant, distance};

/// How a chord lies to the site of its leaf.
#[derive(Clone, Copy, Default)]
pub(crate) struct Detour {
    /// Whether the site is on the side of the marks between the chord's two.
    pub holds_site: bool,
    /// What bending the chord at the site adds.
    pub extra: f64,
}

impl Detour {
    pub(crate) fn new([a, b]: [Xy; 2], site: Xy) -> Self {
        let extra = distance(a, site) + distance(site, b) - distance(a, b);
        Self { holds_site: determinant(a, b, site) < 0.0, extra: extra.max(0.0) }
    }
}

impl Program<'_> {
    /// The gap between marks to which the site is best brought, by bending every chord between
    /// the two, and what that adds. `detours` has the chord of each mark.
    pub(crate) fn cheapest_gap(
        &self,
        state: &State,
        site: Site,
        detours: &[Detour],
    ) -> Option<(usize, f64)> {
        let wanted = self.guess.curves_of[site.color];
        let chords = || state.marks.iter().zip(detours);
        let holding = chords().filter(|(mark, detour)| mark.opens() && detour.holds_site);
        let mut cost: f64 = holding.map(|(_, detour)| detour.extra).sum();
        let mut best: Option<(usize, f64)> = None;
        let mut pinned = false;
        for (gap, label) in state.labels().enumerate() {
            let next = state.marks.get(gap).zip(detours.get(gap));
            // A tour's own chord is bent if the gap is on its far side.
            let is_own = next.is_some_and(|(mark, _)| 1 << mark.curve() == wanted);
            let nears = next.is_some_and(|(mark, detour)| mark.opens() == detour.holds_site);
            let serves = if self.guess.fences {
                label ^ state.closed == wanted
            } else {
                wanted & !state.closed == 0 || pinned || (is_own && nears)
            };
            if serves && best.is_none_or(|(_, least)| cost < least) {
                best = Some((gap, cost.max(0.0)));
            }
            pinned = is_own && !nears;
            cost +=
                next.map_or(0.0, |(_, detour)| if nears { -detour.extra } else { detour.extra });
        }
        best
    }

    /// The least length inside a leaf, if the state is allowed and can serve the site.
    pub(super) fn price(&self, leaf: usize, state: &State) -> Option<f64> {
        let node = &self.tree.nodes[leaf];
        let Kind::Leaf(cell, site) = node.kind else { return None };
        if !self.allows(leaf, state) {
            return None;
        }
        let portal = |mark: usize| &self.tree.portals[node.rim[state.marks[mark].place()]];
        let (mut length, mut detours) = (0.0, vec![Detour::default(); state.marks.len()]);
        for (first, last) in state.partners()?.into_iter().enumerate().filter(|(a, b)| a < b) {
            let ends = [first, last].map(|mark| portal(mark).at);
            length += distance(ends[0], ends[1]);
            let Some(site) = site else { continue };
            let mut detour = Detour::new(ends, site.cell.map(|low| low as f64 + 0.5));
            // A chord across the lower left corner has the whole rim between its marks.
            detour.holds_site |= ends == [cell.corner.map(|low| low as f64); 2]
                && portal(first).boundary.axis != portal(last).boundary.axis;
            (detours[first], detours[last]) = (detour, detour);
        }
        site.map_or(Some(length), |site| Some(length + self.cheapest_gap(state, site, &detours)?.1))
    }

    /// Shows `visit` every state of one curve that a leaf may have, and some that it may not.
    pub(super) fn each_lone_state(
        &self,
        leaf: usize,
        meter: &mut Meter,
        visit: &mut dyn FnMut(&State),
    ) -> Result<(), Halt> {
        visit(&State { closed: 1, ..State::default() });
        self.extend(leaf, &mut State::default(), 0, meter, visit)
    }

    fn extend(
        &self,
        leaf: usize,
        state: &mut State,
        open: usize,
        meter: &mut Meter,
        visit: &mut dyn FnMut(&State),
    ) -> Result<(), Halt> {
        meter.spend(1)?;
        for label in (0..=u8::from(self.guess.fences)).filter(|_| open == 0) {
            state.label = label;
            visit(state);
        }
        let (node, last) = (&self.tree.nodes[leaf], state.marks.last().copied());
        for place in last.map_or(0, Mark::place)..node.rim.len() {
            // To enter an empty leaf and leave by the same portal never shortens a solution.
            let is_idle = node.sites == [0; 3] && last == Some(Mark::new(place, 0, true));
            let may_open = state.marks.len() + open + 2 <= self.limits.per_curve;
            for (opens, allowed) in [(true, may_open), (false, open > 0 && !is_idle)] {
                state.marks.push(Mark::new(place, 0, opens));
                if allowed && self.fits_portals(leaf, state) {
                    let open = if opens { open + 1 } else { open - 1 };
                    self.extend(leaf, state, open, meter, visit)?;
                }
                state.marks.pop();
            }
        }
        Ok(())
    }
}

/// Shows `visit` every order of two curves' marks in which their chords do not cross. There is a
/// choice only within a portal. `open` has a bit for the curve of each chord that is open.
pub(super) fn interleave(
    rest: [&[Mark]; 2],
    open: u64,
    state: &mut State,
    visit: &mut dyn FnMut(&State),
) {
    let Some(place) = rest.iter().filter_map(|marks| marks.first()).map(|m| m.place()).min() else {
        return visit(state);
    };
    for curve in 0..2 {
        let Some((mark, later)) = rest[curve].split_first() else { continue };
        if mark.place() == place && (mark.opens() || open & 1 == curve as u64) {
            let mut rest = rest;
            rest[curve] = later;
            state.marks.push(Mark::new(place, curve, mark.opens()));
            interleave(
                rest,
                if mark.opens() { open << 1 | curve as u64 } else { open >> 1 },
                state,
                visit,
            );
            state.marks.pop();
        }
    }
}
