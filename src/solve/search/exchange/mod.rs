//! Exchanges, the 2-opt moves of noncrossing curves: two strands of one curve are drawn together,
//! cut and joined the other way.
//!
//! Necks of other curves may lie between them, each within the last, and are cut as well. An
//! exchange alone splits its curves; `pairing` finds a second one that mends them.

mod candidates;
mod chords;
mod pairing;
mod word;

pub(super) use candidates::survey;
pub(super) use pairing::exchange_pairs;
pub(super) use word::Exchanges;
