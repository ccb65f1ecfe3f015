//! The left-right planarity test of de Fraysseix and Rosenstiehl, which also gives an embedding.
//!
//! A depth-first search orients the edges. The graph is planar if and only if the back edges can
//! be given sides, left or right of the tree, so that no two on one side cross. All three searches
//! keep their own stack, and edges are ordered by buckets, so the time is linear at any depth.

use crate::model::graph::{End, GraphInstance};
use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::visit::EdgeRef;
use std::collections::HashMap;

/// Counterclockwise rotations, if the graph is planar. Parallel edges lie side by side, and loops
/// enclose nothing.
pub(super) fn embed(graph: &GraphInstance) -> Option<Vec<Vec<End>>> {
    let mut rotations = vec![Vec::new(); graph.vertices.len()];
    // Each edge of the simple graph holds the parallel darts that leave its lesser vertex.
    let mut simple = UnGraph::<(), Vec<End>, usize>::default();
    let nodes: Vec<_> = graph.vertices.iter().map(|_| simple.add_node(())).collect();
    let mut known = HashMap::new();
    for (index, edge) in graph.edges.iter().enumerate() {
        let (low, high) = (edge.tail.min(edge.head), edge.tail.max(edge.head));
        if low == high {
            rotations[low].extend([End::tail(index), End::head(index)]);
            continue;
        }
        let add = || simple.add_edge(nodes[low], nodes[high], Vec::new());
        let bundle = *known.entry((low, high)).or_insert_with(add);
        simple[bundle].push(if edge.tail == low { End::tail(index) } else { End::head(index) });
    }
    let mut forest = Forest::orient(&simple);
    let left = Sides::assign(&forest)?;
    for (vertex, edges) in forest.arrange(&left).into_iter().enumerate() {
        for edge in edges {
            let darts = &simple.raw_edges()[edge].weight;
            if graph.vertex_at(darts[0]) == vertex {
                rotations[vertex].extend(darts);
            } else {
                rotations[vertex].extend(darts.iter().rev().map(|dart| dart.opposite()));
            }
        }
    }
    Some(rotations)
}

/// An edge as the search oriented it.
#[derive(Clone, Copy, Default)]
struct Arc {
    from: usize,
    to: usize,
    /// The two least heights that it returns to, but at most the height of `from`.
    low: [usize; 2],
}

struct Forest {
    arcs: Vec<Arc>,
    height: Vec<usize>,
    parent: Vec<Option<usize>>,
    /// The arcs that leave each vertex, in the order in which to visit them.
    leaving: Vec<Vec<usize>>,
}

enum Visit {
    Enter(usize),
    Leave(usize),
}

impl Forest {
    fn orient(graph: &UnGraph<(), Vec<End>, usize>) -> Self {
        const UNSEEN: usize = usize::MAX;
        let count = graph.node_count();
        let (mut height, mut parent) = (vec![UNSEEN; count], vec![None::<usize>; count]);
        let mut arcs = vec![Arc::default(); graph.edge_count()];
        let mut oriented = vec![false; arcs.len()];
        for root in 0..count {
            if height[root] != UNSEEN {
                continue;
            }
            height[root] = 0;
            let mut stack = vec![(root, graph.edges(NodeIndex::new(root)))];
            while let Some((from, edges)) = stack.last_mut() {
                let from = *from;
                let finished = match edges.find(|edge| !oriented[edge.id().index()]) {
                    Some(edge) => {
                        let (arc, to) = (edge.id().index(), edge.target().index());
                        oriented[arc] = true;
                        arcs[arc] =
                            Arc { from, to, low: [height[from].min(height[to]), height[from]] };
                        if height[to] == UNSEEN {
                            (height[to], parent[to]) = (height[from] + 1, Some(arc));
                            stack.push((to, graph.edges(edge.target())));
                            continue;
                        }
                        Some(arc)
                    }
                    None => stack.pop().and(parent[from]),
                };
                if let Some(arc) = finished
                    && let Some(above) = parent[arcs[arc].from]
                {
                    let lows = [arcs[above].low, arcs[arc].low];
                    let least = lows[0][0].min(lows[1][0]);
                    let others =
                        lows.map(|[first, second]| if first > least { first } else { second });
                    arcs[above].low = [least, others[0].min(others[1])];
                }
            }
        }
        let mut forest = Self { arcs, height, parent, leaving: vec![Vec::new(); count] };
        let mut by_nesting = vec![Vec::new(); 2 * count + 2];
        for (index, arc) in forest.arcs.iter().enumerate() {
            let is_chordal = arc.low[1] < forest.height[arc.from];
            by_nesting[2 * arc.low[0] + usize::from(is_chordal)].push(index);
        }
        for index in by_nesting.into_iter().flatten() {
            forest.leaving[forest.arcs[index].from].push(index);
        }
        forest
    }

