//! Tells early that laying all pairs would take too much work.
//!
//! A pair's *size* is the number of sides that its straight line crosses. The work for each unit of
//! size grows as the wiring fills up, so the rate so far is a low estimate for the pairs to come.

use super::normal::{next, previous};
use super::wiring::Wiring;

/// What a pair costs apart from its crossings, in crossings.
const BASE_SIZE: usize = 10;
/// The rate is measured over this share of the allowed work, so that no single pair sets it.
const SAMPLE_SHARE: f64 = 0.005;

/// Some pairs: the work that they take, and their size.
#[derive(Clone, Copy, Default)]
struct Load {
    work: f64,
    size: f64,
}

impl Load {
    fn add(&mut self, work: u64, size: usize) {
        self.work += work as f64;
        self.size += size as f64;
    }
}

pub(super) struct Forecast {
    sizes: Vec<usize>,
    allowed: Load,
    laid: Load,
    /// The pairs since the rate was last measured.
    latest: Load,
}

impl Forecast {
    /// None if even the straight lines cross more than so many sides.
    pub(super) fn new(empty: &Wiring, most_work: f64, most_crossings: usize) -> Option<Self> {
        let (mut sizes, mut left) = (Vec::new(), most_crossings);
        for &ends in &empty.pairs.ends {
            let crossings = straight_crossings(empty, ends);
            left = left.checked_sub(crossings)?;
            sizes.push(BASE_SIZE + crossings);
        }
        let allowed = Load { work: most_work, size: sizes.iter().sum::<usize>() as f64 };
        Some(Self { sizes, allowed, laid: Load::default(), latest: Load::default() })
    }

    /// Notes the work that a pair took, and tells whether the rest may still fit.
    pub(super) fn fits_after(&mut self, pair: usize, work: u64) -> bool {
        let Self { sizes, allowed, laid, latest } = self;
        laid.add(work, sizes[pair]);
        latest.add(work, sizes[pair]);
        if latest.work < SAMPLE_SHARE * allowed.work || laid.size == allowed.size {
            return true;
        }
        // Either rate alone would take one knot among easy pairs for the whole instance.
        [*laid, std::mem::take(latest)].into_iter().any(|Load { work, size }| {
            laid.work + work / size * (allowed.size - laid.size) <= allowed.work
        })
    }
}

/// The line passes the terminals that lie on it on their left.
fn straight_crossings(Wiring { pairs, strands, .. }: &Wiring, [from, to]: [u32; 2]) -> usize {
    if strands.edge([from, to]).is_some() {
        return 0;
    }
    let is_left = |site| pairs.orientation([from, to, site]).is_gt();
    let mut rims = strands.spokes(from).map(next);
    let first = rims.find(|&rim| strands.ends(rim).map(is_left) == [false, true]);
    let onward = |&exit: &u32| {
        let (side, apex) = (strands.twin(exit), strands.apex(strands.twin(exit)));
        (apex != to).then(|| if is_left(apex) { next(side) } else { previous(side) })
    };
    std::iter::successors(first, onward).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The number of equal pairs that are laid before the forecast gives up.
    fn laid(work: impl Fn(usize) -> u64) -> usize {
        let (sizes, allowed) = (vec![1; 1000], Load { work: 1e6, size: 1000.0 });
        let mut forecast =
            Forecast { sizes, allowed, laid: Load::default(), latest: Load::default() };
        (0..1000).take_while(|&pair| forecast.fits_after(pair, work(pair))).count()
    }

    #[test]
    fn too_much_work_is_seen_early() {
        assert_eq!(laid(|_| 999), 1000);
        assert!(laid(|_| 1100) < 10);
        assert!(laid(|pair| 20 * pair as u64) < 110);
    }

    #[test]
    fn a_knot_among_easy_pairs_is_laid() {
        assert_eq!(laid(|pair| if (500..510).contains(&pair) { 40_000 } else { 10 }), 1000);
    }
}
