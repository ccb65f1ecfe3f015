//! The length, bound and gap of a verdict, with no more digits than their enclosures give.

use super::Proved;
use crate::exact::{Number, Rounded};

/// A length between two exact bounds, and its figure.
#[derive(Clone, Debug)]
pub(crate) struct Measure {
    pub bounds: [Number; 2],
    pub figure: Rounded,
}

impl Measure {
    pub(super) fn between(bounds: [Number; 2], finest_place: Option<i32>) -> Self {
        Self { figure: Rounded::between(&bounds, finest_place), bounds }
    }

    pub(super) fn exactly(length: &Number) -> Self {
        Self::between([length.clone(), length.clone()], None)
    }

    /// Bounds on this length over another, whose bounds are positive.
    pub(crate) fn over(&self, [low, high]: &[Number; 2]) -> [Number; 2] {
        [&self.bounds[0] / high, &self.bounds[1] / low]
    }
}

/// Says that a value exceeds a limit. A figure that seems not to is left out.
pub(super) fn excess(what: &str, figure: &Rounded, limit: &Number) -> String {
    if figure.value() > *limit {
        format!("{what}, about {figure}, is more than {limit}")
    } else {
        format!("{what} is a little more than {limit}")
    }
}

impl Proved {
    /// Rounded down, so it is still a bound, and it is never above the figure of the length.
    pub(super) fn bound_figure(&self) -> Option<Rounded> {
        let bound = Rounded::down(self.exact_bound.as_ref()?);
        let length = &self.length.as_ref()?.figure;
        Some(if length.value() < bound.value() { length.clone() } else { bound })
    }

    /// Bounds on `length / lower_bound - 1`, if the lower bound is positive.
    pub(super) fn gap_bounds(&self) -> Option<[Number; 2]> {
        let bound = self.exact_bound.as_ref().filter(|bound| bound.sign().is_gt())?;
        let ratio = self.length.as_ref()?.over(&[bound.clone(), bound.clone()]);
        Some(ratio.map(|ratio| (&ratio - &1.into()).max(0.into())))
    }
}
