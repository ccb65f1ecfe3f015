//! A part of the board in which a step costs time in proportion to that part alone.
//!
//! The lanes that cross its border stay. Their outer tips are linked like one block for each way in
//! which the outside connects them, so what is connected can be read within the window.

use super::board::{BLANK, Board, Id};
use super::marks::Marks;

pub(super) struct Window {
    vertices: Vec<u32>,
    pub terminals: Vec<u32>,
    /// The even tip of each lane with an end inside.
    pub lanes: Vec<Id>,
    /// The outer tips, and their true mates.
    relinked: Vec<(Id, Id)>,
}

impl Window {
    pub(super) fn whole(board: &mut Board) -> Self {
        let mut window = Self::of(board, (0..board.discs.len() as u32).collect());
        board.commit(&mut window.lanes);
        window
    }

    fn of(board: &Board, vertices: Vec<u32>) -> Self {
        let terminals =
            vertices.iter().copied().filter(|&it| board.discs[it as usize].needs != BLANK);
        Self { terminals: terminals.collect(), vertices, lanes: Vec::new(), relinked: Vec::new() }
    }

    /// Opens a window within this one, round a terminal and with about this many.
    pub(super) fn narrow(
        &mut self,
        board: &mut Board,
        centre: u32,
        terminals: usize,
        seen: &mut Marks,
    ) -> Self {
        let (mut vertices, mut found, mut at) = (vec![centre], 1, 0);
        board.discs[centre as usize].depth += 1;
        while let Some(&vertex) = vertices.get(at).filter(|_| found < terminals) {
            let first = vertices.len();
            for gap in board.round(board.discs[vertex as usize].wall) {
                let beyond = board.tip(gap).dart ^ 1;
                let next = board.tip(beyond).vertex;
                if board.is_inside(beyond) && !vertices[first..].contains(&next) {
                    vertices.push(next);
                }
            }
            for &next in &vertices[first..] {
                board.discs[next as usize].depth += 1;
                found += usize::from(board.discs[next as usize].needs != BLANK);
            }
            at += 1;
        }
        board.depth += 1;
        let mut inner = Self::of(board, vertices);
        let touches = |lane: &mut Id| board.is_inside(*lane) || board.is_inside(*lane ^ 1);
        inner.lanes = self.lanes.extract_if(.., touches).collect();
        inner.link_outside(board, seen);
        inner
    }

    fn link_outside(&mut self, board: &mut Board, seen: &mut Marks) {
        seen.clear(board.tips.len());
        let (mut stack, mut outer) = (Vec::new(), Vec::new());
        for start in self.lanes.iter().flat_map(|&lane| [lane, lane ^ 1]) {
            stack.extend((!board.is_inside(start)).then_some(start));
            while let Some(tip) = stack.pop() {
                if seen.insert(tip) {
                    stack.push(board.tip(tip).mate);
                    if board.is_inside(tip ^ 1) { &mut outer } else { &mut stack }.push(tip ^ 1);
                }
            }
            for (&inner, &mate) in outer.iter().zip(outer.iter().cycle().skip(1)) {
                let old = std::mem::replace(&mut board.tips[inner as usize ^ 1].mate, mate ^ 1);
                self.relinked.push((inner ^ 1, old));
            }
            outer.clear();
        }
    }

    /// Closes a window that was opened within this one.
    pub(super) fn widen(&mut self, board: &mut Board, inner: Self) {
        inner.relinked.into_iter().for_each(|(tip, mate)| board.tips[tip as usize].mate = mate);
        inner.vertices.into_iter().for_each(|vertex| board.discs[vertex as usize].depth -= 1);
        board.depth -= 1;
        self.lanes.extend(inner.lanes);
    }
}
