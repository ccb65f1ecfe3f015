//! Moves curves that almost touch far enough apart to be seen as separate.
//!
//! The curves are cut into short links, and their nodes step away from whatever is too near. No
//! step sweeps over a terminal or a curve, so the picture keeps the topology of the solution.

mod grid;
mod inflate;
mod strands;
mod sweep;

use super::plane::Vector;
use super::scene::{Panel, Shape};
use crate::exact::Point;
use rstar::{RTree, primitives::GeomWithData};
use strands::Strands;

/// The most steps of single nodes that a picture is worth.
const STEP_BUDGET: usize = 1_500_000;
const MIN_SWEEPS: usize = 6;
const MAX_SWEEPS: usize = 40;

/// The distances wanted, in a panel's units.
#[derive(Clone, Copy)]
pub(super) struct LaneWidths {
    /// From a terminal to a curve.
    pub first: f64,
    /// From a curve to the next.
    pub next: f64,
}

/// A terminal, and the number of the shape that passes through it.
pub(super) struct Obstacle<'a> {
    pub point: &'a Point,
    pub on: Option<usize>,
}

/// Positions of terminals, each with its number.
type Sites = RTree<GeomWithData<[f64; 2], usize>>;

/// Sets the `spread` of shapes that are simple and pairwise disjoint, unless they need none or
/// are too long to be worth it.
pub(super) fn spread(
    panel: &Panel,
    shapes: &mut [Shape],
    terminals: &[Obstacle],
    widths: LaneWidths,
) {
    let places = panel.place_all(terminals.iter().map(|terminal| terminal.point));
    let sites = places.iter().enumerate().map(|(index, &at)| GeomWithData::new(at, index));
    let sites = Sites::bulk_load(sites.collect());
    let lines = inflate::lines(panel, shapes, terminals, &sites);
    let Some(mut strands) = Strands::cut(&lines, widths.first, STEP_BUDGET / 3) else { return };
    strands.pin(terminals.iter().zip(&places).filter_map(|(t, &at)| Some((t.on?, at.into()))));

    let loose = terminals.iter().zip(places).filter(|(terminal, _)| terminal.on.is_none());
    let loose: Vec<Vector> = loose.map(|(_, at)| at.into()).collect();
    let sweeps = (STEP_BUDGET / strands.nodes.len().max(1)).clamp(MIN_SWEEPS, MAX_SWEEPS);
    for done in 0..sweeps {
        strands.refine(widths.first, 3 * done >= sweeps && done + 2 < sweeps);
        sweep::sweep(&mut strands, &loose, widths, done < MIN_SWEEPS || done % 3 == 0);
    }
    if strands.nodes.iter().any(|node| node.shift().length() > widths.next / 10.0) {
        for (index, shape) in shapes.iter_mut().enumerate() {
            shape.spread = strands.outline(index, widths.next / 60.0);
        }
    }
}

#[cfg(test)]
mod tests;
