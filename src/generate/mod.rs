//! Instances made from a seed.

mod points;

pub(crate) mod api {
    pub use super::points::{Pattern, generate};
}
