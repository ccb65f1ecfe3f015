//! Branch and cut on the triangulation program of one case.

mod cutting;
mod matrix;
mod relaxation;
mod sets;
mod steps;
mod support;

use super::budget::ProofBudget;
use crate::check::bound::setting::{Case, Setting};
use crate::check::bound::triangulation::MAX_WORK;
use crate::check::bound::triangulation::program::Program;
use crate::model::bound::{CaseProof, Question, Step};
use matrix::Matrix;
use rayon::prelude::*;
use relaxation::Relaxation;

/// The most multipliers of one case, which keeps its proof under about 40 MB.
const MOST_MULTIPLIERS: usize = 4_000_000;
/// So many leaves are worked on at once, whatever the number of threads.
const AT_ONCE: usize = 2;
/// The work of setting up one column.
const COLUMN_WORK: f64 = 300.0;

enum Node {
    /// A question, and the place of its "no"; its "yes" follows that.
    Split(Question, usize),
    Leaf(Box<Relaxation>),
}

pub(super) struct Branching {
    core: Vec<usize>,
    matrix: Matrix,
    nodes: Vec<Node>,
}

impl Branching {
    /// `length` is about that of a solution. `None` if the checker would not take this core.
    pub(super) fn new(setting: &Setting, case: Case, core: &[usize], length: f64) -> Option<Self> {
        let matrix = Matrix::new(Program::new(setting, case, core).ok()?);
        let root = Relaxation::root(&matrix, length / core.len() as f64);
        Some(Self { core: core.to_vec(), matrix, nodes: vec![Node::Leaf(Box::new(root))] })
    }

    pub(super) fn setup_work(&self) -> f64 {
        COLUMN_WORK * self.matrix.program.columns as f64
    }

    fn leaves(&self) -> impl Iterator<Item = &Relaxation> {
        self.nodes.iter().filter_map(|node| match node {
            Node::Leaf(leaf) => Some(&**leaf),
            Node::Split(..) => None,
        })
    }

    pub(super) fn bound(&self) -> i128 {
        self.leaves().map(|leaf| leaf.bound).min().unwrap_or(0).into()
    }

    /// False once the least leaf is solved: it is then a solution for the core.
    pub(super) fn can_rise(&self) -> bool {
        self.leaves().min_by_key(|leaf| leaf.bound).is_some_and(|leaf| !leaf.is_solved)
    }

    /// Splits the leaves that ask for it, as long as the proof stays well within its limits.
    fn split(&mut self) {
        let program = &self.matrix.program;
        let work: u64 = self.leaves().map(|leaf| leaf.check_work).sum();
        let multipliers = self.leaves().count() * program.equations.len();
        let cases = if program.case.tours { 3 } else { 9 };
        let has_room = work < MAX_WORK / (2 * cases) && multipliers < MOST_MULTIPLIERS;
        for at in 0..self.nodes.len() {
            if let Node::Leaf(leaf) = &mut self.nodes[at]
                && let Some(question) = leaf.question.take().filter(|_| has_room)
            {
                let sides =
                    [false, true].map(|yes| Node::Leaf(Box::new(leaf.answered(&question, yes))));
                self.nodes[at] = Node::Split(question, self.nodes.len());
                self.nodes.extend(sides);
            }
        }
    }

    pub(super) fn into_proof(self, setting: &Setting) -> CaseProof {
        let (mut steps, mut stack) = (Vec::new(), vec![0]);
        while let Some(at) = stack.pop() {
            steps.push(match &self.nodes[at] {
                Node::Split(question, no) => {
                    stack.extend([no + 1, *no]);
                    Step::Split(question.clone())
                }
                Node::Leaf(leaf) => Step::Leaf(leaf.proof.clone()),
            });
        }
        let [ring, outside] =
            setting.names(self.matrix.program.case).map(|name| name.map(String::from));
        CaseProof { ring, outside, core: self.core, steps }
    }
}

/// Works a while on the least leaves of these cases, each given with its bound by any method.
/// Returns false if the least bound cannot be raised.
pub(super) fn raise_least(
    mut cases: Vec<(i128, &mut Branching)>,
    goal: f64,
    budget: &mut ProofBudget,
) -> bool {
    if !cases.iter().min_by_key(|case| case.0).is_some_and(|case| case.1.can_rise()) {
        return false;
    }
    let mut open = Vec::new();
    for (bound, Branching { matrix, nodes, .. }) in &mut cases {
        for node in nodes {
            if let Node::Leaf(leaf) = node {
                open.push(((*bound).max(leaf.bound.into()), &*matrix, leaf));
            }
        }
    }
    let is_closed = |leaf: &Relaxation| leaf.is_solved || leaf.bound as f64 >= goal;
    open.sort_by_key(|(bound, _, leaf)| (is_closed(leaf), *bound, leaf.bound));
    let busy = open.iter().take(AT_ONCE).filter(|(_, _, leaf)| !is_closed(leaf)).count();
    let (chosen, others) = open.split_at_mut(busy);
    others.iter_mut().skip(AT_ONCE).for_each(|(_, _, leaf)| leaf.rest());
    let (most, clock) = (budget.left() / 8.0, &budget.clock);
    let raise = |(_, matrix, leaf): &mut (_, &Matrix, &mut Box<Relaxation>)| {
        leaf.raise(matrix, goal, most, clock)
    };
    let work: Vec<f64> = chosen.par_iter_mut().map(raise).collect();
    // A small program keeps one core busy, so the slower leaf sets the time.
    let slower = AT_ONCE as f64 * work.iter().copied().fold(0.0, f64::max);
    let is_shared = chosen.iter().all(|(_, matrix, _)| matrix.is_large());
    budget.spend(if is_shared { slower.min(1.4 * work.iter().sum::<f64>()) } else { slower });
    cases.into_iter().for_each(|(_, branching)| branching.split());
    busy > 0
}
