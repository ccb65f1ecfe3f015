//! Finds the flags that would make curves a solution, by trying them.

use super::curves::{Given, Repair};
use super::snap::{Terminals, extent};
use crate::check::Violation;
use crate::exact::{Number, Point};
use rayon::prelude::*;
use std::collections::BTreeMap;

/// Rounding moves a vertex by less than the usual distance between terminals, divided by this.
const SPACING_PER_ERROR: f64 = 100.0;
const MOST_DISTANCES: usize = 3;

pub(super) struct Advice {
    /// What makes the curves valid, if anything does.
    pub repair: Option<Repair>,
    pub sentence: String,
}

/// What to tell the author of curves that have this fault after the repair `tried`.
pub(super) fn advice(given: &Given, tried: Repair, fault: &Violation) -> Option<Advice> {
    let mends = |repair: &Repair| given.is_mended_by(*repair);
    let touching = Repair { touching: true, ..tried };
    if touching != tried && mends(&touching) {
        let sentence = "the curves touch, but do not cross; with --touching they are valid".into();
        return Some(Advice { repair: Some(touching), sentence });
    }
    let misses = near_misses(given, tried.snap.unwrap_or(0.0));
    for (snap, distance) in distances(&misses) {
        let repairs = [tried, touching].map(|repair| Repair { snap: Some(snap), ..repair });
        if let Some(repair) = repairs[usize::from(tried.touching)..].iter().copied().find(mends) {
            let more = if repair.touching { " --touching" } else { "" };
            let sentence = format!(
                "vertices lie up to {distance:.1e} from their terminals, as after rounding; with \
                 --snap {snap:e}{more} the curves are valid"
            );
            return Some(Advice { repair: Some(repair), sentence });
        }
    }
    let missed = fault.point.as_ref().filter(|_| fault.code == "uncovered")?;
    let at_fault = misses.iter().filter(|(terminal, _)| *terminal == missed);
    let distance = at_fault.map(|&(_, distance)| distance).min_by(f64::total_cmp)?;
    let sentence = format!(
        "a vertex lies {distance:.1e} from that terminal; --snap {:e} moves it there, but other \
         faults remain",
        power_of_ten(exponent_above(distance))
    );
    Some(Advice { repair: None, sentence })
}

/// For each vertex that is near a terminal, though further than `least`, that terminal and how far.
fn near_misses(given: &Given, least: f64) -> Vec<(&Point, f64)> {
    let count: usize = given.terminals.iter().map(|group| group.points.len()).sum();
    let spacing = extent(&given.terminals).to_f64() / (count as f64).sqrt();
    let Ok(reach) =
        Number::displayed(if spacing > 0.0 { spacing } else { 1.0 } / SPACING_PER_ERROR)
    else {
        return Vec::new();
    };
    let terminals = Terminals::new(&given.terminals);
    let vertices = given.curves.par_iter().flat_map(|curve| &curve.points);
    let nearest = vertices.filter_map(|vertex| terminals.nearest(vertex, &reach));
    let misses = nearest.map(|(terminal, squared)| (terminal, squared.to_f64().sqrt()));
    misses.filter(|&(_, distance)| distance > least && distance.is_finite()).collect()
}

/// The powers of ten worth trying, each with the largest miss that it mends. Errors of rounding are
/// of about one size, so those are the powers that the next one adds nothing to.
fn distances(misses: &[(&Point, f64)]) -> Vec<(f64, f64)> {
    let mut largest = BTreeMap::new();
    for &(_, distance) in misses {
        let known = largest.entry(exponent_above(distance)).or_insert(distance);
        *known = distance.max(*known);
    }
    let tops = largest.iter().filter(|(exponent, _)| !largest.contains_key(&(*exponent + 1)));
    let tops: Vec<_> = tops.map(|(&exponent, &miss)| (power_of_ten(exponent), miss)).collect();
    tops[tops.len().saturating_sub(MOST_DISTANCES)..].to_vec()
}

fn exponent_above(distance: f64) -> i32 {
    (distance.log10() + 1e-9).ceil() as i32
}

fn power_of_ten(exponent: i32) -> f64 {
    Number::decimal(1, exponent).to_f64()
}
