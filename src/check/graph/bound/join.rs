//! The table of a union of two disjoint sets of vertices, from theirs.

use super::Budget;
use super::table::{MOST_WIDTH, Pieces, RIVALS, State, Table, Words};
use super::words::{Word, can_meet_tours};
use crate::model::graph::{End, Shape};
use crate::{Error, Result};
use rustc_hash::FxHashMap;

/// The steps that are charged for a state or a group that is stored, which bounds the memory.
const STORED: usize = 64;

/// How a set of vertices meets the rest of the graph.
#[derive(Clone, Default)]
pub(super) struct Rim {
    /// The darts that leave it.
    pub darts: Vec<End>,
    /// For each, the place of the next one counterclockwise along the set's boundary.
    pub next: Vec<usize>,
    /// How many terminals of each colour it holds.
    pub terminals: [usize; 2],
}

/// One of the two halves, and a place on its rim.
type Place = (usize, usize);

/// How two rims combine.
pub(super) struct Seam {
    pub rim: Rim,
    /// Where each dart of the new rim comes from.
    kept: Vec<Place>,
    /// Each edge between the halves, and its places on their rims.
    shared: Vec<(usize, [usize; 2])>,
    /// The places of the new rim, boundary by boundary.
    boundaries: Vec<Vec<usize>>,
    terminals: [[usize; 2]; 2],
}

impl Seam {
    /// The new rim is in the order of the edges.
    pub(super) fn new(halves: [&Rim; 2], colors: usize) -> Result<Self> {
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
        let rim =
            Rim { darts, next, terminals: [0, 1].map(|it| terminals[0][it] + terminals[1][it]) };
        Ok(Self { rim, kept, shared, boundaries, terminals })
    }
}

/// What all joins of one problem have in common.
pub(super) struct Joiner<'a> {
    pub shape: Shape,
    pub alphabet: Vec<Word>,
    pub weights: &'a [u64],
    /// How many terminals each colour has.
    pub terminals: [usize; 2],
    pub ceiling: u64,
}

/// How the runs of two groups are tied to each other and to the new rim. The second half's runs
/// are numbered from [`SECOND`].
#[derive(Default)]
struct Wiring {
    /// Two runs that are one, and their colour.
    tied: Vec<(usize, usize, usize)>,
    kept: Vec<usize>,
    /// Whether the one piece of each colour may end here.
    may_close: [bool; 2],
}

/// What a group of one half brings to the new rim, and the cost of its cheapest state.
struct Share {
    group: u32,
    words: u128,
    digits: [usize; 2],
    on_rim: u64,
    least: u64,
}

const SECOND: usize = size_of::<Pieces>();

