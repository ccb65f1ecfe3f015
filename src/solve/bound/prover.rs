//! The state of a proof for one or two curves, and which method gets the next work.

use super::budget::{ProofBudget, SECOND};
use super::core::Core;
use super::program::{Branching, raise_least};
use super::proving::{Goal, Proving};
use super::sparse::{self, Certified, SparseProgram};
use super::tree::{CHECK_WORK, FIRST_STEPS, Trees};
use crate::check::bound::setting::{Case, Setting};
use crate::check::bound::sparse::plane::MAX_CORE;
use crate::model::bound::{CaseProof, CurveProof};
use crate::planar::floats::Xy;
use crate::solve::search::Guide;
use std::sync::Arc;

/// The dense program can branch, and is exact to more digits. So it takes the smallest cores, and
/// somewhat larger ones once the sparse program has stalled.
const SMALL_CORE: usize = 20;
const LARGEST_DENSE_CORE: usize = 64;
/// The dense program is worth starting with this much work for each cubed terminal.
const PROGRAM_WORK: f64 = 5000.0;
/// A core along a border, with a small share of the terminals, has wide voids. From this size on their
/// long edges make the sparse program take so many times the work of its forecast.
const LONG_BORDER: usize = 100;
const BORDER_WORK: f64 = 4.0;
/// The work on a fractional solution that is only wanted as a guide.
const SHARPENING_WORK: f64 = 5.0 * SECOND;
/// The steps that are tried before the first ascent, if the goal is loose.
const QUICK_STEPS: usize = 40;

/// What is known of one case.
struct Standing {
    case: Case,
    /// The bound from hulls and trees.
    simple: i128,
    /// The best bound from an earlier core.
    kept: Option<(i128, CaseProof)>,
    branching: Option<Branching>,
    /// The best bound from the sparse program.
    certified: Option<(i128, Arc<Certified>)>,
}

impl Standing {
    fn bound(&self) -> i128 {
        let kept = self.kept.as_ref().map_or(0, |kept| kept.0);
        let certified = self.certified.as_ref().map_or(0, |certified| certified.0);
        self.simple
            .max(kept)
            .max(certified)
            .max(self.branching.as_ref().map_or(0, Branching::bound))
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
    budget: ProofBudget,
    whole_work: f64,
    standings: Vec<Standing>,
    trees: Option<Trees>,
    /// The corners of the curves on the grid, if they are fences.
    corners: Vec<Xy>,
    core: Option<Core>,
    sparse: Option<SparseProgram<'a>>,
    /// The most work that the sparse program gets beside the budget, and what it has got.
    sparse_work: f64,
    granted: f64,
    rounds: u32,
}

impl<'a> Prover<'a> {
    /// `cases` are all those of the setting, or that of a fence round the first of two colours.
    pub(super) fn new(
        setting: &'a Setting<'a>,
        cases: Vec<Case>,
        corners: Vec<Xy>,
        mut budget: ProofBudget,
        sparse_work: f64,
    ) -> Self {
        budget.keep_time_to_check(CHECK_WORK * setting.terminals.len() as f64);
        let standing = |case| {
            let simple = setting.curve_by_curve(case, &[]);
            Standing { case, simple, kept: None, branching: None, certified: None }
        };
        Self {
            setting,
            whole_work: budget.left(),
            sparse_work: if budget.clock.deadline.is_some() { 0.0 } else { sparse_work },
            budget,
            standings: cases.into_iter().map(standing).collect(),
            trees: None,
            corners,
            core: None,
            sparse: None,
            granted: 0.0,
            rounds: 0,
        }
    }

    fn forecast(&self, core: usize) -> [f64; 2] {
        sparse::forecast(self.setting.tours, self.setting.colors.len(), core)
    }

    fn sparse_can_rise(&self, goal: Goal) -> bool {
        self.sparse.as_ref().is_some_and(|it| it.can_rise(bounds(&self.standings), goal.bound))
    }

    /// Goes on with the present program, for about so much work.
    fn go_on(&mut self, goal: Goal, work: f64) {
        let end = self.spent() + work;
        while !self.is_done(goal) && self.spent() < end && self.raise_program(goal) {
            self.report(goal);
        }
    }

    pub(super) fn spent(&self) -> f64 {
        self.whole_work + self.granted - self.budget.left()
    }

