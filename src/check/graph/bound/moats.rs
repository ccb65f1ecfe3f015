//! The directed cut bound on a tree of one colour, from the potentials of a dual ascent.
//!
//! Each potential, which the certificate lists in `hills`, is positive at a terminal and 0 at the
//! root, so it rises by that much along the tree's path between them. If no dart weighs less than
//! its rises together, the tree weighs at least the sum of the values at the terminals.

use super::rotation_system::RotationSystem;
use super::{StepCounter, unproved};
use crate::check::Checked;
use crate::model::graph::{End, Moats};

pub(crate) struct Dual {
    pub bound: u128,
    /// What the potentials leave of the weight of each dart.
    slack: Vec<u64>,
    root: usize,
}

pub(crate) fn evaluate(
    system: &RotationSystem,
    terminals: &[usize],
    moats: &Moats,
    counter: &mut StepCounter,
) -> Checked<Dual> {
    let is_terminal = |vertex: usize| terminals.binary_search(&vertex).is_ok();
    let Moats { root, hills: potentials } = moats;
    if !is_terminal(*root) {
        return Err(unproved(format!(
            "the root, vertex number {root}, is no terminal of its colour"
        )));
    }
    let mut slack: Vec<u64> = system.weights.iter().flat_map(|&weight| [weight; 2]).collect();
    let (mut values, mut bound) = (vec![0; system.rotation.len()], 0);
    for (index, potential) in potentials.iter().enumerate() {
        let fault = |what: String| unproved(format!("hill {index} from root {root} {what}"));
        match potential.first() {
            Some(&(terminal, value)) if is_terminal(terminal) => bound += u128::from(value),
            _ => return Err(fault("does not start at a terminal of its colour".into())),
        }
        for &(vertex, value) in potential {
            if vertex == *root || value == 0 || values.get(vertex) != Some(&0) {
                return Err(fault(format!("may not give vertex number {vertex} height {value}")));
            }
            values[vertex] = value;
        }
        for &(vertex, value) in potential {
            counter.spend(4 * system.rotation[vertex].len())?;
            for &dart in &system.rotation[vertex] {
                let rise = value.saturating_sub(values[system.target(dart)]);
                let left = &mut slack[dart.opposite().0];
                let overdrawn = || fault(format!("takes more than edge {} weighs", dart.edge()));
                *left = left.checked_sub(rise).ok_or_else(overdrawn)?;
            }
        }
        potential.iter().for_each(|&(vertex, _)| values[vertex] = 0);
    }
    Ok(Dual { bound, slack, root: *root })
}

impl Dual {
    /// For each edge, a bound on the trees that hold it and whose leaves are all terminals.
    pub(crate) fn bounds_with_edge(
        &self,
        system: &RotationSystem,
        terminals: &[usize],
    ) -> Vec<u128> {
        let from_root =
            system.nearest([(self.root, 0)].into_iter(), |it| self.slack[it.0], |_, _| true);
        let leaves = terminals.iter().filter(|&&it| it != self.root).map(|&leaf| (leaf, 0));
        let to_leaf = system.nearest(leaves, |it| self.slack[it.opposite().0], |_, _| true);
        let through = |dart: End| {
            let path = [
                from_root[system.at[dart.0]].0,
                self.slack[dart.0],
                to_leaf[system.target(dart)].0,
            ];
            self.bound + path.into_iter().map(u128::from).sum::<u128>()
        };
        (0..system.weights.len())
            .map(|it| through(End::tail(it)).min(through(End::head(it))))
            .collect()
    }
}
