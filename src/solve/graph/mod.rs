//! Tours and trees in a plane graph, or of one colour in any graph.
//! `docs/graphs.md` explains the methods.

mod baker;
mod carving;
mod drawing;
mod dual_ascent;
mod duals;
mod exact;
mod export;
mod faces;
mod import;
mod run;
mod search;
mod subgradient;
mod units;

pub(crate) use drawing::{Drawing, Segment};
pub(crate) use export::thickened;

use super::{Clock, Method, SolveOptions, Solved, Task};
use crate::check::graph::bound::rotation_system::RotationSystem;
use crate::check::{self, DisjointSets};
use crate::exact::Number;
use crate::model::Certificate;
use crate::model::graph::{GraphClaims, GraphInstance, GraphSolution, Shape};
use crate::{Error, Result};
use drawing::system_colors;
use run::Run;
use std::time::Duration;

/// About what it takes to write and check the certificate, for each vertex and edge.
const CLOSING_TIME: Duration = Duration::from_micros(8);

pub(super) fn solve(
    task: Task,
    graph: &GraphInstance,
    start: Option<&GraphSolution>,
    options: &SolveOptions,
    clock: &Clock,
) -> Result<Solved> {
    let shape = if task == Task::Tours { Shape::Tours } else { Shape::Trees };
    // A start may number the same graph in its own way.
    let graph = start.map_or(graph, |start| &start.graph);
    if graph.is_abstract && options.method == Method::Scheme {
        return Err(Error::input(
            "--method scheme needs a planar graph, and this one is not; use the default method or \
             --method exact, or let --overpasses drop or --overpasses join make its drawing plane",
        ));
    }
    let (system, unit) = in_units(shape, graph)?;
    let mut run = Run::start(shape, &system, unit, options, leaving_time_to_close(clock, graph));
    if let Some(start) = start {
        run.adopt(import::drawing(graph, &start.solution));
    }
    match options.method {
        Method::Search => run.search()?,
        Method::Exact => run.exact()?,
        Method::Scheme => run.scheme()?,
    }
    let names: Vec<_> = system_colors(graph).collect();
    let solution = thickened(shape, graph, &names, &search::pruned(shape, &system, &run.best));
    let length_at_most = Some(check::graph::length(graph, &solution)?);
    // The search counts rounded weights, so its best can be a little longer than the start.
    let mut body = match start.filter(|start| start.claims.length_at_most < length_at_most) {
        Some(start) => start.clone(),
        None => {
            let claims = GraphClaims { length_at_most, ..GraphClaims::default() };
            GraphSolution { graph: graph.clone(), solution, claims }
        }
    };
    run.claim_bound(&mut body);
    let certificate = Certificate::graph(shape, body);
    Ok(Solved { certificate, notes: run.notes, details: run.details, snapped: None })
}

/// Adds a bound to a feasible solution that stays as it is, and returns notes for the user.
pub(super) fn add_bound(
    shape: Shape,
    body: &mut GraphSolution,
    options: &SolveOptions,
    clock: &Clock,
) -> Result<Vec<String>> {
    let colors = body.graph.terminals().len();
    if !(1..=2).contains(&colors) {
        return Ok(vec![format!("no lower bound: it takes 1 or 2 colours, not {colors}")]);
    }
    let (system, unit) = in_units(shape, &body.graph)?;
    let mut run =
        Run::start(shape, &system, unit, options, leaving_time_to_close(clock, &body.graph));
    let given = import::drawing(&body.graph, &body.solution);
    run.judged = Some(given.length(&system));
    run.adopt(given);
    run.search()?;
    run.claim_bound(body);
    Ok(run.notes)
}

/// The graph in whole units, and that unit.
fn in_units(shape: Shape, graph: &GraphInstance) -> Result<(RotationSystem, Number)> {
    solvable(graph)?;
    let unit = units::choose(shape, graph);
    Ok((RotationSystem::of(graph, &unit)?, unit))
}

fn leaving_time_to_close(clock: &Clock, graph: &GraphInstance) -> Clock {
    clock.ending_earlier(CLOSING_TIME * (graph.vertices.len() + graph.edges.len()) as u32)
}

/// There are one or two colours, and each lies in one component.
fn solvable(graph: &GraphInstance) -> Result<()> {
    let terminals = graph.terminals();
    if !(1..=2).contains(&terminals.len()) {
        let names: Vec<_> = terminals.keys().take(6).collect();
        return Err(Error::input(format!(
            "the vertices have {} colours {names:?}, where one or two are needed; \
             --vertex-colors TABLE or --color ATTRIBUTE gives others",
            terminals.len()
        )));
    }
    let mut components = DisjointSets::new(graph.vertices.len());
    for edge in &graph.edges {
        components.unite(edge.tail, edge.head);
    }
    for (color, all) in terminals {
        if let Some(&apart) = all.iter().find(|&&it| components.find(it) != components.find(all[0]))
        {
            let (a, b) = (graph.name(all[0]), graph.name(apart));
            return Err(Error::infeasible(format!(
                "there is no solution: no path joins the {color:?} vertices {a:?} and {b:?}; \
                 --largest-component leaves out the stray pieces, and --vertex-colors TABLE chooses \
                 other terminals"
            )));
        }
    }
    Ok(())
}
