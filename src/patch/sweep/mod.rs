//! The combinatorics of patching: which ends to join so that at most six strands are left.
//!
//! The crossings of a segment are numbered along it. Crossing i has the top end 2i and the bottom
//! end 2i + 1. The argument is in proofs/patching.md.

/// The most strands that a sweep leaves of two curves.
pub(crate) const MOST_STRANDS: usize = 6;

/// A new matching of the ends.
#[derive(Debug, Default)]
pub(super) struct Rewiring {
    /// Pairs of ends on one side, the earlier first.
    pub caps: Vec<[usize; 2]>,
    /// A top and a bottom end each, in order along the segment.
    pub strands: Vec<[usize; 2]>,
}

/// The w of the zigzag that shortens this word of curves, if it is `RRR` or `RBBRRB`.
fn zigzag_width(word: &[usize]) -> Option<usize> {
    match *word {
        [a, b, c] if a == b && b == c => Some(1),
        [a, b, c, d, e, f] if a != b && [a, a, b, b] == [d, e, c, f] => Some(2),
        _ => None,
    }
}

/// Whether no zigzag applies anywhere in this word of curves.
pub(super) fn is_reduced(curves: &[usize]) -> bool {
    curves.windows(3).chain(curves.windows(6)).all(|word| zigzag_width(word).is_none())
}

/// Sweeps from both ends of the segment towards a portal that has `portal` crossings before it.
/// `curves` has the curve of each crossing, and `outside` joins the ends as the curves do away
/// from the segment; it is not read if the word is reduced.
pub(super) fn rewire(curves: &[usize], outside: Vec<usize>, portal: usize) -> Rewiring {
    let inside = (0..2 * curves.len()).map(|end| end ^ 1).collect();
    let mut sweep = Sweep { curves, outside, inside, caps: Vec::new() };
    let (mut left, mut right) = (Vec::new(), Vec::new());
    for crossing in 0..portal {
        sweep.push(&mut left, 2 * crossing);
    }
    for crossing in (portal..curves.len()).rev() {
        sweep.push(&mut right, 2 * crossing);
    }
    for top in right.into_iter().rev() {
        sweep.push(&mut left, top);
    }
    let strands = left.into_iter().map(|top| [top, sweep.inside[top]]).collect();
    Rewiring { caps: sweep.caps, strands }
}

struct Sweep<'a> {
    curves: &'a [usize],
    /// Where a curve next meets a strand after leaving one by this end, caps included.
    outside: Vec<usize>,
    /// The other end of the strand.
    inside: Vec<usize>,
    caps: Vec<[usize; 2]>,
}

impl Sweep<'_> {
    /// Stacks the strand with this top end. A zigzag is its own mirror image, so it does not
    /// matter which way the stack grows.
    fn push(&mut self, stack: &mut Vec<usize>, top: usize) {
        stack.push(top);
        let word: Vec<usize> = stack.iter().map(|top| self.curves[top / 2]).collect();
        let suffix = |length| word.len().checked_sub(length).map(|start| &word[start..]);
        if let Some(width) = [3, 6].into_iter().filter_map(suffix).find_map(zigzag_width) {
            let tops = stack.split_off(stack.len() - 3 * width);
            stack.extend(self.zigzag(&tops, width));
        }
    }

    /// Replaces 3w strands by w, whose top ends are returned.
    fn zigzag(&mut self, tops: &[usize], w: usize) -> Vec<usize> {
        let bottoms: Vec<usize> = tops.iter().map(|&top| self.inside[top]).collect();
        let keeps = self.first_zigzag_keeps([tops[0], tops[2 * w - 1], tops[2 * w]]);
        let (near, far) = if keeps { (tops, &bottoms[..]) } else { (&bottoms[..], tops) };
        let join = |j: usize| {
            self.cap(near[j], near[2 * w - 1 - j]);
            self.cap(far[w + j], far[3 * w - 1 - j]);
            let (a, b) = (near[2 * w + j], far[j]);
            (self.inside[a], self.inside[b]) = (b, a);
            if keeps { a } else { b }
        };
        (0..w).map(join).collect()
    }

    /// Whether the zigzag whose first cap is on top keeps the curve of these three strands whole.
    /// Their cyclic order decides. The three arcs between them are followed in step, so the cost
    /// is that of the shortest.
    fn first_zigzag_keeps(&self, tops: [usize; 3]) -> bool {
        let mut exits = [self.inside[tops[0]], tops[1], self.inside[tops[2]]];
        loop {
            for (arc, exit) in exits.iter_mut().enumerate() {
                let entry = self.outside[*exit];
                *exit = self.inside[entry];
                if let Some(met) = tops.iter().position(|&top| top == entry || top == *exit) {
                    return met == (arc + 1) % 3;
                }
            }
        }
    }

    fn cap(&mut self, a: usize, b: usize) {
        let (before, after) = (self.outside[a], self.outside[b]);
        (self.outside[before], self.outside[after]) = (after, before);
        self.caps.push([a.min(b), a.max(b)]);
    }
}

#[cfg(test)]
mod tests;