    /// Works a while on the program of the core. Returns false if the bound cannot be raised.
    fn raise_program(&mut self, goal: Goal) -> bool {
        let can_rise = self.sparse_can_rise(goal);
        let Some(sparse) = &mut self.sparse else {
            let open = self.standings.iter_mut().filter(|at| (at.bound() as f64) < goal.bound);
            let open = open.filter_map(|at| Some((at.bound(), at.branching.as_mut()?)));
            return raise_least(open.collect(), goal.bound, &mut self.budget);
        };
        if can_rise {
            for proof in sparse.raise(bounds(&self.standings), goal.bound, &mut self.budget) {
                for standing in &mut self.standings {
                    let own = proof.bounds.iter().find(|pair| pair.0 == standing.case);
                    if let Some(&(_, bound)) = own.filter(|pair| pair.1 > standing.bound()) {
                        standing.certified = Some((bound, proof.clone()));
                    }
                }
            }
        }
        can_rise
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
                standing.simple = setting.curve_by_curve(standing.case, &trees.bounds(setting));
            }
        }
        self.trees = Some(trees);
    }

    /// The most terminals of a core that the work allows, for the dense and the sparse program.
    fn affordable(&self) -> [usize; 2] {
        let (left, cases) = (self.budget.left(), self.standings.len().min(3) as f64);
        let fits_dense = |&size: &usize| PROGRAM_WORK * cases * size.pow(3) as f64 <= left;
        let work = left + self.sparse_work - self.granted;
        let fits_sparse = |&size: &usize| self.forecast(size)[0] <= work;
        [
            (1..=LARGEST_DENSE_CORE).take_while(fits_dense).count(),
            (1..=MAX_CORE).take_while(fits_sparse).count(),
        ]
    }

    /// Makes or enlarges the core, and starts the programs of the cases that need it.
    fn choose_core(&mut self, goal: Goal, work: f64) {
        if self.is_proved(goal) || self.budget.clock.expired() {
            return;
        }
        let (setting, bound) = (self.setting, self.bound() as f64);
        let [most_dense, most_sparse] = self.affordable();
        let most = most_dense.max(most_sparse);
        // A tree through many more stops than a core has is the better bound.
        let hulls = self.standings.iter().map(|at| setting.curve_by_curve(at.case, &[])).min();
        let stops = self.trees.as_ref().map_or(0, Trees::stops);
        if stops > 4 * most && bound > 2.0 * hulls.unwrap_or(0) as f64 {
            return;
        }
        let mut is_new = self.core.is_none();
        let is_solved = |at: &Standing| at.branching.as_ref().is_some_and(|it| !it.can_rise());
        let is_short = self.sparse.is_some()
            || self.standings.iter().any(|at| is_solved(at) && (at.bound() as f64) < goal.bound);
        let is_enclosing = self.standings.len() == 1;
        let new = || Core::new(setting, most, &self.corners, is_enclosing, &mut self.budget);
        let core = self.core.get_or_insert_with(new);
        if is_short {
            core.doubt();
        }
        let aim = goal.length - (goal.length - goal.bound) / f64::from(2 + self.rounds);
        // The sparse program starts anew with each core, so its core grows in one go.
        let work = if core.members.len() > LARGEST_DENSE_CORE { self.budget.left() } else { work };
        is_new |= core.grow(setting, aim, most, work * 0.4, &mut self.budget);
        let (members, fits_dense) = (core.members.clone(), core.members.len() <= most_dense);
        if core.length <= bound || self.budget.clock.expired() {
            return;
        }
        if is_new {
            self.standings.iter_mut().for_each(|standing| standing.end_branching(setting));
            self.sparse = None;
            if !(fits_dense && members.len() <= SMALL_CORE) && self.can_repay(members.len()) {
                self.start_sparse(&members, goal);
            }
        }
        let has_stalled = !is_new && self.sparse.is_some();
        if fits_dense && (has_stalled || (is_new && self.sparse.is_none())) {
            self.sparse = None;
            self.start_dense(&members, goal);
        }
    }

    /// Whether counted work lasts until the sparse program of this core gives a useful bound.
    fn can_repay(&self, size: usize) -> bool {
        let is_border = size >= LONG_BORDER && 4 * size < self.setting.numbered().count();
        let work = self.budget.left() + self.sparse_work - self.granted;
        !is_border
            || self.budget.clock.deadline.is_some()
            || BORDER_WORK * self.forecast(size)[0] <= work
    }

    fn start_dense(&mut self, members: &[usize], goal: Goal) {
        for standing in self.standings.iter_mut().filter(|at| (at.bound() as f64) < goal.bound) {
            if !self.budget.is_spent() {
                standing.branching =
                    Branching::new(self.setting, standing.case, members, goal.length);
                self.budget.spend(standing.branching.as_ref().map_or(0.0, Branching::setup_work));
            }
        }
    }

    fn start_sparse(&mut self, members: &[usize], goal: Goal) {
        let needed = self.forecast(members.len())[1].min(self.sparse_work);
        self.budget.grant((needed - self.granted).max(0.0));
        self.granted = self.granted.max(needed);
        let open = self.standings.iter().filter(|at| (at.bound() as f64) < goal.bound);
        let cases = open.map(|at| at.case).collect();
        self.sparse = SparseProgram::new(self.setting, members, cases, &mut self.budget);
        self.budget.reserve(self.sparse.as_ref().map_or(0.0, SparseProgram::check_work));
    }
}

