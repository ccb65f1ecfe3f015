//! Counts the states of the tables without making them, by convolution and the Catalan numbers.

use super::limits::{CrossingLimits, Load, PortalPosition};
use super::tree::Tree;
use rustc_hash::FxHashMap;

/// The states of one curve alone in all tables of the tree, labels and closed curves aside.
pub(crate) fn lone_states(tree: &Tree, limits: &CrossingLimits) -> f64 {
    let mut known = FxHashMap::default();
    let mut total = 0.0;
    for node in &tree.nodes {
        let mut words = vec![0.0; limits.per_curve + 1];
        words[0] = 1.0;
        for run in node.rim.chunk_by(|&a, &b| tree.portals[a].boundary == tree.portals[b].boundary)
        {
            let shares = || run.iter().map(|&portal| tree.portals[portal].share);
            let more = known.entry((shares().next(), shares().next_back()));
            let more: &Vec<f64> = more.or_insert_with(|| ways_to_cross(limits, shares()));
            words =
                (0..words.len()).map(|n| (0..=n).map(|i| words[i] * more[n - i]).sum()).collect();
        }
        // The noncrossing matchings are counted by the Catalan numbers.
        let mut matchings = 1.0;
        for (pairs, words) in (0..).map(f64::from).zip(words.iter().step_by(2)) {
            total += words * matchings;
            matchings *= (4.0 * pairs + 2.0) / (pairs + 2.0);
        }
    }
    total
}

/// For each number of crossings, the ways to put them in these portals of one boundary.
fn ways_to_cross(
    limits: &CrossingLimits,
    portals: impl Iterator<Item = PortalPosition>,
) -> Vec<f64> {
    let mut ways = FxHashMap::from_iter([(Load::NONE, 1.0)]);
    for portal in portals {
        for (load, count) in ways.clone() {
            let room = 1..=limits.per_curve - load.crossings;
            for more in room.map_while(|crossings| limits.add(load, portal, crossings)) {
                *ways.entry(more).or_default() += count;
            }
        }
    }
    let mut counts = vec![0.0; limits.per_curve + 1];
    ways.into_iter().for_each(|(load, count)| counts[load.crossings] += count);
    counts
}
