//! The state of a proof, and which method gets the next work.

use super::budget::Budget;
use super::core::Core;
use super::program::{Branching, raise_least};
use super::tree::{CHECK_WORK, Trees};
use crate::check::bound::setting::{Case, Setting};
use crate::model::bound::{CaseProof, CurveProof};
use std::time::Duration;

/// The most terminals of a core.
pub(super) const LARGEST_CORE: usize = 200;
/// A program is worth starting with this much work for each cubed terminal.
const PROGRAM_WORK: f64 = 5000.0;
/// The steps of the first ascent. Each later one has four times as many.
const FIRST_STEPS: usize = 600;
/// The steps that are tried before those, if the goal is loose.
const QUICK_STEPS: usize = 40;

/// The length of the solution, and the bound that is enough, in units.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub length: f64,
    pub bound: f64,
}

impl Goal {
    pub(super) fn new(length: f64, gap: f64) -> Self {
        // The margin covers the rounding of the claim.
        Self { length, bound: length / (1.0 + gap) * (1.0 + 1e-10) }
    }
}

/// What is known of one case.
struct Standing {
    case: Case,
    /// The bound from hulls and trees.
    simple: i128,
    /// The best bound from an earlier core.
    kept: Option<(i128, CaseProof)>,
    branching: Option<Branching>,
}

impl Standing {
    fn bound(&self) -> i128 {
        let kept = self.kept.as_ref().map_or(0, |kept| kept.0);
        self.simple.max(kept).max(self.branching.as_ref().map_or(0, Branching::bound))
    }

    fn end_branching(&mut self, setting: &Setting) {
        let Some(branching) = self.branching.take() else { return };
        if branching.bound() > self.bound() {
            self.kept = Some((branching.bound(), branching.into_proof(setting)));
        }
    }
}

pub(super) struct Prover<'a> {
    setting: &'a Setting<'a>,
    pub budget: Budget,
    whole_work: f64,
    standings: Vec<Standing>,
    trees: Option<Trees>,
    core: Option<Core>,
    rounds: u32,
}

impl<'a> Prover<'a> {
    pub(super) fn new(setting: &'a Setting<'a>, mut budget: Budget) -> Self {
        // The checker needs its time too: a share for the programs, and the trees.
        let trees = Duration::from_nanos((CHECK_WORK * setting.terminals.len() as f64) as u64);
        let reserve = budget.clock.remaining().map(|left| left / 10 + trees.min(left / 3));
        budget.clock = budget.clock.ending_earlier(reserve.unwrap_or_default());
        let standing = |case| {
            let simple = setting.curve_by_curve(case, [0; 3]);
            Standing { case, simple, kept: None, branching: None }
        };
        let (standings, whole_work) =
            (setting.cases().into_iter().map(standing).collect(), budget.left());
        Self { setting, budget, whole_work, standings, trees: None, core: None, rounds: 0 }
    }

    pub(super) fn bound(&self) -> i128 {
        self.standings.iter().map(Standing::bound).min().unwrap_or(0)
    }

    pub(super) fn is_done(&self, goal: Goal) -> bool {
        self.bound() as f64 >= goal.bound || self.budget.is_spent()
    }

    /// Whether a program is at work.
    pub(super) fn is_branching(&self) -> bool {
        self.standings.iter().any(|at| at.branching.as_ref().is_some_and(Branching::can_rise))
    }

    /// Raises the bound towards the goal, with about so much work.
    pub(super) fn advance(&mut self, goal: Goal, work: f64) {
        let work = work.min(self.budget.left());
        let floor = self.budget.left() - work;
        self.report(goal);
        if !self.is_done(goal) && !self.is_branching() {
            self.raise_trees(goal, work);
        }
        if !self.is_done(goal) {
            self.choose_core(goal, self.budget.left() - floor);
        }
        while !self.is_done(goal) && self.budget.left() > floor {
            self.report(goal);
            let open = self.standings.iter_mut().filter(|at| (at.bound() as f64) < goal.bound);
            let open = open.filter_map(|at| Some((at.bound(), at.branching.as_mut()?)));
            if !raise_least(open.collect(), goal.bound, &mut self.budget) {
                break;
            }
        }
        self.rounds += 1;
        self.report(goal);
    }

