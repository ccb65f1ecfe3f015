//! Union-find, for a checker that is built without a graph library.

/// A partition of `0..n`.
#[derive(Clone, Debug, Default)]
pub(crate) struct DisjointSets(Vec<usize>);

impl DisjointSets {
    pub(crate) fn new(size: usize) -> Self {
        Self((0..size).collect())
    }

    /// The least member of this member's set.
    pub(crate) fn find(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    /// Unites two sets, and tells whether they were apart.
    pub(crate) fn unite(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b)] = a.min(b);
        a != b
    }
}
