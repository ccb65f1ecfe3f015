//! Tours and fences for coloured points: a solution first, then its lower bound.

use super::bound::Curves;
use super::{
    Clock, Method, SolveOptions, Solved, bound, count_points, scheme, search, shorter, with_length,
};
use crate::model::{Certificate, Geometric, Problem, TerminalGroup};
use crate::{Error, Result};
use std::time::Duration;

/// The most terminals that the search takes.
const MOST_TERMINALS: usize = 5_000_000;

/// The most colours. More are seldom classes, and the layouts take time with their square.
pub(super) const MOST_COLORS: usize = 1000;

/// The time kept back from a limit for each terminal, to write and check the certificate.
const CLOSING_TIME: Duration = Duration::from_micros(8);

/// The search's share of a time limit, and its share if there is an epsilon to prove.
const SEARCH_SHARE: f64 = 0.9;
const SHARE_BEFORE_PROOF: f64 = 0.2;

/// The share of the search's time that goes to a given start. The rest begins afresh, since local moves
/// cannot mend a poor layout.
const START_SHARE: f64 = 0.6;

pub(super) fn solve(
    problem: Problem,
    terminals: &[TerminalGroup],
    start: Option<&Geometric>,
    options: &SolveOptions,
    clock: &Clock,
) -> Result<Solved> {
    admit(problem, terminals, options.method)?;
    let options = &SolveOptions { epsilon: options.target(), ..options.clone() };
    let clock = &leaving_time_to_close(clock, terminals);
    let first =
        clock.share(if options.epsilon.is_some() { SHARE_BEFORE_PROOF } else { SEARCH_SHARE });
    let mut solved = if options.method == Method::Scheme {
        scheme::solve(problem, terminals, options, &first)?
    } else {
        // More time is there to be used, unless it is meant for a proof.
        let is_open = options.time_limit.is_some() && options.epsilon.is_none();
        let effort = if is_open { f64::INFINITY } else { 1.0 };
        let body = |found: search::Found| with_length(problem, terminals.to_vec(), found.curves);
        let resume = |start: &Geometric| {
            let clock = first.share(START_SHARE);
            let found =
                search::improved(problem, terminals, &start.curves, options.seed, effort, &clock)?;
            Ok(shorter(Some(start), body(found)))
        };
        let resumed = start.map(resume).transpose()?;
        let fresh = body(search::shortest(problem, terminals, options.seed, effort, &first)?);
        let body = shorter(resumed.as_ref(), fresh);
        Solved::new(Certificate::geometric(problem, body))
    };
    if let Certificate::Tours(body) | Certificate::Separation(body) = &mut solved.certificate {
        // A scheme's solution has claims of its own, and stays.
        let curves =
            if options.method == Method::Scheme { Curves::Kept } else { Curves::Shortened };
        solved.notes.extend(bound::prove(problem, body, curves, options, clock));
    }
    Ok(solved)
}

pub(super) fn leaving_time_to_close(clock: &Clock, terminals: &[TerminalGroup]) -> Clock {
    clock.ending_earlier(CLOSING_TIME * count_points(terminals) as u32)
}

/// Refuses a number of colours that the method does not take.
fn admit_colors(problem: Problem, terminals: &[TerminalGroup], method: Method) -> Result<()> {
    let (is_tours, count) = (problem == Problem::Tours, terminals.len());
    let word = if is_tours { "tours" } else { "separate" };
    let most_for_scheme = if is_tours { 2 } else { 3 };
    let mut names: Vec<_> = terminals.iter().take(6).map(|g| format!("{:?}", g.color)).collect();
    names.extend((count > names.len()).then(|| "...".into()));
    let has = format!("but the input has {count} ({})", names.join(", "));
    let rename = "name another column with --color";
    if count < 1 + usize::from(!is_tours) {
        Err(Error::input(format!(
            "`solve {word}` takes {} or more colours, {has}; {rename}, or change the input \
             (`solve tours` takes 1)",
            1 + usize::from(!is_tours)
        )))
    } else if method == Method::Scheme && count > most_for_scheme {
        Err(Error::input(format!(
            "the paper's scheme for `solve {word}` takes {} or {most_for_scheme} colours, {has}; \
             use --method search, which takes any number",
            most_for_scheme - 1
        )))
    } else if count > MOST_COLORS {
        Err(Error::limit(format!("the limit is {MOST_COLORS} colours, {has}; {rename}")))
    } else {
        Ok(())
    }
}

/// Refuses what the solvers cannot take.
pub(super) fn admit(problem: Problem, terminals: &[TerminalGroup], method: Method) -> Result<()> {
    admit_colors(problem, terminals, method)?;
    if let Some(group) = terminals.iter().find(|group| group.points.is_empty()) {
        return Err(Error::input(format!("{:?} has no point; leave it out", group.color)));
    }
    if terminals.iter().any(|group| group.weight.is_some()) {
        return Err(Error::input("only `solve paths` takes weights; leave out --weight"));
    }
    let count = count_points(terminals);
    if count > MOST_TERMINALS {
        return Err(Error::limit(format!(
            "the input has {count} points, and the limit is {MOST_TERMINALS}; solve a part of them"
        )));
    }
    Ok(())
}
