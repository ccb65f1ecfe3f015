//! Sums of square roots: enclosing them, and deciding their sign. See `proofs/length.md`.

use super::{Number, Point};
use crate::{Error, Result};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use std::cmp::Ordering;
use std::collections::BTreeMap;

/// The finest precision tried, in bits.
const MAX_BITS: u64 = 1 << 16;
/// Beyond 256 bits, the number of terms times the square of the precision stays below this.
const MAX_REFINEMENT: u64 = 1 << 40;
/// The most unrelated roots that the test for a tie compares one root with.
const MAX_LOOKALIKES: usize = 8;

/// A sum of rational multiples of square roots of rationals.
#[derive(Clone, Debug, Default)]
pub(crate) struct RootSum(Vec<Root>);

/// `sqrt(radicand) / divisor`, with a positive radicand and a divisor of either sign.
#[derive(Clone, Debug)]
struct Root {
    radicand: BigInt,
    divisor: BigInt,
}

impl RootSum {
    /// Adds a rational.
    pub(crate) fn add(&mut self, value: &Number) {
        self.push(value, 1.into(), 1.into());
    }

    /// Adds `weight · sqrt(square)`; `square` must not be negative.
    pub(crate) fn add_root(&mut self, weight: &Number, square: &Number) {
        let (top, bottom) = square.parts();
        self.push(weight, top * &bottom, bottom);
    }

    /// Adds `weight` times the distance from `a` to `b`.
    pub(crate) fn add_segment(&mut self, weight: &Number, a: &Point, b: &Point) {
        let (ax, bx, x_unit) = over_one_denominator(a.x.parts(), b.x.parts());
        let (ay, by, y_unit) = over_one_denominator(a.y.parts(), b.y.parts());
        let (dx, dy, unit) = over_one_denominator((bx - ax, x_unit), (by - ay, y_unit));
        self.push(weight, dx.pow(2) + dy.pow(2), unit);
    }

    fn push(&mut self, weight: &Number, radicand: BigInt, divisor: BigInt) {
        let (top, bottom) = weight.parts();
        let (radicand, divisor) = (radicand * top.pow(2), divisor * bottom * top.signum());
        if !radicand.is_zero() {
            self.0.push(Root { radicand, divisor });
        }
    }

    /// A lower and an upper bound, apart by at most 2^-bits of the largest term.
    pub(crate) fn enclose(&self, bits: u64) -> [Number; 2] {
        let size = |root: &Root| root.radicand.bits() as i64 / 2 - root.divisor.bits() as i64;
        let largest = self.0.iter().map(size).max().unwrap_or(0);
        let places = bits as i64 + i64::from((self.0.len() + 1).ilog2()) + 2 - largest;
        let round_down = |root: &Root| {
            let square = Number::ratio(root.radicand.clone(), root.divisor.pow(2));
            let size = square.floor_scaled(2 * places).sqrt();
            if root.divisor.is_negative() { -size - 1 } else { size }
        };
        let low: BigInt = self.0.iter().map(round_down).sum();
        [low.clone(), low + self.0.len()].map(|steps| Number::dyadic(steps, -places))
    }

    /// How the sum compares with zero. Past the limit on precision it is an error.
    pub(crate) fn sign(&self) -> Result<Ordering> {
        let mut bits = 64;
        loop {
            let [low, high] = self.enclose(bits);
            if low.sign() == high.sign() {
                return Ok(low.sign());
            }
            if bits == 64 && self.cancels() {
                return Ok(Ordering::Equal);
            }
            let work = (self.0.len() as u64).saturating_mul(4 * bits * bits);
            if bits >= MAX_BITS || (bits >= 256 && work > MAX_REFINEMENT) {
                return Err(Error::limit(format!(
                    "a sum of square roots is too close to its claim to be decided within the \
                     limit of {bits} bits; leave the claim more room"
                )));
            }
            bits *= 2;
        }
    }

