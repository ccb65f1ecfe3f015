//! A drawing as half-edges with an undo log, so that a segment is added or removed in constant
//! time.
//!
//! Round each vertex runs a circular list of *half-edges*: for each dart a *sentinel*, then the
//! ends of its segments. The *gap* after a half-edge is where a new segment could leave. The gaps
//! that one colour can reach from each other, without crossing the other colour, form a *sector*.

use crate::check::graph::bound::rotation_system::RotationSystem;
use crate::model::graph::{End, Shape};
use crate::solve::graph::drawing::{Drawing, Segment};

/// The number of a half-edge. The sentinel of a dart has that dart's number, and the two half-edges
/// of a segment differ in the last bit.
pub(super) type Id = u32;

/// The colour of sentinels, of unused half-edges, and of vertices that are no terminals.
pub(super) const BLANK: u8 = 2;

#[derive(Clone, Copy)]
pub(super) struct HalfEdge {
    pub next: Id,
    before: Id,
    /// The half-edge before this one in its block.
    pub mate: Id,
    pub dart: u32,
    pub vertex: u32,
    pub color: u8,
    pub strands: u8,
}

#[derive(Clone, Copy)]
pub(super) struct Disc {
    /// One of its sentinels, if it has an edge.
    pub sentinel: Id,
    /// Its half-edges of each colour.
    pub load: [u32; 2],
    pub needs: u8,
    /// How many nested windows hold it.
    pub depth: u8,
}

pub(super) struct EmbeddedSolution {
    pub shape: Shape,
    pub halves: Vec<HalfEdge>,
    pub discs: Vec<Disc>,
    pub weights: Vec<u64>,
    /// For each dart, the next one round its vertex.
    following: Vec<Id>,
    pub length: u64,
    /// The depth of the window in which changes are made.
    pub depth: u8,
    /// Since the last commit: the half-edges that were changed, as they were; and the segments that
    /// were laid.
    pub journal: Vec<(Id, HalfEdge)>,
    pub laid: Vec<Id>,
    committed_length: u64,
    pub spare: Vec<Id>,
}

