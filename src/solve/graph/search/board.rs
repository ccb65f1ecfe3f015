//! A drawing that can be changed in constant time a lane, and changed back.
//!
//! Round each vertex runs a ring of *tips*: for each dart a *wall*, then the ends of its lanes. The
//! *gap* after a tip is where a new lane could leave. The gaps that one colour can reach from each
//! other, without crossing the other colour, form a *sector*.

use crate::check::graph::bound::mesh::Mesh;
use crate::model::graph::{End, Shape};
use crate::solve::graph::drawing::{Drawing, Lane};

/// A tip. The wall of a dart has that dart's number, and the two tips of a lane differ in the last bit.
pub(super) type Id = u32;

/// The colour of walls, of unused tips, and of vertices that are no terminals.
pub(super) const BLANK: u8 = 2;

#[derive(Clone, Copy)]
pub(super) struct Tip {
    pub next: Id,
    before: Id,
    /// The tip before this one in its block.
    pub mate: Id,
    pub dart: u32,
    pub vertex: u32,
    pub color: u8,
    pub strands: u8,
}

#[derive(Clone, Copy)]
pub(super) struct Disc {
    /// One of its walls, if it has an edge.
    pub wall: Id,
    /// Its tips of each colour.
    pub load: [u32; 2],
    pub needs: u8,
    /// How many nested windows hold it.
    pub depth: u8,
}

pub(super) struct Board {
    pub shape: Shape,
    pub tips: Vec<Tip>,
    pub discs: Vec<Disc>,
    pub weights: Vec<u64>,
    /// For each dart, the next one round its vertex.
    following: Vec<Id>,
    pub length: u64,
    /// The depth of the window in which changes are made.
    pub depth: u8,
    /// Since the last commit: the tips that were changed, as they were; and the lanes that were laid.
    pub journal: Vec<(Id, Tip)>,
    pub laid: Vec<Id>,
    committed_length: u64,
    pub spare: Vec<Id>,
}

impl Board {
    pub(super) fn empty(shape: Shape, mesh: &Mesh) -> Self {
        let blank =
            Tip { next: 0, before: 0, mate: 0, dart: 0, vertex: 0, color: BLANK, strands: 0 };
        let (mut tips, mut discs) = (vec![blank; mesh.at.len()], Vec::new());
        for (vertex, ends) in (0..).zip(&mesh.rotation) {
            for (at, end) in ends.iter().enumerate() {
                let [dart, next, before] =
                    [0, 1, ends.len() - 1].map(|by| ends[(at + by) % ends.len()].0 as Id);
                tips[end.0] = Tip { next, before, mate: dart, dart, vertex, ..blank };
            }
            let wall = ends.first().map_or(0, |end| end.0 as Id);
            discs.push(Disc { wall, load: [0; 2], needs: BLANK, depth: 0 });
        }
        for (color, terminals) in (0..).zip(&mesh.terminals) {
            terminals.iter().for_each(|&terminal| discs[terminal].needs = color);
        }
        let (following, weights) =
            (tips.iter().map(|tip| tip.next).collect(), mesh.weights.clone());
        let (journal, laid, spare) = Default::default();
        Self {
            shape,
            tips,
            discs,
            weights,
            following,
            length: 0,
            depth: 0,
            journal,
            laid,
            committed_length: 0,
            spare,
        }
    }

    pub(super) fn of(shape: Shape, mesh: &Mesh, drawing: &Drawing) -> Self {
        let mut board = Self::empty(shape, mesh);
        let mut blocks = vec![Vec::new(); drawing.blocks];
        let mut block_of = vec![0; board.tips.len()];
        for (edge, lanes) in drawing.lanes.iter().enumerate() {
            let mut gap = End::tail(edge).0 as Id;
            for lane in lanes {
                gap = board.lay(gap, lane.color as u8);
                board.set_strands(gap, lane.strands as u8);
                block_of.extend(lane.blocks);
            }
        }
        for ends in &mesh.rotation {
            let round = ends.first().into_iter().flat_map(|end| board.round(end.0 as Id));
            round
                .filter(|&tip| board.is_lane(tip))
                .for_each(|tip| blocks[block_of[tip as usize]].push(tip));
        }
        blocks.iter().for_each(|block| board.link(block));
        board
    }

    pub(super) fn drawing(&self) -> Drawing {
        let block = |tip: Id| self.block(tip).min().unwrap_or(tip) as usize;
        let lanes = |edge| {
            let tips =
                self.round(End::tail(edge).0 as Id).skip(1).take_while(|&tip| self.is_lane(tip));
            let lane = |id: Id| {
                let Tip { color, strands, .. } = self.tip(id);
                Lane {
                    color: color.into(),
                    strands: strands.into(),
                    blocks: [block(id), block(id ^ 1)],
                }
            };
            tips.map(lane).collect()
        };
        Drawing { lanes: (0..self.weights.len()).map(lanes).collect(), blocks: self.tips.len() }
    }

    #[inline]
    pub(super) fn tip(&self, id: Id) -> Tip {
        self.tips[id as usize]
    }

    /// The disc in which a tip lies.
    #[inline]
    pub(super) fn disc(&self, id: Id) -> &Disc {
        &self.discs[self.tip(id).vertex as usize]
    }

    #[inline]
    pub(super) fn is_lane(&self, id: Id) -> bool {
        self.tip(id).color != BLANK
    }

    #[inline]
    pub(super) fn is_inside(&self, id: Id) -> bool {
        self.disc(id).depth == self.depth
    }

    /// Whether this is a lane with both ends in the window.
    #[inline]
    pub(super) fn is_movable(&self, id: Id) -> bool {
        self.is_lane(id) && self.is_inside(id) && self.is_inside(id ^ 1)
    }

