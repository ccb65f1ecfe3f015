//! The linear program of one leaf: its multipliers, its cuts, and when to split it.

use super::cutting::{self, Support};
use super::matrix::Matrix;
use super::steps::{Restricted, dot};
use crate::check::bound::triangulation::cuts::Row;
use crate::model::bound::{Cut, Leaf, Question};
use crate::solve::Clock;
use crate::solve::bound::tuning::p;
use std::sync::Arc;

/// Below this, sums of whole multipliers are exact in floats, so the bound is the checker's.
const LARGEST_MULTIPLIER: f64 = (1u64 << 42) as f64;
/// The work between two looks at which leaf is the least.
const TURN_WORK: f64 = 3e7;

#[derive(Clone)]
pub(super) struct Relaxation {
    /// The best bound so far, and its proof.
    pub bound: i64,
    pub proof: Leaf,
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
    balance: f64,
    /// A column is active if its reduced cost is below this.
    margin: f64,
    steps: f64,
    /// The bound after each run since the last split.
    history: Vec<f64>,
}

impl Relaxation {
    pub(super) fn root(matrix: &Matrix, scale: f64) -> Self {
        let equations = matrix.program.equations.len();
        Self {
            bound: 0,
            proof: Leaf { equations: vec![0; equations], answers: Vec::new(), cuts: Vec::new() },
            question: None,
            is_solved: false,
            answers: Vec::new(),
            cuts: Vec::new(),
            rows: Vec::new(),
            multipliers: vec![0.0; equations],
            active: Vec::new(),
            scale,
            balance: p("omega", 1.0) * scale,
            margin: scale,
            steps: p("k", 100.0),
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
        side.steps = p("k", 100.0);
        side.balance = p("omega", 1.0) * self.scale;
        side.rest();
        side
    }

    pub(super) fn inequalities(&self) -> usize {
        self.answers.len() + self.cuts.len().max(self.proof.cuts.len())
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
            work += self.rows.iter().map(|row| cutting::row_work(program, row)).sum::<f64>();
        }
        let turn = TURN_WORK.max(10.0 * work).min(most);
        if self.active.is_empty() {
            self.price(matrix);
        }
        loop {
            let rows: Vec<_> = self.rows.iter().map(|row| &**row).collect();
            let terms = matrix.entries.len() + rows.iter().map(|row| row.terms.len()).sum::<usize>();
            let mut restricted = Restricted::new(matrix, &rows, &self.active, &self.multipliers, self.balance);
            restricted.run(self.steps as usize, clock);
            let before = self.multipliers.clone();
            let moved = restricted.store(&mut self.active, &mut self.multipliers);
            work += (self.steps + 15.0) * restricted.work() + 3.0 * terms as f64 + 15.0 * program.columns as f64;
            self.adapt(moved, &before);
            let bound = self.price(matrix);
            self.history.push(self.bound as f64);
            if self.bound as f64 >= goal || clock.expired() {
                return work;
            }
            let support = Support::new(matrix, &self.active);
            let added = if self.history.len() % p("sep", 1.0) as usize == 0 { self.renew_cuts(&support, &mut work) } else { 1.0 };
            self.decide(&support, goal, added);
            if p("v", 0.0) > 1.0 && (self.history.len() % p("show", 5.0) as usize == 0 || self.question.is_some()) {
                eprintln!("  out {} depth {} run {} k {:.0} best {:.6} now {:.6} primal {:.6} size {:?} cuts {} viol {added:.3} omega {:.3} margin {:.4} {:?}", program.case.outside, self.answers.len(), self.history.len(), self.steps, self.bound as f64 / goal, bound / goal, support.cost / goal, restricted.size(), self.cuts.len(), self.balance / self.scale, self.margin / self.scale, self.question);
            }
            if work >= turn || self.question.is_some() || self.is_solved {
                return work;
            }
        }
    }

