//! From taut paths, which touch, to strictly disjoint polylines.

use super::wiring::{Route, Wiring};
use crate::Result;
use crate::author::power_of_ten_below;
use crate::check::feasible;
use crate::exact::Number;
use crate::model::{Curve, Problem, TerminalGroup};
use crate::planar::doubles::{hold_as_doubles, least_gap};
use crate::planar::wraps::{GAPS_PER_DEPTH, LENGTH_PER_ALLOWANCE, pulled_apart, wrap_corners};
use crate::planar::{Allowance, Polylines, Spreader};
use rayon::prelude::*;

/// Pulling apart also adds at most the lightest pair's length divided by this. So it cannot spoil
/// the threshold of a reduction, whose weights differ hugely.
const LIGHTEST_PER_ALLOWANCE: i64 = 1_000;

/// The allowance never pays for a gap that is so many times the one that surely is affordable.
const HOPELESS: i64 = 10_000;

/// Embedding paths anew takes time with the depths of their touches. These may add up to so many,
/// and so many more for each touch.
const FREE_DEPTHS: i64 = 500_000;
const DEPTH_PER_TOUCH: i64 = 10;

/// A terminal that a path touches, and how many paths deep: positive if it is on the left.
type Touch = (u32, i64);

pub(super) fn curves(wiring: &Wiring, terminals: &[TerminalGroup]) -> Result<Vec<Curve>> {
    let routes = wiring.routes.par_iter().flatten();
    let touches: Vec<Vec<Touch>> = routes.map(|route| touches(wiring, route)).collect();
    let allowance = allowance(wiring, terminals, &touches);
    let draw = |gap: &Number| -> Vec<Curve> {
        let curve = |(touches, group): (&Vec<Touch>, &TerminalGroup)| {
            let point = |at: usize| wiring.pairs.point(touches[at.min(touches.len() - 1)].0);
            let corners = |at: usize| {
                wrap_corners([at.saturating_sub(1), at, at + 1].map(point), touches[at].1, gap)
            };
            Curve {
                color: Some(group.color.clone()),
                points: (0..touches.len()).flat_map(corners).collect(),
            }
        };
        touches.par_iter().zip(terminals).map(curve).collect()
    };
    let curves = pulled_apart(Problem::Paths, terminals, &allowance.gap, draw)?;
    let holds = |curves: &[Curve]| hold_as_doubles(Problem::Paths, terminals, curves);
    let least = least_gap(terminals.iter().flat_map(|group| &group.points));
    let least = least.filter(|least| *least <= &allowance.gap * &HOPELESS.into());
    let Some(least) = least.filter(|_| !holds(&curves)) else { return Ok(curves) };
    if least > allowance.gap {
        let wider = draw(&least);
        if !allowance.admits(Problem::Paths, terminals, &wider) {
            return Ok(curves);
        }
        if feasible(Problem::Paths, terminals, &wider).is_ok() && holds(&wider) {
            return Ok(wider);
        }
    }
    let excess: i64 = touches.iter().flatten().map(|it| it.1.abs() - DEPTH_PER_TOUCH).sum();
    let bent = (excess <= FREE_DEPTHS).then(|| bent(terminals, &curves, &allowance));
    Ok(bent.flatten().unwrap_or(curves))
}

/// The paths, bent round the terminals that they only come close to. Their touches leave those out,
/// so they are embedded anew.
fn bent(
    terminals: &[TerminalGroup],
    curves: &[Curve],
    allowance: &Allowance,
) -> Option<Vec<Curve>> {
    let polylines = Polylines::of(terminals, curves)?;
    let mut taut = polylines.tightened()?;
    taut.remove_free_sites()?;
    Spreader::new(taut)?.with_wide_gaps(Problem::Paths, terminals, allowance)
}

/// The strands between a path and a terminal that it touches all touch that terminal too.
fn touches(wiring: &Wiring, route: &Route) -> Vec<Touch> {
    let strands = &wiring.strands;
    let slots: Vec<_> =
        route.sides.first().into_iter().flat_map(|&first| strands.trace(first)).collect();
    let depth = |at: usize| {
        let bend = route.bends[at];
        match slots.get(bend.crossing) {
            Some(slot) if at > 0 && at + 1 < route.bends.len() => {
                let is_left = strands.origin(slot.side) == bend.site;
                i64::from(slot.rank)
                    + if is_left { 1 } else { -i64::from(strands.count(slot.side)) }
            }
            _ => 0,
        }
    };
    route.bends.iter().enumerate().map(|(at, bend)| (bend.site, depth(at))).collect()
}

fn allowance(wiring: &Wiring, terminals: &[TerminalGroup], touches: &[Vec<Touch>]) -> Allowance {
    let (mut total, mut lightest, mut added) = (Number::from(0), None::<Number>, Number::from(1));
    for (TerminalGroup { weight, points, .. }, touches) in terminals.iter().zip(touches) {
        let weight = weight.clone().unwrap_or(1.into());
        let spans = points.iter().flat_map(|it| [&it.x - &points[0].x, &it.y - &points[0].y]);
        // Rounded, so that the sum of many fractions stays short.
        let span = power_of_ten_below(&spans.map(|span| span.abs()).max().unwrap_or(1.into()), 0);
        let length = &weight * &span;
        total = &total + &length;
        lightest = lightest.into_iter().chain([length]).min();
        let depths: i64 = touches.iter().map(|(_, depth)| depth.abs()).sum();
        added = &added + &(&weight * &(GAPS_PER_DEPTH * depths).into());
    }
    let most = lightest.map(|lightest| &lightest / &LIGHTEST_PER_ALLOWANCE.into());
    let growth = most.iter().cloned().fold(&total / &LENGTH_PER_ALLOWANCE.into(), Ord::min);
    let gap = power_of_ten_below(&(&growth / &added), 0);
    Allowance::new(gap, wiring.length() * wiring.pairs.scale, &1.into(), most)
}
