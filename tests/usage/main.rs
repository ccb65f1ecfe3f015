//! What users meet first: their files, the pictures, and the command line's manners.

#![cfg(feature = "full")]

#[path = "../common/mod.rs"]
mod common;

mod command_line;
mod containers;
mod inputs;
mod ledger;
mod maps;
mod misreadings;
mod pictures;
mod projections;
mod reproduce;
