//! Which colour goes where among the curves. Local moves hardly ever change that.

use super::lane::Side;
use crate::model::Problem;

/// The side on which a curve has its inside. If the curves nest, curve 0 is the inner one.
pub(super) fn inside(curve: u8, is_nested: bool) -> Side {
    Side::left_if(curve == 0 || is_nested)
}

#[derive(Clone)]
pub(super) struct Layout {
    /// The level that each colour needs.
    pub levels: Vec<u8>,
    pub curves: u8,
    /// The level of the unbounded region.
    pub outside: u8,
}

impl Layout {
    /// Every layout, up to symmetry.
    pub(super) fn all(problem: Problem, colours: usize) -> Vec<Self> {
        let orders: &[&[u8]] = match (problem, colours) {
            (Problem::Separation, 2) => &[&[0, 2], &[2, 0]],
            (Problem::Separation, _) => {
                &[&[0, 2, 4], &[2, 0, 4], &[0, 4, 2], &[4, 2, 0], &[2, 4, 0], &[4, 0, 2]]
            }
            (_, 1) => &[&[1]],
            _ => &[&[1, 3], &[3, 1]],
        };
        let curves = (colours - usize::from(problem == Problem::Separation)) as u8;
        let layout =
            |outside| move |order: &&[u8]| Self { levels: order.to_vec(), curves, outside };
        let nested = orders.iter().map(layout(2 * curves));
        // The second half of the orders mirrors the first, which matters only where curves nest.
        let mirrors = if curves == 2 { orders.len() / 2 } else { 0 };
        nested.chain(orders[..mirrors].iter().map(layout(2))).collect()
    }
}
