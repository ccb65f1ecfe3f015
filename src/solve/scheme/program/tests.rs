//! The tables against a brute force that shares only the tree with them.

use super::*;
use crate::check::simplicity::Cell;
use crate::solve::Clock;
use fastrand::Rng;
use petgraph::unionfind::UnionFind;
use std::f64::consts::{PI, TAU};

/// A crossing: its portal, and its rank there by increasing coordinate.
type Crossing = (usize, usize);

/// Tries every word of curves in every portal, and every way to join them in every leaf.
struct BruteForce<'a> {
    program: Program<'a>,
    words: Vec<Vec<usize>>,
    best: f64,
}

/// Every noncrossing way to pair these positions within their curves.
fn pairings(curves: &[usize], from: usize, to: usize) -> Vec<Vec<[usize; 2]>> {
    let mut all = if from == to { vec![Vec::new()] } else { Vec::new() };
    for partner in (from + 1..to).step_by(2).filter(|&partner| curves[partner] == curves[from]) {
        for inner in pairings(curves, from + 1, partner) {
            let later = pairings(curves, partner + 1, to);
            all.extend(later.iter().map(|later| [&[[from, partner]], &inner[..], later].concat()));
        }
    }
    all
}

impl BruteForce<'_> {
    fn choose_words(&mut self) {
        let Program { tree, limits, guess } = self.program;
        let (done, curves) = (self.words.len(), guess.curves().count_ones() as usize);
        let is_sound = |node: &tree::Node| {
            let word = node.rim.iter().filter_map(|&portal| self.words.get(portal)).flatten();
            let counts = [0, 1].map(|curve| word.clone().filter(|&&c| c == curve).count());
            let is_whole = node.rim.iter().all(|&portal| portal < done);
            counts.iter().all(|count| *count <= limits.per_curve && !(is_whole && count % 2 == 1))
        };
        if !tree.nodes.iter().all(is_sound) || !self.last_boundary_obeys_the_rule() {
            return;
        }
        if done == tree.portals.len() {
            return self.choose_chords(0, &mut Vec::new(), 0.0);
        }
        for length in 0..=limits.per_portal as u32 {
            for code in 0..curves.pow(length) {
                self.words.push((0..length).map(|i| code >> i & 1).collect());
                self.choose_words();
                self.words.pop();
            }
        }
    }

    /// The paper's rule, word for word.
    fn last_boundary_obeys_the_rule(&self) -> bool {
        let Rule::Sparse { r, fine } = self.program.limits.rule else { return true };
        let portals = || self.program.tree.portals.iter().zip(&self.words);
        let last = portals().next_back().map(|(portal, _)| portal.boundary);
        let used = || portals().filter(|(p, word)| Some(p.boundary) == last && !word.is_empty());
        let m: u32 = used().map(|(_, word)| word.len() as u32).sum();
        let in_grid =
            |g: u32| used().all(|(p, _)| (p.share.top * (g - 1)).is_multiple_of(p.share.bottom));
        m == 0 || (in_grid(fine) && used().count() <= 2) || (2..=r * r / m).any(in_grid)
    }

    fn choose_chords(&mut self, node: usize, chords: &mut Vec<[Crossing; 2]>, length: f64) {
        let tree = self.program.tree;
        if length >= self.best {
            return;
        }
        let Some(tree::Node { rim, kind, .. }) = tree.nodes.get(node) else {
            if self.is_one_cycle_each(chords) {
                self.best = length;
            }
            return;
        };
        let &Kind::Leaf(cell, site) = kind else {
            return self.choose_chords(node + 1, chords, length);
        };
        // How far round the rim a crossing lies, once it is moved into its portal.
        let round = |&(portal, rank): &Crossing| {
            let tree::Portal { boundary, share, at, .. } = tree.portals[portal];
            let into = if share.top == share.bottom { -1e-3 } else { 1e-4 } + 1e-5 * rank as f64;
            let along = (at[boundary.axis] - cell.corner[boundary.axis] as f64) / cell.side as f64;
            match (boundary.axis, boundary.line == cell.corner[1 - boundary.axis]) {
                (0, true) => along + into,
                (1, false) => 1.0 + along + into,
                (0, false) => 3.0 - along - into,
                _ => 4.0 - along - into,
            }
        };
        let ranks = |&portal: &usize| (0..self.words[portal].len()).map(move |rank| (portal, rank));
        let mut crossings: Vec<Crossing> = rim.iter().flat_map(ranks).collect();
        crossings.sort_by(|a, b| round(a).total_cmp(&round(b)));
        let curves: Vec<usize> = crossings.iter().map(|&(p, rank)| self.words[p][rank]).collect();
        let points: Vec<_> = crossings.iter().map(|&(portal, _)| tree.portals[portal].at).collect();
        for pairs in pairings(&curves, 0, curves.len()) {
            let inside = self.leaf_length(cell, site, &pairs, &points, &curves);
            chords.extend(pairs.iter().map(|pair| pair.map(|end| crossings[end])));
            self.choose_chords(node + 1, chords, length + inside);
            chords.truncate(chords.len() - pairs.len());
        }
    }

    /// Tries every set of chords to bend. The site is then in the face beyond the bent ones.
    fn leaf_length(
        &self,
        cell: Cell,
        site: Option<Site>,
        pairs: &[[usize; 2]],
        points: &[[f64; 2]],
        curves: &[usize],
    ) -> f64 {
        let distance = |a: [f64; 2], b: [f64; 2]| (a[0] - b[0]).hypot(a[1] - b[1]);
        let straight = |&[a, b]: &[usize; 2]| distance(points[a], points[b]);
        let Some(site) = site else { return pairs.iter().map(straight).sum() };
        let at = site.cell.map(|low| low as f64 + 0.5);
        // The site is between a chord and the rim's stretch if that stretch winds over half round it.
        let angle = |point: [f64; 2]| (point[1] - at[1]).atan2(point[0] - at[0]);
        let corner = cell.corner.map(|low| low as f64);
        let swept = |end: usize| (angle(points[end]) - angle(corner)).rem_euclid(TAU);
        let is_last =
            |end: usize| points[end] == corner && self.on_left_side(cell, end, points.len());
        let swept = |end: usize| if is_last(end) { TAU } else { swept(end) };
        let guess = self.program.guess;
        let (wanted, loops) = (guess.curves_of[site.color], self.loops());
        let mut least = f64::INFINITY;
        for gap in 0..=points.len() {
            let is_bent =
                |&[a, b]: &[usize; 2]| (swept(b) - swept(a) > PI) != (a < gap && gap <= b);
            let label = curves[..gap].iter().fold(self.label(cell), |label, c| label ^ 1 << c);
            let own = |pair: &[usize; 2]| is_bent(pair) && 1 << curves[pair[0]] == wanted;
            let serves = if guess.fences {
                label ^ (loops & wanted) == wanted
            } else {
                loops & wanted != 0 || pairs.iter().any(own)
            };
            let bent = |&[a, b]: &[usize; 2]| distance(points[a], at) + distance(at, points[b]);
            let length =
                pairs.iter().map(|pair| if is_bent(pair) { bent(pair) } else { straight(pair) });
            least = if serves { least.min(length.sum()) } else { least };
        }
        least
    }

    /// Whether a crossing at the lower left corner is among the last, which are on the left side.
    fn on_left_side(&self, cell: Cell, end: usize, count: usize) -> bool {
        let corner = cell.corner.map(|low| low as f64);
        let portals = self.program.tree.portals.iter().zip(&self.words);
        let on_left = portals.filter(|(p, _)| {
            p.at == corner && p.boundary.axis == 1 && p.share.top < p.share.bottom
        });
        end + on_left.map(|(_, word)| word.len()).sum::<usize>() >= count
    }

    /// The curves that cross no portal.
    fn loops(&self) -> u8 {
        let crossing = self.words.iter().flatten().fold(0, |curves, curve| curves | 1 << curve);
        self.program.guess.curves() & !crossing
    }

    /// The curves that enclose a cell's lower left corner, by a walk from the root's.
    fn label(&self, cell: Cell) -> u8 {
        let (mut label, mut around) = (0, Cell { corner: [0, 0], side: ROOT });
        let portals = self.program.tree.portals.iter().zip(&self.words);
        while around.side > cell.side {
            let [column, row] =
                [0, 1].map(|axis| usize::from(cell.corner[axis] >= around.centre(axis)));
            let (from, next) = (around.corner, around.quarter(column, row));
            for (portal, word) in portals.clone() {
                let (axis, line) = (portal.boundary.axis, portal.boundary.line);
                let along = portal.at[axis]
                    - if portal.share.top == portal.share.bottom { 0.5 } else { 0.0 };
                if line == [from[1], next.corner[0]][axis]
                    && (from[axis] as f64..next.corner[axis] as f64).contains(&along)
                {
                    label = word.iter().fold(label, |label, curve| label ^ 1 << curve);
                }
            }
            around = next;
        }
        label
    }

    fn is_one_cycle_each(&self, chords: &[[Crossing; 2]]) -> bool {
        let Program { tree, guess, limits } = self.program;
        let mut cycles = UnionFind::new(tree.portals.len() * limits.per_portal);
        let number = |(portal, rank): Crossing| portal * limits.per_portal + rank;
        let closing = chords.iter().filter(|&&[a, b]| !cycles.union(number(a), number(b))).count();
        let sites = tree.nodes[tree.root()].sites;
        let served = |curve: usize| {
            (0..3).map(|i| sites[i] * usize::from(guess.curves_of[i] >> curve & 1)).sum::<usize>()
        };
        closing as u32 == (guess.curves() & !self.loops()).count_ones()
            && (0..2).all(|curve| self.loops() >> curve & 1 == 0 || served(curve) == 1)
    }
}

