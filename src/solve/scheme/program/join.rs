//! Joins the tables of two regions along their common side, by a hash join.
//!
//! A state falls into three parts, each numbered once: its *key*, the crossings of that side; its
//! *word*, the other crossings; and its *shape*, the brackets and flags without any places. States
//! fit if their keys are equal. The result's shape depends only on the two shapes, so the inner
//! loop has nothing to do but look up a word and a shape.

use super::meter::{Halt, Meter};
use super::problem::Program;
use super::state::{Mark, State};
use super::table::Entry;
use super::tree::CommonSide;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// Gives equal lists equal numbers.
#[derive(Default)]
struct Numbering {
    numbers: FxHashMap<Vec<u32>, u32>,
    list: Vec<u32>,
}

impl Numbering {
    fn of(&mut self, items: impl Iterator<Item = u32>) -> u32 {
        self.list.clear();
        self.list.extend(items);
        let next = self.numbers.len() as u32;
        let known = self.numbers.get(&self.list).copied();
        known.unwrap_or_else(|| *self.numbers.entry(self.list.clone()).or_insert(next))
    }
}

struct Row {
    key: u32,
    /// The crossings of each curve in the word.
    counts: [usize; 2],
    shape: u32,
    word: u32,
    entry: usize,
    excess: f64,
    spare: f64,
}

/// Follows paths through a common side.
pub(super) struct Joiner<'a> {
    program: &'a Program<'a>,
    node: usize,
    common: CommonSide,
    partners: [Vec<usize>; 2],
    /// Which crossings of the common side lie on a path that has been followed.
    passed: Vec<bool>,
    state: State,
}

impl<'a> Joiner<'a> {
    pub(super) fn new(program: &'a Program, node: usize, common: CommonSide) -> Self {
        let (partners, passed, state) = Default::default();
        Self { program, node, common, partners, passed, state }
    }

    /// The marks of a part's state that lie on the common side.
    fn shared(&self, part: usize, state: &State) -> Range<usize> {
        let start = self.common.starts[part];
        let before = |place| state.marks.partition_point(|mark| mark.place() < place);
        before(start)..before(start + self.common.portals)
    }

    /// The state of two that agree on the common side, unless it closes a curve that has other
    /// parts.
    pub(super) fn compose(&mut self, states: [&State; 2]) -> Option<&State> {
        let shared = [0, 1].map(|part| self.shared(part, states[part]));
        for (state, partners) in states.iter().zip(&mut self.partners) {
            state.write_partners(partners);
        }
        self.passed.clear();
        self.passed.resize(shared[0].len(), false);
        self.state.marks.clear();
        let ([a, b], portals) = (self.common.starts, self.common.portals);
        let added = self.program.tree.nodes[self.common.parts[1]].rim.len() - portals;
        // Each stretch of the new rim: its part, its marks, and the old and new place of its start.
        let stretches = [
            (0, 0..shared[0].start, 0, 0),
            (1, 0..shared[1].start, 0, a),
            (1, shared[1].end..states[1].marks.len(), b + portals, a + b),
            (0, shared[0].end..states[0].marks.len(), a + portals, a + added),
        ];
        let rank = |(part, mark)| (if part == 0 && mark >= shared[0].end { 2 } else { part }, mark);
        let mut present = 0;
        for (part, marks, old, new) in stretches {
            for index in marks {
                let mark = states[part].marks[index];
                let opens = self.follow(&shared, part, index).map(rank) > Some(rank((part, index)));
                self.state.marks.push(Mark::new(mark.place() - old + new, mark.curve(), opens));
                present |= 1 << mark.curve();
            }
        }
        let mut closed = states[0].closed | states[1].closed;
        let mut twice = states[0].closed & states[1].closed;
        for index in shared[0].clone() {
            if !self.passed[index - shared[0].start] {
                self.follow(&shared, 0, index);
                let bit = 1 << states[0].marks[index].curve();
                (twice, closed) = (twice | closed & bit, closed | bit);
            }
        }
        (self.state.label, self.state.closed) = (states[0].label, closed);
        (twice | closed & present == 0).then_some(&self.state)
    }

    /// The mark off the common side at which a path ends, or none if it is a cycle.
    fn follow(
        &mut self,
        shared: &[Range<usize>; 2],
        mut part: usize,
        mut mark: usize,
    ) -> Option<(usize, usize)> {
        let start = (part, mark);
        loop {
            mark = self.partners[part][mark];
            if !shared[part].contains(&mark) {
                return Some((part, mark));
            }
            // The two rims pass the common side in opposite directions.
            let across = shared[1 - part].end - 1 - (mark - shared[part].start);
            self.passed[if part == 0 { mark } else { across } - shared[0].start] = true;
            (part, mark) = (1 - part, across);
            if (part, mark) == start {
                return None;
            }
        }
    }

