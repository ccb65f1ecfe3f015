//! Lower bounds for tours and fences, with their proofs. `docs/bounds.md` explains the methods.

mod budget;
mod core;
mod delaunay;
mod many;
mod program;
mod prover;
mod proving;
mod sparse;
#[cfg(test)]
mod tests;
mod tree;

use self::core::CORNERS_EACH;
use super::{Clock, SolveOptions, count_points, search};
use crate::author::length_claim;
use crate::check::bound::setting::Setting;
use crate::check::bound::sparse::plane::MAX_CORE;
use crate::exact::{Number, Point};
use crate::model::bound::BoundProof;
use crate::model::{Curve, Geometric, Problem, TerminalGroup};
use crate::planar::floats::Xy;
use budget::{ProofBudget, SECOND, allowance, search_work};
use many::{ManyFences, ManyTours};
use num_traits::ToPrimitive;
use prover::Prover;
use proving::{Goal, Proving};

/// The work on an epsilon, if there is no time limit. A large core gets more.
const EPSILON_WORK: f64 = 120.0 * SECOND;
/// The most work that the parts of many curves get beside the allowance, if nobody asked for a bound.
const PARTS_WORK: f64 = 3.0 * SECOND;
/// A bound is not pushed closer than this: pulling curves apart may have added as much.
const FINEST_GAP: f64 = 1e-7;
/// The gap at which a bound that nobody asked for is good enough.
const DEFAULT_GAP: f64 = 1e-6;
/// The search for tours takes this much longer than that for fences.
const TOURS_SEARCH: f64 = 1.4;
/// From this gap on, the user hears whether it can be tightened.
const LARGE_GAP: f64 = 0.03;
/// The shares of a round's work that the next search gets: while a program raises the bound, if it
/// guides the search, and if the bound has stalled.
const SEARCH_BESIDE: f64 = 0.1;
const SEARCH_GUIDED: f64 = 0.4;
const SEARCH_ALONE: f64 = 3.0;

/// What the work on an epsilon may do to the curves.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Curves {
    Kept,
    Shortened,
}

