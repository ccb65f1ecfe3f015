//! The distance from a point to a segment, by its square. See `proofs/clearance.md`.

use super::{Number, Point};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

/// The square of the distance from a point to a closed segment, which may be one point.
///
/// It reduces no fraction, which would be far dearer than the products.
pub(crate) fn squared_distance(point: &Point, [a, b]: [&Point; 2]) -> Number {
    let fractions = [&point.x, &point.y, &a.x, &a.y, &b.x, &b.y].map(Number::parts);
    let mut unit = BigInt::from(1);
    for (_, bottom) in &fractions {
        if !(&unit % bottom).is_zero() {
            unit *= bottom;
        }
    }
    let [px, py, ax, ay, bx, by] = fractions.map(|(top, bottom)| top * (&unit / bottom));
    let dot = |[x, y]: &[BigInt; 2], [u, v]: &[BigInt; 2]| x * u + y * v;
    let (from_a, from_b) = ([&px - &ax, &py - &ay], [px - &bx, py - &by]);
    let along = [bx - ax, by - ay];
    if !dot(&from_a, &along).is_positive() {
        return Number::ratio(dot(&from_a, &from_a), unit.pow(2));
    }
    if !dot(&from_b, &along).is_negative() {
        return Number::ratio(dot(&from_b, &from_b), unit.pow(2));
    }
    let area = &along[0] * &from_a[1] - &along[1] * &from_a[0];
    Number::ratio(area.pow(2), dot(&along, &along) * unit.pow(2))
}
