//! Lower bounds for tours and fences, with their proofs. `docs/bounds.md` explains the methods.

mod budget;
mod core;
mod program;
mod prover;
mod tree;
pub(crate) mod tuning;

use super::{Clock, Method, SolveOptions, search};
use crate::check::bound::setting::Setting;
use crate::check::length_claim;
use crate::exact::Number;
use crate::model::bound::BoundProof;
use crate::model::{Curve, Geometric, Problem, TerminalGroup};
use budget::{Budget, SECOND, allowance, search_work};
use num_traits::ToPrimitive;
use prover::{Goal, Prover};

/// The work on an epsilon, if there is no time limit.
const EPSILON_WORK: f64 = 120.0 * SECOND;
/// A bound is not pushed closer than this: pulling curves apart may have added as much.
const FINEST_GAP: f64 = 1e-7;
/// The gap at which a bound that nobody asked for is good enough.
const DEFAULT_GAP: f64 = 1e-6;

/// Adds `optimum_at_least` and its proof to a feasible solution, and returns notes for the user.
///
/// With an epsilon it may replace the curves by shorter ones.
pub(crate) fn prove(
    problem: Problem,
    body: &mut Geometric,
    options: &SolveOptions,
    clock: &Clock,
) -> Vec<String> {
    let Geometric { terminals, curves, claims } = body;
    let mut length = length_claim(problem, terminals, curves);
    let Some((unit, setting)) = grid(problem, terminals, &length) else {
        return vec!["no lower bound: the coordinates are too large or too small".into()];
    };
    if setting.cases().is_empty() {
        return vec!["no lower bound: solutions can be as short as one likes".into()];
    }
    let gap = options.epsilon.unwrap_or(DEFAULT_GAP).max(FINEST_GAP);
    let goal = |length: &Number| Goal::new((length * &Number::dyadic(1, -i64::from(unit))).to_f64(), gap);
    let count = setting.terminals.len();
    let work = if options.epsilon.is_some() { tuning::p("work", 1.0) * EPSILON_WORK.max(4.0 * search_work(count)) } else { allowance(count) };
    let mut prover = Prover::new(&setting, Budget::new(work, clock.clone()));
    if options.epsilon.is_none() {
        prover.advance(goal(&length), f64::INFINITY);
    } else {
        // Rounds of doubling size: either the bound or the solution may be what falls short.
        let mut work = (4.0 * allowance(count)).max(4.0 * SECOND);
        for round in 1.. {
            let before = goal(&length).bound - prover.bound() as f64;
            prover.advance(goal(&length), work);
            if prover.is_done(goal(&length)) {
                break;
            }
            if options.method != Method::Scheme {
                let share = if prover.is_branching() { 0.1 } else { 3.0 };
                let seed = options.seed.wrapping_add(round);
                let found = search_again(problem, terminals, seed, share * work, &mut prover.budget);
                if let Some((shorter, better)) = found.filter(|found| found.0 < length) {
                    claims.length_at_most = Some(shorter.clone());
                    (length, *curves) = (shorter, better);
                }
            }
            let missing = goal(&length).bound - prover.bound() as f64;
            let has_stalled = !prover.is_branching() && before - missing < 0.02 * missing;
            if prover.is_done(goal(&length)) || (has_stalled && clock.deadline.is_none()) {
                break;
            }
            work *= 2.0;
        }
    }
    let (bound, proof) = prover.finish(unit);
    if bound > 0 {
        claims.optimum_at_least = Some(decimal_below(bound, unit));
        claims.optimum_proof = Some(BoundProof::ClosedCurves(proof));
    }
    Vec::new()
}

/// The unit of the proof, as a power of two, and the terminals on its grid.
fn grid<'a>(problem: Problem, terminals: &'a [TerminalGroup], length: &Number) -> Option<(i16, Setting<'a>)> {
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

/// A search with about so much work: the claim on its length, and its curves.
fn search_again(
    problem: Problem,
    terminals: &[TerminalGroup],
    seed: u64,
    work: f64,
    budget: &mut Budget,
) -> Option<(Number, Vec<Curve>)> {
    let usual = search_work(terminals.iter().map(|group| group.points.len()).sum());
    // A search that leaves too little for a longer one takes it all.
    let work = if 3.0 * work > budget.left() { budget.left() } else { work };
    if work < usual / 2.0 {
        return None;
    }
    let found = search::shortest(problem, terminals, seed, work / usual, &budget.clock.share(0.95));
    budget.spend(work);
    let curves = found.ok()?.curves;
    Some((length_claim(problem, terminals, &curves), curves))
}

/// So many units, rounded down to about twelve digits.
fn decimal_below(units: i128, unit: i16) -> Number {
    let bits = units.ilog2() as i32 + i32::from(unit);
    let digit = Number::decimal(1, (f64::from(bits) * std::f64::consts::LOG10_2) as i32 - 11);
    &Number::from((&Number::dyadic(units, unit.into()) / &digit).floor()) * &digit
}
