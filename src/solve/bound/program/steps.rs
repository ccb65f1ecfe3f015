//! Steps of a first-order method on the columns that matter now.
//!
//! The method is primal-dual hybrid gradient with diagonal step sizes, reflected and drawn back
//! to its start by Halpern's rule. Each run is one restart.

use super::matrix::{Entry, Matrix};
use crate::check::bound::triangulation::cuts::Row;
use crate::solve::Clock;
use std::mem::take;
use std::ops::Range;

/// Columns that rest at 0, as most do, are only looked at once in so many steps.
const WAKE: usize = 16;
/// Any positive weights on rows and columns give safe step sizes. The many long rows of cuts must
/// not slow the equations down, and a column near 0 moves little.
const CUT_WEIGHT: f64 = 0.4;
const WEIGHT_AT_ZERO: f64 = 0.1;

struct Column {
    cost: f64,
    step: f64,
    /// The value at the start, now, and after the last projection.
    start: f64,
    value: f64,
    projected: f64,
    entries: Range<u32>,
}

/// Every other column, so that the two halves take about the same time.
#[derive(Default)]
struct Half {
    columns: Vec<Column>,
    entries: Vec<Entry>,
    awake: Vec<u32>,
    /// What these columns add to each constraint.
    sums: Vec<f64>,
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
    halves: [Half; 2],
    constraints: Vec<Constraint>,
    is_large: bool,
}

impl Half {
    /// Stores the active columns from `parity` on with their entries in all rows, and step size 0.
    fn new(matrix: &Matrix, inequalities: &[&Row], active: &[(u32, f64)], parity: usize) -> Self {
        let active = || active.iter().skip(parity).step_by(2);
        let mut place = vec![u32::MAX; matrix.costs.len()];
        (0..).zip(active()).for_each(|(at, &(column, _))| place[column as usize] = at);
        let (mut extra, mut counts) = (Vec::new(), vec![0; active().count()]);
        for (row, inequality) in (matrix.program.equations.len() as u32..).zip(inequalities) {
            for &(column, factor) in &inequality.terms {
                let at = place[column as usize];
                if let Some(count) = counts.get_mut(at as usize) {
                    *count += 1;
                    extra.push((at, (row, factor as f32)));
                }
            }
        }
        let mut half = Self::default();
        for (&(column, value), count) in active().zip(counts) {
            let (cost, first) = (matrix.costs[column as usize], half.entries.len() as u32);
            half.entries.extend(matrix.column(column as usize));
            let entries = first..half.entries.len() as u32;
            half.columns.push(Column {
                cost,
                step: 0.0,
                start: value,
                value,
                projected: value,
                entries,
            });
            half.entries.resize(half.entries.len() + count, (0, 0.0));
        }
        for (at, entry) in extra {
            let end = &mut half.columns[at as usize].entries.end;
            half.entries[*end as usize] = entry;
            *end += 1;
        }
        half
    }

