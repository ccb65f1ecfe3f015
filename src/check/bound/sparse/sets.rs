//! The sets of one family of cuts, with a bit set for each vertex of those that hold it.

use std::ops::Range;

pub(crate) struct SetCut {
    /// Its place among the cuts of the proof.
    #[cfg_attr(not(feature = "full"), allow(dead_code, reason = "only the solver asks"))]
    pub index: usize,
    pub multiplier: i64,
    /// Distinct.
    pub members: Vec<usize>,
    /// For an Euler cut, whether the hull of the members holds all vertices of each region.
    pub encloses: [bool; 3],
}

pub(crate) struct Family {
    pub cuts: Vec<SetCut>,
    /// For each vertex, the sum of the multipliers of its sets.
    pub totals: Vec<i64>,
    words: usize,
    bits: Vec<u64>,
    /// For each vertex, the words outside which it has no bit.
    spans: Vec<Range<usize>>,
}

impl Family {
    pub(super) fn new(vertices: usize, cuts: Vec<SetCut>) -> Self {
        let words = cuts.len().div_ceil(64);
        let (mut bits, mut totals) = (vec![0; vertices * words], vec![0; vertices]);
        let mut spans = vec![words..0; vertices];
        for (at, cut) in cuts.iter().enumerate() {
            for &member in &cut.members {
                bits[member * words + at / 64] |= 1 << (at % 64);
                totals[member] += cut.multiplier;
                spans[member] = spans[member].start.min(at / 64)..at / 64 + 1;
            }
        }
        Self { cuts, totals, words, bits, spans }
    }

    /// Visits the places of the sets that hold all these vertices. Returns the steps taken.
    #[inline]
    pub(crate) fn holding<const N: usize>(
        &self,
        vertices: [usize; N],
        mut visit: impl FnMut(usize),
    ) -> u64 {
        let spans = vertices.iter().map(|&vertex| &self.spans[vertex]);
        let narrow =
            |all: Range<usize>, one: &Range<usize>| all.start.max(one.start)..all.end.min(one.end);
        let mut steps = 0;
        for word in spans.fold(0..self.words, narrow) {
            let words = vertices.iter().map(|&vertex| self.bits[vertex * self.words + word]);
            let mut common = words.fold(u64::MAX, |common, bits| common & bits);
            steps += 1;
            while common != 0 {
                visit(64 * word + common.trailing_zeros() as usize);
                common &= common - 1;
                steps += 1;
            }
        }
        steps
    }

    /// The sum of the multipliers of the sets that hold all these vertices.
    #[inline]
    pub(super) fn sum<const N: usize>(&self, vertices: [usize; N], work: &mut u64) -> i64 {
        let mut sum = 0;
        *work += self.holding(vertices, |at| sum += self.cuts[at].multiplier);
        sum
    }
}
