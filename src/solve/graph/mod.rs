//! Tours and trees in a plane graph. `docs/graphs.md` explains the methods.

mod ascent;
mod drawing;
mod duals;
mod exact;
mod export;
mod faces;
mod plan;
mod run;
mod scheme;
mod search;
mod subgradient;
mod units;

use super::{Clock, Method, SolveOptions, Solved, Task};
use crate::check::graph::bound::mesh::Mesh;
use crate::check::{self, DisjointSets, Stop};
use crate::exact::Number;
use crate::model::Certificate;
use crate::model::graph::{GraphClaims, GraphInstance, GraphSolution, Shape};
use crate::{Error, Result};
use num_bigint::BigInt;
use run::Run;
use std::time::Duration;

/// About what it takes to write and check the certificate, for each vertex and edge.
const CLOSING_TIME: Duration = Duration::from_micros(8);

pub(super) fn solve(
    task: Task,
    graph: &GraphInstance,
    options: &SolveOptions,
    clock: &Clock,
) -> Result<Solved> {
    let shape = if task == Task::Tours { Shape::Tours } else { Shape::Trees };
    solvable(graph)?;
    let unit = units::choose(shape, graph);
    let mesh = Mesh::of(graph, &unit)?;
    let clock =
        clock.ending_earlier(CLOSING_TIME * (graph.vertices.len() + graph.edges.len()) as u32);
    let mut run = Run::start(shape, &mesh, unit.clone(), options, clock);
    match options.method {
        Method::Search => run.search()?,
        Method::Exact => run.exact()?,
        Method::Scheme => run.scheme()?,
    }
    let solution = export::thickened(shape, graph, &search::tidy(shape, &mesh, &run.best));
    let (units, proof) = run.proof(graph);
    let claims = GraphClaims {
        length_at_most: Some(check::graph::length(graph, &solution)?),
        optimum_at_least: Some(&Number::from(BigInt::from(units)) * &unit),
        optimum_proof: Some(proof),
    };
    let body = GraphSolution { graph: graph.clone(), solution, claims };
    let certificate = match shape {
        Shape::Tours => Certificate::GraphTours(body),
        Shape::Trees => Certificate::GraphTrees(body),
    };
    Ok(Solved { certificate, notes: run.notes, details: run.details, snapped: None })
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
                 keep each colour in one component, as --vertex-colors TABLE can"
            )));
        }
    }
    Ok(())
}

/// The names of the colours in the order of a mesh, which leaves out those with one terminal.
fn mesh_colors(graph: &GraphInstance) -> impl Iterator<Item = &str> {
    graph.terminals().into_iter().filter(|(_, all)| all.len() > 1).map(|(color, _)| color)
}

/// The solver calls parts of the checker only with proofs that it has made itself.
fn own_fault(stop: Stop) -> Error {
    match stop {
        Stop::Violated(violation) => Error::internal(violation.message),
        Stop::Refused(error) => error,
    }
}
