//! The rank-based reduction of matchings, for the tables of one curve.
//!
//! Give a state a bit for each noncrossing matching outside the region, set if the two form one
//! cycle. If its bits are a sum modulo 2 of those of cheaper states with the same crossings, then
//! whatever completes it completes one of them, and it can go.

use super::state::{Mark, State};
use super::table::Entry;
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

/// With fewer crossings a cell, the reduction costs more time than it saves.
pub(super) const LEAST_WORTHWHILE: usize = 8;
/// Twelve crossings have 132 matchings, which fit in three words.
const MOST_CROSSINGS: usize = 12;

type Bits = [u64; 3];

/// The bits of every matching, by [`code`].
static FITS: LazyLock<FxHashMap<u32, Bits>> = LazyLock::new(|| {
    let mut fits = FxHashMap::default();
    for count in (6..=MOST_CROSSINGS).step_by(2) {
        let state = |brackets: u32| {
            let marks = (0..count).map(|i| Mark::new(0, 0, brackets >> i & 1 == 1)).collect();
            State { marks, ..State::default() }
        };
        let matching = |state: State| Some((code(&state), state.partners()?));
        let matchings: Vec<_> = (0..1 << count).map(state).filter_map(matching).collect();
        for (code, inside) in &matchings {
            let bits: &mut Bits = fits.entry(*code).or_default();
            for (column, (_, outside)) in matchings.iter().enumerate() {
                let next = |&mark: &usize| Some(outside[inside[mark]]).filter(|&next| next != 0);
                let is_one_cycle = 2 * std::iter::successors(Some(0), next).count() == count;
                bits[column / 64] |= u64::from(is_one_cycle) << (column % 64);
            }
        }
    }
    fits
});

/// The brackets as a number. The first opens, so it also tells how many there are.
fn code(state: &State) -> u32 {
    state.marks.iter().fold(0, |code, mark| code << 1 | u32::from(mark.opens()))
}

/// Leaves, of the states with the same k crossings, at most 2^(k/2 − 1).
pub(super) fn reduce(table: &mut Vec<Entry>) {
    table.sort_unstable_by(|a, b| a.cost.total_cmp(&b.cost));
    let mut bases = FxHashMap::<(u8, [u32; MOST_CROSSINGS]), Vec<Bits>>::default();
    table.retain(|Entry { state, .. }| {
        let fits = (state.marks.len() <= MOST_CROSSINGS).then(|| FITS.get(&code(state)));
        let Some(&(mut bits)) = fits.flatten() else { return true };
        let places = std::array::from_fn(|i| state.marks.get(i).map_or(0, |mark| mark.0 | 1));
        let basis = bases.entry((state.label, places)).or_default();
        // Each vector of the basis has a leading bit that the later ones lack.
        for vector in basis.iter() {
            bits = bits.min(std::array::from_fn(|word| bits[word] ^ vector[word]));
        }
        let is_needed = bits != Bits::default();
        basis.extend(is_needed.then_some(bits));
        is_needed
    });
}
