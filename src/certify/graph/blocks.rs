//! Orders and blocks for bare lists of edges, by backtracking with conflict-directed backjumping.
//!
//! Only a vertex with several colours has a choice. A colour that is cut there into several blocks
//! has to stay connected, where every vertex still to come counts as joining all that it can.

use super::discs::{Choice, Enumeration};
use super::{Fabric, Layout, too_entangled};
use crate::certify::strands::NONE;
use crate::check::{Checked, DisjointSets};
use crate::model::graph::Shape;
use std::collections::{BTreeSet, HashMap, VecDeque};

/// The work of the search: a base, and so much for each strand.
const WORK: usize = 200_000_000;
const WORK_PER_STRAND: usize = 2_000;

/// The strands in the order of the file, and one block for each colour at a vertex.
pub(super) fn plain(fabric: &Fabric) -> Layout {
    let mut lanes = vec![Vec::new(); fabric.graph.edges.len()];
    fabric.edges.iter().enumerate().for_each(|(strand, &edge)| lanes[edge].push(strand));
    let mut firsts = HashMap::new();
    let block = |end| *firsts.entry((fabric.vertex(end), fabric.colors[end / 2])).or_insert(end);
    Layout { lanes, blocks: (0..2 * fabric.edges.len()).map(block).collect() }
}

/// A layout without a crossing that leaves each colour as connected as its edges are.
pub(super) fn search(shape: Shape, fabric: &Fabric, notes: &mut Vec<String>) -> Checked<Layout> {
    let mut search = Search::new(shape, fabric);
    let mut sizes = vec![0; search.whole.len()];
    search.whole.iter().for_each(|&block| sizes[block] += 1);
    if let Some(end) = sizes.iter().position(|size| shape == Shape::Tours && size % 2 == 1) {
        let (name, count) = (fabric.names[fabric.colors[end / 2]], sizes[end]);
        let what = format!("the number of {name:?} edges is {count}, but a tour has an even one");
        return Err(fabric.fault("not-a-tour", fabric.vertex(end), &what));
    }
    search.run()?;
    if shape == Shape::Trees && search.open_cycles() {
        notes.push("a cycle is left open at a vertex that it shares with another colour".into());
    }
    Ok(search.layout)
}

struct Search<'a> {
    shape: Shape,
    fabric: &'a Fabric<'a>,
    /// A block has the number of one of its ends.
    layout: Layout,
    /// The blocks where nothing is cut.
    whole: Vec<usize>,
    has_cycle: Vec<bool>,
    /// For each vertex, the ends of strands there.
    ends: Vec<Vec<usize>>,
    /// The vertices with several colours, in the order of the search, and the place of each in it.
    shared: Vec<usize>,
    depths: Vec<usize>,
    /// For each end, the latest search for a connection that reached it.
    marks: Vec<usize>,
    searches: usize,
    work: usize,
}

/// A vertex that the search has reached.
struct Level {
    edges: Vec<usize>,
    choices: std::vec::IntoIter<Choice>,
    /// The earlier levels that ruled out any of its choices.
    conflicts: BTreeSet<usize>,
}

impl<'a> Search<'a> {
    fn new(shape: Shape, fabric: &'a Fabric) -> Self {
        let (layout, vertices) = (plain(fabric), fabric.graph.vertices.len());
        let (whole, mut ends) = (layout.blocks.clone(), vec![Vec::new(); vertices]);
        (0..whole.len()).for_each(|end| ends[fabric.vertex(end)].push(end));
        let (mut pieces, mut has_cycle) =
            (DisjointSets::new(whole.len()), vec![false; fabric.names.len()]);
        for (blocks, &color) in whole.chunks(2).zip(&fabric.colors) {
            has_cycle[color] |= !pieces.unite(blocks[0], blocks[1]);
        }
        let (shared, depths, marks) = (Vec::new(), vec![NONE; vertices], vec![0; whole.len()]);
        let mut search = Self {
            shape,
            fabric,
            layout,
            whole,
            has_cycle,
            ends,
            shared,
            depths,
            marks,
            searches: 0,
            work: 0,
        };
        search.order_shared();
        search
    }

    fn is_shared(&self, strands: impl IntoIterator<Item = usize>) -> bool {
        let mut colors = strands.into_iter().map(|strand| self.fabric.colors[strand]);
        colors.next().is_some_and(|first| colors.any(|color| color != first))
    }

    /// Breadth first along the shared edges, so that a choice soon meets those that it bears on.
    fn order_shared(&mut self) {
        let graph = self.fabric.graph;
        for root in 0..graph.vertices.len() {
            let is_shared = self.is_shared(self.ends[root].iter().map(|end| end / 2));
            let mut queue = VecDeque::from_iter(is_shared.then_some(root));
            while let Some(vertex) = queue.pop_front() {
                if self.depths[vertex] == NONE {
                    self.depths[vertex] = self.shared.len();
                    self.shared.push(vertex);
                    queue.extend(self.shared_edges(vertex).map(|(_, other)| other));
                }
            }
        }
    }

    /// The edges of several colours at a vertex, with their other ends.
    fn shared_edges(&self, vertex: usize) -> impl Iterator<Item = (usize, usize)> {
        let graph = self.fabric.graph;
        let darts = graph.vertices[vertex].rotation.iter();
        let darts =
            darts.filter(|dart| self.is_shared(self.layout.lanes[dart.edge()].iter().copied()));
        darts.map(|dart| (dart.edge(), graph.vertex_at(dart.opposite())))
    }

