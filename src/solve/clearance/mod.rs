//! `--clearance`: the search's curves are rerouted and made thick. `docs/clearance.md` explains the
//! method.

mod layout;
mod refusal;
mod reroute;
mod room;
mod thicken;

use super::bound::{self, Curves};
use super::{
    Clock, Method, SolveOptions, Solved, count_points, paths, points, shorter, with_length,
};
use crate::exact::Number;
use crate::model::{Certificate, Curve, Geometric, Problem, TerminalGroup};
use crate::planar::Polylines;
use crate::{Error, Result};
use refusal::refusal;
use std::time::Duration;
use thicken::{Jam, Thickener};

/// The time kept back from a limit for each terminal, to thicken and verify the curves.
const THICKENING_TIME: Duration = Duration::from_micros(30);

/// The share of the rest that the thin curves get, and their share if there is an epsilon to prove.
const SEARCH_SHARE: f64 = 0.8;
const SHARE_BEFORE_PROOF: f64 = 0.2;

/// The clearance that the options ask for, if any.
pub(super) fn asked(options: &SolveOptions) -> Result<Option<Number>> {
    let Some(text) = &options.clearance else { return Ok(None) };
    let clearance = text.parse::<Number>().map_err(|error| error.at("--clearance"))?;
    if clearance.sign().is_le() {
        return Err(Error::input(format!("--clearance is {clearance}; give a positive distance")));
    }
    match options.method {
        Method::Search => Ok(Some(clearance)),
        Method::Scheme => Err(Error::input("the scheme takes no --clearance; use --method search")),
        Method::Exact => Err(Error::input(
            "no optimum is proved with --clearance, since bounds are on all solutions; use \
             --method search, with --epsilon for a gap",
        )),
    }
}

pub(super) fn solve(
    problem: Problem,
    terminals: &[TerminalGroup],
    start: Option<&Geometric>,
    clearance: &Number,
    options: &SolveOptions,
    clock: &Clock,
) -> Result<Solved> {
    if problem != Problem::Paths {
        points::admit(problem, terminals, options.method)?;
    } else if terminals.len() > Polylines::MOST {
        let (pairs, most) = (terminals.len(), Polylines::MOST);
        return Err(Error::limit(format!(
            "the input has {pairs} pairs, and --clearance takes {most}; solve a part of them"
        )));
    }
    let closest = room::closest_pair(terminals)?;
    if let Some(pair) = closest.as_ref().filter(|pair| !pair.has_room(problem, clearance)) {
        return Err(pair.refusal(problem, terminals, clearance));
    }
    let thickener = Thickener { problem, terminals, closest, seed: options.seed, clock };
    let early = &clock.ending_earlier(THICKENING_TIME * count_points(terminals) as u32);
    let (mut thin, mut notes) = search(problem, terminals, start, options, early)?;

    clock.report("thickening", 0.0, None);
    let kept = start.filter(|start| thickener.verify(&start.curves, clearance).is_ok());
    if start.is_some() && kept.is_none() {
        notes.push("the start does not keep the clearance, so the result may be longer".into());
    }
    let body = |curves| with_length(problem, terminals.to_vec(), curves);
    let mut thick = match (thickener.thicken(&thin.curves, clearance)?, kept) {
        (Ok(curves), _) => shorter(kept, body(curves)),
        (Err(_), Some(kept)) => kept.clone(),
        (Err(jam), None) => body(after_jam(&thickener, &thin.curves, clearance, jam, early)?),
    };

    if let Some(epsilon) = options.epsilon.filter(|_| problem != Problem::Paths)
        && ratio(&thick, &thin.claims.optimum_at_least) > 1.0 + epsilon
    {
        // The thin curves have to be nearer to the bound by what the clearance adds.
        let rest = (1.0 + epsilon) / ratio(&thick, &thin.claims.length_at_most) - 1.0;
        let epsilon = Some(if rest > 0.0 { rest.min(epsilon) } else { epsilon });
        let options = &SolveOptions { epsilon, ..options.clone() };
        if prove_further(problem, &mut thin, options, early, &mut notes)
            && let Ok(curves) = thickener.thicken(&thin.curves, clearance)?
        {
            thick = shorter(Some(&thick), body(curves));
        }
    }
    let added = 100.0 * (ratio(&thick, &thin.claims.length_at_most) - 1.0);
    if added >= 0.01 && thin.claims.optimum_at_least.is_some() {
        notes.push(format!(
            "the clearance adds {added:.2}% to the length; that is a part of the gap, since the \
             lower bound is on all solutions"
        ));
    }
    thick.claims.clearance_at_least = Some(clearance.clone());
    thick.claims.optimum_at_least = thin.claims.optimum_at_least;
    thick.claims.optimum_proof = thin.claims.optimum_proof;
    Ok(Solved { notes, ..Solved::new(Certificate::geometric(problem, thick)) })
}

