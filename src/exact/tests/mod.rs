//! The fast paths against plain rationals, on numbers at the edges of every representation.

#[cfg(feature = "rug")]
mod gmp;
mod lemmas;
mod roots;

use super::{Frame, Number, Point, contact, orientation};
use fastrand::Rng;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use std::cmp::Ordering;
use std::hash::{BuildHasher, RandomState};

fn integer(rng: &mut Rng) -> BigInt {
    let bits = rng.choice([0, 2, 20, 53, 63, 64, 100, 126, 127, 128, 200, 1100]).unwrap();
    let size = match rng.u8(..3) {
        0 => (BigInt::from(1) << bits) + rng.i8(-1..=1),
        1 => BigInt::from(10).pow(bits * 3 / 10),
        _ => (0..18).fold(BigInt::ZERO, |value, _| (value << 64) + rng.u64(..)) >> (1152 - bits),
    };
    if rng.bool() { size } else { -size }
}

/// Not in lowest terms, like the numbers of a file.
fn number(rng: &mut Rng) -> Number {
    let bottom = Some(integer(rng)).filter(|bottom| !bottom.is_zero() && rng.u8(..4) > 0);
    Number::ratio(integer(rng), bottom.unwrap_or(1.into()))
}

/// Left unreduced, because the library's reduction is slow and no comparison needs it.
fn plain(number: &Number) -> BigRational {
    let (top, bottom) = number.parts();
    assert!(bottom.is_positive());
    BigRational::new_raw(top, bottom)
}

/// Three points on a line, or off it by about as much as the filter can resolve, or by far less.
fn thin_triangle(rng: &mut Rng) -> [Point; 3] {
    let (wild, exponent) = (rng.u8(..8) == 0, rng.choice([0, 0, -20, 40, -1100, 950]).unwrap());
    let mut coordinate = || match wild {
        true => number(rng),
        false => &Number::ratio(rng.i32(..), rng.i32(1..50)) * &Number::dyadic(1, exponent),
    };
    let [a, b] = [(); 2].map(|()| Point::new(coordinate(), coordinate()));
    let c = a.towards(&b, &Number::ratio(rng.i8(..), 63));
    let nudge = Number::dyadic(rng.i8(-1..=1), exponent + 30 - rng.i64(35..70));
    [a, b, Point::new(&c.x + &nudge, c.y)]
}

fn plain_orientation(points: &[Point; 3]) -> Ordering {
    let [[ax, ay], [bx, by], [cx, cy]] = points.each_ref().map(|p| [plain(&p.x), plain(&p.y)]);
    ((bx - &ax) * (cy - &ay)).cmp(&((by - ay) * (cx - ax)))
}

#[test]
fn arithmetic_agrees_with_plain_rationals() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..4000 {
        let (x, y) = (number(&mut rng), number(&mut rng));
        let (p, q) = (plain(&x), plain(&y));
        assert_eq!(plain(&(&x + &y)), &p + &q);
        assert_eq!(plain(&(&x - &y)), &p - &q);
        assert_eq!(plain(&(&x * &y)), &p * &q);
        assert!(q.is_zero() || plain(&(&x / &y)) == &p / &q);
        assert_eq!((x.cmp(&y), x == y, x < y), (p.cmp(&q), p == q, p < q));
        assert_eq!((plain(&-&x), plain(&x.abs())), (-&p, p.abs()));
        assert_eq!((x.floor(), Some(x.to_f64())), (p.floor().to_integer(), p.to_f64()));
        let (top, bottom) = x.parts();
        assert_eq!(Number::ratio(-top, -bottom), x);
        assert_eq!((x.is_integer(), x.is_zero()), (p.reduced().is_integer(), p.is_zero()));
        assert_eq!(x.to_rational().into_raw(), p.reduced().into_raw());
    }
}

#[test]
fn equal_values_compare_and_hash_alike() {
    let (mut rng, hasher) = (Rng::with_seed(2), RandomState::new());
    for _ in 0..3000 {
        let (x, factor) = (number(&mut rng), integer(&mut rng).abs() + 1);
        let (top, bottom) = x.parts();
        let raised = |step: i8| Number::ratio(&top * &factor + step, &bottom * &factor);
        assert!(raised(-1) < x && raised(0) == x && x < raised(1), "{x}");
        assert_eq!(hasher.hash_one(raised(0)), hasher.hash_one(&x));
    }
}

