//! Bounds on more than two curves, by decomposition into parts of one or two.

mod fences;
mod part;
mod tours;

pub(super) use fences::ManyFences;
pub(super) use tours::ManyTours;
