//! The regions between touching fences, and the side on which each terminal on a fence belongs.
//!
//! A region has the number of the innermost fence round it, and the outer one comes last.

use super::matching::{Matching, Offer};
use super::{Center, Embedding};

/// Puts each terminal into the region of its colour, and tells whether that separates them.
pub(super) fn centers(embedding: &Embedding, fences: usize) -> (Vec<Option<Center>>, bool) {
    let Embedding { overlay, strands, lanes, dots } = embedding;
    let mut parents = vec![fences; fences];
    // The region counterclockwise of each end of a strand. At a tail, that is above the strand.
    let mut regions = vec![fences; strands.mates.len()];
    let above = |edge: Option<usize>, regions: &[usize]| {
        edge.and_then(|edge| lanes[edge].last()).map_or(fences, |strand| regions[2 * strand])
    };
    for node in &overlay.nodes {
        let mut region = above(node.below, &regions);
        let leaving = node.rotation.iter().filter(|end| !end.is_head());
        for &strand in leaving.flat_map(|end| &lanes[end.edge()]) {
            let (fence, below) = (strands.walk(strand), region);
            if below == fence {
                region = parents[fence];
            } else {
                (parents[fence], region) = (below, fence);
            }
            (regions[2 * strand], regions[2 * strand + 1]) = (region, below);
        }
    }
    let offers = |_, node: usize| -> Vec<Offer> {
        match (dots[node], embedding.ends(node)) {
            (Some(fence), _) => vec![(fence, Center::Dot)],
            (_, ends) if ends.is_empty() => {
                vec![(above(overlay.nodes[node].below, &regions), Center::Dot)]
            }
            (_, ends) => ends.into_iter().map(|end| (regions[end], Center::After(end))).collect(),
        }
    };
    let matching = Matching::of(&overlay.terminals, fences + 1, offers);
    (matching.centers(embedding, offers), matching.is_perfect)
}
