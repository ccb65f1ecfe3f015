//! Chooses the limits on crossings from a forecast of the tables' size, and refuses those that
//! would not fit.

use super::dissection::{self, Setting};
use super::options::SchemeOptions;
use super::program::{CrossingLimits, Rule, lone_states};
use crate::check::simplicity::MAX_R;
use crate::model::{Problem, TerminalGroup};
use crate::patch::MOST_STRANDS;
use crate::solve::count_points;
use crate::{Error, Result};
use fastrand::Rng;

/// A state with its entry and its share of the hash tables.
const BYTES_PER_STATE: f64 = 160.0;
/// With evenly spaced portals a finer grid costs nothing, so it has this many units a terminal.
const UNITS_PER_TERMINAL: usize = 256;
/// A budget suits an instance if the forecast of its states is at most this.
const SUITABLE_STATES: f64 = 8e5;
/// The forecast states of all shifts together, by default.
const STATES_IN_ALL: f64 = 1.2e7;
const LEAST_SHIFTS: u32 = 2;
const MOST_SHIFTS: u32 = 64;
/// Where seeding may follow, a shift is given up after so many steps: by default, and for an r.
const MOST_STEPS: u64 = 40_000_000;
const MOST_STEPS_FOR_R: u64 = 400_000_000;
/// Portals and crossings, by growing tables. With an r, only the crossings are read.
const LIMIT_LEVELS: [(u32, u32); 8] =
    [(1, 2), (1, 4), (2, 4), (3, 4), (3, 6), (5, 6), (7, 6), (7, 8)];
/// The states that seeded tables keep for each amount of difference, summed over the terminals.
const SEEDED_STATES: usize = 30_000;

#[derive(Clone, Copy)]
pub(super) enum Portals {
    Even(u32),
    Sparse(u32),
}

#[derive(Clone)]
pub(super) struct Plan {
    pub portals: Portals,
    /// None for seeded tables.
    pub per_curve: Option<usize>,
    pub per_portal: usize,
    /// What seeded tables keep for each amount of difference.
    pub width: usize,
    pub shifts: u32,
    /// How many shifts fit in memory at once.
    pub at_once: usize,
    pub most_steps: u64,
    pub most_states: usize,
    /// Whether the forecast of its tables is small enough for a run that did not ask for them.
    pub suits: bool,
    terminals: usize,
}

impl Plan {
    pub(super) fn seeded(terminals: &[TerminalGroup], options: &SchemeOptions) -> Self {
        let count = count_points(terminals);
        let most_states = (f64::from(options.megabytes()) * 1e6 / BYTES_PER_STATE) as usize;
        let r = (8 * count.isqrt() as u32).clamp(41, MAX_R as u32);
        let width = (SEEDED_STATES / count).clamp(1, 64);
        Self {
            portals: Portals::Sparse(options.r.unwrap_or(r)),
            per_curve: None,
            per_portal: MOST_STRANDS,
            width,
            shifts: options.shifts.unwrap_or((4000 / count as u32).clamp(2, 8)),
            at_once: (most_states / (30 * width * count)).max(1),
            most_steps: u64::MAX,
            most_states,
            suits: true,
            terminals: count,
        }
    }

