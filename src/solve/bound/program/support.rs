//! The support of a fractional solution: the cells that it uses.

use super::matrix::Matrix;
use crate::check::bound::triangulation::program::{Cell, Program};
use crate::check::bound::triangulation::states::State;

/// A cut is added if it is violated by so much.
pub(super) const LEAST_VIOLATION: f64 = 0.02;
/// Cells of less value are left out of the search for cuts.
pub(super) const FAINT: f64 = 1e-3;

/// The values of the columns, and the cells that have some.
pub(super) struct Support<'a> {
    pub program: &'a Program,
    pub cost: f64,
    pub values: Vec<f64>,
    pub is_used: Vec<bool>,
    pub cells: Vec<&'a Cell>,
}

impl<'a> Support<'a> {
    pub(super) fn new(matrix: &'a Matrix, active: &[(u32, f64)]) -> Self {
        let program = &matrix.program;
        let (mut values, mut totals) = (vec![0.0; program.columns], vec![0.0; program.cells.len()]);
        let mut cost = 0.0;
        for &(column, value) in active {
            values[column as usize] = value;
            totals[matrix.cells[column as usize] as usize] += value;
            cost += value * matrix.costs[column as usize];
        }
        let is_used: Vec<_> = totals.iter().map(|&total| total > FAINT).collect();
        let cells =
            program.cells.iter().zip(&is_used).filter(|pair| *pair.1).map(|pair| pair.0).collect();
        Self { program, cost, values, is_used, cells }
    }

    /// The sum over the states of a cell of their values times a measure.
    pub(super) fn mean(&self, cell: &Cell, measure: impl Fn(&State) -> i32) -> f64 {
        let states = self.program.states(cell).filter(|&(column, _)| self.values[column] > 0.0);
        states.map(|(column, state)| self.values[column] * f64::from(measure(state))).sum()
    }
}
