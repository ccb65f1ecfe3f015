//! Pairs of exchanges that leave each curve whole, and so move a branch of any size.
//!
//! An exchange is a chord between two places of a curve. Two exchanges keep the curve whole exactly
//! if their chords interleave.

use super::board::Board;
use super::exchange::{Exchange, Exchanges, Word};
use super::mesh::NONE;
use super::ruin::Ruiner;
use crate::solve::metropolis::tolerance;
use fastrand::Rng;

/// The temperature of each exchange of a pair, as a share of that of a local move.
const EXCHANGE_HEAT: f64 = 0.9;

/// The batches of local moves in which a pair may make good the price that it promised.
const POLISH: [usize; 3] = [8; 3];

/// The places of two lanes along a curve, the lower first.
type Chord = [u32; 2];

struct Candidate<'e> {
    exchange: &'e Exchange,
    word: Word,
    /// Its chord on each curve that it cuts.
    chords: [Option<Chord>; 2],
    /// Its cost, less a random tolerance.
    appeal: f64,
}

/// Gives each exchange its cheapest partner, and carries out the pairs that the temperature allows.
pub(super) fn exchange_pairs(
    board: &mut Board,
    found: &Exchanges,
    temperature: f64,
    rng: &mut Rng,
) {
    let mut places = vec![NONE; board.lanes.len()];
    for curve in board.curves() {
        (0..).zip(curve).for_each(|(place, lane)| places[lane as usize] = place);
    }
    let candidates = candidates(board, found, &places, temperature, rng);
    let pairs = promising_pairs(&candidates, board.lanes.len());
    let mut orders = [0, 1].map(|curve| {
        let chords = pairs.iter().flatten().filter_map(|candidate| candidate.chords[curve]);
        Order::new(chords.flatten().collect())
    });
    board.work += 2 * (candidates.len() + board.lane_count()) as u64;
    let mut ruiner = Ruiner::default();
    for pair in pairs {
        let chords = |curve: usize| pair[0].chords[curve].zip(pair[1].chords[curve]);
        let cuts = [0, 1].map(|curve| chords(curve).map(|(a, b)| orders[curve].interleaving(a, b)));
        let mut lanes = pair.iter().flat_map(|candidate| candidate.word.lanes());
        if cuts.contains(&Some(None)) || lanes.any(|&lane| places[lane as usize] == NONE) {
            continue;
        }
        let allowed: f64 = pair.iter().map(|c| c.exchange.cost - c.appeal).sum();
        let is_done = carry_out(board, found, pair).is_some();
        if is_done && pair.iter().any(|candidate| candidate.exchange.is_polished) {
            for moves in POLISH {
                if board.growth() >= allowed {
                    ruiner.polish(board, moves, rng);
                }
            }
        }
        if !is_done || board.growth() >= allowed {
            board.roll_back();
            continue;
        }
        for &lane in board.removed() {
            if let Some(place) = places.get_mut(lane as usize) {
                *place = NONE;
            }
        }
        board.commit();
        for (order, cut) in orders.iter_mut().zip(cuts) {
            if let Some(Some(cut)) = cut {
                order.reconnect(cut);
            }
        }
    }
}

fn carry_out(board: &mut Board, found: &Exchanges, pair: [&Candidate; 2]) -> Option<()> {
    for Candidate { exchange, word, .. } in pair {
        let steps = &found.steps[exchange.steps.clone()];
        // Another exchange may have changed what lies on the way.
        Word::along(board, steps, exchange.depth).filter(|now| now.lanes() == word.lanes())?;
        board.exchange(steps, exchange.depth)?;
    }
    board.tighten()
}

fn candidates<'e>(
    board: &Board,
    found: &'e Exchanges,
    places: &[u32],
    temperature: f64,
    rng: &mut Rng,
) -> Vec<Candidate<'e>> {
    let candidate = |exchange: &'e Exchange| {
        let word = Word::along(board, &found.steps[exchange.steps.clone()], exchange.depth)?;
        let mut chords = [None; 2];
        for pair in word.pairs() {
            let [a, b] = pair.map(|lane| places[lane as usize]);
            chords[usize::from(board.lane(pair[0]).curve)] = Some([a.min(b), a.max(b)]);
        }
        let appeal = exchange.cost - tolerance(EXCHANGE_HEAT * temperature * exchange.unit, rng);
        Some(Candidate { exchange, word, chords, appeal })
    };
    found.all.iter().filter_map(candidate).collect()
}