/// Adds `optimum_at_least` and its proof to a feasible solution, and returns notes for the user.
pub(super) fn prove(
    problem: Problem,
    body: &mut Geometric,
    fate: Curves,
    options: &SolveOptions,
    clock: &Clock,
) -> Vec<String> {
    let Geometric { terminals, curves, claims } = body;
    let mut length =
        claims.length_at_most.clone().unwrap_or_else(|| length_claim(problem, terminals, curves));
    let Some((unit, setting)) = grid(problem, terminals, &length) else {
        return vec!["no lower bound: the coordinates are too large or too small".into()];
    };
    if !setting.has_many_curves() && setting.cases().is_empty() {
        return vec!["no lower bound: solutions can be as short as one likes".into()];
    }
    let gap = options.epsilon.unwrap_or(DEFAULT_GAP).max(FINEST_GAP);
    let goal =
        |length: &Number| Goal::new((length * &Number::dyadic(1, -i64::from(unit))).to_f64(), gap);
    let size = size(problem, terminals, curves);
    let (work, sparse_work) = match (options.epsilon, terminals.len()) {
        (Some(_), _) => (EPSILON_WORK, f64::MAX),
        // The search for one short tour is very quick.
        (None, 1) => (allowance(size).min(2e4 * (size as f64).powi(2)), 0.0),
        (None, _) if setting.has_many_curves() => {
            (allowance(size) + search_work(size).min(PARTS_WORK), 0.0)
        }
        (None, _) if setting.tours => (allowance(size), TOURS_SEARCH * search_work(size)),
        (None, _) => (allowance(size), search_work(size)),
    };
    let budget = ProofBudget::new(work, clock.clone());
    let mut prover: Box<dyn Proving> = match (setting.has_many_curves(), setting.tours) {
        (true, true) => Box::new(ManyTours::new(&setting, budget)),
        (true, false) => Box::new(ManyFences::new(&setting, budget)),
        _ => {
            let corners = corners(&setting, unit, curves);
            Box::new(Prover::new(&setting, setting.cases(), corners, budget, sparse_work))
        }
    };
    // An epsilon gets rounds of doubling size: the bound or the solution may be what falls short.
    let mut work =
        if options.epsilon.is_some() { 4.0 * allowance(size).max(SECOND) } else { f64::INFINITY };
    for round in 1.. {
        let before = goal(&length).bound - prover.bound() as f64;
        prover.advance(goal(&length), work);
        if options.epsilon.is_none() {
            break;
        }
        if fate == Curves::Shortened && prover.is_proved(goal(&length)) {
            prover.sharpen(Goal::new(goal(&length).length, DEFAULT_GAP));
        }
        let (guide, aim) = (prover.guide(), goal(&length));
        let searching = search_share(&*prover, aim, guide.is_some(), work, size);
        let effort = (fate == Curves::Shortened)
            .then(|| prover.budget_mut().effort(size, searching))
            .flatten();
        let (seed, clock) = (options.seed.wrapping_add(round), &prover.budget().clock);
        // A guided search keeps the layout, so once the bound has stalled every other one starts anew.
        let guide =
            guide.filter(|_| round % 2 == 1 || prover.is_done(aim) || prover.is_rising(aim));
        let search = |effort| match &guide {
            Some(guide) => {
                search::guided(problem, terminals, (curves, guide), seed, effort, clock).ok()
            }
            None => search::shortest(problem, terminals, seed, effort, clock).ok(),
        };
        if let Some(found) = effort.and_then(search) {
            let claim = length_claim(problem, terminals, &found.curves);
            if claim < length {
                (claims.length_at_most, *curves) = (Some(claim.clone()), found.curves);
                length = claim;
            }
        }
        let missing = goal(&length).bound - prover.bound() as f64;
        let has_stalled = !prover.is_rising(goal(&length)) && before - missing < 0.02 * missing;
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
    let Goal { length, bound: enough } = goal(&length);
    let is_large = length > (1.0 + LARGE_GAP) * bound as f64 && (bound as f64) < enough;
    Vec::from_iter(is_large.then(|| advice(&setting, curves, fate, options)).flatten())
}

/// The work of the search that follows a round of so much work on the bound.
fn search_share(prover: &dyn Proving, goal: Goal, is_guided: bool, work: f64, size: usize) -> f64 {
    let share = if prover.is_done(goal) {
        let is_open = prover.bound() as f64 * (1.0 + DEFAULT_GAP) < goal.length;
        return if is_guided && is_open { search_work(size) } else { 0.0 };
    } else if !prover.is_rising(goal) {
        return SEARCH_ALONE * work;
    } else if is_guided {
        SEARCH_GUIDED
    } else if prover.has_sparse_program() {
        0.0
    } else {
        SEARCH_BESIDE
    };
    // A bound that still rises keeps most of what is left.
    (share * work).min(prover.budget().left() / 4.0)
}

/// Whether a large gap can be tightened.
fn advice(
    setting: &Setting,
    curves: &[Curve],
    fate: Curves,
    options: &SolveOptions,
) -> Option<String> {
    if setting.has_many_curves() {
        let hint = "the proven gap is large; --epsilon can tighten it where the colours have \
                    borders, and a little where they are mixed";
        return options.epsilon.is_none().then(|| hint.into());
    }
    let corners: usize = curves.iter().map(|curve| curve.points.len()).sum();
    // Fences have about three corners for two terminals that they touch.
    let along = if setting.tours { usize::MAX } else { 2 * corners / 3 };
    if along.min(setting.colors.iter().map(|color| color.spots.len()).sum()) > MAX_CORE {
        return Some(format!(
            "the instance is too large for --epsilon to tighten this gap much; that takes up to \
             {MAX_CORE} points along the curves"
        ));
    }
    let hint = match fate {
        Curves::Shortened => {
            "the proven gap is large; --epsilon, such as --epsilon 0.02, can tighten it"
        }
        Curves::Kept => {
            "the proven gap is large; --epsilon can tighten it unless the curves are that long"
        }
    };
    options.epsilon.is_none().then(|| hint.into())
}

/// The corners of fences on the grid of the proof, roughly. Tours, and fences that no core could
/// follow, have no use for them.
fn corners(setting: &Setting, unit: i16, curves: &[Curve]) -> Vec<Xy> {
    let corners = curves.iter().flat_map(|curve| &curve.points);
    let is_wanted = !setting.tours && corners.clone().count() <= CORNERS_EACH * MAX_CORE;
    let Some((_, origin)) = setting.numbered().next().filter(|_| is_wanted) else { return vec![] };
    let scale = Number::dyadic(1, -i64::from(unit));
    let place = |Point { x, y }: &Point| {
        let offsets = [x - &origin.point.x, y - &origin.point.y];
        [0, 1].map(|axis| origin.spot[axis] as f64 + (&offsets[axis] * &scale).to_f64())
    };
    corners.map(place).collect()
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
