//! A set of numbers that is emptied in constant time, by time stamps.

#[derive(Default)]
pub(super) struct StampedSet {
    stamps: Vec<u32>,
    current: u32,
}

impl StampedSet {
    /// Empties the set, and makes room for the numbers below `size`.
    pub(super) fn clear(&mut self, size: usize) {
        if self.current == u32::MAX {
            *self = Self::default();
        }
        self.current += 1;
        self.stamps.resize(size.max(self.stamps.len()), 0);
    }

    #[inline]
    pub(super) fn contains(&self, number: u32) -> bool {
        self.stamps[number as usize] == self.current
    }

    /// Tells whether the number is new.
    #[inline]
    pub(super) fn insert(&mut self, number: u32) -> bool {
        std::mem::replace(&mut self.stamps[number as usize], self.current) != self.current
    }
}
