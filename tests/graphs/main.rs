//! Tours and trees in plane graphs.

mod brute;
mod certifying;
mod checking;
#[path = "../common/mod.rs"]
mod common;
mod embedding;
mod graph;
mod methods;
mod optima;
mod reading;
