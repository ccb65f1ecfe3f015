//! The exact optimum within the limits, by iterative deepening on a ceiling.
//!
//! Each curve is first solved alone, which gives for each of its states the least length inside the
//! region and the least outside. Two curves together are at least as long as both alone, so a
//! state of two is left out if its length and those two outside lengths pass a ceiling. The ceiling
//! rises until a solution lies under it.

use super::join::Joiner;
use super::leaf::interleave;
use super::meter::{Halt, Meter};
use super::problem::Program;
use super::rank;
use super::state::State;
use super::table::{Answer, Bounds, Entry, Selection};
use super::tree::Kind;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::collections::hash_map::Entry::Vacant;

/// The first ceiling is this share above the lower bound, and each further one adds as much.
const CEILING_STEP: f64 = 0.04;
/// Past this multiple of the lower bound, a ceiling leaves out too little to be worth a pass.
const LAST_CEILING: f64 = 2.0;
/// Sums of the same floats in another order differ by less than this share.
const ROUNDING: f64 = 1e-12;

/// Every state of one curve.
pub(super) struct AllStates<'a> {
    pub program: &'a Program<'a>,
    /// Whether to drop states for which cheaper ones can stand in. A second curve might cross those.
    pub reduces: bool,
}

impl Selection for AllStates<'_> {
    fn each_leaf_state(
        &self,
        leaf: usize,
        meter: &mut Meter,
        visit: &mut dyn FnMut(&State),
    ) -> Result<(), Halt> {
        self.program.each_lone_state(leaf, meter, visit)
    }

    fn bounds(&self, _: usize, _: &State) -> Option<Bounds> {
        Some(Bounds::NONE)
    }

    fn trim(&self, _: usize, table: &mut Vec<Entry>) {
        if self.reduces {
            rank::reduce(table);
        }
    }
}

/// One curve, solved as if there were no other.
struct SingleCurve {
    length: f64,
    /// For each node, the least lengths inside and outside of the states that some solution has.
    lengths: Vec<FxHashMap<State, [f64; 2]>>,
}

impl SingleCurve {
    fn solve(program: &Program, meter: &mut Meter) -> Result<Option<Self>, Halt> {
        let mut tables = program.fill(&AllStates { program, reduces: false }, meter)?;
        let Some(best) = program.finished(&tables) else { return Ok(None) };
        let root = program.tree.root();
        let mut outside: Vec<_> = tables.iter().map(|t| vec![f64::INFINITY; t.len()]).collect();
        outside[root][best] = 0.0;
        let mut alone = Self { length: tables[root][best].cost, lengths: Vec::new() };
        while let Some((table, rest)) = tables.pop().zip(outside.pop()) {
            let useful = table.into_iter().zip(rest).filter(|(_, rest)| rest.is_finite());
            let lengths: FxHashMap<_, _> =
                useful.map(|(e, rest)| (e.state, [e.cost, rest])).collect();
            if let Kind::Join(common) = program.tree.nodes[tables.len()].kind {
                let parts = common.parts.map(|part| &tables[part][..]);
                let start = |state: &State| lengths.get(state).map(|&[_, rest]| rest);
                let visit = |rest: &mut f64, pair: [usize; 2]| {
                    for (this, other) in [(0, 1), (1, 0)] {
                        let least = &mut outside[common.parts[this]][pair[this]];
                        *least = least.min(*rest + parts[other][pair[other]].cost);
                    }
                };
                Joiner::new(program, tables.len(), common).fold(
                    parts,
                    meter,
                    start,
                    visit,
                    |_| false,
                )?;
            }
            alone.lengths.push(lengths);
        }
        alone.lengths.reverse();
        Ok(Some(alone))
    }
}

/// The states of two curves that could belong to a solution at most as long as the ceiling.
struct UnderCeiling<'a> {
    ceiling: f64,
    curves: [&'a SingleCurve; 2],
    projection: RefCell<State>,
}

