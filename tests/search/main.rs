//! `solve tours`, `solve separate` and `generate`, as users call them.
#![cfg(feature = "full")]

#[path = "../common/mod.rs"]
mod common;

mod clearance;
mod colors;
mod command;
mod doubles;
mod generate;
mod lengths;
mod readme;
mod starts;
mod touching;
