//! The inequalities on which the Max-2SAT reduction rests, in exact arithmetic.
//!
//! Run them with `cargo test --lib gadget_inequalities`. `reductions.md` says how they are used.

use super::paths::Witness;
use crate::check::reduction::max2sat::decode::Assignment;
use crate::check::reduction::max2sat::gadgets::{Gadgets, Pair, Piece};
use crate::exact::{Number, Point, RootSum, contact};
use crate::model::reduction::{Clause, Formula};
use num_traits::ToPrimitive;
use std::cmp::Ordering;

/// A sum of terms `coefficient · √square`.
type Roots = &'static [(&'static str, i64)];

/// The least detours of levels 1, 2 and 3.
const C2: Roots = &[("1/16", 1145), ("-2", 1)];
const C3: Roots = &[("1/8", 1), ("1/32", 1649), ("-1/32", 1865)];
const C4: Roots = &[("1/4", 1), ("1/8", 197), ("-1/8", 257)];
/// The length of a satisfied clause's path, and what an unsatisfied one's adds.
const LAMBDA: Roots = &[("5/4", 1), ("1/4", 41)];
const DELTA: Roots = &[("1/4", 1), ("1", 2), ("-1/4", 41)];
const ONE: Roots = &[("1", 1)];

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

fn combination(parts: &[(Number, Roots)]) -> RootSum {
    let mut sum = RootSum::default();
    for (factor, roots) in parts {
        for (coefficient, square) in *roots {
            sum.add_root(&(factor * &number(coefficient)), &(*square).into());
        }
    }
    sum
}

fn exceeds(left: (&str, Roots), right: (&str, Roots)) -> bool {
    let parts = [(number(left.0), left.1), (-&number(right.0), right.1)];
    combination(&parts).sign().unwrap().is_gt()
}

#[test]
fn straying_costs_more_than_all_higher_levels_can_save() {
    assert!(exceeds(("11", C2), ("1.14", ONE)));
    assert!(exceeds(("28", C3), ("1.14", ONE)));
    assert!(exceeds(("120", C4), ("1", DELTA)));
    // What a clause can save, λ − 2, and its share of the threshold's room are within 1.14 too.
    let clause = combination(&[(1.into(), LAMBDA), (1.into(), DELTA)]);
    assert!(clause.compare(&number("3.14")).unwrap().is_lt());
}

#[test]
fn the_constants_have_the_stated_digits() {
    let digits = [(C2, "0.114866"), (C3, "0.044445"), (C4, "0.000556"), (DELTA, "0.063433")];
    for (constant, rounded) in digits {
        let off = |by: &str| {
            combination(&[(1.into(), constant)]).compare(&(&number(rounded) + &number(by)))
        };
        assert_eq!(
            [off("-5e-7").unwrap(), off("5e-7").unwrap()],
            [Ordering::Greater, Ordering::Less]
        );
    }
}

#[test]
fn the_three_roundings_fit_into_half_a_delta() {
    // α by under 2.85/256, the clearance by under 0.0118, the floor by under 1/256.
    let total = &(&number("385/25600") + &number("0.0118")).to_string();
    assert!(exceeds(("1/2", DELTA), (total, ONE)));
}

fn gadgets(clauses: &[[i64; 2]], weight: i64) -> Gadgets {
    let clause =
        |it: &[i64; 2]| Clause { literals: it.into(), weight: Some(weight.into()), hard: false };
    Gadgets::of(&Formula { variables: 4, clauses: clauses.iter().map(clause).collect() }).unwrap()
}

/// How the path between both gates, with this α, compares with λ plus `room`.
fn between_gates(alpha: &Number, room: &Number) -> Ordering {
    let mut excess = combination(&[((-1).into(), LAMBDA)]);
    let square = alpha * alpha;
    excess.add_root(&2.into(), &(&square + &number("9/16")));
    excess.add_root(&2.into(), &(&square + &number("1/16")));
    excess.compare(room).unwrap()
}

#[test]
fn alpha_is_the_least_multiple_that_makes_two_true_literals_no_cheaper_than_one() {
    for (weight, places) in [(1, 8), (2, 9), (3, 10), (25, 13), (1 << 20, 28), (i64::MAX, 71)] {
        let (alpha, step) = (gadgets(&[[1, 2]], weight).numbers.alpha, Number::dyadic(1, -places));
        assert!((&alpha / &step).is_integer());
        assert!(between_gates(&alpha, &0.into()).is_gt());
        assert!(between_gates(&(&alpha - &step), &0.into()).is_lt());
        assert!(between_gates(&alpha, &(&step * &number("2.85"))).is_lt());
    }
}

