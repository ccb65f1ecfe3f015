//! Fills the tables from the leaves up, and backtracks from the root to read the answer.

use super::join::Joiner;
use super::meter::{Halt, Meter};
use super::problem::Program;
use super::state::State;
use super::table::{Answer, Bounds, Entry, Selection};
use super::tree::Kind;

impl Program<'_> {
    /// The table of every node, from the leaves up.
    pub(super) fn fill(
        &self,
        selection: &impl Selection,
        meter: &mut Meter,
    ) -> Result<Vec<Vec<Entry>>, Halt> {
        let mut tables: Vec<Vec<Entry>> = Vec::with_capacity(self.tree.nodes.len());
        for node in 0..self.tree.nodes.len() {
            let mut table = match self.tree.nodes[node].kind {
                Kind::Leaf(..) => self.leaf_table(node, selection, meter)?,
                Kind::Join(common) => {
                    let parts = common.parts.map(|part| &tables[part][..]);
                    merge(
                        Joiner::new(self, node, common),
                        parts,
                        |s| selection.bounds(node, s),
                        meter,
                    )?
                }
            };
            selection.trim(node, &mut table);
            meter.find_room(table.len())?;
            meter.states += table.len();
            let is_dead_end = table.is_empty();
            tables.push(table);
            if is_dead_end {
                tables.resize_with(self.tree.nodes.len(), Vec::new);
                break;
            }
        }
        Ok(tables)
    }

    fn leaf_table(
        &self,
        leaf: usize,
        selection: &impl Selection,
        meter: &mut Meter,
    ) -> Result<Vec<Entry>, Halt> {
        let (mut table, room) = (Vec::new(), meter.room());
        selection.each_leaf_state(leaf, meter, &mut |state| {
            // One entry past the room is enough to tell that there is none.
            if let Some(cost) = self.price(leaf, state).filter(|_| table.len() <= room)
                && let Some(bounds) = selection.bounds(leaf, state).filter(|b| cost <= b.most)
            {
                table.push(Entry { state: state.clone(), cost, bounds, from: [0; 2] });
            }
        })?;
        Ok(table)
    }

    /// The entry of the root in which every curve is closed.
    pub(super) fn finished(&self, tables: &[Vec<Entry>]) -> Option<usize> {
        tables[self.tree.root()].iter().position(|entry| entry.state.closed == self.guess.curves())
    }

    pub(super) fn answer(&self, tables: &[Vec<Entry>]) -> Option<Answer> {
        let (root, best) = (self.tree.root(), self.finished(tables)?);
        let (mut waiting, mut leaves) = (vec![(root, best)], Vec::new());
        while let Some((node, index)) = waiting.pop() {
            let Entry { state, from, .. } = &tables[node][index];
            match self.tree.nodes[node].kind {
                Kind::Leaf(..) => leaves.push((node, state.clone())),
                Kind::Join(common) => {
                    waiting.extend([0, 1].map(|i| (common.parts[i], from[i] as usize)))
                }
            }
        }
        Some(Answer { length: tables[root][best].cost, leaves })
    }
}

/// The cheapest way to each state of two joined regions.
fn merge(
    mut joiner: Joiner,
    parts: [&[Entry]; 2],
    bounds: impl Fn(&State) -> Option<Bounds>,
    meter: &mut Meter,
) -> Result<Vec<Entry>, Halt> {
    let start = |state: &State| Some((f64::MAX, [0; 2], bounds(state)?));
    let visit = |(least, from, _): &mut (f64, [u32; 2], Bounds), [a, b]: [usize; 2]| {
        let cost = parts[0][a].cost + parts[1][b].cost;
        if cost < *least {
            (*least, *from) = (cost, [a as u32, b as u32]);
        }
    };
    let best = joiner.fold(parts, meter, start, visit, |(cost, _, bounds)| *cost <= bounds.most)?;
    let entry = |(cost, from, bounds): (f64, [u32; 2], Bounds)| {
        let state = joiner.compose([0, 1].map(|i| &parts[i][from[i] as usize].state))?.clone();
        Some(Entry { state, cost, bounds, from })
    };
    Ok(best.into_iter().filter_map(entry).collect())
}
