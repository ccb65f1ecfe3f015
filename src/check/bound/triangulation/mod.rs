//! The bound from a linear program over all triangulations. See `proofs/triangulation.md`.
//!
//! The program is built from the instance alone. A proof only supplies multipliers.

pub(crate) mod cuts;
pub(crate) mod order;
pub(crate) mod program;
pub(crate) mod states;

use super::setting::{Case, Setting};
use super::{flaw, not_negative};
use crate::Error;
use crate::check::Checked;
use crate::model::bound::{CaseProof, Leaf, Question, Step};
use cuts::Row;
use program::Program;

/// The limit on the steps that all leaves of a proof take together.
pub(crate) const MAX_WORK: u64 = 4_000_000_000;

/// The least bound of any leaf of the tree. Adds the steps that it takes to `work`.
pub(crate) fn bound(
    setting: &Setting,
    case: Case,
    proof: &CaseProof,
    work: &mut u64,
) -> Checked<i128> {
    let program = Program::new(setting, case, &proof.core)?;
    let (mut answers, mut least) = (Vec::new(), i128::MAX);
    let mut steps = proof.steps.iter();
    loop {
        let missing = || flaw("a case lacks one side of a split, or has no leaf");
        match steps.next().ok_or_else(missing)? {
            Step::Split(question) => answers.push((question, false)),
            Step::Leaf(leaf) => {
                least = least.min(program.evaluate(&answers, leaf, work)?);
                while answers.pop_if(|(_, yes)| *yes).is_some() {}
                let Some((_, yes)) = answers.last_mut() else { break };
                *yes = true;
            }
        }
    }
    steps.next().map_or(Ok(least), |_| Err(flaw("a case has steps after its last leaf")))
}

fn charge(work: &mut u64, steps: usize) -> Checked {
    *work += steps as u64;
    if *work > MAX_WORK {
        let message = format!("the bound takes over {MAX_WORK} steps to check; use fewer leaves");
        return Err(Error::limit(message).into());
    }
    Ok(())
}

impl Program {
    /// The steps that a leaf is charged for its equations.
    pub(crate) fn leaf_work(&self) -> usize {
        10 * self.columns
    }

    /// The steps that it is charged for an inequality.
    pub(crate) fn row_work(&self, row: &Row) -> usize {
        self.cells.len() + 2 * row.terms.len()
    }

    /// The bound that the multipliers give, whatever they are, on layouts with these answers.
    fn evaluate(
        &self,
        answers: &[(&Question, bool)],
        leaf: &Leaf,
        work: &mut u64,
    ) -> Checked<i128> {
        if leaf.equations.len() != self.equations.len() || leaf.answers.len() != answers.len() {
            let needed =
                format!("{} equations and {} answers", self.equations.len(), answers.len());
            return Err(flaw(format!("a leaf needs one multiplier for each of {needed}")));
        }
        charge(work, self.leaf_work())?;
        let times = |multiplier: i64, factor: i32| i128::from(multiplier) * i128::from(factor);
        let sides = leaf.equations.iter().zip(&self.equations);
        let mut total: i128 = sides.map(|(&multiplier, &side)| times(multiplier, side)).sum();
        let mut reduced = Vec::with_capacity(self.columns);
        for cell in &self.cells {
            for (_, state) in self.states(cell) {
                let mut cost = times(cell.length, state.strands() as i32);
                self.entries(cell, state, |row, factor| cost -= times(leaf.equations[row], factor));
                reduced.push(cost);
            }
        }
        let answers = answers.iter().map(|&(question, yes)| self.answer(question, yes));
        let cuts = leaf.cuts.iter().map(|(cut, multiplier)| (self.cut(cut), multiplier));
        for (row, &multiplier) in answers.zip(&leaf.answers).chain(cuts) {
            not_negative(multiplier)?;
            let row = row?;
            charge(work, self.row_work(&row))?;
            total += times(multiplier, row.at_least);
            for (column, factor) in row.terms {
                reduced[column as usize] -= times(multiplier, factor);
            }
        }
        Ok(total + self.cheapest_cells(&reduced))
    }

    /// The least cost of as many cells as a triangulation has, each in one of its states.
    pub(crate) fn cheapest_cells<T: Copy + Ord + std::iter::Sum>(&self, costs: &[T]) -> T {
        let dimensions = self.dimensions().map(|(cells, used)| {
            let cheapest = |cell| costs[self.columns_of(cell)].iter().min().copied();
            let mut least: Vec<_> = cells.iter().filter_map(cheapest).collect();
            if used < least.len() {
                least.select_nth_unstable(used);
            }
            least.into_iter().take(used).sum()
        });
        dimensions.into_iter().sum()
    }
}
