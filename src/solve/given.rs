//! A lower bound for a solution that stays as its author made it.

use super::{Clock, Listener, SolveOptions, bound, graph, paths, points};
use crate::Result;
use crate::model::graph::Shape;
use crate::model::{Certificate, Geometric, Problem};

/// Adds `optimum_at_least` and its proof to a feasible solution, and returns notes for the user.
pub(crate) fn add_bound(
    certificate: &mut Certificate,
    options: &SolveOptions,
    listener: Option<Listener>,
) -> Result<Vec<String>> {
    let clock = &Clock::start(options, listener);
    Ok(match certificate {
        Certificate::Tours(body) => for_closed_curves(Problem::Tours, body, options, clock),
        Certificate::Separation(body) => {
            for_closed_curves(Problem::Separation, body, options, clock)
        }
        Certificate::Paths(body) => {
            paths::add_bound(body);
            vec!["the bound for paths is the straight distance of each pair".into()]
        }
        Certificate::GraphTours(body) => graph::add_bound(Shape::Tours, body, options, clock)?,
        Certificate::GraphTrees(body) => graph::add_bound(Shape::Trees, body, options, clock)?,
        _ => Vec::new(),
    })
}

fn for_closed_curves(
    problem: Problem,
    body: &mut Geometric,
    options: &SolveOptions,
    clock: &Clock,
) -> Vec<String> {
    let (most, count) = (points::MOST_COLORS, body.terminals.len());
    if count > most {
        return vec![format!("no lower bound: it takes up to {most} colours, not {count}")];
    }
    let clock = &points::leaving_time_to_close(clock, &body.terminals);
    bound::prove(problem, body, bound::Curves::Kept, options, clock)
}