    fn in_tree(&self, arc: usize) -> bool {
        self.parent[self.arcs[arc].to] == Some(arc)
    }

    fn low(&self, arc: usize) -> usize {
        self.arcs[arc].low[0]
    }

    /// Every arc, before and after all that lies beyond it.
    fn walk(&self) -> impl Iterator<Item = Visit> {
        let roots = (0..self.height.len()).filter(|&vertex| self.height[vertex] == 0);
        let enter = |vertex: usize| self.leaving[vertex].iter().rev().map(|&arc| Visit::Enter(arc));
        let mut stack: Vec<_> = roots.flat_map(enter).collect();
        std::iter::from_fn(move || {
            let visit = stack.pop()?;
            if let Visit::Enter(arc) = visit {
                stack.push(Visit::Leave(arc));
                if self.in_tree(arc) {
                    stack.extend(enter(self.arcs[arc].to));
                }
            }
            Some(visit)
        })
    }

    /// The edges round each vertex, given the side of each.
    fn arrange(&mut self, left: &[bool]) -> Vec<Vec<usize>> {
        for leaving in &mut self.leaving {
            let (lefts, rights): (Vec<_>, Vec<_>) = leaving.iter().partition(|&&arc| left[arc]);
            *leaving = lefts.into_iter().rev().chain(rights).collect();
        }
        // The back edges that come down on the right and on the left of each tree edge.
        let mut beside = vec![[Vec::new(), Vec::new()]; self.arcs.len()];
        let mut current = vec![0; self.height.len()];
        for visit in self.walk() {
            match visit {
                Visit::Enter(arc) if self.in_tree(arc) => current[self.arcs[arc].from] = arc,
                Visit::Enter(arc) => {
                    beside[current[self.arcs[arc].to]][usize::from(left[arc])].push(arc)
                }
                Visit::Leave(_) => {}
            }
        }
        let round = |(parent, leaving): (&Option<usize>, &Vec<usize>)| {
            let with_returns = leaving.iter().flat_map(|arc| {
                let [rights, lefts] = &beside[*arc];
                lefts.iter().rev().chain([arc]).chain(rights.iter().rev())
            });
            parent.iter().chain(with_returns).copied().collect()
        };
        self.parent.iter().zip(&self.leaving).map(round).collect()
    }
}

/// Back edges that must share a side, chained from `high` down to `low` by [`Sides::reference`].
#[derive(Clone, Copy)]
struct Interval {
    low: usize,
    high: usize,
}

/// Two intervals, left and right, that must lie on opposite sides.
type Conflict = [Option<Interval>; 2];

struct Sides<'a> {
    forest: &'a Forest,
    conflicts: Vec<Conflict>,
    /// Each arc lies on the side of its reference, unless it is flipped.
    reference: Vec<Option<usize>>,
    flipped: Vec<bool>,
    /// A back edge by which each arc returns lowest.
    lowest_return: Vec<usize>,
}

