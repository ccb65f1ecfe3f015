//! What only the makers of certificates need of the trusted types. No verdict depends on it.

mod claim;
mod file;
mod geometry;
mod schema;

pub(crate) use claim::length_claim;
