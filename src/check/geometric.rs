//! The certificates of tours, a separation and paths.

use super::{
    Checked, Faults, Length, Proved, bound, clearance, list_infeasibilities, same_terminals,
    simplicity,
};
use crate::model::{Geometric, Instance, Problem};
use crate::parallel::both;
use crate::text::count;

/// Checks the instance, feasibility, and then every claim.
pub(crate) fn verify(
    problem: Problem,
    body: &Geometric,
    instance: Option<&Instance>,
    faults: &mut Faults,
) -> Checked<Proved> {
    let Geometric { terminals, curves, claims } = body;
    same_terminals(terminals, instance, faults)?;
    let (feasibility, length) = both(
        curves.iter().map(|curve| curve.points.len()).sum(),
        || faults.holds(|faults| list_infeasibilities(problem, terminals, curves, faults)),
        || Length::on_grid(problem, terminals, curves),
    );
    let is_feasible = feasibility?;
    let length = length.narrowed();
    let mut proved = Proved { length: Some(length.measure()), ..Proved::default() };
    if is_feasible {
        proved.statements = feasibility_in_words(problem, body).into();
    }
    if let Some(claim) = &claims.length_at_most {
        faults.note(length.at_most(claim))?;
        let weighted = terminals.iter().any(|group| group.weight.is_some());
        let measure = if weighted { "weighted" } else { "total" };
        proved.statements.push(format!("the {measure} length is at most {claim}"));
    }
    if !is_feasible {
        return Ok(proved);
    }
    if claims.optimum_at_least.is_some() || claims.optimum_proof.is_some() {
        faults.note(bound::verify(problem, body, &mut proved))?;
    }
    if let Some(claim) = &claims.optimum_at_least {
        faults.note(bound::at_most_the_length(claim, length.is_below(claim)?))?;
    }
    if let Some(claim) = &claims.clearance_at_least {
        clearance::verify(problem, body, claim, &mut proved, faults)?;
    }
    if let Some(claim) = &claims.r_simple {
        simplicity::verify(problem, body, claim, &mut proved, faults)?;
    }
    Ok(proved)
}

fn feasibility_in_words(problem: Problem, body: &Geometric) -> [String; 2] {
    let vertices: usize = body.curves.iter().map(|curve| curve.points.len()).sum();
    let (shape, segments) = match problem {
        Problem::Paths => ("path", vertices - body.curves.len()),
        _ => ("closed curve", vertices),
    };
    let (curves, segments) = (count(body.curves.len(), shape), count(segments, "segment"));
    let terminals = count(body.terminals.iter().map(|group| group.points.len()).sum(), "terminal");
    let terminals = format!("{terminals} of {}", count(body.terminals.len(), "colour"));
    let duty = match problem {
        Problem::Tours => "each lies on the one curve of its colour",
        Problem::Separation => "none lies on a curve, and each colour has one region to itself",
        Problem::Paths => "each pair is joined by the one path of its colour",
    };
    [format!("{curves} of {segments}: simple and disjoint"), format!("{terminals}: {duty}")]
}