impl Joiner<'_> {
    fn word(&self, number: u8) -> &Word {
        &self.alphabet[usize::from(number)]
    }

    /// Leaves out the states that reach the ceiling with what the rest must cost. That is, for each
    /// colour, its outlook at the [`Self::digit`]s of the words.
    pub(super) fn join(
        &self,
        seam: &Seam,
        tables: [&Table; 2],
        outlooks: &[&[u64]],
        budget: &mut Budget,
    ) -> Result<Table> {
        let mut matches = self.matching_groups(seam, tables, outlooks, budget)?;
        matches.sort_unstable();
        let (mut table, mut wiring) = (Table::default(), Wiring::default());
        let (mut states, mut known) = (Vec::<State>::new(), FxHashMap::default());
        for alike in matches.chunk_by(|a, b| a.0 == b.0) {
            for &(_, groups, room) in alike {
                let [a, b] = [0, 1].map(|half| &tables[half].groups[groups[half] as usize]);
                budget.spend(8)?;
                self.wire(seam, [&a.0, &b.0], &mut wiring);
                let between = self.length_between(seam, &a.0);
                for i in a.1.clone() {
                    let first = &tables[0].states[i];
                    for j in b.1.clone() {
                        let second = &tables[1].states[j];
                        let cost = first.cost + second.cost + between;
                        if cost >= room {
                            break;
                        }
                        budget.spend(20)?;
                        let Some(pieces) = wiring.connect(&first.pieces, &second.pieces) else {
                            continue;
                        };
                        let state = State { pieces, cost, halves: [i as u32, j as u32] };
                        let at = *known.entry(pieces).or_insert(states.len());
                        if at == states.len() {
                            budget.spend(RIVALS)?;
                            states.push(state);
                        } else if cost < states[at].cost {
                            states[at] = state;
                        }
                    }
                }
            }
            let before = table.states.len();
            table.add_group(alike[0].0.to_le_bytes(), wiring.kept.len(), &mut states);
            budget.spend((table.states.len() - before) * STORED)?;
            states.drain(..).for_each(|state| _ = known.remove(&state.pieces));
        }
        Ok(table)
    }

    fn length_between(&self, seam: &Seam, first: &Words) -> u64 {
        seam.shared
            .iter()
            .map(|&(edge, [at, _])| self.weights[edge] * self.word(first[at]).strands)
            .sum()
    }

    /// The pairs of groups that agree, each with its words on the new rim, and with the cost within
    /// the union from which on a solution reaches the ceiling.
    fn matching_groups(
        &self,
        seam: &Seam,
        tables: [&Table; 2],
        outlooks: &[&[u64]],
        budget: &mut Budget,
    ) -> Result<Vec<(u128, [u32; 2], u64)>> {
        budget.spend(STORED + 8 * (tables[0].groups.len() + tables[1].groups.len()))?;
        let key = |word: &dyn Fn([usize; 2]) -> u8| {
            seam.shared.iter().fold(0, |key, &(_, places)| key << 8 | u128::from(word(places)))
        };
        let mut seconds = FxHashMap::<u128, Vec<Share>>::default();
        for (index, (words, _)) in tables[1].groups.iter().enumerate() {
            let seen_from_first = key(&|[_, at]| self.word(words[at]).reversed);
            seconds.entry(seen_from_first).or_default().push(self.share(seam, 1, tables[1], index));
        }
        let mut matches = Vec::new();
        for (index, (words, _)) in tables[0].groups.iter().enumerate() {
            let Some(partners) = seconds.get(&key(&|[at, _]| words[at])) else { continue };
            budget.spend(partners.len())?;
            let (a, between) =
                (self.share(seam, 0, tables[0], index), self.length_between(seam, words));
            for b in partners {
                let mut room = self.ceiling.saturating_sub(a.on_rim + b.on_rim);
                for (color, outlook) in outlooks.iter().enumerate() {
                    room = room.saturating_sub(outlook[a.digits[color] + b.digits[color]]);
                }
                if a.least + b.least + between >= room {
                    continue;
                }
                budget.spend(STORED / 2)?;
                let (halves, union) =
                    ([words, &tables[1].groups[b.group as usize].0], a.words | b.words);
                if self.is_possible(seam, halves, &union.to_le_bytes()) {
                    matches.push((union, [a.group, b.group], room));
                }
            }
        }
        Ok(matches)
    }

    /// What a word at this place of a rim adds to the index into a colour's outlook.
    pub(super) fn digit(&self, word: u8, place: usize, color: usize) -> usize {
        let base: usize = if self.shape == Shape::Tours { 3 } else { 2 };
        usize::from(self.word(word).alone[color]) * base.pow(place as u32)
    }

    fn share(&self, seam: &Seam, half: usize, table: &Table, group: usize) -> Share {
        let (words, states) = &table.groups[group];
        let least = table.states[states.start].cost;
        let mut share = Share { group: group as u32, words: 0, digits: [0; 2], on_rim: 0, least };
        for (place, &(_, at)) in seam.kept.iter().enumerate().filter(|(_, it)| it.0 == half) {
            share.words |= u128::from(words[at]) << (8 * place);
            share.on_rim +=
                self.weights[seam.rim.darts[place].edge()] * self.word(words[at]).strands;
            (0..2).for_each(|color| share.digits[color] += self.digit(words[at], place, color));
        }
        share
    }

    /// A colour that is complete in one half is absent from the other, and tours keep their sides.
    fn is_possible(&self, seam: &Seam, halves: [&Words; 2], words: &Words) -> bool {
        let apart = (0..2).all(|color| {
            let shown = halves.map(|words| words.iter().any(|&it| self.word(it).alone[color] > 0));
            (0..2).all(|half| seam.terminals[half][color] == 0 || shown[half] || !shown[1 - half])
        });
        let runs = |&at: &usize| &self.word(words[at]).runs;
        let sided = |boundary: &Vec<usize>| can_meet_tours(boundary.iter().flat_map(runs));
        apart && (self.shape == Shape::Trees || seam.boundaries.iter().all(sided))
    }

    fn wire(&self, seam: &Seam, halves: [&Words; 2], wiring: &mut Wiring) {
        let runs = |half: usize, at: usize| &self.word(halves[half][at]).runs;
        let mut first = [[0; size_of::<Words>()], [SECOND; size_of::<Words>()]];
        for (half, first) in first.iter_mut().enumerate() {
            (1..first.len()).for_each(|at| first[at] = first[at - 1] + runs(half, at - 1).len());
        }
        wiring.tied.clear();
        for &(_, [i, j]) in &seam.shared {
            let last = runs(0, i).len().wrapping_sub(1);
            let tie = |(lane, color)| (first[0][i] + lane, first[1][j] + last - lane, color);
            wiring.tied.extend(runs(0, i).iter().map(|run| run.color).enumerate().map(tie));
        }
        wiring.kept.clear();
        wiring.may_close = [0, 1].map(|color| seam.rim.terminals[color] == self.terminals[color]);
        for &(half, at) in &seam.kept {
            for (lane, run) in runs(half, at).iter().enumerate() {
                wiring.kept.push(first[half][at] + lane);
                wiring.may_close[run.color] = false;
            }
        }
    }
}

impl Wiring {
    /// The pieces on the new rim, unless one is cut off that is not all of its colour.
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
