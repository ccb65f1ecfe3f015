//! Seeded tables, as a beam search: each holds only states within a few edits of a known
//! solution's.

use super::join::Joiner;
use super::meter::{Halt, Meter};
use super::problem::Program;
use super::state::{Mark, State};
use super::table::{Answer, Bounds, Entry, Selection};
use super::tree::{Kind, Tree};
use rustc_hash::FxHashSet;

/// The most paths that a state and the seed's do not share: two edits make four.
const MOST_DIFFERENCE: usize = 4;
/// A leaf with more crossings than this gets one edit only, and its pairs are not all tried.
const BUSY_LEAF: usize = 8;

/// A path, as the two places that it joins and its curve.
type Path = (usize, usize, usize);

struct NearSeed<'a> {
    tree: &'a Tree,
    /// For each node, the seed's state and its paths in order.
    seeds: Vec<(State, Vec<Path>)>,
    /// The states kept for each amount of difference.
    width: usize,
}

fn paths(state: &State) -> Vec<Path> {
    let pairs = state.partners().into_iter().flatten().enumerate().filter(|(a, b)| a < b);
    let path = |(a, b): (usize, usize)| {
        (state.marks[a].place(), state.marks[b].place(), state.marks[a].curve())
    };
    let mut paths: Vec<Path> = pairs.map(path).collect();
    paths.sort_unstable();
    paths
}

/// Every state that moves a crossing to the next portal, drops two crossings, or reconnects paths.
fn edits(state: &State, places: usize) -> Vec<State> {
    let (marks, mut edited) = (&state.marks, Vec::new());
    let mut edit = |change: &dyn Fn(&mut Vec<Mark>)| {
        let mut state = state.clone();
        change(&mut state.marks);
        if state.marks.is_sorted_by_key(|mark| mark.place()) && state.partners().is_some() {
            edited.push(state);
        }
    };
    let flipped = |mark: Mark| Mark::new(mark.place(), mark.curve(), !mark.opens());
    for (i, &mark) in marks.iter().enumerate() {
        let beside = [mark.place().wrapping_sub(1), mark.place() + 1];
        for place in beside.into_iter().filter(|&place| place < places) {
            edit(&|marks| marks[i] = Mark::new(place, mark.curve(), mark.opens()));
        }
        for (j, &other) in marks.iter().enumerate().skip(i + 1).take(BUSY_LEAF) {
            if other.curve() == mark.curve() && other.opens() != mark.opens() {
                edit(&|marks| (marks[i], marks[j]) = (flipped(mark), flipped(other)));
                edit(&|marks| *marks = [&marks[..i], &marks[i + 1..j], &marks[j + 1..]].concat());
            }
        }
    }
    edited
}

impl NearSeed<'_> {
    /// Zero only for the seed's own state.
    fn difference(&self, node: usize, state: &State) -> usize {
        let ((seed, old), new) = (&self.seeds[node], paths(state));
        let mut rest = old.iter().peekable();
        let is_kept = |path: &&Path| {
            while rest.next_if(|old| old < path).is_some() {}
            rest.next_if_eq(path).is_some()
        };
        let kept = new.iter().filter(is_kept).count();
        (old.len() + new.len() - 2 * kept).max(usize::from(state != seed))
    }
}

impl Selection for NearSeed<'_> {
    fn each_leaf_state(
        &self,
        leaf: usize,
        _: &mut Meter,
        visit: &mut dyn FnMut(&State),
    ) -> Result<(), Halt> {
        let (seed, places) = (&self.seeds[leaf].0, self.tree.nodes[leaf].rim.len());
        let once = edits(seed, places);
        let again = once.iter().filter(|_| seed.marks.len() <= BUSY_LEAF);
        let mut states: FxHashSet<State> = again.flat_map(|state| edits(state, places)).collect();
        states.extend(once);
        states.insert(seed.clone());
        states.iter().for_each(visit);
        Ok(())
    }

    fn bounds(&self, node: usize, state: &State) -> Option<Bounds> {
        (self.difference(node, state) <= MOST_DIFFERENCE).then_some(Bounds::NONE)
    }

    fn trim(&self, node: usize, table: &mut Vec<Entry>) {
        table.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let mut counts = [0; MOST_DIFFERENCE + 1];
        table.retain(|entry| {
            let difference = self.difference(node, &entry.state);
            counts[difference] += 1;
            difference == 0 || counts[difference] <= self.width
        });
        table.shrink_to_fit();
    }
}

/// The best solution near the one with these states in the leaves. That one stays in every table,
/// so the answer is at most as long. There is none if those states are no solution.
pub(crate) fn best_near(
    program: &Program,
    leaves: &[(usize, State)],
    width: usize,
    meter: &mut Meter,
) -> Result<Option<Answer>, Halt> {
    let mut seeds = vec![State::default(); program.tree.nodes.len()];
    for (leaf, state) in leaves {
        seeds[*leaf].clone_from(state);
    }
    for node in 0..seeds.len() {
        if let Kind::Join(common) = program.tree.nodes[node].kind {
            let mut joiner = Joiner::new(program, node, common);
            let Some(state) = joiner.compose(common.parts.map(|p| &seeds[p])) else {
                return Ok(None);
            };
            seeds[node] = state.clone();
        }
    }
    let seeds = seeds.into_iter().map(|state| (state.clone(), paths(&state))).collect();
    Ok(program.answer(&program.fill(&NearSeed { tree: program.tree, seeds, width }, meter)?))
}
