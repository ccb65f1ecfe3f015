//! Exact numbers and the geometric predicates on them. Trusted.

mod number;
mod point;

pub(crate) use number::Number;
pub(crate) use point::{Point, orientation};
