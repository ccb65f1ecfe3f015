//! A subproblem, grown breadth first, in which a move costs time in proportion to its own size.
//!
//! The segments that cross its border stay. Their outer half-edges are linked like one block for
//! each way in which the outside connects them, so what is connected can be read within the window.

use super::half_edges::{BLANK, EmbeddedSolution, Id};
use super::stamped_set::StampedSet;

pub(super) struct Window {
    vertices: Vec<u32>,
    pub terminals: Vec<u32>,
    /// The even half-edge of each segment with an end inside.
    pub segments: Vec<Id>,
    /// The outer half-edges, and their true mates.
    relinked: Vec<(Id, Id)>,
}

impl Window {
    pub(super) fn whole(solution: &mut EmbeddedSolution) -> Self {
        let mut window = Self::of(solution, (0..solution.discs.len() as u32).collect());
        solution.commit(&mut window.segments);
        window
    }

    fn of(solution: &EmbeddedSolution, vertices: Vec<u32>) -> Self {
        let terminals =
            vertices.iter().copied().filter(|&it| solution.discs[it as usize].needs != BLANK);
        Self {
            terminals: terminals.collect(),
            vertices,
            segments: Vec::new(),
            relinked: Vec::new(),
        }
    }

    /// Opens a window within this one, round a terminal and with about this many.
    pub(super) fn narrow(
        &mut self,
        solution: &mut EmbeddedSolution,
        centre: u32,
        terminals: usize,
        seen: &mut StampedSet,
    ) -> Self {
        let (mut vertices, mut found, mut at) = (vec![centre], 1, 0);
        solution.discs[centre as usize].depth += 1;
        while let Some(&vertex) = vertices.get(at).filter(|_| found < terminals) {
            let first = vertices.len();
            for gap in solution.round(solution.discs[vertex as usize].sentinel) {
                let beyond = solution.half(gap).dart ^ 1;
                let next = solution.half(beyond).vertex;
                if solution.is_inside(beyond) && !vertices[first..].contains(&next) {
                    vertices.push(next);
                }
            }
            for &next in &vertices[first..] {
                solution.discs[next as usize].depth += 1;
                found += usize::from(solution.discs[next as usize].needs != BLANK);
            }
            at += 1;
        }
        solution.depth += 1;
        let mut inner = Self::of(solution, vertices);
        let touches =
            |segment: &mut Id| solution.is_inside(*segment) || solution.is_inside(*segment ^ 1);
        inner.segments = self.segments.extract_if(.., touches).collect();
        inner.link_outside(solution, seen);
        inner
    }

    fn link_outside(&mut self, solution: &mut EmbeddedSolution, seen: &mut StampedSet) {
        seen.clear(solution.halves.len());
        let (mut stack, mut outer) = (Vec::new(), Vec::new());
        for start in self.segments.iter().flat_map(|&segment| [segment, segment ^ 1]) {
            stack.extend((!solution.is_inside(start)).then_some(start));
            while let Some(half) = stack.pop() {
                if seen.insert(half) {
                    stack.push(solution.half(half).mate);
                    if solution.is_inside(half ^ 1) { &mut outer } else { &mut stack }
                        .push(half ^ 1);
                }
            }
            for (&inner, &mate) in outer.iter().zip(outer.iter().cycle().skip(1)) {
                let old =
                    std::mem::replace(&mut solution.halves[inner as usize ^ 1].mate, mate ^ 1);
                self.relinked.push((inner ^ 1, old));
            }
            outer.clear();
        }
    }

    /// Closes a window that was opened within this one.
    pub(super) fn widen(&mut self, solution: &mut EmbeddedSolution, inner: Self) {
        inner
            .relinked
            .into_iter()
            .for_each(|(half, mate)| solution.halves[half as usize].mate = mate);
        inner.vertices.into_iter().for_each(|vertex| solution.discs[vertex as usize].depth -= 1);
        solution.depth -= 1;
        self.segments.extend(inner.segments);
    }
}