/// Lengths are counted in units of 2^-PLACES, rounded down.
const PLACES: i64 = 50;
/// About 1e-9: covers those roundings and a few clearances, and is far below all margins.
const TOLERANCE: i64 = 1 << 20;

fn units(number: &Number) -> i64 {
    number.floor_scaled(PLACES).to_i64().unwrap()
}

fn constant(roots: Roots) -> i64 {
    units(&combination(&[(1.into(), roots)]).enclose(64)[0])
}

fn distance(a: &Point, b: &Point) -> i64 {
    let (dx, dy) = (&a.x - &b.x, &a.y - &b.y);
    let square = &(&dx * &dx) + &(&dy * &dy);
    units(&Number::dyadic(square.floor_scaled(2 * PLACES).sqrt(), -PLACES))
}

fn length(path: &[Point]) -> i64 {
    path.windows(2).map(|ends| distance(&ends[0], &ends[1])).sum()
}

/// Every kind of row, clause and crossing, each beside others.
fn every_gadget() -> Gadgets {
    gadgets(&[[1, 3], [-1, 3], [1, -2], [-2, -3], [-1, -3], [2, 3], [1, 2]], 1)
}

fn witness(gadgets: &Gadgets, bits: u64) -> (Vec<(Pair, Vec<Point>)>, Number) {
    let set_true = (1..=3).filter(|variable| bits >> (variable - 1) & 1 == 1);
    let witness = Witness::new(gadgets, &Assignment(set_true.collect()));
    let path = |pair| (pair, witness.path(pair, &gadgets.terminals(pair)).points);
    (gadgets.pairs().map(path).collect(), witness.clearance.clone())
}

/// The surroundings of one pair: all terminals near it, and the paths below some level.
struct Surroundings<'a> {
    /// The pair's own two terminals come first.
    corners: Vec<Point>,
    obstacles: Vec<&'a [Point]>,
}

impl<'a> Surroundings<'a> {
    fn new(
        own: &(Pair, Vec<Point>),
        all: &'a [(Pair, Vec<Point>)],
        level: usize,
        clearance: &Number,
    ) -> Self {
        let (pair, path) = own;
        let (from, to) = (&path[0], &path[path.len() - 1]);
        // No way through a point outside this ellipse comes within 1/8 of the intended length.
        let reach = length(path) + (1 << (PLACES - 3));
        let mut found = Self { corners: vec![from.clone(), to.clone()], obstacles: Vec::new() };
        let is_near =
            |other: &Pair| (0..2).all(|i| (other.ends[0][i] - pair.ends[0][i]).abs() < 300);
        for (other, points) in all.iter().filter(|(other, it)| is_near(other) && it != path) {
            let mut corners = vec![points[0].clone(), points[points.len() - 1].clone()];
            if other.piece.level() < level {
                found.obstacles.push(points);
                corners.extend(points.windows(3).flat_map(|it| round_the_bend(&it[1], clearance)));
            }
            corners.retain(|corner| distance(from, corner) + distance(corner, to) < reach);
            found.corners.extend(corners);
        }
        found
    }

    /// A way may touch an obstacle at its ends, and run along a straight one.
    fn is_free(&self, a: &Point, b: &Point) -> bool {
        self.obstacles.iter().all(|path| {
            let ends = [&path[0], &path[path.len() - 1]];
            let blocks = |side: &[Point]| {
                contact([&side[0], &side[1]], [a, b]).is_some_and(|at| !ends.contains(&&at))
            };
            !path.windows(2).any(blocks)
        })
    }

    /// For each corner, the length of the shortest way between the terminals through it.
    fn shortest_through(&self) -> Vec<i64> {
        let count = self.corners.len();
        let mut table = vec![vec![0; count]; count];
        for (i, j) in (0..count).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let (a, b) = (&self.corners[i], &self.corners[j]);
            table[i][j] = if self.is_free(a, b) { distance(a, b) } else { i64::MAX / 4 };
            table[j][i] = table[i][j];
        }
        for via in 0..count {
            for (i, j) in (0..count).flat_map(|i| (0..count).map(move |j| (i, j))) {
                table[i][j] = table[i][j].min(table[i][via] + table[via][j]);
            }
        }
        table.iter().map(|row| row[0] + row[1]).collect()
    }
}

/// Points by which a way passes the outside of an obstacle's bend.
fn round_the_bend(bend: &Point, clearance: &Number) -> [Point; 4] {
    let step = clearance / &4.into();
    let moved = |value: &Number, by: i64| value + &(&step * &by.into());
    [[1, 0], [0, 1], [-1, 0], [0, -1]]
        .map(|[x, y]| Point::new(moved(&bend.x, x), moved(&bend.y, y)))
}