impl<'a> Sides<'a> {
    /// Whether each arc lies on the left; none if the graph is not planar.
    fn assign(forest: &'a Forest) -> Option<Vec<bool>> {
        let count = forest.arcs.len();
        let mut sides = Self {
            forest,
            conflicts: Vec::new(),
            reference: vec![None; count],
            flipped: vec![false; count],
            lowest_return: (0..count).collect(),
        };
        let mut bottom = vec![0; count];
        for visit in forest.walk() {
            match visit {
                Visit::Enter(arc) => bottom[arc] = sides.conflicts.len(),
                Visit::Leave(arc) => sides.leave(arc, bottom[arc])?,
            }
        }
        let mut chain = Vec::new();
        for mut arc in 0..count {
            while let Some(next) = sides.reference[arc].take() {
                chain.push((arc, next));
                arc = next;
            }
            while let Some((arc, next)) = chain.pop() {
                sides.flipped[arc] ^= sides.flipped[next];
            }
        }
        Some(sides.flipped)
    }

    /// Ends the visit of an arc, whose own conflicts are those from `bottom` up.
    fn leave(&mut self, arc: usize, bottom: usize) -> Option<()> {
        let (forest, from) = (self.forest, self.forest.arcs[arc].from);
        let returns = forest.low(arc) < forest.height[from];
        if forest.in_tree(arc) {
            self.drop_returns_to(from);
            if returns {
                let highs = self.conflicts.last()?.iter().flatten().map(|interval| interval.high);
                self.reference[arc] = highs.max_by_key(|&high| forest.low(high));
            }
        } else {
            self.conflicts.push([None, Some(Interval { low: arc, high: arc })]);
        }
        match forest.parent[from].filter(|_| returns) {
            Some(above) if forest.leaving[from][0] == arc => {
                self.lowest_return[above] = self.lowest_return[arc];
            }
            Some(above) => self.constrain(arc, above, bottom)?,
            None => {}
        }
        Some(())
    }

    /// Puts the returns of `arc` on one side, and the higher returns of its elder siblings opposite.
    fn constrain(&mut self, arc: usize, above: usize, bottom: usize) -> Option<()> {
        let forest = self.forest;
        let [mut left, mut right]: Conflict = [None, None];
        while self.conflicts.len() > bottom {
            let ([Some(own), None] | [None, Some(own)]) = self.conflicts.pop()? else {
                return None;
            };
            if forest.low(own.low) > forest.low(above) {
                self.append(&mut right, Some(own));
            } else {
                self.reference[own.low] = Some(self.lowest_return[above]);
            }
        }
        let clashes =
            |it: &Option<Interval>| it.is_some_and(|it| forest.low(it.high) > forest.low(arc));
        while let Some(mut pair) = self.conflicts.pop_if(|pair| pair.iter().any(clashes)) {
            if clashes(&pair[1]) {
                pair.swap(0, 1);
            }
            if clashes(&pair[1]) {
                return None;
            }
            self.append(&mut right, pair[1]);
            self.append(&mut left, pair[0]);
        }
        if left.or(right).is_some() {
            self.conflicts.push([left, right]);
        }
        Some(())
    }

    fn append(&mut self, upper: &mut Option<Interval>, lower: Option<Interval>) {
        match (upper.as_mut(), lower) {
            (Some(upper), Some(lower)) => {
                self.reference[upper.low] = Some(lower.high);
                upper.low = lower.low;
            }
            (None, _) => *upper = lower,
            (Some(_), None) => {}
        }
    }

    /// Forgets the back edges that end at a vertex to which the search has returned.
    fn drop_returns_to(&mut self, vertex: usize) {
        let forest = self.forest;
        let lowest = |pair: &Conflict| pair.iter().flatten().map(|it| forest.low(it.low)).min();
        let ends_here = |pair: &mut Conflict| lowest(pair) == Some(forest.height[vertex]);
        while let Some([left, _]) = self.conflicts.pop_if(ends_here) {
            if let Some(left) = left {
                self.flipped[left.low] = true;
            }
        }
        let Some(pair) = self.conflicts.last_mut() else { return };
        for side in 0..2 {
            while let Some(Interval { low, high }) = pair[side]
                && forest.arcs[high].to == vertex
            {
                pair[side] = self.reference[high].map(|high| Interval { low, high });
                if pair[side].is_none() {
                    self.reference[low] = pair[1 - side].map(|other| other.low);
                    self.flipped[low] = true;
                }
            }
        }
    }
}
