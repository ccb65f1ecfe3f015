//! The triangulation program for large cores, by dual completion: a proof lists the multipliers of
//! some edges, and the checker derives the rest. See `proofs/sparse.md`.

pub(crate) mod cells;
pub(crate) mod completion;
pub(crate) mod plane;
pub(crate) mod prices;
pub(crate) mod sets;
pub(crate) mod tables;

use super::flaw;
use super::setting::{Case, Setting};
use crate::Error;
use crate::check::Checked;
use crate::model::bound::{Dual, SparseProof};
use cells::Cells;
use completion::Completion;
use plane::Plane;
use prices::Prices;
use tables::Tables;

/// The limit on the steps that all sparse proofs of a certificate take together.
pub(crate) const MAX_WORK: u64 = 40_000_000_000;

/// Calls `raise` with each case that the proofs name, and its bound. Adds its steps to `work`.
pub(crate) fn bounds(
    setting: &Setting,
    proofs: &[SparseProof],
    work: &mut u64,
    mut raise: impl FnMut(Case, i128),
) -> Checked {
    // Whatever is quick to refuse comes before the triangles.
    let (mut open, mut planned) = (setting.cases(), Vec::new());
    for SparseProof { core, duals } in proofs {
        let plane = Plane::new(setting, core)?;
        let cases = duals.iter().map(|dual| named_cases(setting, &mut open, dual));
        let cases = cases.collect::<Checked<Vec<_>>>()?;
        if cases.is_empty() {
            return Err(flaw("a sparse proof has no dual"));
        }
        charge(work, Cells::work(core.len()))?;
        duals.iter().try_for_each(|dual| charge(work, Prices::work(core.len(), dual)?))?;
        planned.push((plane, cases, duals));
    }
    for (plane, cases, duals) in planned {
        let cells = Cells::new(plane)?;
        for (cases, dual) in cases.into_iter().zip(duals) {
            let tables = Tables::new(&cells.plane, cases[0]);
            let prices = Prices::new(&cells.plane, &tables, dual)?;
            let mut completion = Completion::new(&cells, &prices, &dual.edges)?;
            while completion.done() < cells.pairs.len() {
                charge(work, completion.advance()?)?;
            }
            cases.into_iter().for_each(|case| raise(case, completion.bound(case)));
        }
    }
    Ok(())
}

/// The cases of a dual: at least one, and all with the same layers round each terminal.
fn named_cases(setting: &Setting, open: &mut Vec<Case>, dual: &Dual) -> Checked<Vec<Case>> {
    let cases = dual.cases.iter().map(|name| setting.take_case(open, &name.ring, &name.outside));
    let cases = cases.collect::<Checked<Vec<_>>>()?;
    if cases.is_empty() || !cases.iter().all(|case| case.has_layers_of(cases[0])) {
        return Err(flaw("a dual needs at least one case, and the same ring in all"));
    }
    Ok(cases)
}

fn charge(work: &mut u64, steps: u64) -> Checked {
    *work = work.saturating_add(steps);
    if *work > MAX_WORK {
        let message = format!(
            "the sparse bound takes over {MAX_WORK} steps to check; use a smaller core or fewer cuts"
        );
        return Err(Error::limit(message).into());
    }
    Ok(())
}

impl Case {
    /// With a single curve it makes no difference to the layers which side is called the ring.
    pub(crate) fn has_layers_of(self, other: Self) -> bool {
        self.regions == 2 || self.ring == other.ring
    }
}