/// The thin curves with their first bound, and the notes that hold for thick ones too. They do not
/// depend on the clearance, so one that fits them fits in the next run as well.
fn search(
    problem: Problem,
    terminals: &[TerminalGroup],
    start: Option<&Geometric>,
    options: &SolveOptions,
    clock: &Clock,
) -> Result<(Geometric, Vec<String>)> {
    let mut solved = if problem == Problem::Paths {
        paths::solve(terminals, start, options, &clock.share(SEARCH_SHARE))?
    } else if options.epsilon.is_some() {
        let options = SolveOptions { epsilon: None, time_limit: None, ..options.clone() };
        points::solve(problem, terminals, start, &options, &clock.share(SHARE_BEFORE_PROOF))?
    } else {
        points::solve(problem, terminals, start, options, &clock.share(SEARCH_SHARE))?
    };
    let is_on_thin_curves = |note: &String| {
        note.contains("exhaustive") || (options.epsilon.is_some() && note.contains("--epsilon"))
    };
    solved.notes.retain(|note| !is_on_thin_curves(note));
    match solved.certificate {
        Certificate::Tours(body) | Certificate::Separation(body) | Certificate::Paths(body) => {
            Ok((body, solved.notes))
        }
        _ => Err(Error::internal("the search gave no curves")),
    }
}

/// Thick curves in the roomiest layout, or else the refusal for whichever curves had more room.
fn after_jam(
    thickener: &Thickener,
    thin: &[Curve],
    clearance: &Number,
    jam: Jam,
    clock: &Clock,
) -> Result<Vec<Curve>> {
    let Thickener { problem, terminals, seed, .. } = *thickener;
    if let Some(other) = layout::roomiest(problem, terminals, seed, &clock.share(SEARCH_SHARE)) {
        match thickener.thicken(&other, clearance)? {
            Ok(thick) => return Ok(thick),
            Err(next) if next.share > jam.share => {
                return Err(refusal(thickener, &other, clearance, &next));
            }
            Err(_) => {}
        }
    }
    Err(refusal(thickener, thin, clearance, &jam))
}

/// Works on the options' epsilon, keeps the better bound, and tells whether the curves are new.
fn prove_further(
    problem: Problem,
    thin: &mut Geometric,
    options: &SolveOptions,
    clock: &Clock,
    notes: &mut Vec<String>,
) -> bool {
    let before = thin.claims.clone();
    let clock = &points::leaving_time_to_close(&clock.share(SEARCH_SHARE), &thin.terminals);
    let mut more = bound::prove(problem, thin, Curves::Shortened, options, clock);
    more.retain(|note| !notes.contains(note));
    notes.extend(more);
    if thin.claims.optimum_at_least < before.optimum_at_least {
        thin.claims.optimum_at_least = before.optimum_at_least;
        thin.claims.optimum_proof = before.optimum_proof;
    }
    thin.claims.length_at_most < before.length_at_most
}

/// The claimed length over another figure; infinite if that is none or not positive.
fn ratio(body: &Geometric, other: &Option<Number>) -> f64 {
    match (&body.claims.length_at_most, other) {
        (Some(length), Some(other)) if other.sign().is_gt() => (length / other).to_f64(),
        _ => f64::INFINITY,
    }
}
