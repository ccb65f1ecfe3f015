//! Whether the crossings of one boundary lie in the portals of a grid that is allowed for them.

use crate::exact::Number;

/// The floats that rule out a grid are wrong by less than 2^-30; see `proofs/simplicity.md`.
const FILTER_SLACK: f64 = 1e-8;
/// This many tries of the filter count as much work as one exact test.
const TRIES_PER_TEST: u64 = 1024;

/// The portals of all boundaries of a dissection.
pub(crate) struct Portals {
    pub r: u64,
    /// The size r·log₂ L of the fine grid.
    pub fine: u64,
    pub width: Number,
    pub crossings_each: usize,
}

/// A grid, and the number of crossings in each of its portals that has any.
pub(crate) struct Usage {
    #[cfg_attr(not(feature = "full"), expect(dead_code, reason = "only pictures and seeds ask"))]
    pub grid: u64,
    pub portals: Vec<(u64, usize)>,
}

impl Portals {
    pub(crate) fn new(r: u64, levels: u32, crossings_each: usize) -> Self {
        let fine = r * u64::from(levels);
        Self { r, fine, width: Number::ratio(1, 4 * fine.max(r * r)), crossings_each }
    }

    /// Where a portal begins, on a boundary of this length.
    pub(crate) fn start(&self, length: i64, grid: u64, portal: u64) -> Number {
        if portal + 1 == grid {
            return &Number::from(length) - &self.width;
        }
        Number::ratio(i128::from(length) * i128::from(portal), grid - 1)
    }

    /// The portal that holds a point strictly inside the boundary.
    fn holding(&self, length: i64, grid: u64, offset: &Number) -> Option<u64> {
        if offset > &self.start(length, grid, grid - 1) {
            return Some(grid - 1);
        }
        let portal = u64::try_from((offset * &Number::ratio(grid - 1, length)).floor()).ok()?;
        let start = self.start(length, grid, portal);
        (portal + 1 < grid && offset > &start && offset < &(&start + &self.width)).then_some(portal)
    }

    /// How the sorted crossings fill a grid, leaving out those that lie in no portal.
    fn usage(&self, length: i64, grid: u64, offsets: &[Number]) -> Usage {
        let found: Vec<u64> =
            offsets.iter().filter_map(|offset| self.holding(length, grid, offset)).collect();
        let portals = found.chunk_by(u64::eq).map(|run| (run[0], run.len())).collect();
        Usage { grid, portals }
    }

    /// A grid that the definition allows for these sorted, distinct crossings. Adds to `work`.
    pub(crate) fn admit(&self, length: i64, offsets: &[Number], work: &mut u64) -> Option<Usage> {
        let count = offsets.len();
        // The two end portals are the same in every grid.
        let ends = self.usage(length, 2, offsets);
        if ends.fullest() > self.crossings_each {
            return None;
        }
        let last = self.start(length, 2, 1);
        let inner = offsets.iter().filter(|&offset| offset >= &self.width && offset <= &last);
        let shares: Vec<f64> = inner.map(|offset| offset.to_f64() / length as f64).collect();
        let width = self.width.to_f64() / length as f64;
        let coarse = (2..=self.coarse_limit(count)).map(|grid| (grid, count));
        for (tried, (grid, most)) in (1..).zip([(self.fine, 2)].into_iter().chain(coarse)) {
            *work += u64::from(tried % TRIES_PER_TEST == 0);
            if !shares.iter().all(|&share| may_lie_in_portal(share, width, grid)) {
                continue;
            }
            *work += count as u64;
            let usage = self.usage(length, grid, offsets);
            let fits = usage.portals.len() <= most && usage.fullest() <= self.crossings_each;
            if fits && usage.crossings() == count {
                return Some(usage);
            }
        }
        None
    }

    fn coarse_limit(&self, crossings: usize) -> u64 {
        self.r * self.r / crossings.max(1) as u64
    }

    /// Says in counts why [`Self::admit`] finds no grid.
    pub(crate) fn objection(&self, length: i64, offsets: &[Number]) -> String {
        let (count, each) = (offsets.len(), self.crossings_each);
        let fine = self.usage(length, self.fine, offsets);
        let coarse = match self.coarse_limit(count) {
            limit @ 2.. => format!(
                "no grid of 2 to r²/m = {limit} portals holds them all, at most {each} in each"
            ),
            _ => "r²/m is less than 2, which allows no other grid".to_owned(),
        };
        format!(
            "has m = {count} crossings. In the grid of {} portals, {} lie in no portal, {} portals \
             are used (at most 2 may be) and the fullest has {} (at most {each} allowed); {coarse}",
            self.fine,
            count - fine.crossings(),
            fine.portals.len(),
            fine.fullest(),
        )
    }
}

/// False only if the point at this share of the boundary is in none of the grid's inner portals.
fn may_lie_in_portal(share: f64, width: f64, grid: u64) -> bool {
    let steps = (grid - 1) as f64;
    let position = share * steps + FILTER_SLACK;
    position - f64::from(position as u32) < width * steps + 2.0 * FILTER_SLACK
}

impl Usage {
    pub(crate) fn crossings(&self) -> usize {
        self.portals.iter().map(|&(_, count)| count).sum()
    }

    pub(crate) fn fullest(&self) -> usize {
        self.portals.iter().map(|&(_, count)| count).max().unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rim_of_the_last_portal_is_outside_where_floats_cannot_tell() {
        let (portals, length) = (Portals::new(2, 30, 1), 1 << 30);
        let is_admitted = |offset| portals.admit(length, &[offset], &mut 0).is_some();
        let rim = portals.start(length, 2, 1);
        assert!(is_admitted(&rim + &Number::decimal(1, -30)) && !is_admitted(rim));
    }
}
