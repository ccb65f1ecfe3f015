//! The splits of many fences against a list of all sets that a fence can hold.

use crate::check::Stop;
use crate::check::bound::many::{Fence, MAX_WORK, by_outer_color};
use crate::check::bound::setting::{Region, Setting};
use crate::exact::Point;
use crate::model::{Problem, TerminalGroup};
use fastrand::Rng;

const COLORS: usize = 5;

fn groups(colors: usize, rng: &mut Rng) -> Vec<TerminalGroup> {
    let group = |color: usize| {
        let points =
            (0..2).map(|at| Point::new(rng.i64(0..99), 100 * at + rng.i64(0..99))).collect();
        TerminalGroup { color: color.to_string(), weight: None, points }
    };
    (0..colors).map(group).collect()
}

fn members(set: usize) -> Vec<Region> {
    (0..COLORS).filter(|color| set >> color & 1 == 1).collect()
}

/// Splits on the open colours in random order, and stops early with this probability.
fn splits(mut open: Vec<Region>, stop: f64, rng: &mut Rng) -> Vec<Option<Region>> {
    rng.shuffle(&mut open);
    match open.pop().filter(|_| rng.f64() >= stop) {
        Some(color) => {
            [vec![Some(color)], splits(open.clone(), stop, rng), splits(open, stop, rng)].concat()
        }
        None => vec![None],
    }
}

#[test]
fn splits_never_pass_the_shortest_fences_and_full_ones_meet_them() {
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let (groups, stop) = (groups(COLORS, rng), if seed % 2 == 0 { 0.0 } else { 0.3 });
        let setting = Setting::new(Problem::Separation, &groups, 0).ok().unwrap();
        // The true length of the shortest fence round each set of colours.
        let truth: Vec<i128> = (0..1 << COLORS)
            .map(|set| setting.perimeter(members(set)) + rng.i128(0..200))
            .collect();
        let shortest = |inside: usize, outside: usize| {
            let sets = (0..truth.len()).filter(|set| set & inside == inside && set & outside == 0);
            sets.map(|set| truth[set]).min().unwrap()
        };
        let sides = (1..truth.len()).flat_map(|a| (1..truth.len()).map(move |b| (a, b)));
        let sides = sides.filter(|(a, b)| a & b == 0 && rng.f64() >= 2.0 * stop);
        let fence =
            |(a, b)| Fence { inside: members(a), outside: members(b), bound: shortest(a, b) };
        let known: Vec<_> = sides.map(fence).collect();
        let others = |color: Region| members(!(1 << color));
        let splits: Vec<_> = (0..COLORS).map(|color| splits(others(color), stop, rng)).collect();
        let bounds = by_outer_color(&setting, &known, &splits, &mut 0).ok().unwrap();
        for (outer, bound) in bounds.into_iter().enumerate() {
            let sum: i128 = others(outer).into_iter().map(|at| shortest(1 << at, 1 << outer)).sum();
            assert!(bound == sum || bound < sum && stop > 0.0, "seed {seed}: {bound} and {sum}");
        }
    }
}

#[test]
fn too_many_colors_and_too_many_steps_are_refused() {
    let rng = &mut Rng::with_seed(0);
    let is_limit = |stop: Option<Stop>, words: &str| matches!(stop, Some(Stop::Refused(error)) if error.to_string().contains(words));
    let most = groups(10_001, rng);
    assert!(Setting::new(Problem::Tours, &most[1..], 0).is_ok());
    assert!(is_limit(Setting::new(Problem::Tours, &most, 0).err(), "10000 colours"));
    let setting = Setting::new(Problem::Separation, &most[..COLORS], 0).ok().unwrap();
    let (leaves, mut work) = (vec![vec![None]; COLORS], MAX_WORK - 100);
    assert!(is_limit(by_outer_color(&setting, &[], &leaves, &mut work).err(), "steps"));
}