#[test]
fn the_witness_is_shortest_level_by_level_and_any_other_bend_costs_its_constant() {
    let gadgets = every_gadget();
    let witnesses: Vec<_> = (0..8).map(|bits| witness(&gadgets, bits)).collect();
    let mut least_detours = [i64::MAX; 3];
    for (paths, clearance) in &witnesses {
        assert!(units(clearance) < TOLERANCE / 16);
        for (index, own @ (pair, path)) in paths.iter().enumerate() {
            let surroundings = Surroundings::new(own, paths, pair.piece.level(), clearance);
            let through = surroundings.shortest_through();
            let (name, intended) = (gadgets.name(pair.piece), length(path));
            assert!(intended - distance(&path[0], &path[path.len() - 1]) < units(&number("1.14")));
            if let Piece::Clause { .. } = pair.piece {
                let fails = is_false_clause(*pair, path);
                let least = constant(LAMBDA) + if fails { constant(DELTA) } else { 0 };
                assert!(through[0] > least - TOLERANCE, "{name}");
                let past_the_gates = Surroundings::new(own, paths, 3, clearance).shortest_through();
                assert!(past_the_gates[0] > constant(LAMBDA) - TOLERANCE, "{name}");
                continue;
            }
            assert!(through[0] > intended - TOLERANCE, "{name}");
            let planned = witnesses.iter().flat_map(|(paths, _)| &paths[index].1);
            for (corner, way) in surroundings.corners.iter().zip(through) {
                let is_planned = planned.clone().any(|bend| distance(bend, corner) < TOLERANCE);
                if !is_planned || way > intended + TOLERANCE {
                    let least = &mut least_detours[pair.piece.level() - 1];
                    *least = (way - intended).min(*least);
                }
            }
        }
    }
    for (found, expected) in least_detours.into_iter().zip([C2, C3, C4]) {
        assert!((found - constant(expected)).abs() < TOLERANCE, "{least_detours:?}");
    }
}

#[test]
fn neighbours_in_a_chain_cannot_follow_different_truth_values() {
    let gadgets = every_gadget();
    let meet = |a: &[Point], b: &[Point]| {
        a.windows(2)
            .any(|p| b.windows(2).any(|q| contact([&p[0], &p[1]], [&q[0], &q[1]]).is_some()))
    };
    let side = |path: &[Point], upright| {
        if upright { path[1].x > path[0].x } else { path[1].y > path[0].y }
    };
    let witnesses: Vec<_> = (0..8).map(|bits| witness(&gadgets, bits).0).collect();
    let mut neighbours = 0;
    for level in [2, 3] {
        let bends =
            |&at: &usize| witnesses[0][at].0.piece.level() == level && witnesses[0][at].1.len() > 2;
        let chain: Vec<usize> = (0..witnesses[0].len()).filter(bends).collect();
        for (&first, &second) in chain.iter().zip(&chain[1..]) {
            // New rows and columns, and the two sides of a clause, are no neighbours.
            if let Piece::Switch { place: 0, .. }
            | Piece::Fork { side: 0, .. }
            | Piece::Link { place: 1, .. } = witnesses[0][second].0.piece
            {
                continue;
            }
            neighbours += 1;
            for (one, other) in
                witnesses.iter().flat_map(|one| witnesses.iter().map(move |it| (one, it)))
            {
                let agree = side(&one[second].1, level == 3) == side(&other[second].1, level == 3);
                assert_eq!(meet(&one[first].1, &other[second].1), !agree);
            }
        }
    }
    assert_eq!(neighbours, 3 * 41 + 7 * 2 + 3 * 4);
}

#[test]
fn the_threshold_is_half_a_delta_above_the_witness() {
    let gadgets = every_gadget();
    let threshold = |unsatisfied: i64| gadgets.threshold(&unsatisfied.into()).unwrap();
    for bits in 0..8 {
        let (mut length, mut unsatisfied) = (RootSum::default(), 0);
        for (pair, path) in witness(&gadgets, bits).0 {
            let weight = gadgets.terminals(pair).weight.unwrap();
            path.windows(2).for_each(|ends| length.add_segment(&weight, &ends[0], &ends[1]));
            unsatisfied += i64::from(is_false_clause(pair, &path));
        }
        // The room is δ/2 less the three roundings.
        let room =
            |by: &str| length.clone().compare(&(&threshold(unsatisfied) - &number(by))).unwrap();
        assert_eq!([room("0.0048"), room("0.03172")], [Ordering::Less, Ordering::Greater]);
    }
}

/// Only the path of a false clause has two bends and begins to the left.
fn is_false_clause(pair: Pair, path: &[Point]) -> bool {
    matches!(pair.piece, Piece::Clause { .. }) && path.len() == 4 && path[1].x < path[0].x
}
