//! From a drawing to the strands and blocks of a certificate. A tour is spliced into one
//! noncrossing Euler tour.

use super::drawing::Drawing;
use crate::check::DisjointSets;
use crate::model::graph::{Block, GraphInstance, Shape, Thickened};

/// The end of a strand in a disc.
#[derive(Clone, Copy)]
struct StrandEnd {
    block: usize,
    place: usize,
    strand: usize,
    color: usize,
}

/// The drawing of a tree must have no cycle. Its colours are places in `names`.
pub(crate) fn thickened(
    shape: Shape,
    graph: &GraphInstance,
    names: &[&str],
    drawing: &Drawing,
) -> Thickened {
    let mut strands = Vec::new();
    let mut discs = vec![Vec::new(); graph.vertices.len()];
    // The strands of each edge, by their numbers and segments.
    let mut count = 0;
    let mut numbered = Vec::new();
    for segments in &drawing.segments {
        let each = segments
            .iter()
            .flat_map(|segment| std::iter::repeat_n(segment, segment.strands as usize));
        let each: Vec<_> = (count..).zip(each).collect();
        count += each.len();
        strands.push(each.iter().map(|(_, segment)| names[segment.color].to_owned()).collect());
        numbered.push(each);
    }
    for (vertex, disc) in graph.vertices.iter().zip(&mut discs) {
        for end in &vertex.rotation {
            let each = &numbered[end.edge()];
            for at in 0..each.len() {
                let (strand, segment) = each[if end.is_head() { each.len() - 1 - at } else { at }];
                let block = segment.blocks[usize::from(end.is_head())];
                disc.push(StrandEnd { block, place: disc.len(), strand, color: segment.color });
            }
        }
        disc.sort_by_key(|end| end.block);
    }
    let mut curves = DisjointSets::new(count);
    if shape == Shape::Tours {
        for pair in discs.iter().flat_map(|disc| disc.chunks_exact(2)) {
            curves.unite(pair[0].strand, pair[1].strand);
        }
    }
    let mut blocks = Vec::new();
    for (vertex, disc) in graph.vertices.iter().zip(&discs) {
        let mut here = Vec::new();
        for ends in disc.chunk_by(|a, b| a.block == b.block) {
            let pieces = match shape {
                Shape::Trees => vec![ends.iter().map(|end| end.place).collect()],
                Shape::Tours => paired(ends, &mut curves),
            };
            let color = names[ends[0].color];
            here.extend(pieces.into_iter().map(|ends| Block {
                color: color.into(),
                ends,
                marked: false,
            }));
        }
        if let Some(color) = &vertex.color {
            match here.iter_mut().find(|block| block.color == *color) {
                Some(block) => block.marked = true,
                None => here.push(Block { color: color.clone(), ends: Vec::new(), marked: true }),
            }
        }
        blocks.push(here);
    }
    Thickened { strands, blocks }
}

/// Pairs the ends of a block without a crossing. It starts from pairs of neighbours, and swaps
/// partners wherever that makes one curve of two.
fn paired(ends: &[StrandEnd], curves: &mut DisjointSets) -> Vec<Vec<usize>> {
    let mut pairs = Vec::new();
    let mut first = ends[0];
    for between in ends[1..].chunks_exact(2) {
        let [last, next] = [between[0], between[1]];
        if curves.unite(last.strand, next.strand) {
            pairs.push(vec![last.place, next.place]);
        } else {
            pairs.push(vec![first.place, last.place]);
            first = next;
        }
    }
    pairs.push(vec![first.place, ends[ends.len() - 1].place]);
    pairs
}
