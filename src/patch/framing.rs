//! Lays a randomly shifted dissection over a solution.

use super::strip::power_of_ten_within_half;
use super::sweep::MOST_STRANDS;
use crate::check::patching::Rectangle;
use crate::check::simplicity::{MAX_GRID, MAX_R};
use crate::exact::{Number, Point, edges};
use crate::model::Geometric;
use crate::model::simplicity::{RSimple, Scope};
use crate::{Error, Result};

/// The least L that is chosen by default.
const LEAST_DEFAULT_GRID: u64 = 32;
/// The crossings of the finest grid that a dissection has at most by default, and at all.
const DEFAULT_CROSSINGS: f64 = 100_000.0;
const MOST_CROSSINGS: f64 = 600_000.0;

/// The settings of [`make_r_simple`](crate::make_r_simple).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SimplifyOptions {
    /// The seed of the random shift.
    pub seed: u64,
    /// The cells whose boundaries are patched.
    pub scope: Scope,
    /// The power of two L: the curves span about L of the smallest cells. By default it is near
    /// the number of terminals.
    pub grid: Option<u32>,
}

/// The claim for one shift, again and again with another origin within a cell.
pub(super) fn claims(
    body: &Geometric,
    r: u32,
    options: &SimplifyOptions,
) -> Result<impl Iterator<Item = RSimple>> {
    if !(1..=MAX_R).contains(&i64::from(r)) {
        return Err(Error::input(format!("--r must be from 1 to {MAX_R}")));
    }
    let points = body.curves.iter().flat_map(|curve| &curve.points);
    let Rectangle { low, high } = Rectangle::around(points)
        .ok_or_else(|| Error::input("there is no curve to make r-simple"))?;
    let extent = (&high.x - &low.x).max(&high.y - &low.y);
    let grid = grid(body, &extent, options)?;
    // The origin moves by less than one cell, so the curves stay in [0, L]².
    let scale = rounded_up(&(&extent / &(grid as i64 - 1).into()));
    let mut rng = fastrand::Rng::with_seed(options.seed);
    let shift = [(); 2].map(|()| Number::from(rng.u64(1..=grid) as i64));
    let (scope, step) =
        (options.scope, power_of_ten_within_half(&(&scale * &Number::decimal(1, -6))));
    Ok(std::iter::repeat_with(move || {
        let mut below = |least: &Number| {
            (least - &(&scale * &Number::decimal(rng.u32(..999_000), -6))).floor_to(&step)
        };
        RSimple {
            r: i64::from(r).into(),
            grid: (grid as i64).into(),
            origin: Point { x: below(&low.x), y: below(&low.y) },
            scale: scale.clone(),
            shift: shift.clone(),
            scope,
            crossings_per_portal: (MOST_STRANDS as i64).into(),
        }
    }))
}

fn grid(body: &Geometric, extent: &Number, options: &SimplifyOptions) -> Result<u64> {
    let edges = body.curves.iter().flat_map(|curve| edges(&curve.points));
    let blocks = |[a, b]: [&Point; 2]| &(&a.x - &b.x).abs() + &(&a.y - &b.y).abs();
    let per_line: f64 = edges.map(|edge| (&blocks(edge) / extent).to_f64()).sum();
    let fits = |grid: u64, most| options.scope == Scope::Quadtree || grid as f64 * per_line <= most;
    let terminals: usize = body.terminals.iter().map(|group| group.points.len()).sum();
    let mut default = (terminals as u64).next_power_of_two().max(LEAST_DEFAULT_GRID);
    while default > 4 && !fits(default, DEFAULT_CROSSINGS) {
        default /= 2;
    }
    let grid = options.grid.map_or(default, u64::from);
    if !grid.is_power_of_two() || !(4..=MAX_GRID as u64).contains(&grid) {
        return Err(Error::input(format!("--grid must be a power of two from 4 to {MAX_GRID}")));
    }
    if !fits(grid, MOST_CROSSINGS) {
        return Err(Error::limit(format!(
            "the curves cross a grid of L = {grid} about {:.0} times, and the limit is \
             {MOST_CROSSINGS}; give a smaller --grid, or --scope quadtree",
            grid as f64 * per_line
        )));
    }
    Ok(grid)
}

/// A decimal of three or four digits that is at least this positive number.
pub(crate) fn rounded_up(value: &Number) -> Number {
    value.ceil_to(&power_of_ten_within_half(&(value * &Number::decimal(1, -2))))
}
