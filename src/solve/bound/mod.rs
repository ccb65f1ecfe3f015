//! Lower bounds for tours and fences, with their proofs. `docs/bounds.md` explains the methods.

mod budget;
mod core;
mod program;
mod prover;
#[cfg(test)]
mod tests;
mod tree;

use super::{Clock, Method, SolveOptions, count_points, search};
use crate::author::length_claim;
use crate::check::bound::setting::Setting;
use crate::exact::Number;
use crate::model::bound::BoundProof;
use crate::model::{Curve, Geometric, Problem, TerminalGroup};
use budget::{Budget, SECOND, allowance};
use num_traits::ToPrimitive;
use prover::{Goal, LARGEST_CORE, Prover};

/// The work on an epsilon, if there is no time limit.
const EPSILON_WORK: f64 = 120.0 * SECOND;
/// A bound is not pushed closer than this: pulling curves apart may have added as much.
const FINEST_GAP: f64 = 1e-7;
/// The gap at which a bound that nobody asked for is good enough.
const DEFAULT_GAP: f64 = 1e-6;

/// Adds `optimum_at_least` and its proof to a feasible solution, and returns notes for the user.
///
/// With an epsilon it may replace the curves by shorter ones.
pub(super) fn prove(
    problem: Problem,
    body: &mut Geometric,
    options: &SolveOptions,
    clock: &Clock,
) -> Vec<String> {
    let Geometric { terminals, curves, claims } = body;
    let mut length =
        claims.length_at_most.clone().unwrap_or_else(|| length_claim(problem, terminals, curves));
    let Some((unit, setting)) = grid(problem, terminals, &length) else {
        return vec!["no lower bound: the coordinates are too large or too small".into()];
    };
    if setting.cases().is_empty() {
        return vec!["no lower bound: solutions can be as short as one likes".into()];
    }
    let gap = options.epsilon.unwrap_or(DEFAULT_GAP).max(FINEST_GAP);
    let goal =
        |length: &Number| Goal::new((length * &Number::dyadic(1, -i64::from(unit))).to_f64(), gap);
    let size = size(problem, terminals, curves);
    let work = match (options.epsilon, terminals.len()) {
        (Some(_), _) => EPSILON_WORK,
        // The search for one short tour is very quick.
        (None, 1) => allowance(size).min(2e4 * (size as f64).powi(2)),
        (None, _) => allowance(size),
    };
    let mut prover = Prover::new(&setting, Budget::new(work, clock.clone()));
    // An epsilon gets rounds of doubling size: the bound or the solution may be what falls short.
    let mut work =
        if options.epsilon.is_some() { 4.0 * allowance(size).max(SECOND) } else { f64::INFINITY };
    for round in 1.. {
        let before = goal(&length).bound - prover.bound() as f64;
        prover.advance(goal(&length), work);
        if options.epsilon.is_none() || prover.is_done(goal(&length)) {
            break;
        }
        let share = if prover.is_branching() { 0.1 } else { 3.0 };
        // A scheme's solution has claims of its own, and stays.
        let effort = (options.method != Method::Scheme)
            .then(|| prover.budget.effort(size, share * work))
            .flatten();
        let search = |effort| {
            let seed = options.seed.wrapping_add(round);
            search::shortest(problem, terminals, seed, effort, &prover.budget.clock).ok()
        };
        if let Some(found) = effort.and_then(search) {
            let claim = length_claim(problem, terminals, &found.curves);
            if claim < length {
                (claims.length_at_most, *curves) = (Some(claim.clone()), found.curves);
                length = claim;
            }
        }
        let missing = goal(&length).bound - prover.bound() as f64;
        let has_stalled = !prover.is_branching() && before - missing < 0.02 * missing;
        // Time that was granted goes to further searches, even if they gain little.
        let is_futile = has_stalled && (effort.is_none() || clock.deadline.is_none());
        if is_futile || prover.is_done(goal(&length)) {
            break;
        }
        work *= 2.0;
    }
    let (bound, proof) = prover.finish(unit);
    if bound > 0 {
        claims.optimum_at_least = Some(decimal_below(bound, unit));
        claims.optimum_proof = Some(BoundProof::ClosedCurves(proof));
    }
    let is_short = options.epsilon.is_some() && (bound as f64) < goal(&length).bound;
    let note = format!(
        "above {LARGEST_CORE} points the bound is that of Held and Karp for each tour alone, \
         which more time hardly raises"
    );
    Vec::from_iter((is_short && setting.tours && size > LARGEST_CORE).then_some(note))
}

/// The size that the search's work goes by: terminals far from the curves count for little.
fn size(problem: Problem, terminals: &[TerminalGroup], curves: &[Curve]) -> usize {
    let count = count_points(terminals);
    let corners: usize = curves.iter().map(|curve| curve.points.len()).sum();
    if problem == Problem::Tours { count } else { count.min(corners + count / 16) }
}

/// The unit of the proof, as a power of two, and the terminals on its grid.
fn grid<'a>(
    problem: Problem,
    terminals: &'a [TerminalGroup],
    length: &Number,
) -> Option<(i16, Setting<'a>)> {
    // Fine enough that rounding is lost in `FINEST_GAP`, and coarse enough to be exact in floats.
    const LENGTH_BITS: i64 = 38;
    let (top, bottom) = length.parts();
    let finest = top.bits() as i64 - bottom.bits() as i64 - LENGTH_BITS;
    // Terminals far outside the curves may need a coarser grid.
    (finest..finest + LENGTH_BITS).step_by(4).find_map(|unit| {
        let unit = unit.to_i16()?;
        Some((unit, Setting::new(problem, terminals, unit).ok()?))
    })
}

/// So many units, rounded down to about twelve digits.
fn decimal_below(units: i128, unit: i16) -> Number {
    let bits = units.ilog2() as i32 + i32::from(unit);
    let digit = Number::decimal(1, (f64::from(bits) * std::f64::consts::LOG10_2) as i32 - 11);
    Number::dyadic(units, unit.into()).floor_to(&digit)
}
