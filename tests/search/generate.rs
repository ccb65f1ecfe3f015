//! Generated instances.

use crate::common::Scratch;
use std::collections::HashSet;

const PATTERNS: [&str; 4] = ["uniform", "clustered", "lattice", "spiral"];

#[test]
fn a_seed_fixes_distinct_points_of_every_colour() {
    let scratch = Scratch::new();
    for pattern in PATTERNS {
        let table = |seed| {
            let call = format!("generate {pattern} --points 5000 --colors 3 --seed {seed}");
            scratch.run(&call).exits(0).stdout
        };
        let first = table(1);
        assert_eq!(first, table(1));
        assert_ne!(first, table(2));
        let rows = first.lines().skip(1).map(|row| row.rsplit_once(',').unwrap());
        let (positions, colours): (HashSet<_>, HashSet<_>) = rows.unzip();
        assert_eq!((positions.len(), colours.len()), (5000, 3));
    }
}

#[test]
fn every_pattern_solves() {
    let scratch = Scratch::new();
    for pattern in PATTERNS {
        scratch.run(&format!("generate {pattern} --points 300 -o points.csv")).exits(0);
        scratch.run("solve tours points.csv --time-limit 0.1 -o tours.json").exits(0);
        scratch.run("check tours.json --instance points.csv").exits(0);
    }
}

#[test]
fn impossible_sizes_are_refused() {
    let scratch = Scratch::new();
    scratch.run("generate uniform --points 2 --colors 3").exits(2).says("--colors");
    scratch.run("generate lattice --points 0").exits(2).says("--points");
    scratch.run("generate spiral --points 99999999999").exits(2).says("at most");
}
