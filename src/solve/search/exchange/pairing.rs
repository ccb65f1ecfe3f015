//! Pairs of exchanges that leave each curve whole, and so move a branch of any size.
//!
//! An exchange is a chord on each curve that it cuts. Two exchanges of the same curves keep them
//! whole exactly if their chords interleave.

use super::chords::{Chord, ChordTree, Order};
use super::word::{Exchange, Exchanges, Word, exchange};
use crate::planar::{CurveId, EmbeddedCurves, SegmentId};
use crate::solve::metropolis::tolerance;
use crate::solve::search::ruin::RuinAndRecreate;
use fastrand::Rng;
use smallvec::SmallVec;
use typed_index_collections::TiVec;

/// The temperature of each exchange of a pair, as a share of that of a local move.
const TEMPERATURE_SHARE: f64 = 0.9;

/// The batches of local moves in which a pair may make good the price that it promised.
const POLISH: [usize; 3] = [8; 3];

/// The place of each segment along its curve, until it is removed.
type Places = TiVec<SegmentId, u32>;
const GONE: u32 = u32::MAX;

struct Candidate<'e> {
    exchange: &'e Exchange,
    word: Word,
    /// Its chord on each curve that it cuts, from the end curve of the lower number.
    chords: SmallVec<[(CurveId, Chord); 2]>,
    /// Its cost, less a random tolerance.
    appeal: f64,
}

impl Candidate<'_> {
    /// Equal for those that cut the same curves.
    fn kind(&self) -> (usize, CurveId, CurveId) {
        (self.chords.len(), self.chords[0].0, self.chords[self.chords.len() - 1].0)
    }
}

/// Gives each exchange its cheapest partner, and carries out the pairs that the temperature allows.
pub(in crate::solve::search) fn exchange_pairs(
    curves: &mut EmbeddedCurves,
    found: &Exchanges,
    temperature: f64,
    rng: &mut Rng,
) {
    let mut places: Places = vec![GONE; curves.slot_count()].into();
    for cycle in curves.cycles() {
        (0..).zip(cycle).for_each(|(place, segment)| places[segment] = place);
    }
    let candidates = candidates(curves, found, &places, temperature, rng);
    let pairs = promising_pairs(&candidates, curves.slot_count());
    let mut ends = vec![Vec::new(); curves.nesting.len()];
    for (curve, chord) in pairs.iter().flatten().flat_map(|candidate| &candidate.chords) {
        ends[curve.index()].extend(chord);
    }
    let mut orders: TiVec<CurveId, _> = ends.into_iter().map(Order::new).collect();
    curves.work += 2 * (candidates.len() + curves.segment_count()) as u64;
    let mut local_moves = RuinAndRecreate::default();
    for pair in pairs {
        let cut = |(&(curve, one), &(_, other)): (&(CurveId, Chord), &(CurveId, Chord))| {
            Some((curve, orders[curve].interleaving(one, other)?))
        };
        let cuts: Option<Vec<_>> = pair[0].chords.iter().zip(&pair[1].chords).map(cut).collect();
        let mut segments = pair.iter().flat_map(|candidate| candidate.word.segments());
        let Some(cuts) = cuts.filter(|_| segments.all(|&at| places[at] != GONE)) else { continue };
        let allowed: f64 = pair.iter().map(|c| c.exchange.cost - c.appeal).sum();
        let is_done = carry_out(curves, found, pair).is_some();
        if is_done && pair.iter().any(|candidate| candidate.exchange.is_polished) {
            for moves in POLISH {
                if curves.growth() >= allowed {
                    local_moves.polish(curves, moves, rng);
                }
            }
        }
        if !is_done || curves.growth() >= allowed {
            curves.roll_back();
            continue;
        }
        for &segment in curves.removed() {
            if let Some(place) = places.get_mut(segment) {
                *place = GONE;
            }
        }
        curves.commit();
        cuts.into_iter().for_each(|(curve, cut)| orders[curve].reconnect(cut));
    }
}

fn carry_out(curves: &mut EmbeddedCurves, found: &Exchanges, pair: [&Candidate; 2]) -> Option<()> {
    for Candidate { exchange: Exchange { steps, depth, .. }, word, .. } in pair {
        let steps = &found.steps[steps.clone()];
        // Another exchange may have changed what lies on the way.
        Word::along(curves, steps, *depth).filter(|now| now.segments() == word.segments())?;
        exchange(curves, steps, *depth)?;
    }
    curves.tighten()
}

fn candidates<'e>(
    curves: &EmbeddedCurves,
    found: &'e Exchanges,
    places: &Places,
    temperature: f64,
    rng: &mut Rng,
) -> Vec<Candidate<'e>> {
    let candidate = |exchange: &'e Exchange| {
        let word = Word::along(curves, &found.steps[exchange.steps.clone()], exchange.depth)?;
        let chord = |pair: [SegmentId; 2]| {
            let [a, b] = pair.map(|segment| places[segment]);
            (curves[pair[0]].curve, [a.min(b), a.max(b)])
        };
        let mut chords: SmallVec<_> = word.pairs().map(chord).collect();
        if word.end_curves(curves).is_sorted() {
            chords.reverse();
        }
        let temperature = TEMPERATURE_SHARE * temperature * exchange.spacing;
        Some(Candidate {
            exchange,
            word,
            chords,
            appeal: exchange.cost - tolerance(temperature, rng),
        })
    };
    found.all.iter().filter_map(candidate).collect()
}

/// The pairs whose appeals sum to less than zero, best first.
fn promising_pairs<'c, 'e>(all: &'c [Candidate<'e>], places: usize) -> Vec<[&'c Candidate<'e>; 2]> {
    let (mut pairs, mut tree) = (Vec::new(), ChordTree::new(places));
    let mut by_kind: Vec<_> = all.iter().collect();
    by_kind.sort_by_cached_key(|candidate| candidate.kind());
    for kind in by_kind.chunk_by(|a, b| a.kind() == b.kind()) {
        // The chords of two exchanges interleave on all their curves or on none.
        tree.pair(kind.iter().map(|&it| (it.chords[0].1, it.appeal, it)).collect(), &mut pairs);
    }
    pairs.sort_by(|a, b| (a[0].appeal + a[1].appeal).total_cmp(&(b[0].appeal + b[1].appeal)));
    pairs
}
