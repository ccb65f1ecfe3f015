//! Makes a street network plane and connected: `--overpasses` and `--largest-component`.
//!
//! `check --instance` has to build the very graph that was solved, so every choice here depends
//! only on the file and the flags, and must stay the same in later releases.

mod backtracking;
mod changes;
mod components;
mod contacts;
mod crossing_graph;
mod join;
mod perturb;
mod reconnect;
mod repair;

pub(in crate::io) use changes::Changes;
pub(super) use repair::Repair;
