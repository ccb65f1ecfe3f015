//! Perturbation: corners at which courses touch or overlap move a little, so that only crossings
//! are left. It is used to decide what crosses, and the graph keeps its positions.

use super::contacts::{Contact, contacts};
use crate::Result;
use crate::author::power_of_ten_below;
use crate::exact::{Number, Point};
use crate::io::graph::courses::Courses;
use std::collections::BTreeMap;

/// A move is a whole number of steps, about this many for each segment at the corner. A step is
/// this many digits finer than the shortest segment of the drawing.
const STEPS: f64 = 1e6;
const DIGITS: i32 = 10;

/// Moves each such corner into the fan of its own segments, which takes it off whatever it only
/// touches. Returns the contacts that remain, and whether any corner moved.
pub(super) fn perturb(courses: &mut Courses) -> Result<(Vec<Contact>, bool)> {
    let found = contacts(courses)?;
    let touching = found.iter().flat_map(|contact| &contact.corners);
    let mut moves: BTreeMap<_, _> = touching.map(|&corner| (corner, jitter(corner))).collect();
    if moves.is_empty() {
        return Ok((found, false));
    }
    let mut shortest: Option<Number> = None;
    for pair in courses.all.iter().flat_map(|course| course.corners.windows(2)) {
        let [from, to] = [pair[0], pair[1]].map(|corner| &courses.points[corner]);
        let way = [&to.x - &from.x, &to.y - &from.y];
        let extent = way[0].abs().max(way[1].abs());
        if extent.is_zero() {
            continue;
        }
        for (corner, steps) in [(pair[0], STEPS), (pair[1], -STEPS)] {
            for (sum, way) in moves.get_mut(&corner).into_iter().flatten().zip(&way) {
                *sum += (steps * (way / &extent).to_f64()) as i64;
            }
        }
        shortest = shortest.into_iter().chain([extent]).min();
    }
    let step = power_of_ten_below(&shortest.unwrap_or(1.into()), -DIGITS);
    for (corner, steps) in moves {
        let ([dx, dy], point) =
            (steps.map(|it| &Number::from(it) * &step), &courses.points[corner]);
        *courses.points[corner].to_mut() = Point { x: &point.x + &dx, y: &point.y + &dy };
    }
    Ok((contacts(courses)?, true))
}

/// Up to 2¹⁵ steps, which part corners whose fans are alike. They decide which edges are dropped,
/// so they come from a fixed hash, and not from a library that may change.
fn jitter(corner: usize) -> [i64; 2] {
    let mix = |it: u64| (it ^ it >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    [1, 2].map(|axis| mix(mix(mix(2 * corner as u64 + axis))) as i64 >> 48)
}