#[test]
fn text_means_exactly_its_digits() {
    let mut rng = Rng::with_seed(3);
    let digits = |rng: &mut Rng| -> String {
        let (length, nines) = (rng.usize(1..45), rng.bool());
        (0..length).map(|_| if nines { '9' } else { rng.digit(10) }).collect()
    };
    for _ in 0..5000 {
        let (whole, places, exponent) = (digits(&mut rng), digits(&mut rng), rng.i32(-45..45));
        let read = |text: String| plain(&text.parse().unwrap());
        let value = |text: &str| BigRational::from(text.parse::<BigInt>().unwrap());
        let decimal = value(&whole) + value(&places) / value("10").pow(places.len() as i32);
        assert_eq!(read(format!("+{whole}")), value(&whole));
        assert_eq!(read(format!("-{whole}.{places}")), -&decimal);
        assert_eq!(
            read(format!("{whole}.{places}E{exponent}")),
            decimal * value("10").pow(exponent)
        );
        assert_eq!(
            read(format!("{whole}/1{places}")),
            value(&whole) / value(&format!("1{places}"))
        );
        let x = number(&mut rng);
        assert_eq!(x.to_string().parse::<Number>().unwrap(), x);
    }
}

#[test]
fn fine_binary_fractions_are_written_as_fractions() {
    let written = [-20, -21, -22].map(|exponent| Number::dyadic(1, exponent).to_string());
    assert_eq!(written, ["0.00000095367431640625", "1/2097152", "1/4194304"]);
}

#[test]
fn what_is_no_number_is_refused() {
    let texts = "|-|.|e5|.e5|1e|1e+|--1|1.2.3|1/|/2|1/0|1/-2|1.5/2|1/2.5|1/2e3|1/2/3| 1|1 |1,5|0x10|\
                 1_000|NaN|inf|½|1e5001|1e-5001|1e18446744073709551617";
    for text in texts.split('|') {
        assert!(text.parse::<Number>().is_err(), "{text:?}");
    }
}

#[test]
fn filtered_predicates_agree_with_plain_rationals() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..6000 {
        let points = thin_triangle(&mut rng);
        let frame = Frame::around(points.iter());
        let [a, b, c] = points.each_ref().map(|point| frame.site(point));
        let expected = plain_orientation(&points);
        assert_eq!(orientation(a.point, b.point, c.point), expected, "{points:?}");
        let sides = [(a, b), (b, a)].map(|(from, to)| c.side_counting(&from, &to, &mut 0));
        assert_eq!(sides, [expected, expected.reverse()], "{points:?}");
        let key = |point: &Point| [plain(&point.x), plain(&point.y)];
        for other in [a, b] {
            let expected = key(c.point).cmp(&key(other.point));
            assert_eq!(c.order(&other), expected, "{points:?}");
            assert!(c.band(0) <= other.band(0) + 1 || expected.is_gt(), "{points:?}");
        }
    }
}

#[test]
fn snapping_moves_a_coordinate_by_at_most_two_steps() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..3000 {
        let point = Point::new(number(&mut rng), number(&mut rng));
        let frame = Frame::around([&point].into_iter());
        for (steps, exact) in frame.snap(&point).into_iter().zip([&point.x, &point.y]) {
            let at = |steps| Number::dyadic(steps, frame.grid_exponent());
            assert!(steps.abs() <= 1 << 51, "{point}");
            assert!(at(steps - 2) <= *exact && *exact <= at(steps + 2), "{point}");
        }
    }
}

/// Segments on this grid meet, if at all, at a multiple of 1/840 along the first.
#[test]
fn contact_finds_a_common_point_of_any_two_segments_that_have_one() {
    let grid = || (0..9i64).map(|index| [index % 3, index / 3]);
    let segments = || grid().flat_map(|a| grid().map(move |b| [a, b]));
    let points = |[[ax, ay], [bx, by]]: [[i64; 2]; 2]| -> std::collections::BTreeSet<_> {
        (0..=840).map(|t| [840 * ax + t * (bx - ax), 840 * ay + t * (by - ay)]).collect()
    };
    let all: Vec<_> = segments().map(|s| (s.map(|[x, y]| Point::new(x, y)), points(s))).collect();
    for ((first, on_first), (second, on_second)) in
        all.iter().flat_map(|a| all.iter().map(move |b| (a, b)))
    {
        let Some(Point { x, y }) = contact(first.each_ref(), second.each_ref()) else {
            assert!(on_first.is_disjoint(on_second), "{first:?} {second:?}");
            continue;
        };
        let found = [x, y].map(|x| i64::try_from((&x * &840.into()).floor()).unwrap());
        assert!(on_first.contains(&found) && on_second.contains(&found), "{first:?} {second:?}");
    }
}
