//! Says what was run, and what that does and does not prove.

use super::plan::Portals;
use super::shift::{Outcome, Pipeline};
use crate::model::Certificate;
use crate::solve::{Solved, with_length};
use serde_json::{Map, json};

/// Of the shifts that were `tried`, `solved` gave a solution. `seeding` is why there was a seed, and
/// its length.
pub(super) fn solved(
    Pipeline { problem, terminals, plan }: Pipeline,
    best: Outcome,
    [solved, tried]: [u32; 2],
    seeding: Option<(&str, f64)>,
) -> Solved {
    let Outcome { taut, snapped, table_length, unsnapped_length, states } = best;
    let (rule, portals) = match plan.portals {
        Portals::Even(1) => ("1 portal a boundary".into(), Some(1)),
        Portals::Even(portals) => (format!("{portals} portals a boundary"), Some(portals)),
        Portals::Sparse(r) => (format!("the paper's rule with r = {r}"), None),
    };
    let rim = plan.per_curve.map(|most| format!(" and {most} of a curve round a cell"));
    let (origin, obstacle) = match seeding {
        Some((cause, length)) => (
            format!("seeded from a search solution of length {}, {cause}", shown(length)),
            "the tables held only states near the seed",
        ),
        None => (
            "not seeded".into(),
            "it needs the paper's rule with a far larger r, and no limit on the crossings of a cell",
        ),
    };
    let notes = vec![
        format!(
            "budget: {rule}, at most {} crossings in a portal{}",
            plan.per_portal,
            rim.unwrap_or_default()
        ),
        format!("{origin}; {solved} of {tried} shifts gave a solution"),
        format!(
            "the best has length {} in the tables, {} un-snapped and {} pulled taut",
            shown(table_length),
            shown(unsnapped_length),
            shown(taut.length)
        ),
        format!("the theorem's ratio does not apply: {obstacle}"),
    ];
    let scheme = json!({
        "r": plan.r(),
        "portals": portals,
        "crossings": plan.per_curve,
        "per_portal": plan.per_portal,
        "grid": snapped.claims.r_simple.as_ref().map(|claim| claim.grid.to_f64() as u64),
        "shifts": tried,
        "shifts_solved": solved,
        "seeded": seeding.is_some(),
        "seed_length": seeding.map(|(_, length)| length),
        "states": states,
        "table_length": table_length,
        "length_before_taut": unsnapped_length,
        "length_after_taut": taut.length,
        "theorem_applies": false,
    });
    let body = with_length(problem, terminals.to_vec(), taut.curves);
    let [certificate, snapped] = [body, snapped].map(|body| Certificate::geometric(problem, body));
    let details = Map::from_iter([("scheme".into(), scheme)]);
    Solved { certificate, notes, details, snapped: Some(snapped) }
}

/// About seven digits.
fn shown(length: f64) -> String {
    if length == 0.0 || (1e-3..1e15).contains(&length) {
        let decimals = (6.0 - length.log10().floor()).clamp(0.0, 9.0) as usize;
        return format!("{length:.decimals$}");
    }
    format!("{length:.6e}")
}
