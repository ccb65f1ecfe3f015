//! The table of a union of two disjoint sets of vertices, by a hash join of theirs on the edges
//! between them.

use super::StepCounter;
use super::table::{DOMINANCE_TESTS, MOST_WIDTH, Pieces, State, Table, Words};
use super::words::{Word, can_meet_tours};
use crate::model::graph::{End, Shape};
use crate::{Error, Result};
use rustc_hash::FxHashMap;

/// The steps that are charged for a state or a group that is stored, which bounds the memory.
const STORED: usize = 64;

/// How a set of vertices meets the rest of the graph.
#[derive(Clone, Default)]
pub(super) struct Cut {
    /// The darts that leave it.
    pub darts: Vec<End>,
    /// For each, the place of the next one counterclockwise along the set's boundary.
    pub next: Vec<usize>,
    /// How many terminals of each colour it holds.
    pub terminals: [usize; 2],
}

/// One of the two halves, and a place on its cut.
type Place = (usize, usize);

/// How two cuts combine.
pub(super) struct CutUnion {
    pub cut: Cut,
    /// Where each dart of the new cut comes from.
    kept: Vec<Place>,
    /// Each edge between the halves, and its places on their cuts.
    shared: Vec<(usize, [usize; 2])>,
    /// The places of the new cut, boundary by boundary.
    boundaries: Vec<Vec<usize>>,
    terminals: [[usize; 2]; 2],
}

impl CutUnion {
    /// The new cut is in the order of the edges.
    pub(super) fn new(halves: [&Cut; 2], colors: usize) -> Result<Self> {
        let dart = |(half, at): Place| halves[half].darts[at];
        let across = |place: Place| {
            let darts = &halves[1 - place.0].darts;
            Some((1 - place.0, darts.iter().position(|&it| it == dart(place).opposite())?))
        };
        let places = |half: usize| (0..halves[half].darts.len()).map(move |at| (half, at));
        let mut kept: Vec<_> =
            places(0).chain(places(1)).filter(|&it| across(it).is_none()).collect();
        kept.sort_by_key(|&place| dart(place));
        let most = MOST_WIDTH[usize::from(colors > 1)];
        if kept.len() > most {
            return Err(Error::limit(format!(
                "a set of the dynamic program is left by over {most} edges"
            )));
        }
        let follow = |&(half, at): &Place| {
            let mut place = (half, halves[half].next[at]);
            while let Some((half, at)) = across(place) {
                place = (half, halves[half].next[at]);
            }
            kept.iter().position(|&it| it == place).expect("a dart that is not shared is kept")
        };
        let next: Vec<usize> = kept.iter().map(follow).collect();
        let round = |start| {
            std::iter::successors(Some(start), |&at| Some(next[at]))
                .skip(1)
                .take_while(move |&at| at != start)
                .chain([start])
        };
        let starts = (0..kept.len()).filter(|&start| round(start).all(|at| at >= start));
        let boundaries = starts.map(|start| round(start).collect()).collect();
        let shared =
            places(0).filter_map(|it| Some((dart(it).edge(), [it.1, across(it)?.1]))).collect();
        let terminals = halves.map(|half| half.terminals);
        let darts = kept.iter().map(|&place| dart(place)).collect();
        let cut =
            Cut { darts, next, terminals: [0, 1].map(|it| terminals[0][it] + terminals[1][it]) };
        Ok(Self { cut, kept, shared, boundaries, terminals })
    }
}

/// What all joins of one problem have in common.
pub(super) struct Joiner<'a> {
    pub shape: Shape,
    pub is_plane: bool,
    pub alphabet: Vec<Word>,
    pub weights: &'a [u64],
    /// How many terminals each colour has.
    pub terminals: [usize; 2],
    pub ceiling: u64,
}

/// How the runs of two groups are tied to each other and to the new cut. The second half's runs
/// are numbered from [`SECOND`].
#[derive(Default)]
struct Wiring {
    /// Two runs that are one, and their colour.
    tied: Vec<(usize, usize, usize)>,
    kept: Vec<usize>,
    /// Whether the one piece of each colour may end here.
    may_close: [bool; 2],
}

/// What a group of one half brings to the new cut, and the cost of its cheapest state.
struct Contribution {
    group: u32,
    words: u128,
    digits: [usize; 2],
    on_cut: u64,
    least: u64,
}

const SECOND: usize = size_of::<Pieces>();

