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

    /// Orders the edges from this one on, which follow the rotation.
    fn order(&mut self, done: usize, lanes: &mut [Vec<usize>]) -> Option<()> {
        let colors = &self.fabric.colors;
        let next = self.edges.get(done).copied();
        let settled = self.rotation.iter().take_while(|end| Some(end.edge()) != next).count();
        let ends = ends_round(&self.rotation[..settled], lanes);
        let runs: Vec<_> = ends.chunk_by(|a, b| colors[a / 2] == colors[b / 2]).collect();
        self.spend(if runs.len() <= MOST_NESTED { 1 + ends.len() } else { MOST_WORK + 1 })?;
        // Another tour lies on one side of a closed curve, so an even run parts two of its strands.
        let is_odd_between =
            |it: &[&[usize]]| it[1].len() % 2 == 1 && colors[it[0][0] / 2] == colors[it[2][0] / 2];
        if self.shape == Shape::Tours && runs.windows(3).any(is_odd_between) {
            return Some(());
        }
        let Some(edge) = next else { return self.join(&runs, &mut Vec::new(), &[], lanes) };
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
        let (run, Fabric { colors, names, .. }) = (blocks.len(), self.fabric);
        let color = |run: usize| colors[runs[run][0] / 2];
        // Joining more never hurts, so no face between the blocks may have two of one colour.
        let is_face = |blocks: &[usize]| {
            (0..blocks.len())
                .all(|at| blocks[..at].iter().all(|&it| color(it) != color(blocks[at])))
        };
        self.spend(1 + open.len())?;
        if open.len() > names.len() + (runs.len() - run) * (names.len() - 1) {
            return Some(());
        } else if run == runs.len() {
            return if is_face(open) { self.keep(runs, blocks, lanes) } else { Some(()) };
        }
        let nearest = open.iter().rposition(|&block| color(block) == color(run));
        let joined = nearest.filter(|&at| is_face(&open[at..])).map(|at| open[..=at].to_vec());
        let may_open = self.has_cycle[color(run)] || (0..run).all(|it| color(it) != color(run));
        for open in joined.into_iter().chain(may_open.then(|| [open, &[run]].concat())) {
            blocks.push(open[open.len() - 1]);
            self.join(runs, blocks, &open, lanes)?;
            blocks.pop();
        }
        Some(())
    }

    fn keep(&mut self, runs: &[&[usize]], owners: &[usize], lanes: &[Vec<usize>]) -> Option<()> {
        let mut blocks = vec![Vec::new(); runs.len()];
        runs.iter().zip(owners).for_each(|(run, &block)| blocks[block].extend(*run));
        blocks.retain(|block| !block.is_empty());
        self.spend(blocks.iter().map(Vec::len).sum())?;
        if self.shape == Shape::Trees || blocks.iter().all(|block| block.len() % 2 == 0) {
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