/// The pairs whose appeals sum to less than zero, best first.
fn promising_pairs<'c, 'e>(all: &'c [Candidate<'e>], places: usize) -> Vec<[&'c Candidate<'e>; 2]> {
    let mut pairs = Vec::new();
    for cut_curves in [[true, false], [false, true], [true, true]] {
        let kind = all.iter().filter(|c| c.chords.map(|chord| chord.is_some()) == cut_curves);
        // The chords of two double exchanges interleave on both curves or on neither.
        let chords: Vec<_> = kind.filter_map(|c| Some((c.chords[0].or(c.chords[1])?, c))).collect();
        let last = places as u32;
        let mirrored = chords.iter().map(|&([a, b], c)| ([last - b, last - a], c)).collect();
        for chords in [chords, mirrored] {
            pair_with_later(chords, places + 1, &mut pairs);
        }
    }
    pairs.sort_by(|a, b| (a[0].appeal + a[1].appeal).total_cmp(&(b[0].appeal + b[1].appeal)));
    pairs
}

/// Pairs each chord with the most appealing one that starts inside it and ends after it.
fn pair_with_later<'c, 'e>(
    mut chords: Vec<(Chord, &'c Candidate<'e>)>,
    places: usize,
    pairs: &mut Vec<[&'c Candidate<'e>; 2]>,
) {
    if chords.len() < 2 {
        return;
    }
    chords.sort_by_key(|&([_, end], _)| std::cmp::Reverse(end));
    // A segment tree over the starts of the chords that end later.
    let mut tree = vec![(f32::INFINITY, NONE); 2 * places];
    let mut entered = 0;
    for &([start, end], candidate) in &chords {
        while chords[entered].0[1] > end {
            let ([start, _], later) = chords[entered];
            let mut node = places + start as usize;
            while node > 0 && (later.appeal as f32) < tree[node].0 {
                tree[node] = (later.appeal as f32, entered as u32);
                node /= 2;
            }
            entered += 1;
        }
        let mut best = (-candidate.appeal as f32, NONE);
        let (mut low, mut high) = (places + start as usize + 1, places + end as usize);
        while low < high {
            for node in [low, high - 1] {
                if tree[node].0 < best.0 {
                    best = tree[node];
                }
            }
            (low, high) = (low.div_ceil(2), high / 2);
        }
        if best.1 != NONE {
            pairs.push([candidate, chords[best.1 as usize].1]);
        }
    }
}

/// The present order along a curve of some of its old places.
struct Order {
    /// The old places, sorted. A place is known by its index here.
    places: Vec<u32>,
    rank: Vec<usize>,
    at_rank: Vec<usize>,
}

impl Order {
    fn new(mut places: Vec<u32>) -> Self {
        places.sort_unstable();
        places.dedup();
        let rank: Vec<usize> = (0..places.len()).collect();
        Self { places, at_rank: rank.clone(), rank }
    }

    /// The sorted ranks of the ends of two chords, if they interleave.
    fn interleaving(&self, one: Chord, other: Chord) -> Option<[usize; 4]> {
        let ranks = |chord: Chord| {
            let [a, b] = chord.map(|place| self.rank[self.places.partition_point(|&p| p < place)]);
            [a.min(b), a.max(b)]
        };
        let ([a, c], [b, d]) = (ranks(one).min(ranks(other)), ranks(one).max(ranks(other)));
        (a < b && b < c && c < d).then_some([a, b, c, d])
    }

    /// After both exchanges, the first and the last of the three stretches between the cuts have
    /// changed places.
    fn reconnect(&mut self, [a, b, c, d]: [usize; 4]) {
        self.at_rank[a..d].rotate_left(c - a);
        self.at_rank[a + d - c..d].rotate_left(b - a);
        for rank in a..d {
            self.rank[self.at_rank[rank]] = rank;
        }
    }
}