    fn report(&self, goal: Goal) {
        let gap = 100.0 * (goal.length / self.bound().max(1) as f64 - 1.0);
        let done = 1.0 - self.budget.left() / self.whole_work.max(1.0);
        self.budget.clock.report(&format!("proving, within {gap:.3}%"), done, None);
    }

    fn raise_trees(&mut self, goal: Goal, work: f64) {
        let setting = self.setting;
        // Fences are often held by a few terminals, so their cores need a part of the work.
        let work = if setting.tours { work } else { work * 0.7 };
        let floor = self.budget.left() - work;
        let mut trees =
            self.trees.take().unwrap_or_else(|| Trees::new(setting, work, &mut self.budget));
        let is_loose = self.rounds == 0 && goal.length > 1.01 * goal.bound;
        for steps in
            [0, if is_loose { QUICK_STEPS } else { 0 }, FIRST_STEPS << (2 * self.rounds.min(3))]
        {
            if !self.is_done(goal) {
                trees.raise(steps, (self.budget.left() - floor).max(0.0), &mut self.budget);
            }
            for standing in &mut self.standings {
                standing.simple = setting.curve_by_curve(standing.case, trees.bounds());
            }
        }
        self.trees = Some(trees);
    }

    /// Makes or enlarges the core, and starts the programs of the cases that need it.
    fn choose_core(&mut self, goal: Goal, work: f64) {
        let (setting, bound) = (self.setting, self.bound() as f64);
        let is_open = |standing: &&mut Standing| (standing.bound() as f64) < goal.bound;
        let cases = self.standings.len().min(3) as f64;
        let affordable = self.budget.left() / (PROGRAM_WORK * cases);
        let most = (1..=LARGEST_CORE).take_while(|&size| size.pow(3) as f64 <= affordable).count();
        let mut is_new = self.core.is_none();
        let is_solved = |at: &Standing| at.branching.as_ref().is_some_and(|it| !it.can_rise());
        let is_short =
            self.standings.iter().any(|at| is_solved(at) && (at.bound() as f64) < goal.bound);
        let core = self.core.get_or_insert_with(|| Core::new(setting, most));
        // A tree through many more stops than a core has is the better bound.
        let hulls = self.standings.iter().map(|at| setting.curve_by_curve(at.case, [0; 3])).min();
        let stops = self.trees.as_ref().map_or(0, Trees::stops);
        if stops > 4 * most && bound > 2.0 * hulls.unwrap_or(0) as f64 {
            return;
        }
        if is_short {
            core.doubt();
        }
        let aim = goal.length - (goal.length - goal.bound) / f64::from(2 + self.rounds);
        is_new |= core.grow(setting, aim, most, work * 0.4, &mut self.budget);
        if is_new && core.length > bound && !self.budget.is_spent() {
            for standing in self.standings.iter_mut().filter(is_open) {
                standing.end_branching(setting);
                standing.branching =
                    Branching::new(setting, standing.case, &core.members, goal.length);
                self.budget.spend(standing.branching.as_ref().map_or(0.0, Branching::setup_work));
                if self.budget.is_spent() {
                    break;
                }
            }
        }
    }

    /// The bound, and its proof without the parts that it does not need.
    pub(super) fn finish(mut self, unit_exponent: i16) -> (i128, CurveProof) {
        let (setting, bound) = (self.setting, self.bound());
        let (mut cases, mut needs_trees) = (Vec::new(), false);
        for standing in &mut self.standings {
            standing.end_branching(setting);
            if standing.simple < bound {
                cases.extend(standing.kept.take().map(|kept| kept.1));
            } else if setting.curve_by_curve(standing.case, [0; 3]) < bound {
                needs_trees = true;
            }
        }
        let trees =
            self.trees.filter(|_| needs_trees).map_or_else(Vec::new, |trees| trees.proofs(setting));
        (bound, CurveProof { unit_exponent, trees, cases })
    }
}
