//! Every way to order the strands at one vertex and to join them there without a crossing.

use super::Fabric;
use crate::certify::strands::ends_round;
use crate::model::graph::{End, Shape};

/// The recursion goes this deep at most: the edges that get an order, and the changes of colour.
const MOST_NESTED: usize = 200;
/// The work at one vertex, which also bounds the memory of its choices.
const MOST_WORK: usize = 2_000_000;

pub(super) struct Choice {
    /// For each of the edges that had none.
    pub orders: Vec<Vec<usize>>,
    /// The ends of strands in each block.
    pub blocks: Vec<Vec<usize>>,
}

pub(super) struct Enumeration<'a> {
    pub shape: Shape,
    pub fabric: &'a Fabric<'a>,
    /// For each colour, whether its strands have a cycle. If not, it has one block at any vertex.
    pub has_cycle: &'a [bool],
    pub rotation: &'a [End],
    /// The edges to order.
    pub edges: &'a [usize],
    pub choices: Vec<Choice>,
    pub work: usize,
}

impl Enumeration<'_> {
    /// Lists the choices, with the fewest blocks first. Gives up past the limits.
    pub(super) fn run(&mut self, lanes: &mut [Vec<usize>]) -> Option<()> {
        (self.edges.len() <= MOST_NESTED).then_some(())?;
        self.order(0, lanes)?;
        self.choices.sort_by_key(|choice| choice.blocks.len());
        Some(())
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.work += work;
        (self.work <= MOST_WORK).then_some(())
    }

    fn order(&mut self, done: usize, lanes: &mut [Vec<usize>]) -> Option<()> {
        let colors = &self.fabric.colors;
        let Some(&edge) = self.edges.get(done) else {
            let ends = ends_round(self.rotation, lanes);
            let runs: Vec<_> = ends.chunk_by(|a, b| colors[a / 2] == colors[b / 2]).collect();
            self.spend(if runs.len() <= MOST_NESTED { ends.len() } else { MOST_WORK + 1 })?;
            return self.join(&runs, &mut Vec::new(), &[], lanes);
        };
        lanes[edge].sort_by_key(|&strand| colors[strand]);
        loop {
            self.order(done + 1, lanes)?;
            if !next_permutation(&mut lanes[edge], |strand| colors[strand]) {
                return Some(());
            }
        }
    }

    /// Gives the next run of one colour a block: one of those still `open` to it, or a new one. A
    /// block has the number of its first run.
    fn join(
        &mut self,
        runs: &[&[usize]],
        blocks: &mut Vec<usize>,
        open: &[usize],
        lanes: &[Vec<usize>],
    ) -> Option<()> {
        let (run, colors) = (blocks.len(), &self.fabric.colors);
        let color = |run: usize| colors[runs[run][0] / 2];
        self.spend(1 + run)?;
        if run == runs.len() {
            return self.keep(runs, blocks, lanes);
        }
        let is_first = self.has_cycle[color(run)] || (0..run).all(|it| color(it) != color(run));
        let joined = (0..open.len()).filter(|&at| color(open[at]) == color(run));
        let joined = joined.map(|at| open[..=at].to_vec());
        for open in joined.chain(is_first.then(|| [open, &[run]].concat())) {
            blocks.push(open[open.len() - 1]);
            self.join(runs, blocks, &open, lanes)?;
            blocks.pop();
        }
        Some(())
    }

    /// Joining more never hurts, so only a partition that allows no more is a choice.
    fn keep(&mut self, runs: &[&[usize]], of: &[usize], lanes: &[Vec<usize>]) -> Option<()> {
        self.spend(runs.len().pow(2) + runs.iter().map(|run| run.len()).sum::<usize>())?;
        let color = |run: usize| self.fabric.colors[runs[run][0] / 2];
        let next_in_block =
            |run| (run + 1..runs.len()).find(|&it| of[it] == of[run]).unwrap_or(of[run]);
        // Round a face between the blocks, each run is followed by the mate of the one before it.
        let along_face = |run: usize| (next_in_block(run) + runs.len() - 1) % runs.len();
        let could_join = |run: usize| {
            let onward = |&other: &usize| Some(along_face(other)).filter(|&it| it != run);
            let mut face = std::iter::successors(Some(run), onward);
            face.any(|other| of[other] != of[run] && color(other) == color(run))
        };
        let mut blocks = vec![Vec::new(); runs.len()];
        runs.iter().zip(of).for_each(|(run, &block)| blocks[block].extend(*run));
        blocks.retain(|block| !block.is_empty());
        let is_odd = self.shape == Shape::Tours && blocks.iter().any(|block| block.len() % 2 == 1);
        if !is_odd && !(0..runs.len()).any(could_join) {
            let orders = self.edges.iter().map(|&edge| lanes[edge].clone()).collect();
            self.choices.push(Choice { orders, blocks });
        }
        Some(())
    }
}

/// The next arrangement in the lexicographic order of the keys, if there is one.
fn next_permutation(items: &mut [usize], key: impl Fn(usize) -> usize) -> bool {
    let Some(rise) = items.windows(2).rposition(|pair| key(pair[0]) < key(pair[1])) else {
        return false;
    };
    let greater = items.iter().rposition(|&item| key(item) > key(items[rise])).unwrap_or(rise);
    items.swap(rise, greater);
    items[rise + 1..].reverse();
    true
}
