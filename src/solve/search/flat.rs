//! Faces without area, which the perturbation lets a mesh have and true geometry does not.

use super::board::Board;
use super::mesh::NONE;
use rayon::prelude::*;
use std::cmp::Ordering::Equal;

/// Flips away the faces whose corners are truly on a line. A lane that ran over a terminal then
/// visits it, with a straight wrap.
pub(super) fn remove_flat_faces(board: &mut Board) -> Option<()> {
    let spans_apex = |board: &Board, edge: u32| {
        let (mesh, sites) = (&board.mesh, board.mesh.sites);
        mesh.next(edge) != NONE && {
            let corners = [mesh.origin(edge), mesh.target(mesh.next(edge)), mesh.target(edge)];
            let [a, b, c] = corners.map(|corner| sites.point(corner));
            sites.orientation(corners) == Equal && (a < b) == (b < c)
        }
    };
    let edges = (0..board.mesh.edges.len() as u32).into_par_iter();
    let mut flat: Vec<u32> = edges.filter(|&edge| spans_apex(board, edge)).collect();
    while let Some(edge) = flat.pop() {
        if !spans_apex(board, edge) {
            continue;
        }
        let beyond = board.mesh.other_sides(edge ^ 1);
        if let Some(longer) = beyond.into_iter().find(|&side| spans_apex(board, side)) {
            flat.extend([edge, longer]);
            continue;
        }
        board.slide_all(edge)?;
        board.mesh.flip(edge);
        board.forget();
        for half in [edge, edge ^ 1] {
            flat.push(half);
            flat.extend(board.mesh.other_sides(half));
        }
    }
    Some(())
}
