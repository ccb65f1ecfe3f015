//! The directed cut bound on a tree of one colour.
//!
//! Each hill is high at a terminal and 0 at the root, so the tree's path between them climbs it.
//! If no dart climbs more in all than it weighs, the tree weighs at least the sum of the heights.

use super::mesh::Mesh;
use super::{Budget, unproved};
use crate::check::Checked;
use crate::model::graph::{End, Moats};

pub(crate) struct Dual {
    pub bound: u128,
    /// What the hills leave of the weight of each dart.
    slack: Vec<u64>,
    root: usize,
}

pub(crate) fn evaluate(
    mesh: &Mesh,
    terminals: &[usize],
    moats: &Moats,
    budget: &mut Budget,
) -> Checked<Dual> {
    let is_terminal = |vertex: usize| terminals.binary_search(&vertex).is_ok();
    let Moats { root, hills } = moats;
    if !is_terminal(*root) {
        return Err(unproved(format!(
            "the root, vertex number {root}, is no terminal of its colour"
        )));
    }
    let mut slack: Vec<u64> = mesh.weights.iter().flat_map(|&weight| [weight; 2]).collect();
    let (mut heights, mut bound) = (vec![0; mesh.rotation.len()], 0);
    for (index, hill) in hills.iter().enumerate() {
        let fault = |what: String| unproved(format!("hill {index} from root {root} {what}"));
        match hill.first() {
            Some(&(top, height)) if is_terminal(top) => bound += u128::from(height),
            _ => return Err(fault("does not start at a terminal of its colour".into())),
        }
        for &(vertex, height) in hill {
            if vertex == *root || height == 0 || heights.get(vertex) != Some(&0) {
                return Err(fault(format!("may not give vertex number {vertex} height {height}")));
            }
            heights[vertex] = height;
        }
        for &(vertex, height) in hill {
            budget.spend(4 * mesh.rotation[vertex].len())?;
            for &dart in &mesh.rotation[vertex] {
                let climb = height.saturating_sub(heights[mesh.target(dart)]);
                let left = &mut slack[dart.opposite().0];
                let overdrawn = || fault(format!("takes more than edge {} weighs", dart.edge()));
                *left = left.checked_sub(climb).ok_or_else(overdrawn)?;
            }
        }
        hill.iter().for_each(|&(vertex, _)| heights[vertex] = 0);
    }
    Ok(Dual { bound, slack, root: *root })
}

impl Dual {
    /// For each edge, a bound on the trees that hold it and whose leaves are all terminals.
    pub(crate) fn bounds_with_edge(&self, mesh: &Mesh, terminals: &[usize]) -> Vec<u128> {
        let from_root =
            mesh.nearest([(self.root, 0)].into_iter(), |it| self.slack[it.0], |_, _| true);
        let leaves = terminals.iter().filter(|&&it| it != self.root).map(|&leaf| (leaf, 0));
        let to_leaf = mesh.nearest(leaves, |it| self.slack[it.opposite().0], |_, _| true);
        let through = |dart: End| {
            let path =
                [from_root[mesh.at[dart.0]].0, self.slack[dart.0], to_leaf[mesh.target(dart)].0];
            self.bound + path.into_iter().map(u128::from).sum::<u128>()
        };
        (0..mesh.weights.len())
            .map(|it| through(End::tail(it)).min(through(End::head(it))))
            .collect()
    }
}