impl<'a> Proving<'a> for Prover<'a> {
    fn budget(&self) -> &ProofBudget {
        &self.budget
    }

    fn budget_mut(&mut self) -> &mut ProofBudget {
        &mut self.budget
    }

    fn done(&self) -> f64 {
        self.spent() / (self.whole_work + self.granted).max(1.0)
    }

    fn bound(&self) -> i128 {
        self.standings.iter().map(Standing::bound).min().unwrap_or(0)
    }

    fn is_rising(&self, goal: Goal) -> bool {
        self.standings.iter().any(|at| at.branching.as_ref().is_some_and(Branching::can_rise))
            || self.sparse_can_rise(goal)
    }

    fn has_sparse_program(&self) -> bool {
        self.sparse.is_some()
    }

    fn guide(&self) -> Option<Guide<'a>> {
        self.sparse.as_ref()?.guide(self.setting, bounds(&self.standings))
    }

    fn advance(&mut self, goal: Goal, work: f64) {
        let end = self.spent() + work;
        let left = |prover: &Self| prover.budget.left().min(end - prover.spent());
        self.report(goal);
        if !self.is_done(goal) && !self.is_rising(goal) {
            self.raise_trees(goal, left(self));
        }
        if !self.sparse_can_rise(goal) {
            self.choose_core(goal, left(self));
        }
        self.go_on(goal, left(self));
        // A larger core or the dense program may get further.
        if self.sparse.is_some() && !self.sparse_can_rise(goal) && !self.is_done(goal) {
            self.choose_core(goal, left(self).max(0.0));
            self.go_on(goal, left(self));
        }
        self.rounds += 1;
        self.report(goal);
    }

    /// A little more work often makes the fractional solution of a small core whole.
    fn sharpen(&mut self, goal: Goal) {
        let size = self.core.as_ref().map_or(0, |core| core.members.len());
        if self.sparse.is_some() && self.forecast(size)[0] <= SHARPENING_WORK {
            self.go_on(goal, SHARPENING_WORK);
        }
    }

    fn finish(mut self: Box<Self>, unit_exponent: i16) -> (i128, CurveProof) {
        let (setting, bound) = (self.setting, self.bound());
        let (mut cases, mut certified, mut needs_trees) = (Vec::new(), Vec::new(), false);
        for standing in &mut self.standings {
            standing.end_branching(setting);
            if standing.simple >= bound {
                needs_trees |= setting.curve_by_curve(standing.case, &[]) < bound;
            } else if let Some((_, proof)) = standing.certified.take().filter(|it| it.0 >= bound) {
                certified.push((standing.case, proof));
            } else {
                cases.extend(standing.kept.take().map(|kept| kept.1));
            }
        }
        let trees =
            self.trees.filter(|_| needs_trees).map_or_else(Vec::new, |trees| trees.proofs(setting));
        let sparse = sparse::proofs(setting, certified);
        (bound, CurveProof { unit_exponent, trees, cases, sparse, ..CurveProof::default() })
    }
}

/// The bound that each case has so far.
fn bounds(standings: &[Standing]) -> impl Fn(Case) -> i128 + use<> {
    let bounds: Vec<_> = standings.iter().map(|at| (at.case, at.bound())).collect();
    move |case| bounds.iter().find(|pair| pair.0 == case).map_or(0, |pair| pair.1)
}
