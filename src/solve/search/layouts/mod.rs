//! Which layouts to try: which curves nest, and which colour is outside. Local moves never change
//! that, and it can change the length by half.

mod descent;
mod forest;
mod guess;
mod hulls;

use crate::model::Problem;
use crate::planar::Layout;

pub(super) use descent::promising;

/// Every layout of one or two curves, up to symmetry.
pub(super) fn all(problem: Problem, curves: usize) -> Vec<Layout> {
    let (nested, side_by_side): (&[&[usize]], &[&[usize]]) = match (problem, curves) {
        (Problem::Separation, 1) => (&[], &[&[0], &[1]]),
        (Problem::Separation, _) => {
            (&[&[0, 1], &[1, 0], &[0, 2], &[2, 1], &[2, 0], &[1, 2]], &[&[0, 2], &[1, 2], &[0, 1]])
        }
        (_, 1) => (&[], &[&[0]]),
        _ => (&[&[0, 1], &[1, 0]], &[&[0, 1]]),
    };
    let nested = nested.iter().map(|colors| Layout::new(problem, colors, &[Some(1), None]));
    nested
        .chain(side_by_side.iter().map(|colors| Layout::new(problem, colors, &[None; 2])))
        .collect()
}
