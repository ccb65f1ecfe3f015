//! The order of the sweep, against a plain sort.

use crate::check::order::{positions, sorted};
use crate::exact::{Frame, Number, Point};
use fastrand::Rng;

#[test]
fn sites_are_sorted_exactly_however_they_cluster() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..100 {
        // The clusters are far narrower than a band, about as wide, or wider.
        let steps = [(); 2].map(|()| Number::dyadic(1, -rng.choice([60, 29, 28, 20]).unwrap()));
        let count = rng.usize(..400);
        let mut near_a_whole =
            |step| &Number::from(rng.i64(-3..4)) + &(step * &rng.i64(-2..3).into());
        let points: Vec<_> =
            (0..count).map(|_| Point::from(steps.each_ref().map(&mut near_a_whole))).collect();
        let frame = Frame::around(points.iter());
        let events = sorted(&points.iter().map(|point| frame.site(point)).collect::<Vec<_>>());
        let found: Vec<Vec<_>> =
            positions(&events).map(|run| run.iter().map(|it| it.id as usize).collect()).collect();
        let mut plain: Vec<_> = (0..count).collect();
        plain.sort_by_key(|&id| &points[id]);
        assert_eq!(found, plain.chunk_by(|&a, &b| points[a] == points[b]).collect::<Vec<_>>());
    }
}
