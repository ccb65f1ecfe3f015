//! The indexed tree and its distances, against plain algorithms.

use crate::check::Stop;
use crate::check::bound::grid::{Segment, separation};
use crate::check::bound::one_tree::held_karp;
use fastrand::Rng;

/// The bound of Held and Karp, by Prim's algorithm on the full matrix.
fn dense_bound(stops: &[Segment], penalties: &[i64]) -> i128 {
    let weight = |a: usize, b: usize| separation(stops[a], stops[b]) + penalties[a] + penalties[b];
    let mut open: Vec<_> = (1..stops.len()).map(|at| (weight(0, at), at)).collect();
    open.sort_unstable();
    let mut total = open[0].0 + open[1].0;
    open.iter_mut().for_each(|entry| entry.0 = i64::MAX);
    let mut last = open.pop().unwrap().1;
    while !open.is_empty() {
        open.iter_mut().for_each(|(least, at)| *least = weight(last, *at).min(*least));
        let (least, at) = open.swap_remove((0..open.len()).min_by_key(|&at| open[at]).unwrap());
        (total, last) = (total + least, at);
    }
    (total - penalties.iter().map(|penalty| 2 * penalty + 2).sum::<i64>()).into()
}

#[test]
fn the_indexed_tree_is_the_least_over_all_pairs() {
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let [extent, reach, spread] =
            [[5, 1000, 1 << 40], [0, 3, 500], [0, 4, 3000]].map(|all| all[rng.usize(..3)]);
        let mut stop = |_| {
            let start = [0; 2].map(|_| rng.i64(0..extent));
            [start, start.map(|at| at + rng.i64(-reach..=reach))]
        };
        let stops: Vec<_> = (0..3 + seed % 150).map(&mut stop).collect();
        let penalties: Vec<_> = stops.iter().map(|_| rng.i64(-spread..=spread)).collect();
        let bound = held_karp(&stops, &penalties).ok().unwrap().bound;
        assert_eq!(bound, dense_bound(&stops, &penalties), "seed {seed}");
    }
}

#[test]
fn the_separation_of_segments_is_their_distance_rounded_down() {
    const SAMPLES: i32 = 100;
    let rng = &mut Rng::with_seed(1);
    for _ in 0..500 {
        let pair: [Segment; 2] =
            [(); 2].map(|()| [(); 2].map(|()| [(); 2].map(|()| 100 * rng.i64(0..5))));
        let [one, other] = pair.map(|[a, b]| {
            let at = |step| {
                [0, 1].map(|k| {
                    a[k] as f64 + (b[k] - a[k]) as f64 * f64::from(step) / f64::from(SAMPLES)
                })
            };
            (0..=SAMPLES).map(at).collect::<Vec<_>>()
        });
        let distances =
            one.iter().flat_map(|p| other.iter().map(|q| (p[0] - q[0]).hypot(p[1] - q[1])));
        let (sampled, claimed) =
            (distances.fold(f64::MAX, f64::min), separation(pair[0], pair[1]) as f64);
        assert!(claimed <= sampled + 1e-9 && sampled < claimed + 8.0, "{pair:?}");
    }
}

#[test]
fn stops_that_defeat_the_index_are_refused() {
    let stops: Vec<_> =
        (0..6000).map(|at| at % 2 * 100).map(|x| [[x, 0], [x + 999, 999]]).collect();
    assert!(matches!(held_karp(&stops, &vec![0; stops.len()]), Err(Stop::Refused(_))));
}

#[test]
fn a_curve_through_two_stops_goes_there_and_back() {
    let stops = [[[0, 0]; 2], [[30, 40]; 2]];
    let bounds =
        [0, 1, 2].map(|count| held_karp(&stops[..count], &[7, -3][..count]).unwrap().bound);
    assert_eq!(bounds, [0, 0, 2 * (50 - 2)]);
}
