//! The length that a patch adds, as a multiple of its segment's length.

use crate::check::{Checked, Length, Violation};
use crate::exact::{Number, RootSum, Rounded, edges};
use crate::model::patching::Patching;

/// The added length is reported to this many decimal places of the segment's length.
const REPORTED_PLACES: i32 = 6;

/// The length after less the length before.
pub(super) struct Growth<'a> {
    body: &'a Patching,
    /// Bounds on the growth, and on the segment's length.
    bounds: [Number; 2],
    unit: [Number; 2],
}

impl<'a> Growth<'a> {
    pub(super) fn new(body: &'a Patching, [old, new]: &[Length; 2]) -> Self {
        let mut unit = RootSum::default();
        unit.add_segment(&1.into(), &body.segment[0], &body.segment[1]);
        let bounds = [&new.low - &old.high, &new.high - &old.low];
        let mut growth = Self { body, bounds, unit: unit.enclose(64) };
        let width = &growth.bounds[1] - &growth.bounds[0];
        if width > &growth.unit[0] * &Number::decimal(1, -REPORTED_PLACES - 1) {
            growth.bounds = growth.exact().enclose(256);
        }
        growth
    }

    fn exact(&self) -> RootSum {
        let mut sum = RootSum::default();
        for (curves, sign) in [(&self.body.before, -1), (&self.body.curves, 1)] {
            for [a, b] in curves.iter().flat_map(|curve| edges(&curve.points)) {
                sum.add_segment(&sign.into(), a, b);
            }
        }
        sum
    }

    /// The statement that the claim holds; else the violation `added-length`.
    pub(super) fn at_most(&self, claim: &Number) -> Checked<String> {
        let statement = format!("the patch adds at most {claim}·|S| to the length");
        if self.unit.iter().all(|unit| self.bounds[1] <= claim * unit) {
            return Ok(statement);
        }
        let mut excess = self.exact();
        excess.add_segment(&-claim, &self.body.segment[0], &self.body.segment[1]);
        if excess.sign()?.is_le() {
            return Ok(statement);
        }
        let message = match self.rounded() {
            added if added.value() > *claim => {
                format!("the patch adds about {added}·|S|, more than {claim}·|S|")
            }
            _ => format!("the patch adds a little more than {claim}·|S|"),
        };
        Err(Violation::new("added-length", message).into())
    }

    /// As a multiple of the segment's length, for reading.
    pub(super) fn rounded(&self) -> Rounded {
        // A bound of either sign is furthest out over one of the two bounds on the unit.
        let [low, high] =
            self.bounds.each_ref().map(|it| self.unit.each_ref().map(|unit| it / unit));
        let ([a, b], [c, d]) = (low, high);
        Rounded::between(&[a.min(b), c.max(d)], Some(-REPORTED_PLACES))
    }
}