impl Joiner<'_> {
    fn word(&self, number: u8) -> &Word {
        &self.alphabet[usize::from(number)]
    }

    /// Leaves out the states that reach the ceiling with what the rest must cost. That is, for each
    /// colour, its completion bound at the [`Self::digit`]s of the words.
    pub(super) fn join(
        &self,
        union: &CutUnion,
        tables: [&Table; 2],
        completions: &[&[u64]],
        counter: &mut StepCounter,
    ) -> Result<Table> {
        let mut matches = self.matching_groups(union, tables, completions, counter)?;
        matches.sort_unstable();
        let (mut table, mut wiring) = (Table::default(), Wiring::default());
        let (mut states, mut known) = (Vec::<State>::new(), FxHashMap::default());
        for alike in matches.chunk_by(|a, b| a.0 == b.0) {
            for &(_, groups, room) in alike {
                let [a, b] = [0, 1].map(|half| &tables[half].groups[groups[half] as usize]);
                counter.spend(8)?;
                self.wire(union, [&a.0, &b.0], &mut wiring);
                let between = self.length_between(union, &a.0);
                for i in a.1.clone() {
                    let first = &tables[0].states[i];
                    for j in b.1.clone() {
                        let second = &tables[1].states[j];
                        let cost = first.cost + second.cost + between;
                        if cost >= room {
                            break;
                        }
                        counter.spend(20)?;
                        let Some(pieces) = wiring.connect(&first.pieces, &second.pieces) else {
                            continue;
                        };
                        let state = State { pieces, cost, halves: [i as u32, j as u32] };
                        let at = *known.entry(pieces).or_insert(states.len());
                        if at == states.len() {
                            counter.spend(DOMINANCE_TESTS)?;
                            states.push(state);
                        } else if cost < states[at].cost {
                            states[at] = state;
                        }
                    }
                }
            }
            let before = table.states.len();
            table.add_group(alike[0].0.to_le_bytes(), wiring.kept.len(), &mut states);
            counter.spend((table.states.len() - before) * STORED)?;
            states.drain(..).for_each(|state| _ = known.remove(&state.pieces));
        }
        Ok(table)
    }

    fn length_between(&self, union: &CutUnion, first: &Words) -> u64 {
        union
            .shared
            .iter()
            .map(|&(edge, [at, _])| self.weights[edge] * self.word(first[at]).strands)
            .sum()
    }

    /// The pairs of groups that agree, each with its words on the new cut, and with the cost within
    /// the union from which on a solution reaches the ceiling.
    fn matching_groups(
        &self,
        union: &CutUnion,
        tables: [&Table; 2],
        completions: &[&[u64]],
        counter: &mut StepCounter,
    ) -> Result<Vec<(u128, [u32; 2], u64)>> {
        counter.spend(STORED + 8 * (tables[0].groups.len() + tables[1].groups.len()))?;
        let key = |word: &dyn Fn([usize; 2]) -> u8| {
            union.shared.iter().fold(0, |key, &(_, places)| key << 8 | u128::from(word(places)))
        };
        let mut seconds = FxHashMap::<u128, Vec<Contribution>>::default();
        for (index, (words, _)) in tables[1].groups.iter().enumerate() {
            let seen_from_first = key(&|[_, at]| self.word(words[at]).reversed);
            seconds
                .entry(seen_from_first)
                .or_default()
                .push(self.contribution(union, 1, tables[1], index));
        }
        let mut matches = Vec::new();
        for (index, (words, _)) in tables[0].groups.iter().enumerate() {
            let Some(partners) = seconds.get(&key(&|[at, _]| words[at])) else { continue };
            counter.spend(partners.len())?;
            let (a, between) =
                (self.contribution(union, 0, tables[0], index), self.length_between(union, words));
            for b in partners {
                let mut room = self.ceiling.saturating_sub(a.on_cut + b.on_cut);
                for (color, bounds) in completions.iter().enumerate() {
                    room = room.saturating_sub(bounds[a.digits[color] + b.digits[color]]);
                }
                if a.least + b.least + between >= room {
                    continue;
                }
                counter.spend(STORED / 2)?;
                let (halves, united) =
                    ([words, &tables[1].groups[b.group as usize].0], a.words | b.words);
                if self.is_possible(union, halves, &united.to_le_bytes()) {
                    matches.push((united, [a.group, b.group], room));
                }
            }
        }
        Ok(matches)
    }

    /// What a word at this place of a cut adds to the index into a colour's completion bound.
    pub(super) fn digit(&self, word: u8, place: usize, color: usize) -> usize {
        let base: usize = if self.shape == Shape::Tours { 3 } else { 2 };
        usize::from(self.word(word).alone[color]) * base.pow(place as u32)
    }

    fn contribution(
        &self,
        union: &CutUnion,
        half: usize,
        table: &Table,
        group: usize,
    ) -> Contribution {
        let (words, states) = &table.groups[group];
        let least = table.states[states.start].cost;
        let mut contribution =
            Contribution { group: group as u32, words: 0, digits: [0; 2], on_cut: 0, least };
        for (place, &(_, at)) in union.kept.iter().enumerate().filter(|(_, it)| it.0 == half) {
            contribution.words |= u128::from(words[at]) << (8 * place);
            contribution.on_cut +=
                self.weights[union.cut.darts[place].edge()] * self.word(words[at]).strands;
            (0..2).for_each(|color| {
                contribution.digits[color] += self.digit(words[at], place, color)
            });
        }
        contribution
    }

    /// A colour that is complete in one half is absent from the other, and tours keep their sides.
    fn is_possible(&self, union: &CutUnion, halves: [&Words; 2], words: &Words) -> bool {
        let apart = (0..2).all(|color| {
            let shown = halves.map(|words| words.iter().any(|&it| self.word(it).alone[color] > 0));
            (0..2).all(|half| union.terminals[half][color] == 0 || shown[half] || !shown[1 - half])
        });
        let runs = |&at: &usize| &self.word(words[at]).runs;
        let sided = |boundary: &Vec<usize>| can_meet_tours(boundary.iter().flat_map(runs));
        // Only in the plane does each boundary curve have two sides.
        let has_sides = self.shape == Shape::Tours && self.is_plane;
        apart && (!has_sides || union.boundaries.iter().all(sided))
    }

    fn wire(&self, union: &CutUnion, halves: [&Words; 2], wiring: &mut Wiring) {
        let runs = |half: usize, at: usize| &self.word(halves[half][at]).runs;
        let mut first = [[0; size_of::<Words>()], [SECOND; size_of::<Words>()]];
        for (half, first) in first.iter_mut().enumerate() {
            (1..first.len()).for_each(|at| first[at] = first[at - 1] + runs(half, at - 1).len());
        }
        wiring.tied.clear();
        for &(_, [i, j]) in &union.shared {
            let last = runs(0, i).len().wrapping_sub(1);
            let tie = |(lane, color)| (first[0][i] + lane, first[1][j] + last - lane, color);
            wiring.tied.extend(runs(0, i).iter().map(|run| run.color).enumerate().map(tie));
        }
        wiring.kept.clear();
        wiring.may_close = [0, 1].map(|color| union.cut.terminals[color] == self.terminals[color]);
        for &(half, at) in &union.kept {
            for (lane, run) in runs(half, at).iter().enumerate() {
                wiring.kept.push(first[half][at] + lane);
                wiring.may_close[run.color] = false;
            }
        }
    }
}

