//! The checker and `certify`, as their users meet them.

#[path = "../common/mod.rs"]
mod common;

mod brute;
#[cfg(feature = "full")]
mod certify;
mod certs;
mod command;
mod grids;
mod limits;
mod patches;
mod peer;
mod portals;
mod reading;
mod reports;