const ROOT: i64 = 16;

/// Compares both on random sites whose tree has at most so many portals. Returns how many of the
/// instances have a solution of positive length.
fn compare(
    limits: CrossingLimits,
    guesses: &[Guess],
    most_portals: usize,
    instances: usize,
) -> usize {
    let (mut rng, clock, mut solved) = (Rng::with_seed(7), Clock::default(), 0);
    let count = if most_portals > 4 * limits.rule.portals().len() { 5 } else { 4 };
    for &guess in guesses.iter().cycle().take(instances) {
        let colors = guess.curves().count_ones() as usize + usize::from(guess.fences);
        let tree = loop {
            let site = |i| Site { cell: [rng.i64(0..ROOT), rng.i64(0..ROOT)], color: i % colors };
            let sites: Vec<Site> = (0..count).map(site).collect();
            if (0..sites.len()).all(|i| sites[..i].iter().all(|site| site.cell != sites[i].cell)) {
                let root = Cell { corner: [0, 0], side: ROOT };
                let tree = Tree::new(root, sites, &mut |_| limits.rule.portals());
                if tree.portals.len() <= most_portals {
                    break tree;
                }
            }
        };
        let program = Program { tree: &tree, limits, guess };
        let mut brute = BruteForce { program, words: Vec::new(), best: f64::INFINITY };
        brute.choose_words();
        let found = optimum(&[(program, 1.0)], &mut Meter::new(&clock, u64::MAX, usize::MAX));
        let length = found.unwrap().map_or(f64::INFINITY, |(_, answer)| answer.length);
        let agree = length == brute.best || (length - brute.best).abs() < 1e-9;
        assert!(agree, "{guess:?} {limits:?}: tables {length}, brute force {}", brute.best);
        solved += usize::from(length > 0.0 && length.is_finite());
    }
    solved
}

