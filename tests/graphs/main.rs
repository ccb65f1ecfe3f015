//! Tours and trees in plane graphs.

mod brute;
mod certifying;
mod checking;
#[path = "../common/mod.rs"]
mod common;
mod edges;
mod embedding;
mod formats;
mod graph;
mod ledger;
mod methods;
mod nonplanar;
mod optima;
mod overpasses;
mod reading;
mod streets;
