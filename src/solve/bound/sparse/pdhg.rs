//! The primal-dual hybrid gradient method with diagonal step sizes (Pock and Chambolle), reflected
//! and drawn back to its start by Halpern's rule (Lu and Yang). Each run is one restart.
//!
//! Set cuts share most of their terms. So they act on *sums* of columns, and the matrix is a product.

use super::matrix::{Rows, WINDOW, Window};
use crate::solve::Clock;
use rayon::prelude::*;

/// A column with its cost, or a row with its right-hand side.
#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub value: f32,
    pub constant: f32,
    pub least: f32,
    /// Any positive weights give safe step sizes; a heavier variable takes longer steps.
    pub weight: f32,
}

pub(super) struct LinearProgram {
    pub columns: Vec<Variable>,
    pub rows: Vec<Variable>,
    pub cuts: Vec<Variable>,
    /// For each column, its entries in the rows and then in the sums.
    pub by_column: Rows,
    /// For each sum, the cuts that hold it.
    pub by_sum: Rows,
}

/// Variables that take their step together, with their lines of the matrix.
struct Block {
    windows: Vec<Window>,
    constants: Vec<f32>,
    least: Vec<f32>,
    steps: Vec<f32>,
    starts: Vec<f32>,
    values: Vec<f32>,
}

impl Block {
    fn new(variables: &[Variable], loads: &[f32], sign: f32, windows: Vec<Window>) -> Self {
        let field = |get: fn(&Variable) -> f32| variables.iter().map(get).collect::<Vec<_>>();
        let step = |(variable, load): (&Variable, &f32)| {
            sign * variable.weight / if *load > 0.0 { *load } else { 1.0 }
        };
        Self {
            windows,
            constants: field(|it| it.constant),
            least: field(|it| it.least),
            steps: variables.iter().zip(loads).map(step).collect(),
            starts: field(|it| it.value),
            values: field(|it| it.value),
        }
    }

    /// A projected gradient step, mixed as the next value and as what the other side is shown.
    fn step(&mut self, others: &[f32], shown: &mut [f32], mixes: [Mix; 2]) {
        let chunks = self.values.par_chunks_mut(WINDOW).zip(shown.par_chunks_mut(WINDOW));
        chunks.zip(&self.windows).enumerate().for_each(|(number, ((values, shown), window))| {
            let fixed = [&self.constants, &self.least, &self.steps, &self.starts];
            let fixed = fixed.map(|all| &all[number * WINDOW..]);
            project(values, shown, &window.times(others), fixed, mixes);
        });
    }

    fn store(&self, variables: &mut [Variable]) {
        variables.iter_mut().zip(&self.values).for_each(|(it, &value)| it.value = value);
    }
}

/// The weights of the start, the projection, and the value before the step.
type Mix = [f32; 3];

/// A function of its own, so that the compiler knows the slices to be apart and vectorises it.
#[inline(never)]
fn project(
    values: &mut [f32],
    shown: &mut [f32],
    product: &[f32],
    fixed: [&[f32]; 4],
    mixes: [Mix; 2],
) {
    let count = values.len();
    let [constants, least, steps, starts] = fixed;
    let (constants, least, steps) = (&constants[..count], &least[..count], &steps[..count]);
    let (starts, product, shown) = (&starts[..count], &product[..count], &mut shown[..count]);
    for at in 0..count {
        let moved = values[at] + steps[at] * (constants[at] - product[at]);
        let projected = if moved > least[at] { moved } else { least[at] };
        let mixed = |[a, b, c]: Mix| a * starts[at] + b * projected + c * values[at];
        (values[at], shown[at]) = (mixed(mixes[0]), mixed(mixes[1]));
    }
}

fn multiply(windows: &[Window], vector: &[f32], product: &mut [f32]) {
    let window = |(product, window): (&mut [f32], &Window)| {
        product.copy_from_slice(&window.times(vector)[..product.len()]);
    };
    product.par_chunks_mut(WINDOW).zip(windows).for_each(window);
}

impl LinearProgram {
    pub(super) fn entries(&self) -> usize {
        self.by_column.entries.len() + self.by_sum.entries.len()
    }

    /// Takes so many steps, unless the clock expires.
    pub(super) fn run(&mut self, steps: usize, clock: &Clock) {
        let (rows, sums) = (self.rows.len(), self.by_sum.len());
        let field = |variables: &[Variable], get: fn(&Variable) -> f32| -> Vec<f32> {
            variables.iter().map(get).collect()
        };
        let primal = || {
            let weights = field(&self.cuts, |it| it.weight);
            let weights = [field(&self.rows, |it| it.weight), self.by_sum.loads(&weights)].concat();
            let windows = self.by_column.sliced(0..self.columns.len());
            let block = Block::new(&self.columns, &self.by_column.loads(&weights), -1.0, windows);
            (block, self.by_sum.sliced(0..sums), self.by_sum.transposed(self.cuts.len()))
        };
        let dual = || {
            let by_row = self.by_column.transposed(rows + sums);
            let loads = by_row.loads(&field(&self.columns, |it| it.weight));
            let block = Block::new(&self.rows, &loads, 1.0, by_row.sliced(0..rows));
            (block, by_row.sliced(rows..rows + sums), loads)
        };
        let ((mut columns, spread, by_cut), (mut equations, gather, loads)) =
            rayon::join(primal, dual);
        let windows = by_cut.sliced(0..self.cuts.len());
        let mut cuts = Block::new(&self.cuts, &by_cut.loads(&loads[rows..]), 1.0, windows);

        // One more place in each, since the padding of a slice reads the first.
        let (mut reflected, mut totals) = (vec![0.0; self.columns.len()], vec![0.0; sums + 1]);
        let mut multipliers = [&equations.values[..], &totals[..sums]].concat();
        let mut of_cuts = [&cuts.values[..], &[0.0]].concat();
        multiply(&spread, &of_cuts, &mut multipliers[rows..]);
        for number in 0..steps {
            let is_last = number + 1 == steps || (number % 16 == 0 && clock.expired());
            // The last step ends at the projection.
            let pull = 1.0 / (number + 2) as f32;
            let next = if is_last { [0.0, 1.0, 0.0] } else { [pull, 2.0 - 2.0 * pull, pull - 1.0] };
            columns.step(&multipliers, &mut reflected, [next, [0.0, 2.0, -1.0]]);
            let (of_rows, of_sums) = multipliers.split_at_mut(rows);
            rayon::join(
                || {
                    multiply(&gather, &reflected, &mut totals[..sums]);
                    cuts.step(&totals, &mut of_cuts[..self.cuts.len()], [next; 2]);
                    multiply(&spread, &of_cuts, of_sums);
                },
                || equations.step(&reflected, of_rows, [next; 2]),
            );
            if is_last {
                break;
            }
        }
        columns.store(&mut self.columns);
        equations.store(&mut self.rows);
        cuts.store(&mut self.cuts);
    }
}
