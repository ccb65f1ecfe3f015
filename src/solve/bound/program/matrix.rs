//! The costs and equations of a program, stored by column.

use crate::check::bound::triangulation::program::Program;

/// A row and the coefficient in it.
pub(super) type Entry = (u32, f32);

pub(super) struct Matrix {
    pub program: Program,
    pub costs: Vec<f64>,
    /// The cell of each column.
    pub cells: Vec<u32>,
    starts: Vec<u32>,
    pub entries: Vec<Entry>,
}

impl Matrix {
    pub(super) fn new(program: Program) -> Self {
        let (mut costs, mut cells, mut starts) = (Vec::new(), Vec::new(), vec![0]);
        let (mut entries, mut column) = (Vec::new(), Vec::<Entry>::new());
        for (number, cell) in (0..).zip(&program.cells) {
            for (_, state) in program.states(cell) {
                program.entries(cell, state, |row, factor| {
                    match column.iter_mut().find(|entry| entry.0 == row as u32) {
                        Some(entry) => entry.1 += factor as f32,
                        None => column.push((row as u32, factor as f32)),
                    }
                });
                entries.extend(column.drain(..).filter(|entry| entry.1 != 0.0));
                starts.push(entries.len() as u32);
                costs.push(cell.length as f64 * state.strands() as f64);
                cells.push(number);
            }
        }
        Self { program, costs, cells, starts, entries }
    }

    /// Whether a step is long enough to be shared by two threads.
    pub(super) fn is_large(&self) -> bool {
        self.entries.len() > 400_000
    }

    pub(super) fn column(&self, column: usize) -> &[Entry] {
        &self.entries[self.starts[column] as usize..self.starts[column + 1] as usize]
    }
}
