//! From the strands and blocks of a certificate to a drawing.

use super::drawing::{Drawing, Segment, system_colors};
use crate::model::graph::{GraphInstance, Thickened};

/// The solution must be feasible. A colour of one terminal needs no segment, and gets none.
pub(super) fn drawing(graph: &GraphInstance, solution: &Thickened) -> Drawing {
    let names: Vec<&str> = system_colors(graph).collect();
    let segment = |name: &String| {
        let color = names.iter().position(|it| it == name).unwrap_or(names.len());
        Segment { color, strands: 1, blocks: [0; 2] }
    };
    let mut segments: Vec<Vec<Segment>> =
        solution.strands.iter().map(|colors| colors.iter().map(segment).collect()).collect();
    let mut blocks = 0;
    for (vertex, disc) in graph.vertices.iter().zip(&solution.blocks) {
        let mut round = Vec::new();
        for &end in &vertex.rotation {
            round
                .extend(Drawing::places_among(segments[end.edge()].len(), end).map(|at| (end, at)));
        }
        for block in disc {
            for (end, at) in block.ends.iter().map(|&place| round[place]) {
                segments[end.edge()][at].blocks[usize::from(end.is_head())] = blocks;
            }
            blocks += 1;
        }
    }
    segments.iter_mut().for_each(|segments| segments.retain(|segment| segment.color < names.len()));
    Drawing { segments, blocks }
}
