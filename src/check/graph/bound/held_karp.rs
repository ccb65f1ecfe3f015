//! The Held–Karp bound on a tour of one colour, with the graph's distances between its terminals.

use super::rotation_system::{FAR, HEAVIEST, RotationSystem};
use crate::check::DisjointSets;
use crate::{Error, Result};

pub(crate) struct OneTree {
    pub bound: i128,
    /// The number of its edges at each terminal.
    #[cfg_attr(not(feature = "full"), expect(dead_code))]
    pub degrees: Vec<i32>,
}

/// The least 1-tree on connected terminals, where a pair costs its distance and both multipliers,
/// less twice the sum of the multipliers. The last terminal is the one outside the tree.
pub(crate) fn evaluate(
    system: &RotationSystem,
    terminals: &[usize],
    multipliers: &[u64],
) -> Result<OneTree> {
    if multipliers.len() != terminals.len() || multipliers.iter().any(|&it| it > HEAVIEST) {
        let message = format!("each terminal needs one multiplier of at most {HEAVIEST}");
        return Err(Error::input(message));
    }
    let mut degrees = vec![0; terminals.len()];
    let Some((&apart, others)) = terminals.split_last().filter(|(_, others)| !others.is_empty())
    else {
        return Ok(OneTree { bound: 0, degrees });
    };
    let mut bound = -2 * multipliers.iter().map(|&it| i128::from(it)).sum::<i128>();
    let mut take = |cost: u64, pair: [usize; 2]| {
        bound += i128::from(cost);
        pair.into_iter().for_each(|terminal| degrees[terminal] += 1);
    };

    // A least spanning tree needs only pairs whose Voronoi cells touch (Mehlhorn).
    let sources = others.iter().copied().zip(multipliers.iter().copied());
    let cells = system.nearest(sources.clone(), |dart| system.weight(dart), |_, _| true);
    let hanging =
        sources.enumerate().map(|(own, (vertex, start))| ((start, own), 0, cells[vertex]));
    let edges = system.at.chunks(2).zip(&system.weights);
    let edges = edges.map(|(ends, &weight)| (cells[ends[0]], weight, cells[ends[1]]));
    let touching = hanging.chain(edges).filter(|(a, _, b)| a.1 != b.1);
    let mut pairs: Vec<_> =
        touching.map(|(a, weight, b)| (a.0 + weight + b.0, [a.1 as u32, b.1 as u32])).collect();
    pairs.sort_unstable_by_key(|&(cost, _)| cost);
    let mut joined = DisjointSets::new(others.len());
    for (cost, [a, b]) in pairs {
        if joined.unite(a as usize, b as usize) {
            take(cost, [a as usize, b as usize]);
        }
    }

    let mut cheapest = [(FAR, 0); 2];
    let note = |vertex, distance| {
        if let Ok(other) = others.binary_search(&vertex) {
            cheapest[1] = cheapest[1].min((distance + multipliers[other], other));
            cheapest.sort_unstable();
        }
        distance < cheapest[1].0
    };
    system.nearest([(apart, 0)].into_iter(), |dart| system.weight(dart), note);
    // A tour of two terminals runs between them twice.
    for (cost, other) in if others.len() == 1 { [cheapest[0]; 2] } else { cheapest } {
        take(cost + multipliers[others.len()], [other, others.len()]);
    }
    Ok(OneTree { bound, degrees })
}
