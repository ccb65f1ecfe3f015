//! The linear program of one leaf: its multipliers, its cuts, and when to split it.

use super::cutting::ROW_WORK;
use super::matrix::Matrix;
use super::steps::{Restricted, dot};
use super::support::Support;
use crate::check::bound::triangulation::cuts::Row;
use crate::model::bound::{Cut, Leaf, Question};
use crate::solve::Clock;
use std::sync::Arc;

/// Below this, sums of whole multipliers are exact in floats, so the bound is the checker's.
const LARGEST_MULTIPLIER: f64 = (1u64 << 42) as f64;
/// No cut is added to rows with so many terms, which take 8 bytes each.
const MOST_TERMS: usize = 40_000_000;
/// The work between two looks at which leaf is the least.
const TURN_WORK: f64 = 3e7;
/// The steps of a leaf's first run, what each later run adds, and the most.
const FIRST_STEPS: usize = 100;
const ADDED_STEPS: usize = 4;
const MOST_STEPS: usize = 1000;
/// A cut is dropped after so many runs without a multiplier.
const PATIENCE: u32 = 3;
/// A leaf is split when the last third of its runs gained under this share of what it lacks.
const STALL: f64 = 0.3;
/// While a cut is violated by this much, cutting gains more than splitting.
const DEEP_VIOLATION: f64 = 0.3;

#[derive(Clone)]
pub(super) struct Relaxation {
    /// The best bound so far, and its proof.
    pub bound: i64,
    pub proof: Leaf,
    /// About what the checker charges for that proof.
    pub check_work: u64,
    /// What to split on, once that is better than going on.
    pub question: Option<Question>,
    /// Whether the values are a solution for the core, which the bound has met.
    pub is_solved: bool,
    answers: Vec<(Question, bool)>,
    /// Each with the number of runs since it last had a multiplier.
    cuts: Vec<(Cut, u32)>,
    /// The rows of the answers, then of the cuts; empty while the leaf rests.
    rows: Vec<Arc<Row>>,
    /// For the equations, the answers and the cuts.
    multipliers: Vec<f64>,
    /// The columns that are worked on, with their values.
    active: Vec<(u32, f64)>,
    /// A usual length of an edge.
    scale: f64,
    /// The ratio of the dual to the primal step size.
    balance: f64,
    /// A column is active if its reduced cost is below this.
    margin: f64,
    /// The bound after each run since the last split.
    history: Vec<f64>,
}

impl Relaxation {
    pub(super) fn root(matrix: &Matrix, scale: f64) -> Self {
        let equations = matrix.program.equations.len();
        Self {
            bound: 0,
            proof: Leaf { equations: vec![0; equations], answers: Vec::new(), cuts: Vec::new() },
            check_work: matrix.program.leaf_work() as u64,
            question: None,
            is_solved: false,
            answers: Vec::new(),
            cuts: Vec::new(),
            rows: Vec::new(),
            multipliers: vec![0.0; equations],
            active: Vec::new(),
            scale,
            balance: scale,
            margin: scale,
            history: Vec::new(),
        }
    }

    /// This leaf with one more answer.
    pub(super) fn answered(&self, question: &Question, yes: bool) -> Self {
        let mut side = self.clone();
        side.multipliers.insert(side.proof.equations.len() + side.answers.len(), 0.0);
        side.answers.push((question.clone(), yes));
        side.proof.answers.push(0);
        side.history.clear();
        side.balance = self.scale;
        side.rest();
        side
    }

    /// Frees the memory that can be rebuilt.
    pub(super) fn rest(&mut self) {
        self.rows = Vec::new();
    }

    /// Takes a turn of at most about so much work, and returns the work done.
    pub(super) fn raise(&mut self, matrix: &Matrix, goal: f64, most: f64, clock: &Clock) -> f64 {
        let (program, mut work) = (&matrix.program, 0.0);
        if self.rows.is_empty() {
            let answers = self.answers.iter().map(|(question, yes)| program.answer(question, *yes));
            let rows = answers.chain(self.cuts.iter().map(|(cut, _)| program.cut(cut)));
            self.rows = rows.flatten().map(Arc::new).collect();
            work +=
                self.rows.iter().map(|row| ROW_WORK * program.row_work(row) as f64).sum::<f64>();
        }
        let turn = TURN_WORK.max(10.0 * work).min(most);
        if self.active.is_empty() {
            self.price(matrix);
        }
        loop {
            let rows: Vec<_> = self.rows.iter().map(|row| &**row).collect();
            let terms =
                matrix.entries.len() + rows.iter().map(|row| row.terms.len()).sum::<usize>();
            let mut restricted =
                Restricted::new(matrix, &rows, &self.active, &self.multipliers, self.balance);
            let steps = (FIRST_STEPS + ADDED_STEPS * self.history.len()).min(MOST_STEPS);
            work += restricted.run(steps, clock);
            let before = self.multipliers.clone();
            let moved = restricted.store(&mut self.active, &mut self.multipliers);
            work += 3.0 * terms as f64 + 15.0 * program.columns as f64;
            self.adapt(moved, &before);
            self.price(matrix);
            self.history.push(self.bound as f64);
            if self.bound as f64 >= goal || clock.expired() {
                return work;
            }
            let support = Support::new(matrix, &self.active);
            let violation = self.renew_cuts(&support, &mut work);
            self.decide(&support, goal, violation);
            if work >= turn || self.question.is_some() || self.is_solved {
                return work;
            }
        }
    }