    pub(super) fn weight(&self, id: Id) -> u64 {
        self.weights[self.tip(id).dart as usize / 2]
    }

    #[inline]
    fn cycle(start: Id, step: impl Fn(Id) -> Id) -> impl Iterator<Item = Id> {
        std::iter::successors(Some(start), move |&id| Some(step(id)).filter(|&next| next != start))
    }

    #[inline]
    pub(super) fn round(&self, start: Id) -> impl Iterator<Item = Id> {
        Self::cycle(start, |id| self.tip(id).next)
    }

    #[inline]
    pub(super) fn block(&self, start: Id) -> impl Iterator<Item = Id> {
        Self::cycle(start, |id| self.tip(id).mate)
    }

    /// The gaps of a sector, counterclockwise. They include the gap after each of its own tips.
    #[inline]
    pub(super) fn sector(&self, gap: Id, color: u8) -> impl Iterator<Item = Id> {
        Self::cycle(gap, move |gap| {
            let next = self.tip(gap).next;
            if self.tip(next).color == 1 - color { self.tip(next).mate } else { next }
        })
    }

    pub(super) fn is_odd(&self, tip: Id) -> bool {
        self.block(tip).fold(0, |parity, id| parity ^ self.tip(id).strands) % 2 == 1
    }

    /// The same gap at the other end of its edge.
    #[inline]
    pub(super) fn across(&self, gap: Id) -> Id {
        self.tip(if self.is_lane(gap) { gap ^ 1 } else { self.following[gap as usize ^ 1] }).before
    }

    /// A lane of this colour that borders the gap.
    #[inline]
    pub(super) fn beside(&self, gap: Id, color: u8) -> Option<Id> {
        [gap, self.tip(gap).next].into_iter().find(|&id| self.tip(id).color == color)
    }

    fn edit(&mut self, id: Id) -> &mut Tip {
        self.journal.push((id, self.tip(id)));
        &mut self.tips[id as usize]
    }

    /// Lays one strand along a gap, as a block of its own at each end. Returns the near tip.
    pub(super) fn lay(&mut self, gap: Id, color: u8) -> Id {
        let lane = self.spare.pop().unwrap_or_else(|| {
            self.tips.extend([self.tips[0]; 2]);
            self.tips.len() as Id - 2
        });
        for (id, before) in [(lane, gap), (lane + 1, self.across(gap))] {
            let next = std::mem::replace(&mut self.edit(before).next, id);
            self.edit(next).before = id;
            *self.edit(id) = Tip { next, before, mate: id, color, strands: 1, ..self.tip(before) };
            self.discs[self.tips[id as usize].vertex as usize].load[usize::from(color)] += 1;
        }
        self.length += self.weight(lane);
        self.laid.push(lane);
        lane
    }

    pub(super) fn set_strands(&mut self, lane: Id, strands: u8) {
        self.length += self.weight(lane) * u64::from(strands);
        self.length -= self.weight(lane) * u64::from(self.tip(lane).strands);
        self.edit(lane).strands = strands;
        self.edit(lane ^ 1).strands = strands;
    }

    /// Removes a lane, and returns a tip of each block that it leaves behind.
    pub(super) fn remove(&mut self, lane: Id) -> [Option<Id>; 2] {
        self.length -= self.weight(lane) * u64::from(self.tip(lane).strands);
        [lane, lane ^ 1].map(|id| {
            let Tip { next, before, mate, vertex, color, .. } = self.tip(id);
            let after = self.block(id).last().filter(|&after| after != id);
            after.into_iter().for_each(|after| self.edit(after).mate = mate);
            self.edit(before).next = next;
            self.edit(next).before = before;
            self.edit(id).color = BLANK;
            self.discs[vertex as usize].load[usize::from(color)] -= 1;
            after
        })
    }

    /// Makes one block of tips that are given counterclockwise.
    pub(super) fn link(&mut self, tips: &[Id]) {
        for (&id, &mate) in tips.iter().zip(tips.last().into_iter().chain(tips)) {
            if self.tip(id).mate != mate {
                self.edit(id).mate = mate;
            }
        }
    }

    /// Removes the dead end that starts at this tip, if there is one and it serves no terminal.
    pub(super) fn prune(&mut self, tip: Id) {
        let mut next = Some(tip);
        while let Some(tip) = next.filter(|&tip| self.tip(tip).mate == tip && self.is_movable(tip))
        {
            let (color, disc) = (self.tip(tip).color, self.disc(tip));
            if disc.needs == color && disc.load[usize::from(color)] == 1 {
                break;
            }
            next = self.remove(tip)[1];
        }
    }

    /// Keeps the changes, and brings a list of lanes up to date with them.
    pub(super) fn commit(&mut self, lanes: &mut Vec<Id>) {
        lanes.append(&mut self.laid);
        let Self { tips, spare, .. } = self;
        spare.extend(lanes.extract_if(.., |lane| tips[*lane as usize].color == BLANK));
        self.journal.clear();
        self.committed_length = self.length;
    }

    pub(super) fn undo(&mut self) {
        while let Some((id, old)) = self.journal.pop() {
            let new = std::mem::replace(&mut self.tips[id as usize], old);
            if new.color != old.color {
                let (tip, change) = if old.color == BLANK { (new, -1) } else { (old, 1) };
                let load = &mut self.discs[tip.vertex as usize].load[usize::from(tip.color)];
                *load = load.wrapping_add_signed(change);
            }
        }
        self.spare.append(&mut self.laid);
        self.length = self.committed_length;
    }
}
