//! What only the makers of certificates need of the trusted types. No verdict depends on it.

mod claim;
mod file;
mod geometry;
mod number;
mod schema;

pub(crate) mod api {
    pub use super::schema::certificate_schema;
}

pub(crate) use claim::length_claim;
pub(crate) use file::meta;
pub(crate) use number::{Decimal, power_of_ten_below};
