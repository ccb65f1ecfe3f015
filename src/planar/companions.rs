//! How far a companion lies from its terminal: near enough to add no length to speak of, and far
//! enough to be another point as a double.

use super::doubles::least_gap;
use super::sites::Site;
use crate::author::power_of_ten_below;
use crate::check::patching::Rectangle;
use crate::exact::{Number, Point};
use crate::model::{Problem, TerminalGroup};

/// All companions together are at most this part of the optimum from their terminals.
const OPTIMUM_PER_OFFSET: i64 = 200_000_000;

/// Any other terminal is so many times further away.
const ROOM: i64 = 1000;

/// The offset for the companions of the `lone` points. The sites are in the order of their points.
pub(super) fn offset(
    problem: Problem,
    terminals: &[TerminalGroup],
    sites: &[Site],
    lone: &[&Point],
) -> Number {
    let mut spans: Vec<_> =
        terminals.iter().map(|group| Rectangle::span_of(group.points.iter())).collect();
    spans.sort_unstable();
    // A closed curve is at least twice as long as its colour is wide. One colour needs no fence.
    spans.truncate(spans.len() - usize::from(problem == Problem::Separation));
    let mut offset = match spans.pop().filter(|widest| !widest.is_zero()) {
        Some(widest) => &widest / &(OPTIMUM_PER_OFFSET * lone.len() as i64).into(),
        // Solutions can be as short as one likes.
        None => {
            let extent = Rectangle::span_of(sites.iter().map(|site| &site.point));
            let visible = least_gap(lone.iter().copied()).unwrap_or_default();
            let extent = if extent.is_zero() { 1.into() } else { extent };
            (&extent * &Number::decimal(1, -12)).max(&visible * &(10 * ROOM).into())
        }
    };
    for &point in lone {
        let reach = &offset * &ROOM.into();
        let (left, right) = (&point.x - &reach, &point.x + &reach);
        let strip = sites[sites.partition_point(|site| site.point.x < left)..].iter();
        let others = strip.take_while(|it| it.point.x < right).filter(|it| it.point != *point);
        let nearest = others.map(|other| point.span(&other.point)).fold(reach, Ord::min);
        offset = power_of_ten_below(&(&nearest / &ROOM.into()), 0);
    }
    offset
}
