//! Normal coordinates: disjoint paths as counts on a fixed triangulation of the terminals.
//!
//! Within a face, a path either cuts off a corner, or runs from the corner where it ends to the
//! opposite side. The numbers of such strands fix the order on every edge, and so all paths up to
//! deformation. No counts can describe a crossing.

use rustc_hash::FxHashMap;

pub(super) const NONE: u32 = u32::MAX;

/// A side of a face, directed with the face on its left: four times the face, plus 0, 1 or 2.
/// A path *crosses* a side into that face, with the side's origin on its left.
pub(super) type Side = u32;

pub(super) const LEFT: usize = 0;
pub(super) const RIGHT: usize = 1;

#[inline]
pub(super) fn next(side: Side) -> Side {
    if side & 3 == 2 { side - 2 } else { side + 1 }
}

#[inline]
pub(super) fn previous(side: Side) -> Side {
    if side & 3 == 0 { side + 2 } else { side - 1 }
}

#[inline]
pub(super) fn face(side: Side) -> usize {
    side as usize / 4
}

/// A strand that crosses a side, or a gap between two, with `rank` strands on its left.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub side: Side,
    pub rank: u32,
}

#[derive(Clone, Copy, Default)]
struct SideData {
    origin: u32,
    twin: Side,
    /// The strands of this face that cut off the origin.
    arcs: u32,
    /// A path crosses here, and ends at the opposite corner.
    stub: bool,
    /// The frame, or a path along this edge.
    wall: bool,
}

#[derive(Clone)]
pub(super) struct NormalCoordinates {
    sides: Vec<SideData>,
    /// A side that starts at each site.
    outs: Vec<Side>,
}

impl NormalCoordinates {
    pub(super) fn new(triangles: &[[u32; 3]], sites: usize) -> Self {
        let mut sides = vec![SideData::default(); 4 * triangles.len()];
        let (mut outs, mut unmatched) = (vec![NONE; sites], FxHashMap::default());
        for (first, corners) in (0..).step_by(4).zip(triangles) {
            for (side, (from, to)) in
                (first..).zip([0, 1, 2].map(|i| (corners[i], corners[(i + 1) % 3])))
            {
                let twin = unmatched.remove(&(to, from)).unwrap_or(NONE);
                sides[side as usize] =
                    SideData { origin: from, twin, wall: twin == NONE, ..SideData::default() };
                match sides.get_mut(twin as usize) {
                    Some(other) => (other.twin, other.wall) = (side, false),
                    None => drop(unmatched.insert((from, to), side)),
                }
                outs[from as usize] = side;
            }
        }
        Self { sides, outs }
    }

    /// A bound on the numbers of all sides.
    pub(super) fn side_count(&self) -> usize {
        self.sides.len()
    }

    #[inline]
    fn data(&self, side: Side) -> &SideData {
        &self.sides[side as usize]
    }

    #[inline]
    pub(super) fn twin(&self, side: Side) -> Side {
        self.data(side).twin
    }

    #[inline]
    pub(super) fn origin(&self, side: Side) -> u32 {
        self.data(side).origin
    }

    /// The sites on the left and the right of one who crosses.
    #[inline]
    pub(super) fn ends(&self, side: Side) -> [u32; 2] {
        [self.origin(side), self.origin(next(side))]
    }

    #[inline]
    pub(super) fn apex(&self, side: Side) -> u32 {
        self.origin(previous(side))
    }

    #[inline]
    pub(super) fn arcs(&self, side: Side) -> u32 {
        self.data(side).arcs
    }

    #[inline]
    pub(super) fn is_wall(&self, side: Side) -> bool {
        self.data(side).wall
    }

    /// Whether an exit leads out of the frame, or across a path along an edge.
    #[inline]
    pub(super) fn is_closed(&self, exit: Slot) -> bool {
        exit.side == NONE || self.is_wall(exit.side)
    }

    /// The number of strands that cross a side.
    #[inline]
    pub(super) fn count(&self, side: Side) -> u32 {
        self.arcs(side) + u32::from(self.data(side).stub) + self.arcs(next(side))
    }

    /// The sides that start at a terminal, counterclockwise.
    pub(super) fn spokes(&self, site: u32) -> impl Iterator<Item = Side> {
        let first = self.outs[site as usize];
        let turn = move |&spoke: &Side| Some(self.twin(previous(spoke))).filter(|&it| it != first);
        std::iter::successors(Some(first), turn)
    }

    pub(super) fn edge(&self, [from, to]: [u32; 2]) -> Option<Side> {
        self.spokes(from).find(|&spoke| self.origin(next(spoke)) == to)
    }

    /// The gap across the face that passes the site on the left, and the one that passes the site
    /// on the right, whether or not a wall closes them. Only the middle of a face has both.
    #[inline]
    pub(super) fn exits(&self, Slot { side, rank }: Slot) -> [Option<Slot>; 2] {
        let (after, before, here) = (next(side), previous(side), self.data(side));
        let last_left = here.arcs + u32::from(here.stub);
        let left = rank <= here.arcs && !self.data(after).stub;
        let right = rank >= last_left && !self.data(before).stub;
        [
            left.then(|| Slot { side: self.twin(before), rank }),
            right.then(|| {
                let from_right = last_left + self.arcs(after) - rank;
                Slot { side: self.twin(after), rank: self.count(after) - from_right }
            }),
        ]
    }