impl Selection for UnderCeiling<'_> {
    fn each_leaf_state(
        &self,
        leaf: usize,
        meter: &mut Meter,
        visit: &mut dyn FnMut(&State),
    ) -> Result<(), Halt> {
        let [firsts, seconds] = [0, 1].map(|curve| {
            let states = self.curves[curve].lengths[leaf].iter();
            let mut states: Vec<_> = states.map(|(state, [a, b])| (a + b, state)).collect();
            states.sort_by(|a, b| a.0.total_cmp(&b.0));
            states
        });
        let mut both = State::default();
        for (length, first) in firsts {
            let fitting = seconds.partition_point(|(other, _)| length + other <= self.ceiling);
            for (_, second) in &seconds[..fitting] {
                both.label = first.label | second.label << 1;
                both.closed = first.closed | second.closed << 1;
                let mut steps = 1;
                interleave([&first.marks, &second.marks], 0, &mut both, &mut |state| {
                    steps += 2 * state.marks.len();
                    visit(state);
                });
                meter.spend(steps)?;
            }
        }
        Ok(())
    }

    fn bounds(&self, node: usize, state: &State) -> Option<Bounds> {
        let mut bounds = Bounds { least: 0.0, most: self.ceiling };
        for (curve, alone) in self.curves.iter().enumerate() {
            let projection = &mut *self.projection.borrow_mut();
            state.project(curve, projection);
            let [inside, outside] = alone.lengths[node].get(projection)?;
            bounds = Bounds { least: bounds.least + inside, most: bounds.most - outside };
        }
        (bounds.least <= bounds.most).then_some(bounds)
    }
}

/// The shortest solution of any of the programs, and which one has it. Each comes with the true
/// length of its unit.
pub(crate) fn optimum(
    programs: &[(Program, f64)],
    meter: &mut Meter,
) -> Result<Option<(usize, Answer)>, Halt> {
    let mut best: Option<(usize, Answer)> = None;
    let length = |(index, answer): &(usize, Answer)| answer.length * programs[*index].1;
    let mut solved = FxHashMap::default();
    let key =
        |program: &Program, curve| (std::ptr::from_ref(program.tree), program.guess.alone(curve));
    for (index, (program, _)) in programs.iter().enumerate() {
        if program.guess.curves() == 1 {
            let alive = meter.states;
            let reduces = program.limits.per_curve >= rank::LEAST_WORTHWHILE;
            let found = program.answer(&program.fill(&AllStates { program, reduces }, meter)?);
            meter.states = alive;
            best = best
                .into_iter()
                .chain(found.map(|answer| (index, answer)))
                .min_by(|a, b| length(a).total_cmp(&length(b)));
            continue;
        }
        for key @ (_, guess) in [0, 1].map(|curve| key(program, curve)) {
            if let Vacant(place) = solved.entry(key) {
                place.insert(SingleCurve::solve(&Program { guess, ..*program }, meter)?);
            }
        }
    }
    let pair = |(index, (program, unit)): (usize, &(Program, f64))| {
        let [first, second] = [0, 1].map(|curve| solved.get(&key(program, curve))?.as_ref());
        let curves = [first?, second?];
        Some(((curves[0].length + curves[1].length) * unit, index, curves))
    };
    let mut pairs: Vec<_> = programs.iter().enumerate().filter_map(pair).collect();
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let Some(&(floor, first, _)) = pairs.first() else { return Ok(best) };
    let mut ceiling = floor;
    while best.is_none() && ceiling.is_finite() {
        ceiling += CEILING_STEP * ceiling.max(programs[first].1);
        if ceiling > LAST_CEILING * (floor + programs[first].1) {
            ceiling = f64::INFINITY;
        }
        for &(least, index, curves) in &pairs {
            let ((program, unit), alive) = (&programs[index], meter.states);
            let ceiling = best.as_ref().map_or(ceiling, length);
            if least < ceiling {
                let ceiling = ceiling / unit * (1.0 + ROUNDING);
                let under = UnderCeiling { ceiling, curves, projection: RefCell::default() };
                let found = program.answer(&program.fill(&under, meter)?);
                best = found.map(|answer| (index, answer)).or(best);
                meter.states = alive;
            }
        }
    }
    Ok(best)
}