const ONE_CURVE: [Guess; 2] =
    [Guess { fences: false, curves_of: [1, 0, 0] }, Guess { fences: true, curves_of: [1, 0, 0] }];
const TWO_CURVES: [Guess; 4] = [
    Guess { fences: false, curves_of: [1, 2, 0] },
    Guess { fences: true, curves_of: [1, 2, 0] },
    Guess { fences: true, curves_of: [3, 0, 2] },
    Guess { fences: true, curves_of: [2, 3, 0] },
];

fn limits(rule: Rule, per_portal: usize, per_curve: usize) -> CrossingLimits {
    CrossingLimits { rule, per_portal, per_curve }
}

#[test]
fn one_curve_is_as_short_as_by_brute_force() {
    assert!(compare(limits(Rule::Even { portals: 1 }, 3, 6), &ONE_CURVE, 8, 16) >= 12);
    assert!(compare(limits(Rule::Even { portals: 2 }, 2, 4), &ONE_CURVE, 8, 8) >= 6);
}

#[test]
fn two_curves_are_as_short_as_by_brute_force() {
    assert!(compare(limits(Rule::Even { portals: 1 }, 4, 4), &TWO_CURVES, 4, 24) >= 12);
    assert!(compare(limits(Rule::Even { portals: 1 }, 2, 4), &TWO_CURVES, 8, 24) >= 6);
    assert!(compare(limits(Rule::Even { portals: 2 }, 2, 2), &TWO_CURVES, 8, 8) >= 4);
}

#[test]
fn the_papers_rule_gives_what_brute_force_gives() {
    assert!(compare(limits(Rule::Sparse { r: 2, fine: 4 }, 1, 4), &ONE_CURVE, 20, 4) >= 3);
    assert!(compare(limits(Rule::Sparse { r: 1, fine: 3 }, 1, 2), &TWO_CURVES, 12, 8) >= 4);
}

#[test]
fn the_rank_based_reduction_drops_states_and_keeps_the_optimum() {
    let (mut rng, clock) = (Rng::with_seed(3), Clock::default());
    let limits = limits(Rule::Even { portals: 1 }, 4, 8);
    for guess in ONE_CURVE.repeat(3) {
        let site = |i: i64| Site {
            cell: [i, rng.i64(0..ROOT)],
            color: usize::from(guess.fences && i % 2 == 0),
        };
        let (root, sites) = (Cell { corner: [0, 0], side: ROOT }, (0..ROOT).map(site).collect());
        let tree = Tree::new(root, sites, &mut |_| limits.rule.portals());
        let program = &Program { tree: &tree, limits, guess };
        let [whole, reduced] = [false, true].map(|reduces| {
            let meter = &mut Meter::new(&clock, u64::MAX, usize::MAX);
            let tables = program.fill(&full::AllStates { program, reduces }, meter).unwrap();
            (program.answer(&tables).unwrap().length, meter.states)
        });
        assert!((whole.0 - reduced.0).abs() < 1e-9 && reduced.1 < whole.1, "{whole:?} {reduced:?}");
    }
}