    /// Balances the two step sizes, and fits the margin to how fast the multipliers move.
    fn adapt(&mut self, [primal, dual]: [f64; 2], before: &[f64]) {
        if primal > 0.0 && dual > 0.0 {
            // A gentle pull to where the multipliers move a little further than the values.
            let factor = (0.3 * dual / primal).sqrt().sqrt().sqrt().clamp(0.7, 1.4);
            self.balance = (self.balance * factor).clamp(self.scale / 30.0, self.scale * 30.0);
        }
        let changes = before.iter().zip(&self.multipliers).map(|(a, b)| (a - b) * (a - b));
        let (count, sum) =
            changes.filter(|&change| change > 0.0).fold((1.0, 0.0), |a, b| (a.0 + 1.0, a.1 + b));
        self.margin = self.margin / 2.0 + f64::sqrt(sum / count);
    }

    /// Evaluates the multipliers on all columns, keeps them if they are the best, and chooses the
    /// columns for the next run.
    fn price(&mut self, matrix: &Matrix) {
        let program = &matrix.program;
        let whole =
            |value: &f64| value.clamp(-LARGEST_MULTIPLIER, LARGEST_MULTIPLIER) as i64 as f64;
        let multipliers: Vec<_> = self.multipliers.iter().map(whole).collect();
        let (equations, inequalities) = multipliers.split_at(program.equations.len());
        let mut total: f64 =
            equations.iter().zip(&program.equations).map(|(y, &b)| y * f64::from(b)).sum();
        let reduced = |(column, cost): (usize, &f64)| cost - dot(matrix.column(column), equations);
        let mut reduced: Vec<_> = matrix.costs.iter().enumerate().map(reduced).collect();
        for (row, &multiplier) in self.rows.iter().zip(inequalities).filter(|(_, y)| **y > 0.0) {
            total += multiplier * f64::from(row.at_least);
            for &(column, factor) in &row.terms {
                reduced[column as usize] -= multiplier * f64::from(factor);
            }
        }
        let capped: Vec<_> =
            reduced.iter().map(|cost| cost.min(LARGEST_MULTIPLIER) as i64).collect();
        let bound = total as i64 + program.cheapest_cells(&capped);
        if bound > self.bound {
            let whole =
                |values: &[f64]| values.iter().map(|&value| value as i64).collect::<Vec<_>>();
            let (answers, cuts) = inequalities.split_at(self.answers.len());
            let cuts = self.cuts.iter().zip(whole(cuts)).filter(|(_, multiplier)| *multiplier > 0);
            let cuts = cuts.map(|((cut, _), multiplier)| (cut.clone(), multiplier)).collect();
            self.proof = Leaf { equations: whole(equations), answers: whole(answers), cuts };
            let rows = self.rows.iter().map(|row| program.row_work(row));
            self.check_work = (program.leaf_work() + rows.sum::<usize>()) as u64;
            self.bound = bound;
        }
        let mut old = std::mem::take(&mut self.active).into_iter().peekable();
        let keep = 2.0 * self.margin;
        for (column, cost) in (0..).zip(reduced) {
            let value = old.next_if(|entry| entry.0 == column).map(|entry| entry.1);
            if cost < self.margin || value.is_some_and(|value| value > 0.0 || cost < keep) {
                self.active.push((column, value.unwrap_or(0.0)));
            }
        }
    }

    /// Drops the cuts that have long been idle and adds violated ones. Returns the worst violation.
    fn renew_cuts(&mut self, support: &Support, work: &mut f64) -> f64 {
        let (first_row, first) = (self.answers.len(), self.multipliers.len() - self.cuts.len());
        for at in (0..self.cuts.len()).rev() {
            let idle = &mut self.cuts[at].1;
            *idle = if self.multipliers[first + at] > 0.0 { 0 } else { *idle + 1 };
            if *idle > PATIENCE {
                self.cuts.swap_remove(at);
                self.rows.swap_remove(first_row + at);
                self.multipliers.swap_remove(first + at);
            }
        }
        if self.rows.iter().map(|row| row.terms.len()).sum::<usize>() > MOST_TERMS {
            return 0.0;
        }
        let mut worst: f64 = 0.0;
        for (cut, row, violation) in
            support.violated(&self.cuts.iter().map(|cut| &cut.0).collect(), work)
        {
            worst = worst.max(violation);
            self.cuts.push((cut, 0));
            self.rows.push(Arc::new(row));
            self.multipliers.push(0.0);
        }
        worst
    }

    /// Asks for a split if the bound has slowed down short of the goal.
    fn decide(&mut self, support: &Support, goal: f64, violation: f64) {
        let runs = self.history.len();
        let window = (runs / 3).max(3);
        let Some(earlier) = runs.checked_sub(window + 1).map(|run| self.history[run]) else {
            return;
        };
        let bound = self.bound as f64;
        let (gained, missing, slack) =
            (bound - earlier, goal - bound, (support.cost - bound).abs());
        if gained.max(slack) < STALL * missing && violation < DEEP_VIOLATION {
            self.question = support.question();
            self.is_solved = self.question.is_none() && violation == 0.0 && slack < 0.01 * missing;
        }
    }
}