    /// The largest budget that suits the instance and agrees with the options, or else the smallest
    /// that agrees with them.
    pub(super) fn full(
        problem: Problem,
        terminals: &[TerminalGroup],
        options: &SchemeOptions,
    ) -> Result<Self> {
        let base = Self::seeded(terminals, options);
        // Two crossings a cell are worth a try only with many portals.
        let is_fine = options.r.is_some() || options.portals.is_some_and(|portals| portals > 3);
        let levels = &LIMIT_LEVELS[usize::from(!is_fine)..];
        let at_level = |(portals, crossings): (u32, u32)| Self {
            portals: options
                .r
                .map_or(Portals::Even(options.portals.unwrap_or(portals)), Portals::Sparse),
            per_curve: Some(options.crossings.unwrap_or(crossings) as usize),
            per_portal: options.per_portal.map_or(MOST_STRANDS, |most| most as usize),
            ..base.clone()
        };
        let mut chosen = at_level(levels[0]);
        let mut states = chosen.forecast(problem, terminals)?;
        for larger in levels[1..].iter().copied().map(at_level) {
            if states > SUITABLE_STATES {
                break;
            }
            let more = larger.forecast(problem, terminals)?;
            if more > SUITABLE_STATES.min(base.most_states as f64) {
                break;
            }
            (chosen, states) = (larger, more);
        }
        if states > base.most_states as f64 {
            return Err(Error::limit(format!(
                "the tables of this budget would take about {:.1e} MB or more, and the limit is {} MB; \
                 lower --r, --portals or --crossings, raise --memory, or give --seeding always",
                states * BYTES_PER_STATE / 1e6,
                options.megabytes()
            )));
        }
        let shifts = ((STATES_IN_ALL / states) as u32).clamp(LEAST_SHIFTS, MOST_SHIFTS);
        Ok(Self {
            suits: states <= SUITABLE_STATES,
            shifts: options.shifts.unwrap_or(shifts),
            at_once: (base.most_states as f64 / states).max(1.0) as usize,
            most_steps: match options.may_seed() {
                true if options.r.is_some() => MOST_STEPS_FOR_R,
                true => MOST_STEPS,
                false => u64::MAX,
            },
            ..chosen
        })
    }

    /// The states that the tables of one shift will hold. Those of one curve are counted. Those of
    /// two depend on how much the bounds leave out, and are estimated from measured runs.
    fn forecast(&self, problem: Problem, terminals: &[TerminalGroup]) -> Result<f64> {
        // Each pair of portals on the two boundaries of a leaf is a state, and such a count needs
        // no tree. Under the paper's rule, over r⁴/4 portals are allowed for a single crossing.
        let portals = match self.portals {
            Portals::Even(portals) => f64::from(portals),
            Portals::Sparse(r) => f64::from(r).powi(4) / 4.0,
        };
        let least = portals * portals * self.terminals as f64;
        if least > self.most_states as f64 {
            return Ok(least);
        }
        let settings = self.settings(problem, terminals, &mut Rng::with_seed(0))?;
        let (mut alone, mut pairs) = (0.0, 0.0f64);
        for setting in settings {
            let (states, guess) = (lone_states(&setting.tree, &setting.limits), setting.guesses[0]);
            let tables = setting.tree.nodes.len() as f64;
            if guess.curves() == 1 {
                alone = f64::max(alone, states * if guess.fences { 2.0 } else { 1.0 });
            } else {
                alone += states * if guess.fences { 6.0 } else { 2.0 };
                pairs = pairs.max(2.0 * states * (states / tables).sqrt());
            }
        }
        Ok(alone + pairs)
    }

    pub(super) fn settings(
        &self,
        problem: Problem,
        terminals: &[TerminalGroup],
        rng: &mut Rng,
    ) -> Result<Vec<Setting>> {
        dissection::settings(problem, terminals, self.units(), |grid| self.limits(grid), rng)
    }

    pub(super) fn r(&self) -> Option<u32> {
        if let Portals::Sparse(r) = self.portals { Some(r) } else { None }
    }

    /// The paper's L is about n/ε, and its r is 1/ε.
    pub(super) fn units(&self) -> usize {
        let is_seeded = self.per_curve.is_none();
        let r = self.r().map_or(UNITS_PER_TERMINAL, |r| r as usize);
        self.terminals * if is_seeded { r.max(UNITS_PER_TERMINAL) } else { r }
    }

    pub(super) fn limits(&self, grid: i64) -> CrossingLimits {
        let rule = match self.portals {
            Portals::Even(portals) => Rule::Even { portals },
            Portals::Sparse(r) => Rule::Sparse { r, fine: r * grid.ilog2() },
        };
        CrossingLimits {
            rule,
            per_portal: self.per_portal,
            per_curve: self.per_curve.unwrap_or(usize::MAX),
        }
    }
}