    /// The only exit of a gap between two strands that stay side by side across the face.
    #[inline]
    pub(super) fn along_corridor(&self, gap: Slot) -> Option<Slot> {
        let here = self.data(gap.side);
        (gap.rank.wrapping_sub(here.arcs) > u32::from(here.stub)).then(|| self.onward(gap))
    }

    /// Which way a strand turns is as good as random, so both are worked out without a branch.
    #[inline]
    fn onward(&self, Slot { side, rank }: Slot) -> Slot {
        let sides = &self.sides[side as usize & !3..][..4];
        // Two bits each for the place of a side that is 0 to 4 steps on from the first.
        let turned = |by: u32| &sides[0b01_00_10_01_00 >> (2 * ((side & 3) + by)) & 3];
        let (here, after, before) = (turned(0), turned(1), turned(2));
        let beyond = (rank + u32::from(after.stub) + before.arcs)
            .wrapping_sub(here.arcs + u32::from(here.stub));
        let (left, right) =
            (Slot { side: before.twin, rank }, Slot { side: after.twin, rank: beyond });
        std::hint::select_unpredictable(rank < here.arcs, left, right)
    }

    /// Whether the gap leads to the middle of a face in which no path ends.
    #[inline]
    pub(super) fn is_fork(&self, gap: Slot) -> bool {
        matches!(self.exits(gap), [Some(_), Some(_)])
    }

    /// The gap of a side from which a new path can run to the opposite corner, if there is one.
    pub(super) fn open_to_apex(&self, side: Side) -> Option<Slot> {
        let gap = Slot { side, rank: self.arcs(side) };
        (self.arcs(previous(side)) == 0 && self.is_fork(gap)).then_some(gap)
    }

    /// The same gap in the other direction.
    #[inline]
    pub(super) fn turn_gap(&self, gap: Slot) -> Slot {
        Slot { side: self.twin(gap.side), rank: self.count(gap.side) - gap.rank }
    }

    /// Where a strand goes on, unless it ends at the apex.
    #[inline]
    pub(super) fn follow(&self, Slot { side, rank }: Slot) -> Option<Slot> {
        let here = self.data(side);
        (rank != here.arcs || !here.stub).then(|| self.onward(Slot { side, rank }))
    }

    /// The strands of a path, from the side that it crosses first.
    pub(super) fn trace(&self, first: Side) -> impl Iterator<Item = Slot> {
        let start = Slot { side: first, rank: self.arcs(next(self.twin(first))) };
        std::iter::successors(Some(start), |&strand| self.follow(strand))
    }

    pub(super) fn set_stub(&mut self, side: Side, present: bool) {
        self.sides[side as usize].stub = present;
    }

    /// Adds or removes the strand from one crossed side to the next.
    #[inline]
    pub(super) fn set_arc(&mut self, from: Side, to: Side, present: bool) {
        let corner = if self.twin(to) == next(from) { next(from) } else { from };
        let arcs = &mut self.sides[corner as usize].arcs;
        *arcs = if present { *arcs + 1 } else { *arcs - 1 };
    }

    /// Adds or removes a whole path. One that crosses no side runs along an edge.
    pub(super) fn set_path(&mut self, ends: [u32; 2], sides: &[Side], present: bool) {
        if let (Some(&first), Some(&last)) = (sides.first(), sides.last()) {
            self.set_stub(self.twin(first), present);
            self.set_stub(last, present);
            sides.windows(2).for_each(|step| self.set_arc(step[0], step[1], present));
        } else if let Some(edge) = self.edge(ends) {
            for side in [edge, self.twin(edge)] {
                self.sides[side as usize].wall = present;
            }
        }
    }

    /// Appends a crossing, or takes back the last one if it is the same in reverse.
    #[inline]
    pub(super) fn append(&self, sides: &mut Vec<Side>, side: Side) {
        if sides.pop_if(|last| *last == self.twin(side)).is_none() {
            sides.push(side);
        }
    }

    /// Drops the crossings by which a path only turns round its own ends.
    pub(super) fn trim(&self, sides: &mut Vec<Side>, [from, to]: [u32; 2]) {
        let round_start = sides.iter().take_while(|&&side| self.ends(side).contains(&from)).count();
        sides.drain(..round_start);
        while sides.pop_if(|side| self.ends(*side).contains(&to)).is_some() {}
    }

    /// Appends, in place of one crossing, the way round the other side of one of its ends.
    pub(super) fn append_other_way(&self, sides: &mut Vec<Side>, crossing: Side, site: u32) {
        let onwards = if self.origin(crossing) == site { next } else { previous };
        let mut side = self.twin(crossing);
        while face(side) != face(crossing) {
            side = self.twin(onwards(side));
            self.append(sides, side);
        }
    }
}
