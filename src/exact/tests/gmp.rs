//! Our numbers and plain rationals against GMP, which shares no code with either.

use super::{Number, Rng, number, orientation, plain_orientation, thin_triangle};
use crate::exact::RootSum;
use rug::Rational;

fn gmp(number: &Number) -> Rational {
    let (top, bottom) = number.parts();
    format!("{top}/{bottom}").parse().unwrap()
}

#[test]
fn arithmetic_agrees_with_gmp() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..50_000 {
        let (x, y) = (number(&mut rng), number(&mut rng));
        let (p, q) = (gmp(&x), gmp(&y));
        assert_eq!(gmp(&(&x + &y)), p.clone() + &q);
        assert_eq!(gmp(&(&x - &y)), p.clone() - &q);
        assert_eq!(gmp(&(&x * &y)), p.clone() * &q);
        assert!(y.is_zero() || gmp(&(&x / &y)) == p.clone() / &q);
        assert_eq!(x.cmp(&y), p.cmp(&q));
        assert_eq!(gmp(&x.floor().into()), p.floor());
    }
}

#[test]
fn orientation_agrees_with_gmp() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..20_000 {
        let points = thin_triangle(&mut rng);
        let [[ax, ay], [bx, by], [cx, cy]] = points.each_ref().map(|p| [gmp(&p.x), gmp(&p.y)]);
        let expected = ((bx - &ax) * (cy - &ay)).cmp(&((by - ay) * (cx - ax)));
        assert_eq!(plain_orientation(&points), expected);
        assert_eq!(orientation(&points[0], &points[1], &points[2]), expected);
    }
}

#[test]
fn gmp_finds_each_root_in_its_enclosure() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..20_000 {
        let (square, mut sum) = (number(&mut rng).abs(), RootSum::default());
        sum.add_root(&1.into(), &square);
        let [low, high] = sum.enclose(rng.u64(1..500)).map(|bound| gmp(&bound).square());
        assert!(low <= gmp(&square) && gmp(&square) <= high);
    }
}
