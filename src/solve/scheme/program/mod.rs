//! The dynamic program over portals and noncrossing matchings. It works in floats, on curves that
//! may touch, and serves tours and fences alike.

mod fill;
mod full;
mod join;
mod leaf;
mod limits;
mod meter;
mod problem;
mod rank;
mod seeded;
mod size;
mod state;
mod table;
mod tree;

pub(crate) use full::optimum;
pub(crate) use leaf::Detour;
pub(crate) use limits::{CrossingLimits, PortalPosition, Rule};
pub(crate) use meter::{Halt, Meter};
pub(crate) use problem::{Guess, Program};
pub(crate) use seeded::best_near;
pub(crate) use size::lone_states;
pub(crate) use state::{Mark, State};
pub(crate) use table::Answer;
pub(crate) use tree::{Kind, Site, Tree};

#[cfg(test)]
mod tests;
