//! A table of the dynamic program: the partitions in which a solution can connect the cut round a
//! set of vertices, without the dominated ones.

use super::words::{Run, Word, can_meet_tours};
use crate::model::graph::Shape;
use std::ops::Range;

/// The most edges that may leave a set, for one colour and for two.
pub(crate) const MOST_WIDTH: [usize; 2] = [16, 10];

/// The number of the word on each edge that leaves the set.
pub(crate) type Words = [u8; MOST_WIDTH[0]];

/// For each run of those words, its connected piece within the set. Pieces are numbered as they
/// first appear.
pub(crate) type Pieces = [u8; 3 * MOST_WIDTH[1]];

#[derive(Clone, Copy)]
pub(crate) struct State {
    pub pieces: Pieces,
    /// The length on the edges within the set.
    pub cost: u64,
    /// The states of the two halves that give it.
    #[cfg_attr(not(feature = "full"), expect(dead_code))]
    pub halves: [u32; 2],
}

#[derive(Default)]
pub(crate) struct Table {
    /// The states of each choice of words, cheapest first.
    pub groups: Vec<(Words, Range<usize>)>,
    pub states: Vec<State>,
}

/// A state is compared with this many cheaper ones. Keeping one too many does no harm.
pub(super) const DOMINANCE_TESTS: usize = 24;

impl Table {
    /// The table of one vertex, at which a terminal of the colour `needed` may lie. If `trimmed`, it
    /// lacks the states with a dead end that serves no terminal.
    pub(super) fn of_vertex(
        shape: Shape,
        alphabet: &[Word],
        degree: usize,
        needed: Option<usize>,
        trimmed: bool,
    ) -> Self {
        let mut table = Self::default();
        for (words, runs) in word_choices(shape, alphabet, degree) {
            if needed.is_some_and(|color| runs.iter().all(|run| run.color != color)) {
                continue;
            }
            let blocks = |pieces: Pieces| {
                let runs = &runs;
                let members = move |block| runs.iter().zip(pieces).filter(move |it| it.1 == block);
                (0..runs.len() as u8)
                    .map(move |block| members(block).map(|it| it.0).collect::<Vec<_>>())
            };
            let is_even =
                |block: Vec<&Run>| block.iter().map(|it| it.strands).sum::<u64>() % 2 == 0;
            let serves = |run: &Run| {
                needed == Some(run.color)
                    && runs.iter().filter(|it| it.color == run.color).count() == 1
            };
            let mut choices = noncrossing_partitions(&runs);
            choices.retain(|&pieces| shape == Shape::Trees || blocks(pieces).all(is_even));
            let all = choices.clone();
            choices
                .retain(|fine| all.iter().all(|it| it == fine || !coarsens(it, fine, runs.len())));
            choices.retain(|&it| !trimmed || blocks(it).all(|it| it.len() != 1 || serves(it[0])));
            let state = |pieces| State { pieces, cost: 0, halves: [0; 2] };
            table.add_group(
                words,
                runs.len(),
                &mut choices.into_iter().map(state).collect::<Vec<_>>(),
            );
        }
        table
    }

    /// Adds the states of one choice of words, but not those that a cheaper, coarser one can replace.
    pub(super) fn add_group(&mut self, words: Words, runs: usize, states: &mut [State]) {
        states.sort_by_key(|state| (state.cost, state.pieces.iter().max().copied()));
        let first = self.states.len();
        for state in states {
            let mut cheaper = self.states[first..].iter().take(DOMINANCE_TESTS);
            if !cheaper.any(|other| coarsens(&other.pieces, &state.pieces, runs)) {
                self.states.push(*state);
            }
        }
        if self.states.len() > first {
            self.groups.push((words, first..self.states.len()));
        }
    }
}

/// Whether all that is connected in `fine` is connected in `coarse`.
fn coarsens(coarse: &Pieces, fine: &Pieces, runs: usize) -> bool {
    let mut image = [u8::MAX; size_of::<Pieces>()];
    fine.iter().zip(coarse).take(runs).all(|(&fine, &coarse)| {
        let old = std::mem::replace(&mut image[usize::from(fine)], coarse);
        old == u8::MAX || old == coarse
    })
}

/// Each choice of words round a disc, with its runs in order.
fn word_choices(
    shape: Shape,
    alphabet: &[Word],
    degree: usize,
) -> impl Iterator<Item = (Words, Vec<Run>)> {
    let choice = move |mut number: usize| {
        let (mut words, mut runs) = (Words::default(), Vec::new());
        for word in &mut words[..degree] {
            *word = (number % alphabet.len()) as u8;
            number /= alphabet.len();
            runs.extend(&alphabet[usize::from(*word)].runs);
        }
        (words, runs)
    };
    let all = (0..alphabet.len().pow(degree as u32)).map(choice);
    all.filter(move |(_, runs)| shape == Shape::Trees || can_meet_tours(runs.iter()))
}

/// Every way to put runs into blocks of one colour that do not interleave.
fn noncrossing_partitions(runs: &[Run]) -> Vec<Pieces> {
    // Each partial choice has its number of blocks, and those that a later run can still reach.
    let mut partial = vec![(Pieces::default(), 0, Vec::<(u8, usize)>::new())];
    for (at, run) in runs.iter().enumerate() {
        let mut longer = Vec::new();
        for (mut pieces, count, mut open) in partial {
            open.push((count, run.color));
            for (depth, &(block, _)) in open.iter().enumerate().filter(|it| it.1.1 == run.color) {
                pieces[at] = block;
                longer.push((pieces, count.max(block + 1), open[..=depth].to_vec()));
            }
        }
        partial = longer;
    }
    partial.into_iter().map(|(pieces, ..)| pieces).collect()
}

#[cfg(test)]
mod tests {
    use super::super::words::alphabet;
    use super::*;

    /// The noncrossing pairings of strands of equal colour.
    fn pairings(colors: &[usize]) -> usize {
        let Some((first, rest)) = colors.split_first() else { return 1 };
        let partners = (0..rest.len()).step_by(2).filter(|&at| rest[at] == *first);
        partners.map(|at| pairings(&rest[..at]) * pairings(&rest[at + 1..])).sum()
    }

    fn count(shape: Shape, width: usize, states: impl Fn(&[Run]) -> usize) -> usize {
        word_choices(shape, &alphabet(shape, 2), width).map(|(_, runs)| states(&runs)).sum()
    }

    #[test]
    fn there_are_21_words_for_tours_and_7_for_trees() {
        assert_eq!([Shape::Tours, Shape::Trees].map(|shape| alphabet(shape, 2).len()), [21, 7]);
    }

    #[test]
    fn the_states_of_a_disc_have_their_known_numbers() {
        let trees = |runs: &[Run]| noncrossing_partitions(runs).len();
        assert_eq!([1, 2, 3, 4].map(|it| count(Shape::Trees, it, trees)), [9, 201, 6663, 261_237]);
        let tours = |runs: &[Run]| {
            let strands = runs.iter().flat_map(|run| vec![run.color; run.strands as usize]);
            pairings(&strands.collect::<Vec<_>>())
        };
        assert_eq!(
            [1, 2, 3, 4].map(|it| count(Shape::Tours, it, tours)),
            [11, 307, 12_045, 555_453]
        );
    }
}
