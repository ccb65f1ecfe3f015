//! Spanning-tree routing, which needs no search: all paths run side by side round a shortest tree.
//!
//! Path `i` keeps to lane `i`, counted from the tree, and each terminal reaches out to its own
//! lane. So a path passes the terminals of later pairs on the side of the tree.

use super::normal::{Side, next, previous};
use super::wiring::Wiring;
use crate::check::DisjointSets;
use crate::planar::floats::distance;

/// Where the walk round the tree first comes by a terminal.
struct Stop {
    /// The number of crossings before it, and the length of the tree's edges beside them.
    crossings: usize,
    length: f64,
    /// The spoke of the terminal whose face the walk is in.
    spoke: Side,
}

pub(super) struct TreeRouting {
    walk: Vec<Side>,
    stops: Vec<Stop>,
    /// For each pair, the stops between which its path follows the walk.
    ways: Vec<[usize; 2]>,
}

impl TreeRouting {
    pub(super) fn new(empty: &Wiring) -> Self {
        let (walk, stops, total) = walk_round(empty);
        let mut places = vec![0; empty.pairs.site_count()];
        for (at, stop) in stops.iter().enumerate() {
            places[empty.strands.origin(stop.spoke) as usize] = at;
        }
        let shorter_way = |&ends: &[u32; 2]| {
            let [from, to] = ends.map(|end| places[end as usize]);
            let is_short = (stops[to].length - stops[from].length).rem_euclid(total) <= total / 2.0;
            if is_short { [from, to] } else { [to, from] }
        };
        let ways = empty.pairs.ends.iter().map(shorter_way).collect();
        Self { walk, stops, ways }
    }

    /// About how many sides the paths would cross.
    pub(super) fn size(&self) -> usize {
        let Self { walk, stops, ways } = self;
        let span = |&[from, to]: &[usize; 2]| {
            (walk.len() + stops[to].crossings - stops[from].crossings) % walk.len()
        };
        ways.iter().map(span).sum()
    }

    pub(super) fn wiring<'a>(&self, empty: &Wiring<'a>) -> Wiring<'a> {
        let Self { walk, stops, ways } = self;
        let (pairs, strands, mut wiring) = (empty.pairs, &empty.strands, empty.clone());
        for (pair, &[mut at, to]) in ways.iter().enumerate() {
            let (start, mut sides) = (strands.origin(stops[at].spoke), Vec::new());
            while at != to {
                let end = stops.get(at + 1).map_or(walk.len(), |stop| stop.crossings);
                walk[stops[at].crossings..end]
                    .iter()
                    .for_each(|&side| strands.append(&mut sides, side));
                at = (at + 1) % stops.len();
                let (spoke, site) = (stops[at].spoke, strands.origin(stops[at].spoke));
                if pairs.owner(site) > pair {
                    strands.append_other_way(&mut sides, strands.twin(previous(spoke)), site);
                    strands.append(&mut sides, previous(spoke));
                }
            }
            if start != pairs.ends[pair][0] {
                sides = sides.into_iter().rev().map(|side| strands.twin(side)).collect();
            }
            strands.trim(&mut sides, pairs.ends[pair]);
            wiring.lay(pair, sides);
        }
        wiring.commit(None);
        wiring
    }
}

/// The crossings of a closed walk with the tree on its left, its stops, and its length.
fn walk_round(wiring: &Wiring) -> (Vec<Side>, Vec<Stop>, f64) {
    let (pairs, strands) = (wiring.pairs, &wiring.strands);
    let length =
        |side: Side| distance(pairs.xy(strands.origin(side)), pairs.xy(strands.origin(next(side))));
    let in_tree = spanning_tree(wiring, length);
    let (mut walk, mut stops, mut total) = (Vec::new(), Vec::new(), 0.0);
    let mut seen = vec![false; pairs.site_count()];
    let first = strands.spokes(pairs.ends[0][0]).next().unwrap_or_default();
    let mut spoke = first;
    loop {
        if !std::mem::replace(&mut seen[strands.origin(spoke) as usize], true) {
            stops.push(Stop { crossings: walk.len(), length: total, spoke });
        }
        spoke = previous(spoke);
        if in_tree[spoke as usize] {
            total += length(spoke);
        } else {
            spoke = strands.twin(spoke);
            walk.push(spoke);
        }
        if spoke == first {
            return (walk, stops, total);
        }
    }
}

fn spanning_tree(wiring: &Wiring, length: impl Fn(Side) -> f64) -> Vec<bool> {
    let strands = &wiring.strands;
    let spokes = wiring.pairs.ends.iter().flatten().flat_map(|&site| strands.spokes(site));
    let is_inner = |&spoke: &Side| wiring.pairs.terminal(strands.origin(next(spoke))).is_some();
    let mut edges: Vec<Side> = spokes.filter(is_inner).collect();
    // The bits of a length sort as it does.
    edges.sort_by_cached_key(|&edge| length(edge).to_bits());
    let mut parts = DisjointSets::new(wiring.pairs.site_count());
    let mut in_tree = vec![false; strands.side_count()];
    for edge in edges {
        let [a, b] = strands.ends(edge);
        if parts.unite(a as usize, b as usize) {
            (in_tree[edge as usize], in_tree[strands.twin(edge) as usize]) = (true, true);
        }
    }
    in_tree
}
