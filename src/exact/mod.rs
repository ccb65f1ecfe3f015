//! Exact numbers and the geometric predicates on them. Trusted.

mod distance;
mod filter;
mod lines;
mod number;
mod point;
mod roots;
mod rounded;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use distance::squared_distance;
pub(crate) use filter::{Frame, Site};
pub(crate) use lines::{coordinate, edges, line_at, on_axis};
pub(crate) use number::Number;
pub(crate) use point::{Point, contact, on_segment, orientation};
pub(crate) use roots::RootSum;
pub(crate) use rounded::Rounded;
pub(crate) use text::{Literal, limit_exponents};
