//! Keeps terminals connected where edges are dropped: which demands the backtracking gets, and in
//! what order.

use super::backtracking::{Demands, Search};
use super::crossing_graph::CrossingGraph;
use crate::model::graph::GraphInstance;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// The courses that a pass may look at: a base, and so many for each that crosses another.
const WORK: u64 = 20_000_000;
const WORK_PER_COURSE: u64 = 500;

/// Returns the terminals that are still cut off from the others of their colour.
pub(super) fn reconnect(
    graph: &GraphInstance,
    crossings: &CrossingGraph,
    kept: &mut Vec<bool>,
) -> Vec<usize> {
    let mut search = Search::new(graph.vertices.len(), crossings, std::mem::take(kept));
    let (pieces, mut sizes) = (search.pieces(), vec![0; graph.vertices.len()]);
    pieces.iter().for_each(|&piece| sizes[piece] += 1);
    let mut groups = BTreeMap::<_, Vec<usize>>::new();
    for (color, terminals) in graph.terminals() {
        for terminal in terminals {
            groups.entry((search.component[terminal], color)).or_default().push(terminal);
        }
    }
    let (mut within_colors, mut between_colors) = (Demands::new(), Demands::new());
    let (mut pairs, mut first_roots) = (Vec::new(), BTreeMap::new());
    for ((component, _), terminals) in groups {
        let root = terminals.iter().min_by_key(|&&it| Reverse(sizes[pieces[it]]));
        let root = search.node[*root.expect("a group has a terminal")];
        for terminal in terminals {
            *within_colors.entry([search.node[terminal], root]).or_default() += 1;
            pairs.push([terminal, root]);
        }
        between_colors.insert([root, *first_roots.entry(component).or_insert(root)], 0);
    }
    let cut_off = |search: &Search| -> Vec<usize> {
        let pieces = search.pieces();
        pairs.iter().filter(|[a, b]| pieces[*a] != pieces[*b]).map(|pair| pair[0]).collect()
    };

    let crossing = crossings.crossed.iter().filter(|others| !others.is_empty()).count();
    let work = WORK + WORK_PER_COURSE * crossing as u64;
    search.meet(&within_colors, work);
    let lost = cut_off(&search).len();
    if lost > 0 {
        // Some have to go, so a second pass lets the demands of many terminals go first.
        let mut tiers = BTreeMap::<_, Demands>::new();
        for (&demand, &terminals) in &within_colors {
            tiers.entry(Reverse(terminals.ilog2())).or_default().insert(demand, terminals);
        }
        let mut second = Search::new(graph.vertices.len(), crossings, search.kept.clone());
        tiers.values().for_each(|tier| second.meet(tier, work / tiers.len() as u64));
        if cut_off(&second).len() < lost {
            search = second;
        }
    }
    // A solution does not need these, so they come last.
    search.meet(&between_colors, work);
    kept.clone_from(&search.kept);
    cut_off(&search)
}
