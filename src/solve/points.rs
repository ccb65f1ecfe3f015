//! Tours and fences for coloured points: a solution first, then its lower bound.

use super::bound::Curves;
use super::{
    Clock, Method, SolveOptions, Solved, bound, count_points, scheme, search, shorter, with_length,
};
use crate::model::{Certificate, Geometric, Problem, TerminalGroup};
use crate::{Error, Result};
use std::ops::RangeInclusive;
use std::time::Duration;

/// The most terminals that the search takes.
const MOST_TERMINALS: usize = 5_000_000;

/// The most colours. More are seldom classes, and the layouts take time with their square.
const MOST_COLORS: usize = 2000;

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
    admit(problem, terminals)?;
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

/// The numbers of colours that the search and the bound take.
pub(super) fn color_range(problem: Problem) -> RangeInclusive<usize> {
    if problem == Problem::Tours { 1..=MOST_COLORS } else { 2..=MOST_COLORS }
}

/// Refuses what the solvers cannot take.
pub(super) fn admit(problem: Problem, terminals: &[TerminalGroup]) -> Result<()> {
    let allowed = color_range(problem);
    let (word, other) = match problem {
        Problem::Tours => ("tours", "`solve separate` takes 3"),
        _ => ("separate", "`solve tours` takes 1"),
    };
    if !allowed.contains(&terminals.len()) {
        let mut names: Vec<_> =
            terminals.iter().take(6).map(|g| format!("{:?}", g.color)).collect();
        names.extend((terminals.len() > names.len()).then(|| "...".into()));
        return Err(Error::input(format!(
            "`solve {word}` takes {} or {} colours, but the input has {} ({}); name another column \
             with --color, or change the input ({other})",
            allowed.start(),
            allowed.end(),
            terminals.len(),
            names.join(", "),
        )));
    }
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