impl Wiring {
    /// The pieces on the new cut, unless one is cut off that is not all of its colour.
    fn connect(&self, first: &Pieces, second: &Pieces) -> Option<Pieces> {
        let mut parent: [u8; 2 * SECOND] = std::array::from_fn(|piece| piece as u8);
        let root = |parent: &[u8], run: usize| {
            let mut piece =
                if run < SECOND { first[run] } else { second[run - SECOND] + SECOND as u8 };
            while parent[usize::from(piece)] != piece {
                piece = parent[usize::from(piece)];
            }
            piece
        };
        for &(a, b, _) in &self.tied {
            let (a, b) = (root(&parent, a), root(&parent, b));
            parent[usize::from(b)] = a;
        }
        let (mut pieces, mut names, mut count) = (Pieces::default(), [None; 2 * SECOND], 0);
        for (piece, &run) in pieces.iter_mut().zip(&self.kept) {
            *piece = *names[usize::from(root(&parent, run))].get_or_insert(count);
            count += u8::from(*piece == count);
        }
        let mut closed = [None; 2];
        let goes_on_or_is_all = |&(run, _, color): &(usize, usize, usize)| {
            let piece = root(&parent, run);
            names[usize::from(piece)].is_some()
                || (self.may_close[color] && *closed[color].get_or_insert(piece) == piece)
        };
        self.tied.iter().all(goes_on_or_is_all).then_some(pieces)
    }
}