    /// How the sum compares with a rational.
    pub(crate) fn compare(mut self, claim: &Number) -> Result<Ordering> {
        self.add(&-claim);
        self.sign()
    }

    /// Whether the terms fall into classes of rational multiples that each add up to zero.
    fn cancels(&self) -> bool {
        // The smallest member stands for a class, so a long number is never used many times.
        let mut roots: Vec<_> = self.0.iter().collect();
        roots.sort_unstable_by_key(|root| &root.radicand);
        let mut classes: BTreeMap<u64, Vec<Class>> = BTreeMap::new();
        for equals in roots.chunk_by(|a, b| a.radicand == b.radicand) {
            let radicand = &equals[0].radicand;
            let lookalikes = classes.entry(square_class_hash(radicand)).or_default();
            if !lookalikes.iter_mut().any(|class| class.absorb(equals)) {
                let mut class = Class { radicand, fractions: BTreeMap::new() };
                if lookalikes.len() == MAX_LOOKALIKES || !class.absorb(equals) {
                    return false;
                }
                lookalikes.push(class);
            }
        }
        classes.values().flatten().all(|class| {
            let fractions = class.fractions.iter().filter(|(_, top)| !top.is_zero());
            add_fractions(&fractions.collect::<Vec<_>>()).0.is_zero()
        })
    }
}

/// Terms that add up to a sum of fractions, divided by `sqrt(radicand)`.
struct Class<'a> {
    radicand: &'a BigInt,
    /// The numerator for each denominator.
    fractions: BTreeMap<BigInt, BigInt>,
}

impl Class<'_> {
    /// Takes in terms of one radicand, if they are rational multiples of the others.
    fn absorb(&mut self, roots: &[&Root]) -> bool {
        let product = &roots[0].radicand * self.radicand;
        let top = product.sqrt();
        let belongs = top.pow(2) == product;
        for Root { divisor, .. } in roots.iter().filter(|_| belongs) {
            *self.fractions.entry(divisor.abs()).or_default() += &top * divisor.signum();
        }
        belongs
    }
}

/// Adds (denominator, numerator) pairs by halves, which is fast without any reducing.
fn add_fractions(fractions: &[(&BigInt, &BigInt)]) -> (BigInt, BigInt) {
    match *fractions {
        [] => (0.into(), 1.into()),
        [(bottom, top)] => (top.clone(), bottom.clone()),
        _ => {
            let (left, right) = fractions.split_at(fractions.len() / 2);
            let (a, b, bottom) = over_one_denominator(add_fractions(left), add_fractions(right));
            (a + b, bottom)
        }
    }
}

/// The two numerators and their common denominator.
fn over_one_denominator(
    (a, b): (BigInt, BigInt),
    (c, d): (BigInt, BigInt),
) -> (BigInt, BigInt, BigInt) {
    if b == d { (a, c, b) } else { (a * &d, c * &b, b * d) }
}

/// Equal for positive integers whose product is a square, and seldom for others: for each of some
/// primes, the parity of its power and whether the rest is a square modulo it.
fn square_class_hash(value: &BigInt) -> u64 {
    const PRIMES: [u32; 24] = [
        3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97,
    ];
    PRIMES.into_iter().fold(0, |hash, prime| {
        let (rest, odd_power) = without_factor(value, &prime.into());
        let rest = (rest % prime).iter_u32_digits().next().unwrap_or(0);
        let square = (1..=prime / 2).any(|root| root * root % prime == rest);
        4 * hash + 2 * u64::from(odd_power) + u64::from(square)
    })
}

/// A positive number divided by all powers of a factor, and whether they were odd in number.
fn without_factor(value: &BigInt, factor: &BigInt) -> (BigInt, bool) {
    if !(value % factor).is_zero() {
        return (value.clone(), false);
    }
    let (rest, _) = without_factor(value, &factor.pow(2));
    if (&rest % factor).is_zero() { (rest / factor, true) } else { (rest, false) }
}