    /// Takes a primal step, and returns the work done.
    fn step(&mut self, number: usize, multipliers: &[f64]) -> usize {
        if number.is_multiple_of(WAKE) {
            self.awake.clear();
            self.awake.extend(0..self.columns.len() as u32);
        } else if number % WAKE == 1 {
            self.awake.retain(|&at| self.columns[at as usize].value != 0.0);
        }
        let (pull, mut work) = (1.0 / (number + 2) as f64, 0);
        for &at in &self.awake {
            let column = &mut self.columns[at as usize];
            let entries = &self.entries[column.entries.start as usize..column.entries.end as usize];
            let reduced = column.cost - dot(entries, multipliers);
            column.projected = (column.value - column.step * reduced).clamp(0.0, 1.0);
            let reflected = 2.0 * column.projected - column.value;
            column.value = reflected + pull * (column.start - reflected);
            work += 12 + entries.len();
            if reflected != 0.0 {
                work += 8 + entries.len();
                for &(row, factor) in entries {
                    self.sums[row as usize] += f64::from(factor) * reflected;
                }
            }
        }
        work
    }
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
        let (equations, is_large) = (&matrix.program.equations, matrix.is_large());
        let half = |parity| move || Half::new(matrix, inequalities, active, parity);
        let mut halves = both(is_large, half(0), half(1));
        let row_weight = |row: usize| if row < equations.len() { 1.0 } else { CUT_WEIGHT };
        let mut loads = vec![0.0; multipliers.len()];
        for Half { columns, entries, .. } in &mut halves {
            for column in columns {
                let (weight, mut load) = (WEIGHT_AT_ZERO + column.start.sqrt(), 0.0);
                for &(row, factor) in
                    &entries[column.entries.start as usize..column.entries.end as usize]
                {
                    loads[row as usize] += weight * f64::from(factor.abs());
                    load += row_weight(row as usize) * f64::from(factor.abs());
                }
                column.step = weight / (load * balance);
            }
        }
        let (mut constraints, mut renumbered) = (Vec::new(), vec![0; loads.len()]);
        let sides = equations.iter().chain(inequalities.iter().map(|row| &row.at_least));
        for (row, (&side, load)) in sides.zip(loads).enumerate() {
            // A row that lacks its columns drifts slowly, until they become active.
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
        for half in &mut halves {
            half.entries.iter_mut().for_each(|entry| entry.0 = renumbered[entry.0 as usize]);
            half.sums = vec![0.0; constraints.len()];
        }
        Self { halves, constraints, is_large }
    }

    /// Takes so many steps, and returns the work done, that of building included.
    pub(super) fn run(&mut self, steps: usize, clock: &Clock) -> f64 {
        let mut multipliers: Vec<_> = self.constraints.iter().map(|row| row.start).collect();
        let [even, odd] = &mut self.halves;
        let mut work = 20 * (even.entries.len() + odd.entries.len());
        for number in (0..steps).take_while(|number| number % WAKE != 0 || !clock.expired()) {
            let [one, other] = both(
                self.is_large,
                || even.step(number, &multipliers),
                || odd.step(number, &multipliers),
            );
            work += one + other + 4 * self.constraints.len();
            let (pull, sums) = (1.0 / (number + 2) as f64, even.sums.iter_mut().zip(&mut odd.sums));
            for ((row, value), (one, other)) in
                self.constraints.iter_mut().zip(&mut multipliers).zip(sums)
            {
                let missing = row.side - take(one) - take(other);
                row.projected = (*value + row.step * missing).max(row.least);
                let reflected = 2.0 * row.projected - *value;
                *value = reflected + pull * (row.start - reflected);
            }
        }
        work as f64
    }

    /// Writes the result back. Returns how far the values and the multipliers have moved, squared
    /// and in the norm of the step sizes.
    pub(super) fn store(&self, active: &mut [(u32, f64)], multipliers: &mut [f64]) -> [f64; 2] {
        let mut moved = [0.0; 2];
        for (at, (_, value)) in active.iter_mut().enumerate() {
            let column = &self.halves[at % 2].columns[at / 2];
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

fn both<T: Send>(
    at_once: bool,
    one: impl FnOnce() -> T + Send,
    other: impl FnOnce() -> T + Send,
) -> [T; 2] {
    if at_once { rayon::join(one, other).into() } else { [one(), other()] }
}

/// Two sums run side by side, so that neither waits for the other's additions.
pub(super) fn dot(entries: &[Entry], multipliers: &[f64]) -> f64 {
    let term = |&(row, factor): &Entry| f64::from(factor) * multipliers[row as usize];
    let (pairs, rest) = entries.as_chunks::<2>();
    let sums = pairs.iter().fold([0.0; 2], |[a, b], [one, other]| [a + term(one), b + term(other)]);
    sums[0] + sums[1] + rest.first().map_or(0.0, term)
}
