//! The randomly shifted quadtrees of one shift: one for each colour that may lie outside all
//! curves.

use super::program::{CrossingLimits, Guess, Tree};
use super::snap::{Grid, Snapped, guesses};
use crate::Result;
use crate::model::{Problem, TerminalGroup};
use fastrand::Rng;

/// A snapped instance with its full tree, for the guesses that share it.
pub(super) struct Setting {
    pub snapped: Snapped,
    pub tree: Tree,
    pub limits: CrossingLimits,
    pub guesses: Vec<Guess>,
}

pub(super) fn random_shift(grid: &Grid, rng: &mut Rng) -> [i64; 2] {
    [(); 2].map(|()| rng.i64(1..=grid.size))
}

/// `units` is as for [`Grid::new`], and `limits_for` gives the limits for a grid's size.
pub(super) fn settings(
    problem: Problem,
    terminals: &[TerminalGroup],
    units: usize,
    limits_for: impl Fn(i64) -> CrossingLimits,
    rng: &mut Rng,
) -> Result<Vec<Setting>> {
    let setting = |guesses: Vec<Guess>| {
        let served = |color: usize| guesses[0].curves_of[color] != 0;
        let count = (0..terminals.len()).filter(|&color| served(color)).count();
        let grid = Grid::new(terminals, served, count, units, rng);
        let snapped = Snapped::new(terminals, &grid, random_shift(&grid, rng))?;
        let limits = limits_for(grid.size);
        let portals = limits.rule.portals();
        let tree =
            Tree::new(snapped.dissection.root, snapped.sites.clone(), &mut |_| portals.clone());
        Ok(Setting { snapped, tree, limits, guesses })
    };
    guesses(problem, terminals.len()).into_iter().map(setting).collect()
}
