//! The blocks in one disc, drawn as in the hyperbolic plane.
//!
//! Blocks that do not interleave have disjoint convex hulls, so straight spokes within those hulls
//! never cross. Mapping that Klein disc to the Poincaré disc bends them away from the rim.

use crate::model::graph::Block;
use crate::render::plane::{between, distance, moved};
use crate::render::scene::Xy;
use std::f64::consts::TAU;

/// With more blocks than this, a dead end stays short without a look at the others.
const MOST_COMPARED: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Disc {
    pub centre: Xy,
    pub radius: f64,
}

/// The point at which a terminal may lie, and the lines.
type Drawn = (Xy, Vec<Vec<Xy>>);

fn poincare([x, y]: Xy) -> Xy {
    let shrink = 1.0 + (1.0 - x * x - y * y).max(0.0).sqrt();
    [x / shrink, y / shrink]
}

impl Disc {
    pub(super) fn covers(&self, point: Xy) -> bool {
        distance(self.centre, point) < 1.2 * self.radius
    }

    pub(super) fn outline(&self, corners: usize) -> Vec<Xy> {
        (0..corners)
            .map(|at| moved(self.centre, TAU * at as f64 / corners as f64, self.radius))
            .collect()
    }

    /// Draws the blocks, whose ends lie at these points of the rim, with `detail` segments a spoke.
    pub(super) fn blocks(&self, rim: &[Xy], blocks: &[Block], detail: usize) -> Vec<Drawn> {
        let inwards =
            |point: &Xy| [0, 1].map(|axis| (point[axis] - self.centre[axis]) / self.radius);
        let ends =
            |block: &Block| block.ends.iter().filter_map(|&at| rim.get(at)).map(inwards).collect();
        let ends: Vec<Vec<Xy>> = blocks.iter().map(ends).collect();
        let mut drawn: Vec<Drawn> = ends.iter().map(|ends| star(ends, detail)).collect();
        let taken = drawn.iter().flat_map(|(_, lines)| lines).flatten().copied();
        let taken: Vec<Xy> = taken.take(64 * MOST_COMPARED).collect();
        let room =
            |point: Xy| taken.iter().map(|&it| distance(it, point)).fold(f64::INFINITY, f64::min);
        for (ends, drawn) in ends.iter().zip(&mut drawn) {
            match ends[..] {
                _ if blocks.len() > MOST_COMPARED => {}
                [end] => {
                    let depth = if blocks.len() == 1 { 1.0 } else { (0.5 * room(end)).min(0.6) };
                    let hub = between(end, [0.0; 2], depth);
                    *drawn = (hub, vec![vec![end, hub]]);
                }
                [] if blocks.len() > 1 => {
                    let spots = (0..8).map(|at| moved([0.0; 2], TAU * f64::from(at) / 8.0, 0.65));
                    drawn.0 =
                        spots.max_by(|&a, &b| room(a).total_cmp(&room(b))).unwrap_or_default();
                }
                _ => {}
            }
        }
        let outwards = |point: Xy| [0, 1].map(|axis| self.centre[axis] + self.radius * point[axis]);
        for (hub, lines) in &mut drawn {
            lines.iter_mut().flatten().chain([hub]).for_each(|point| *point = outwards(*point));
        }
        drawn
    }
}

/// Spokes from ends on the unit circle to their mean. Two spokes make one line.
fn star(ends: &[Xy], detail: usize) -> Drawn {
    let mean =
        [0, 1].map(|axis| ends.iter().map(|end| end[axis]).sum::<f64>() / ends.len().max(1) as f64);
    // The map stretches what is near the rim, so the samples crowd there.
    let spoke = |end: Xy| {
        (0..=detail)
            .map(move |at| poincare(between(end, mean, (at as f64 / detail as f64).powi(2))))
    };
    let lines = match *ends {
        [_] => Vec::new(),
        [a, b] => vec![spoke(a).chain(spoke(b).rev().skip(1)).collect()],
        _ => ends.iter().map(|&end| spoke(end).collect()).collect(),
    };
    (poincare(mean), lines)
}
