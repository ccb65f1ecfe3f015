//! Short weighted noncrossing paths. `docs/paths.md` explains the method.

mod anneal;
mod apart;
mod approximate;
mod branch_and_bound;
mod detour;
mod displacement;
mod forecast;
mod funnel;
mod load;
mod normal;
mod pairs;
mod queue;
mod runs;
mod tree_routing;
mod wiring;

use super::{Clock, Method, SolveOptions, Solved, shorter, with_length};
use crate::author::power_of_ten_below;
use crate::check::bound::straight_lines;
use crate::model::bound::BoundProof;
use crate::model::{Certificate, Geometric, Problem, TerminalGroup};
use crate::{Error, Result};
use normal::NormalCoordinates;
use pairs::Pairs;
use wiring::Wiring;

const MOST_PAIRS: usize = 1_000_000;
/// The most pairs for which all wirings are tried, and the steps allowed for that: by default, and
/// with `--method exact`.
const EXHAUSTIVE: (usize, u64) = (4, 30_000_000);
const EXHAUSTIVE_IF_EXACT: (usize, u64) = (8, 1_000_000_000);

pub(super) fn solve(
    terminals: &[TerminalGroup],
    start: Option<&Geometric>,
    options: &SolveOptions,
    clock: &Clock,
) -> Result<Solved> {
    let (most_exhausted, steps) =
        if options.method == Method::Exact { EXHAUSTIVE_IF_EXACT } else { EXHAUSTIVE };
    admit(terminals.len(), options.method, most_exhausted)?;
    let pairs = Pairs::new(terminals)?;
    let empty = NormalCoordinates::new(&pairs.triangles(), pairs.site_count());
    let is_small = pairs.count() <= most_exhausted;
    // More time is there to be used, unless the exhaustive search can use it better.
    let is_open = options.time_limit.is_some() && !is_small;
    let bare = Wiring::new(&pairs, empty.clone());
    let given = start.and_then(|start| load::wiring(&bare, terminals, &start.curves));
    let (mut notes, mut details) = (Vec::new(), serde_json::Map::new());
    if start.is_some() && given.is_none() {
        notes
            .push("the start strays too far from the terminals, so the search began afresh".into());
    }
    let mut wiring = runs::search(&bare, given.as_ref(), options, is_open, clock)?;
    if is_small {
        let is_complete = branch_and_bound::optimize(&mut wiring, empty, steps, clock);
        details.insert("exhaustive".into(), is_complete.into());
        notes.push(if is_complete {
            "an exhaustive search found these paths optimal; the certificate proves only the straight-line bound".into()
        } else {
            "the exhaustive search was cut short, so shorter paths may exist".into()
        });
    }
    let curves = apart::curves(&wiring, terminals)?;
    let mut body = shorter(start, with_length(Problem::Paths, terminals.to_vec(), curves));
    add_bound(&mut body);
    Ok(Solved { certificate: Certificate::Paths(body), notes, details, snapped: None })
}

fn admit(pairs: usize, method: Method, most_exhausted: usize) -> Result<()> {
    match method {
        Method::Scheme => {
            Err(Error::input("there is no approximation scheme for paths; use --method search"))
        }
        Method::Exact if pairs > most_exhausted => Err(Error::limit(format!(
            "--method exact takes at most {most_exhausted} pairs, but the input has {pairs} colours; use --method search"
        ))),
        _ if pairs > MOST_PAIRS => Err(Error::limit(format!(
            "the input has {pairs} pairs, and the limit is {MOST_PAIRS}; solve a part of them"
        ))),
        _ => Ok(()),
    }
}

/// Claims the weighted straight distances, rounded down to twelve digits.
pub(super) fn add_bound(body: &mut Geometric) {
    let [low, _] = straight_lines(&body.terminals).enclose(64);
    body.claims.optimum_at_least = Some(low.floor_to(&power_of_ten_below(&low, -11)));
    body.claims.optimum_proof = Some(BoundProof::StraightLines);
}
