//! Instances made from a seed.

pub(crate) mod crossings;
mod points;

pub(crate) mod api {
    pub use super::crossings::{Crossings, generate_crossings};
    pub use super::points::{Pattern, generate};
}