impl EmbeddedSolution {
    pub(super) fn empty(shape: Shape, system: &RotationSystem) -> Self {
        let blank =
            HalfEdge { next: 0, before: 0, mate: 0, dart: 0, vertex: 0, color: BLANK, strands: 0 };
        let (mut halves, mut discs) = (vec![blank; system.at.len()], Vec::new());
        for (vertex, ends) in (0..).zip(&system.rotation) {
            for (at, end) in ends.iter().enumerate() {
                let [dart, next, before] =
                    [0, 1, ends.len() - 1].map(|by| ends[(at + by) % ends.len()].0 as Id);
                halves[end.0] = HalfEdge { next, before, mate: dart, dart, vertex, ..blank };
            }
            let sentinel = ends.first().map_or(0, |end| end.0 as Id);
            discs.push(Disc { sentinel, load: [0; 2], needs: BLANK, depth: 0 });
        }
        for (color, terminals) in (0..).zip(&system.terminals) {
            terminals.iter().for_each(|&terminal| discs[terminal].needs = color);
        }
        let (following, weights) =
            (halves.iter().map(|half| half.next).collect(), system.weights.clone());
        let (journal, laid, spare) = Default::default();
        Self {
            shape,
            halves,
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

    pub(super) fn of(shape: Shape, system: &RotationSystem, drawing: &Drawing) -> Self {
        let mut solution = Self::empty(shape, system);
        let mut blocks = vec![Vec::new(); drawing.blocks];
        let mut block_of = vec![0; solution.halves.len()];
        for (edge, segments) in drawing.segments.iter().enumerate() {
            let mut gap = End::tail(edge).0 as Id;
            for segment in segments {
                gap = solution.lay(gap, segment.color as u8);
                solution.set_strands(gap, segment.strands as u8);
                block_of.extend(segment.blocks);
            }
        }
        for ends in &system.rotation {
            let round = ends.first().into_iter().flat_map(|end| solution.round(end.0 as Id));
            round
                .filter(|&half| solution.is_segment(half))
                .for_each(|half| blocks[block_of[half as usize]].push(half));
        }
        blocks.iter().for_each(|block| solution.link(block));
        solution
    }

    pub(super) fn drawing(&self) -> Drawing {
        let block = |half: Id| self.block(half).min().unwrap_or(half) as usize;
        let segments = |edge| {
            let halves = self
                .round(End::tail(edge).0 as Id)
                .skip(1)
                .take_while(|&half| self.is_segment(half));
            let segment = |id: Id| {
                let HalfEdge { color, strands, .. } = self.half(id);
                Segment {
                    color: color.into(),
                    strands: strands.into(),
                    blocks: [block(id), block(id ^ 1)],
                }
            };
            halves.map(segment).collect()
        };
        Drawing {
            segments: (0..self.weights.len()).map(segments).collect(),
            blocks: self.halves.len(),
        }
    }

    #[inline]
    pub(super) fn half(&self, id: Id) -> HalfEdge {
        self.halves[id as usize]
    }

    /// The disc in which a half-edge lies.
    #[inline]
    pub(super) fn disc(&self, id: Id) -> &Disc {
        &self.discs[self.half(id).vertex as usize]
    }

    #[inline]
    pub(super) fn is_segment(&self, id: Id) -> bool {
        self.half(id).color != BLANK
    }

    #[inline]
    pub(super) fn is_inside(&self, id: Id) -> bool {
        self.disc(id).depth == self.depth
    }

    /// Whether this is a segment with both ends in the window.
    #[inline]
    pub(super) fn is_movable(&self, id: Id) -> bool {
        self.is_segment(id) && self.is_inside(id) && self.is_inside(id ^ 1)
    }

    pub(super) fn weight(&self, id: Id) -> u64 {
        self.weights[self.half(id).dart as usize / 2]
    }

    #[inline]
    fn cycle(start: Id, step: impl Fn(Id) -> Id) -> impl Iterator<Item = Id> {
        std::iter::successors(Some(start), move |&id| Some(step(id)).filter(|&next| next != start))
    }

    #[inline]
    pub(super) fn round(&self, start: Id) -> impl Iterator<Item = Id> {
        Self::cycle(start, |id| self.half(id).next)
    }

    #[inline]
    pub(super) fn block(&self, start: Id) -> impl Iterator<Item = Id> {
        Self::cycle(start, |id| self.half(id).mate)
    }

    /// The gaps of a sector, counterclockwise. They include the gap after each of its own
    /// half-edges.
    #[inline]
    pub(super) fn sector(&self, gap: Id, color: u8) -> impl Iterator<Item = Id> {
        Self::cycle(gap, move |gap| {
            let next = self.half(gap).next;
            if self.half(next).color == 1 - color { self.half(next).mate } else { next }
        })
    }

    pub(super) fn is_odd(&self, half: Id) -> bool {
        self.block(half).fold(0, |parity, id| parity ^ self.half(id).strands) % 2 == 1
    }

    /// The same gap at the other end of its edge.
    #[inline]
    pub(super) fn across(&self, gap: Id) -> Id {
        self.half(if self.is_segment(gap) { gap ^ 1 } else { self.following[gap as usize ^ 1] })
            .before
    }

    /// A segment of this colour that borders the gap.
    #[inline]
    pub(super) fn beside(&self, gap: Id, color: u8) -> Option<Id> {
        [gap, self.half(gap).next].into_iter().find(|&id| self.half(id).color == color)
    }

    fn edit(&mut self, id: Id) -> &mut HalfEdge {
        self.journal.push((id, self.half(id)));
        &mut self.halves[id as usize]
    }

    /// Lays one strand along a gap, as a block of its own at each end. Returns the near half-edge.
    pub(super) fn lay(&mut self, gap: Id, color: u8) -> Id {
        let segment = self.spare.pop().unwrap_or_else(|| {
            self.halves.extend([self.halves[0]; 2]);
            self.halves.len() as Id - 2
        });
        for (id, before) in [(segment, gap), (segment + 1, self.across(gap))] {
            let next = std::mem::replace(&mut self.edit(before).next, id);
            self.edit(next).before = id;
            *self.edit(id) =
                HalfEdge { next, before, mate: id, color, strands: 1, ..self.half(before) };
            self.discs[self.halves[id as usize].vertex as usize].load[usize::from(color)] += 1;
        }
        self.length += self.weight(segment);
        self.laid.push(segment);
        segment
    }

    pub(super) fn set_strands(&mut self, segment: Id, strands: u8) {
        self.length += self.weight(segment) * u64::from(strands);
        self.length -= self.weight(segment) * u64::from(self.half(segment).strands);
        self.edit(segment).strands = strands;
        self.edit(segment ^ 1).strands = strands;
    }

    /// Removes a segment, and returns a half-edge of each block that it leaves behind.
    pub(super) fn remove(&mut self, segment: Id) -> [Option<Id>; 2] {
        self.length -= self.weight(segment) * u64::from(self.half(segment).strands);
        [segment, segment ^ 1].map(|id| {
            let HalfEdge { next, before, mate, vertex, color, .. } = self.half(id);
            let after = self.block(id).last().filter(|&after| after != id);
            after.into_iter().for_each(|after| self.edit(after).mate = mate);
            self.edit(before).next = next;
            self.edit(next).before = before;
            self.edit(id).color = BLANK;
            self.discs[vertex as usize].load[usize::from(color)] -= 1;
            after
        })
    }

    /// Makes one block of half-edges that are given counterclockwise.
    pub(super) fn link(&mut self, halves: &[Id]) {
        for (&id, &mate) in halves.iter().zip(halves.last().into_iter().chain(halves)) {
            if self.half(id).mate != mate {
                self.edit(id).mate = mate;
            }
        }
    }

    /// Removes the dead end that starts at this half-edge, if there is one and it serves no
    /// terminal.
    pub(super) fn prune(&mut self, half: Id) {
        let mut next = Some(half);
        while let Some(half) =
            next.filter(|&half| self.half(half).mate == half && self.is_movable(half))
        {
            let (color, disc) = (self.half(half).color, self.disc(half));
            if disc.needs == color && disc.load[usize::from(color)] == 1 {
                break;
            }
            next = self.remove(half)[1];
        }
    }

    /// Keeps the changes, and brings a list of segments up to date with them.
    pub(super) fn commit(&mut self, segments: &mut Vec<Id>) {
        segments.append(&mut self.laid);
        let Self { halves, spare, .. } = self;
        spare.extend(segments.extract_if(.., |segment| halves[*segment as usize].color == BLANK));
        self.journal.clear();
        self.committed_length = self.length;
    }

    pub(super) fn undo(&mut self) {
        while let Some((id, old)) = self.journal.pop() {
            let new = std::mem::replace(&mut self.halves[id as usize], old);
            if new.color != old.color {
                let (half, change) = if old.color == BLANK { (new, -1) } else { (old, 1) };
                let load = &mut self.discs[half.vertex as usize].load[usize::from(half.color)];
                *load = load.wrapping_add_signed(change);
            }
        }
        self.spare.append(&mut self.laid);
        self.length = self.committed_length;
    }
}
