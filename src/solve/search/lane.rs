//! One segment of a curve on a board, and its sides.

use super::mesh::NONE;

/// Where something is, for one who walks along a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
    On,
}

impl Side {
    #[inline]
    pub(super) fn left_if(left: bool) -> Self {
        if left { Self::Left } else { Self::Right }
    }

    #[inline]
    pub(super) fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
            Self::On => Self::On,
        }
    }

    /// The level on this side of a curve.
    #[inline]
    pub(super) fn level(self, curve: u8) -> u8 {
        match self {
            Self::Left => 2 * curve,
            Self::On => 2 * curve + 1,
            Self::Right => 2 * curve + 2,
        }
    }
}

/// One segment of a curve, and the visit at its start.
#[derive(Clone, Copy)]
pub(super) struct Lane {
    /// The half-edge that it runs along; none if the slot is unused.
    pub edge: u32,
    pub next: u32,
    pub previous: u32,
    /// The neighbouring lanes of its edge: `beside[h & 1]` is towards the face of half-edge `h`.
    pub beside: [u32; 2],
    pub curve: u8,
    /// Where the terminal at its start is.
    pub terminal: Side,
}

impl Lane {
    pub(super) const UNUSED: Self = Self {
        edge: NONE,
        next: NONE,
        previous: NONE,
        beside: [NONE; 2],
        curve: 0,
        terminal: Side::On,
    };

    /// The neighbouring lane towards the face of `edge`, a half of its own edge.
    #[inline]
    pub(super) fn towards(&self, edge: u32) -> u32 {
        self.beside[edge as usize & 1]
    }

    /// The half of its edge whose face is on the given side.
    #[inline]
    pub(super) fn half(&self, side: Side) -> u32 {
        self.edge ^ u32::from(side == Side::Right)
    }

    /// The side on which the face of `edge`, a half of its own edge, lies.
    #[inline]
    pub(super) fn side_of(&self, edge: u32) -> Side {
        Side::left_if(self.edge == edge)
    }
}
