//! Sums of square roots: ties, near ties, and enclosures.

use super::{Number, Point, Rng, number};
use crate::ErrorKind;
use crate::exact::RootSum;
use std::cmp::Ordering;

fn sum(terms: &[(i64, i64)]) -> RootSum {
    let mut sum = RootSum::default();
    terms.iter().for_each(|&(weight, square)| sum.add_root(&weight.into(), &square.into()));
    sum
}

#[test]
fn an_enclosure_holds_its_root_and_is_narrow() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..500 {
        let [a, b] = [(); 2].map(|()| Point::new(number(&mut rng), number(&mut rng)));
        let (weight, dx, dy) = (number(&mut rng), &a.x - &b.x, &a.y - &b.y);
        let square = &(&(&dx * &dx) + &(&dy * &dy)) * &(&weight * &weight);
        let mut sum = RootSum::default();
        sum.add_segment(&weight, &a, &b);
        let [low, high] = sum.enclose(40);
        let [low, high] = if weight.sign().is_lt() { [-&high, -&low] } else { [low, high] };
        assert!(&low * &low <= square && square <= &high * &high && low.sign().is_ge());
        assert!(&(&high - &low) * &Number::dyadic(1, 40) <= high);
    }
}

#[test]
fn a_tie_is_equal_and_anything_beside_it_is_not() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..100 {
        let (mut sum, mut value) = (RootSum::default(), Number::default());
        for _ in 0..rng.usize(1..8) {
            let [weight, factor] = [(); 2].map(|()| Number::ratio(rng.i8(..), rng.u8(1..)));
            let square = Number::ratio(rng.u8(..), rng.u8(1..));
            sum.add_root(&weight, &(&square * &(&factor * &factor)));
            sum.add_root(&-&(&weight * &factor.abs()), &square);
            sum.add_root(&weight, &(&factor * &factor));
            value = &value + &(&weight * &factor.abs());
        }
        for step in [-1, 0, 1] {
            let claim = &value + &Number::decimal(step, -rng.i32(1..200));
            assert_eq!(sum.clone().compare(&claim).unwrap(), 0.cmp(&step));
        }
    }
}

#[test]
fn unrelated_roots_that_nearly_cancel_are_told_apart() {
    // Third differences of the root are positive, and here about 1e-45.
    let n = 10i64.pow(18);
    assert!(sum(&[(1, n + 3), (-3, n + 2), (3, n + 1), (-1, n)]).sign().unwrap().is_gt());
    assert!(sum(&[(-1, n + 3), (3, n + 2), (-3, n + 1), (1, n)]).sign().unwrap().is_lt());
    assert_eq!(sum(&[(1, 2), (1, 8), (-1, 18)]).sign().unwrap(), Ordering::Equal);
    assert_eq!(sum(&[]).sign().unwrap(), Ordering::Equal);
}

#[test]
fn a_sum_too_close_to_call_is_past_a_limit() {
    let [_, claim] = sum(&[(1, 2)]).enclose(70_000);
    assert_eq!(sum(&[(1, 2)]).compare(&claim).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn many_roots_are_not_refined_as_far() {
    let [_, root] = sum(&[(1, 2)]).enclose(6000);
    let error = sum(&vec![(1, 2); 17_000]).compare(&(&root * &17_000.into())).unwrap_err();
    assert!(error.to_string().contains("limit of 4096 bits"), "{error}");
}
