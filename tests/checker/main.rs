//! The checker and `certify`, as their users meet them.

#[path = "../common/mod.rs"]
mod common;

mod brute;
mod certify;
mod command;
mod grids;
mod limits;
mod peer;
