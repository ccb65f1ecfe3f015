//! From the strands and blocks of a certificate to a drawing.

use super::drawing::{Drawing, Lane};
use super::mesh_colors;
use crate::model::graph::{GraphInstance, Thickened};

/// The solution must be feasible. A colour of one terminal needs no lane, and gets none.
pub(super) fn drawing(graph: &GraphInstance, solution: &Thickened) -> Drawing {
    let names: Vec<&str> = mesh_colors(graph).collect();
    let lane = |name: &String| {
        let color = names.iter().position(|it| it == name).unwrap_or(names.len());
        Lane { color, strands: 1, blocks: [0; 2] }
    };
    let mut lanes: Vec<Vec<Lane>> =
        solution.strands.iter().map(|colors| colors.iter().map(lane).collect()).collect();
    let mut blocks = 0;
    for (vertex, disc) in graph.vertices.iter().zip(&solution.blocks) {
        let mut round = Vec::new();
        for &end in &vertex.rotation {
            round.extend(Drawing::places_among(lanes[end.edge()].len(), end).map(|at| (end, at)));
        }
        for block in disc {
            for (end, at) in block.ends.iter().map(|&place| round[place]) {
                lanes[end.edge()][at].blocks[usize::from(end.is_head())] = blocks;
            }
            blocks += 1;
        }
    }
    lanes.iter_mut().for_each(|lanes| lanes.retain(|lane| lane.color < names.len()));
    Drawing { lanes, blocks }
}
