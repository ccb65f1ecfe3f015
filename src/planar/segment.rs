//! The part of a curve along one edge, and its sides.

use super::ids::{CurveId, HalfEdgeId, SegmentId};

/// Where something is, for one who walks along a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
    On,
}

impl Side {
    #[inline]
    pub(crate) fn left_if(left: bool) -> Self {
        if left { Self::Left } else { Self::Right }
    }

    #[inline]
    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
            Self::On => Self::On,
        }
    }
}

/// One segment of a curve, and the visit at its start.
#[derive(Clone, Copy)]
pub(crate) struct Segment {
    /// The half-edge that it runs along; none if the slot is unused.
    pub edge: HalfEdgeId,
    pub next: SegmentId,
    pub previous: SegmentId,
    /// Its neighbours in the bundle: towards the face of the first half-edge, and of the second.
    pub(super) beside: [SegmentId; 2],
    pub curve: CurveId,
    /// Where the terminal at its start is.
    pub terminal: Side,
}

impl Segment {
    pub(super) const UNUSED: Self = Self {
        edge: HalfEdgeId::NONE,
        next: SegmentId::NONE,
        previous: SegmentId::NONE,
        beside: [SegmentId::NONE; 2],
        curve: CurveId::NONE,
        terminal: Side::On,
    };

    /// Its neighbour towards the face of `half`, a half of its own edge.
    #[inline]
    pub(crate) fn towards(&self, half: HalfEdgeId) -> SegmentId {
        self.beside[usize::from(half.is_second())]
    }

    /// The half of its edge whose face is on the given side.
    #[inline]
    pub(crate) fn half(&self, side: Side) -> HalfEdgeId {
        self.edge.twin_if(side == Side::Right)
    }

    /// The side on which the face of `half`, a half of its own edge, lies.
    #[inline]
    pub(crate) fn side_of(&self, half: HalfEdgeId) -> Side {
        Side::left_if(self.edge == half)
    }
}
