//! The frame of an r-simple claim is its author's choice, and a wide one leaves nothing to cross.

use super::Dissection;
use crate::check::{Checked, Proved, Violation};
use crate::exact::{Number, Rounded, coordinate};
use crate::model::Geometric;
use crate::model::simplicity::RSimple;
use std::collections::{BTreeSet, HashSet};

/// The paper's curves span L cells. A frame fits curves that span at least L over this.
const SLACK: i64 = 4;
/// A frame is coarse if the smallest cells that hold terminals hold more than this on average.
const TERMINALS_PER_CELL: usize = 4;

/// The longer side of the box round the curves, in smallest cells.
pub(super) fn span(body: &Geometric, claim: &RSimple) -> Number {
    let extent = |axis| {
        let points = body.curves.iter().flat_map(|curve| &curve.points);
        let values = points.map(|point| coordinate(point, axis));
        Some(values.clone().max()? - values.min()?)
    };
    &extent(0).max(extent(1)).unwrap_or_default() / &claim.scale
}

/// The ways in which a true claim, with so many crossings, says less than it seems to.
pub(super) fn warnings(
    body: &Geometric,
    claim: &RSimple,
    dissection: &Dissection,
    crossings: usize,
) -> impl Iterator<Item = String> {
    let terminals: BTreeSet<_> = body.terminals.iter().flat_map(|group| &group.points).collect();
    let local = terminals.iter().map(|point| dissection.local(point));
    let cells: Vec<_> =
        local.filter(|at| dissection.holds(at)).map(|at| [at.x.floor(), at.y.floor()]).collect();
    let (inside, occupied) = (cells.len(), HashSet::<_>::from_iter(cells).len());
    let span = span(body, claim);
    let empty = (crossings == 0)
        .then(|| "no curve crosses a boundary, so the claim r_simple is empty".into());
    let wide = (&span * &SLACK.into() < claim.grid).then(|| {
        let (span, grid) = (Rounded::short(&span), &claim.grid);
        format!("the curves span only {span} cells, so the frame of L = {grid} is far too wide")
    });
    let coarse = (inside > TERMINALS_PER_CELL * occupied).then(|| {
        format!(
            "{inside} terminals lie in only {occupied} of the smallest cells, within which the \
             claim r_simple says nothing; a larger grid has smaller cells"
        )
    });
    empty.into_iter().chain(wide.or(coarse))
}

/// The caller's demand on r, which only a proved claim without a warning meets.
pub(crate) fn r_at_most(body: &Geometric, proved: &Proved, limit: &Number) -> Checked<String> {
    let crossings =
        proved.details.get("r_simple").and_then(|figures| figures["crossings"].as_u64());
    let objection = match body.claims.r_simple.as_ref().zip(crossings) {
        None => Some("the file does not prove that its curves are r-simple".into()),
        Some((RSimple { r, .. }, _)) if r > limit => {
            Some(format!("r is {r}, more than {limit}, the most that is allowed"))
        }
        Some((claim, crossings)) => {
            warnings(body, claim, &Dissection::new(claim)?, crossings as usize).next()
        }
    };
    let statement = format!("the curves are r-simple for an r of at most {limit}");
    objection.map_or(Ok(statement), |words| Err(Violation::new("r-simple", words).into()))
}
