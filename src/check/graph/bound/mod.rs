//! Lower bounds on the optimum in a graph. All of it is whole-number arithmetic.

pub(crate) mod held_karp;
mod join;
pub(crate) mod moats;
pub(crate) mod program;
pub(crate) mod rotation_system;
pub(crate) mod table;
pub(crate) mod words;

use crate::check::{Checked, Proved, Stop, Violation};
use crate::exact::Number;
use crate::model::graph::{GraphClaims, GraphInstance, GraphProof, Shape};
use crate::{Error, Result};
use num_bigint::BigInt;
use rotation_system::RotationSystem;

/// The most steps that the bounds for single colours may take, and again the dynamic program.
pub(crate) const MOST_STEPS: u64 = 1_000_000_000;

/// Counts steps, so that a small file cannot demand much work.
pub(crate) struct StepCounter<'a> {
    pub left: u64,
    /// Asked now and then whether to give up early.
    stop: &'a (dyn Fn() -> bool + Sync),
}

impl<'a> StepCounter<'a> {
    pub(crate) fn new(steps: u64, stop: &'a (dyn Fn() -> bool + Sync)) -> Self {
        Self { left: steps, stop }
    }

    fn spend(&mut self, steps: usize) -> Result<()> {
        let left = self.left.checked_sub(steps as u64);
        let left = left.filter(|left| left >> 18 == self.left >> 18 || !(self.stop)());
        let passed = || Error::limit(format!("the lower bound takes over {MOST_STEPS} steps"));
        self.left = left.ok_or_else(passed)?;
        Ok(())
    }
}

fn unproved(message: impl Into<String>) -> Stop {
    Violation::new("lower-bound", message).into()
}

/// Demands that the proof gives the claimed bound. The graph must have a feasible solution.
pub(super) fn verify(
    shape: Shape,
    graph: &GraphInstance,
    claims: &GraphClaims,
    proved: &mut Proved,
) -> Checked {
    let (claim, proof) = match (&claims.optimum_at_least, &claims.optimum_proof) {
        (None, None) => return Ok(()),
        (Some(claim), Some(proof)) => (claim, proof),
        _ => Err(Error::input("`optimum_at_least` and `optimum_proof` must come together"))?,
    };
    let system = RotationSystem::of(graph, &proof.unit)?;
    let mut units = by_colors(shape, graph, &system, proof)?;
    let mut method = "a dual solution for each colour";
    if let Some(run) = &proof.program {
        let system = program::prepare(shape, &system, proof.moats.values().next(), run.ceiling)?;
        let system = system.slit(&run.slit)?;
        let counter = &mut StepCounter::new(MOST_STEPS, &|| false);
        let least = program::least(shape, &system, run, counter, |_| {})?.unwrap_or(run.ceiling);
        if u128::from(least) >= units {
            (units, method) = (least.into(), "running the dynamic program");
        }
    }
    let bound = &Number::from(BigInt::from(units)) * &proof.unit;
    if bound < *claim {
        return Err(unproved(format!("the proof gives {bound}, less than the claimed {claim}")));
    }
    proved.lower_bound = Some(claim.to_f64());
    let scope = if graph.is_abstract { "graph" } else { "embedding" };
    proved
        .statements
        .push(format!("no solution in this {scope} is shorter than {claim}, by {method}"));
    Ok(())
}

/// The sum of the bounds for single colours.
fn by_colors(
    shape: Shape,
    graph: &GraphInstance,
    system: &RotationSystem,
    proof: &GraphProof,
) -> Checked<u128> {
    if if shape == Shape::Tours { !proof.moats.is_empty() } else { !proof.multipliers.is_empty() } {
        return Err(Error::input("`moats` are for trees, and `multipliers` for tours").into());
    }
    let counter = &mut StepCounter::new(MOST_STEPS, &|| false);
    let colors = proof.moats.len() + proof.multipliers.len();
    counter.spend(colors.saturating_mul(32 * (system.rotation.len() + system.weights.len())))?;
    let terminals = graph.terminals();
    let of = |color: &String| {
        terminals.get(color.as_str()).ok_or_else(|| unproved(format!("no vertex is {color:?}")))
    };
    let (step, mut sum) = (u128::from(system.step(shape)), 0);
    for (color, moats) in &proof.moats {
        sum += moats::evaluate(system, of(color)?, moats, counter)?.bound.next_multiple_of(step);
    }
    for (color, multipliers) in &proof.multipliers {
        let bound = held_karp::evaluate(system, of(color)?, multipliers)?.bound;
        sum += bound.max(0).unsigned_abs().next_multiple_of(step);
    }
    Ok(sum)
}
