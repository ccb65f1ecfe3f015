//! The weighted length of curves, and claims about it. See `proofs/length.md`.

use super::figures::{Measure, excess};
use super::{Checked, Violation};
use crate::exact::{Frame, Number, Point, RootSum, Rounded};
use crate::model::{Curve, Problem, TerminalGroup};
use num_bigint::BigInt;
use std::collections::HashMap;

/// A snapped segment's length, rounded down, is wrong by less than this many grid steps.
const SNAP_ERROR: u64 = 7;
/// The enclosure of a length is narrower than 2^-33 of it, which is about ten digits.
const ENCLOSURE_BITS: i64 = 33;
/// Up to so many vertices it is quick to find twelve digits in any case.
const FEW_VERTICES: usize = 10_000;

/// The weighted length of some curves, between two close bounds.
pub(crate) struct Length<'a> {
    closed: bool,
    curves: Vec<(&'a [Point], Number)>,
    pub low: Number,
    pub high: Number,
}

impl<'a> Length<'a> {
    /// The weights must not be negative, as in any feasible solution.
    pub(crate) fn of(problem: Problem, terminals: &[TerminalGroup], curves: &'a [Curve]) -> Self {
        Self::on_grid(problem, terminals, curves).narrowed()
    }

    /// Quick bounds, which are far apart for curves that are tiny beside their coordinates.
    pub(super) fn on_grid(
        problem: Problem,
        terminals: &[TerminalGroup],
        curves: &'a [Curve],
    ) -> Self {
        let weights: HashMap<_, _> = terminals
            .iter()
            .filter_map(|group| Some((&group.color, group.weight.as_ref()?)))
            .collect();
        let weighted = |curve: &'a Curve| {
            // The floor of a whole weight is the weight, in lowest terms.
            let weight = curve.color.as_ref().and_then(|color| weights.get(color));
            (&curve.points[..], weight.map_or(1.into(), |weight| weight.floor().into()))
        };
        let (closed, curves) = (problem != Problem::Paths, curves.iter().map(weighted).collect());
        let mut length = Self { closed, curves, low: 0.into(), high: 0.into() };
        [length.low, length.high] = length.snapped_bounds();
        length
    }

    pub(super) fn narrowed(mut self) -> Self {
        if &(&self.high - &self.low) * &Number::dyadic(1, ENCLOSURE_BITS) > self.low {
            [self.low, self.high] = self.exact().enclose(64);
        }
        self
    }

    /// Bounds from the lengths of the curves snapped to a fine grid, in integers.
    fn snapped_bounds(&self) -> [Number; 2] {
        let frame = Frame::around(self.curves.iter().flat_map(|(points, _)| *points));
        let (mut steps, mut error) = (BigInt::ZERO, BigInt::ZERO);
        for (points, weight) in &self.curves {
            let mut snapped = self.walk(points).map(|point| frame.snap(point));
            let mut last = snapped.next().unwrap_or_default();
            let lengths = snapped.map(|[x, y]| {
                let [dx, dy] = [x.abs_diff(last[0]), y.abs_diff(last[1])].map(u128::from);
                last = [x, y];
                (dx * dx + dy * dy).isqrt()
            });
            let weight = weight.floor();
            steps += &weight * lengths.sum::<u128>();
            error += weight * (SNAP_ERROR * points.len() as u64);
        }
        [&steps - &error, steps + error].map(|steps| Number::dyadic(steps, frame.grid_exponent()))
    }

    /// The vertices in order, with the first again at the end of a closed curve.
    fn walk(&self, points: &'a [Point]) -> impl Iterator<Item = &'a Point> + use<'a> {
        points.iter().chain(points.first().filter(|_| self.closed))
    }

    /// The length as a sum of square roots.
    pub(crate) fn exact(&self) -> RootSum {
        let mut sum = RootSum::default();
        for (points, weight) in &self.curves {
            for (a, b) in self.walk(points).zip(self.walk(points).skip(1)) {
                sum.add_segment(weight, a, b);
            }
        }
        sum
    }

    /// The length is at most the claim; else the violation `length`.
    pub(crate) fn at_most(&self, claim: &Number) -> Checked {
        if self.high <= *claim || (self.low <= *claim && self.exact().compare(claim)?.is_le()) {
            return Ok(());
        }
        Err(Violation::new("length", excess("the length", &self.measure().figure, claim)).into())
    }

    /// Whether the length is less than a number, exactly.
    pub(super) fn is_below(&self, number: &Number) -> Checked<bool> {
        Ok(self.high < *number || (self.low < *number && self.exact().compare(number)?.is_lt()))
    }

    /// The bounds, and about twelve digits for reading; fewer if the bounds give no more.
    pub(crate) fn measure(&self) -> Measure {
        let mut bounds = [self.low.clone(), self.high.clone()];
        let place = twelfth_place(&(&(&self.low + &self.high) / &2.into()));
        let is_short =
            self.curves.iter().map(|(points, _)| points.len()).sum::<usize>() <= FEW_VERTICES;
        if is_short && Rounded::at(&self.low, place) != Rounded::at(&self.high, place) {
            bounds = self.exact().enclose(64);
        }
        Measure::between(bounds, Some(place))
    }

    /// The figure of [`measure`](Self::measure).
    #[cfg(feature = "full")]
    pub(crate) fn rounded(&self) -> Number {
        self.measure().figure.value()
    }
}

/// The value of about the twelfth significant digit of a number.
#[cfg(feature = "full")]
pub(crate) fn twelfth_digit(number: &Number) -> Number {
    Number::decimal(1, twelfth_place(number))
}

fn twelfth_place(number: &Number) -> i32 {
    let (top, bottom) = number.to_rational().into_raw();
    let digits = (top.bits() as f64 - bottom.bits() as f64) * std::f64::consts::LOG10_2;
    digits.floor() as i32 - 11
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bounds_hold_the_exact_length() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..400 {
            let (shift, color) = (Number::dyadic(1, rng.i64(0..70)), "a".to_owned());
            let mut number = || &shift + &Number::ratio(rng.i16(..), rng.u8(1..));
            let points: Vec<_> = (0..4).map(|_| Point::new(number(), number())).collect();
            let curves = [Curve { color: Some(color.clone()), points: points.clone() }];
            let pairs = [TerminalGroup { color, weight: Some(rng.i64(1..999).into()), points }];
            let rough = Length::on_grid(Problem::Paths, &pairs, &curves);
            let [low, high] = rough.exact().enclose(100);
            assert!(rough.low <= low && high <= rough.high);
            // Random errors stay far below the worst case, which the bounds must still allow for.
            let step = Number::dyadic(1, Frame::around(curves[0].points.iter()).grid_exponent());
            let worst = &(&step * &rough.curves[0].1) * &Number::from(2 * 7 * 3);
            assert!(&rough.high - &rough.low >= worst);
            let close = Length::of(Problem::Paths, &pairs, &curves);
            assert!(close.low <= high && low <= close.high);
            assert!(&close.high - &close.low < &high * &Number::decimal(1, -9));
            assert!(rough.at_most(&high).is_ok() && rough.at_most(&low).is_err());
        }
    }
}