    fn rows(&self, part: usize, table: &[Entry], keys: &mut Numbering) -> Vec<Row> {
        let (mut words, mut shapes) = (Numbering::default(), Numbering::default());
        let (start, fences) = (self.common.starts[part], self.program.guess.fences);
        let row = |(index, entry): (usize, &Entry)| {
            let (State { marks, label, closed }, shared) =
                (&entry.state, self.shared(part, &entry.state));
            let outer = || marks[..shared.start].iter().chain(&marks[shared.end..]);
            let crossing = |step: usize| {
                let mark =
                    marks[if part == 0 { shared.start + step } else { shared.end - 1 - step }];
                let place = mark.place() - start;
                let place = if part == 0 { place } else { self.common.portals - 1 - place };
                Mark::new(place, mark.curve(), false).0
            };
            let first_gap = if part == 0 { shared.start } else { shared.end };
            let first_label = entry.state.labels().nth(first_gap).filter(|_| fences).map(u32::from);
            let flags = [shared.start as u32, shared.end as u32, (label << 2 | closed).into()];
            Row {
                key: keys.of((0..shared.len()).map(crossing).chain(first_label)),
                counts: [0, 1].map(|curve| outer().filter(|mark| mark.curve() == curve).count()),
                shape: shapes.of(marks.iter().map(|mark| mark.0 & 3).chain(flags)),
                word: words.of(outer().map(|mark| mark.0 >> 1)),
                entry: index,
                excess: entry.cost - entry.bounds.least,
                spare: entry.bounds.most - entry.cost,
            }
        };
        table.iter().enumerate().map(row).collect()
    }

    /// Meets every pair of entries that fit. `start` gives a value for each allowed result, or none
    /// to skip it, and `visit` gets that value with each pair that has the result. The values that
    /// pass `keep` are returned.
    pub(super) fn fold<V>(
        &mut self,
        tables: [&[Entry]; 2],
        meter: &mut Meter,
        mut start: impl FnMut(&State) -> Option<V>,
        mut visit: impl FnMut(&mut V, [usize; 2]),
        keep: impl Fn(&V) -> bool,
    ) -> Result<Vec<V>, Halt> {
        let (program, node) = (self.program, self.node);
        let keys = &mut Numbering::default();
        let [mut first, mut second] = [0, 1].map(|part| self.rows(part, tables[part], keys));
        first.sort_unstable_by_key(|row| row.word);
        second.sort_unstable_by(|a, b| {
            a.shape.cmp(&b.shape).then(a.key.cmp(&b.key)).then(a.excess.total_cmp(&b.excess))
        });
        let mut groups = vec![Vec::new(); keys.numbers.len()];
        for group in second.chunk_by(|a, b| (a.shape, a.key) == (b.shape, b.key)) {
            groups[group[0].key as usize].push((group[0].counts, group[0].shape, group));
        }
        let states = |a: &Row, b: &Row| [&tables[0][a.entry].state, &tables[1][b.entry].state];
        let effort = |[a, b]: [&State; 2]| a.marks.len() + b.marks.len();
        let (mut shapes, mut composed) = (Numbering::default(), FxHashMap::default());
        let (mut results, mut kept) = (Results::new(second.len()), Vec::new());
        for lefts in first.chunk_by(|a, b| a.word == b.word) {
            let mut steps = 0;
            for a in lefts {
                steps += 1 + groups[a.key as usize].len() / 4;
                for &(counts, shape, rights) in &groups[a.key as usize] {
                    if (0..2)
                        .any(|curve| a.counts[curve] + counts[curve] > program.limits.per_curve)
                    {
                        continue;
                    }
                    let shape = *composed.entry([a.shape, shape]).or_insert_with(|| {
                        steps += effort(states(a, &rights[0]));
                        let state = self.compose(states(a, &rights[0]))?;
                        let flags = [state.label, state.closed].map(u32::from);
                        let brackets = state.marks.iter().map(|mark| mark.0 & 1).chain(flags);
                        program.fits_flags(node, state).then(|| shapes.of(brackets))
                    });
                    let Some(shape) = shape else { continue };
                    let near = rights.iter().take_while(|b| b.excess <= a.spare);
                    for b in near.filter(|b| a.excess <= b.spare) {
                        let value = results.value(b.word, shape, || {
                            steps += effort(states(a, b));
                            let state = self.compose(states(a, b))?;
                            start(state).filter(|_| program.fits_portals(node, state))
                        });
                        value.iter_mut().for_each(|value| visit(value, [a.entry, b.entry]));
                        steps += 1;
                    }
                }
            }
            kept.extend(results.drain().flatten().filter(&keep));
            meter.spend(steps)?;
            meter.find_room(kept.len())?;
        }
        Ok(kept)
    }
}

/// The results that have one word of the first part. They are few enough to stay in the cache.
struct Results<V> {
    /// For each word of the second part, its latest result.
    latest: Vec<u32>,
    /// The word, the shape, and the word's result before this one.
    links: Vec<[u32; 3]>,
    values: Vec<V>,
}

impl<V> Results<V> {
    const NONE: u32 = u32::MAX;

    fn new(words: usize) -> Self {
        Self { latest: vec![Self::NONE; words], links: Vec::new(), values: Vec::new() }
    }

    fn value(&mut self, word: u32, shape: u32, first: impl FnOnce() -> V) -> &mut V {
        let latest = &mut self.latest[word as usize];
        let mut result = *latest;
        while let Some(&[_, _, earlier]) = self.links.get(result as usize).filter(|l| l[1] != shape)
        {
            result = earlier;
        }
        if result == Self::NONE {
            result = self.links.len() as u32;
            self.links.push([word, shape, std::mem::replace(latest, result)]);
            self.values.push(first());
        }
        &mut self.values[result as usize]
    }

    fn drain(&mut self) -> impl Iterator<Item = V> {
        self.links.drain(..).for_each(|[word, ..]| self.latest[word as usize] = Self::NONE);
        self.values.drain(..)
    }
}
