//! The checker and `certify`, as their users meet them.

#[path = "../common/mod.rs"]
mod common;

mod brute;
#[cfg(feature = "full")]
mod certify;
mod certs;
mod ci;
mod clearance;
mod command;
mod demands;
mod grids;
mod limits;
mod listing;
mod misleading;
mod patches;
mod peer;
mod portals;
mod reading;
mod reports;
#[cfg(feature = "full")]
mod rounded;
