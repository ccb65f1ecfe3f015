//! Which portals a boundary has, and how often curves may use them: evenly spaced ones, or the
//! paper's sparsity-sensitive rule.

use num_integer::Integer;

/// The place of a portal, as a share of its boundary in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct PortalPosition {
    pub top: u32,
    pub bottom: u32,
}

impl PortalPosition {
    pub(crate) fn new(top: u32, bottom: u32) -> Self {
        let divisor = top.gcd(&bottom);
        Self { top: top / divisor, bottom: bottom / divisor }
    }

    pub(crate) fn to_f64(self) -> f64 {
        f64::from(self.top) / f64::from(self.bottom)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    /// So many evenly spaced portals inside each boundary, however often it is crossed.
    Even { portals: u32 },
    /// The paper's: m crossings share a grid of at most r²/m portals, or two portals of the grid
    /// of `fine`.
    Sparse { r: u32, fine: u32 },
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct CrossingLimits {
    pub rule: Rule,
    /// The most crossings in one portal.
    pub per_portal: usize,
    /// The most crossings of one curve round a cell, or round two that have been joined.
    pub per_curve: usize,
}

/// What the rule needs to know of some crossings of one boundary.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Load {
    pub crossings: usize,
    portals: usize,
    /// The steps of the coarsest grid that has all their portals.
    steps: u64,
}

impl Load {
    pub(super) const NONE: Self = Self { crossings: 0, portals: 0, steps: 1 };
}

impl CrossingLimits {
    /// The load with the crossings of a further portal, if that is allowed. Whatever is allowed
    /// stays so with fewer crossings, so a part of a boundary can be judged alone.
    pub(super) fn add(&self, load: Load, portal: PortalPosition, crossings: usize) -> Option<Load> {
        let mut load =
            Load { crossings: load.crossings + crossings, portals: load.portals + 1, ..load };
        let allowed = match self.rule {
            Rule::Even { .. } => true,
            Rule::Sparse { r, fine } => {
                load.steps = load.steps.lcm(&portal.bottom.into());
                (load.steps + 1).saturating_mul(load.crossings as u64) <= u64::from(r * r)
                    || (load.portals <= 2 && u64::from(fine - 1).is_multiple_of(load.steps))
            }
        };
        (allowed && crossings <= self.per_portal).then_some(load)
    }
}

impl Rule {
    /// Every portal that a boundary may use, in order.
    pub(crate) fn portals(self) -> Vec<PortalPosition> {
        let grid = |steps: u32| (0..=steps).map(move |step| PortalPosition::new(step, steps));
        let mut shares: Vec<PortalPosition> = match self {
            Self::Even { portals } => grid(portals + 1).filter(|share| share.bottom > 1).collect(),
            Self::Sparse { r, fine } => (1..r * r).chain([fine - 1]).flat_map(grid).collect(),
        };
        shares.sort_by(|a, b| a.to_f64().total_cmp(&b.to_f64()));
        shares.dedup();
        shares
    }
}