    fn run(&mut self) -> Checked {
        let (mut levels, mut deepest) = (Vec::<Level>::new(), 0);
        while levels.len() < self.shared.len() {
            deepest = deepest.max(levels.len());
            let mut level = self.level(levels.len())?;
            while !self.choose(&mut level, levels.len())? {
                let Some(culprit) = level.conflicts.pop_last() else {
                    let what = "the colours cross, there or on the stretch that they share, in any \
                                order of the strands";
                    return Err(self.fabric.fault("intersection", self.shared[deepest], what));
                };
                for &vertex in &self.shared[culprit + 1..=levels.len()] {
                    self.ends[vertex]
                        .iter()
                        .for_each(|&end| self.layout.blocks[end] = self.whole[end]);
                }
                levels.truncate(culprit + 1);
                let mut conflicts =
                    std::mem::replace(&mut level, levels.swap_remove(culprit)).conflicts;
                level.conflicts.append(&mut conflicts);
            }
            levels.push(level);
        }
        Ok(())
    }

    fn level(&mut self, depth: usize) -> Checked<Level> {
        let Self { shape, fabric, .. } = *self;
        let vertex = self.shared[depth];
        let (earlier, later): (Vec<_>, Vec<_>) =
            self.shared_edges(vertex).partition(|&(_, other)| self.depths[other] < depth);
        // A loop is listed at both its ends.
        let mut seen = BTreeSet::new();
        let edges: Vec<_> =
            later.into_iter().map(|it| it.0).filter(|&it| seen.insert(it)).collect();
        let (has_cycle, rotation) =
            (&self.has_cycle[..], &fabric.graph.vertices[vertex].rotation[..]);
        let mut all = Enumeration {
            shape,
            fabric,
            has_cycle,
            rotation,
            edges: &edges,
            choices: Vec::new(),
            work: 0,
        };
        all.run(&mut self.layout.lanes).ok_or_else(|| too_entangled(fabric.graph, vertex))?;
        self.work += all.work;
        let conflicts = earlier.into_iter().map(|(_, other)| self.depths[other]).collect();
        Ok(Level { choices: all.choices.into_iter(), edges, conflicts })
    }

    /// Takes the level's next choice that keeps every colour connected, if it has one.
    fn choose(&mut self, level: &mut Level, depth: usize) -> Checked<bool> {
        for Choice { orders, blocks } in level.choices.by_ref() {
            if self.work > WORK + WORK_PER_STRAND * self.fabric.edges.len() {
                return Err(too_entangled(self.fabric.graph, self.shared[depth]));
            }
            level
                .edges
                .iter()
                .zip(orders)
                .for_each(|(&edge, order)| self.layout.lanes[edge] = order);
            for block in &blocks {
                block.iter().for_each(|&end| self.layout.blocks[end] = block[0]);
            }
            let cuts =
                blocks.iter().find_map(|block| self.cuts_between([block[0], self.whole[block[0]]]));
            match cuts {
                Some(cuts) => level.conflicts.extend(cuts.into_iter().filter(|&it| it < depth)),
                None => return Ok(true),
            }
        }
        Ok(false)
    }

    /// If two ends are not connected, the levels that cut off the smaller of their pieces.
    fn cuts_between(&mut self, ends: [usize; 2]) -> Option<Vec<usize>> {
        let blocks = &self.layout.blocks;
        if blocks[ends[0]] == blocks[ends[1]] {
            return None;
        }
        self.searches += 2;
        let (mut queues, mut cuts) = (ends.map(|end| VecDeque::from([end])), [vec![], vec![]]);
        let mut side = 0;
        while let Some(entry) = queues[side].pop_front() {
            if self.marks[entry] == self.searches + 1 - side {
                return None;
            }
            if self.marks[entry] < self.searches {
                let vertex = self.fabric.vertex(entry);
                self.work += self.ends[vertex].len();
                for &end in
                    self.ends[vertex].iter().filter(|&&end| self.whole[end] == self.whole[entry])
                {
                    if blocks[end] == blocks[entry] {
                        self.marks[end] = self.searches + side;
                        queues[side].push_back(end ^ 1);
                    } else {
                        cuts[side].push(self.depths[vertex]);
                    }
                }
            }
            side = 1 - side;
        }
        Some(std::mem::take(&mut cuts[side]))
    }

    /// Cuts the cycles that pass a shared vertex, and tells whether there were any. Any other cycle
    /// has no reason to be in a tree, and is left for the checker to name.
    fn open_cycles(&mut self) -> bool {
        let (blocks, count) = (&mut self.layout.blocks, self.whole.len());
        let mut ends: Vec<usize> = (0..count).collect();
        let is_shared = |end: usize| self.depths[self.fabric.vertex(end)] != NONE;
        ends.sort_by_key(|&end| is_shared(end));
        let (mut pieces, mut is_cut) = (DisjointSets::new(count), false);
        for end in ends {
            if !pieces.unite(end & !1, blocks[end] & !1) && blocks[end] != end && is_shared(end) {
                (blocks[end], is_cut) = (end, true);
            }
        }
        is_cut
    }
}
