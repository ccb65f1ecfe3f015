//! The entries of the dynamic program's tables, and the rules that prune them.

use super::meter::{Halt, Meter};
use super::state::State;

/// The best solution that the tables hold.
pub(crate) struct Answer {
    pub length: f64,
    /// Each leaf with its state.
    pub leaves: Vec<(usize, State)>,
}

/// What is known of a state's length before it is found.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    /// No smaller length is possible. Only the excess over it is used, to skip pairs.
    pub least: f64,
    /// A greater length is of no use.
    pub most: f64,
}

impl Bounds {
    pub(super) const NONE: Self = Self { least: 0.0, most: f64::INFINITY };
}

pub(super) struct Entry {
    pub state: State,
    pub cost: f64,
    pub bounds: Bounds,
    /// The entries of the two parts that it is joined from.
    pub from: [u32; 2],
}

/// Which states the tables hold.
pub(super) trait Selection {
    /// Shows `visit` the states of a leaf, each once.
    fn each_leaf_state(
        &self,
        leaf: usize,
        meter: &mut Meter,
        visit: &mut dyn FnMut(&State),
    ) -> Result<(), Halt>;

    /// None for a state that is to be left out.
    fn bounds(&self, node: usize, state: &State) -> Option<Bounds>;

    fn trim(&self, _node: usize, _table: &mut Vec<Entry>) {}
}