    /// Balances the two step sizes, and fits the margin to how fast the multipliers move.
    fn adapt(&mut self, [primal, dual]: [f64; 2], before: &[f64]) {
        if primal > 0.0 && dual > 0.0 && p("adapt", 1.0) > 0.0 {
            let factor = (dual / primal * p("bias", 1.0)).sqrt().sqrt().sqrt().clamp(0.7, 1.4);
            self.balance = (self.balance * factor).clamp(self.scale * p("lo", 0.03), self.scale * 30.0);
        }
        let changes = before.iter().zip(&self.multipliers).map(|(a, b)| (a - b) * (a - b));
        let (count, sum) = changes.filter(|&change| change > 0.0).fold((1.0, 0.0), |a, b| (a.0 + 1.0, a.1 + b));
        self.margin = 0.5 * self.margin + 0.5 * p("margin", 3.0) * f64::sqrt(sum / count);
        self.steps = (self.steps + p("grow", 4.0)).min(p("kmax", 1000.0));
    }

    /// Evaluates the multipliers on all columns, keeps them if they are the best, and chooses the
    /// columns for the next run.
    fn price(&mut self, matrix: &Matrix) -> f64 {
        let program = &matrix.program;
        let whole = |value: &f64| value.clamp(-LARGEST_MULTIPLIER, LARGEST_MULTIPLIER) as i64 as f64;
        let multipliers: Vec<_> = self.multipliers.iter().map(whole).collect();
        let (equations, inequalities) = multipliers.split_at(program.equations.len());
        let mut total: f64 = equations.iter().zip(&program.equations).map(|(y, &b)| y * f64::from(b)).sum();
        let reduced = |(column, cost): (usize, &f64)| cost - dot(matrix.column(column), equations);
        let mut reduced: Vec<_> = matrix.costs.iter().enumerate().map(reduced).collect();
        for (row, &multiplier) in self.rows.iter().zip(inequalities).filter(|(_, y)| **y > 0.0) {
            total += multiplier * f64::from(row.at_least);
            for &(column, factor) in &row.terms {
                reduced[column as usize] -= multiplier * f64::from(factor);
            }
        }
        let capped: Vec<_> = reduced.iter().map(|cost| cost.min(LARGEST_MULTIPLIER) as i64).collect();
        let bound = total as i64 + program.cheapest_cells(&capped);
        if bound > self.bound {
            let whole = |values: &[f64]| values.iter().map(|&value| value as i64).collect::<Vec<_>>();
            let (answers, cuts) = inequalities.split_at(self.answers.len());
            let cuts = self.cuts.iter().zip(whole(cuts)).filter(|(_, multiplier)| *multiplier > 0);
            let cuts = cuts.map(|((cut, _), multiplier)| (cut.clone(), multiplier)).collect();
            self.proof = Leaf { equations: whole(equations), answers: whole(answers), cuts };
            self.bound = bound;
        }
        let mut old = std::mem::take(&mut self.active).into_iter().peekable();
        let keep = self.margin * p("keep", 2.0);
        for (column, cost) in (0..).zip(reduced) {
            let value = old.next_if(|entry| entry.0 == column).map(|entry| entry.1);
            if cost < self.margin || value.is_some_and(|value| value > 0.0 || cost < keep) {
                self.active.push((column, value.unwrap_or(0.0)));
            }
        }
        bound as f64
    }

    /// Drops the cuts that have long been idle and adds violated ones. Returns the worst violation.
    fn renew_cuts(&mut self, support: &Support, work: &mut f64) -> f64 {
        let (first_row, first) = (self.answers.len(), self.multipliers.len() - self.cuts.len());
        let patience = p("idle", 3.0) as u32;
        for at in (0..self.cuts.len()).rev() {
            let idle = &mut self.cuts[at].1;
            *idle = if self.multipliers[first + at] > 0.0 { 0 } else { *idle + 1 };
            if *idle > patience {
                self.cuts.swap_remove(at);
                self.rows.swap_remove(first_row + at);
                self.multipliers.swap_remove(first + at);
            }
        }
        let mut worst: f64 = 0.0;
        for (cut, row, violation) in support.violated(&self.cuts.iter().map(|cut| &cut.0).collect(), work) {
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
        let window = (runs / 3).max(p("window", 4.0) as usize);
        let Some(earlier) = runs.checked_sub(window + 1).map(|run| self.history[run]) else { return };
        let bound = self.bound as f64;
        let (gained, missing, slack) = (bound - earlier, goal - bound, (support.cost - bound).abs());
        if gained.max(slack) < p("stall", 0.15) * missing && violation < p("viol", 0.2) {
            self.question = support.question();
            self.is_solved = self.question.is_none() && violation == 0.0 && slack < 0.01 * missing;
        }
    }
}
