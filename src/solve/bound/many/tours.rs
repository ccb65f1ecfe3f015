//! Many tours: the Held-Karp bound of each, and the triangulation program of a matching of
//! neighbours.

use super::part::{self, Part};
use crate::check::bound::many::alone;
use crate::check::bound::setting::Setting;
use crate::check::bound::sparse::plane::MAX_CORE;
use crate::model::bound::CurveProof;
use crate::solve::bound::budget::ProofBudget;
use crate::solve::bound::delaunay::delaunay;
use crate::solve::bound::proving::{Goal, Proving};
use crate::solve::bound::sparse::forecast;
use crate::solve::bound::tree::{CHECK_WORK, FIRST_STEPS, Trees};
use spade::Triangulation;
use std::collections::BTreeMap;

/// A first attempt gets so many times the work of the first useful bound of its program.
const FIRST_ATTEMPT: f64 = 3.0;

pub(in crate::solve::bound) struct ManyTours<'a> {
    setting: &'a Setting<'a>,
    budget: ProofBudget,
    whole_work: f64,
    trees: Option<Trees>,
    /// The bound on each tour by itself.
    alone: Vec<i128>,
    parts: Vec<Part>,
}

impl<'a> ManyTours<'a> {
    pub(in crate::solve::bound) fn new(setting: &'a Setting<'a>, mut budget: ProofBudget) -> Self {
        budget.keep_time_to_check(CHECK_WORK * setting.terminals.len() as f64);
        let alone = alone(setting, &vec![0; setting.colors.len()]);
        Self { setting, whole_work: budget.left(), budget, trees: None, alone, parts: Vec::new() }
    }

    fn raise_trees(&mut self, work: f64) {
        let (setting, budget) = (self.setting, &mut self.budget);
        let steps = if self.trees.is_some() { 4 * FIRST_STEPS } else { FIRST_STEPS };
        let trees = self.trees.get_or_insert_with(|| Trees::new(setting, work, budget));
        trees.raise(steps, work, budget);
        self.alone = alone(setting, &trees.bounds(setting));
    }
}

/// What a part has to beat.
fn apart(part: &Part, alone: &[i128]) -> i128 {
    part.classes.iter().map(|class| alone[class[0]]).sum()
}

/// A greedy matching of the colours, by the length of the border between them.
fn matching(setting: &Setting) -> Vec<Part> {
    let terminals: Vec<_> = setting.numbered().map(|(_, terminal)| terminal).collect();
    let mut contacts = BTreeMap::<[usize; 2], usize>::new();
    for edge in delaunay(terminals.iter().map(|terminal| terminal.spot)).undirected_edges() {
        let [a, b] = edge.vertices().map(|end| terminals[end.data().number as usize].color);
        *contacts.entry([a.min(b), a.max(b)]).or_default() += usize::from(a != b);
    }
    let mut pairs = Vec::from_iter(contacts);
    pairs.sort_by_key(|pair| std::cmp::Reverse(pair.1));
    let (mut is_taken, mut parts) = (vec![false; setting.colors.len()], Vec::new());
    let singles = (0..is_taken.len()).map(|color| [color; 2]);
    for [a, b] in pairs.into_iter().filter(|pair| pair.1 > 0).map(|pair| pair.0).chain(singles) {
        if !is_taken[a] && !is_taken[b] {
            (is_taken[a], is_taken[b]) = (true, true);
            let mut classes = vec![vec![a], vec![b]];
            classes.dedup();
            let count = classes.iter().map(|class| setting.colors[class[0]].spots.len()).sum();
            let work = FIRST_ATTEMPT * forecast(true, classes.len(), count)[0];
            parts.extend((3..=MAX_CORE).contains(&count).then(|| Part::new(classes, work)));
        }
    }
    parts
}

impl<'a> Proving<'a> for ManyTours<'a> {
    fn budget(&self) -> &ProofBudget {
        &self.budget
    }

    fn budget_mut(&mut self) -> &mut ProofBudget {
        &mut self.budget
    }

    fn done(&self) -> f64 {
        1.0 - self.budget.left() / self.whole_work.max(1.0)
    }

    fn bound(&self) -> i128 {
        let gains = self.parts.iter().map(|part| (part.bound - apart(part, &self.alone)).max(0));
        self.alone.iter().copied().chain(gains).sum()
    }

    fn advance(&mut self, goal: Goal, work: f64) {
        let floor = self.budget.left() - work;
        if !self.is_done(goal) && !self.is_rising(goal) {
            self.raise_trees(work.min(self.budget.left()));
        }
        if self.parts.is_empty() && !self.is_done(goal) {
            self.parts = matching(self.setting);
        }
        self.report(goal);
        while !self.is_done(goal) && self.is_rising(goal) && self.budget.left() > floor {
            let used = self.parts.iter().map(Part::size).sum();
            let parts = self.parts.iter_mut().map(|it| (it.bound.max(apart(it, &self.alone)), it));
            let open = parts.filter(|(bound, part)| part.can_raise(*bound, &self.budget)).collect();
            part::raise(open, self.setting, goal.gap(), used, &mut self.budget);
            self.report(goal);
        }
    }

    fn is_rising(&self, _: Goal) -> bool {
        self.parts.iter().any(|it| it.can_raise(it.bound.max(apart(it, &self.alone)), &self.budget))
    }

    fn finish(self: Box<Self>, unit_exponent: i16) -> (i128, CurveProof) {
        let (setting, bound) = (self.setting, self.bound());
        let trees = self.trees.map_or_else(Vec::new, |trees| trees.proofs(setting));
        let gaining = self.parts.into_iter().filter(|part| part.bound > apart(part, &self.alone));
        let parts = gaining.filter_map(|part| part.into_proof(setting)).collect();
        (bound, CurveProof { unit_exponent, trees, parts, ..CurveProof::default() })
    }
}
