//! Steps of a first-order method on the columns that matter now.
//!
//! The method is primal-dual hybrid gradient with diagonal step sizes, reflected and drawn back
//! to its start by Halpern's rule. Each run is one restart.

use super::matrix::{Entry, Matrix};
use crate::check::bound::triangulation::cuts::Row;
use crate::solve::Clock;
use crate::solve::bound::tuning::p;

struct Column {
    cost: f64,
    step: f64,
    /// The value at the start, now, and after the last projection.
    start: f64,
    value: f64,
    projected: f64,
    /// Where its entries end.
    end: u32,
}

struct Constraint {
    /// Its place among the equations and the inequalities after them.
    row: u32,
    side: f64,
    step: f64,
    least: f64,
    start: f64,
    projected: f64,
}

/// The program with some of its columns.
pub(super) struct Restricted {
    columns: Vec<Column>,
    entries: Vec<Entry>,
    constraints: Vec<Constraint>,
}

impl Restricted {
    /// `active` holds columns with their values. `balance` trades primal for dual step size.
    pub(super) fn new(
        matrix: &Matrix,
        inequalities: &[&Row],
        active: &[(u32, f64)],
        multipliers: &[f64],
        balance: f64,
    ) -> Self {
        let equations = &matrix.program.equations;
        let mut place = vec![u32::MAX; matrix.costs.len()];
        (0..).zip(active).for_each(|(at, &(column, _))| place[column as usize] = at);
        let mut sizes: Vec<_> = active.iter().map(|&(at, _)| matrix.column(at as usize).len()).collect();
        let mut extra = Vec::new();
        for (row, inequality) in (equations.len() as u32..).zip(inequalities) {
            for &(column, factor) in &inequality.terms {
                let at = place[column as usize] as usize;
                if let Some(size) = sizes.get_mut(at) {
                    *size += 1;
                    extra.push((at, (row, factor as f32)));
                }
            }
        }
        let (mut entries, mut ends) = (Vec::new(), Vec::with_capacity(active.len()));
        for (&(column, _), size) in active.iter().zip(sizes) {
            let (own, start) = (matrix.column(column as usize), entries.len());
            entries.extend(own);
            ends.push(entries.len());
            entries.resize(start + size, (0, 0.0));
        }
        for (at, entry) in extra {
            entries[ends[at]] = entry;
            ends[at] += 1;
        }
        // Any positive weights on rows and columns give safe steps. A column near 0 moves little,
        // and the many long rows of cuts must not slow the equations down.
        let (cut_weight, base, dense) = (p("cutw", 0.2), p("base", 0.1), p("densew", 1.0));
        let discs = matrix.program.case.regions - 1;
        let row_weight = |row: usize| if row < discs { dense } else if row < equations.len() { 1.0 } else { cut_weight };
        let (mut loads, mut columns, mut start) = (vec![0.0; multipliers.len()], Vec::new(), 0);
        let root = p("root", 1.0) > 0.0;
        for (&(column, value), end) in active.iter().zip(ends) {
            let (weight, mut load) = (base + if root { value.sqrt() } else { value }, 0.0);
            for &(row, factor) in &entries[start..end] {
                loads[row as usize] += weight * f64::from(factor.abs());
                load += row_weight(row as usize) * f64::from(factor.abs());
            }
            let (cost, step) = (matrix.costs[column as usize], weight / (load * balance));
            columns.push(Column { cost, step, start: value, value, projected: value, end: end as u32 });
            start = end;
        }
        let (mut constraints, mut renumbered) = (Vec::new(), vec![0; loads.len()]);
        let sides = equations.iter().chain(inequalities.iter().map(|row| &row.at_least));
        for (row, (&side, load)) in sides.zip(loads).enumerate() {
            if load > 0.0 || side != 0 {
                renumbered[row] = constraints.len() as u32;
                constraints.push(Constraint {
                    row: row as u32,
                    side: side.into(),
                    step: row_weight(row) * balance / if load > 0.0 { load } else { 100.0 },
                    least: if row < equations.len() { f64::MIN } else { 0.0 },
                    start: multipliers[row],
                    projected: multipliers[row],
                });
            }
        }
        entries.iter_mut().for_each(|entry| entry.0 = renumbered[entry.0 as usize]);
        Self { columns, entries, constraints }
    }

    /// The work of one step.
    pub(super) fn work(&self) -> f64 {
        1.3 * self.entries.len() as f64 + 8.0 * self.columns.len() as f64 + 3.0 * self.constraints.len() as f64
    }
    pub(super) fn size(&self) -> [usize; 3] { [self.columns.len(), self.constraints.len(), self.entries.len()] }

    pub(super) fn run(&mut self, steps: usize, clock: &Clock) {
        let mut multipliers: Vec<_> = self.constraints.iter().map(|row| row.start).collect();
        let mut sums = vec![0.0; multipliers.len()];
        for step in (0..steps).take_while(|step| step % 32 != 31 || !clock.expired()) {
            let pull = 1.0 / (step + 2) as f64;
            let mut start = 0;
            for column in &mut self.columns {
                let entries = &self.entries[start..column.end as usize];
                start = column.end as usize;
                let reduced = column.cost - dot(entries, &multipliers);
                column.projected = (column.value - column.step * reduced).clamp(0.0, 1.0);
                let reflected = 2.0 * column.projected - column.value;
                column.value = reflected + pull * (column.start - reflected);
                if reflected.abs() > 1e-13 {
                    for &(row, factor) in entries {
                        sums[row as usize] += f64::from(factor) * reflected;
                    }
                }
            }
            for ((row, value), sum) in self.constraints.iter_mut().zip(&mut multipliers).zip(&mut sums) {
                row.projected = (*value + row.step * (row.side - *sum)).max(row.least);
                let reflected = 2.0 * row.projected - *value;
                (*value, *sum) = (reflected + pull * (row.start - reflected), 0.0);
            }
        }
    }

    /// Writes the result back. Returns how far the values and the multipliers have moved, squared
    /// and in the norm of the step sizes.
    pub(super) fn store(&self, active: &mut [(u32, f64)], multipliers: &mut [f64]) -> [f64; 2] {
        let mut moved = [0.0; 2];
        for (column, (_, value)) in self.columns.iter().zip(active) {
            *value = column.projected;
            moved[0] += (column.projected - column.start).powi(2) / column.step;
        }
        for row in &self.constraints {
            multipliers[row.row as usize] = row.projected;
            moved[1] += (row.projected - row.start).powi(2) / row.step;
        }
        moved
    }
}

/// Two sums run side by side, so that neither waits for the other's additions.
pub(super) fn dot(entries: &[Entry], multipliers: &[f64]) -> f64 {
    let term = |&(row, factor): &Entry| f64::from(factor) * multipliers[row as usize];
    let (pairs, rest) = entries.as_chunks::<2>();
    let sums = pairs.iter().fold([0.0; 2], |[a, b], [one, other]| [a + term(one), b + term(other)]);
    sums[0] + sums[1] + rest.first().map_or(0.0, term)
}
