//! Undoes the expansions, last first. The strands that each took out go back beside the same
//! neighbours that their walks have in the branches.

use super::NONE;
use super::expansion::{Conflict, Expansion, Pipes};
use std::iter::successors;

/// The strands of the first pipes, from right to left.
pub(super) fn lanes(pipes: Pipes, edges: usize) -> Result<Vec<Vec<usize>>, Conflict> {
    let (firsts, nexts) = (vec![NONE; 2 * pipes.pipes.len()], vec![NONE; pipes.mates.len()]);
    let mut order = Order { pipes, firsts, nexts };
    for pipe in 0..order.pipes.pipes.len() {
        if order.pipes.pipes[pipe].weight > 0 && order.firsts[2 * pipe] == NONE {
            order.go_round(2 * pipe)?;
        }
    }
    while let Some(expansion) = order.pipes.log.pop() {
        order.undo(&expansion);
    }
    let some = |end: usize| (end != NONE).then_some(end);
    let ends =
        |edge: usize| successors(some(order.firsts[2 * edge]), |&end| some(order.nexts[end]));
    Ok((0..edges).map(|edge| ends(edge).map(|end| end / 2).collect()).collect())
}

/// The ends of strands at each end of a pipe, as a counterclockwise list.
struct Order {
    pipes: Pipes,
    firsts: Vec<usize>,
    nexts: Vec<usize>,
}

impl Order {
    /// In a ring any order will do, unless a walk goes round it twice.
    fn go_round(&mut self, start: usize) -> Result<(), Conflict> {
        let first = self.pipes.ends_at(start);
        let (mut pipe_end, mut ends) = (start, first.clone());
        loop {
            ends.iter().rev().for_each(|&end| self.insert(pipe_end, NONE, end));
            ends.iter_mut().for_each(|end| *end = self.pipes.mates[*end] ^ 1);
            pipe_end = self.pipes.pipe_end(ends[0]);
            if pipe_end == start {
                break;
            }
        }
        let swapped = first.into_iter().zip(ends).find(|(left, back)| left != back);
        swapped.map_or(Ok(()), |(a, b)| Err([a, b].map(|end| self.pipes.origins[end / 2])))
    }

    fn undo(&mut self, Expansion { pipe, branches, ports, islands, shortcuts }: &Expansion) {
        shortcuts.iter().for_each(|&strand| self.remove(*pipe, strand));
        for &port in ports {
            let outer = self.pipes.mates[port];
            self.pipes.mates[outer] = port;
        }
        // What turns back is thus next to a neighbour from its own end, and out of the others' way.
        for (side, branches) in branches.iter().enumerate() {
            branches.iter().enumerate().for_each(|(place, &end)| self.pipes.places[end] = place);
            let mut waiting = Vec::new();
            for &port in ports.iter().filter(|&port| port % 2 == side) {
                let mut anchor = port;
                while self.is_out(anchor) {
                    waiting.push(anchor);
                    anchor = self.port_before(anchor, branches);
                }
                while let Some(port) = waiting.pop() {
                    self.put_back(2 * pipe + side, anchor, port);
                    anchor = port;
                }
            }
        }
        islands.iter().for_each(|&tip| self.put_back(2 * pipe + tip % 2, NONE, tip));
    }

    fn is_out(&self, end: usize) -> bool {
        end != NONE && self.pipes.pipe_of[end / 2] == NONE
    }

    /// The end of the base that leads to the next strand of the branches, counterclockwise.
    fn port_before(&self, port: usize, branches: &[usize]) -> usize {
        let outer = self.pipes.mates[port];
        let further = || {
            let place = self.pipes.places[self.pipes.pipe_end(outer)];
            branches.get(place + 1).map(|&branch| self.firsts[branch])
        };
        let next = Some(self.nexts[outer]).filter(|&next| next != NONE).or_else(further);
        next.map_or(NONE, |next| self.pipes.mates[next])
    }

    /// Lays the zigzag that begins at an end, but for a last strand that leaves at the same end of
    /// the pipe: that has its own place.
    fn put_back(&mut self, pipe_end: usize, anchor: usize, mut end: usize) {
        let (pipe, side) = (pipe_end / 2, pipe_end % 2);
        loop {
            self.pipes.pipe_of[end / 2] = pipe;
            self.insert(pipe_end, anchor, end & !1 | side);
            end = self.pipes.mates[end ^ 1];
            if !self.is_out(end) {
                return;
            }
            let beyond = self.pipes.pipe_of.get(self.pipes.mates[end ^ 1] / 2);
            if end % 2 != side && beyond.is_some_and(|&other| other != NONE && other != pipe) {
                return;
            }
        }
    }

    /// Puts a strand right after the anchor, or first if that is `NONE`.
    fn insert(&mut self, pipe_end: usize, anchor: usize, end: usize) {
        let next = std::mem::replace(self.after(pipe_end, anchor), end);
        *self.after(pipe_end ^ 1, opposite(next)) = end ^ 1;
        (self.nexts[end], self.nexts[end ^ 1]) = (next, opposite(anchor));
    }

    fn remove(&mut self, pipe: usize, strand: usize) {
        for side in 0..2 {
            let [next, before] = [side, 1 - side].map(|side| self.nexts[2 * strand + side]);
            *self.after(2 * pipe + side, opposite(before)) = next;
        }
    }

    fn after(&mut self, pipe_end: usize, end: usize) -> &mut usize {
        if end == NONE { &mut self.firsts[pipe_end] } else { &mut self.nexts[end] }
    }
}

fn opposite(end: usize) -> usize {
    if end == NONE { NONE } else { end ^ 1 }
}
